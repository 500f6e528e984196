package maxent

import (
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/fstag/fstag/internal/fstfile"
)

// round turns the fitted weights into a model with a finite number of states.
func (t *trainer) round() *Model {
	t.model = &Model{tags: t.tags, outputs: t.outputs, groups: t.groups.names, family: t.groups.family}
	prior := t.priors()
	for side, c := range t.contexts {
		t.model.window[side] = t.contextRead(c, prior)
	}
	unknown := slices.DeleteFunc(slices.Clone(t.views[1:]), func(v *view) bool { return len(v.known) > 0 })
	// Each needs only the window's usual votes, and writes its own fields.
	var guesser sync.WaitGroup
	guesser.Go(func() { t.makeGuesser(unknown) })
	t.makeWindow()
	guesser.Wait()
	t.makeGuessedContexts(unknown)
	t.makeLexicon()
	for _, reads := range [][]read{t.model.guess[:], t.model.window[:]} {
		for i := range reads {
			t.prune(&reads[i])
		}
	}
	return t.model
}

// centreVisit returns the state of a word before it has read any context.
func (t *trainer) centreVisit(v *view) visit {
	return visit{t.forecast(v.group, v.centre, v.allowed, nil), float32(v.uses), v.allowed != nil}
}

// forecast returns the state that some centre features lead to, with the usual
// votes of the window, and of any other reads still to come.
func (t *trainer) forecast(g group, features []feature, allowed []fstfile.Tag, toCome []read) state {
	scores := t.fitted.sum(features...)
	for _, reads := range [][]read{toCome, t.model.window[:]} {
		for i := range reads {
			for out, vote := range reads[i].usual[g] {
				scores[out] += float32(vote) / scoreUnit
			}
		}
	}
	return state{g, newBelief(t.outputs.toTags(scores), allowed, widest)}
}

// widest is the most tags that a belief holds before it is first rounded.
const widest = 48

// walker is a word on its way through the window, in the context of some place.
type walker struct {
	state  fstfile.Symbol
	place  int32
	weight float32
}

// makeWindow follows the text through the window, and chooses the states before
// each read from those that the text gets into.
func (t *trainer) makeWindow() {
	m := t.model
	book, walkers := t.enter()
	for side := range t.contexts {
		t.progress("rounding", side+1, len(t.contexts))
		m.window[side].states = book
		if side != tagSide {
			book = t.advance(side, walkers)
		}
	}
	for _, v := range t.tagViews {
		m.tagClass = append(m.tagClass, v.class[tagSide])
	}
}

// enter makes the codebook of centres, and a walker for each word, real or made up.
func (t *trainer) enter() (*codebook, []walker) {
	views := t.views[1:]
	visits := make([]visit, len(views))
	for i, v := range views {
		visits[i] = t.centreVisit(v)
	}
	madeUp, walkers := t.makeUp()
	book := quantize(t.tags.Len(), t.budget.grain(0), append(visits, madeUp...))
	for i, v := range madeUp {
		walkers[i].state = book.nearest(v.state, v.narrow)
	}
	for i, v := range views {
		v.state = book.nearest(visits[i].state, visits[i].narrow)
	}
	for _, place := range t.places {
		walkers = append(walkers, walker{t.text[place].state, place, 1})
	}
	return book, walkers
}

// makeUp returns rare words that the text might have had, and puts them in other
// places of their groups. States chosen for the text alone would serve new text badly.
func (t *trainer) makeUp() (visits []visit, walkers []walker) {
	const rareCount, most, mostEach = 3, 40_000, 10
	byGroup := make([][]int32, len(t.groups.names))
	var rare []int32
	for _, place := range t.places {
		v := t.text[place]
		byGroup[v.group] = append(byGroup[v.group], place)
		if v.known.total() <= rareCount {
			rare = append(rare, place)
		}
	}
	random := rand.New(rand.NewPCG(1, 2))
	pick := func(places []int32) int32 { return places[random.IntN(len(places))] }
	n := min(most, mostEach*len(rare))
	var features []feature
	for range n {
		v := t.text[pick(rare)]
		features = append(features[:0], v.centre...)
		if len(v.known) == 0 {
			// To the guesser, any beginning can go with any ending.
			other := t.text[pick(byGroup[v.group])]
			features = append(features[:v.foldEnd], other.centre[other.foldEnd:]...)
		}
		// Together they weigh as much as the real ones.
		weight := float32(len(rare)) / float32(n)
		visits = append(visits, visit{t.forecast(v.group, features, v.allowed, nil), weight, v.allowed != nil})
		walkers = append(walkers, walker{place: pick(byGroup[v.group]), weight: weight})
	}
	return visits, walkers
}

// advance takes the walkers through one read, and returns the codebook made for
// the results.
func (t *trainer) advance(side int, walkers []walker) *codebook {
	type step struct{ from, class fstfile.Symbol }
	numbers, taken := map[step]int{}, make([]int, len(walkers))
	var visits []visit
	for i, w := range walkers {
		s := step{w.state, t.beside(w.place, side).class[side]}
		n, seen := numbers[s]
		if !seen {
			n, numbers[s] = len(visits), len(visits)
			visits = append(visits, visit{state: t.model.weigh(nil, &t.model.window[side], s.from, s.class), narrow: true})
		}
		visits[n].weight += w.weight
		taken[i] = n
	}
	book := quantize(t.tags.Len(), t.budget.grain(side+1), visits)
	to := make([]fstfile.Symbol, len(visits))
	for n, v := range visits {
		to[n] = book.nearest(v.state, v.narrow)
	}
	for i, n := range taken {
		walkers[i].state = to[n]
	}
	return book
}
