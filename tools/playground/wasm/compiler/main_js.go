// Compiler is the playground's large program, which compiles, explains, searches and draws.
package main

import (
	"github.com/fstag/fstag/tools/playground/internal/bridge"
	"github.com/fstag/fstag/tools/playground/internal/workshop"
)

func main() {
	var s workshop.Session
	bridge.Export("load", s.Load)
	bridge.Export("explain", s.Explain)
	bridge.Export("find", s.Find)
	bridge.Export("draw", s.Draw)
	bridge.Export("compile", workshop.Compile)
	select {}
}
