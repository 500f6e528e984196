package lemma

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/privacy"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// Some forms have two lemmas under one tag, as a contraction of two auxiliaries does. Such a
// form is too rare to learn much from, but the other forms of its lemmas stand in the same
// contexts. So the uses of all of them are pooled, and a decision list is learned from the
// pool by transformation-based learning (Brill, 1995).
const (
	// A lemma is a real alternative if it has leastUses uses, and one in rarestShare.
	leastUses, rarestShare = 5, 30
	// maxContexts bounds the words that get rules, and maxPooled the uses of other forms.
	maxContexts, maxPooled = 16, 20_000
	// ownWeight is how many uses of other forms one of the word's own counts for.
	ownWeight = 4
	// A rule must suit leastSupport uses. leastRuleGain is the weight of those that it must
	// mend, less those that it spoils.
	leastSupport, leastRuleGain = 4, ownWeight
	// leastOwnGain is how many of the word's own uses the list must mend in cross-validation.
	leastOwnGain = 4
	// maxContextRules bounds the time that one look-up can take.
	maxContextRules = 120
)

// use is a token of one of an ambiguous word's lemmas.
type use struct {
	lemma string
	// own is set if the token has the ambiguous form itself.
	own bool
	// after holds the next few words.
	after []decider
}

func (u use) weight() int {
	if u.own {
		return ownWeight
	}
	return 1
}

// gain returns 1 if a change of lemma mends u, -1 if it spoils u, and else 0.
func (u use) gain(from, to string) int {
	switch {
	case from != u.lemma && to == u.lemma:
		return 1
	case from == u.lemma && to != u.lemma:
		return -1
	}
	return 0
}

// decider returns the first word after u whose tag is not skipped, as the runtime finds it.
func (u use) decider(skip []string) decider {
	for i, d := range u.after {
		if i == sections.LemmaReach || !slices.Contains(skip, d.tag) {
			return d
		}
	}
	return decider{}
}

// learnContexts returns the rules for the words whose lemmas the words after them tell apart.
func learnContexts(src corpus.Source, counts lemmaCounts, t *table) ([]Context, error) {
	words, byLemma := ambiguousWords(counts)
	if len(words) == 0 {
		return nil, nil
	}
	uses := map[word][]use{}
	err := src(func(s corpus.Sentence) error {
		for i, token := range s.Tokens {
			for _, w := range byLemma[word{token.Lemma, token.Tag}] {
				if own := wordform.Fold(token.Form) == w.form; own || len(uses[w]) < maxPooled {
					uses[w] = append(uses[w], use{token.Lemma, own, t.deciders(s.Tokens[i+1:])})
				}
			}
		}
		return nil
	})
	var contexts []Context
	for _, w := range words {
		skip, usual := learnSkip(uses[w]), t.lemma(w)
		if heldOutGain(uses[w], skip, usual) >= leastOwnGain {
			contexts = append(contexts, Context{w.form, w.tag, skip, learnRules(uses[w], skip, usual)})
		}
	}
	return contexts, err
}

// heldOutGain returns how many more of the word's own uses get their lemma by rules than
// without, when the rules are learned from the other half of the uses.
func heldOutGain(uses []use, skip []string, usual string) (gain int) {
	var halves [2][]use
	for i, u := range uses {
		halves[i%2] = append(halves[i%2], u)
	}
	for i, half := range halves {
		rules := learnRules(halves[1-i], skip, usual)
		for _, u := range half {
			d := u.decider(skip)
			if at := slices.IndexFunc(rules, func(r ContextRule) bool { return r.matches(d) }); u.own && at >= 0 {
				gain += u.gain(usual, rules[at].Lemma)
			}
		}
	}
	return gain
}

// ambiguousWords returns the lower-case words with several lemmas, those most often wrong
// first, and for each lemma under a tag the words that can have it.
func ambiguousWords(counts lemmaCounts) (words []word, byLemma map[word][]word) {
	lemmas, errors := map[word][]string{}, map[word]int{}
	for w, uses := range counts {
		if len(uses) == 1 || hasCapital(w.form) {
			continue
		}
		most := slices.Max(slices.Collect(maps.Values(uses)))
		for lemma, n := range uses {
			if n >= leastUses && n*rarestShare >= most {
				lemmas[w], errors[w] = append(lemmas[w], lemma), errors[w]+n
			}
		}
		if errors[w] -= most; len(lemmas[w]) > 1 {
			words = append(words, w)
		}
	}
	slices.SortFunc(words, func(a, b word) int {
		return cmp.Or(cmp.Compare(errors[b], errors[a]), strings.Compare(a.form, b.form), strings.Compare(a.tag, b.tag))
	})
	words, byLemma = words[:min(len(words), maxContexts)], map[word][]word{}
	for _, w := range words {
		for _, lemma := range lemmas[w] {
			byLemma[word{lemma, w.tag}] = append(byLemma[word{lemma, w.tag}], w)
		}
	}
	return words, byLemma
}

