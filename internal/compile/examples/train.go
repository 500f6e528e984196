package examples

import (
	"slices"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/compile/wordclass"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// The defaults, which are the best on development data.
const (
	// DefaultOwnWords frequent words stand for themselves.
	DefaultOwnWords = 200
	// A word that is seen rareCount times at most is also a case for unknown words.
	rareCount = 5
	// A word that no lexicon lists keeps unlistedTags tags, down to unlistedRatio of its likeliest.
	unlistedTags, unlistedRatio = 4, 0.05
	// maxLoad keeps compiling within some hundreds of megabytes, and the file within a few.
	maxLoad = 1 << 22
)

// Options are the settings of Train, which must be in range.
type Options struct {
	wordclass.Options
	// Left counts the tags before a word that a case has, and Right the classes after it.
	Left, Right int
	// OwnWords is how many frequent words stand for themselves, in place of their class.
	OwnWords int
}

// Train reads a tagged corpus twice, for its words and then for its cases. Memory follows the
// number of distinct cases.
func Train(in model.Input, o Options) (*Model, error) {
	in.Progress("storing cases", 0, 2)
	words, err := wordclass.Count(in, o.Options)
	if err != nil {
		return nil, err
	}
	m := &Model{}
	own := wordclass.Commonest(words.Seen, o.OwnWords)
	if m.classes, err = words.Group(wordclass.Grouping{Own: own, Ranked: true, Limit: unlistedTags, Ratio: unlistedRatio}); err != nil {
		return nil, err
	}
	in.Progress("storing cases", 1, 2)
	context := slices.Concat([]feature{tagBefore, tagTwoBefore}[:o.Left], []feature{classAfter, classTwoAfter}[:o.Right])
	known, unknown := newCases(append([]feature{class}, context...)), newCases(append([]feature{shape, ending1, ending2, ending3, beginning}, context...))
	err = in.Corpus(func(s corpus.Sentence) error {
		m.gather(s, in, words.Seen, known, unknown)
		return nil
	})
	if err != nil {
		return nil, err
	}
	least := 1
	for ; ; least *= 2 {
		m.known, m.unknown = newTree(known.examples, known.tested, float64(least)), newTree(unknown.examples, unknown.tested, float64(least))
		if m.load() <= maxLoad {
			break
		}
	}
	if least > 1 {
		in.Logf("note: with %d tags, only the branches that have %d cases or more fit the machine", words.Tags.Len()-1, least)
	}
	in.Progress("storing cases", 2, 2)
	return m, nil
}

// load estimates the cells of the machine. It has a state for each node with branches, and
// reads tags and the following classes that the trees name.
func (m *Model) load() int64 {
	var forks int64
	m.eachFork(func(*node, feature) { forks++ })
	return forks * int64(m.classes.Tags.Len()+len(m.valuesOf(classAfter, classTwoAfter)))
}

// gather stores the cases of a sentence. seen counts the corpus's words.
func (m *Model) gather(s corpus.Sentence, in model.Input, seen map[string]int, known, unknown *cases) {
	classes, tags := make([]wordclass.Class, len(s.Tokens)), make([]fstfile.Tag, len(s.Tokens))
	// isNew reports whether a word would be unknown, had the corpus lacked it.
	isNew := func(word string) bool {
		lower := wordform.Fold(word)
		return !in.Complete && in.Lexicon.Readings(word) == nil && (lower == word || seen[lower] == 0)
	}
	for i, t := range s.Tokens {
		tags[i], _ = m.classes.Tags.Find(t.Tag)
		// As neighbours, words seen once stand in for the unknown words of later text.
		if classes[i] = m.classes.Find(t.Form); seen[t.Form] == 1 && isNew(t.Form) {
			classes[i] = m.classes.Guess(t.Form)
		}
	}
	for i, t := range s.Tokens {
		v := m.context(classes, tags, i)
		if v[class] = m.classes.Names[classes[i]]; seen[t.Form] <= rareCount && isNew(t.Form) {
			v.spell(t.Form)
			unknown.add(&v, tags[i])
		}
		known.add(&v, tags[i])
	}
}

// cases counts the distinct cases of one tree.
type cases struct {
	tested   []feature
	examples []example
	// index finds an example by its values and tag.
	index map[example]int
}

func newCases(tested []feature) *cases { return &cases{tested: tested, index: map[example]int{}} }

func (c *cases) add(v *values, tag fstfile.Tag) {
	e := example{tag: tag}
	for _, f := range c.tested {
		e.values[f] = v[f]
	}
	i, ok := c.index[e]
	if !ok {
		i, c.examples = len(c.examples), append(c.examples, e)
		c.index[e] = i
	}
	c.examples[i].count++
}
