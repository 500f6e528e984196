package analysed

import (
	"iter"
	"math/bits"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/format/analyser"
	"github.com/fstag/fstag/internal/fstfile/cgfile"
)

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
		for tag := range singleTags(list[0]) {
			if !slices.ContainsFunc(list, func(own string) bool { return !strings.Contains(own, "<"+tag+">") }) {
				certain[tag] += n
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
		for tag := range singleTags(own) {
			least = min(least, certain[tag])
		}
		if weight := bits.Len(uint(least)) - bits.Len(uint(enough)); weight < 0 {
			priors = append(priors, cgfile.Weight{Reading: own, Weight: weight})
		}
	}
	return priors
}

// singleTags yields each tag of own.
func singleTags(own string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for rest := []byte(own); len(rest) > 0; {
			var tag []byte
			if tag, rest = analyser.NextTag(rest); !yield(string(tag)) {
				return
			}
		}
	}
}
