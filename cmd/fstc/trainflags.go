package main

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/fstag/fstag/cmd/internal/tagcmd"
	"github.com/fstag/fstag/compile"
)

// trainFlags holds the flags that train and crossval share.
type trainFlags struct {
	set    *pflag.FlagSet
	values compile.TrainOptions
	// takenBy lists, by flag, the methods that take it. All take the others.
	takenBy map[string][]string
	// build holds the flags that matter only once the model is compiled.
	build compile.Options
}

func addTrainFlags(cmd *cobra.Command) *trainFlags {
	f := &trainFlags{set: cmd.Flags(), values: compile.DefaultTrainOptions(), takenBy: map[string][]string{}}
	set, o := f.set, &f.values
	set.StringVar(&o.Method, "method", o.Method, "train by `METHOD`: "+strings.Join(compile.Methods(), ", "))
	set.StringVar(&o.Column, "tags", o.Column, "learn CoNLL-U's `COLUMN`: upos, xpos, upos+feats, or all for UPOS with XPOS and features beside it")
	set.StringVar(&o.Format, "from", "", "read `FORMAT`: "+strings.Join(compile.Formats(), ", ")+" (default: detected)")
	set.StringVar(&o.Columns, "columns", "", "read a table whose columns are this `LIST`, such as _,word,lemma,tag (default: detected)")
	set.StringVar(&o.TagMap, "tag-map", "", "rename or drop tags as `FILE` says")
	set.BoolVar(&o.Unsupervised, "unsupervised", false, "learn from a lexicon and untagged text, by default with hmm")
	addLexiconFlag(set, &o.Lexicon, &o.MoreLexicons)
	set.StringVar(&o.Hints, "hints", "", "let the lexicon in `FILE` inform training, without binding it")
	set.StringArrayVar(&o.Text, "text", nil, "learn about words from the plain, untagged text in `FILE`; may be repeated")
	set.StringArrayVar(&o.Rules, "rules", nil, "obey the grammar in `FILE`; may be repeated")
	set.StringVar(&o.TSX, "tsx", "", "take an analyser's coarse tags, constraints and preferences from `FILE`")
	set.StringVar(&o.Ambiguous, "ambiguous", "", "read the analyser's output for the tagged corpus from `FILE`")
	set.StringVar(&o.Tokenizer, "tokenizer", "", "split raw text as `FILE` says (default: learned from CoNLL-U)")
	set.StringVar(&o.Licence, "licence", "", "carry the text of `FILE` in the result")
	f.addMethodFlags()
	addBudgetFlags(set, &f.build)
	tagcmd.Choices(cmd, "method", compile.Methods()...)
	tagcmd.Choices(cmd, "tags", "upos", "xpos", "upos+feats", "all")
	tagcmd.Choices(cmd, "from", compile.Formats()...)
	return f
}

// addMethodFlags adds the flags that only some methods take.
func (f *trainFlags) addMethodFlags() {
	set, o := pflag.NewFlagSet("", pflag.ContinueOnError), &f.values
	set.SortFlags = false
	// only ends a group of flags, and names the methods that take them.
	only := func(methods ...string) {
		set.VisitAll(func(flag *pflag.Flag) {
			if f.takenBy[flag.Name] == nil {
				flag.Usage, f.takenBy[flag.Name] = strings.Join(methods, ", ")+": "+flag.Usage, methods
				f.set.AddFlag(flag)
			}
		})
	}
	set.IntVar(&o.Maxent.Size, "size", o.Maxent.Size, "trade size for accuracy, by a `STEP` from 1 to 8; each about doubles the tables")
	set.StringArrayVar(&o.Labelled, "labelled", nil, "learn from the text in `FILE`, which another tagger labelled; may be repeated, and needs no corpus")
	only("maxent")

	set.IntVar(o.Window.Left, "left", *o.Window.Left, "look at `N` words before, from 0 to 2")
	set.IntVar(o.Window.Right, "right", *o.Window.Right, "look at `N` words after, from 0 to 2")
	only("window", "light", "examples")

	set.IntVar(&o.HMM.Order, "order", o.HMM.Order, "count runs of `N` tags: 2 or 3")
	set.Float64SliceVar(&o.HMM.Weights, "weights", nil, "interpolate with this `LIST`, longest context first (default: estimated)")
	set.Lookup("weights").DefValue = ""
	set.StringVar(&o.HMM.Init, "init", "", "start unsupervised training from `MODEL`")
	only("hmm")

	b := &o.Brill
	set.StringVar(&b.First, "first", "", "correct the `TAGGER` that a method trains, or that a model file holds (default: frequent)")
	set.StringVar(&b.FirstTag, "first-tag", "", "start with `TAG` on every word, and no first tagger")
	set.IntVar(b.MaxRules, "max-rules", *b.MaxRules, "learn at most `N` rules")
	set.IntVar(b.Threshold, "threshold", *b.Threshold, "stop when no rule mends more than `N` errors net")
	set.Float64Var(b.Penalty, "penalty", *b.Penalty, "ask this `SHARE` more gain for each test that slows the machine; 0 asks none")
	set.BoolVar(&b.Immediate, "immediate", false, "let a rule see its own changes, from left to right")
	set.StringVar(&b.HeldOut, "held-out", "", "drop the rules that harm the tagged text in `FILE`")
	only("brill")

	set.Int("own-words", 0, "give `N` frequent words a class each (default: chosen)")
	only("window", "hmm", "examples")

	set.Int("rounds", 0, "re-estimate `N` times, with --unsupervised (default: chosen)")
	set.BoolVar(&o.Published, "published", false, "with --unsupervised, follow the published algorithm exactly, which rare readings mislead")
	only("window", "light", "hmm")

	addWordFlags(set, &o.Words, "")
	only("window", "light", "hmm", "brill", "examples", "frequent")
}

