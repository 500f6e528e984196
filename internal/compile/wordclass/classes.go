package wordclass

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/fstfile"
)

// Class numbers a class of words from 1. Class 0 is the boundary.
type Class = fstfile.Symbol

// Classes puts every word in a named class with a set of possible tags.
type Classes struct {
	*Dictionary[Class]
	Tags  *model.Tagset
	Names []string
	// Sets lists each class's tags, in the order that breaks ties.
	Sets [][]fstfile.Tag
}

// Grouping says which words share a class. Those that do have the same tags.
type Grouping struct {
	// Own lists the words that get a class each.
	Own []string
	// Ranked keeps words apart if their likeliest tags differ.
	Ranked bool
	// Limit, if not 0, cuts the tags of a word that the lexicon does not list
	// to so many, each at least Ratio times as likely as the first.
	Limit int
	Ratio float64
}

// Group puts words in classes.
func (c *Counts) Group(g Grouping) (*Classes, error) {
	own := map[string]bool{}
	for _, word := range g.Own {
		own[word] = true
	}
	b := newClassBuilder(&Classes{Tags: c.Tags, Names: []string{""}, Sets: [][]fstfile.Tag{nil}})
	b.Dictionary = Map(c.Dictionary, func(word string, w Weights) Class {
		if g.Limit > 0 && c.lexicon.Words[word] == nil {
			w = w.top(g.Limit, g.Ratio)
		}
		tags := w.Tags()
		switch {
		case own[word]:
			return b.class("="+word, tags)
		case g.Ranked:
			slices.Sort(tags[1:])
		default:
			slices.Sort(tags)
		}
		return b.class("", tags)
	})
	// A guess is idle if it repeats what would be found without it.
	maps.DeleteFunc(b.Folds, func(lower string, class Class) bool { return b.Words[lower] == class })
	model.DropImplied(b.Endings, b.Unknown)
	return b.Classes, b.err
}

// ByClass sums the counts of the words and endings in each of the classes that Group made.
func (c *Counts) ByClass(classes *Classes) []Weights {
	sums := make([]Weights, len(classes.Sets))
	add := func(from map[string]Weights, class func(key string) Class) {
		for _, key := range sortedKeys(from) {
			sum := &sums[class(key)]
			*sum = sum.plus(from[key], from[key].Sum())
		}
	}
	add(c.Words, classes.Find)
	add(c.Folds, func(lower string) Class { return cmp.Or(classes.Folds[lower], classes.Words[lower]) })
	add(c.Endings, classes.LongestEnding)
	return sums
}

// Bind returns classes in which each word of lex has exactly its listed tags.
// Old classes keep their numbers. parents gives, for each new one, the class
// that its first word had.
func (c *Classes) Bind(lex *lexicon.Lexicon) (bound *Classes, parents map[Class]Class, err error) {
	b := newClassBuilder(&Classes{Tags: c.Tags, Names: slices.Clone(c.Names), Sets: slices.Clone(c.Sets)})
	parents = map[Class]Class{}
	b.Dictionary, err = c.Dictionary.Bind(lex, c.Tags, func(old Class, listed Weights) Class {
		rank := func(tag fstfile.Tag) uint { return uint(slices.Index(c.Sets[old], tag)) }
		tags := listed.Tags()
		slices.SortStableFunc(tags, func(a, b fstfile.Tag) int { return cmp.Compare(rank(a), rank(b)) })
		if slices.Equal(tags, c.Sets[old]) {
			return old
		}
		class := b.class("", tags)
		if int(class) >= len(c.Names) && parents[class] == 0 {
			parents[class] = old
		}
		return class
	})
	return b.Classes, parents, cmp.Or(err, b.err)
}

// classBuilder adds classes, and keeps the first error.
type classBuilder struct {
	*Classes
	byName map[string]Class
	err    error
}

func newClassBuilder(c *Classes) *classBuilder {
	b := &classBuilder{Classes: c, byName: map[string]Class{}}
	for class, name := range c.Names {
		b.byName[name] = Class(class)
	}
	return b
}

// class finds or adds a class. If name is empty, it is named after its tags.
func (b *classBuilder) class(name string, tags []fstfile.Tag) Class {
	if name == "" {
		name = strings.Join(TagNames(b.Tags, tags), " ")
	}
	// Names are free text, so another set may have taken this one.
	for ; b.byName[name] != 0; name += "'" {
		if class := b.byName[name]; sameClass(b.Sets[class], tags) {
			return class
		}
	}
	if len(b.Names) >= math.MaxUint16 {
		b.err = errTooManyClasses
		return 1
	}
	b.byName[name] = Class(len(b.Names))
	b.Names, b.Sets = append(b.Names, name), append(b.Sets, tags)
	return b.byName[name]
}

var errTooManyClasses = fmt.Errorf("the words fall into more than %d classes; lower `OwnWords`, or use fewer tags", math.MaxUint16-1)

func sameClass(a, b []fstfile.Tag) bool {
	return len(a) == len(b) && !slices.ContainsFunc(a, func(tag fstfile.Tag) bool { return !slices.Contains(b, tag) })
}

// TagNames returns the names of a list of tags.
func TagNames(tags *model.Tagset, list []fstfile.Tag) []string {
	names := make([]string, len(list))
	for i, tag := range list {
		names[i] = tags.Name(tag)
	}
	return names
}
