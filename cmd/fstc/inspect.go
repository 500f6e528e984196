package main

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/fstag/fstag/cmd/internal/tagcmd"
	"github.com/fstag/fstag/compile"
	"github.com/fstag/fstag/internal/format/textio"
	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/inspect"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/runtime"
)

func infoCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:     "info [--json] FILE",
		Short:   "Print a tagger's provenance, tagset, parts and licence",
		Example: "  fstc info en",
		Args:    arguments(1, 1),
	}
	asJSON := cmd.Flags().Bool("json", false, "print JSON")
	cmd.RunE = a.onTagger(func(tagger *runtime.Tagger, _ []string) (err error) {
		info, err := inspect.Describe(tagger)
		if err != nil {
			return err
		}
		return show("", info, *asJSON, info.WriteText)
	})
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
	cmd.PreRunE = func(*cobra.Command, []string) error {
		if o.Tokens = *from == "tokens"; !o.Tokens && *from != "text" {
			return errors.New("--from takes text or tokens")
		}
		return nil
	}
	cmd.RunE = a.onTagger(func(tagger *runtime.Tagger, args []string) (err error) {
		explanation, err := inspect.Explain(tagger, strings.Join(args[1:], " "), o)
		if err != nil {
			return err
		}
		return show("", explanation, *asJSON, explanation.WriteText)
	})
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
	cmd.PreRunE = func(*cobra.Command, []string) error { return cmp.Or(o.Check(), checkSentence(cmd, o.Sentence)) }
	cmd.RunE = a.onTagger(func(tagger *runtime.Tagger, _ []string) (err error) {
		o.NameInputs, o.NameOutputs = *inTable != "", *outTable != ""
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
	})
	return cmd
}

// maxSample bytes of text hold some hundred thousand words, which settle any share.
const maxSample = 2 << 20

// renderedFormats are the extensions for which -o runs Graphviz.
var renderedFormats = []string{"svg", "png", "pdf"}

func dotCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "dot [flags] FILE",
		Short: "Draw an automaton, or a sentence's path and lattice, for Graphviz",
		Example: `  fstc dot en --part overview -o parts.svg
  fstc dot en -o tagger.svg
  fstc dot en --part lexicon --prefix book
  fstc dot en --sentence "We will book a room." -o lattice.png
  fstc dot tagger.fst --rule R1`,
		Args: arguments(1, 1),
	}
	var o inspect.DrawOptions
	set := cmd.Flags()
	addSelectionFlags(cmd, &o.Selection, inspect.Overview)
	set.StringVar(&o.Sentence, "sentence", "", "draw the possible tags of `TEXT`, and how each word's neighbours decide")
	set.IntVar(&o.Word, "word", 0, "with --sentence, draw only word `N`")
	text := set.String("text", "", "count how often edges are taken on the plain text in `FILE` (default: estimated)")
	set.IntVar(&o.State, "state", 0, "draw around state `N` (default: the start)")
	set.StringVar(&o.Prefix, "prefix", "", "draw the lexicon's words that begin with `TEXT`")
	set.IntVar(&o.Depth, "depth", 0, "draw states at most `N` arcs away")
	set.IntVar(&o.MaxStates, "max-states", 0, "draw at most `N` states (default: as many as can be read)")
	set.BoolVar(&o.All, "all", false, "leave nothing out, however large")
	out := set.StringP("output", "o", "", "write to `OUT`, through Graphviz if it ends in .svg, .png or .pdf")
	cmd.PreRunE = func(*cobra.Command, []string) error { return cmp.Or(o.Check(), checkSentence(cmd, o.Sentence)) }
	cmd.RunE = a.onTagger(func(tagger *runtime.Tagger, _ []string) (err error) {
		if o.Text, err = readSample(a, *text); err != nil {
			return err
		}
		return draw(*out, func(w io.Writer) error { return inspect.Draw(w, tagger, o) })
	})
	return cmd
}

// draw writes a picture to a path, through Graphviz if its extension asks for that.
func draw(path string, writeDOT func(io.Writer) error) error {
	return output(path, func(w io.Writer) error {
		format := strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
		if !slices.Contains(renderedFormats, format) {
			return writeDOT(w)
		}
		var picture bytes.Buffer
		if err := writeDOT(&picture); err != nil {
			return err
		}
		return inspect.Render(w, &picture, format)
	})
}

// readSample reads the beginning of a text, if a path is given.
func readSample(a *app, path string) (string, error) {
	if path == "" {
		return "", nil
	}
	r, err := textio.Open(path, textio.Options{Encoding: a.encoding, FS: a.guard, Notify: a.notify})
	if err != nil {
		return "", err
	}
	defer func() { _ = r.Close() }()
	text, err := io.ReadAll(io.LimitReader(r, maxSample))
	if err == nil && len(text) == 0 {
		err = fmt.Errorf("%s: the text has no words", path)
	}
	return string(text), err
}

// addSelectionFlags adds the flags that pick an automaton, for dot and export.
func addSelectionFlags(cmd *cobra.Command, s *inspect.Selection, more ...inspect.Part) {
	var parts []string
	for _, part := range append(inspect.Parts(), more...) {
		parts = append(parts, string(part))
	}
	set := cmd.Flags()
	set.StringVar((*string)(&s.Part), "part", "", "take `PART`: "+strings.Join(parts, ", ")+" (default: tagger)")
	set.IntVar(&s.Stage, "stage", 0, "take stage `N` of the tagger or its columns, or automaton N of the rules (default: the last, but dot takes a Brill tagger's first rules)")
	set.StringVar(&s.Rule, "rule", "", "take the rule `NAME`, in place of the intersection")
	tagcmd.Choices(cmd, "part", parts...)
}

// checkSentence keeps an empty --sentence from passing for none.
func checkSentence(cmd *cobra.Command, text string) error {
	if cmd.Flags().Changed("sentence") && text == "" {
		return usagef("--sentence is empty")
	}
	return nil
}
