package main

import (
	"cmp"
	"errors"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/fstag/fstag/cmd/internal/tagcmd"
	"github.com/fstag/fstag/internal/format/terminal"
	"github.com/fstag/fstag/internal/format/textio"
	"github.com/fstag/fstag/internal/grep"
	"github.com/fstag/fstag/internal/inspect"
	"github.com/fstag/fstag/internal/rules"
)

// errNoMatch ends a search with status 1, and no message. Any other of its errors has status 2, as in grep.
var errNoMatch = errors.New("no match")

// The values that the flags of grep can have.
var (
	grepFormats = []string{grep.Concordance, grep.JSON, grep.CSV}
	grepCounts  = []string{rules.WordAttribute, rules.LemmaAttribute, rules.TagAttribute}
)

type grepFlags struct {
	tagcmd.Flags
	search     grep.Options
	file       string
	count, dot bool
}

func grepCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "grep [flags] QUERY [INPUT...]",
		Short: "Search text by its words, lemmas and tags",
		Long: `Search text by its words, lemmas and tags, with a query in CQL. The inputs are
those of fstrun. CoNLL-U that has tags is searched by them.

The status is 0 if anything matches, 1 if nothing does, and 2 after an error.`,
		Example: `  fstc grep '[upos="ADJ"] [lemma="woman"]' books/
  fstc grep --count --by lemma '@[upos="ADJ"] "woman"%c' books/
  fstc grep --to csv -o phrases.csv -f examples/noun-phrases.cql book.txt`,
	}
	var f grepFlags
	set, o := cmd.Flags(), &f.search
	set.StringVarP(&f.file, "file", "f", "", "read the query from `FILE`, in which # starts a comment")
	set.StringVarP(&f.Model, "model", "m", "en", "tag with `MODEL`: an .fst file, or a language that fstrun --models lists")
	set.StringVar(&o.To, "to", grep.Concordance, "write `FORMAT`: concordance, json or csv")
	set.BoolVarP(&f.count, "count", "c", false, "write a frequency list of the matches, or of their targets")
	set.StringVar(&o.CountBy, "by", "", "count by `ATTRIBUTE`: word, lemma or tag (default: word)")
	set.IntVarP(&o.Limit, "max-count", "n", 0, "stop after `N` matches")
	set.IntVar(&o.Context, "context", 30, "show up to `N` characters of the sentence on each side")
	set.BoolVar(&o.Lemmas, "lemma", false, "add lemmas to json and csv")
	set.BoolVar(&o.Full, "full", false, "add lemmas, XPOS and features to json")
	set.BoolVar(&f.dot, "dot", false, "draw the query's automaton, as fstc dot would, and search nothing")
	var tagging cobra.Command
	f.Register(&tagging)
	for _, name := range []string{"output", "from", "field", "skip-bad", "offsets", "lexicon", "encoding", "jobs"} {
		set.AddFlag(tagging.Flag(name))
	}
	tagcmd.Choices(cmd, "to", grepFormats...)
	tagcmd.Choices(cmd, "by", grepCounts...)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		if f.count {
			o.CountBy = cmp.Or(o.CountBy, rules.WordAttribute)
		}
		switch {
		case f.file == "" && len(args) == 0:
			return usagef("give a query, or -f and its file: fstc %s", cmd.Use)
		case !slices.Contains(grepFormats, o.To):
			return usagef("there is no output format %q: choose from %s", o.To, strings.Join(grepFormats, ", "))
		case o.CountBy != "" && !slices.Contains(grepCounts, o.CountBy):
			return usagef("matches cannot be counted by %q: choose from %s", o.CountBy, strings.Join(grepCounts, ", "))
		case o.Context < 0 || o.Limit < 1 && set.Changed("max-count"):
			return usagef("--context cannot be negative, and --max-count must be at least 1")
		}
		return f.run(a, args)
	}
	return cmd
}

func (f *grepFlags) run(a *app, inputs []string) error {
	source := rules.Source{Name: cmp.Or(f.file, "query")}
	if f.file == "" {
		source.Text, inputs = inputs[0], inputs[1:]
	} else if text, err := textio.ReadFile(f.file, textio.Options{FS: a.guard}); err == nil {
		source.Text = string(text)
	} else {
		return err
	}
	tagger, err := a.openTagger(f.Model)
	if err != nil {
		return err
	}
	query, err := grep.Compile(source, tagger, len(f.Lexicons) > 0)
	if err != nil {
		return err
	}
	// Only tagged CoNLL-U can have tags that the model lacks, and nobody types that.
	if f.dot || len(inputs) == 0 && term.IsTerminal(int(os.Stdin.Fd())) {
		if err := query.CheckModel(); err != nil {
			return err
		}
	}
	if f.dot {
		return draw(f.Output, func(w io.Writer) error { return inspect.DrawQuery(w, query.Query) })
	}
	f.search.Names, f.search.Notify = namesWidth(inputs), a.notify
	f.search.Colour = f.Output == "" && term.IsTerminal(int(os.Stdout.Fd())) && os.Getenv("NO_COLOR") == ""
	search := grep.NewSearch(query, f.search)
	f.Options.Visitor, f.Options.WithFilename = search, true
	if err := f.Run(tagger, inputs); err != nil || search.Matches > 0 {
		return err
	}
	return errNoMatch
}

// namesWidth returns the room that a concordance leaves for the names of some inputs.
func namesWidth(inputs []string) (widest int) {
	const withinFolder = 16
	for _, path := range inputs {
		if info, err := os.Stat(path); err == nil && info.IsDir() {
			widest = max(widest, terminal.Width(path)+withinFolder)
		} else if path != "-" {
			widest = max(widest, terminal.Width(path))
		}
	}
	return widest
}
