package main

import (
	"cmp"
	"encoding/json"
	"io"
	"strings"

	"github.com/fstag/fstag/cmd/internal/tagcmd"
	"github.com/fstag/fstag/compile"
	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/inspect"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/spf13/cobra"
)

func infoCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:     "info [--json] FILE",
		Short:   "Print a tagger's provenance, tagset, parts and licence",
		Example: "  fstc info en",
		Args:    arguments(1, 1),
	}
	asJSON := cmd.Flags().Bool("json", false, "print JSON")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		tagger, err := a.openTagger(args[0])
		if err != nil {
			return err
		}
		info, err := inspect.Describe(tagger)
		if err != nil {
			return err
		}
		return show(info, *asJSON)
	}
	return cmd
}

func explainCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "explain [flags] FILE TEXT",
		Short: "Say why each word of a text gets its tag",
		Example: `  fstc explain en "We will book a room."
  fstc explain --rule R2 --from tokens fly.fst "I watch a fly ."`,
		Args: arguments(2, -1),
	}
	var o inspect.ExplainOptions
	cmd.Flags().StringVar(&o.Rule, "rule", "", "say why the rule `NAME` acts at each word, or does not")
	from := cmd.Flags().String("from", "text", "read TEXT as `FORMAT`: text, or tokens with spaces between them")
	tagcmd.Choices(cmd, "from", "text", "tokens")
	asJSON := cmd.Flags().Bool("json", false, "print JSON")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		if o.Tokens = *from == "tokens"; !o.Tokens && *from != "text" {
			return usagef("--from takes text or tokens")
		}
		tagger, err := a.openTagger(args[0])
		if err != nil {
			return err
		}
		explanation, err := inspect.Explain(tagger, strings.Join(args[1:], " "), o)
		if err != nil {
			return err
		}
		return show(explanation, *asJSON)
	}
	return cmd
}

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

func exportCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "export [flags] FILE",
		Short: "Write an automaton as AT&T text, for OpenFst and its like",
		Long: `Write an automaton as AT&T text: from, to, input and output for each arc, then the
final states. Symbols are numbers, which fstcompile reads with no tables. With
--isymbols and --osymbols they are names, and fstcompile takes the same two flags.`,
		Example: `  fstc export en --part tagger | fstcompile > tagger.ofst
  fstc export en --part lexicon --isymbols in.txt --osymbols out.txt`,
		Args: arguments(1, 1),
	}
	var o inspect.ExportOptions
	set := cmd.Flags()
	addSelectionFlags(cmd, &o.Selection)
	set.StringVar(&o.Sentence, "sentence", "", "write the acceptor of what the stage reads for `TEXT`")
	inTable := set.String("isymbols", "", "name the input symbols, and write their table to `FILE`")
	outTable := set.String("osymbols", "", "name the output symbols, and write their table to `FILE`")
	out := set.StringP("output", "o", "", "write to `OUT`")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		o.NameInputs, o.NameOutputs = *inTable != "", *outTable != ""
		if err := cmp.Or(usage(o.Check()), checkSentence(cmd, o.Sentence)); err != nil {
			return err
		}
		tagger, err := a.openTagger(args[0])
		if err != nil {
			return err
		}
		var inputs, outputs *fst.SymbolTable
		err = output(*out, func(w io.Writer) (err error) {
			inputs, outputs, err = inspect.Export(w, tagger, o)
			return err
		})
		if err == nil && o.NameInputs {
			err = output(*inTable, inputs.WriteATT)
		}
		if err == nil && o.NameOutputs {
			err = output(*outTable, outputs.WriteATT)
		}
		return err
	}
	return cmd
}

// result is what a command prints, as text or as JSON.
type result interface {
	WriteText(io.Writer) error
}

// show prints a result on standard output.
func show(r result, asJSON bool) error {
	if !asJSON {
		return output("", r.WriteText)
	}
	return output("", func(w io.Writer) error { return writeJSON(w, r) })
}

func writeJSON[T any](w io.Writer, report T) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(report)
}
