package hunspell

import (
	"iter"
	"slices"
)

// derivation is a word with the stem and the affixes that make it, of which any may be nil.
// A stem takes two suffixes and, on its opposite side, one prefix. COMPLEXPREFIXES swaps the sides.
type derivation struct {
	word                    string
	stem                    *stem
	first, second, opposite *affix
}

func (a *affixes) has(flags []flag, keyword string) bool {
	special, ok := a.special[keyword]
	return ok && slices.Contains(flags, special)
}

// derivations yields those of the stems that stand alone as words. Each is good until the next.
func (a *affixes) derivations(stems []*stem) iter.Seq[*derivation] {
	twofold, single := a.suffixes, a.prefixes
	if a.complexPrefixes {
		twofold, single = single, twofold
	}
	// allowedBy holds the classes that each class on the opposite side may allow.
	allowedBy := map[flag][]flag{}
	for class, rules := range single {
		for _, rule := range rules {
			allowedBy[class] = union(allowedBy[class], rule.flags)
		}
	}
	// Two affixes that allow each other need no flag of the stem's.
	var mutual []flag
	for class, rules := range twofold {
		for _, rule := range rules {
			if slices.ContainsFunc(rule.flags, func(f flag) bool { return slices.Contains(allowedBy[f], class) }) {
				mutual = union(mutual, []flag{class})
			}
		}
	}
	slices.Sort(mutual)
	return func(yield func(*derivation) bool) {
		for _, s := range stems {
			x, open := derivation{stem: s}, union(union(nil, s.flags), mutual)
			for _, f := range s.flags {
				open = union(open, allowedBy[f])
			}
			var word, longer string
			// The opposite affix comes last, since its condition is on the word that the others make.
			for x.first, word = range a.attach(twofold, s.word, open) {
				for x.second, longer = range a.attach(twofold, word, x.first.allows()) {
					for x.opposite, x.word = range a.attach(single, longer, s.flags, x.first.allows(), x.second.allows()) {
						if x.word != "" && a.isWord(&x) && !yield(&x) {
							return
						}
					}
				}
			}
		}
	}
}

// union appends the flags that a set lacks.
func union(set, more []flag) []flag {
	for _, f := range more {
		if !slices.Contains(set, f) {
			set = append(set, f)
		}
	}
	return set
}

// allows returns the flags of an affix, which may be nil.
func (x *affix) allows() []flag {
	if x == nil {
		return nil
	}
	return x.flags
}

// attach yields a word as it is, and with each affix of the open classes that fits it.
func (a *affixes) attach(classes map[flag][]*affix, word string, open ...[]flag) iter.Seq2[*affix, string] {
	return func(yield func(*affix, string) bool) {
		if !yield(nil, word) {
			return
		}
		var done []flag
		for _, flags := range open {
			for _, class := range flags {
				if len(classes[class]) == 0 || slices.Contains(done, class) {
					continue
				}
				done = append(done, class)
				for _, x := range classes[class] {
					if longer, ok := x.apply(word, a.fullStrip); ok && !yield(x, longer) {
						return
					}
				}
			}
		}
	}
}

// isWord reports whether libhunspell accepts a derivation. It heeds no special flag of a
// second suffix, and of a prefix that comes with one only CIRCUMFIX.
func (a *affixes) isWord(x *derivation) bool {
	stem, first, second, opposite := x.stem.flags, x.first, x.second, x.opposite
	switch {
	case first == nil && opposite == nil:
		return a.has(stem, forbiddenWord) || !a.has(stem, needAffix) && !a.has(stem, onlyInCompound)
	case a.has(stem, onlyInCompound), second == nil && a.has(opposite.allows(), onlyInCompound):
		return false
	case first == nil:
		return !a.has(opposite.flags, needAffix)
	case opposite != nil && (!opposite.cross || second != nil && !second.cross):
		return false
	case opposite != nil && slices.Contains(second.allows(), opposite.class):
		// The second suffix has brought the prefix, so the first stands as if alone.
		opposite = nil
	}
	switch {
	case a.has(first.flags, onlyInCompound), a.has(first.flags, circumfix) != a.has(opposite.allows(), circumfix),
		second == nil && a.has(first.flags, needAffix) && (opposite == nil || a.has(opposite.flags, needAffix)),
		!slices.Contains(stem, first.class) && !slices.Contains(opposite.allows(), first.class):
		return false
	}
	return opposite == nil || first.cross && (slices.Contains(stem, opposite.class) || slices.Contains(first.flags, opposite.class))
}

// rank is the place of a derivation in the order that libhunspell tries those of one word.
type rank [8]int

func (r rank) before(other rank) bool { return slices.Compare(r[:], other[:]) < 0 }

// rank puts a bare stem first; then a prefix, with or without a suffix; a suffix; two suffixes;
// and all three. From the outermost affix inwards, the shorter comes first, and then the later.
func (x *derivation) rank() (r rank) {
	switch {
	case x.second != nil && x.opposite != nil:
		r[0] = 4
	case x.second != nil:
		r[0] = 3
	case x.opposite != nil:
		r[0] = 1
	case x.first != nil:
		r[0] = 2
	}
	for i, a := range [...]*affix{x.opposite, x.second, x.first} {
		if a != nil {
			r[1+2*i], r[2+2*i] = 1+len(a.add), -a.number
		}
	}
	r[len(r)-1] = x.stem.line
	return r
}
