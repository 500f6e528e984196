package detect

import (
	"fmt"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/format/table"
)

// TableKind is what a table is read as.
type TableKind int

// The kinds of table.
const (
	// Tagged is a corpus whose words must have tags, and Untagged one whose tags are not used.
	Tagged TableKind = iota
	Untagged
	// Lexicon may have counts, and several columns of tags that are each a reading.
	Lexicon
)

const (
	// manyRows are enough for tags to show by recurring.
	manyRows = 20
	// maxColumns is more than any format puts before its words and tags.
	maxColumns = 32
)

// Columns works out the columns of a table with no header from a sample of its rows. Where
// the rows show nothing else, the first three columns are the word, the tag and the lemma.
// It fails if they allow several answers, or none, and leaves the remedy for the caller to add.
func Columns(rows [][]string, kind TableKind) (table.Columns, error) {
	g := newGuess(rows, kind)
	if len(g.texts) > 0 {
		g.findWord()
	}
	err := g.findTag()
	if !g.columns.Has(table.Word) {
		g.columns[0] = table.Word
	}
	if kind == Untagged {
		return g.columns, nil
	}
	g.findLemmaAndCount()
	return g.columns, err
}

// guess holds the columns that have a role so far, and those that have none.
type guess struct {
	kind    TableKind
	rows    int
	columns table.Columns
	// texts are the columns that may yet be words, tags or lemmas, and numbers those of numbers.
	texts, numbers []*profile
	word, tag      *profile
	thirdIsEmpty   bool
}

// newGuess sets aside the columns that are plainly not words, tags or lemmas.
func newGuess(rows [][]string, kind TableKind) *guess {
	width := 1
	for _, row := range rows {
		width = min(max(width, len(row)), maxColumns)
	}
	g := &guess{kind: kind, rows: len(rows), columns: slices.Repeat(table.Columns{table.Ignored}, width)}
	for i := range width {
		switch p := newProfile(rows, i); {
		case p.filled == 0:
			g.thirdIsEmpty = g.thirdIsEmpty || i == 2
		case p.isNumeric() || p.counts():
			g.numbers = append(g.numbers, p)
		case len(g.texts) < 2 || !p.isAnnotation() && !p.mostly(feature):
			g.texts = append(g.texts, p)
		case p.mostly(feature) && !g.columns.Has(table.Features):
			g.columns[i] = table.Features
		}
	}
	// A list of numerals has its tags second, and a numbered list has its words there.
	if len(g.numbers) > 0 && g.numbers[0].index == 0 && (len(g.texts) == 0 || g.texts[0].index == 1 && g.holdsTags(g.texts[0])) {
		g.texts, g.numbers = slices.Insert(g.texts, 0, g.numbers[0]), g.numbers[1:]
	}
	for _, p := range g.numbers {
		switch {
		case kind == Lexicon || len(g.texts) == 0 || p.index > g.texts[0].index:
		case p.numbersSentences() && !g.columns.Has(table.Sentence):
			g.columns[p.index] = table.Sentence
		case p.counts() && !g.columns.Has(table.ID):
			g.columns[p.index] = table.ID
		}
	}
	return g
}

func (g *guess) assign(p *profile, role table.Role) *profile {
	g.columns[p.index] = role
	g.texts = slices.DeleteFunc(g.texts, func(other *profile) bool { return other == p })
	return p
}

// isWellKnown reports whether a column has the tags of a well-known tagset, or those of the tag column.
func (g *guess) isWellKnown(p *profile) bool {
	return p.share(hasLetter, func(cell string) bool { return isWellKnownTag(cell) || g.tag != nil && g.tag.values[cell] > 0 }) > 0.7
}

// recurs reports whether a column has far fewer distinct cells than the most varied one.
func (g *guess) recurs(p *profile) bool {
	return p.filled >= manyRows && slices.ContainsFunc(append(slices.Clip(g.texts), g.word), func(other *profile) bool {
		return other != nil && 3*len(p.values)*g.rows <= 2*len(other.values)*p.filled && !other.pairsWith(p)
	})
}

