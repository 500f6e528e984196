package bridge

import "syscall/js"

// Serve puts the methods in the global object fstag, and never returns. JavaScript calls
// each with a string and a Uint8Array, and gets an object with a reply and a file, or an error.
func Serve(methods map[string]Method) {
	api := js.Global().Get("Object").New()
	for name, method := range methods {
		api.Set(name, js.FuncOf(func(_ js.Value, args []js.Value) any {
			file := make([]byte, args[1].Length())
			js.CopyBytesToGo(file, args[1])
			reply, made, err := method([]byte(args[0].String()), file)
			if err != nil {
				return map[string]any{"error": err.Error()}
			}
			array := js.Global().Get("Uint8Array").New(len(made))
			js.CopyBytesToJS(array, made)
			return map[string]any{"reply": string(reply), "file": array}
		}))
	}
	js.Global().Set("fstag", api)
	select {}
}
