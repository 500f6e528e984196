// Compiler is the playground's large program, which compiles, explains and draws.
package main

import (
	"github.com/fstag/fstag/tools/playground/internal/bridge"
	"github.com/fstag/fstag/tools/playground/internal/workshop"
)

func main() {
	var s workshop.Session
	bridge.Serve(map[string]bridge.Method{
		"load": bridge.NewMethod(s.Load), "explain": bridge.NewMethod(s.Explain), "draw": bridge.NewMethod(s.Draw),
		"compile": bridge.NewMethod(workshop.Compile),
	})
}