// options checks the flags, and returns the settings to train and then to compile with.
// A flag may also be meant for one of the other methods named.
func (f *trainFlags) options(a *app, others ...string) (compile.TrainOptions, compile.Options, error) {
	train, build := f.values, f.build
	if !f.set.Changed("method") {
		train.Method = compile.TrainOptions{Unsupervised: train.Unsupervised}.MethodName()
	} else if train.Method == "" {
		return train, build, usagef("--method needs one of %s", strings.Join(compile.Methods(), ", "))
	}
	train.OwnWords, train.Rounds = givenInt(f.set, "own-words"), givenInt(f.set, "rounds")
	if train.Maxent.Size == 0 || train.HMM.Order == 0 {
		return train, build, usagef("--size and --order cannot be 0")
	}
	train.Env, build.Env = a.env(), a.env()
	return train, build, usage(cmp.Or(train.Check(), f.checkApply(append([]string{train.Method, train.Brill.First}, others...)...), build.Check()))
}

// checkApply refuses a flag that none of the given methods takes.
func (f *trainFlags) checkApply(methods ...string) (err error) {
	f.set.Visit(func(flag *pflag.Flag) {
		takers, limited := f.takenBy[flag.Name]
		if limited && !slices.ContainsFunc(methods, func(m string) bool { return slices.Contains(takers, m) }) {
			err = cmp.Or(err, fmt.Errorf("--%s does not apply to the %s method, only to %s", flag.Name, methods[0], strings.Join(takers, ", ")))
		}
	})
	return err
}

func addLexiconFlag(set *pflag.FlagSet, first *string, more *[]string) {
	set.Func("lexicon", "give the words in `FILE` only the tags listed there; may be repeated, and the last wins", func(path string) error {
		if *first == "" {
			*first = path
		} else {
			*more = append(*more, path)
		}
		return nil
	})
}

func addBudgetFlags(set *pflag.FlagSet, o *compile.Options) {
	addBudgetFlag(set, &o.Budget)
	set.IntVar(&o.RuleStates, "rule-states", 0, "start another rule automaton past `N` states (default: chosen)")
}

func addBudgetFlag(set *pflag.FlagSet, budget *int) {
	set.IntVar(budget, "budget", compile.DefaultBudget, "refuse a stage of more than `N` transitions")
}

func addWordFlags(set *pflag.FlagSet, o *compile.WordOptions, when string) {
	set.StringSliceVar(&o.OpenTags, "open-tags", nil, when+"give unknown words only the tags in this `LIST` (default: found)")
	set.Float64Var(&o.DropRare, "drop-rare", 0, when+"drop lexicon readings with under this `SHARE` of their word's count")
	set.Func("unknown", when+"give unlisted words tags by the tokenizer's class, as `CLASS=TAG[,TAG]`; may be repeated", func(value string) error { return addUnknown(o, value) })
}

// addUnknown takes a value such as number=NUM or stop,pause=PUNCT.
func addUnknown(o *compile.WordOptions, value string) error {
	classes, list, _ := strings.Cut(value, "=")
	if list == "" {
		return errors.New("expected CLASS=TAG, such as number=NUM")
	}
	// A comma may be a tag itself, as in the Penn Treebank's pause=,,: which is a comma and a colon.
	tags := tagOrComma.FindAllStringSubmatch(list, -1)
	if o.Unknown == nil {
		o.Unknown = map[string][]string{}
	}
	for class := range strings.SplitSeq(classes, ",") {
		for _, tag := range tags {
			o.Unknown[class] = append(o.Unknown[class], tag[1])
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
