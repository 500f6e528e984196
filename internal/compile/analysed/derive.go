package analysed

import (
	"cmp"
	"math/bits"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/compile/wordclass"
	"github.com/fstag/fstag/internal/format/analyser"
	"github.com/fstag/fstag/internal/fstfile/cgfile"
	"github.com/fstag/fstag/internal/run/readings"
)

// The bounds on a derived tagset were chosen on English, Czech and Turkish
// development data.
const (
	// maxDerived tags keep the methods' tables small, and more gain nothing.
	maxDerived = 150
	// minTagUnits is the least evidence for a tag of its own.
	minTagUnits = 3
	// untaggedCoverage, in percent, is where untagged text stops adding tags.
	// Re-estimation fits rare ones to chance.
	untaggedCoverage = 85
)

// tally weighs strings. Weights are whole, so that sums never depend on order.
type tally map[string]int

// commonest returns the strings, the heaviest first.
func (t tally) commonest() []string { return wordclass.Commonest(t, len(t)) }

// whole is the weight of one unit. Every count of readings up to 10 divides it.
const whole = 2520

// share returns the part of the unit's weight that reading i deserves. A wrong
// reading keeps a little, since the tagger must still tell it from the right one.
func (e example) share(i int) int {
	even := max(1, whole/len(e.Readings))
	switch e.right {
	case -1:
		return even
	case i:
		return whole
	}
	return max(1, even/2)
}

// census weighs the own tags of a corpus's readings, their labels, and the own
// tags of those with none.
type census struct {
	own, labels, unlabelled tally
	// offers is empty for tagged text.
	offers offers
}

func takeCensus(corpus *Corpus, labels *readings.Labels) (census, error) {
	c := census{tally{}, tally{}, tally{}, offers{}}
	var name []byte
	return c, corpus.examples(func(e example) {
		if e.gold == nil {
			c.offers.add(e.Unit)
		}
		for i, r := range e.Readings {
			own, share := string(r.AppendTags(name[:0])), e.share(i)
			c.own[own] += share
			if name = labels.Append(name[:0], r); len(name) > 0 {
				c.labels[string(name)] += share
			} else if own != "" {
				c.unlabelled[own] += share
			}
		}
	})
}

// derive makes a tagset from readings' own tags. Some strings of tags become
// tags, and any other joins the one that differs from it least.
func (c census) derive() (derived []cgfile.Derivation) {
	commonest := c.unlabelled.commonest()
	twins := c.offers.twins(commonest)
	weights := tally{}
	for own, weight := range c.unlabelled {
		weights[twins[own]] += weight
	}
	coverage := 100
	if len(c.offers) > 0 {
		coverage = untaggedCoverage
	}
	kept := keep(weights, coverage)
	names := []string{"", cgfile.UnknownTag}
	for _, own := range kept {
		name := cmp.Or(string(readings.AppendDotted(nil, []byte(own))), cgfile.UnknownTag)
		derived, names = append(derived, cgfile.Derivation{Tags: own, Tag: name}), append(names, name)
	}
	nearest := readings.NewTagset(&cgfile.Readings{Derived: derived}, names)
	for _, own := range commonest {
		if !slices.Contains(kept, own) {
			derived = append(derived, cgfile.Derivation{Tags: own, Tag: names[nearest.Derive([]byte(twins[own]))]})
		}
	}
	return derived
}

// keep chooses the strings that become tags: the commonest of each part of
// speech, and then the commonest others until they cover so many percent.
func keep(weights tally, coverage int) (kept []string) {
	var others []string
	total, covered, seen := 0, 0, map[string]bool{}
	for _, own := range weights.commonest() {
		if total += weights[own]; seen[firstTag(own)] {
			others = append(others, own)
			continue
		}
		seen[firstTag(own)] = true
		kept, covered = append(kept, own), covered+weights[own]
	}
	for _, own := range others {
		if len(kept) >= maxDerived || weights[own] < minTagUnits*whole || covered >= total/100*coverage {
			break
		}
		kept, covered = append(kept, own), covered+weights[own]
	}
	return kept
}

const (
	// twinPercent of their units offer twins together. It allows for a few
	// irregular words.
	twinPercent = 95
	// A single tag is usual if it is certain in one unit in usualShare.
	usualShare = 1000
)

// offers counts units by the own tags of their readings, sorted and joined by
// newlines. It is all that untagged text says about tags out of context.
type offers tally

func (o offers) add(u *analyser.Unit) {
	var list []string
	for _, r := range u.Readings {
		if own := r.AppendTags(nil); len(own) > 0 {
			list = append(list, string(own))
		}
	}
	if slices.Sort(list); len(list) > 0 {
		o[strings.Join(slices.Compact(list), "\n")]++
	}
}

func firstTag(own string) string {
	first, _ := analyser.NextTag([]byte(own))
	return string(first)
}

// twins maps own tags to themselves, or to a commoner string of the same part of
// speech where neither is offered much without the other. No context can teach
// the difference, and training would let chance decide between them.
func (o offers) twins(commonest []string) map[string]string {
	alone, together := tally{}, map[string]tally{}
	for key, n := range o {
		list := strings.Split(key, "\n")
		for _, a := range list {
			if alone[a] += n; together[a] == nil {
				together[a] = tally{}
			}
			for _, b := range list {
				if a != b && firstTag(a) == firstTag(b) {
					together[a][b] += n
				}
			}
		}
	}
	twins := map[string]string{}
	for _, a := range commonest {
		if twins[a] != "" {
			continue
		}
		twins[a] = a
		for b, n := range together[a] {
			if twins[b] == "" && 100*n >= twinPercent*max(alone[a], alone[b]) {
				twins[b] = a
			}
		}
	}
	return twins
}

// priors marks down the readings with a single tag that is seldom certain: one
// that few units have in all their readings.
func (o offers) priors() (priors []cgfile.Weight) {
	certain, offered, units := tally{}, tally{}, 0
	for key, n := range o {
		list := strings.Split(key, "\n")
		for _, tag := range analyser.SplitTags([]byte(list[0])) {
			if !slices.ContainsFunc(list, func(own string) bool { return !strings.Contains(own, "<"+string(tag)+">") }) {
				certain[string(tag)] += n
			}
		}
		for _, own := range list {
			offered[own] += n
		}
		units += n
	}
	enough := units/usualShare + 1
	for _, own := range offered.commonest() {
		least := enough
		for _, tag := range analyser.SplitTags([]byte(own)) {
			least = min(least, certain[string(tag)])
		}
		if weight := bits.Len(uint(least)) - bits.Len(uint(enough)); weight < 0 {
			priors = append(priors, cgfile.Weight{Reading: own, Weight: weight})
		}
	}
	return priors
}
