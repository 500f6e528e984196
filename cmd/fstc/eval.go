package main

import (
	"cmp"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"golang.org/x/term"

	"github.com/fstag/fstag/cmd/internal/tagcmd"
	"github.com/fstag/fstag/compile"
	"github.com/fstag/fstag/internal/eval"
	"github.com/fstag/fstag/runtime"
	"github.com/fstag/fstag/runtime/stream"
)

// evalFlags holds the flags of eval.
type evalFlags struct {
	options            eval.Options
	json, html, errors bool
	only               string
	top                int
	against, out       string
	lexicons           []string
}

func evalCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "eval [flags] FILE GOLD...",
		Short: "Score a tagger on tagged text",
		Example: `  fstc eval en dev.conllu
  fstc eval --html -o report.html tagger.fst dev.conllu
  fstc eval --errors --only VERB:NOUN tagger.fst dev.conllu
  fstc eval --against old.fst new.fst dev.conllu`,
		Args: arguments(2, -1),
	}
	var f evalFlags
	set, o := cmd.Flags(), &f.options
	set.BoolVar(&f.json, "json", false, "write JSON")
	set.BoolVar(&f.html, "html", false, "write one page with a heat map")
	set.BoolVar(&f.errors, "errors", false, "list every wrong word or, with --against, every word that differs")
	set.StringVar(&f.only, "only", "", "with --errors, keep one `KIND`: a confusion GOLD:GIVEN, a rule's name, mended or spoiled")
	set.StringVarP(&f.out, "output", "o", "", "write to `OUT` (default: standard output)")
	set.IntVar(&f.top, "top", 20, "print `N` confusions, and a matrix of N tags; 0 prints all")
	set.StringVar(&o.Format, "from", "", "read `FORMAT`: "+strings.Join(compile.Formats(), ", ")+" (default: detected)")
	set.StringVar(&o.Column, "tags", "", "score CoNLL-U's `COLUMN`: upos, xpos or upos+feats (default: the model's)")
	set.StringVar(&o.Columns, "columns", "", "read a table whose columns are this `LIST`, such as _,word,lemma,tag (default: detected)")
	set.StringVar(&o.TagMap, "tag-map", "", "rename or drop the gold data's tags as `FILE` says")
	set.StringVar(&o.Ambiguous, "ambiguous", "", "read the analyser's output for the gold data from `FILE`")
	set.StringArrayVar(&f.lexicons, "lexicon", nil, "add or override the words in `FILE`, as fstrun does; may be repeated")
	set.BoolVar(&o.Raw, "raw", false, "start from the gold data's text, and score the tokenizer too")
	set.StringVar(&f.against, "against", "", "test the difference from the tagger `OTHER`")
	// Ten blocks of a usual test set have some thousands of words each, so their accuracies are nearly normal.
	set.IntVar(&o.Blocks, "blocks", 10, "with --against, compare over `N` blocks of sentences")
	tagcmd.Choices(cmd, "tags", "upos", "xpos", "upos+feats")
	tagcmd.Choices(cmd, "from", compile.Formats()...)
	cmd.PreRunE = func(*cobra.Command, []string) error { return f.check() }
	cmd.RunE = a.onTagger(func(tagger *runtime.Tagger, args []string) error { return f.run(a, tagger, args) })
	return cmd
}

func (f *evalFlags) check() error {
	switch {
	case f.json && f.html:
		return errors.New("give --json or --html, not both")
	case f.errors && f.html:
		return errors.New("give --errors or --html, not both")
	case f.only != "" && !f.errors:
		return errors.New("--only needs --errors")
	case f.top < 0:
		return errors.New("--top cannot be negative")
	}
	return f.options.Check()
}

// run takes the names of the tagger and of the gold files.
func (f *evalFlags) run(a *app, tagger *runtime.Tagger, names []string) (err error) {
	if f.options.Env = a.env(); f.against != "" {
		f.options.Against, err = a.openTagger(f.against)
	}
	if err := cmp.Or(err, a.guard.Check(f.lexicons...)); err != nil {
		return err
	}
	if tagger, err = tagcmd.WithLexicons(tagger, f.lexicons, stream.Options{Encoding: a.encoding, Notify: a.notify}); err != nil {
		return err
	}
	if f.errors {
		list, err := eval.ListErrors(tagger, names[1:], f.options, f.only)
		if err != nil {
			return err
		}
		aligned := cmp.Or(f.out, "-") == "-" && term.IsTerminal(int(os.Stdout.Fd()))
		return show(f.out, list, f.json, func(w io.Writer) error { return list.WriteText(w, aligned) })
	}
	report, err := eval.Evaluate(tagger, names[1:], f.options)
	if err != nil {
		return err
	} else if !f.html {
		return show(f.out, report, f.json, func(w io.Writer) error { return report.WriteText(w, f.top) })
	}
	// The title leaves folders out, as a page is made to be passed on.
	for i, path := range names {
		names[i] = filepath.Base(path)
	}
	return output(f.out, func(w io.Writer) error { return report.WriteHTML(w, names[0]+" on "+strings.Join(names[1:], ", ")) })
}

func crossvalCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "crossval [train's flags] CORPUS...",
		Short: "Score a method by training on parts of a corpus and testing on the rest",
		Example: `  fstc crossval --method hmm train.conllu
  fstc crossval --method hmm --against window --repeats 20 --seed 7 train.conllu`,
		Args: arguments(1, -1),
	}
	var o eval.CrossOptions
	set := cmd.Flags()
	set.IntVarP(&o.Folds, "folds", "k", 10, "deal the documents into `N` parts, and test on each")
	set.IntVar(&o.Repeats, "repeats", 0, "make `N` random splits instead")
	set.Float64Var(&o.TestShare, "test-share", 0.1, "with --repeats, test on this `SHARE` of the sentences")
	set.Uint64Var(&o.Seed, "seed", 1, "shuffle by the seed `N`")
	set.BoolVar(&o.Raw, "raw", false, "tag the raw text of the test sentences, and score the words found too")
	set.StringVar(&o.Against, "against", "", "test the difference from `METHOD`, on the same splits")
	json := set.Bool("json", false, "write JSON")
	flags := addTrainFlags(cmd)
	tagcmd.Choices(cmd, "against", compile.Methods()...)
	cmd.RunE = func(_ *cobra.Command, corpora []string) (err error) {
		if o.Train, o.Compile, err = flags.options(a, o.Against); err != nil {
			return err
		}
		if err := cmp.Or(checkSplits(set, &o), usage(o.Check())); err != nil {
			return err
		}
		report, err := eval.CrossValidate(corpora, o)
		if err != nil {
			return err
		}
		return show("", report, *json, report.WriteText)
	}
	return cmd
}

// checkSplits refuses the flags that would otherwise be ignored.
func checkSplits(set *pflag.FlagSet, o *eval.CrossOptions) error {
	switch {
	case set.Changed("repeats") && set.Changed("folds"):
		return usagef("give --folds or --repeats, not both")
	case set.Changed("test-share") && !set.Changed("repeats"):
		return usagef("--test-share needs --repeats")
	case set.Changed("repeats") && o.Repeats == 0:
		return usagef("--repeats must be at least 2")
	}
	return nil
}
