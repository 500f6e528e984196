package main

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/fstag/fstag/cmd/internal/tagcmd"
	"github.com/fstag/fstag/internal/format/textio"
	"github.com/fstag/fstag/internal/inspect"
)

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
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		if err := cmp.Or(usage(o.Check()), checkSentence(cmd, o.Sentence)); err != nil {
			return err
		}
		tagger, err := a.openTagger(args[0])
		if err != nil {
			return err
		}
		if o.Text, err = readSample(a, *text); err != nil {
			return err
		}
		return draw(*out, func(w io.Writer) error { return inspect.Draw(w, tagger, o) })
	}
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
