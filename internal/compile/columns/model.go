// Package columns learns XPOS and features for words whose UPOS is known. A word starts in a
// belief about the bundles that its tag has. Each read adds the votes of one other word, and
// rounds the result to a state. docs/internals/columns.md explains the method and its terms.
package columns

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

type symbol = fstfile.Symbol

// Model is the tables that training leaves. In each, number 0 is the boundary.
type Model struct {
	// Bundles lists all that the last read can write.
	Bundles []Bundle `json:"bundles"`
	// Words gives the row of a lower-case form. Endings gives that of any other word, by the
	// name of its shape and its longest listed ending.
	Words   map[string]symbol            `json:"words"`
	Endings map[string]map[string]symbol `json:"endings"`
	// Rows gives a word's centre, by its row and its tag. That is a state of the first read.
	Rows  [][]symbol `json:"rows"`
	Reads []Read     `json:"reads"`
}

// Bundle is what the columns say of a word beyond its tag. Either field may be empty.
type Bundle struct {
	XPOS  string `json:"xpos,omitempty"`
	Feats string `json:"feats,omitempty"`
}

// Read updates a word's state by the centre of another word.
type Read struct {
	Name string `json:"name"`
	// Offset is the place of that word, from -2 to 2.
	Offset int `json:"offset"`
	// Carried, if not empty, makes the read search in the direction of Offset. It passes over
	// the centres that have 0 here, and takes the value of the first that has not.
	Carried []symbol `json:"carried,omitempty"`
	// Classes gives the other word's class, by this word's tag and the other's centre.
	Classes [][]symbol `json:"classes"`
	// Next gives a state of the next read, or at last a bundle, by state and class.
	Next [][]symbol `json:"next"`
}

// listedShape returns the shape under which the endings of another are listed. Capitals and
// hyphens say little of inflection, once the tag is known.
func listedShape(shape wordform.Shape) wordform.Shape {
	switch shape {
	case wordform.Title, wordform.Mixed, wordform.LowerHyphen, wordform.CapitalHyphen, wordform.Caseless:
		return wordform.Lower
	}
	return shape
}

// Check reports a table that does not fit the others, or the tagset.
func (m *Model) Check(tags *model.Tagset) error {
	const maxReads = 100
	if len(m.Reads) == 0 || len(m.Reads) > maxReads || len(m.Bundles) > fstfile.MaxSymbols {
		return fmt.Errorf("there must be from 1 to %d reads, and at most %d bundles", maxReads, fstfile.MaxSymbols)
	}
	for _, shape := range slices.Sorted(maps.Keys(m.Endings)) {
		if !slices.Contains(wordform.ShapeNames(), shape) || !m.hasRows(m.Endings[shape]) {
			return fmt.Errorf("endings: %q is no shape, or one of its endings has no row", shape)
		}
	}
	if !m.hasRows(m.Words) || slices.ContainsFunc(wordform.ShapeNames(), func(s string) bool { return m.endingsOf(s)[""] == 0 }) {
		return errors.New("words, endings: each word needs a row, and so does the empty ending of each shape")
	}
	centres := len(m.Reads[0].Next)
	if !isTable(m.Rows, tags.Len(), centres) || len(m.Rows) > fstfile.MaxSymbols {
		return fmt.Errorf("rows: each needs %d states below %d", tags.Len(), centres)
	}
	for i, r := range m.Reads {
		switch {
		case r.Offset == 0 || r.Offset < -2 || r.Offset > 2:
			return fmt.Errorf("reads: %s: the offset is not -2, -1, 1 or 2", r.Name)
		case len(r.Carried) > 0 && !isTable([][]symbol{r.Carried}, centres, centres):
			return fmt.Errorf("reads: %s: carried needs %d states below %[2]d", r.Name, centres)
		case len(r.Next) == 0 || len(r.Next) > fstfile.MaxSymbols || !isTable(r.Next, len(r.Next[0]), m.outputs(i)):
			return fmt.Errorf("reads: %s: next needs rows of one length, with numbers below %d", r.Name, m.outputs(i))
		case len(r.Classes) != tags.Len() || !isTable(r.Classes, centres, len(r.Next[0])):
			return fmt.Errorf("reads: %s: classes needs %d rows of %d classes below %d", r.Name, tags.Len(), centres, len(r.Next[0]))
		}
	}
	return nil
}

// endingsOf returns the endings that serve the shape of a name.
func (m *Model) endingsOf(name string) map[string]symbol {
	return m.Endings[listedShape(wordform.Shape(slices.Index(wordform.ShapeNames(), name))).String()]
}

func (m *Model) hasRows(rows map[string]symbol) bool {
	return !slices.ContainsFunc(slices.Collect(maps.Values(rows)), func(row symbol) bool { return row == 0 || int(row) >= len(m.Rows) })
}

// outputs counts the symbols that a read writes.
func (m *Model) outputs(read int) int {
	if read == len(m.Reads)-1 {
		return len(m.Bundles)
	}
	return len(m.Reads[read+1].Next)
}

func isTable(rows [][]symbol, width, limit int) bool {
	return width > 0 && !slices.ContainsFunc(rows, func(row []symbol) bool { return len(row) != width || int(slices.Max(row)) >= limit })
}
