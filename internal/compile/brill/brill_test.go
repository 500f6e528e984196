package brill

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/compile/wordclass"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/test/methodtest"
	"github.com/fstag/fstag/internal/test/testenv"
)

// tagged reads sentences of word/TAG.
func tagged(lines ...string) []corpus.Sentence {
	var sentences []corpus.Sentence
	for _, line := range lines {
		var s corpus.Sentence
		for _, field := range strings.Fields(line) {
			form, tag, _ := strings.Cut(field, "/")
			s.Tokens = append(s.Tokens, corpus.Token{Form: form, Tag: tag})
		}
		sentences = append(sentences, s)
	}
	return sentences
}

func input(sentences []corpus.Sentence) model.Input {
	return methodtest.Input(sentences)
}

func trainFrequent(in model.Input) (model.Method, error) {
	return wordclass.Train(in, wordclass.Options{})
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// withRules returns a model of a first tagger and rules written as text.
func withRules(first model.Method, immediate bool, lines ...string) *Model {
	rules, _, err := parseRules(lines, first.Tagset())
	return &Model{must(newFirstTagger("first", first)), must(rules, err), immediate}
}

// listed returns a first tagger that gives each word the first tag on its line.
func listed(lines ...string) model.Method {
	lex := &lexicon.Lexicon{Words: map[string][]lexicon.Reading{}}
	for _, line := range lines {
		fields := strings.Fields(line)
		for _, tag := range fields[1:] {
			lex.Words[fields[0]] = append(lex.Words[fields[0]], lexicon.Reading{Tag: tag})
		}
	}
	return must(wordclass.FromLexicon(lex, nil, wordclass.Options{}))
}

func names(m model.Method, tags []fstfile.Tag) string {
	all := make([]string, len(tags))
	for i, tag := range tags {
		all[i] = m.Tagset().Name(tag)
	}
	return strings.Join(all, " ")
}

// expect checks both the decoder's tags and the machine's.
func expect(t *testing.T, m model.Method, sentence, want string) {
	t.Helper()
	words := strings.Fields(sentence)
	if got := names(m, m.Tag(words)); got != want {
		t.Errorf("%q is %s by the rules, want %s", sentence, got, want)
	}
	if got := names(m, methodtest.Compile(t, m).Tag(words)); got != want {
		t.Errorf("%q is %s by the machine, want %s", sentence, got, want)
	}
}

func TestImmediateAndDelayed(t *testing.T) {
	first := listed("d DT", "n NN NNS", "v VBP")
	const rule = "NN -> NNS if tag[-2] = NN and tag[-1] = VBP"
	expect(t, withRules(first, true, rule), "d n v n v n", "DT NN VBP NNS VBP NN")
	expect(t, withRules(first, false, rule), "d n v n v n", "DT NN VBP NNS VBP NNS")
}

func TestConditions(t *testing.T) {
	first := listed("x A B", "y C", "Unsaid A B", "only A")
	for _, c := range []struct{ when, sentence, want string }{
		{"", "x y only", "B C A"},
		{"if tag[1] = C", "x x y", "A B C"},
		{"if tag[-2] = C", "y x x x", "C A B A"},
		{"if tag[1..3] = C", "x x x x y", "A B B B C"},
		{"if tag[-1] = C and tag[1] = C", "x y x y x", "A C B C A"},
		{"if tag[-1] = <boundary>", "x x", "B A"},
		{"if tag[2] = <boundary>", "x x x", "A B B"},
		{`if word = "UNSAID"`, "x Unsaid", "A B"},
		{`if word[-2..-1] = "y"`, "y x x x", "C B B A"},
		{`if prefix = "un" and suffix = "aid"`, "x Unsaid", "A B"},
		{`if suffix[1] = "ly"`, "x only x", "B A A"},
		{"if shape[-1] = title", "x Unsaid x", "A A B"},
	} {
		expect(t, withRules(first, false, "A -> B "+c.when), c.sentence, c.want)
	}
}

func TestBoundLexiconBindsRules(t *testing.T) {
	m := withRules(listed("x A B", "y A B"), false, "A -> B")
	bound := must(m.Bind(&lexicon.Lexicon{Words: map[string][]lexicon.Reading{"y": {{Tag: "A"}}}}))
	expect(t, bound, "x y", "B A")
	expect(t, m, "x y", "B B")
}

var canFish = slices.Repeat(tagged("we/PRON can/AUX fish/VERB", "the/DET can/NOUN fell/VERB", "we/PRON can/AUX go/VERB"), 6)

func TestTrainAndDecode(t *testing.T) {
	in := input(canFish)
	for name, o := range map[string]Options{
		"frequent":  {FirstName: "frequent", TrainFirst: trainFrequent},
		"immediate": {FirstName: "frequent", TrainFirst: trainFrequent, Immediate: true},
		"trained":   {FirstName: "frequent", First: must(trainFrequent(in))},
		"fixed":     {FirstName: FixedName, First: must(Fixed(in, "NOUN"))},
	} {
		t.Run(name, func(t *testing.T) {
			o.MaxRules = DefaultMaxRules
			trained := must(Train(in, o))
			data := must(trained.MarshalJSON())
			m := must(Decode(data, trained.Tagset(), decodeFrequent))
			expect(t, m, "the can fell", "DET NOUN VERB")
			expect(t, m, "we can fish", "PRON AUX VERB")
			if again := must(m.MarshalJSON()); string(again) != string(data) || m.immediate != o.Immediate {
				t.Errorf("decoding changed\n%s\nto\n%s", data, again)
			}
		})
	}
}

func decodeFrequent(method string, data []byte, tags *model.Tagset) (model.Method, error) {
	if method != "frequent" {
		return nil, fmt.Errorf("unknown method %q", method)
	}
	return wordclass.Decode(data, tags)
}

func TestDecodeNamesTheField(t *testing.T) {
	tags := must(model.NewTagset([]string{"A", "B"}))
	const first = `"first": {"method": "fixed", "model": {"tag": "A"}}`
	for text, want := range map[string]string{
		`{"application": "soon", ` + first + `}`:                                                              "application:",
		`{"application": "delayed", "rules": ["A -> B", "A -> C"], ` + first + `}`:                            `rules[1]: the model has no tag "C"`,
		`{"application": "delayed", "rule": [], ` + first + `}`:                                               `"rule"`,
		`{"application": "delayed"}`:                                                                          "first: unknown method",
		`{"application": "delayed", "first": {"method": "fixed", "model": {}}}`:                               "first: tag:",
		`{"application": "delayed", "first": {"method": "fixed", "model": {"tag": "A", "words": {"x": []}}}}`: `first: words["x"]`,
	} {
		if _, err := Decode([]byte(text), tags, decodeFrequent); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
}

// Only a first tagger that has not seen a word shows what the rules must do for
// unknown words.
func TestRulesForUnknownWordsAreLearned(t *testing.T) {
	var lines []string
	for i := range 40 {
		lines = append(lines, fmt.Sprintf("a/DET w%d/NOUN", 3*i), fmt.Sprintf("a/DET w%d/NOUN", 3*i+1), fmt.Sprintf("to/PART w%d/VERB", 3*i+2))
	}
	m := must(Train(input(tagged(lines...)), Options{TrainFirst: trainFrequent, MaxRules: DefaultMaxRules, Threshold: DefaultThreshold}))
	expect(t, m, "to w999", "PART VERB")
	expect(t, m, "a w999", "DET NOUN")
}

func TestEnglish(t *testing.T) {
	testenv.Slow(t)
	read := func(name string) []corpus.Sentence {
		return must(corpus.Files([]string{testenv.Corpus(t, name)}, corpus.Options{}).All())
	}
	m := must(Train(input(read("en_ewt-ud-train.conllu")), Options{
		TrainFirst: trainFrequent, MaxRules: DefaultMaxRules, Threshold: DefaultThreshold, Penalty: DefaultPenalty,
	}))
	compiled := methodtest.Compile(t, m)
	words, correct := 0, 0
	for _, s := range read("en_ewt-ud-dev.conllu") {
		var forms []string
		for _, token := range s.Tokens {
			forms = append(forms, token.Form)
		}
		tags := compiled.Tag(forms)
		if want := m.Tag(forms); !slices.Equal(tags, want) {
			t.Fatalf("%q is %s by the machine, and %s by the rules", forms, names(m, tags), names(m, want))
		}
		for i, tag := range tags {
			if words++; m.Tagset().Name(tag) == s.Tokens[i].Tag {
				correct++
			}
		}
	}
	if accuracy := 100 * float64(correct) / float64(words); len(m.rules) != 300 || accuracy < 92.2 {
		t.Errorf("%d rules score %.2f, want 300 to score 92.2", len(m.rules), accuracy)
	}
	// Speed follows the number of phases, at about a nanosecond each.
	phases := 0
	for _, stage := range compiled.Plan.Stages {
		phases += len(stage.Reads)
	}
	if phases > 90 {
		t.Errorf("the stages have %d phases, want at most 90", phases)
	}
}
