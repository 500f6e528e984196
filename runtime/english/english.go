// Package english has the English model "en" built in. It gives
// Universal POS tags, such as NOUN and VERB.
//
// The model is trained on the English Web Treebank of Universal Dependencies,
// and on model-labelled and untagged text. It comes under CC BY-SA 4.0,
// and `fstc info en` prints its credits.
package english

import (
	_ "embed"
	"sync"

	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/runtime"
)

//go:embed en.fst
var model []byte

var load = sync.OnceValues(func() (*runtime.Tagger, error) {
	t, err := engine.LoadEmbedded("en", model)
	return (*runtime.Tagger)(t), err
})

// Tagger returns the model, which is used in place. All calls share the result.
func Tagger() (*runtime.Tagger, error) { return load() }
