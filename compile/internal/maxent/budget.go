package maxent

import "math"

// The shares of the default size. They were chosen on development data, where moving
// cells from any table to another gains nothing.
const (
	// groupsOfKind bounds the groups of single words, of pairs of tags, and of one tag.
	groupsOfKind = 200

	farClasses = 48
	tagClasses = 128
	// largeNearClasses replaces nearClasses for a large tagset, which needs the cells
	// for states.
	largeNearClasses = 96

	foldClasses      = 160
	beginningClasses = 64
	guessStates      = 800

	// Past doubledTags tags, beliefs vary so much that twice the states pay.
	doubledTags = 24

	// roughPasses are enough to sort words into classes.
	roughPasses = 2
)

var (
	// nearClasses gives the classes of the next word and of the last, by offset.
	nearClasses = map[int]int{1: 192, -1: 160}
	// windowStates gives the states before each read. A narrow read can afford more.
	windowStates = [tagSide + 1]int{2000, 4500, 3000, 4500, 3500}
)

// budget shares out states, classes and time.
type budget struct {
	// scale is 1 at the default size.
	scale       float64
	tags, words int
}

func newBudget(size int, s *sample) budget {
	scale := math.Ldexp(1, (size-DefaultSize)>>1)
	if (size-DefaultSize)&1 != 0 {
		scale *= math.Sqrt2
	}
	return budget{scale, s.tags.Len(), len(s.places)}
}

func (b budget) large() bool { return b.tags > smallTagset }

// of scales a number of the default size.
func (b budget) of(n int) int { return max(int(float64(n)*b.scale), 4) }

func (b budget) states(n int) int {
	if b.tags > doubledTags {
		n *= 2
	}
	return min(b.of(n), maxStates-b.tags)
}

// passes returns how often fitting reads the text. A short one needs more passes to
// take enough steps, but with a large tagset they would cost too much.
func (b budget) passes() int {
	const least, most, steps = 8, 14, 400_000
	if b.large() {
		return least
	}
	return min(max(steps/max(b.words, 1), least), most)
}

// classes returns the number of classes for one side.
func (b budget) classes(side int) int {
	switch {
	case side == tagSide:
		return max(b.of(tagClasses), smallTagset+1)
	case nearClasses[sides[side]] == 0:
		return b.of(farClasses)
	case b.large():
		return b.of(largeNearClasses)
	}
	return b.of(nearClasses[sides[side]])
}

// grain returns the grain of the states that come before read i of the window. The
// less is left to read, the less an unlikely tag matters.
func (b budget) grain(i int) grain {
	g := grain{states: b.states(windowStates[i]), tags: 10, softness: 30 - 2*i, spread: score(8*scoreUnit - 12*i)}
	if b.large() {
		g.tags = 16
	}
	return g
}

// guessGrain is grain for the guesser, whose states must keep every tag alive.
func (b budget) guessGrain(i int) grain {
	return grain{states: b.states(guessStates), tags: widest, softness: 48 - 4*i, spread: maxScore}
}
