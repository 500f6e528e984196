package main

import (
	"cmp"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/fstag/fstag/cmd/internal/tagcmd"
	"github.com/fstag/fstag/compile"
	"github.com/fstag/fstag/internal/eval"
)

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
	set.IntVarP(&o.Folds, "folds", "k", eval.DefaultFolds, "deal the sentences into `N` parts, and test on each")
	set.IntVar(&o.Repeats, "repeats", 0, "make `N` random splits instead")
	set.Float64Var(&o.TestShare, "test-share", eval.DefaultTestShare, "with --repeats, test on this `SHARE` of the sentences")
	set.Uint64Var(&o.Seed, "seed", 1, "shuffle by the seed `N`")
	set.BoolVar(&o.Raw, "raw", false, "tag the raw text of the test sentences, and score the words found too")
	against := set.String("against", "", "test the difference from `METHOD`, on the same splits")
	json := set.Bool("json", false, "write JSON")
	flags := addTrainFlags(cmd)
	tagcmd.Choices(cmd, "against", compile.Methods()...)
	cmd.RunE = func(_ *cobra.Command, corpora []string) (err error) {
		if o.Train, o.Compile, err = flags.options(a, *against); err != nil {
			return err
		}
		if *against != "" {
			other := o.Train
			other.Method, o.Against = *against, &other
		}
		if err := cmp.Or(checkSplits(set, &o), usage(o.Check())); err != nil {
			return err
		}
		report, err := eval.CrossValidate(corpora, o)
		if err != nil {
			return err
		}
		return show(report, *json)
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
	case o.Folds == 0 || o.TestShare == 0 || set.Changed("repeats") && o.Repeats == 0:
		return usagef("--folds, --repeats and --test-share cannot be 0")
	}
	return nil
}
