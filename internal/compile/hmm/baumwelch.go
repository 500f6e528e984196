package hmm

import (
	"fmt"
	"maps"
	"slices"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/compile/ngram"
	"github.com/fstag/fstag/internal/compile/wordclass"
	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
)

// entry numbers a value of the dictionary: a word, or a guess that words share.
type entry int32

// settled is the group of the entries that are not re-estimated.
const settled = 0

// learner is a model under re-estimation.
type learner struct {
	*transitions
	in        model.Input
	tags      *model.Tagset
	entries   *wordclass.Dictionary[entry]
	emissions []wordclass.Weights
	// Entries of one group have the same tags, and are re-estimated together
	// (Kupiec 1992): a rare word's own counts would only echo its first guess.
	groups     []int
	groupCount int
	// own holds the words that have a group each.
	own map[string]bool
}

// FromCounts runs Baum-Welch on an untagged corpus, from the weights that wordclass.Count found in it.
func FromCounts(in model.Input, words *wordclass.Counts, o Options) (*Model, error) {
	l, err := startFromLexicon(in, words, o)
	if err != nil {
		return nil, err
	}
	return l.baumWelch(o)
}

// baumWelch streams the corpus once a round, so its memory follows the model's size.
func (l *learner) baumWelch(o Options) (*Model, error) {
	in := l.in
	for round := 1; round <= o.Rounds; round++ {
		in.Progress("re-estimating", round-1, o.Rounds)
		e, err := l.expect()
		if err != nil {
			return nil, err
		}
		if round == 1 && e.stuck > 0 {
			in.Logf("note: the model allows no tag at %d places in the text; training passes over those transitions", e.stuck)
		}
		in.Logf("round %d: log-likelihood %.3f (%.6f a word)", round, e.log, e.log/float64(e.words))
		l.maximizeTransitions(e.grams)
		l.maximizeEmissions(e.emitted)
	}
	in.Progress("re-estimating", o.Rounds, o.Rounds)
	l.round()
	emissions := wordclass.Map(l.entries, func(_ string, e entry) wordclass.Weights { return tidy(l.emissions[e]) })
	return &Model{tags: l.tags, transitions: l.transitions, emissions: emissions}, nil
}

func newLearner(in model.Input, tags *model.Tagset, d *wordclass.Dictionary[wordclass.Weights], ownWords []string) *learner {
	l := &learner{in: in, tags: tags, own: map[string]bool{}}
	groups := fst.NewNumbering[int]("")
	for _, word := range ownWords {
		l.own[word] = true
	}
	l.entries = wordclass.Map(d, func(word string, w wordclass.Weights) entry {
		key := fmt.Sprint(word == "", slices.Sorted(slices.Values(w.Tags())))
		if l.own[word] {
			key += word
		}
		l.emissions, l.groups = append(l.emissions, slices.Clone(w)), append(l.groups, groups.Number(key))
		return entry(len(l.emissions) - 1)
	})
	l.groupCount = len(groups.Keys)
	return l
}

// expectation holds the counts that a text has on average under a model.
type expectation struct {
	grams *ngram.Table
	// emitted is laid out as learner.emissions, with nil for an entry not met.
	emitted      [][]float64
	log          float64
	words, stuck int

	lattice lattice
	sums    sums
	beta    []float64
	entries []entry
}

func (l *learner) expect() (*expectation, error) {
	l.cache()
	tallies, err := wordclass.Scan(l.in.Corpus, func() *expectation {
		return &expectation{grams: ngram.NewTable(l.order, l.tagCount), emitted: make([][]float64, len(l.emissions))}
	}, l.expectSentence)
	sum := tallies[0]
	for _, e := range tallies[1:] {
		sum.grams.AddTable(e.grams)
		for id, counts := range e.emitted {
			for k, n := range counts {
				sum.emittedBy(entry(id), len(counts))[k] += n
			}
		}
		sum.log, sum.words, sum.stuck = sum.log+e.log, sum.words+e.words, sum.stuck+e.stuck
	}
	return sum, err
}

func (e *expectation) emittedBy(id entry, tags int) []float64 {
	if e.emitted[id] == nil {
		e.emitted[id] = make([]float64, tags)
	}
	return e.emitted[id]
}

