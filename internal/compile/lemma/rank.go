package lemma

import (
	"hash/crc32"
	"math"
	"slices"

	"github.com/fstag/fstag/internal/compile/learn"
)

// rankerWeights is the size of the table into which a ranker hashes its features.
const rankerWeights = 1 << 18

// candidate is a lemma with the evidence for it.
type candidate struct {
	lemma string
	// prior is its score before anything is learned, which decides where a corpus is tiny.
	prior    float64
	features []feature
}

type feature struct {
	weight int32
	value  float32
}

// note adds a feature, whose weight starts at prior.
func (c *candidate) note(name string, value, prior float64) {
	c.prior += prior * value
	c.features = append(c.features, feature{int32(crc32.ChecksumIEEE([]byte(name)) % rankerWeights), float32(value)})
}

// logCount damps a count, and is 0 for none.
func logCount(n int) float64 { return math.Log1p(float64(n)) / 2 }

// ranker holds the weights of a log-linear model that chooses among candidates.
type ranker []float32

// trainRanker learns from the corpus's rarer words, which are like those that it lacks.
func (s *learner) trainRanker() ranker {
	// A word that the first treebank lacks has otherWeight.
	const mostUses, enough, otherWeight, passes, rate = 10, 15_000, 0.4, 6, 0.15
	type question struct {
		candidates []candidate
		answer     int
		weight     float32
	}
	var questions []question
	words := slices.DeleteFunc(sortedWords(s.corpus.lemmas), func(w word) bool { return !s.typical[w] || s.corpus.uses[w] > mostUses })
	for i := 0; i < len(words); i += 1 + len(words)/enough {
		candidates, answer := s.candidates(words[i].fold()), s.sure[words[i].fold()]
		q := question{candidates, slices.IndexFunc(candidates, func(c candidate) bool { return c.lemma == answer }), 1}
		if s.corpus.first[words[i]] == nil {
			q.weight = otherWeight
		}
		if q.answer >= 0 {
			questions = append(questions, q)
		}
	}
	fit := learn.NewAdaGrad(rankerWeights, rate, 1)
	return fit.Fit(len(questions), passes, 1, func(i int) {
		q := questions[i]
		for j, gradient := range ranker(fit.Weights).chances(q.candidates) {
			if j == q.answer {
				gradient--
			}
			for _, f := range q.candidates[j].features {
				fit.Step(f.weight, q.weight*float32(gradient)*f.value)
			}
		}
	}, func(int) bool { return true })
}

// chances returns the probability of each candidate.
func (r ranker) chances(candidates []candidate) []float64 {
	chances, total := make([]float64, len(candidates)), 0.0
	for i, c := range candidates {
		for _, f := range c.features {
			c.prior += float64(r[f.weight] * f.value)
		}
		chances[i] = math.Exp(c.prior)
		total += chances[i]
	}
	for i := range chances {
		chances[i] /= total
	}
	return chances
}

// best returns the likeliest lemma, and its probability.
func (r ranker) best(candidates []candidate) (string, float64) {
	chances := r.chances(candidates)
	most := slices.Max(chances)
	return candidates[slices.Index(chances, most)].lemma, most
}
