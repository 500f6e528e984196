package main

import (
	"fmt"
	"io"
	"path/filepath"
	"runtime/debug"
	"strings"

	"github.com/fstag/fstag/cmd/internal/tagcmd"
	"github.com/fstag/fstag/compile"
	"github.com/spf13/cobra"
)

func trainCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "train [flags] -o OUT CORPUS...",
		Short: "Learn a model from text, and compile it if OUT ends in .fst",
		Example: `  fstc train -o tagger.fst train.conllu
  fstc train --method hmm --tags xpos -o model.json train.conllu
  fstc train --labelled labels.conllu -o tagger.fst train.conllu
  fstc train --unsupervised --lexicon words.tsv -o tagger.fst text.txt`,
	}
	out := cmd.Flags().StringP("output", "o", "", "write to `OUT`: a compiled tagger if it ends in .fst, or else a model")
	flags := addTrainFlags(cmd)
	cmd.Args = func(cmd *cobra.Command, corpora []string) error {
		if len(flags.values.Labelled) > 0 {
			return nil
		}
		return arguments(1, -1)(cmd, corpora)
	}
	cmd.RunE = func(_ *cobra.Command, corpora []string) error {
		train, build, err := flags.options(a)
		if err != nil {
			return err
		}
		if *out == "" {
			return errNoOutput
		}
		// Training keeps much and discards little, so the default would double its memory for little speed.
		debug.SetGCPercent(30)
		m, err := compile.Train(corpora, train)
		if err != nil {
			return err
		}
		size, err := saveModel(*out, m, build)
		if err == nil {
			a.notify(summarize(m, *out, size))
		}
		return err
	}
	return cmd
}

func compiles(out string) bool { return strings.EqualFold(filepath.Ext(out), ".fst") }

// saveModel writes a model, compiled if the name of the output asks for that, and returns its size in bytes.
func saveModel(out string, m *compile.Model, build compile.Options) (size int64, err error) {
	if compiles(out) {
		data, err := compile.Compile(m, build)
		if err != nil {
			return 0, err
		}
		return int64(len(data)), writeBytes(out, data)
	}
	err = output(out, func(w io.Writer) (err error) {
		size, err = m.WriteTo(w)
		return err
	})
	return size, err
}

// summarize says what training read and made, so that a misread corpus shows at once.
func summarize(m *compile.Model, out string, size int64) string {
	const mostShown = 20
	s, tags := m.Summary(), m.Tagset()
	text := fmt.Sprintf("read %s and %s", tagcmd.Count(s.Sentences, "sentence"), tagcmd.Count(s.Words, "word"))
	if s.Labelled > 0 {
		text += ", and " + tagcmd.Count(s.Labelled, "more labelled word")
	}
	if s.Forms > 0 {
		text += fmt.Sprintf(", and a lexicon of %s with %s", tagcmd.Count(s.Forms, "form"), tagcmd.Count(s.Readings, "reading"))
	}
	text += fmt.Sprintf("\nlearned %s by %s: %s", tagcmd.Count(len(tags), "tag"), m.Method(), strings.Join(tags[:min(len(tags), mostShown)], " "))
	if len(tags) > mostShown {
		text += " ..."
	}
	if out == "-" {
		out = "standard output"
	}
	return fmt.Sprintf("%s\nwrote %s: %s", text, out, tagcmd.Count(size, "byte"))
}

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
