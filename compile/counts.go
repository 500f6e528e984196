package compile

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/compile/window"
	"github.com/fstag/fstag/internal/compile/wordclass"
)

// frequent names the method that gives each word its most frequent tag.
const frequent = "frequent"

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

// WindowOptions are the settings of the window, light and examples methods.
type WindowOptions struct {
	// Left and Right count the window's words on each side, from 0 to 2. The default is 1.
	Left, Right *int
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

// countFlags spells out the settings that the window and hmm methods share.
func (o *TrainOptions) countFlags() (flags string) {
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

func frequentSettings(o *TrainOptions) (string, error) {
	return o.Words.flags(), o.Words.counting().Check()
}

func trainFrequent(in model.Input, o *TrainOptions) (model.Method, error) {
	return wordclass.Train(in, o.Words.counting())
}

func windowOptions(o *TrainOptions) window.Options {
	return window.Options{
		Options: o.counting(), Light: o.Method == "light",
		Left: *o.Window.Left, Right: *o.Window.Right, OwnWords: valueOr(o.OwnWords, window.Auto), Rounds: valueOr(o.Rounds, window.Auto),
	}
}

func (o *TrainOptions) windowFlags() string {
	return fmt.Sprintf(" --left %d --right %d%s", *o.Window.Left, *o.Window.Right, o.countFlags())
}

func windowSettings(o *TrainOptions) (string, error) {
	return o.windowFlags(), windowOptions(o).Check()
}

func trainWindow(in model.Input, o *TrainOptions) (model.Method, error) {
	return window.Train(in, windowOptions(o))
}
