package inspect

import (
	"math/rand/v2"
	"slices"
	"sort"
	"sync"

	"github.com/fstag/fstag/internal/compile/wordclass"
	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/runtime"
)

const (
	// sampleWords made-up words give each edge of a default picture hundreds of visits.
	sampleWords = 60_000
	// maxTextWords of a user's text are counted.
	maxTextWords = 1_000_000
	// passageWords are traced at once.
	passageWords = 1000
)

// sample is the text by which a tagger's states are named and its arcs weighed.
type sample struct {
	tagger *engine.Tagger
	// given is nil unless the user gave a text.
	given     [][]string
	generator func() *generator
	// base is nil unless tagger stands for an output of base's tagger.
	base *sample
}

// newSample takes running text, or makes some up if that is empty.
func newSample(tagger *runtime.Tagger, text string) (s *sample, err error) {
	t := (*engine.Tagger)(tagger)
	s = &sample{tagger: t, generator: sync.OnceValue(func() *generator { return newGenerator(t) })}
	if text != "" {
		s.given, err = sentences(tagger, text)
	}
	return s, err
}

// source says in a caption where the counts come from.
func (s *sample) source() string {
	switch {
	case s.given != nil:
		return "Shares are counted on the text given."
	case s.tagger.File().Info.Bigrams != nil:
		return "Shares are estimated from the training corpus's bigrams; --text FILE draws those of a text."
	}
	return "Shares are rough, as the file holds no bigrams; --text FILE draws those of a text."
}

// passage is some sentences with a boundary after each, and what the stages do with them.
type passage struct {
	tokens []token
	*engine.Trace
}

// token returns the boundary for a place outside the passage.
func (p passage) token(at int) token {
	if at < 0 || at >= len(p.tokens) {
		return token{}
	}
	return p.tokens[at]
}

// tag names the tag that the stages chose for a word, or the boundary.
func (s *sample) tag(p passage, at int) string {
	if p.token(at).text == "" {
		return sentenceEnd
	}
	return s.tagger.File().Tags[p.Tags[at]]
}

// passages yields the whole sample.
func (s *sample) passages(yield func(passage) bool) {
	if s.base != nil {
		s.base.passages(func(p passage) bool { return yield(s.follow(p)) })
		return
	}
	var tokens []token
	for n, total := 0, 0; ; n++ {
		var sentence []token
		if s.given == nil && total < sampleWords {
			sentence = s.generator().sentence()
		} else if n < len(s.given) && total < maxTextWords {
			sentence = look(s.tagger, s.given[n])
		}
		if sentence == nil || len(tokens) >= passageWords {
			if !yield(passage{tokens, traceTokens(s.tagger, tokens)}) || sentence == nil {
				return
			}
			tokens = nil
		}
		tokens, total = append(append(tokens, sentence...), token{}), total+len(sentence)
	}
}

// tally counts words or tags.
type tally map[string]int

// ranked lists what was counted, the commonest first.
func (t tally) ranked() []string { return wordclass.Commonest(t, len(t)) }

func (t tally) total() (sum int) {
	for _, n := range t {
		sum += n
	}
	return sum
}

// tallies holds a tally for each state, arc or symbol.
type tallies[K comparable] map[K]tally

func (t tallies[K]) add(key K, item string) {
	if t[key] == nil {
		t[key] = tally{}
	}
	t[key][item]++
}

// arc is a state and a symbol that is read there.
type arc struct {
	from fst.State
	in   fst.Symbol
}

// traffic is what a sample does in a machine.
type traffic struct {
	// arcs counts what takes each arc: words, tags or characters.
	arcs tallies[arc]
	// tags and words count what a state stands for at each visit.
	tags, words tallies[fst.State]
}

func newTraffic() *traffic {
	return &traffic{tallies[arc]{}, tallies[fst.State]{}, tallies[fst.State]{}}
}

