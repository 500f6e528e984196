package hmm

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/test/methodtest"
	"github.com/fstag/fstag/internal/test/testenv"
)

// textbook returns the tags and the hmm field of Jurafsky and Martin's example.
func textbook(t *testing.T) (*model.Tagset, string) {
	t.Helper()
	data, err := os.ReadFile("../../../examples/janet.json")
	if err != nil {
		t.Fatal(err)
	}
	var f struct {
		Tags []string
		HMM  json.RawMessage
	}
	if err := json.Unmarshal(data, &f); err != nil {
		t.Fatal(err)
	}
	tags, err := model.NewTagset(f.Tags)
	if err != nil {
		t.Fatal(err)
	}
	return tags, string(f.HMM)
}

func textbookModel(t *testing.T) *Model {
	t.Helper()
	tags, text := textbook(t)
	m, err := Decode([]byte(text), tags)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestTextbookCase(t *testing.T) {
	const sentence = "Janet will back the bill"
	m, words := textbookModel(t), strings.Fields(sentence)
	for beam, want := range map[Beam]string{
		{}:           "NNP MD VB DT NN 2.01357e-15 3.44626e-15",
		{Ratio: 100}: "NNP MD VB DT NN 2.01357e-15 3.44626e-15",
		// With one path kept there is no look-ahead, and the runner-up wins.
		{States: 1}: "NNP MD RB DT NN 1.43210e-15 3.44626e-15",
		{Ratio: 1}:  "NNP MD RB DT NN 1.43210e-15 3.44626e-15",
	} {
		path, all := m.WithBeam(beam).LogProbabilities(words)
		if got := fmt.Sprint(methodtest.Tag(m.WithBeam(beam), sentence), " ", FormatProbability(path), " ", FormatProbability(all)); got != want {
			t.Errorf("%+v: got %s, want %s", beam, got, want)
		}
	}
	methodtest.CheckExact(t, m, [][]string{words})
}

func TestBadModelsAreRefusedByField(t *testing.T) {
	tags, text := textbook(t)
	for _, c := range []struct{ old, replacement, want string }{
		{"0.7968", "-0.7968", `bigrams["MD"]: tag "VB": the probability -0.7968 is negative`},
		{"0.7968", `"NaN"`, `bigrams["MD"]: tag "VB": "NaN" is not a number`},
		{"0.7968", "null", `bigrams["MD"]: tag "VB": null is not a number`},
		{"0.7968", "0.9968", `bigrams["MD"]: the probabilities sum to`},
		{`"VB": 0.7968`, `"VX": 0.7968`, `bigrams["MD"]: unknown tag "VX"`},
		{"0.308431", "3.1", `emissions.words["will"]: tag "MD": the probability 3.1 is above 1`},
		{`"MD": 0.308431`, `"XX": 0.3`, `emissions.words["will"]: unknown tag "XX"`},
		{`"order": 2`, `"order": 4`, "order: it is 4"},
		{`"order": 2`, `"order": 2, "weights": [0.5, 0.1]`, "weights: "},
		{`"order": 2`, `"order": 2, "weights": [0.5, 0.5]`, "unigrams: there are none"},
		{`"order": 2`, `"order": 2, "forbidden": [["DT"]]`, "forbidden[0]: "},
	} {
		if _, err := Decode([]byte(strings.Replace(text, c.old, c.replacement, 1)), tags); err == nil || !strings.HasPrefix(err.Error(), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}

// plainModel is a model as its file spells it, with the definition as its only code.
type plainModel struct {
	Order     int                                      `json:"order"`
	Weights   []float64                                `json:"weights"`
	Unigrams  map[string]float64                       `json:"unigrams"`
	Bigrams   map[string]map[string]float64            `json:"bigrams"`
	Trigrams  map[string]map[string]map[string]float64 `json:"trigrams,omitempty"`
	Emissions struct {
		Words map[string]map[string]float64 `json:"words"`
	} `json:"emissions"`
}

var (
	plainTags  = []string{"A", "B", "C"}
	plainWords = []string{"x", "y", "z"}
)

func drawModel(t *rapid.T) *plainModel {
	withEnds := append([]string{""}, plainTags...)
	row := func(keys []string) map[string]float64 {
		r := map[string]float64{keys[rapid.IntRange(0, len(keys)-1).Draw(t, "sure")]: 0.01}
		for _, key := range keys {
			r[key] += float64(rapid.IntRange(0, 6).Draw(t, "p")) / 25
		}
		return r
	}
	rows := func(contexts, keys []string) map[string]map[string]float64 {
		all := map[string]map[string]float64{}
		for _, context := range contexts {
			all[context] = row(keys)
		}
		return all
	}
	m := &plainModel{Unigrams: row(withEnds), Bigrams: rows(withEnds, withEnds)}
	m.Unigrams[""] += 0.01 // The model has an end symbol.
	m.Weights = rapid.SampledFrom([][]float64{{1, 0}, {0.9, 0.1}, {1, 0, 0}, {0.7, 0.2, 0.1}}).Draw(t, "weights")
	if m.Order = len(m.Weights); m.Order == 3 {
		m.Trigrams = map[string]map[string]map[string]float64{}
		for _, first := range withEnds {
			m.Trigrams[first] = rows(withEnds, withEnds)
		}
	}
	m.Emissions.Words = rows(plainWords, plainTags)
	return m
}

func (m *plainModel) probability(words, tags []string) float64 {
	p, a, b := 1.0, "", ""
	for i, c := range append(slices.Clone(tags), "") {
		step := m.Weights[m.Order-1]*m.Unigrams[c] + m.Weights[m.Order-2]*m.Bigrams[b][c]
		if m.Order == 3 {
			step += m.Weights[0] * m.Trigrams[a][b][c]
		}
		if p, a, b = p*step, b, c; i < len(words) {
			p *= m.Emissions.Words[words[i]][c]
		}
	}
	return p
}

// paths returns the greatest and the sum of the probabilities of all paths that start so.
func (m *plainModel) paths(words, start []string) (best, sum float64) {
	if len(start) == len(words) {
		p := m.probability(words, start)
		return p, p
	}
	for _, tag := range plainTags {
		b, s := m.paths(words, append(start, tag))
		best, sum = max(best, b), sum+s
	}
	return best, sum
}

func TestViterbiAgainstBruteForce(t *testing.T) {
	tags, err := model.NewTagset(plainTags)
	if err != nil {
		t.Fatal(err)
	}
	testenv.Property(t, func(t *rapid.T) {
		plain := drawModel(t)
		data, _ := json.Marshal(plain)
		m, err := Decode(data, tags)
		if err != nil {
			t.Fatal(err)
		}
		words := rapid.SliceOfN(rapid.SampledFrom(plainWords), 1, 6).Draw(t, "words")
		best, sum := plain.paths(words, nil)
		path, sentence := m.LogProbabilities(words)
		chosen := strings.Fields(methodtest.Tag(m, strings.Join(words, " ")))
		for _, pair := range [][2]float64{{math.Exp(path), best}, {math.Exp(sentence), sum}, {plain.probability(words, chosen), best}} {
			if math.Abs(pair[0]-pair[1]) > 1e-9*pair[1] {
				t.Fatalf("got %v, want %v", pair[0], pair[1])
			}
		}
		// Even where every path is impossible, each word gets a tag that it can have.
		for i, tag := range chosen {
			if plain.Emissions.Words[words[i]][tag] == 0 {
				t.Fatalf("word %d cannot be %s", i, tag)
			}
		}
	})
}

func TestImpossibleAndVeryLongSentences(t *testing.T) {
	testenv.Slow(t)
	o := DefaultOptions()
	o.Weights = []float64{1, 0, 0}
	in := methodtest.Input(methodtest.Sentences("the/D fly/N", "we/P fly/V"))
	in.Lexicon = methodtest.Lexicon("the D", "we P", "fly N V")
	m := train(t, in, o)
	const sentence = "the fly the fly"
	if path, all := m.LogProbabilities(strings.Fields(sentence)); !math.IsInf(path, -1) || !math.IsInf(all, -1) || !strings.HasPrefix(methodtest.Tag(m, sentence), "D N D") {
		t.Errorf("got %s, %v and %v", methodtest.Tag(m, sentence), path, all)
	}

	m = textbookModel(t)
	long := strings.Repeat("Janet will back the bill ", 20_000)
	if got := methodtest.Tag(m, long) + " "; got != strings.Repeat("NNP MD VB DT NN ", 20_000) {
		t.Errorf("got %.80s", got)
	}
	if path, all := m.LogProbabilities(strings.Fields(long)); math.IsInf(path, 0) || !(all > path) {
		t.Errorf("the logarithms are %v and %v", path, all)
	}
}
