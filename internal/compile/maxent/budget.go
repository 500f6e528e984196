package maxent

import (
	"math"
)

// These numbers are for the default size, and were chosen on development data. Classes of
// the nearest neighbours repay their cells better than states do.
const (
	// groupsOfKind bounds the groups of each level.
	groupsOfKind = 200

	farClasses = 64
	tagClasses = 128
	// A corpus of fewer than wordsForAllClasses words supports half of nearClasses.
	wordsForAllClasses = 100_000
	// A large tagset has fewer classes, since it needs the cells for states.
	largeNearClasses, largeFarClasses = 96, 48

	// listedWords bounds the lexicon's words from labelled and plain text.
	listedWords = 55_000

	foldClasses      = 240
	beginningClasses = 64
	guessStates      = 1000

	// Past middleTagset tags, beliefs vary so much that more states pay.
	middleTagset = 24

	// memoryRows bounds the pairs of a tag and a memory, which are the last stage's states.
	memoryRows = 600
	// A corpus of fewer than leastToHoldOut words has none to spare for learning a memory
	// or for calibration.
	leastToHoldOut = 5000

	// A text of manyWords needs fewer passes, and less care against overfitting.
	manyWords = 500_000

	// roughPasses are enough to sort words into classes, and memoryPasses to show what
	// a model without a memory gets wrong.
	roughPasses, memoryPasses = 2, 3
)

var (
	// nearClasses gives the classes of the next word and of the previous one, by offset.
	nearClasses = map[int]int{1: 448, -1: 384}
	// windowStates gives the states before each read, by the number of neighbours. A read
	// of few classes can afford more.
	windowStates = map[int][]int{3: {2000, 2400, 5000, 3000}, 4: {2000, 4500, 3000, 4500, 3500}}
)

// budget shares out states, classes and time.
type budget struct {
	// scale is 1 at the default size.
	scale       float64
	tags, words int
}

// scaleOf returns the scale of a size. The states and the classes both grow by it.
func scaleOf(size int) float64 {
	scale := math.Ldexp(1, (size-DefaultSize)>>1)
	if (size-DefaultSize)&1 != 0 {
		scale *= math.Sqrt2
	}
	return scale
}

func (b budget) large() bool { return b.tags > smallTagset }

// of scales a number of the default size.
func (b budget) of(n int) int { return max(int(float64(n)*b.scale), 4) }

func (b budget) states(n int) int {
	switch {
	case b.large():
		n *= 2
	case b.tags > middleTagset:
		n += n / 2
	}
	return min(b.of(n), maxStates-b.tags)
}

// bits returns the most bits that the memory may have.
func (b budget) bits() (n int) {
	// More bits than these find nothing that holds on new text.
	const most = 4
	for !b.large() && b.words >= leastToHoldOut && n < most && b.tags<<(n+1) <= b.of(memoryRows) {
		n++
	}
	return n
}

// passes returns how often fitting reads the text. A short one needs more passes to take
// enough steps. They cost so much with a large tagset that only a tiny one gets them, and a long one needs fewer.
func (b budget) passes() int {
	const least, most, steps, leastLarge = 12, 14, 400_000, 8
	const tinyMost, tinySteps = 200, 10_000
	tiny := min(tinySteps/max(b.words, 1), tinyMost)
	if b.large() || b.words > manyWords {
		return max(leastLarge, tiny)
	}
	return max(min(steps/max(b.words, 1), most), least, tiny)
}

// pace returns AdaGrad's rate, and the share of an example's features that a step ignores. They were
// chosen on development data in four languages, and for many words in English.
func (b budget) pace() (rate, dropout float32) {
	if b.words > manyWords {
		return 0.12, 0.25
	}
	return 0.06, 0.35
}

// sides returns the offsets of the neighbours to read, unless no memory is found.
func (b budget) sides() []int {
	if b.bits() > 0 {
		return threeSides
	}
	return fourSides
}

// classes returns the number of classes for the neighbour at an offset.
func (b budget) classes(offset int) int {
	near := nearClasses[offset]
	switch {
	case b.large() && near == 0:
		return b.of(largeFarClasses)
	case b.large():
		return b.of(largeNearClasses)
	case near == 0:
		return b.of(farClasses)
	}
	if b.words < wordsForAllClasses {
		near /= 2
	}
	return b.of(near)
}

// resolution returns that of the codebook before read i of a window with the given number of
// neighbours. The less is left to read, the less an unlikely tag matters.
func (b budget) resolution(i, neighbours int) resolution {
	r := resolution{states: b.states(windowStates[neighbours][i]), tags: 10, temperature: 30 - 2*i, spread: score(120 - 12*i)}
	if b.large() {
		r.tags = 16
	}
	return r
}

// guessResolution is resolution for the guesser, whose states must keep every tag alive.
func (b budget) guessResolution(i int) resolution {
	return resolution{states: b.states(guessStates), tags: widest, temperature: 48 - 4*i, spread: maxScore}
}
