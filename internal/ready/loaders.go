//go:build !nomodels

package ready

import (
	"github.com/fstag/fstag/runtime"
	"github.com/fstag/fstag/runtime/english"
	"github.com/fstag/fstag/runtime/englishpenn"
)

var loaders = map[string]func() (*runtime.Tagger, error){
	"en": english.Tagger, "en-penn": englishpenn.Tagger,
}