func (p *profile) isSpeltAsTags() bool { return p.share(hasLetter, looksLikeTag) > 0.7 }

func (g *guess) holdsTags(p *profile) bool { return p.isSpeltAsTags() || g.recurs(p) }

// findWord takes the first column, unless that holds tags or lemmas.
func (g *guess) findWord() {
	first := g.texts[0]
	if len(g.texts) > 1 {
		next := g.texts[1]
		beforePair := first.isSpeltAsTags() && len(g.texts) > 2 && next.pairsWith(g.texts[2])
		if !g.holdsTags(next) && (beforePair || g.recurs(first) || g.isWellKnown(first)) && !first.pairsWith(next) {
			first = next
		}
	}
	later := g.texts[slices.Index(g.texts, first)+1:]
	// UniMorph has the lemma first, and its forms need not begin as their lemmas do.
	if len(later) >= 2 && !g.isWellKnown(later[0]) && later[1].mostly(uniMorph) &&
		later[1].share(hasLetter, func(cell string) bool { return strings.Contains(cell, ";") }) > 0.5 &&
		len(later[0].values) >= len(first.values) && later[0].share(hasLetter, looksLikeTag) < 0.5 {
		g.word = g.assign(later[0], table.Word)
		g.assign(first, table.Lemma)
		return
	}
	g.word = g.assign(first, table.Word)
	if i := slices.IndexFunc(g.texts, first.pairsWith); i >= 0 && len(g.texts) > 1 {
		// Several forms share a lemma, so the column with more distinct cells has the words.
		if lemma := g.assign(g.texts[i], table.Lemma); lemma.values["="] == 0 && 10*len(lemma.values) > 11*len(first.values) {
			g.word = g.assign(lemma, table.Word)
			g.assign(first, table.Lemma)
		}
	}
}

func (g *guess) findTag() error {
	if g.word == nil {
		return nil
	}
	g.texts = slices.DeleteFunc(g.texts, func(p *profile) bool { return len(g.texts) > 1 && g.word.pairsWith(p) })
	if len(g.texts) == 0 {
		// Tags may be numbers.
		if i := slices.IndexFunc(g.numbers, func(p *profile) bool { return p.index > g.word.index }); i >= 0 && g.kind == Tagged {
			g.tag = g.assign(g.numbers[i], table.Tag)
		} else if g.word.index > 0 && !g.word.isSpeltAsTags() {
			return fmt.Errorf("column 1 holds numbers and column %d words, and none holds tags", g.word.index+1)
		}
		return nil
	}
	first := max(0, slices.IndexFunc(g.texts, g.holdsTags))
	// The usual order stands unless many rows, or a well-known tagset, speak against it.
	if later := g.texts[first]; later.filled < manyRows && !g.isWellKnown(later) && later.filled < g.rows {
		first = 0
	}
	g.tag = g.assign(g.texts[first], table.Tag)
	switch {
	case g.word.pairsWith(g.tag) && !g.tag.isSpeltAsTags() && len(g.tag.values) > 2:
		return fmt.Errorf("column %d nearly matches the words in column %d, and no other holds tags", g.tag.index+1, g.word.index+1)
	case g.word.counts() && len(g.word.values) > 2 && g.kind != Lexicon:
		return fmt.Errorf("the words in column %d would count 1, 2, 3", g.word.index+1)
	}
	return g.findRivals()
}

// findRivals looks at the other columns that hold tags.
func (g *guess) findRivals() error {
	for _, p := range slices.Clone(g.texts) {
		switch {
		case p.repeats(g.tag) && g.kind != Lexicon:
			g.assign(p, table.Ignored)
		case !g.isWellKnown(p) && (!g.recurs(p) || g.kind == Lexicon && !p.isSpeltAsTags()):
		case g.kind == Lexicon && p.filled < g.tag.filled:
			g.assign(p, table.Tag)
		default:
			return fmt.Errorf("columns %d and %d could each hold the tags", min(g.tag.index, p.index)+1, max(g.tag.index, p.index)+1)
		}
	}
	return nil
}

