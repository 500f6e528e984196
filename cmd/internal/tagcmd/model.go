package tagcmd

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/fstag/fstag/internal/ready"
	"github.com/fstag/fstag/runtime"
	"github.com/fstag/fstag/runtime/stream"
)

// readyModel returns the ready model that a name stands for. A file of that name comes first,
// unless the name is en or en-penn, so that the default does not depend on the working folder.
func readyModel(name string) (ready.Model, bool) {
	if info, err := os.Stat(name); err == nil && !info.IsDir() && name != "en" && name != "en-penn" {
		return ready.Model{}, false
	}
	return ready.Find(name)
}

// ModelFile returns the path that Open reads for a model, or none if it is a ready model.
func ModelFile(name string) []string {
	if _, ok := readyModel(name); ok {
		return nil
	}
	return []string{name}
}

// Open loads a ready model, or the file at a path.
func Open(name string) (*runtime.Tagger, error) {
	if model, ok := readyModel(name); ok {
		return model.Tagger()
	}
	t, err := runtime.Open(name)
	if errors.Is(err, fs.ErrNotExist) {
		err = fmt.Errorf("%s: there is no such file, and fstrun --models lists no such model%s", name, ready.Suggest(name))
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
