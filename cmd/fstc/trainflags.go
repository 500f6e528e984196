package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/fstag/fstag/cmd/internal/tagcmd"
	"github.com/fstag/fstag/compile"
)

// methodFlags is a group of flags that only some methods take.
type methodFlags struct {
	methods  []string
	register func(*pflag.FlagSet, *compile.TrainOptions)
}

// flagGroups lists the groups in the order of the help.
var flagGroups = []methodFlags{maxentFlags, windowFlags, hmmFlags, brillFlags, classFlags, roundFlags, wordFlags}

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
	for _, group := range flagGroups {
		f.addGroup(group)
	}
	addBudgetFlags(set, &f.build)
	tagcmd.Choices(cmd, "method", compile.Methods()...)
	tagcmd.Choices(cmd, "tags", "upos", "xpos", "upos+feats", "all")
	tagcmd.Choices(cmd, "from", compile.Formats()...)
	return f
}

func (f *trainFlags) addGroup(group methodFlags) {
	own := pflag.NewFlagSet("", pflag.ContinueOnError)
	own.SortFlags = false
	group.register(own, &f.values)
	own.VisitAll(func(flag *pflag.Flag) {
		flag.Usage = strings.Join(group.methods, ", ") + ": " + flag.Usage
		f.takenBy[flag.Name] = group.methods
		f.set.AddFlag(flag)
	})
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
