package main

import (
	"github.com/spf13/cobra"

	"github.com/fstag/fstag/compile"
	"github.com/fstag/fstag/internal/run/engine"
)

func tokenizerCommand(a *app) *cobra.Command {
	return &cobra.Command{
		Use:   "tokenizer [FILE]",
		Short: "Print a tokenizer's patterns and exceptions, to edit",
		Long: `Print the tokenizer file of a compiled tagger or, with no FILE, the built-in default.
Give the edited file to fstc train or fstc compile with --tokenizer.`,
		Example: "  fstc tokenizer en > my.tok\n  fstc compile model.json --tokenizer my.tok -o tagger.fst",
		Args:    arguments(0, 1),
		RunE: func(_ *cobra.Command, args []string) error {
			source := []byte(compile.DefaultTokenizer())
			if len(args) > 0 {
				tagger, err := a.openTagger(args[0])
				if err != nil {
					return err
				}
				source = (*engine.Tagger)(tagger).File().Tokenizer.Source
			}
			return writeBytes("", source)
		},
	}
}
