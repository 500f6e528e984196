package serve

import (
	"encoding/binary"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/run/pipeline"
)

// batch is some rows of an answer.
type batch struct {
	*pipeline.Batch
	tokens []token
}

// A token has the words of its batch from first to last. One of several words, such as French "du", has their values joined
// by "+", and the lowest of their confidences. It has characters start to end of its text, and so many sentences before its own.
type token struct{ first, last, start, end, sentence int }

// A column has numbers of 4 bytes, and bytes. What they hold depends on its name:
//
//   - texts, sentences: for each of those, how many tokens there are up to its end.
//   - sentence, start, end: each token's.
//   - confidence: each token's, in thousandths. There are no numbers if the model has none.
//   - text, lemma: where each token's string ends in the bytes. The column lemmas has a NUL after each too.
//   - tag, upos, xpos, feats: each token's place in the dictionary, which the bytes continue with
//     the joined labels of this answer.
//
// Numbers that are ends have a 0 before them.
type column struct {
	add               func(*column, *batch)
	hasEnds, isOutput bool
	numbers, bytes    []byte

	dictionary []byte
	// joined has the places of the labels in bytes.
	joined map[string]int
}

func (c *column) reset() {
	c.numbers, c.bytes = c.numbers[:0], c.bytes[:0]
	if clear(c.joined); c.hasEnds {
		c.number(0)
	}
}

func (c *column) number(n int) { c.numbers = binary.NativeEndian.AppendUint32(c.numbers, uint32(n)) }

// each adds a number for each token. It is inlined, and so is value.
func (c *column) each(b *batch, value func(*token) int) {
	numbers := c.numbers
	for i := range b.tokens {
		numbers = binary.NativeEndian.AppendUint32(numbers, uint32(value(&b.tokens[i])))
	}
	c.numbers = numbers
}

func newColumns(f *sections.File) map[string]*column {
	tags := func(b *batch) []fstfile.Tag { return b.Tags }
	upos, xpos, feats := splitTags(f)
	columns := map[string]*column{
		"texts":      {add: func(*column, *batch) {}, hasEnds: true},
		"sentences":  {add: func(*column, *batch) {}, hasEnds: true},
		"sentence":   {add: func(c *column, b *batch) { c.each(b, func(t *token) int { return t.sentence }) }},
		"start":      {add: func(c *column, b *batch) { c.each(b, func(t *token) int { return t.start }) }},
		"end":        {add: func(c *column, b *batch) { c.each(b, func(t *token) int { return t.end }) }},
		"confidence": {add: (*column).addConfidences},
		"text":       {add: (*column).addTexts, hasEnds: true},
		"lemma":      {add: (*column).addLemmas, hasEnds: true},
		"lemmas":     {add: (*column).addLemmas},
		"tag":        labels(f.Tags, tags), "upos": labels(upos, tags), "xpos": labels(xpos, tags), "feats": labels(feats, tags),
	}
	for name, symbols := range map[string]func(*batch) []fstfile.Symbol{
		fstfile.XPOSColumn:  func(b *batch) []fstfile.Symbol { return b.XPOS.Symbols },
		fstfile.FeatsColumn: func(b *batch) []fstfile.Symbol { return b.Feats.Symbols },
	} {
		if output := f.Column(name); output != nil {
			columns[name] = labels(output.Values, symbols)
			columns[name].isOutput = true
		}
	}
	return columns
}

// splitTags returns what each tag itself says of the three columns of CoNLL-U.
func splitTags(f *sections.File) (upos, xpos, feats []string) {
	upos, xpos, feats = make([]string, len(f.Tags)), make([]string, len(f.Tags)), make([]string, len(f.Tags))
	for i, tag := range f.Tags {
		switch f.TagColumn() {
		case fstfile.XPOSColumn:
			xpos[i] = tag
		case sections.JointColumn:
			upos[i], feats[i], _ = strings.Cut(tag, "|")
		default:
			upos[i] = tag
		}
	}
	return upos, xpos, feats
}

func (c *column) addConfidences(b *batch) {
	if b.Confidence != nil {
		c.each(b, func(t *token) int { return int(slices.Min(b.Confidence[t.first : t.last+1])) })
	}
}

// appendShort is append. It copies a short word at a fixed width, which needs no call.
func appendShort(dst, word []byte) []byte {
	const width = 16
	if n := len(dst); len(word) <= width && min(cap(word), cap(dst)-n) >= width {
		*(*[width]byte)(dst[n : n+width]) = [width]byte(word[:width])
		return dst[:n+len(word)]
	}
	return append(dst, word...)
}

func (c *column) addTexts(b *batch) {
	data := c.bytes
	c.each(b, func(t *token) int {
		data = appendShort(data, b.Text[b.Starts[t.first]:b.Ends[t.first]])
		return len(data)
	})
	c.bytes = data
}

func (c *column) addLemmas(b *batch) {
	data := c.bytes
	c.each(b, func(t *token) int {
		for i := t.first; i < t.last; i++ {
			data = append(append(data, b.Lemmas.At(i)...), '+')
		}
		if data = appendShort(data, b.Lemmas.At(t.last)); !c.hasEnds {
			data = append(data, 0)
		}
		return len(data)
	})
	c.bytes = data
}

// labels returns a column in which word i has values[symbols(b)[i]]. Values may repeat, but
// those of its dictionary do not, since pandas would refuse them.
func labels[S fstfile.Tag | fstfile.Symbol](values []string, symbols func(b *batch) []S) *column {
	c := &column{joined: map[string]int{}}
	places, bySymbol := map[string]int{}, make([]int, len(values))
	for i, value := range values {
		if _, ok := places[value]; !ok {
			places[value], c.dictionary = len(places), append(append(c.dictionary, value...), 0)
		}
		bySymbol[i] = places[value]
	}
	join := func(words []S) int {
		label := values[words[0]]
		for _, symbol := range words[1:] {
			label += "+" + values[symbol]
		}
		if len(label) == len(words)-1 {
			label = "" // None of the words has one.
		}
		if place, ok := places[label]; ok {
			return place
		}
		if _, ok := c.joined[label]; !ok {
			c.joined[label], c.bytes = len(places)+len(c.joined), append(append(c.bytes, label...), 0)
		}
		return c.joined[label]
	}
	c.add = func(c *column, b *batch) {
		words := symbols(b)
		c.each(b, func(t *token) int {
			if t.first < t.last {
				return join(words[t.first : t.last+1])
			}
			return bySymbol[words[t.first]]
		})
	}
	return c
}