// expectSentence runs forward and backward, scaling both by the same factors.
func (l *learner) expectSentence(e *expectation, sentence corpus.Sentence) {
	e.entries = e.entries[:0]
	for _, token := range sentence.Tokens {
		e.entries = append(e.entries, l.entries.Find(token.Form))
	}
	paths, s := &e.lattice, &e.sums
	paths.reset(l.transitions, len(e.entries), func(i int) wordclass.Weights { return l.emissions[e.entries[i]] })
	s.forward(paths)
	e.log, e.words = e.log+s.log, e.words+len(e.entries)

	last := len(paths.columns) - 1
	e.beta = zeroed(e.beta, paths.cells())
	for cell := paths.starts[last]; cell < paths.cells(); cell++ {
		e.beta[cell] = 1
	}
	for i := last; i > 0; i-- {
		paths.arcs(i, s.alive, func(from, to int, g ngram.Gram, emission float64) {
			p := s.step(paths, i, g) * emission * e.beta[to] / s.scales[i]
			e.beta[from] += p
			if !s.stuck[i] && p > 0 {
				e.grams.Add(g, s.alpha[from]*p)
			}
		})
		if s.stuck[i] {
			e.stuck++
		}
		if i < last {
			counts := e.emittedBy(e.entries[i-1], len(paths.columns[i]))
			for cell := paths.starts[i]; cell < paths.starts[i+1]; cell++ {
				counts[paths.choice(i, cell)] += s.alpha[cell] * e.beta[cell]
			}
		}
	}
}

// startFromLexicon makes Baum-Welch's first model from the counts that the text has if
// each word takes its tags in the proportions of its weights, whatever its context.
func startFromLexicon(in model.Input, words *wordclass.Counts, o Options) (*learner, error) {
	l := newLearner(in, words.Tags, words.Dictionary, wordclass.Commonest(words.Seen, o.OwnWords))
	if !o.Published {
		l.settle(words)
	}
	l.transitions = newTransitions(o.Order, words.Tags.Len())
	l.weights[1] = 1
	for tag := range l.tagCount {
		l.grams[1].Add(ngram.Of(fstfile.Tag(tag)), 1)
	}
	e, err := l.forbid()
	if err != nil {
		return nil, err
	}
	l.estimate(e.grams)
	switch {
	case len(o.Weights) > 0:
		l.setWeights(o.Weights)
	case o.Order == maxOrder:
		l.setWeights([]float64{0.5, 0.45, 0.05})
	default:
		l.setWeights([]float64{0.99, 0.01})
	}
	for id, w := range l.emissions {
		count := 0.1 // for an entry that the text lacks
		for _, n := range e.emitted[id] {
			count += n
		}
		l.emissions[id] = w.Scaled(count)
	}
	l.normalizeEmissions()
	return l, nil
}

// startFromModel copies a model for Baum-Welch to improve.
func startFromModel(in model.Input, o Options) (*learner, error) {
	m := o.Start
	if err := CheckWeights(o.Weights, m.order); err != nil {
		return nil, fmt.Errorf("`HMM.Weights`: %w", err)
	}
	if in.Lexicon != nil {
		bound, err := m.bind(in.Lexicon)
		if err != nil {
			return nil, err
		}
		m = bound
	}
	seen, err := wordclass.Survey(in, m.emissions)
	if err != nil {
		return nil, err
	}
	l := newLearner(in, m.tags, m.emissions, wordclass.Commonest(seen, o.OwnWords))
	t := *m.transitions
	l.transitions = &t
	for n := range l.forbidden {
		l.forbidden[n] = maps.Clone(l.forbidden[n])
	}
	l.setWeights(o.Weights)
	l.normalizeEmissions()
	if in.Forbidden != nil {
		_, err = l.forbid()
	}
	return l, err
}