// visit records that a machine was in a state before a word.
func (t *traffic) visit(s fst.State, text *sample, p passage, at int) {
	t.tags.add(s, text.tag(p, at-1))
	t.words.add(s, wordName(text.tagger.File(), p.token(at-1).text))
}

// memory says what a state remembers, such as "after DET" and "the a this".
func (t *traffic) memory(s fst.State) string {
	if t.tags[s] == nil {
		return "rarely reached"
	}
	shares, words := t.tags[s].shares(), examples(t.words[s].ranked())
	switch {
	case shares[0].Share < decidedShare:
		return "after " + beliefLabel(shares) + "\n" + words
	case shares[0].Tag == sentenceEnd:
		return "sentence start"
	}
	return "after " + tagLabel(shares[0].Tag) + "\n" + words
}

const (
	// rareWords have some of each open class.
	rareWords = 2000
	// meanLength is that of a sentence where a file has no bigrams, and maxLength cuts any off.
	meanLength, maxLength = 15, 100
	// secondTagShare is about how often a word takes another tag than its first.
	secondTagShare = 0.15
)

// token is a word, looked up. The zero token is the boundary.
type token struct {
	text string
	engine.Word
}

func look(t *engine.Tagger, words []string) []token {
	return each(words, func(word string) token { return token{word, t.Look(word)} })
}

func traceTokens(t *engine.Tagger, tokens []token) *engine.Trace {
	return t.TraceWords(each(tokens, func(tk token) engine.Word { return tk.Word }))
}

// lottery draws items at random, in proportion to their weights.
type lottery[T any] struct {
	items []T
	sums  []float64
}

func (l lottery[T]) with(item T, weight float64) lottery[T] {
	if len(l.sums) > 0 {
		weight += l.sums[len(l.sums)-1]
	}
	return lottery[T]{append(l.items, item), append(l.sums, weight)}
}

// draw returns the zero value if there are no items.
func (l lottery[T]) draw(r *rand.Rand) (item T) {
	if len(l.items) == 0 {
		return item
	}
	return l.items[sort.SearchFloat64s(l.sums, r.Float64()*l.sums[len(l.sums)-1])]
}

// chain gives the units that may stand on one side of each unit.
type chain map[sections.Unit]lottery[sections.Unit]

// generator makes up text that runs as a tagger's corpus did, from the file's bigrams. If
// the file has none, its words follow Zipf's law in any order.
type generator struct {
	tagger *engine.Tagger
	random *rand.Rand
	// words holds the common words in order, and then some rare ones.
	words         []token
	common        int
	after, before chain
	// members holds the words that each unit stands for, and units the reverse.
	members map[sections.Unit]lottery[token]
	units   map[string]lottery[sections.Unit]
}

func newGenerator(t *engine.Tagger) *generator {
	common := t.File().Info.CommonWords()
	g := &generator{
		tagger: t, random: rand.New(rand.NewPCG(1, 1)), common: len(common), after: chain{}, before: chain{},
		members: map[sections.Unit]lottery[token]{}, units: map[string]lottery[sections.Unit]{},
	}
	words := slices.Clone(common)
	for word := range listedWords(t.File(), "", nil) {
		if !slices.Contains(common, word) {
			if words = append(words, word); len(words) == len(common)+rareWords {
				break
			}
		}
	}
	if len(words) == len(common) {
		words = append(words, "unlisted")
	}
	g.words = look(t, words)
	if b := t.File().Info.Bigrams; b != nil && b.Pairs.Len() > 0 {
		g.readBigrams(b)
		return g
	}
	word := g.tagUnit(fstfile.Boundary)
	g.addPair(fstfile.Boundary, word, 1)
	g.addPair(word, word, meanLength-1)
	g.addPair(word, fstfile.Boundary, 1)
	for rank, w := range g.words {
		g.addMember(word, w, 1/float64(rank+1))
	}
	return g
}

