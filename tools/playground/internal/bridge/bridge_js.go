// Package bridge lets the playground's JavaScript call Go functions.
package bridge

import (
	"cmp"
	"encoding/json"
	"fmt"
	"syscall/js"
)

// Export puts a function in the global object fstag. JavaScript calls it with a request in JSON
// and a Uint8Array, and gets an object with a reply in JSON and a file, or with an error.
func Export[Request, Reply any](name string, f func(request Request, file []byte) (Reply, []byte, error)) {
	js.Global().Get("fstag").Set(name, js.FuncOf(func(_ js.Value, args []js.Value) (result any) {
		// A panic would end the program, and with it every later call.
		defer func() {
			if fault := recover(); fault != nil {
				result = map[string]any{"error": fmt.Sprint("internal error: ", fault)}
			}
		}()
		var request Request
		if err := json.Unmarshal([]byte(args[0].String()), &request); err != nil {
			return map[string]any{"error": err.Error()}
		}
		file := make([]byte, args[1].Length())
		js.CopyBytesToGo(file, args[1])
		value, made, err := f(request, file)
		reply, unwritable := json.Marshal(value)
		if err := cmp.Or(err, unwritable); err != nil {
			return map[string]any{"error": err.Error()}
		}
		array := js.Global().Get("Uint8Array").New(len(made))
		js.CopyBytesToJS(array, made)
		return map[string]any{"reply": string(reply), "file": array}
	}))
}
