package learn

import "math/rand/v2"

// damping keeps the first steps of a rare feature small.
const damping = 0.1

// AdaGrad fits weights by stochastic gradient descent, with shorter steps for a weight the
// more it has moved.
type AdaGrad struct {
	// Weights are those reached so far.
	Weights []float32
	// Random orders the examples. A learner may draw on it too.
	Random *rand.Rand
	rate   float32
	// squares sums the squared gradients of each weight.
	squares []float32
}

// NewAdaGrad starts with the given number of weights, all 0.
func NewAdaGrad(weights int, rate float32, seed uint64) *AdaGrad {
	return &AdaGrad{make([]float32, weights), rand.New(rand.NewPCG(seed, 1)), rate, make([]float32, weights)}
}

// Step moves one weight against its gradient.
func (a *AdaGrad) Step(weight int32, gradient float32) {
	a.squares[weight] += gradient * gradient
	a.Weights[weight] -= a.rate * gradient / Sqrt(a.squares[weight]+damping)
}

// Fit has learn take the examples in a random order, once a pass, and returns the mean weights
// of the later passes, times scale. After each pass, it goes on only if more returns true.
func (a *AdaGrad) Fit(examples, passes int, scale float32, learn func(example int), more func(passes int) bool) []float32 {
	mean := make([]float32, len(a.Weights))
	// Among very many examples, neighbours are taken together, since they share the cache.
	const mostRuns, longestRun = 100_000, 24
	run := min(1+examples/mostRuns, longestRun)
	for pass := range passes {
		for _, first := range a.Random.Perm((examples + run - 1) / run) {
			for i := first * run; i < min((first+1)*run, examples); i++ {
				learn(i)
			}
		}
		if pass >= passes/2 {
			AddScaled(mean, a.Weights, scale/float32(passes-passes/2))
		}
		if !more(pass + 1) {
			break
		}
	}
	return mean
}