// deciders describes the first tokens of the rest of a sentence.
func (t *table) deciders(rest []corpus.Token) []decider {
	all := make([]decider, min(len(rest), sections.LemmaReach+1))
	for i := range all {
		form := wordform.Fold(rest[i].Form)
		all[i] = decider{word: word{form, rest[i].Tag}, inflected: t.lemma(word{form, rest[i].Tag}) != form}
		if i+1 < len(rest) {
			all[i].then = rest[i+1].Tag
		}
	}
	return all
}

// learnSkip returns the tags that it pays to look past. It adds one at a time, for as long as
// a rough description of the deciding word then tells the lemmas apart clearly better.
func learnSkip(uses []use) (skip []string) {
	// Each skipped tag must remove one error in clearGain, and leastGain more.
	const clearGain, leastGain = 25, 2 * ownWeight
	errorsWith := func(skip []string) (errors int) {
		weights := map[ContextRule]map[string]int{}
		for _, u := range uses {
			d := u.decider(skip)
			kind := ContextRule{Tag: d.tag, Inflected: d.inflected}
			if d.inflected {
				kind.Ending, kind.Then = lastLetters(d.form, 2), d.then
			}
			if weights[kind] == nil {
				weights[kind] = map[string]int{}
			}
			weights[kind][u.lemma] += u.weight()
			errors += u.weight()
		}
		for _, byLemma := range weights {
			// A kind of word costs an error, or rare ones would seem to explain everything.
			errors -= slices.Max(slices.Collect(maps.Values(byLemma))) - 1
		}
		return errors
	}
	tags := map[string]bool{}
	for _, u := range uses {
		tags[u.decider(nil).tag] = true
	}
	for errors := errorsWith(nil); ; {
		best, least := "", errors-errors/clearGain-leastGain
		for _, tag := range slices.Sorted(maps.Keys(tags)) {
			if n := errorsWith(append(slices.Clip(skip), tag)); n < least {
				best, least = tag, n
			}
		}
		if best == "" {
			return skip
		}
		skip, errors = append(skip, best), least
	}
}

func lastLetters(form string, n int) string {
	at := len(form)
	for ; n > 0 && at > 0; n-- {
		_, size := utf8.DecodeLastRuneInString(form[:at])
		at -= size
	}
	return form[at:]
}

// patterns lists the tests that a deciding word passes, the most general first.
func (d decider) patterns() []ContextRule {
	if d.tag == "" {
		return nil
	}
	all := []ContextRule{{Tag: d.tag}, {Tag: d.tag, Ending: lastLetters(d.form, 3), Inflected: d.inflected}, {Tag: d.tag, Ending: d.form}}
	if d.inflected {
		all = append(all, ContextRule{Tag: d.tag, Inflected: true}, ContextRule{Tag: d.tag, Inflected: true, Then: d.then},
			ContextRule{Tag: d.tag, Ending: lastLetters(d.form, 1), Inflected: true, Then: d.then})
	}
	return all
}

// learnRules returns a decision list that improves on always giving the usual lemma.
func learnRules(uses []use, skip []string, usual string) []ContextRule {
	deciders, given := make([]decider, len(uses)), slices.Repeat([]string{usual}, len(uses))
	var candidates []ContextRule
	support, byTag := map[ContextRule]int{}, map[string][]int{}
	for i, u := range uses {
		deciders[i] = u.decider(skip)
		byTag[deciders[i].tag] = append(byTag[deciders[i].tag], i)
		for _, r := range deciders[i].patterns() {
			r.Lemma = u.lemma
			if support[r]++; support[r] == leastSupport && !privacy.Private(r.Ending) {
				candidates = append(candidates, r)
			}
		}
	}
	matches := make([][]int, len(candidates))
	for c, r := range candidates {
		for _, i := range byTag[r.Tag] {
			if r.matches(deciders[i]) {
				matches[c] = append(matches[c], i)
			}
		}
	}
	var rules []ContextRule
	for len(rules) < maxContextRules {
		best, most := -1, leastRuleGain-1
		for c, r := range candidates {
			gain, own := 0, 0
			for _, i := range matches[c] {
				change := uses[i].gain(given[i], r.Lemma)
				if gain += uses[i].weight() * change; uses[i].own {
					own += change
				}
			}
			// Other forms cannot outvote the word's own.
			if gain > most && own >= 0 {
				best, most = c, gain
			}
		}
		if best < 0 {
			break
		}
		for _, i := range matches[best] {
			given[i] = candidates[best].Lemma
		}
		// A later rule corrects the earlier ones, so it is tried first.
		rules = slices.Insert(rules, 0, candidates[best])
	}
	return rules
}
