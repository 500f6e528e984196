// Package engine is the fast twin of package runtime/core. It runs the same tables over whole
// batches of words, and adds a user's lexicon, lemmas and confidence. Tests hold the two equal.
package engine

import (
	"slices"
	"sync"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/run/tokenizer"
)

// Tagger is a valid file, ready to run. It is safe for concurrent use.
type Tagger struct {
	file *sections.File
	name string
	// tokenizer and tagColumns are worked out when first needed.
	tokenizer  func() *tokenizer.Tokenizer
	tagColumns func() (xpos, feats []string)
	// decoder, if not nil, takes the place of the stages.
	decoder func(forms []string) []fstfile.Tag
	// overrides holds the user's own words, by normalized form.
	overrides map[string]Override
	// typicalWords and pool are shared by the taggers that differ only in those words.
	typicalWords func() []fstfile.Symbols
	pool         *pool
}

// Load decodes a file, whose tables stay in data.
func Load(data []byte) (*Tagger, error) {
	f, err := sections.Decode(data)
	if err != nil {
		return nil, err
	}
	return New(f), nil
}

// LoadEmbedded is Load for a model that is built into the program, under a name. It skips
// the checks, so that a short run reads only the parts of the model that it needs.
func LoadEmbedded(name string, data []byte) (*Tagger, error) {
	f, err := sections.DecodeTrusted(data)
	if err != nil {
		return nil, err
	}
	return New(f).WithName(name), nil
}

// WithName returns the tagger under a name.
func (t *Tagger) WithName(name string) *Tagger {
	u := *t
	u.name = name
	return &u
}

// Name returns the tagger's name, which may be empty.
func (t *Tagger) Name() string { return t.name }

// New returns a tagger for f, which has passed Validate and no longer changes.
func New(f *sections.File) *Tagger {
	return &Tagger{
		file: f, pool: newPool(),
		tokenizer:    sync.OnceValue(func() *tokenizer.Tokenizer { return tokenizer.New(&f.Tokenizer).WithLexicon(f.Lexicon.Words) }),
		tagColumns:   sync.OnceValues(func() (xpos, feats []string) { return tagColumns(f) }),
		typicalWords: sync.OnceValue(func() []fstfile.Symbols { return typicalWords(f) }),
	}
}

// File returns the tagger's file. Callers must not change it.
func (t *Tagger) File() *sections.File { return t.file }

// Tokenizer returns the tokenizer of the file.
func (t *Tagger) Tokenizer() *tokenizer.Tokenizer { return t.tokenizer() }

// WithDecoder returns a tagger that takes each sentence's tags from decode, in
// place of the stages. Decode is given normalized forms, from many goroutines,
// and returns one of the file's tags for each.
func (t *Tagger) WithDecoder(decode func(forms []string) []fstfile.Tag) *Tagger {
	u := *t
	u.decoder, u.pool = decode, newPool()
	return &u
}

// FindTag returns the tag of a name.
func (t *Tagger) FindTag(name string) (fstfile.Tag, bool) {
	i := slices.Index(t.file.Tags, name)
	return fstfile.Tag(max(i, 0)), i > 0
}
