package compile

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/fstag/fstag/internal/compile/brill"
	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/hmm"
	"github.com/fstag/fstag/internal/compile/maxent"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/compile/tagmap"
	"github.com/fstag/fstag/internal/compile/tokenizer"
	"github.com/fstag/fstag/internal/compile/window"
	"github.com/fstag/fstag/internal/format/analyser"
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
		return cmp.Or(o.Method, hmmName)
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
func valueOr(number *int, own int) int { return *cmp.Or(number, &own) }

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

// flags spells out the settings that are not files, for a model's provenance.
func (o *TrainOptions) flags() string {
	return "--method " + o.Method + flag("tags", o.Column) + flag("columns", o.Columns) + flag("unsupervised", o.Unsupervised) + o.methodFlags(o.Method)
}

func (o *TrainOptions) methodFlags(method string) string {
	counting := given("own-words", o.OwnWords) + given("rounds", o.Rounds) + flag("published", o.Published) + o.Words.flags()
	switch b := o.Brill; method {
	case maxentName:
		return flag("size", o.Maxent.Size)
	case frequent:
		return o.Words.flags()
	case hmmName:
		return flag("order", o.HMM.Order) + flag("weights", strings.ReplaceAll(strings.Trim(fmt.Sprint(o.HMM.Weights), "[]"), " ", ",")) + counting
	case brillName:
		flags := given("max-rules", b.MaxRules) + given("threshold", b.Threshold) + given("penalty", b.Penalty) + flag("immediate", b.Immediate)
		if first := cmp.Or(b.First, frequent); b.FirstTag == "" && slices.Contains(Methods(), first) {
			return flags + flag("first", first) + o.methodFlags(first)
		}
		return flags + flag("first-tag", b.FirstTag)
	}
	return given("left", o.Window.Left) + given("right", o.Window.Right) + counting
}

func (o WordOptions) flags() string {
	flags := flag("open-tags", strings.Join(o.OpenTags, ",")) + flag("drop-rare", o.DropRare)
	for _, class := range slices.Sorted(maps.Keys(o.Unknown)) {
		flags += flag("unknown", class+"="+strings.Join(o.Unknown[class], ","))
	}
	return flags
}

// flag spells a setting as fstc takes it, unless it is zero.
func flag[T comparable](name string, value T) string {
	if value == *new(T) {
		return ""
	} else if _, isSwitch := any(value).(bool); isSwitch {
		return " --" + name
	}
	return given(name, &value)
}

// given is flag for a setting that may be zero, or nil.
func given[T any](name string, value *T) string {
	if value == nil {
		return ""
	}
	return fmt.Sprint(" --", name, " ", *value)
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

// HMMOptions are the settings of the hmm method.
type HMMOptions struct {
	// Order is 2 for bigrams and 3 for trigrams.
	Order int
	// Weights interpolates the estimates, that of the longest context first. If it is
	// empty, deleted interpolation finds them.
	Weights []float64
	// Init is the path of an hmm model for unsupervised training to start from.
	Init string
}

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

// checkCorpus checks the options that say how to read the corpora.
func (o *TrainOptions) checkCorpus() error {
	if o.Format != "" && !slices.Contains(Formats(), o.Format) {
		return fmt.Errorf("unknown corpus format %q; use one of %s", o.Format, strings.Join(Formats(), ", "))
	}
	if !slices.Contains([]string{conllu.UPOS, conllu.XPOS, conllu.UPOSFeats, allColumns}, o.Column) {
		return fmt.Errorf("unknown tag column %q; use upos, xpos, upos+feats or all", o.Column)
	}
	options := o.corpusOptions()
	_, stream := analyser.FindFormat(o.Format)
	if stream {
		options.Format = ""
	}
	_, err := corpus.ParseColumns(o.Columns)
	if o.Column == allColumns {
		err = cmp.Or(err, maxent.Options(o.Maxent).Check())
	}
	return cmp.Or(err, options.Check(), o.checkAnalysed(stream))
}

// checkAnalysed reports options that are at odds with each other. stream says
// whether the corpus is known to be an analyser's output.
func (o *TrainOptions) checkAnalysed(stream bool) error {
	own := o.TSX != "" || o.Ambiguous != ""
	switch {
	case own && !stream && o.Format != "":
		return errors.New("`TSX` and `Ambiguous` need `Format` apertium or `Format` cg")
	case o.Column == allColumns && (own || stream || o.Unsupervised):
		return errors.New("`Column` all needs a corpus of tagged words, and does not go with `Unsupervised` or an analyser's output")
	case o.Ambiguous != "" && o.Unsupervised:
		return errors.New("`Ambiguous` goes with a tagged corpus; with `Unsupervised`, the analyser's output is the corpus")
	case (own || stream) && (o.Lexicon != "" || o.Hints != "" || len(o.Text) > 0 || o.Tokenizer != "" || o.HMM.Init != "" || o.Brill.HeldOut != ""):
		return errors.New("`Lexicon`, `Hints`, `Text`, `Tokenizer`, `HMM.Init` and `Brill.HeldOut` do not apply to an analyser's output, which has its own words and readings")
	case (own || stream) && (o.Columns != "" || o.TagMap != "" || len(o.Words.Unknown) > 0):
		return errors.New("`Columns`, `TagMap` and `Words.Unknown` do not apply to an analyser's output, whose tags `TSX` defines")
	}
	return nil
}
