package main

import (
	"errors"
	"regexp"
	"strings"

	"github.com/spf13/pflag"

	"github.com/fstag/fstag/compile"
)

var maxentFlags = methodFlags{[]string{"maxent"}, func(set *pflag.FlagSet, o *compile.TrainOptions) {
	set.IntVar(&o.Maxent.Size, "size", o.Maxent.Size, "trade size for accuracy, by a `STEP` from 1 to 8; each about doubles the tables")
	set.StringArrayVar(&o.Labelled, "labelled", nil, "learn from the text in `FILE`, which another tagger labelled; may be repeated, and needs no corpus")
}}

var windowFlags = methodFlags{[]string{"window", "light", "examples"}, func(set *pflag.FlagSet, o *compile.TrainOptions) {
	set.IntVar(o.Window.Left, "left", *o.Window.Left, "look at `N` words before, from 0 to 2")
	set.IntVar(o.Window.Right, "right", *o.Window.Right, "look at `N` words after, from 0 to 2")
}}

var hmmFlags = methodFlags{[]string{"hmm"}, func(set *pflag.FlagSet, o *compile.TrainOptions) {
	set.IntVar(&o.HMM.Order, "order", o.HMM.Order, "count runs of `N` tags: 2 or 3")
	set.Float64SliceVar(&o.HMM.Weights, "weights", nil, "interpolate with this `LIST`, longest context first (default: estimated)")
	set.Lookup("weights").DefValue = ""
	set.StringVar(&o.HMM.Init, "init", "", "start unsupervised training from `MODEL`")
}}

var brillFlags = methodFlags{[]string{"brill"}, func(set *pflag.FlagSet, o *compile.TrainOptions) {
	b := &o.Brill
	set.StringVar(&b.First, "first", "", "correct the `TAGGER` that a method trains, or that a model file holds (default: frequent)")
	set.StringVar(&b.FirstTag, "first-tag", "", "start with `TAG` on every word, and no first tagger")
	set.IntVar(b.MaxRules, "max-rules", *b.MaxRules, "learn at most `N` rules")
	set.IntVar(b.Threshold, "threshold", *b.Threshold, "stop when no rule mends more than `N` errors net")
	set.Float64Var(b.Penalty, "penalty", *b.Penalty, "ask this `SHARE` more gain for each test that slows the machine; 0 asks none")
	set.BoolVar(&b.Immediate, "immediate", false, "let a rule see its own changes, from left to right")
	set.StringVar(&b.HeldOut, "held-out", "", "drop the rules that harm the tagged text in `FILE`")
}}

var classFlags = methodFlags{[]string{"window", "hmm", "examples"}, func(set *pflag.FlagSet, _ *compile.TrainOptions) {
	set.Int("own-words", 0, "give `N` frequent words a class each (default: chosen)")
}}

var roundFlags = methodFlags{[]string{"window", "light", "hmm"}, func(set *pflag.FlagSet, o *compile.TrainOptions) {
	set.Int("rounds", 0, "re-estimate `N` times, with --unsupervised (default: chosen)")
	set.BoolVar(&o.Published, "published", false, "with --unsupervised, follow the published algorithm exactly, which rare readings mislead")
}}

var wordFlags = methodFlags{[]string{"window", "light", "hmm", "brill", "examples", "frequent"}, func(set *pflag.FlagSet, o *compile.TrainOptions) {
	addWordFlags(set, &o.Words, "")
}}

func addWordFlags(set *pflag.FlagSet, o *compile.WordOptions, when string) {
	set.StringSliceVar(&o.OpenTags, "open-tags", nil, when+"give unknown words only the tags in this `LIST` (default: found)")
	set.Float64Var(&o.DropRare, "drop-rare", 0, when+"drop lexicon readings with under this `SHARE` of their word's count")
	set.Var(unknownFlag{&o.Unknown}, "unknown", when+"give unlisted words tags by the tokenizer's class, as `CLASS=TAG[,TAG]`; may be repeated")
}

// unknownFlag gathers values such as number=NUM and stop,pause=PUNCT.
type unknownFlag struct{ byClass *map[string][]string }

func (unknownFlag) String() string { return "" }

func (unknownFlag) Type() string { return "stringArray" }

func (f unknownFlag) Set(value string) error {
	classes, list, _ := strings.Cut(value, "=")
	if list == "" {
		return errors.New("expected CLASS=TAG, such as number=NUM")
	}
	// A comma may be a tag itself, as in the Penn Treebank's pause=,,: which is a comma and a colon.
	tags := tagOrComma.FindAllStringSubmatch(list, -1)
	if *f.byClass == nil {
		*f.byClass = map[string][]string{}
	}
	for class := range strings.SplitSeq(classes, ",") {
		for _, tag := range tags {
			(*f.byClass)[class] = append((*f.byClass)[class], tag[1])
		}
	}
	return nil
}

var tagOrComma = regexp.MustCompile(`(,|[^,]+),?`)

// givenInt returns nil for a number that is left to the method.
func givenInt(set *pflag.FlagSet, name string) *int {
	if n, err := set.GetInt(name); err == nil && set.Changed(name) {
		return &n
	}
	return nil
}
