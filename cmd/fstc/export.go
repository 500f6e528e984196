package main

import (
	"cmp"
	"io"

	"github.com/spf13/cobra"

	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/inspect"
)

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
