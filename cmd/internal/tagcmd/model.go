package tagcmd

import (
	"errors"
	"fmt"
	"io/fs"

	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/runtime"
	"github.com/fstag/fstag/runtime/english"
	"github.com/fstag/fstag/runtime/englishpenn"
)

// Open loads the embedded model "en" or "en-penn", or else the file at a path.
func Open(model string) (*engine.Tagger, error) {
	var t *runtime.Tagger
	var err error
	switch model {
	case "en":
		t, err = english.Tagger()
	case "en-penn":
		t, err = englishpenn.Tagger()
	default:
		t, err = runtime.Open(model)
	}
	if errors.Is(err, fs.ErrNotExist) {
		err = fmt.Errorf("%s: there is no such file; a model is the path of an .fst file, en or en-penn", model)
	}
	return (*engine.Tagger)(t), err
}
