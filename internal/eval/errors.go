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
	if err := o.checkFilter(tagger, only); err != nil {
		return nil, err
	}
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
				row.compareWith(was)
			}
			if only == "" || only == row.Gold+":"+row.Given || only == string(row.Change) || slices.Contains(row.Rules, only) {
				list.Words = append(list.Words, row)
			}
		}
	}
	return list, nil
}

// checkFilter reports a value of ListErrors' only that can keep no word.
func (o *Options) checkFilter(tagger *runtime.Tagger, only string) error {
	known := []string{""}
	if o.Against != nil {
		known = append(known, string(Mended), string(Spoiled), string(StillWrong))
	}
	for _, t := range []*runtime.Tagger{tagger, o.Against} {
		if t != nil && (*engine.Tagger)(t).File().Rules != nil {
			for _, r := range (*engine.Tagger)(t).File().Rules.Rules {
				known = append(known, r.Name)
			}
		}
	}
	// An analyser's readings are scored whole, and those are not the file's tags.
	f := (*engine.Tagger)(tagger).File()
	if slices.Contains(known, only) || slices.ContainsFunc(f.Tags, func(tag string) bool { return strings.HasSuffix(only, ":"+tag) }) ||
		f.Readings != nil && strings.Contains(only, ":") {
		return nil
	}
	return fmt.Errorf("%q is neither a rule of the tagger nor two of its tags as GOLD:GIVEN; with `Against`, it may also be %s, %s or %s",
		only, Mended, Spoiled, StillWrong)
}

func (w *ListedWord) compareWith(other word) {
	switch w.Other, w.Change = label(other.given), StillWrong; w.Gold {
	case w.Given:
		w.Change = Mended
	case other.given:
		w.Change = Spoiled
	}
	if w.Rules == nil {
		w.Rules = other.rules
	}
}

// WriteText writes a header, and then a line for each word. Tabs divide the columns, unless they are aligned.
func (l *ErrorList) WriteText(w io.Writer, aligned bool) error {
	// The columns that a reader scans come first, and those that compare taggers last.
	const before, comparing = 4, 2
	rows := [][]string{{"gold", "given", "possible", "rule", "before", "word", "after", "place", "number", "other", "change"}}
	for _, e := range l.Words {
		if aligned {
			e.shorten()
		}
		rows = append(rows, []string{
			e.Gold, label(e.Given), strings.Join(e.Possible, " "), cmp.Or(strings.Join(e.Rules, " "), "-"), e.Before, e.Word, e.After,
			fmt.Sprintf("%s:%d", e.File, e.Line), strconv.Itoa(e.Number), e.Other, string(e.Change),
		})
	}
	widths := make([]int, len(rows[0]))
	if !l.against {
		widths = widths[:len(widths)-comparing]
	}
	for _, cells := range rows {
		for i := range widths {
			cells[i] = terminal.Printable(cells[i])
			widths[i] = max(widths[i], terminal.Width(cells[i]))
		}
	}
	for _, cells := range rows {
		line := strings.Join(cells[:len(widths)], "\t")
		if aligned {
			line = align(cells, widths, before)
		}
		if _, err := fmt.Fprintln(w, line); err != nil {
			return err
		}
	}
	return nil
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

// align pads cells to their widths. One column is set to the right.
func align(cells []string, widths []int, right int) (line string) {
	for i, width := range widths {
		if padding := strings.Repeat(" ", width-terminal.Width(cells[i])); i == right {
			line += padding + cells[i] + gap
		} else {
			line += cells[i] + padding + gap
		}
	}
	return strings.TrimRight(line, " ")
}