func (g *guess) findLemmaAndCount() {
	if g.tag == nil {
		return
	}
	// A lemma need not resemble its word, and so is believed in the usual places alone.
	if !g.columns.Has(table.Lemma) && len(g.texts) > 0 {
		p := g.texts[0]
		if g.word.index < p.index && p.index <= g.tag.index+1 && (g.kind == Lexicon || !p.isSpeltAsTags()) {
			g.assign(p, table.Lemma)
		}
	}
	for _, p := range g.numbers {
		switch {
		case g.kind != Lexicon || p.index < g.word.index || g.columns.Has(table.Count):
		case p.index == 2 && g.tag.index == 1 && len(g.tag.values) == 1 && g.tag.mostly(func(tag string) bool { return tag == "NUM" || tag == "CD" }):
			g.columns[p.index] = table.Lemma
		default:
			g.columns[p.index] = table.Count
		}
	}
	// The sample may lack the few lemmas of a table that otherwise leaves them out.
	if g.thirdIsEmpty && g.columns[:2].IsStandard() && !g.columns.Has(table.Lemma) {
		g.columns[2] = table.Lemma
	}
}

// showsTags reports whether some column of the rows plainly holds tags, as none would in
// lines of prose that happen to be cut alike.
func showsTags(rows [][]string) bool {
	g := newGuess(rows, Tagged)
	return len(g.texts) > 1 && slices.ContainsFunc(g.texts, func(p *profile) bool {
		return 2*p.filled > g.rows && (g.isWellKnown(p) || g.holdsTags(p) && slices.ContainsFunc(g.texts, func(other *profile) bool { return !g.holdsTags(other) }))
	})
}

// CoNLL returns the columns of the CoNLL-X and CoNLL-2009 shared tasks, if rows have them. CoNLL-X
// has a coarse tag and a fine one, of which fine chooses.
func CoNLL(rows [][]string, fine bool) (name string, columns table.Columns) {
	column := func(i int) *profile { return newProfile(rows, i) }
	isHead := func(i int) bool { return column(i).filled == 0 || column(i).isNumeric() }
	width := table.Width(rows)
	switch {
	case width < 8 || !column(0).isNumeric() || column(1).isNumeric():
		return "", nil
	case width <= 10 && isHead(6):
		if fine || column(3).filled == 0 {
			return "CoNLL-X", table.Columns{table.ID, table.Word, table.Lemma, table.Ignored, table.Tag, table.Features}
		}
		return "CoNLL-X", table.Columns{table.ID, table.Word, table.Lemma, table.Tag, table.Ignored, table.Features}
	case width >= 12 && isHead(8) && isHead(9):
		// Each column of gold values has one of predicted values after it.
		if column(4).filled == 0 {
			return "CoNLL-2009", table.Columns{table.ID, table.Word, table.Ignored, table.Lemma, table.Ignored, table.Tag, table.Ignored, table.Features}
		}
		return "CoNLL-2009", table.Columns{table.ID, table.Word, table.Lemma, table.Ignored, table.Tag, table.Ignored, table.Features}
	}
	return "", nil
}

// IsTreeTagger reports whether rows have a word and then pairs of a tag and a lemma. A pair is
// one field with a space in it, or two fields. With two, only a word of several readings tells.
func IsTreeTagger(rows [][]string) bool {
	tags := map[string]bool{}
	for _, row := range rows {
		if len(row) > 1 {
			tag, _, _ := strings.Cut(row[1], " ")
			tags[tag] = true
		}
	}
	isTag := func(text string) bool { return tags[text] || isWellKnownTag(text) }
	var spaced, several, others int
	for _, row := range rows {
		switch _, lemma, found := strings.Cut(table.Standard.Field(row, table.Tag), " "); {
		case found && !isTag(lemma) && !slices.ContainsFunc(row[2:], func(pair string) bool { return !strings.Contains(pair, " ") }):
			spaced++
		case len(row) > 3 && len(row)%2 == 1 && isTag(row[3]) && !isTag(row[2]):
			several++
		case len(row) != 3:
			others++
		}
	}
	return 2*spaced > len(rows) || several > others
}
