package maxent

import "github.com/fstag/fstag/internal/format/spans"

// outsideHandicap halves the odds of the label O. Spans are judged by F1, to which a right O adds
// nothing, so a label pays even where it is somewhat less likely than O.
const outsideHandicap = scoreUnit * 7 / 10

// handicapOutside lowers the last read's votes for O, if the tags are labels of spans.
func (m *Model) handicapOutside() {
	outside, ok := m.tags.Find(spans.Outside)
	if !ok || !spans.IsTagset(m.tags.Names()) {
		return
	}
	byClass := m.lastRead().votes[0]
	for class, votes := range byClass {
		byClass[class] = make([]int16, m.outputs.count)
		copy(byClass[class], votes)
		byClass[class][outside] -= outsideHandicap
	}
}
