package main

import (
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/fstag/fstag/compile"
)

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

func brillCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "brill [--load RULES] [-o OUT] MODEL",
		Short: "Print a brill model's rules, or replace them",
		Example: `  fstc brill model.json > rules.txt
  fstc brill model.json --load rules.txt -o tagger.fst`,
		Args: arguments(1, 1),
	}
	load := cmd.Flags().String("load", "", "write the model again with the rules in the file `RULES`")
	out := cmd.Flags().StringP("output", "o", "", "write to `OUT`; with --load, a compiled tagger if it ends in .fst, or else a model")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		if *load == "" && compiles(*out) {
			return usagef("without --load the output is the rules' text; to compile the model, run fstc compile")
		}
		if *load != "" && *out == "" {
			return errNoOutput
		}
		m, err := openModel(args[0], a.env())
		if err != nil {
			return err
		}
		if *load == "" {
			return output(*out, m.WriteBrillRules)
		}
		if m, err = m.WithBrillRules(*load, a.env()); err != nil {
			return err
		}
		_, err = saveModel(*out, m, compile.Options{Env: a.env()})
		return err
	}
	return cmd
}
