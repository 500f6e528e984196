// Tagger is the playground's small program, which only tags.
package main

import (
	"github.com/fstag/fstag/tools/playground/internal/bridge"
	"github.com/fstag/fstag/tools/playground/internal/tagging"
)

func main() {
	var s tagging.Session
	bridge.Serve(map[string]bridge.Method{"load": bridge.NewMethod(s.Load), "tag": bridge.NewMethod(s.Tag)})
}
