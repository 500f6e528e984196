package compile

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/compile/brill"
	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/hmm"
	"github.com/fstag/fstag/internal/compile/maxent"
	"github.com/fstag/fstag/internal/compile/tagmap"
	"github.com/fstag/fstag/internal/compile/window"
	"github.com/fstag/fstag/internal/format/conllu"
)

// TrainOptions are the settings of Train. A field that is left at zero has its default, so
// TrainOptions{Method: "hmm"} is complete. A number for which 0 is in range is a pointer, as in new(0).
type TrainOptions struct {
	Env
	// Method is one of Methods. Empty is maxent or, with Unsupervised, hmm.
	Method string
	// Format is that of the corpora, as fstc train's --from names it. If it is empty,
	// each file's is detected.
	Format string
	// Column is where CoNLL-U has the tags: upos, xpos or upos+feats. With all, the tags are UPOS,
	// and the model also learns XPOS and features if the corpus has them.
	Column string
	// Columns names those of a corpus that is a table, as in "_,word,lemma,tag". If it is empty, a
	// header names them, or they are worked out from their contents.
	Columns string
	// TagMap is the path of a file that renames or drops the tags of the lexicon, the hints and the corpora.
	TagMap string
	// Unsupervised ignores any tags in the corpora.
	Unsupervised bool
	// Published makes unsupervised training follow the method's published algorithm exactly. It
	// then does not estimate how likely each of a word's readings is, and rare ones mislead it.
	Published bool
	// Skip, if not nil, leaves sentences out, by their number from 0 through all the
	// corpora.
	Skip func(sentence int) bool

	// Lexicon is the path of a lexicon that binds: a listed word gets only its listed
	// tags. Hints is that of one which only informs training.
	Lexicon, Hints string
	// MoreLexicons follow Lexicon. The last that lists a word decides its tags.
	MoreLexicons []string
	// Text holds the paths of plain, untagged texts in the corpus's language. The maxent
	// method draws word features from them.
	Text []string
	// Labelled holds the paths of text that another tagger labelled, in any format of corpora.
	// The maxent method learns from it, but trusts the corpora more. It may also stand alone.
	Labelled []string
	// Rules are the paths of grammars that the model will carry, and its taggers obey.
	// Unsupervised training avoids the sequences that they forbid.
	Rules []string
	// TSX is the path of an Apertium tagset definition. Ambiguous is that of the
	// analyser's output for tagged corpora, unit for unit. Both are for the apertium and
	// cg formats.
	TSX, Ambiguous string
	// Tokenizer is the path of a tokenizer file, which replaces the learned one.
	Tokenizer string
	// Licence is the path of a text that the model, and files made of it, will carry.
	Licence string

	// OwnWords is how many frequent words get a class each in the window and hmm
	// methods, and Rounds how often they re-estimate. Nil leaves either to the method.
	OwnWords, Rounds *int
	Maxent           MaxentOptions
	Words            WordOptions
	Window           WindowOptions
	HMM              HMMOptions
	Brill            BrillOptions

	// tagMap is the content of TagMap, once training has read it.
	tagMap *tagmap.Map
}

// MaxentOptions are the settings of the maxent method.
type MaxentOptions struct {
	// Size, from 1 to 8, trades the size of the machine for accuracy. Each step about
	// doubles its tables.
	Size int
}

// WindowOptions are the settings of the window, light and examples methods.
type WindowOptions struct {
	// Left and Right count the window's words on each side, from 0 to 2. The default is 1.
	Left, Right *int
}

// Formats returns the names of the formats of corpora.
func Formats() []string { return slices.Concat(corpus.Formats, []string{"apertium", "cg"}) }

// DefaultTrainOptions returns the settings that fstc train has with no flags.
func DefaultTrainOptions() TrainOptions { return TrainOptions{}.withDefaults() }

// MethodName returns the name of the method that the options choose.
func (o TrainOptions) MethodName() string {
	if o.Unsupervised {
		return cmp.Or(o.Method, bestUnsupervised)
	}
	return cmp.Or(o.Method, Methods()[0])
}

// withDefaults fills in the fields that were left at zero.
func (o TrainOptions) withDefaults() TrainOptions {
	o.Method, o.Column = o.MethodName(), cmp.Or(o.Column, conllu.UPOS)
	o.Maxent.Size, o.HMM.Order = cmp.Or(o.Maxent.Size, maxent.DefaultSize), cmp.Or(o.HMM.Order, hmm.DefaultOptions().Order)
	w, b := window.DefaultOptions(), &o.Brill
	o.Window = WindowOptions{cmp.Or(o.Window.Left, &w.Left), cmp.Or(o.Window.Right, &w.Right)}
	b.MaxRules, b.Threshold = cmp.Or(b.MaxRules, new(brill.DefaultMaxRules)), cmp.Or(b.Threshold, new(brill.DefaultThreshold))
	b.Penalty = cmp.Or(b.Penalty, new(brill.DefaultPenalty))
	return o
}

