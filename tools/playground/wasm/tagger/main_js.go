// Tagger is the playground's small program, which only tags.
package main

import (
	"github.com/fstag/fstag/tools/playground/internal/bridge"
	"github.com/fstag/fstag/tools/playground/internal/tagging"
)

func main() {
	var s tagging.Session
	bridge.Export("load", s.Load)
	bridge.Export("tag", s.Tag)
	select {}
}
