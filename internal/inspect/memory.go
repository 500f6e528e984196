package inspect

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/fst"
)

const (
	// A fact that holds on a share always of a state's visits is stated outright, and one that
	// holds on a share mostly is stated so.
	always, mostly = 0.9, 0.6
	// minContrast is how much more often a fact must hold in a state than in its namesakes.
	minContrast = 0.4
	// maxFacts are added to a state's name.
	maxFacts = 2
)

// fact is something about the words before a state: how to say it, and how to deny it if
// that is worth saying.
type fact struct{ yes, no string }

// memories finds what the states of a machine remember between words, from what came
// before each visit.
type memories struct {
	sample   *sample
	lastTags tallies[fst.State]
	facts    map[fst.State]map[fact]int
	// sofar holds a fact for each part of speech in the sentence so far.
	sofar []fact
	// namesakes groups the states by their last tags.
	namesakes map[string][]fst.State
}

func newMemories(s *sample) *memories {
	return &memories{sample: s, lastTags: tallies[fst.State]{}, facts: map[fst.State]map[fact]int{}}
}

// visit records that a machine was in a state before a word. It takes the words in order.
func (m *memories) visit(s fst.State, p passage, at int) {
	last, word := m.sample.tag(p, at-1), p.token(at-1).text
	if m.lastTags.add(s, last); m.facts[s] == nil {
		m.facts[s] = map[fact]int{}
	}
	if word == "" {
		m.sofar = m.sofar[:0]
		return
	}
	facts := m.facts[s]
	facts[fact{yes: "namely " + quoted(wordName(m.sample.tagger.File(), word))}]++
	if earlier := m.sample.tag(p, at-2); earlier == sentenceEnd {
		facts[fact{yes: "as the first word"}]++
	} else {
		facts[fact{yes: "which follows " + tagParts(earlier)[0]}]++
	}
	if r, _ := utf8.DecodeRuneInString(word); unicode.IsUpper(r) {
		facts[fact{yes: "with a capital"}]++
	}
	for _, f := range m.sofar {
		facts[f]++
	}
	upos := tagParts(last)[0]
	if f := (fact{upos + " earlier", "no " + upos + " earlier"}); !slices.Contains(m.sofar, f) {
		m.sofar = append(m.sofar, f)
	}
}

// name says what a state remembers, such as "after DET", or "" if it had no visit. Where
// states follow the same tags, it adds what best tells this one from the others.
func (m *memories) name(s fst.State) string {
	if m.lastTags[s] == nil {
		return ""
	}
	if m.namesakes == nil {
		m.namesakes = map[string][]fst.State{}
		for state := range m.lastTags {
			m.namesakes[m.after(state)] = append(m.namesakes[m.after(state)], state)
		}
	}
	lines := []string{m.after(s)}
	return strings.Join(append(lines, m.distinctions(s, m.namesakes[lines[0]])...), "\n")
}

// after names the tags that nearly always come before a state.
func (m *memories) after(s fst.State) string {
	var tags []string
	covered := 0.0
	for _, share := range m.lastTags[s].shares() {
		if covered >= always || len(tags) == maxBeliefTags {
			break
		}
		tags, covered = append(tags, share.Tag), covered+share.Share
	}
	if len(tags) == 1 && tags[0] == sentenceEnd {
		return "sentence start"
	}
	if covered < mostly {
		return "after various tags"
	}
	shared, own := contrast(tags)
	name := strings.Join(own, " or ")
	if shared != "" {
		name = shared
	} else if len(tags) > 1 {
		name = strings.Join(slices.Compact(each(tags, func(tag string) string { return tagParts(tag)[0] })), " or ")
	}
	if covered < always {
		name += " or others"
	}
	return wrap("after "+strings.ReplaceAll(name, sentenceEnd, "nothing"), labelWidth, 4)
}

// claim says that a fact holds, or that it does not.
type claim struct {
	fact
	holds bool
}

// share returns how often a claim is true on the visits to some states.
func (m *memories) share(c claim, states ...fst.State) float64 {
	count, visits := 0, 0
	for _, s := range states {
		count, visits = count+m.facts[s][c.fact], visits+m.lastTags[s].total()
	}
	if !c.holds {
		count = visits - count
	}
	return float64(count) / float64(visits)
}

// distinctions lists claims that are true far more often in a state than in its namesakes.
// Each claim after the first is to tell it from those that are left.
func (m *memories) distinctions(s fst.State, namesakes []fst.State) (lines []string) {
	others := slices.DeleteFunc(slices.Clone(namesakes), func(other fst.State) bool { return other == s || m.lastTags[other].total() < fewVisits })
	for len(others) > 0 && len(lines) < maxFacts {
		c, ok := m.bestClaim(s, others)
		if !ok {
			break
		}
		text := c.yes
		if !c.holds {
			text = c.no
		}
		if m.share(c, s) < always {
			text = "often " + strings.NewReplacer("namely ", "", "which follows", "following").Replace(text)
		}
		if slices.Contains(lines, text) {
			break
		}
		lines = append(lines, text)
		others = slices.DeleteFunc(others, func(other fst.State) bool { return m.share(c, other) < minContrast })
	}
	return lines
}

func (m *memories) bestClaim(s fst.State, others []fst.State) (best claim, ok bool) {
	claims := map[claim]bool{}
	for f := range m.facts[s] {
		claims[claim{f, true}] = true
	}
	for _, other := range others {
		for f := range m.facts[other] {
			if f.no != "" {
				claims[claim{f, false}] = true
			}
		}
	}
	most := 0.0
	for c := range claims {
		here := m.share(c, s)
		if here < mostly {
			continue
		}
		contrast := here - m.share(c, others...)
		if score := here * contrast; contrast >= minContrast && (score > most || score == most && c.yes > best.yes) {
			best, most = c, score
		}
	}
	return best, most > 0
}
