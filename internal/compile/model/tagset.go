package model

import (
	"errors"
	"fmt"
	"slices"

	"github.com/fstag/fstag/internal/fstfile"
)

// Tagset numbers tags from 1, in the order of their names.
type Tagset struct {
	names []string
}

// NewTagset numbers the given names, which may repeat.
func NewTagset(names []string) (*Tagset, error) {
	sorted := slices.Compact(slices.Sorted(slices.Values(names)))
	switch {
	case len(sorted) == 0:
		return nil, errors.New("there are no tags")
	case sorted[0] == "":
		return nil, errors.New("a tag is empty")
	case len(sorted) > fstfile.MaxTags:
		return nil, fmt.Errorf("there are %d tags, and the limit is %d", len(sorted), fstfile.MaxTags)
	}
	return &Tagset{append([]string{""}, sorted...)}, nil
}

// Len counts the tags, Boundary included.
func (t *Tagset) Len() int { return len(t.names) }

// Names returns the names by tag, with "" for Boundary. Callers must not change them.
func (t *Tagset) Names() []string { return t.names }

// Name returns the name of tag.
func (t *Tagset) Name(tag fstfile.Tag) string { return t.names[tag] }

// Find returns the tag of a name. "" is Boundary.
func (t *Tagset) Find(name string) (fstfile.Tag, bool) {
	i, ok := slices.BinarySearch(t.names, name)
	return fstfile.Tag(i), ok
}
