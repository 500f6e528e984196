package inspect

import (
	"sync"

	"github.com/fstag/fstag/internal/compile/wordclass"
	"github.com/fstag/fstag/internal/fst"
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
