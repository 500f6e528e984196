package window

import (
	"fmt"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/test/methodtest"
	"github.com/fstag/fstag/internal/test/testenv"
)

func train(t *testing.T, in model.Input, o Options) *Model {
	t.Helper()
	m, err := Train(in, o)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestMachineEqualsTableAtEverySize(t *testing.T) {
	testenv.Slow(t)
	language := methodtest.NewLanguage(2, 5, 40)
	text, jumbled := language.Tagged(400), language.Jumbled(300)
	// Wide rows match only what training has seen.
	for _, s := range text[:100] {
		jumbled = append(jumbled, s.Forms())
	}
	extra := methodtest.Lexicon(text[0].Tokens[0].Form+" T4 T1", "?! T0 T2 T3")
	for size := range 9 {
		for kind, in := range map[string]model.Input{"tagged": methodtest.Input(text), "published": methodtest.Untagged(text, language.Lexicon), "untagged": methodtest.Untagged(text, language.Lexicon)} {
			for _, light := range []bool{false, true} {
				o := Options{Left: size / 3, Right: size % 3, Light: light, OwnWords: 6, Rounds: 2}
				if o.Published = kind == "published"; kind == "untagged" && size != 4 {
					continue
				}
				t.Run(fmt.Sprintf("%s/light=%t/%d+%d", kind, light, o.Left, o.Right), func(t *testing.T) {
					m := train(t, in, o)
					methodtest.CheckExact(t, m, jumbled)
					methodtest.CheckSaved(t, m, Decode, jumbled)
					bound, err := m.Bind(extra)
					if err != nil {
						t.Fatal(err)
					}
					methodtest.CheckExact(t, bound, jumbled)
				})
			}
		}
	}
}

func TestEachPlaceOfTheWindowCanDecide(t *testing.T) {
	for want, c := range map[span][2]string{
		{1, 0}: {"a/A x/X", "b/B x/Y"},
		{0, 1}: {"x/X a/A", "x/Y b/B"},
		{2, 0}: {"a/A c/C x/X", "b/B c/C x/Y"},
		{0, 2}: {"x/X c/C a/A", "x/Y c/C b/B"},
	} {
		text := methodtest.Sentences(strings.Split(strings.Repeat(c[0]+"\n"+c[1]+"\n", 30)+c[0], "\n")...)
		for size := range 9 {
			o := Options{Left: size / 3, Right: size % 3, OwnWords: Auto, Rounds: Auto}
			perfect := methodtest.Accuracy(train(t, methodtest.Input(text), o), text) == 1
			if perfect != want.within(span{o.Left, o.Right}) {
				t.Errorf("%q with %d left and %d right: all right is %t", c, o.Left, o.Right, perfect)
			}
		}
	}
}

const foreign = `{
  "left": 1, "right": 1,
  "classes": {"the": ["D"], "we": ["P"], "either": ["N", "V"]},
  "words": {"the": "the", "we": "we", "fly": "either"},
  "unknown": "either",
  "table": [
    {"left": ["we"], "class": "either", "tag": "V"},
    {"class": "either", "right": ["the"], "tag": "V"},
    {"left": ["the"], "class": "either", "tag": "N"},
    {"left": ["we"], "class": "either", "right": [""], "tag": "N"}
  ]
}`

func decode(text string) (*Model, error) {
	tags, err := model.NewTagset([]string{"D", "N", "P", "V"})
	if err != nil {
		return nil, err
	}
	return Decode([]byte(text), tags)
}

func TestTableFromAnotherProgram(t *testing.T) {
	m, err := decode(foreign)
	if err != nil {
		t.Fatal(err)
	}
	var sentences [][]string
	for words, want := range map[string]string{
		"fly":         "N",     // No row matches, so the class's first tag wins.
		"we fly fly":  "P V N", // The window backs off to its left side,
		"blorf the":   "V D",   // or to its right.
		"the fly the": "D N D", // Left beats right,
		"we fly":      "P N",   // and the wider row beats both.
	} {
		if got := methodtest.Tag(m, words); got != want {
			t.Errorf("%s: got %s, want %s", words, got, want)
		}
		sentences = append(sentences, strings.Fields(words))
	}
	methodtest.CheckExact(t, m, sentences)
}

func TestBadTablesAreRefusedByField(t *testing.T) {
	const row = `{"left": ["the"], "class": "either", "tag": "N"}`
	for _, c := range []struct{ old, replacement, want string }{
		{`"left": 1`, `"left": 3`, "left and right are 3 and 1"},
		{`["N", "V"]`, `["N", "X"]`, `classes["either"]: unknown tag "X"`},
		{`["N", "V"]`, `["N", "N"]`, `classes["either"]: a class needs`},
		{row, `{"left": ["a"], "class": "either", "tag": "N"}`, `table[2]: unknown class "a"`},
		{row, `{"left": ["the"], "class": "either", "tag": "D"}`, `table[2]: tag "D" is not one of the tags of class`},
		{row, `{"left": ["we"], "class": "either", "tag": "N"}`, `table[2]: an earlier row gives this window the tag "V"`},
		{row, `{"left": ["we", "we"], "class": "either", "tag": "N"}`, "table[2]: it has 2 left"},
		{`"table"`, `"counts": [{"tag": "N", "count": -1}], "table"`, "counts[0]: count -1 is negative"},
	} {
		if _, err := decode(strings.Replace(foreign, c.old, c.replacement, 1)); err == nil || !strings.HasPrefix(err.Error(), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}

func TestBudgetSaysWhatToLower(t *testing.T) {
	m := train(t, methodtest.Input(methodtest.NewLanguage(3, 5, 40).Tagged(300)), DefaultOptions())
	if _, err := m.Plan(100); err == nil || !strings.Contains(err.Error(), "the budget is 100; train again with a lower `Window.Left`") {
		t.Errorf("got %v", err)
	}
}

func TestBadInput(t *testing.T) {
	lex := methodtest.Lexicon("the D", "cat N")
	for want, in := range map[string]model.Input{
		"the corpus is empty":        methodtest.Untagged(nil, lex),
		"needs a lexicon":            methodtest.Untagged(methodtest.Sentences("the"), nil),
		"none: the lexicon is empty": methodtest.Untagged(methodtest.Sentences("the"), &lexicon.Lexicon{Name: "none"}),
		`text:2: "cat" has no tag`:   methodtest.Input(methodtest.Sentences("the/D", "cat")),
		"text: the lexicon lexicon covers only 10.0% of the text": methodtest.Untagged(methodtest.Sentences("le chat et le rat et le chien the rat"), lex),
	} {
		if _, err := Train(in, DefaultOptions()); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
