package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/fstag/fstag/cmd/internal/tagcmd"
	"github.com/fstag/fstag/compile"
)

func verifyCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "verify [flags] MODEL FILE [CORPUS...]",
		Short: "Prove that a compiled tagger has exactly a model's machines",
		Long: `Prove that a compiled tagger has exactly a model's machines: for every listed word,
every affix, and every reachable state and symbol of every stage.

Then run it beside the model's own decoder, on CORPUS or on generated sentences. The
machine of an hmm model only approximates its decoder, so there the differences are
counted. For any other method, one difference is a failure.`,
		Example: "  fstc verify model.json tagger.fst\n  fstc verify hmm.json hmm.fst dev.conllu",
		Args:    arguments(2, -1),
	}
	var o compile.VerifyOptions
	cmd.Flags().StringVar(&o.Format, "from", "", "read CORPUS in `FORMAT` (default: detected)")
	addBudgetFlag(cmd.Flags(), &o.Budget)
	tagcmd.Choices(cmd, "from", compile.Formats()...)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		o.Env, o.Corpora = a.env(), args[2:]
		if err := o.Check(); err != nil {
			return usage(err)
		}
		m, err := openModel(args[0], o.Env)
		if err != nil {
			return err
		}
		tagger, err := a.openTagger(args[1])
		if err != nil {
			return err
		}
		report, err := compile.Verify(m, tagger, o)
		if err != nil {
			return fmt.Errorf("%s: %w", args[1], err)
		}
		return writeBytes("", []byte(describeProof(report, o.Corpora)))
	}
	return cmd
}

func describeProof(r *compile.Report, corpora []string) string {
	text := fmt.Sprintf("ok: the file has exactly the model's machines\nwords: %d\naffixes: %d\nstages: %d\nstates: %d\ntransitions: %d\n",
		r.Words, r.Affixes, r.Stages, r.States, r.Transitions)
	if r.Rules > 0 {
		text += fmt.Sprintf("rules: %d, which act after the machines and are no part of the model\n", r.Rules)
	}
	where := "generated sentences"
	if len(corpora) > 0 {
		where = strings.Join(corpora, ", ")
	}
	if !r.Approximate {
		return text + fmt.Sprintf("exact: it agrees with the model's decoder on all %d words of %s\n", r.Tokens, where)
	}
	return text + fmt.Sprintf("approximate: it differs from Viterbi on %d of the %d words of %s (%.2f%%)\n",
		r.Differences, r.Tokens, where, 100*float64(r.Differences)/float64(max(r.Tokens, 1)))
}
