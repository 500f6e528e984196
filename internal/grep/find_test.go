package grep

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/rules"
	"github.com/fstag/fstag/internal/test/testenv"
	"github.com/fstag/fstag/runtime"
	"github.com/fstag/fstag/runtime/english"
)

func compile(tb testing.TB, text string) (*Query, error) {
	tb.Helper()
	tagger, err := english.Tagger()
	if err != nil {
		tb.Fatal(err)
	}
	return Compile(rules.Source{Name: "query", Text: text}, tagger, false)
}

type sample = runtime.WordDetail

// wordTest is the test of a word, in CQL and in Go.
type wordTest struct {
	text   string
	passes func(sample) bool
}

var comparisons = []wordTest{
	{`word="a"`, func(w sample) bool { return w.Text == "a" }},
	{`word = 'a' %c`, func(w sample) bool { return w.Text == "a" || w.Text == "A" }},
	{`word!="a.+|b"`, func(w sample) bool { return w.Text != "ab" && w.Text != "b" }},
	{`lemma="b"`, func(w sample) bool { return w.Lemma == "b" }},
	{`upos="NOUN"`, func(w sample) bool { return w.Tag == "NOUN" }},
	{`pos="[NV].*"`, func(w sample) bool { return w.Tag != "ADJ" }},
	{`Case="Dat"`, func(w sample) bool { return strings.Contains(w.Feats, "Dat") }},
	{`Number!="Plur"`, func(w sample) bool { return !strings.Contains(w.Feats, "Plur") }},
}

func drawTest(t *rapid.T, depth int) wordTest {
	kind := rapid.IntRange(0, 5).Draw(t, "test")
	if depth == 0 || kind < 3 {
		return rapid.SampledFrom(comparisons).Draw(t, "comparison")
	}
	a, b := drawTest(t, depth-1), drawTest(t, depth-1)
	switch kind {
	case 3:
		return wordTest{"!(" + a.text + ")", func(w sample) bool { return !a.passes(w) }}
	case 4:
		return wordTest{a.text + " & " + b.text, func(w sample) bool { return a.passes(w) && b.passes(w) }}
	}
	return wordTest{"(" + a.text + " | " + b.text + ")", func(w sample) bool { return a.passes(w) || b.passes(w) }}
}

// place is how far one way of matching has come. The ends of a sentence can each be passed once.
type place struct {
	at, target     int
	started, ended bool
}

// bruteQuery is a query in CQL, with a function that lists every way to match it from a place.
type bruteQuery struct {
	text string
	from func([]sample, place) []place
}

func (q bruteQuery) fromAll(s []sample, places []place) (reached []place) {
	for _, p := range places {
		for _, next := range q.from(s, p) {
			if !slices.Contains(reached, next) {
				reached = append(reached, next)
			}
		}
	}
	return reached
}

func drawQuery(t *rapid.T, depth int) bruteQuery {
	only := func(ok bool, p place) []place { return []place{p}[:map[bool]int{true: 1}[ok]] }
	kind := rapid.IntRange(0, 11).Draw(t, "query")
	switch {
	case kind == 10:
		return bruteQuery{"<s>", func(_ []sample, p place) []place { return only(p.at == 0 && !p.started, place{0, -1, true, false}) }}
	case kind == 11:
		return bruteQuery{"</s>", func(s []sample, p place) []place {
			return only(p.at == len(s) && !p.ended, place{p.at, p.target, p.started, true})
		}}
	case depth == 0 || kind > 6:
		test := wordTest{"", func(sample) bool { return true }}
		if kind%3 != 0 {
			test = drawTest(t, 2)
		}
		mark := rapid.SampledFrom([]string{"", "", "@"}).Draw(t, "mark")
		return bruteQuery{mark + "[" + test.text + "]", func(s []sample, p place) []place {
			if mark != "" {
				p.target = p.at
			}
			p.at++
			return only(p.at <= len(s) && test.passes(s[p.at-1]), p)
		}}
	}
	a, b := drawQuery(t, depth-1), drawQuery(t, depth-1)
	switch kind {
	case 0, 1, 2:
		return bruteQuery{a.text + " " + b.text, func(s []sample, p place) []place { return b.fromAll(s, a.from(s, p)) }}
	case 3, 4:
		return bruteQuery{"(" + a.text + " | " + b.text + ")", func(s []sample, p place) []place { return append(a.from(s, p), b.from(s, p)...) }}
	}
	const many = 14
	type count struct {
		text        string
		least, most int
	}
	c := rapid.SampledFrom([]count{{"?", 0, 1}, {"*", 0, many}, {"+", 1, many}, {"{2}", 2, 2}, {"{1,3}", 1, 3}, {"{,2}", 0, 2}, {"{2,}", 2, many}}).Draw(t, "count")
	return bruteQuery{"(" + a.text + ")" + c.text, func(s []sample, p place) (all []place) {
		for n, places := 0, []place{p}; n <= c.most; n, places = n+1, a.fromAll(s, places) {
			if n >= c.least {
				all = append(all, places...)
			}
		}
		return all
	}}
}

