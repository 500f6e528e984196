// Package segment runs the learned tables that find words where spaces do not show them.
// Lattice groups characters or tokens into words, and Analyser takes the clitics off a token.
// Training uses the same units and features, so the two cannot disagree.
package segment

import (
	"unicode/utf8"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// The keys that stand for more than one text.
const (
	edgeKey   = "\n"
	numberKey = "0 "
	apartKey  = "@ "
)

// maxTokenKey is in bytes. A longer token is no part of any word.
const maxTokenKey = 48

// Units is a run of the units that words are made of, between two edges.
type Units struct {
	// Keys holds each unit's key. That of unit i starts at Starts[i], and ends at Starts[i+1].
	Keys   []byte
	Starts []uint32
	Kinds  []tokenfile.UnitKind
	// Numbers has each unit's number in Table, or 0 if there is no table.
	Numbers []tokenfile.UnitNumber
	Table   fstfile.Letters
}

// Open empties the run, and adds its first edge.
func (u *Units) Open() {
	u.Keys, u.Starts, u.Kinds = u.Keys[:0], append(u.Starts[:0], 0), u.Kinds[:0]
	u.Numbers = u.Numbers[:0]
	u.Close()
}

// Close adds the last edge. An edge within a run stands for a space.
func (u *Units) Close() { u.Add([]byte(edgeKey), tokenfile.EdgeUnit) }

// Len counts the units, with the edges.
func (u *Units) Len() int { return len(u.Kinds) }

// Key returns the keys of the units from first up to end.
func (u *Units) Key(first, end int) []byte { return u.Keys[u.Starts[first]:u.Starts[end]] }

// Add adds a unit.
func (u *Units) Add(key []byte, kind tokenfile.UnitKind) {
	u.AddNumbered(key, kind, tokenfile.UnitNumber(u.Table.Find(key)))
}

// AddNumbered adds a unit whose number is known. Its key may be left out, if nothing will read it.
func (u *Units) AddNumbered(key []byte, kind tokenfile.UnitKind, number tokenfile.UnitNumber) {
	u.Keys = append(u.Keys, key...)
	u.Starts, u.Kinds, u.Numbers = append(u.Starts, uint32(len(u.Keys))), append(u.Kinds, kind), append(u.Numbers, number)
}

// AddToken adds a token as one unit.
func (u *Units) AddToken(form []byte) {
	key, kind := AppendKey(u.Keys[len(u.Keys):], form)
	u.Add(key, kind)
}

// AddApart adds a token that is no part of any word.
func (u *Units) AddApart() { u.Add([]byte(apartKey), tokenfile.ApartUnit) }

// AppendKey appends the key of a token in its normalized form, and returns its kind too. The
// key is the token in lower case and a space, but all numbers share one.
func AppendKey(dst, form []byte) ([]byte, tokenfile.UnitKind) {
	kind := tokenfile.CapitalUnit
	switch wordform.ShapeOf(form) {
	case wordform.Digits, wordform.Number:
		return append(dst, numberKey...), tokenfile.NumberUnit
	case wordform.Address:
		kind = tokenfile.ApartUnit
	case wordform.Punctuation, wordform.Symbols:
		kind = tokenfile.PunctuationUnit
	case wordform.Lower, wordform.LowerHyphen, wordform.LowerDotted, wordform.Caseless:
		kind = tokenfile.LowerUnit
	case wordform.Upper, wordform.DigitFirst, wordform.DigitLater:
		kind = tokenfile.UpperUnit
	}
	if kind == tokenfile.ApartUnit || len(form) > maxTokenKey || len(form) > 1 && form[0] == '<' || !utf8.Valid(form) {
		return append(dst, apartKey...), tokenfile.ApartUnit
	}
	return append(wordform.AppendFold(dst, form), ' '), kind
}
