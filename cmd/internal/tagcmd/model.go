package tagcmd

import (
	"errors"
	"fmt"
	"io"
	"io/fs"

	"github.com/fstag/fstag/runtime"
	"github.com/fstag/fstag/runtime/english"
	"github.com/fstag/fstag/runtime/englishpenn"
	"github.com/fstag/fstag/runtime/stream"
)

// embedded holds the built-in models, by name.
var embedded = map[string]func() (*runtime.Tagger, error){"en": english.Tagger, "en-penn": englishpenn.Tagger}

// ModelFile returns the path that Open reads for a model, or none if the model is built in.
func ModelFile(model string) []string {
	if embedded[model] != nil {
		return nil
	}
	return []string{model}
}

// Open loads the embedded model "en" or "en-penn", or else the file at a path.
func Open(model string) (*runtime.Tagger, error) {
	if load := embedded[model]; load != nil {
		return load()
	}
	t, err := runtime.Open(model)
	if errors.Is(err, fs.ErrNotExist) {
		err = fmt.Errorf("%s: there is no such file; a model is the path of an .fst file, en or en-penn", model)
	}
	return t, err
}

// WithLexicons returns the tagger with the words of some files. The last file that lists a
// word decides its tags. Of the options, only Encoding and Notify apply.
func WithLexicons(t *runtime.Tagger, paths []string, o stream.Options) (*runtime.Tagger, error) {
	if len(paths) > 0 && t.Info().NeedsReadings {
		return nil, UsageError{errors.New("--lexicon does not apply to a model that takes its readings from an analyser")}
	}
	for _, path := range paths {
		err := withFile(path, func(src io.Reader, name string) error {
			entries, err := stream.ReadLexicon(src, name, t, o)
			if err == nil {
				t, err = t.WithLexicon(entries)
			}
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	return t, nil
}
