package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/fstag/fstag/cmd/internal/tagcmd"
	"github.com/fstag/fstag/compile"
	"github.com/fstag/fstag/runtime"
)

func compileCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "compile [MODEL] [--lexicon FILE]... [--rules FILE]... [--cg GRAMMAR] -o OUT.fst",
		Short: "Compile a model, a lexicon and rules into one file",
		Long: `Compile a model, a lexicon and rules into one file.

With no MODEL, each word of the lexicon gets its most frequent tag that the rules allow.
With --rules, --lexicon, --tokenizer or --text, MODEL may also be a compiled tagger, such as en.

--cg takes a Constraint Grammar, as CG-3 source or a .rlx.bin. Alone, it makes a file for
fstrun --cg-proc. With a MODEL, compiled or not, the grammar runs before the tagger.`,
		Example: `  fstc compile model.json -o tagger.fst
  fstc compile --lexicon words.tsv --rules grammar.rules -o tagger.fst
  fstc compile en --lexicon terms.tsv --rules grammar.rules -o tagger.fst
  fstc compile --cg eng.rlx -o grammar.fst`,
		Args: arguments(0, 1),
	}
	var o compile.Options
	set := cmd.Flags()
	out := set.StringP("output", "o", "", "write the tagger to `OUT`")
	addLexiconFlag(set, &o.Lexicon, &o.MoreLexicons)
	set.StringVar(&o.Columns, "columns", "", "take the lexicon's columns for this `LIST`, such as word,lemma,tag (default: detected)")
	set.StringVar(&o.TagMap, "tag-map", "", "rename or drop the lexicon's tags as `FILE` says")
	set.StringArrayVar(&o.Rules, "rules", nil, "obey the grammar in `FILE`; may be repeated")
	set.StringVar(&o.CG, "cg", "", "run the Constraint Grammar in `GRAMMAR` on an analyser's readings")
	set.StringVar(&o.Tokenizer, "tokenizer", "", "split raw text as `FILE` says (default: as the model does)")
	set.StringArrayVar(&o.Text, "text", nil, "list the commonest words of the plain text in `FILE`, for speed; may be repeated")
	set.StringVar(&o.Licence, "licence", "", "carry the text of `FILE`, after the model's own")
	addWordFlags(set, &o.Words, "with no MODEL: ")
	addBudgetFlags(set, &o)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		switch o.Env = a.env(); {
		case len(args) == 0 && o.Lexicon == "" && o.CG == "":
			return usagef("give a MODEL, or --lexicon, or both; or give --cg")
		case *out == "":
			return errNoOutput
		case len(args) == 1 && (set.Changed("open-tags") || set.Changed("drop-rare") || set.Changed("unknown")):
			return usagef("--unknown, --open-tags and --drop-rare apply only with no MODEL; give them to fstc train")
		}
		if err := o.Check(); err != nil {
			return usage(err)
		}
		data, err := a.compile(args, o)
		if err != nil {
			return err
		}
		return writeBytes(*out, data)
	}
	return cmd
}

// compile takes the name of a model or of a compiled tagger, or none.
func (a *app) compile(names []string, o compile.Options) ([]byte, error) {
	if len(names) == 0 {
		return compile.Compile(nil, o)
	}
	m, notModel := openModel(names[0], o.Env)
	if notModel == nil {
		return compile.Compile(m, o)
	}
	if len(o.Rules)+len(o.Text) == 0 && o.CG+o.Lexicon+o.Tokenizer == "" {
		return nil, notModel
	}
	if err := a.guard.Check(tagcmd.ModelFile(names[0])...); err != nil {
		return nil, err
	}
	switch tagger, err := tagcmd.Open(names[0]); {
	case errors.Is(err, runtime.ErrCutShort), errors.Is(err, runtime.ErrAltered),
		errors.Is(err, runtime.ErrVersion), errors.Is(err, runtime.ErrInvalid):
		return nil, err
	case err != nil:
		return nil, notModel
	default:
		return compile.AddRules(tagger, o)
	}
}