func (q bruteQuery) find(s []sample) (matches []Match) {
	for i := 0; i < len(s); i++ {
		best := Match{i, i, -1}
		for _, p := range q.from(s, place{at: i, target: -1}) {
			if p.at > best.End || p.at == best.End && p.target > best.Target {
				best.End, best.Target = p.at, p.target
			}
		}
		if best.End > i {
			matches, i = append(matches, best), best.End-1
		}
	}
	return matches
}

func TestMatchesAreThoseOfBruteForce(t *testing.T) {
	words := rapid.Custom(func(t *rapid.T) sample {
		pick := func(values ...string) string { return rapid.SampledFrom(values).Draw(t, "value") }
		return sample{Text: pick("a", "A", "ab", "b"), Detail: runtime.Detail{
			Tag: pick("NOUN", "VERB", "ADJ"), Lemma: pick("a", "b"), Feats: pick("", "Case=Dat", "Case=Acc,Dat|Number=Plur", "Case=Nom|Number=Plur"),
		}}
	})
	found := 0
	testenv.Property(t, func(t2 *rapid.T) {
		for range 5 {
			brute := drawQuery(t2, 3)
			q, err := compile(t, brute.text)
			if err != nil && !strings.Contains(err.Error(), "can match no words") {
				t2.Fatal(err)
			}
			for _, s := range rapid.SliceOfN(rapid.SliceOfN(words, 1, 10), 6, 6).Draw(t2, "sentences") {
				var got []Match
				if err == nil {
					got = q.Find(s)
				}
				if want := brute.find(s); !slices.Equal(got, want) {
					t2.Fatalf("%s finds %v, not %v, in %v", brute.text, got, want, s)
				}
				found += len(got)
			}
		}
	})
	if found < 300 {
		t.Errorf("only %d matches were compared", found)
	}
}

// Each run from an "a" could read to the end of the sentence, in search of a "b".
func TestARunStopsWhereAnEarlierOneHasBeen(t *testing.T) {
	q, err := compile(t, `"a" | "a" []* "b"`)
	if err != nil {
		t.Fatal(err)
	}
	w := q.workers.Get().(*worker)
	a, b := w.classify(word{text: "a"}), w.classify(word{text: "b"})
	w.sentence = slices.Repeat([]fst.Symbol{a}, 100)
	w.plain.reset(q.Automaton, 0, 100)
	first := w.longest(&w.plain, 0, 0, 100)
	// Only a run that read this far again would find it.
	w.sentence[50] = b
	if second := w.longest(&w.plain, 0, 1, 100); first != 1 || second != 2 {
		t.Errorf("the runs end at %d and %d", first, second)
	}
}