// valueOr returns the number that was given, or else the method's own.
func valueOr(given *int, own int) int { return *cmp.Or(given, &own) }

// Check reports settings that are out of range or at odds. It opens no file.
func (o TrainOptions) Check() error {
	o = o.withDefaults()
	m, err := findMethod(o.Method)
	if err != nil {
		return err
	}
	if o.Unsupervised && !m.unsupervised {
		able := methodNames(func(m method) bool { return m.unsupervised })
		return fmt.Errorf("the %s method needs tagged text; with `Unsupervised`, give `Method` %s", o.Method, strings.Join(able, ", "))
	}
	return cmp.Or(o.checkCorpus(), o.checkTogether(), o.Words.check(), o.checkRanges(), maxent.Options(o.Maxent).Check())
}

// checkTogether reports options that need or exclude each other.
func (o *TrainOptions) checkTogether() error {
	switch {
	case o.Rounds != nil && !o.Unsupervised:
		return errors.New("`Rounds` needs `Unsupervised`")
	case o.Published && !o.Unsupervised:
		return errors.New("`Published` needs `Unsupervised`")
	case o.HMM.Init != "" && !o.Unsupervised:
		return errors.New("`HMM.Init` needs `Unsupervised`")
	case o.HMM.Init != "" && len(o.Words.Unknown) > 0:
		return errors.New("`Words.Unknown` does not go with `HMM.Init`, whose model has its own guesses")
	case len(o.Labelled) > 0 && o.Method != maxentName:
		return fmt.Errorf("the %s method has no use for `Labelled`; give that text as a further corpus", o.Method)
	case o.Brill.First != "" && o.Brill.FirstTag != "":
		return errors.New("give `Brill.First` or `Brill.FirstTag`, not both")
	case o.Brill.First == brillName:
		return errors.New("`Brill.First` needs another method than brill; for more rules, raise `Brill.MaxRules`")
	}
	return nil
}

// checkRanges checks the numbers of the methods that count.
func (o *TrainOptions) checkRanges() error {
	left, right, b := *o.Window.Left, *o.Window.Right, o.Brill
	switch {
	case min(left, right) < 0 || max(left, right) > 2:
		return fmt.Errorf("`Window.Left` and `Window.Right` are %d and %d; each must be from 0 to 2", left, right)
	case o.OwnWords != nil && *o.OwnWords < 0:
		return fmt.Errorf("`OwnWords` is %d; it must be 0 or more", *o.OwnWords)
	case o.Rounds != nil && *o.Rounds < 1:
		return fmt.Errorf("`Rounds` is %d; it must be 1 or more", *o.Rounds)
	case o.HMM.Order != 2 && o.HMM.Order != 3:
		return fmt.Errorf("`HMM.Order` is %d; it must be 2 or 3", o.HMM.Order)
	case *b.MaxRules < 0 || *b.Threshold < 0 || !(*b.Penalty >= 0) || math.IsInf(*b.Penalty, 0):
		return errors.New("`Brill.MaxRules`, `Brill.Threshold` and `Brill.Penalty` must be finite numbers, 0 or more")
	}
	if err := hmm.CheckWeights(o.HMM.Weights, o.HMM.Order); err != nil {
		return fmt.Errorf("`HMM.Weights`: %w", err)
	}
	return nil
}

// flags spells out the settings that are not files.
func (o *TrainOptions) flags(m method) string {
	flags := "--method " + o.Method + " --tags " + o.Column
	if o.Columns != "" {
		flags += " --columns " + o.Columns
	}
	if o.Unsupervised {
		flags += " --unsupervised"
	}
	return flags + m.flags(o)
}

// allColumns is the value of Column that asks for every column.
const allColumns = "all"

// TagColumn returns the column that the model's tags come from.
func (o TrainOptions) TagColumn() string {
	if o.Column == allColumns {
		return conllu.UPOS
	}
	return cmp.Or(o.Column, conllu.UPOS)
}

func (o *TrainOptions) corpusOptions() corpus.Options {
	columns, _ := corpus.ParseColumns(o.Columns) // Check reports any fault.
	return corpus.Options{
		Format: o.Format, Column: o.TagColumn(), Columns: columns, Untagged: o.Unsupervised, Text: o.text(),
		Rename: o.tagMap.ForCorpus(o.Lexicon != "" || o.Hints != ""),
	}
}
