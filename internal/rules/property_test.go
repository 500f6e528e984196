package rules_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/rules"
	"github.com/fstag/fstag/internal/run/rulecheck"
	"github.com/fstag/fstag/internal/test/testenv"
	"github.com/fstag/fstag/internal/test/testmodel"
	"github.com/fstag/fstag/runtime/core"
)

// trial is a random grammar.
type trial struct {
	generator
	rules  []rule
	source string
}

func newTrial(seed int, streams bool) trial {
	tr := trial{generator: generator{rand.New(rand.NewPCG(uint64(seed), 4)), streams}}
	for i := range 1 + tr.IntN(6) {
		tr.rules = append(tr.rules, tr.rule())
		tr.source += fmt.Sprintf("%d: %s\n", i, tr.rules[i].text)
	}
	return tr
}

func (tr trial) compile(t *testing.T, budget int) *rules.Grammar {
	t.Helper()
	options := rules.Options{Tags: randomTags, Budget: budget}
	if tr.streams {
		options.Features = randomFeatures
	}
	return compile(t, tr.source, options)
}

func (tr trial) words(m *rulecheck.Matcher, sentence []word) (words []rulecheck.Word) {
	for _, w := range sentence {
		var tags []fstfile.Tag
		var readings []rulecheck.Reading
		for _, r := range w.readings {
			tags = append(tags, fstfile.Tag(r.tag))
			readings = append(readings, rulecheck.Reading{
				Tag: fstfile.Tag(r.tag), Lemma: []byte(r.lemma), Features: slices.Collect(func(yield func([]byte) bool) {
					for _, name := range r.features {
						yield([]byte(name))
					}
				})})
		}
		if tr.streams {
			words = append(words, m.Unit([]byte(w.form), readings))
		} else {
			words = append(words, m.Word([]byte(w.form), tags))
		}
	}
	return words
}

func (tr trial) propose(sentence []word) (choice []int) {
	for _, w := range sentence {
		choice = append(choice, tr.IntN(len(w.readings)))
	}
	return choice
}

// verdict is what enumerating a sentence's paths finds.
type verdict struct {
	nearest, broken []int
	// onAccepted has a place for each reading of each word.
	onAccepted []bool
}

func enumerate(all []rule, sentence []word, proposed []int) (v verdict) {
	var best []int
	start := marked(sentence, proposed)
	for _, w := range sentence {
		v.onAccepted = append(v.onAccepted, make([]bool, len(w.readings))...)
	}
	for _, path := range allPaths(sentence) {
		broken := brokenBy(all, sentence, path)
		order, first := []int{len(broken), 0, 0, 0}, 0
		for i, k := range path {
			if k == proposed[i] {
				order = append(order, -1)
			} else {
				order[1], order[3] = order[1]+1, order[3]+k
				if !slices.ContainsFunc(all, func(r rule) bool { return r.asks != nil && r.asks(start, i+1, sentence[i].readings[k]) }) {
					order[2]++
				}
				order = append(order, k)
			}
			v.onAccepted[first+k] = v.onAccepted[first+k] || broken == nil
			first += len(sentence[i].readings)
		}
		if best == nil || slices.Compare(order, best) < 0 {
			best, v.nearest, v.broken = order, path, broken
		}
	}
	return v
}

func TestAgainstBruteForce(t *testing.T) {
	testenv.Slow(t)
	var single, several int
	var outcomes rulecheck.Counts
	for seed := range 400 {
		tr := newTrial(seed, seed%3 == 0)
		var matchers []*rulecheck.Matcher
		for _, budget := range []int{0, 8, 1} {
			part := tr.compile(t, budget).Part
			if matchers = append(matchers, rulecheck.New(part)); len(part.Groups) > 1 {
				several++
			} else {
				single++
			}
		}
		for range 8 {
			sentence := tr.sentence(1 + tr.IntN(6))
			proposed := tr.propose(sentence)
			want := enumerate(tr.rules, sentence, proposed)
			for _, m := range matchers {
				counts, err := want.check(m, tr.words(m, sentence), proposed)
				if err != nil {
					t.Fatalf("seed %d: %v\n%s%v, proposed %v", seed, err, tr.source, sentence, proposed)
				}
				outcomes.Add(counts)
			}
		}
	}
	if min(single, several) < 300 || min(outcomes.Repaired, outcomes.Broken) < 1000 {
		t.Errorf("the cases are lopsided: %d single automata, %d in step, %+v", single, several, outcomes)
	}
}

func (v verdict) check(m *rulecheck.Matcher, words []rulecheck.Word, proposed []int) (rulecheck.Counts, error) {
	var want rulecheck.Counts
	if v.broken != nil {
		want.Broken = 1
	} else if !slices.Equal(v.nearest, proposed) {
		want.Repaired = 1
	}
	choice := slices.Clone(proposed)
	if counts := m.Choose(words, choice); !slices.Equal(choice, v.nearest) || counts != want {
		return want, fmt.Errorf("chose %v (%+v), want %v (%+v)", choice, counts, v.nearest, want)
	}
	keep := m.Surviving(nil, words, choice)
	if v.broken == nil && !slices.Equal(keep, v.onAccepted) {
		return want, fmt.Errorf("%v survive, want %v", keep, v.onAccepted)
	}
	e := m.Explain(words, proposed)
	if !slices.Equal(e.Choice, v.nearest) || !slices.Equal(e.Broken, v.broken) {
		return want, fmt.Errorf("explained as %+v, want broken %v", e, v.broken)
	}
	for k, blamed := range slices.Concat(e.Removed...) {
		if keep[k] != (len(blamed) == 0) {
			return want, fmt.Errorf("reading %d survives: %v, and is removed by %v", k, keep[k], blamed)
		}
	}
	for i, blamed := range e.Overruled {
		if (choice[i] == proposed[i]) != (len(blamed) == 0) {
			return want, fmt.Errorf("word %d is overruled by %v", i, blamed)
		}
	}
	return want, nil
}