// forbid asks the rules about every pair of tags, and about the triples that
// the text can have: a large tagset has too many to ask about all. It returns
// the text's counts, with none for what is forbidden.
func (l *learner) forbid() (*expectation, error) {
	if l.in.Forbidden == nil {
		return l.expect()
	}
	names := l.tags.Names()
	for a := range names {
		for b := range names {
			if a+b > 0 && l.in.Forbidden(names[a], names[b]) {
				l.forbidden[2][ngram.Of(fstfile.Tag(a), fstfile.Tag(b))] = true
			}
		}
	}
	e, err := l.expect()
	if err != nil || l.order < maxOrder {
		return e, err
	}
	for g := range e.grams.All() {
		if g[1] != fstfile.Boundary && l.in.Forbidden(wordclass.TagNames(l.tags, g[:])...) {
			l.forbidden[maxOrder][g] = true
		}
	}
	return l.expect()
}

// settledUses of a word are enough for its contexts to have settled its shares. Baum-Welch would
// only spoil them, since it gains most by giving a frequent word a rare tag of its own.
const settledUses = 50

// settle keeps the emissions of frequent words as they start, unless a word has a group of its own.
func (l *learner) settle(words *wordclass.Counts) {
	for word, w := range words.Words {
		if id := l.entries.Words[word]; w.Sum() >= settledUses && !l.own[word] {
			l.groups[id] = settled
		}
	}
}

// leastProbability keeps what many rounds make tiny from becoming impossible.
const leastProbability = 1e-100

// inertia is how many observations a distribution's old values count for, beside the expected
// ones. A round's result lies between the old model and the best, so the likelihood cannot fall,
// and nothing becomes 0 just for being absent from the text.
const inertia = 1

// maximizeTransitions shares each gram's count among the interpolated
// estimates, by their parts in its probability. The weights stay as they are.
func (t *transitions) maximizeTransitions(expected *ngram.Table) {
	var counts [maxOrder + 1]*ngram.Table
	for n := 1; n <= t.order; n++ {
		counts[n] = ngram.NewTable(n, t.tagCount)
		for g, p := range t.grams[n].All() {
			counts[n].Add(g, inertia*max(p, leastProbability))
		}
	}
	for g, count := range expected.All() {
		if !t.end && g[maxOrder-1] == fstfile.Boundary {
			continue
		}
		p := t.probability(g)
		for n := 1; n <= t.order; n++ {
			counts[n].Add(g.Last(n), count*(t.weights[n]*t.grams[n].At(g.Last(n))/p))
		}
	}
	for n := 1; n <= t.order; n++ {
		t.grams[n] = t.relative(counts[n], n)
	}
}

// maximizeEmissions leaves alone the groups that the text lacks, such as the guesses
// under a complete dictionary. Shrinking them with each tag's count would soon give
// them all to the rarest tag.
func (l *learner) maximizeEmissions(emitted [][]float64) {
	old, counts := make([]wordclass.Weights, l.groupCount), make([]wordclass.Weights, l.groupCount)
	met := make([]bool, l.groupCount)
	for id, w := range l.emissions {
		group := l.groups[id]
		met[group] = met[group] || emitted[id] != nil && group != settled
		for k, x := range w {
			n := inertia * x.Value
			if emitted[id] != nil {
				n += emitted[id][k]
			}
			old[group], counts[group] = old[group].Add(x.Tag, x.Value), counts[group].Add(x.Tag, n)
		}
	}
	var changed []wordclass.Weights
	shares := make([]float64, l.tagCount)
	for id, w := range l.emissions {
		if group := l.groups[id]; met[group] {
			for k, x := range w {
				shares[x.Tag] += x.Value
				w[k].Value = x.Value / old[group].Of(x.Tag) * counts[group].Of(x.Tag)
			}
			changed = append(changed, w)
		}
	}
	rescale(changed, shares)
}

// normalizeEmissions makes each tag's emissions sum to 1.
func (l *learner) normalizeEmissions() {
	rescale(l.emissions, slices.Repeat([]float64{1}, l.tagCount))
}

// rescale makes the emissions of each tag sum to its share.
func rescale(emissions []wordclass.Weights, shares []float64) {
	totals := make([]float64, len(shares))
	for _, w := range emissions {
		for _, x := range w {
			totals[x.Tag] += x.Value
		}
	}
	for _, w := range emissions {
		for k, x := range w {
			w[k].Value = max(x.Value/totals[x.Tag]*shares[x.Tag], leastProbability)
		}
	}
}
