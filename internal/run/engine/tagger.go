// Package engine runs a compiled file. Tagger looks words up and traces the
// stages plainly, for tools that explain or check a file. Worker does the same
// at speed, and tests hold the two equal.
package engine

import (
	"slices"

	"github.com/fstag/fstag/internal/fstfile"
)

// Tagger is a valid file, ready to run. It is safe for concurrent use.
type Tagger struct {
	file    *fstfile.File
	program program
	// decoder, if not nil, takes the place of the stages.
	decoder func(forms []string) []fstfile.Tag
	// overrides holds the user's own words, by normalized form.
	overrides map[string]Override
	pools     *pools
}

// Load decodes a file, whose tables stay in data.
func Load(data []byte) (*Tagger, error) {
	f, err := fstfile.Decode(data)
	if err != nil {
		return nil, err
	}
	return New(f), nil
}

// New returns a tagger for f, which has passed Validate and no longer changes.
func New(f *fstfile.File) *Tagger {
	return &Tagger{file: f, program: newProgram(f), pools: new(pools)}
}

// File returns the tagger's file. Callers must not change it.
func (t *Tagger) File() *fstfile.File { return t.file }

// WithDecoder returns a tagger that takes each sentence's tags from decode, in
// place of the stages. Decode is given normalized forms, from many goroutines,
// and returns one of the file's tags for each.
func (t *Tagger) WithDecoder(decode func(forms []string) []fstfile.Tag) *Tagger {
	u := t.clone()
	u.decoder = decode
	return u
}

func (t *Tagger) clone() *Tagger {
	u := *t
	u.pools = new(pools)
	return &u
}

// FindTag returns the tag of a name.
func (t *Tagger) FindTag(name string) (fstfile.Tag, bool) {
	i := slices.Index(t.file.Tags, name)
	return fstfile.Tag(max(i, 0)), i > 0
}