// Choose, which brute force vouches for, is the plain twin of Enforce. Long
// sentences have several faults, near and far, for the local repair to get wrong.
func TestEnforceAgreesWithChoose(t *testing.T) {
	for seed := range testenv.Trials(500) {
		tr := newTrial(seed, false)
		m := rulecheck.New(tr.compile(t, []int{0, 1}[seed%2]).Part)
		var block []rulecheck.Word
		var got, want []fstfile.Tag
		var counts rulecheck.Counts
		for range 100 {
			sentence := tr.sentence(tr.IntN(25))
			words, choice := tr.words(m, sentence), tr.propose(sentence)
			got = appendTags(got, sentence, choice)
			counts.Add(m.Choose(words, choice))
			want, block = appendTags(want, sentence, choice), append(append(block, words...), rulecheck.Boundary)
		}
		if enforced := m.Enforce(block, got); enforced != counts || !slices.Equal(got, want) {
			t.Fatalf("seed %d: %+v, want %+v\n%s%v\n%v", seed, enforced, counts, tr.source, got, want)
		}
	}
}

func appendTags(tags []fstfile.Tag, sentence []word, choice []int) []fstfile.Tag {
	for i, w := range sentence {
		tags = append(tags, fstfile.Tag(w.readings[choice[i]].tag))
	}
	return append(tags, fstfile.Boundary)
}

// No sentence may contradict a warning, or hold a run of tags said to be forbidden.
func TestClaimsAboutAllSentencesHold(t *testing.T) {
	testenv.Slow(t)
	claim := regexp.MustCompile(`rule (\d) (?:can never fire|follows from rule (\d))|accepts nothing`)
	warned, forbidden := 0, 0
	for seed := range 300 {
		tr := newTrial(seed, seed%3 == 0)
		g := tr.compile(t, 0)
		warned += len(g.Warnings)
		for range 100 {
			sentence := tr.sentence(1 + tr.IntN(4))
			choice := tr.propose(sentence)
			broken := brokenBy(tr.rules, sentence, choice)
			breaks := func(digit string) bool { return digit != "" && slices.Contains(broken, int(digit[0]-'0')) }
			for _, w := range g.Warnings {
				if m := claim.FindStringSubmatch(w.Message); m[1] == "" && broken == nil || breaks(m[1]) && !breaks(m[2]) {
					t.Fatalf("seed %d: %v\n%s%v %v breaks %v", seed, w, tr.source, sentence, choice, broken)
				}
			}
			names := []string{""}
			for _, tag := range appendTags(nil, sentence, choice) {
				names = append(names, randomTags[tag])
			}
			if run := names[tr.IntN(2) : len(names)-tr.IntN(2)]; !tr.streams && g.Forbidden(run...) {
				if forbidden++; broken == nil {
					t.Fatalf("seed %d: %s is forbidden, but %v %v is accepted\n%s", seed, strings.Join(run, " "), sentence, choice, tr.source)
				}
			}
		}
	}
	if warned < 50 || forbidden < 500 {
		t.Errorf("only %d warnings and %d forbidden runs were tried", warned, forbidden)
	}
}

func TestTheCoreAgainstBruteForce(t *testing.T) {
	testenv.Slow(t)
	changed, broken := 0, 0
	for seed := range 300 {
		tr := newTrial(seed, false)
		// The lexicon's first word gives the tags their order.
		lexicon, readings := map[string]string{" ": strings.Join(randomTags[1:], " ")}, map[string][]reading{}
		for _, w := range tr.sentence(30) {
			lexicon[w.form], readings[w.form] = "", w.readings
			for _, r := range w.readings {
				lexicon[w.form] += " " + randomTags[r.tag]
			}
		}
		file := testmodel.Listed(t, lexicon)
		file.Rules = compile(t, tr.source, rules.Options{Tags: file.Tags, Budget: seed % 2 * 8}).Part
		data, err := sections.Encode(file)
		if err != nil {
			t.Fatal(err)
		}
		tagger, err := core.Load(data)
		if err != nil {
			t.Fatal(err)
		}
		for range 8 {
			var sentence []word
			var forms, want []string
			for _, w := range tr.sentence(1 + tr.IntN(6)) {
				if readings[w.form] != nil {
					sentence, forms = append(sentence, word{w.form, readings[w.form]}), append(forms, w.form)
				}
			}
			v := enumerate(tr.rules, sentence, make([]int, len(sentence)))
			for i, k := range v.nearest {
				want, changed = append(want, randomTags[sentence[i].readings[k].tag]), changed+min(k, 1)
			}
			broken += len(v.broken)
			if got := tagger.Tag(forms); !slices.Equal(got, want) {
				t.Fatalf("seed %d: got %v, want %v\n%s%v", seed, got, want, tr.source, sentence)
			}
		}
	}
	if min(changed, broken) < 300 {
		t.Errorf("the cases are lopsided: %d words changed, and %d rules broken", changed, broken)
	}
}
