package maxent

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/test/methodtest"
	"github.com/fstag/fstag/internal/test/testenv"
)

func train(t *testing.T, in model.Input, size int) *Model {
	t.Helper()
	m, err := Train(in, Options{size})
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestMachineEqualsTheModel(t *testing.T) {
	testenv.Slow(t)
	// The second has enough tags for them to share parts.
	for _, tags := range []int{6, smallTagset + 10} {
		t.Run(fmt.Sprint(tags, " tags"), func(t *testing.T) {
			language := methodtest.NewLanguage(1, tags, 600)
			m, jumbled := train(t, methodtest.Input(language.Tagged(400)), MinSize), language.Jumbled(500)
			methodtest.CheckExact(t, m, jumbled)
			methodtest.CheckSaved(t, m, Decode, jumbled)
		})
	}
}

func TestTinyCorpora(t *testing.T) {
	for _, lines := range [][]string{{"a/X"}, {"a/X", "a/X", "a/X"}, {"a/X b/X"}, {"a/X a/Y"}, {"é/+ 1/++"}} {
		for _, size := range []int{MinSize, MaxSize} {
			methodtest.CheckExact(t, train(t, methodtest.Input(methodtest.Sentences(lines...)), size), [][]string{{"a"}, {"Zz", "a", "b", "9"}})
		}
	}
	if _, err := Train(methodtest.Input(nil), Options{DefaultSize}); err == nil || !strings.Contains(err.Error(), "empty") {
		t.Errorf("got %v", err)
	}
}

func TestEachPlaceOfTheWindowCanDecide(t *testing.T) {
	for _, pair := range []string{"a/A x/X\nb/A x/Y", "x/X a/A\nx/Y b/A", "a/A c/C x/X\nb/A c/C x/Y", "x/X c/C a/A\nx/Y c/C b/A"} {
		text := methodtest.Sentences(strings.Split(strings.Repeat(pair+"\n", 50)+pair, "\n")...)
		if got := methodtest.Accuracy(train(t, methodtest.Input(text), DefaultSize), text); got != 1 {
			t.Errorf("%q: got %v", pair, got)
		}
	}
}

func TestHintsTellUnknownWordsApart(t *testing.T) {
	// Nothing but the hints, which are in another tagset, says which tag a word has.
	var lines, entries []string
	for i := range 400 {
		word, kind := fmt.Sprintf("w%dw", i), i*i/7%2
		lines, entries = append(lines, word+"/"+"XY"[kind:kind+1]), append(entries, word+" "+"pq"[kind:kind+1])
	}
	text := methodtest.Sentences(lines...)
	in := methodtest.Input(text[:300])
	in.Hints = methodtest.Lexicon(entries...)
	if got := methodtest.Accuracy(train(t, in, MinSize), text[300:]); got != 1 {
		t.Errorf("got %v", got)
	}
}

func TestLexiconBinds(t *testing.T) {
	testenv.Slow(t)
	language := methodtest.NewLanguage(2, 8, 500)
	in, jumbled := methodtest.Input(language.Tagged(300)), language.Jumbled(500)
	later, err := train(t, in, MinSize).Bind(language.Lexicon)
	if err != nil {
		t.Fatal(err)
	}
	in.Lexicon = language.Lexicon
	for _, m := range []*Model{train(t, in, MinSize), later.(*Model)} {
		methodtest.CheckExact(t, m, jumbled)
		methodtest.CheckSaved(t, m, Decode, jumbled)
		for _, words := range jumbled {
			for i, tag := range m.Tag(words) {
				if allowed := allowedTags(m.tags, language.Lexicon, words[i]); allowed != nil && !slices.Contains(allowed, tag) {
					t.Fatalf("word %d of %q is %s", i, words, m.tags.Name(tag))
				}
			}
		}
	}
}

func TestPossibleTagsAreThoseGivenOrSeen(t *testing.T) {
	// No context tells the two readings of "can" apart.
	text := "the/D can/N go/V\nthe/D can/N go/N"
	for i := range 200 {
		// The other words keep the sentences from counting as copies of one another.
		text += fmt.Sprintf("\nthe/D can/A go/V a%d/W b%d/W c%d/W d%d/W", i, i, i, i)
	}
	m := train(t, methodtest.Input(methodtest.Sentences(strings.Split(text, "\n")...)), DefaultSize)
	plan := methodtest.Compile(t, m).Plan
	for word, want := range map[string]string{"the": "D", "can": "AN", "go": "V"} {
		var got string
		for _, tag := range plan.Possible(word) {
			got += m.tags.Name(tag)
		}
		if got != want {
			t.Errorf("%s can be %s, want %s", word, got, want)
		}
	}
	if _, err := m.Plan(10); err == nil || !strings.Contains(err.Error(), "lower `Maxent.Size`") {
		t.Errorf("got %v", err)
	}
}

func TestSizeGrowsTheFile(t *testing.T) {
	testenv.Slow(t)
	in := methodtest.Input(methodtest.NewLanguage(3, 8, 500).Tagged(300))
	if small, large := methodtest.Compile(t, train(t, in, 1)).Bytes, methodtest.Compile(t, train(t, in, 3)).Bytes; large < 2*small {
		t.Errorf("size 1 has %d bytes, and size 3 has %d", small, large)
	}
}

func TestBadModelsAreRefusedByField(t *testing.T) {
	m := train(t, methodtest.Input(methodtest.Sentences("a/X b/Y", "b/X a/Y")), MinSize)
	data, err := m.MarshalJSON()
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct{ old, replacement, want string }{
		{`"family":0`, `"family":999`, "groups: a family is 999"},
		{`"words":{`, `"words":{"q":[60000,1,1,1,1],`, `words: "q": its centre is 60000`},
		{`"words":{`, `"words":{"q":[1,1],`, `words: "q": it has 1 context classes`},
		{`"words":{`, `"bound":{"q":["X"]},"words":{`, `bound: "q": its entry in words is missing`},
		{`"belief":{`, `"belief":{"Z":0,`, `guess: read 0: state 3: "Z" is not one of the model's tags`},
		{`"softness":`, `"softness":-`, "guess: read 0: softness is -"},
		{`"folds":{`, `"folds":{"q":9999,`, `folds: "q": its class is 9999`},
		{`"tagClasses":{`, `"tagClasses":{"Z":1,`, `tagClasses: "Z" is not`},
	} {
		if _, err := Decode([]byte(strings.Replace(string(data), c.old, c.replacement, 1)), m.tags); err == nil || !strings.HasPrefix(err.Error(), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}

func TestNewBeliefKeepsTheLikeliestInOrder(t *testing.T) {
	testenv.Property(t, func(t *rapid.T) {
		scores := rapid.SliceOfN(rapid.Float32Range(-5, 5), 2, 30).Draw(t, "scores")
		most, best := rapid.IntRange(1, 10).Draw(t, "most"), slices.Max(scores[1:])
		var want belief
		for tag, s := range scores[1:] {
			want = append(want, tagScore{fstfile.Tag(tag + 1), toScore(s - best)})
		}
		slices.SortStableFunc(want, func(a, b tagScore) int { return int(b.score - a.score) })
		if got := newBelief(scores, nil, most); !slices.Equal(got, want[:min(most, len(want))]) {
			t.Fatalf("got %v, want the first of %v", got, want)
		}
	})
}

func TestDecayIsNearlyExp(t *testing.T) {
	for x := 0.0; x < 20; x += 0.01 {
		if got := float64(decay(float32(x))); math.Abs(got-math.Exp(-x)) > 1e-5 {
			t.Fatalf("decay(%v) is %v", x, got)
		}
	}
}
