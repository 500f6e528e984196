// Package englishpenn has the English model "en-penn" built in. It gives
// Penn Treebank tags, such as NN and VBZ.
//
// The model is trained on the English Web Treebank of Universal Dependencies,
// and on model-labelled and untagged text. It comes under CC BY-SA 4.0,
// and `fstc info en-penn` prints its credits.
package englishpenn

import (
	_ "embed"
	"sync"

	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/runtime"
)

//go:embed en-penn.fst
var model []byte

var load = sync.OnceValues(func() (*runtime.Tagger, error) {
	t, err := engine.LoadEmbedded("en-penn", model)
	return (*runtime.Tagger)(t), err
})

// Tagger returns the model, which is used in place. All calls share the result.
func Tagger() (*runtime.Tagger, error) { return load() }