func TestValuesAreReadAsInCQL(t *testing.T) {
	for text, matched := range map[string]string{
		`"it's"`: "it’s", `"it’s|x"`: "it's", `"find"`: "ﬁnd", `"été"%c`: "E\u0301TE\u0301", `"\""`: `"`, `""""`: `"`, `'\''`: `'`,
		`"\\"`: `\`, `"(.)"%l`: "(.)", `"#" # a comment`: "#", `"a";`: "a",
	} {
		q, err := compile(t, text)
		if err != nil {
			t.Errorf("%s: %v", text, err)
		} else if got := q.Find([]sample{{Text: "other"}, {Text: matched}}); !slices.Equal(got, []Match{{1, 2, -1}}) {
			t.Errorf("%s finds %v", text, got)
		}
	}
}

var mistakes = map[string]string{
	`[upos="NOUNN"]`:         `1:7: the model has no upos "NOUNN"; did you mean NOUN?`,
	`[tag="ADJ|noun"]`:       `1:6: the model has no tag "noun"; did you mean NOUN?`,
	`[lema="be"]`:            `1:2: unknown attribute "lema"; did you mean lemma?`,
	`[Lemma="be"]`:           `1:2: the model has no Lemma; did you mean lemma?`,
	"\"a\"\n [upos=NOUN]":    `2:8: expected a value between`,
	`[upos="NOUN"`:           `1:1: this bracket is not closed`,
	`[upos="ADJ" lemma="a"]`: `1:13: expected &, | or ], found "lemma"`,
	`"a" |  # more`:          `1:6: expected a word, such as "the", [upos="NOUN"] or [], found the end of the query`,
	`[]*? "a"`:               `1:4: queries do not have CQL's lazy repeats`,
	`[word=="a"]`:            `1:6: queries do not have CQL's comparisons`,
	`@1[]`:                   `1:1: queries do not have CQL's numbered anchors`,
	`("a" | )`:               `1:8: expected a word`,
	`"a")`:                   `1:4: expected the end`,
	`"("`:                    `1:1: error parsing regexp`,
	`[]{3,1}`:                `1:3: the repeat's second count`,
	`"a" <s> "b"`:            `1:1: the query can match no words`,
	`[]* "a" []{20}`:         `1:1: the automaton is too large`,
	`a:[] "b"`:               `1:1: queries do not have CQL's labels`,
	`"a" within s`:           `1:5: queries do not have CQL's "within"`,
	`"a" :: match.word="a"`:  `1:5: queries do not have CQL's global constraints`,
	`[word contains "a"]`:    `1:7: queries do not have CQL's "contains"`,
	`<np> []`:                `1:1: queries do not have CQL's structures`,
	`(?shortest) []+`:        `1:1: queries do not have CQL's matching strategies`,
	`"a"%cd`:                 `1:1: queries do not have CQL's flag %d`,
	`[word=$list]`:           `1:7: queries do not have CQL's word lists`,
	`(meet "a" "b")`:         `1:2: queries do not have CQL's "meet"`,
	strings.Repeat("(", 999): `1:101: this is nested too deeply`,
}

func TestMistakesAreShownAtTheirPlaces(t *testing.T) {
	for text, want := range mistakes {
		q, err := compile(t, text)
		if err == nil {
			err = q.CheckModel()
		}
		if !strings.HasPrefix(fmt.Sprint(err), "query:"+want) {
			t.Errorf("%.30s gives %v", text, err)
		}
	}
}

func FuzzQuery(f *testing.F) {
	f.Add(`<s> @[lemma="be" & !(Case="D.*" | word!='a'%c)]{0,2} ("a" | [])+ </s> # c`)
	for text := range mistakes {
		if !strings.Contains(text, "{20}") {
			f.Add(text)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		q, err := compile(t, text)
		if err == nil {
			for _, m := range q.Find([]sample{{Text: "a"}, {Text: "b"}}) {
				if m.Start >= m.End || m.End > 2 {
					t.Errorf("it matches %v", m)
				}
			}
			err = q.CheckModel()
		}
		if _, placed := errors.AsType[*rules.Diagnostic](err); err != nil && !placed {
			t.Errorf("%v has no place", err)
		}
	})
}
