package maxent

import (
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/compile/wordclass"
)

// shortestStem is in bytes.
const shortestStem = 3

// findInflections returns the endings that most often turn one word into another, as English
// -s and -ing do, the longest first.
func findInflections(e *evidence) []string {
	const most, leastStems = 6, 50
	stems := map[string]int{}
	for fold := range e.folded {
		endings := endingsOf(fold)
		for _, ending := range endings[:min(len(endings), shortEnding)] {
			if stem := strings.TrimSuffix(fold, ending); len(stem) >= shortestStem && e.folded[stem] != nil {
				stems[ending]++
			}
		}
	}
	found := slices.DeleteFunc(wordclass.Commonest(stems, most), func(ending string) bool { return stems[ending] < leastStems })
	slices.SortStableFunc(found, func(a, b string) int { return len(b) - len(a) })
	return found
}

// inflectionOf returns the inflection that a lower-case form ends in, or "".
func (s *sample) inflectionOf(fold string) string {
	for _, ending := range s.inflections {
		if len(fold) >= shortestStem+len(ending) && strings.HasSuffix(fold, ending) {
			return ending
		}
	}
	return ""
}

// paradigm describes a word by the other forms of its stem. That "chaired" exists shows that
// "chairs" can be a verb, though no text has it as one.
func (l *featureList) paradigm(s *sample, e *evidence, fold string) {
	own := s.inflectionOf(fold)
	stem := strings.TrimSuffix(fold, own)
	for _, ending := range append([]string{""}, s.inflections...) {
		if ending == own {
			continue
		}
		if t := e.folded[stem+ending]; t != nil {
			for _, c := range t[:min(len(t), 2)] {
				l.add("paradigm", own+" "+ending, int32(c.Tag), grade(c.Value, t.Sum())/3)
			}
		} else if s.plain.profile(stem+ending) != nil {
			l.add("paradigm", own+" "+ending, 0, 0)
		}
	}
}
