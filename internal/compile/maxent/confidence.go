package maxent

import (
	"slices"

	"github.com/fstag/fstag/internal/compile/calibrate"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
)

// The confidence of a tag depends on the tag and on its level: how far it leads or trails the
// best other tag, in the belief that the word's neighbours lead to. The last read is left out,
// since repeating it would take a table as large as the last stage's.
type level uint8

// levelStarts gives the least lead, as a score, of each level from 2 on. Level 0 is for a
// tag that the belief lacks, and the last level for one that it holds alone.
var levelStarts = [...]score{-32, -16, -6, 2, 10, 18, 26, 36, 48, 60, 74, 90, maxScore + 1}

const levels = len(levelStarts) + 2

func (b belief) level(tag fstfile.Tag) level {
	at := slices.IndexFunc(b, func(o tagScore) bool { return o.tag == tag })
	switch {
	case at < 0:
		return 0
	case len(b) == 1:
		return level(levels - 1)
	}
	lead := b[at].score
	if at == 0 {
		lead = -b[1].score
	}
	passed, _ := slices.BinarySearch(levelStarts[:], lead+1)
	return level(1 + passed)
}

// levelOf returns the level of a tag in a state of the last read, and the tag whose counts serve
// it. With a large tagset, a cell for each state and tag would outweigh the whole model. All tags
// then share their counts, and a tag only matches the best or not, by the remainder of its number.
func (m *Model) levelOf(state fstfile.Symbol, tag fstfile.Tag) (fstfile.Tag, level) {
	b := m.lastRead().states.states[state].belief
	switch {
	case m.tags.Len() <= smallTagset:
		return tag, b.level(tag)
	case tag%smallTagset == b[0].tag%smallTagset:
		return 1, b.level(b[0].tag)
	}
	return 1, 0
}

// nominal returns the confidence of a level where held-out text says nothing of it: the
// logistic function of its lead, damped because a model is too sure of itself.
func (l level) nominal() float64 {
	const absent, damping = 0.01, 0.8
	if l == 0 {
		return absent
	}
	lead := levelStarts[min(int(l)-1, len(levelStarts)-2)]
	odds := float64(decay(damping * float32(max(lead, -lead)) / scoreUnit))
	if lead < 0 {
		return odds / (1 + odds)
	}
	return 1 / (1 + odds)
}

// heldOutOf reports whether a run of the final fit leaves out the word at a place.
func (t *trainer) heldOutOf(run int, place int32) bool {
	return t.budget.words >= leastToHoldOut && int(t.text[place].block) == (2*run+1)*blocks/(2*runs)
}

// A teacher has often learned from the corpus, and its labels then give away part of what is held
// out. So with labelled text, each error that is seen counts for taughtErrors, and each right tag
// hides a share of one. Both were chosen on English development data.
const taughtErrors, taughtHidden = 1.1, 0.003

// calibrate counts how often each tag is right at each level. For that, the weights of each
// run are put in the model's place, and tag the text that the run has left out.
func (t *trainer) calibrate() {
	nominal := make([]float64, levels)
	for l := range nominal {
		nominal[l] = level(l).nominal()
	}
	counts := calibrate.NewCounts(t.tags.Len(), nominal)
	errorWeight, hidden := 1.0, 0.0
	if slices.ContainsFunc(t.text, func(w token) bool { return w.labelled }) {
		errorWeight, hidden = taughtErrors, taughtHidden
	}
	for run, weights := range t.runs {
		m := *t.model
		m.window = slices.Clone(m.window)
		t.setVotes(&m, weights)
		for start := 0; start < len(t.text); start++ {
			if t.text[start].tag == fstfile.Boundary {
				continue
			}
			sentence := t.text[start:]
			sentence = sentence[:slices.IndexFunc(sentence, func(w token) bool { return w.tag == fstfile.Boundary })]
			if t.heldOutOf(run, int32(start)) && !sentence[0].copied {
				for i, d := range t.decodeHeldOut(&m, weights, sentence) {
					row, level := m.levelOf(d.state, d.tag)
					if d.tag == sentence[i].tag {
						counts.Add(row, int(level), true, 1-hidden)
						counts.Add(row, int(level), false, hidden)
					} else {
						counts.Add(row, int(level), false, errorWeight)
					}
				}
			}
			start += len(sentence)
		}
	}
	t.model.calibration = counts.Confidences()
}

func (t *trainer) decodeHeldOut(m *Model, weights *regression, sentence []token) []decision {
	words, kinds := make([]word, len(sentence)), make([]kind, len(sentence))
	for i, w := range sentence {
		s := t.centreState(weights, w.wordType)
		words[i] = word{m.centres().nearest(s.state, s.narrow), [maxSides]fstfile.Symbol(w.class[:maxSides])}
		kinds[i] = kind{w.fold, caseOf(w.shape)}
	}
	return m.decode(words, kinds)
}

// confidenceStage reads a word's state after its neighbours, and then its tag.
func (p *planner) confidenceStage() model.Stage {
	return model.Pair("confidence", p.windowTape(), p.windowTape()+1, sections.Certain+1, func(state, tag fstfile.Symbol) fstfile.Symbol {
		if tag == fstfile.Boundary {
			return fstfile.Boundary
		}
		row, level := p.levelOf(state, fstfile.Tag(tag))
		return p.calibration[row][level]
	})
}
