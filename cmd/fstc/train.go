package main

import (
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/fstag/fstag/compile"
)

func trainCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "train [flags] -o OUT CORPUS...",
		Short: "Learn a model from text, and compile it if OUT ends in .fst",
		Example: `  fstc train -o tagger.fst train.conllu
  fstc train --method hmm --tags xpos -o model.json train.conllu
  fstc train --method window --unsupervised --lexicon words.tsv -o tagger.fst text.txt`,
		Args: arguments(1, -1),
	}
	out := cmd.Flags().StringP("output", "o", "", "write to `OUT`: a compiled tagger if it ends in .fst, or else a model")
	flags := addTrainFlags(cmd)
	cmd.RunE = func(_ *cobra.Command, corpora []string) error {
		train, build, err := flags.options(a)
		if err != nil {
			return err
		}
		if err := checkOutput(*out, slices.Concat(corpora, train.Rules, train.Text, []string{train.Lexicon, train.Hints, train.TSX, train.Ambiguous, train.Tokenizer, train.Licence, train.Brill.HeldOut})...); err != nil {
			return err
		}
		m, err := compile.Train(corpora, train)
		if err != nil {
			return err
		}
		if len(train.Rules) > 0 && !compiles(*out) {
			a.console.notify("a model does not hold rules: give --rules to fstc compile too")
		}
		return saveModel(*out, m, build)
	}
	return cmd
}

func compiles(out string) bool { return strings.EqualFold(filepath.Ext(out), ".fst") }

// saveModel writes a model, compiled if the name of the output asks for that.
func saveModel(out string, m *compile.Model, build compile.Options) error {
	if compiles(out) {
		return compileTo(out, m, build)
	}
	return output(out, func(w io.Writer) error {
		_, err := m.WriteTo(w)
		return err
	})
}
