package wordclass

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// DictionaryFile is the JSON form of a Dictionary whose values are written as J.
type DictionaryFile[J any] struct {
	Words map[string]J `json:"words"`
	Folds map[string]J `json:"folds,omitempty"`
	// Endings is keyed by the name of a shape, then by an ending.
	Endings map[string]map[string]J `json:"endings,omitempty"`
	Unknown *J                      `json:"unknown,omitempty"`
}

// WriteDictionary returns the JSON form of d.
func WriteDictionary[V, J any](d *Dictionary[V], write func(V) J) DictionaryFile[J] {
	j := Map(d, func(_ string, v V) J { return write(v) })
	return DictionaryFile[J]{j.Words, j.Folds, model.EndingsByShape(j.Endings), &j.Unknown}
}

// ReadDictionary checks and converts f. Its errors start with the field's name.
// If f has no value for unknown words, the caller must supply one.
func ReadDictionary[V, J any](f DictionaryFile[J], read func(J) (V, error)) (*Dictionary[V], error) {
	if len(f.Words) == 0 {
		return nil, errors.New("words: there are no words")
	}
	if _, ok := f.Words[""]; ok {
		return nil, errors.New("words: a word is empty")
	}
	d := &Dictionary[V]{Words: map[string]V{}, Folds: map[string]V{}, Endings: map[string]V{}}
	var err error
	fill := func(field string, from map[string]J, to map[string]V, key func(string) string) {
		for _, name := range sortedKeys(from) {
			v, cause := read(from[name])
			if cause != nil && err == nil {
				err = fmt.Errorf("%s[%q]: %w", field, name, cause)
			}
			to[key(name)] = v
		}
	}
	fill("words", f.Words, d.Words, wordform.Composed)
	fill("folds", f.Folds, d.Folds, func(word string) string { return wordform.Fold(wordform.Composed(word)) })
	for _, name := range sortedKeys(f.Endings) {
		shape := slices.Index(wordform.ShapeNames(), name)
		if shape < 0 {
			return nil, fmt.Errorf("endings: %q is not one of the shapes %v", name, wordform.ShapeNames())
		}
		fill("endings."+name, f.Endings[name], d.Endings, func(ending string) string {
			return model.SuffixKey(wordform.Shape(shape), wordform.Fold(ending))
		})
	}
	if err == nil && f.Unknown != nil {
		if d.Unknown, err = read(*f.Unknown); err != nil {
			err = fmt.Errorf("unknown: %w", err)
		}
	}
	return d, err
}

// ClassesFile is the JSON form of Classes.
type ClassesFile struct {
	Classes map[string][]string `json:"classes"`
	DictionaryFile[string]
}

// File returns the JSON form of c.
func (c *Classes) File() ClassesFile {
	f := ClassesFile{map[string][]string{}, WriteDictionary(c.Dictionary, func(class Class) string { return c.Names[class] })}
	for class := 1; class < len(c.Names); class++ {
		f.Classes[c.Names[class]] = TagNames(c.Tags, c.Sets[class])
	}
	return f
}

// Read checks and converts f. Its errors start with the field's name.
func (f ClassesFile) Read(tags *model.Tagset) (*Classes, error) {
	if len(f.Classes) >= math.MaxUint16-1 {
		return nil, fmt.Errorf("classes: %w", errTooManyClasses)
	}
	c := &Classes{Tags: tags, Names: []string{""}, Sets: [][]fstfile.Tag{nil}}
	for _, name := range sortedKeys(f.Classes) {
		set, err := ReadTags(tags, f.Classes[name])
		switch {
		case err != nil:
			return nil, fmt.Errorf("classes[%q]: %w", name, err)
		case name == "":
			return nil, errors.New(`classes: "" stands for the sentence boundary, and cannot name a class`)
		case len(set) == 0 || slices.Contains(set, fstfile.Boundary) || len(slices.Compact(slices.Sorted(slices.Values(set)))) < len(set):
			return nil, fmt.Errorf("classes[%q]: a class needs one or more tags, none empty or repeated", name)
		}
		c.Names, c.Sets = append(c.Names, name), append(c.Sets, set)
	}
	b := newClassBuilder(c)
	var err error
	c.Dictionary, err = ReadDictionary(f.DictionaryFile, func(name string) (Class, error) {
		if b.byName[name] == 0 {
			return 0, fmt.Errorf("%q is not in classes", name)
		}
		return b.byName[name], nil
	})
	if err == nil && f.Unknown == nil {
		even := mapInOrder(c.Words, func(_ string, class Class) (w Weights) {
			for _, tag := range c.Sets[class] {
				w = append(w, Weight{tag, 1})
			}
			return w
		})
		c.Unknown = b.class("", OpenWeights(even, tags.Len()).Tags())
	}
	return c, err
}

// ReadTags finds tags by name. "" is the boundary.
func ReadTags(tags *model.Tagset, names []string) ([]fstfile.Tag, error) {
	list := make([]fstfile.Tag, len(names))
	for i, name := range names {
		var ok bool
		if list[i], ok = tags.Find(name); !ok {
			return nil, fmt.Errorf("unknown tag %q: it is not in the model's tags", name)
		}
	}
	return list, nil
}
