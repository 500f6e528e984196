// Package rulecheck applies a file's rule automata to sentences. It checks the tags that the
// stages propose, and repairs a sentence that the rules reject.
//
// A sentence is a lattice: each word has a list of alternatives, likeliest
// first, and a path picks one of each. Of two paths, the nearer to a proposed
// one changes fewer words; then makes fewer changes that no rule asks for (asked.go);
// then has the lower sum of the new alternatives' places in their lists; then, at the
// first word where they differ, keeps the proposal or takes the earlier alternative.
//
// Enforce tries four steps, each slower and rarer than the one before:
//
//  1. check.go runs the proposed path through the product of the automata. Most sentences
//     are accepted, and that is all.
//  2. local.go changes one word near each place where the path is rejected.
//  3. viterbi.go searches the whole lattice for the nearest accepted path.
//  4. soft.go, if no path is accepted, finds the one that breaks the fewest rules. It runs
//     a beam search over a trellis of each rule that matters.
//
// For a given grammar, every operation but Explain takes time linear in the
// length of the sentence.
package rulecheck

import (
	"slices"

	"github.com/fstag/fstag/internal/fstfile"
)

// Word stands for all that the rules can tell about a word and its
// alternatives. It has a meaning only for the Matcher that gave it.
type Word uint32

// Boundary is the pseudo-word that follows a sentence.
const Boundary Word = 0

// Reading is an analysis of a word in a stream.
type Reading struct {
	// Tag is the coarse tag, or fstfile.Boundary if there is none.
	Tag   fstfile.Tag
	Lemma []byte
	// Features lists the single tags.
	Features [][]byte
}

// Counts counts sentences by what the rules did to them.
type Counts struct {
	// Repaired sentences were changed to an accepted path.
	Repaired int
	// Broken sentences still break a rule.
	Broken int
	// Bounded sentences made the search drop paths, so that a better one may exist.
	Bounded int
}

// Add adds other to c.
func (c *Counts) Add(other Counts) {
	c.Repaired += other.Repaired
	c.Broken += other.Broken
	c.Bounded += other.Bounded
}

// Matcher applies one grammar. It remembers the words and transitions that it
// has met, and allocates only for new ones. It is not safe for concurrent use.
type Matcher struct {
	rules      *fstfile.Rules
	tagClasses []uint16
	rowLength  int
	features   map[string]uint32

	// A Word is the place of its row. The row holds its first alternative, the
	// number of them, and then the product's column for each class of tags. The column
	// is 0 where the class alone does not tell the alternative's symbol.
	rows         []uint32
	alternatives []alternative
	keys         interner
	words        []Word
	// cachedBytes measures the classes and demands of the alternatives.
	cachedBytes int

	product product

	key              []uint32
	columns          []uint32
	rejections       []int
	changes          []Change
	proposed, choice []int
	asked            [][]bool
	askedCells       []bool
	path             path
	viterbi          viterbi
	softSearch       softSearch
}

const (
	// rowHeader counts the cells of a row that come before its columns.
	rowHeader = 2
	// maxBytes is several times what the words of real text take.
	maxBytes = 2 << 20
	// alternativeBytes is about what an alternative and its key take.
	alternativeBytes = 104
)

// New returns a matcher for rules that have passed the file's checks.
func New(rules *fstfile.Rules) *Matcher {
	m := &Matcher{
		rules:      rules,
		tagClasses: make([]uint16, rules.TagClasses.Len()),
		rowLength:  rowHeader + rules.CountTagClasses(),
		features:   make(map[string]uint32, len(rules.Features)),
	}
	for tag := range m.tagClasses {
		m.tagClasses[tag] = rules.TagClasses.At(tag)
	}
	for i, name := range rules.Features {
		m.features[name] = uint32(i)
	}
	m.Reset()
	return m
}

// Full reports whether the matcher remembers so many words that it should be Reset.
func (m *Matcher) Full() bool {
	return 4*len(m.rows)+alternativeBytes*len(m.alternatives)+m.cachedBytes+4*len(m.product.symbols.cells) > maxBytes
}

