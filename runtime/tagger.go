// Package runtime loads compiled .fst files and tags text with them.
//
// Tagging takes time linear in the text, and memory that does not grow with it.
// Package english has a model built in, and package stream reads and writes the
// formats of fstrun.
package runtime

import (
	"fmt"
	"path/filepath"
	"slices"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/internal/run/memory"
)

// The errors of Load and Open wrap one of these, if the file could be read.
var (
	// ErrEmpty means that the file has no bytes.
	ErrEmpty = fstfile.ErrEmpty
	// ErrCutShort means that the end of the file is missing.
	ErrCutShort = fstfile.ErrCutShort
	// ErrAltered means that the file has changed since it was compiled.
	ErrAltered = fstfile.ErrAltered
	// ErrForeign means that the file is of some other kind.
	ErrForeign = fstfile.ErrForeign
	// ErrVersion means that the file needs a later release of this package.
	ErrVersion = fstfile.ErrVersion
	// ErrInvalid means that the file is as it was written, but breaks the format.
	ErrInvalid = fstfile.ErrInvalid
)

// MaxSentence is the most words tagged as one sentence. A longer one is tagged
// in pieces of this many.
const MaxSentence = fstfile.MaxSentence

// Tagger is a loaded model. It is immutable, and safe for concurrent use.
type Tagger engine.Tagger

func (t *Tagger) engine() *engine.Tagger { return (*engine.Tagger)(t) }

// Load checks the bytes of an .fst file and returns its tagger. The tagger uses
// data in place, so the caller must not change it afterwards.
func Load(data []byte) (*Tagger, error) {
	t, err := engine.Load(data)
	return (*Tagger)(t), err
}

// Open loads the .fst file at path.
func Open(path string) (*Tagger, error) {
	data, err := memory.ReadFile(path)
	if err != nil {
		return nil, err
	}
	t, err := Load(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return (*Tagger)(t.engine().WithName(filepath.Base(path))), nil
}

// Tagset returns the names of the model's tags.
func (t *Tagger) Tagset() []string { return slices.Clone(t.engine().File().Tags[1:]) }

// Tag returns a tag for each word of one sentence. A model that was trained on an analyser's
// output cannot do that, and gives "*". Info tells of such a model, and Details refuses it.
func (t *Tagger) Tag(words []string) []string {
	return t.AppendTags(make([]string, 0, len(words)), words)
}

// AppendTags appends a tag for each word of one sentence to dst. If dst has
// room, it allocates nothing beyond a cache of words that later calls reuse.
func (t *Tagger) AppendTags(dst, words []string) []string {
	names := t.engine().File().Tags
	w := t.engine().Borrow()
	defer t.engine().Release(w)
	for piece := range slices.Chunk(words, MaxSentence) {
		for _, tag := range w.Sentence(piece, engine.Request{}).Tags {
			dst = append(dst, names[tag])
		}
	}
	return dst
}
