package eval

import (
	"cmp"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/fstag/fstag/internal/format/terminal"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/runtime"
)

// Change says how a word's tag compares with the one that another tagger gave it.
type Change string

// The changes.
const (
	Mended     Change = "mended"
	Spoiled    Change = "spoiled"
	StillWrong Change = "wrong"
)

// ErrorList holds the words that a tagger gets wrong or, against another, those that the two tag differently.
type ErrorList struct {
	Words   []ListedWord `json:"words"`
	against bool
}

// ListedWord is one row of an ErrorList.
type ListedWord struct {
	Example
	// Number counts the words of the sentence from 1.
	Number   int      `json:"number"`
	Gold     string   `json:"gold"`
	Given    string   `json:"given"`
	Possible []string `json:"possible"`
	// Rules names those that overruled the machine's tag: in this tagger, or else in the other.
	Rules []string `json:"rules,omitempty"`
	// Other and Change are empty unless there is another tagger.
	Other  string `json:"other,omitempty"`
	Change Change `json:"change,omitempty"`
}

// ListErrors is Evaluate, word by word. If only is not empty, it keeps the words of one confusion,
// written as GOLD:GIVEN, those of one rule, or those of one Change.
func ListErrors(tagger *runtime.Tagger, gold []string, o Options, only string) (*ErrorList, error) {
	o.listing = true
	ours, other, err := o.tallies(tagger, gold)
	if err != nil {
		return nil, err
	}
	list := &ErrorList{Words: []ListedWord{}, against: other != nil}
	for k, s := range ours.sentences {
		for i, w := range s.words {
			was := word{given: w.gold}
			if list.against {
				was = other.sentences[k].words[i]
			}
			if w.given == was.given {
				continue
			}
			row := ListedWord{Example: s.example(i), Number: i + 1, Gold: w.gold, Given: w.given, Possible: w.possible, Rules: w.rules}
			if list.against {
				row.Other, row.Change = label(was.given), cmp.Or(map[string]Change{w.given: Mended, was.given: Spoiled}[w.gold], StillWrong)
			}
			if row.Rules == nil {
				row.Rules = was.rules
			}
			if only == "" || only == row.Gold+":"+label(row.Given) || only == string(row.Change) || slices.Contains(row.Rules, only) {
				list.Words = append(list.Words, row)
			}
		}
	}
	if len(list.Words) == 0 && only != "" && !ours.knows(only, tagger) && (other == nil || !other.knows(only, o.Against) && !slices.Contains([]Change{Mended, Spoiled, StillWrong}, Change(only))) {
		return nil, fmt.Errorf("%q is neither a rule of the tagger nor two tags as GOLD:GIVEN; with `Against`, it may also be %s, %s or %s",
			only, Mended, Spoiled, StillWrong)
	}
	return list, nil
}

// knows reports whether a filter names a rule of a tagger, or two tags that it or the gold data has.
func (t *tally) knows(only string, tagger *runtime.Tagger) bool {
	f := (*engine.Tagger)(tagger).File()
	tags := slices.Concat(f.Tags[1:], t.cells.values(), []string{label("")})
	for _, gold := range tags {
		// A tag may have a colon of its own.
		if given, ok := strings.CutPrefix(only, gold+":"); ok && slices.Contains(tags, given) {
			return true
		}
	}
	return f.Rules != nil && slices.ContainsFunc(f.Rules.Rules, func(r fstfile.Rule) bool { return r.Name == only })
}

// WriteText writes a header, and then a line for each word. Tabs divide the columns, unless they are aligned.
func (l *ErrorList) WriteText(w io.Writer, aligned bool) error {
	// The columns that a reader scans come first, and those that compare taggers last.
	const possible, before, comparing = 2, 4, 9
	names := []string{"gold", "given", "possible", "rule", "before", "word", "after", "place", "number", "other", "change"}
	if !l.against {
		names = names[:comparing]
	}
	s := section{Columns: columns(len(names), names...)}
	s.add(names...)
	for _, e := range l.Words {
		if aligned {
			e.shorten()
		}
		s.add([]string{
			e.Gold, label(e.Given), strings.Join(e.Possible, " "), cmp.Or(strings.Join(e.Rules, " "), "-"), e.Before, e.Word, e.After,
			fmt.Sprintf("%s:%d", e.File, e.Line), strconv.Itoa(e.Number), e.Other, string(e.Change),
		}[:len(names)]...)
	}
	widths := measureRows(s.Rows)
	widths[possible], s.Columns[before].Number = min(widths[possible], minTextWidth), true
	var lines []string
	for _, r := range s.Rows {
		if aligned {
			lines = append(lines, s.lines(r, widths)...)
		} else {
			for i, cell := range r.Cells {
				r.Cells[i] = terminal.Printable(cell)
			}
			lines = append(lines, strings.Join(r.Cells, "\t"))
		}
	}
	return writeLines(w, lines)
}

// shorten drops the file's folder, and the outer words of each side until it fits a terminal's column.
func (e *Example) shorten() {
	const sideWidth = 20
	for e.File = filepath.Base(e.File); terminal.Width(e.Before) > sideWidth; {
		_, e.Before, _ = strings.Cut(e.Before, " ")
	}
	for terminal.Width(e.After) > sideWidth {
		e.After = e.After[:max(strings.LastIndexByte(e.After, ' '), 0)]
	}
}