func (g *generator) tagUnit(tag fstfile.Tag) sections.Unit {
	return sections.Unit(g.common+1) + sections.Unit(tag)
}

func (g *generator) addPair(first, second sections.Unit, count float64) {
	g.after[first], g.before[second] = g.after[first].with(second, count), g.before[second].with(first, count)
}

func (g *generator) addMember(unit sections.Unit, word token, count float64) {
	g.members[unit], g.units[word.text] = g.members[unit].with(word, count), g.units[word.text].with(unit, count)
}

func (g *generator) readBigrams(b *sections.Bigrams) {
	row := func(cells fstfile.Cells, i int) (first, second sections.Unit, count float64) {
		return sections.Unit(cells.At(i)), sections.Unit(cells.At(i + 1)), float64(cells.At(i + 2))
	}
	for i := 0; i < b.Pairs.Len(); i += sections.BigramCells {
		g.addPair(row(b.Pairs, i))
	}
	for i, word := range g.words[:g.common] {
		if unit := sections.Unit(i + 1); len(g.after[unit].items)+len(g.before[unit].items) > 0 {
			g.addMember(unit, word, 1)
		}
	}
	rare := map[sections.Unit][]token{g.tagUnit(fstfile.Boundary): g.words[g.common:]}
	for _, word := range g.words[g.common:] {
		unit := g.tagUnit(g.tagger.Possible(word.Word)[0])
		rare[unit] = append(rare[unit], word)
	}
	for i := 0; i < b.Members.Len(); i += sections.BigramCells {
		unit, word, count := row(b.Members, i)
		if word != fstfile.Boundary {
			g.addMember(unit, g.words[word-1], count)
			continue
		}
		for _, w := range rare[unit] {
			g.members[unit] = g.members[unit].with(w, count/float64(len(rare[unit])))
		}
	}
}

// unitOf draws a unit that may stand for a word.
func (g *generator) unitOf(word token, side chain) sections.Unit {
	if unit := g.units[word.text].draw(g.random); len(side[unit].items) > 0 && unit != fstfile.Boundary {
		return unit
	}
	tags := g.tagger.Possible(word.Word)
	for len(tags) > 1 && g.random.Float64() < secondTagShare {
		tags = tags[1:]
	}
	for _, unit := range []sections.Unit{g.tagUnit(fstfile.Boundary), g.tagUnit(tags[0])} {
		if len(side[unit].items) > 0 {
			return unit
		}
	}
	// Where all the words of a tag are units themselves, the commonest stands in.
	return sections.Unit(1 + slices.IndexFunc(g.words[:g.common], func(w token) bool { return g.tagger.Possible(w.Word)[0] == tags[0] }))
}

// extend draws up to limit words on one side of a unit, the nearest first.
func (g *generator) extend(unit sections.Unit, side chain, limit int) (words []token) {
	for range limit {
		if unit = side[unit].draw(g.random); unit == fstfile.Boundary {
			break
		}
		if word := g.members[unit].draw(g.random); word.text != "" {
			words = append(words, word)
		}
	}
	return words
}

// sentence returns at least one word.
func (g *generator) sentence() []token {
	if words := g.extend(fstfile.Boundary, g.after, maxLength); len(words) > 0 {
		return words
	}
	return g.words[:1]
}

// around returns the words of a sentence from first to last, with made-up ones before and
// after them, and how many it put before. An index outside the sentence keeps its boundary.
func (g *generator) around(sentence []token, first, last int) (words []token, added int) {
	if first >= 0 {
		words = g.extend(g.unitOf(sentence[first], g.before), g.before, margin)
		slices.Reverse(words)
	}
	added = len(words)
	words = append(words, sentence[max(first, 0):min(last+1, len(sentence))]...)
	if last < len(sentence) {
		words = append(words, g.extend(g.unitOf(sentence[last], g.after), g.after, reach)...)
	}
	return words, added
}