// Reset forgets all words. No Word from before it may be used again.
func (m *Matcher) Reset() {
	m.keys.reset()
	m.words, m.alternatives, m.cachedBytes = m.words[:0], m.alternatives[:0], 0
	m.product.init(m.rules.Groups)
	m.rows = zeroed(m.rows, m.rowLength)
	m.rows[rowHeader] = m.product.column(endSymbol)
}

// Word returns the Word for a normalized form with the given possible tags, of
// which there is at least one.
func (m *Matcher) Word(form []byte, set []fstfile.Tag) Word {
	m.key = append(m.key[:0], m.rules.Words.Letters.Find(form))
	for _, tag := range set {
		m.key = append(m.key, uint32(tag), 0, 0)
	}
	return m.intern()
}

// Unit returns the Word for a normalized form with the given readings, of which
// there is at least one.
func (m *Matcher) Unit(form []byte, readings []Reading) Word {
	m.key = append(m.key[:0], m.rules.Words.Letters.Find(form))
	for _, r := range readings {
		m.key = append(m.key, uint32(r.Tag), m.rules.Lemmas.Letters.Find(r.Lemma), 0)
		first := len(m.key)
		for _, name := range r.Features {
			if feature, ok := m.features[string(name)]; ok {
				m.key = append(m.key, feature)
			}
		}
		m.key[first-1] = uint32(len(m.key) - first)
	}
	return m.intern()
}

// intern returns the Word for m.key. A key holds the class of the word's form; then for
// each alternative its tag, its lemma's class, a count of features and the features.
func (m *Matcher) intern() Word {
	id, isNew := m.keys.add(m.key)
	if !isNew {
		return m.words[id]
	}
	w, first := Word(len(m.rows)), len(m.alternatives)
	for rest := m.keys.at(id)[1:]; len(rest) > 0; {
		end := 3 + rest[2]
		m.alternatives = append(m.alternatives,
			alternative{form: m.key[0], tag: fstfile.Tag(rest[0]), lemma: rest[1], features: rest[3:end]})
		rest = rest[end:]
	}
	m.words = append(m.words, w)
	m.rows = extended(append(m.rows, uint32(first), uint32(len(m.alternatives)-first)), m.rowLength-rowHeader)
	options, row := m.options(w), m.rows[w+rowHeader:]
	for i := range options {
		options[i].symbol = m.product.symbol(facts{m, options, i}.holds)
	}
	for i := range slices.Backward(options) {
		row[m.tagClasses[options[i].tag]] = m.product.column(options[i].symbol)
	}
	for i, o := range options {
		if cell := &row[m.tagClasses[o.tag]]; *cell != m.product.column(o.symbol) && placeOf(options, o.tag) == i {
			*cell = m.product.column(noSymbol)
		}
	}
	return w
}

// options returns the alternatives of w.
func (m *Matcher) options(w Word) []alternative {
	first := m.rows[w]
	return m.alternatives[first : first+m.rows[w+1]]
}

// Choices appends to dst the place of each word's tag among its possible tags.
// A tag that is not possible counts as the likeliest.
func (m *Matcher) Choices(dst []int, words []Word, tags []fstfile.Tag) []int {
	for i, w := range words {
		dst = append(dst, placeOf(m.options(w), tags[i]))
	}
	return dst
}

// placeOf returns the place of the first alternative that has a tag, or else 0.
func placeOf(options []alternative, tag fstfile.Tag) int {
	for i := range options {
		if options[i].tag == tag {
			return i
		}
	}
	return 0
}

// extended returns s with n more zeros.
func extended[T any](s []T, n int) []T {
	s = slices.Grow(s, n)[:len(s)+n]
	clear(s[len(s)-n:])
	return s
}

// zeroed returns n zeros, in the memory of s if they fit.
func zeroed[T any](s []T, n int) []T { return extended(s[:0], n) }
