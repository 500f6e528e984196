package compile

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/compile/tokenizer"
	"github.com/fstag/fstag/internal/compile/wordclass"
)

// WordOptions are the settings of every method that counts tags by word, which is all
// but maxent.
type WordOptions struct {
	// OpenTags names the tags that unknown words may take. If it is empty, they are
	// found from the data.
	OpenTags []string
	// DropRare drops each reading of the lexicon that has less than this share of its
	// word's count.
	DropRare float64
	// Unknown gives the tags of unlisted words by the tokenizer's class, such as "number" or
	// "capital". It holds for tokenized input too. A word is listed if its lower-case form is.
	Unknown map[string][]string
}

func (o WordOptions) counting() wordclass.Options {
	return wordclass.Options{OpenTags: o.OpenTags, DropRare: o.DropRare}
}

func (o WordOptions) flags() (flags string) {
	if len(o.OpenTags) > 0 {
		flags += " --open-tags " + strings.Join(o.OpenTags, ",")
	}
	if o.DropRare != 0 {
		flags += fmt.Sprint(" --drop-rare ", o.DropRare)
	}
	for _, class := range slices.Sorted(maps.Keys(o.Unknown)) {
		flags += " --unknown " + class + "=" + strings.Join(o.Unknown[class], ",")
	}
	return flags
}

func wordFlags(o *TrainOptions) string { return o.Words.flags() }

// countFlags spells out the settings that the window and hmm methods share.
func countFlags(o *TrainOptions) (flags string) {
	if o.OwnWords != nil {
		flags += fmt.Sprint(" --own-words ", *o.OwnWords)
	}
	if o.Rounds != nil {
		flags += fmt.Sprint(" --rounds ", *o.Rounds)
	}
	if o.Published {
		flags += " --published"
	}
	return flags + o.Words.flags()
}

// counting returns the settings of the methods that can learn from untagged text.
func (o *TrainOptions) counting() wordclass.Options {
	c := o.Words.counting()
	c.Published = o.Published
	return c
}

// check reports a setting that is out of range, a class that no tokenizer has, or a tag that cannot be one.
func (o WordOptions) check() error {
	for _, class := range slices.Sorted(maps.Keys(o.Unknown)) {
		if err := tokenizer.CheckClass(class); err != nil {
			return fmt.Errorf("`Words.Unknown`: %w", err)
		}
		bad := func(tag string) bool { return tag == "" || strings.ContainsFunc(tag, unicode.IsSpace) }
		if tags := o.Unknown[class]; len(tags) == 0 || slices.ContainsFunc(tags, bad) {
			return fmt.Errorf("`Words.Unknown`: the class %s needs one or more tags, with no space in them", class)
		}
	}
	return o.counting().Check()
}

// unknownTags returns nil if the options give no tags by class. The classes are those of a
// tokenizer file, where nil is the default one.
func (o WordOptions) unknownTags(lines []string) (*model.UnknownTags, error) {
	if len(o.Unknown) == 0 {
		return nil, nil
	}
	return tokenizer.UnknownTags(orDefault(lines), o.Unknown)
}
