package main

import (
	"cmp"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/fstag/fstag/cmd/internal/tagcmd"
	"github.com/fstag/fstag/compile"
)

func tagCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "tag [flags] MODEL [INPUT...]",
		Short: "Tag text with a model's own decoder, uncompiled",
		Long: `Tag text with a model's own decoder, uncompiled. This is the slow reference that
a compiled tagger is judged by. It reads and writes what fstrun does.`,
		Example: `  echo "We will book a room." | fstc tag model.json
  fstc tag hmm.json --from tokens --probability sentences.txt`,
		Args: arguments(1, -1),
	}
	var flags tagcmd.Flags
	var o compile.ReferenceOptions
	set := cmd.Flags()
	flags.Register(cmd)
	set.StringArrayVar(&o.Rules, "rules", nil, "obey the grammar in `FILE`; may be repeated")
	set.Float64Var(&o.Beam.Ratio, "beam", 0, "hmm: drop the paths that are `RATIO` times less likely than the best")
	set.IntVar(&o.Beam.States, "beam-states", 0, "hmm: keep only the `N` best paths")
	probability := set.Bool("probability", false, "hmm: end each line with the best path's and the sentence's probability")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		a.encoding = flags.Options.Encoding // The flag here hides the global one.
		o.Env = a.env()
		if err := usage(cmp.Or(flags.Check(), o.Beam.Check())); err != nil {
			return err
		}
		m, err := openModel(args[0], o.Env)
		if err != nil {
			return err
		}
		if m.Method() != "hmm" && (*probability || o.Beam != compile.Beam{}) {
			return usagef("--beam, --beam-states and --probability do not apply to the %s method, only to hmm", m.Method())
		}
		if *probability {
			return tagWithProbabilities(cmd, m, args[1:], &flags, o)
		}
		tagger, err := compile.Reference(m, o)
		if err != nil {
			return err
		}
		return flags.Run(tagger, args[1:])
	}
	return cmd
}

func tagWithProbabilities(cmd *cobra.Command, m *compile.Model, inputs []string, flags *tagcmd.Flags, o compile.ReferenceOptions) error {
	for _, name := range []string{"all", "lemma", "mark-guessed", "null-flush", "rules", "stats", "field", "into", "skip-bad", "keep-null", "offsets", "with-filename"} {
		if cmd.Flags().Changed(name) {
			return usagef("--probability does not go with --%s", name)
		}
	}
	if to := flags.Options.To; to != "" && to != "slash" {
		return usagef("--probability writes only the slash format")
	}
	if len(inputs) == 0 {
		inputs = []string{"-"}
	}
	if len(flags.Lexicons) > 1 {
		return usagef("--probability takes one --lexicon")
	}
	o.Lexicon = strings.Join(flags.Lexicons, "")
	return tagcmd.WriteFile(flags.Output, func(w io.Writer) error { return compile.Score(w, m, inputs, string(flags.Options.From), o) })
}
