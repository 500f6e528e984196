package compile_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/fstag/fstag/compile"
	"github.com/fstag/fstag/runtime"
)

const leastModel = `{
  "format": "fstag-model",
  "version": 1,
  "method": "frequent",
  "tags": ["NOUN", "DET"],
  "frequent": {
    "classes": {"article": ["DET"], "noun": ["NOUN"]},
    "words": {"the": "article", "cat": "noun"},
    "unknown": "noun"
  }
}`

func TestModelFromAnotherProgram(t *testing.T) {
	m, err := readModel(leastModel)
	check(t, err)
	tagger, _ := compileAndLoad(t, m, compile.Options{})
	if got := tagger.Tag([]string{"the", "dog"}); !slices.Equal(got, []string{"DET", "NOUN"}) {
		t.Errorf("got %v", got)
	}
}

func TestBadModelsAreRefusedByField(t *testing.T) {
	const tags = `"tags": ["NOUN", "DET"]`
	for _, c := range []struct{ old, replacement, want string }{
		{leastModel, "", "m.json: the file is empty"},
		{leastModel, "[]", "m.json: the file does not hold a JSON object"},
		{leastModel, leastModel[:50], "m.json:4:5: the file is cut short"},
		{leastModel, leastModel + "{}", "m.json:11:2: invalid character"},
		{`"version": 1`, `"version": NaN`, "m.json:3:14: invalid character 'N'"},
		{`"fstag-model"`, `"other"`, "m.json: format: this is not an fstag model"},
		{`"version": 1,`, ``, "m.json: version: the field is missing"},
		{`"version": 1`, `"version": 4, "new": 1`, "m.json: version: the model has version 4, and this program reads"},
		{`"version": 1`, `"version": "1"`, "m.json: version: found string, where a whole number in range belongs"},
		{`"method": "frequent"`, `"method": "crf"`, `m.json: method: unknown method "crf"`},
		{`"method": "frequent"`, `"method": "hmm"`, "m.json: hmm: the field is missing"},
		{tags, `"tags": []`, "m.json: tags: there are no tags"},
		{tags, `"tags": ["NOUN", 7]`, "m.json: tags: found number, where a string belongs"},
		{tags, tags + `, "colour": 1`, `m.json: unknown field "colour"`},
		{tags, tags + `, "column": "deprel"`, `m.json: column: "deprel" is not`},
		{tags, tags + `, "lexicon": {"a": [{"tag": "X"}]}`, `m.json: lexicon["a"]: the tag "X" is not in tags`},
		{tags, tags + `, "lexicon": {"a": []}`, `m.json: lexicon["a"]: an entry needs`},
		{tags, tags + `, "lexicon": {"a": [{"tag": "DET", "count": -1}]}`, `m.json: lexicon["a"]: the count -1 is negative`},
		{tags, tags + `, "tokenizer": ["nonsense here"]`, "m.json: tokenizer: "},
		{`"cat": "noun"`, `"cat": 3`, "m.json: frequent: words: found number, where a string belongs"},
		{`"cat": "noun"`, `"cat": "verb"`, `m.json: frequent: words["cat"]: `},
		{`"unknown"`, `"unknwon"`, `m.json: frequent: unknown field "unknwon"`},
	} {
		text := strings.Replace(leastModel, c.old, c.replacement, 1)
		if _, err := readModel(text); err == nil || !strings.HasPrefix(err.Error(), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}

// Whatever is read must also compile and tag, or be refused, without a panic.
func FuzzReadModel(f *testing.F) {
	f.Add(leastModel)
	tiny := tempFile(f, "tiny.txt", "a/D b/N\nb/V a/D c/N\n")
	for _, method := range methods() {
		o := compile.DefaultTrainOptions()
		o.Method = method
		m, err := compile.Train([]string{tiny}, o)
		check(f, err)
		f.Add(modelText(f, m))
	}
	columns, err := compile.Train([]string{tempFile(f, "tiny.conllu", inflected(1, ownWay))}, compile.TrainOptions{Method: "frequent", Column: "all"})
	check(f, err)
	f.Add(modelText(f, columns))
	splitter := tempFile(f, "tokenizer.txt", "word \\pL+\n")
	f.Fuzz(func(t *testing.T, text string) {
		m, err := readModel(text)
		if err != nil {
			return
		}
		data, err := compile.Compile(m, compile.Options{Budget: 1 << 16, Tokenizer: splitter})
		if err != nil {
			return
		}
		tagger, err := runtime.Load(data)
		check(t, err)
		if tags := tagger.Tag([]string{"a", "b", "Zz"}); slices.Contains(tags, "") {
			t.Fatalf("got %q", tags)
		}
	})
}

func TestAModelCarriesItsRules(t *testing.T) {
	env := memory("secret/main.rules", `include "../lib/det.rules"`, "lib/det.rules", "D = DET\nnot(D NOUN)\n",
		"more.rules", "include \"lib/det.rules\"\nnot(PRON NOUN)\n", "edited/main.rules", "not(PRON NOUN)\n", "bad/x.rules", "not(NOSUCH)\n")
	text := modelText(t, trainTiny(t, compile.TrainOptions{Env: env, Method: "frequent", Rules: []string{"secret/main.rules"}}))
	if strings.Contains(text, "secret") {
		t.Error("the model names a folder")
	}
	m, err := readModel(text)
	check(t, err)
	for _, c := range []struct {
		options           compile.Options
		detNoun, pronNoun bool
	}{
		{compile.Options{}, false, true},
		{compile.Options{Env: env, Rules: []string{"secret/main.rules"}}, false, true},
		{compile.Options{Env: env, Rules: []string{"more.rules"}}, false, false},
		{compile.Options{Env: env, Rules: []string{"edited/main.rules"}}, true, false},
	} {
		tagger, _ := compileAndLoad(t, m, c.options)
		got := fmt.Sprint(tagger.Tag([]string{"the", "fly", "."}), tagger.Tag([]string{"we", "fly", "."}))
		if strings.Contains(got, "DET NOUN") != c.detNoun || strings.Contains(got, "PRON NOUN") != c.pronNoun {
			t.Errorf("with %q: got %s", c.options.Rules, got)
		}
	}
	corpora := []compile.Corpus{{Name: "corpus", Reader: strings.NewReader(tinyCorpus)}}
	_, err = compile.TrainContext(t.Context(), corpora, compile.TrainOptions{Env: env, Method: "frequent", Rules: []string{"bad/x.rules"}})
	if err == nil || !strings.HasPrefix(err.Error(), "bad/x.rules:1") {
		t.Errorf("training with a faulty rule: got %v", err)
	}
	m, err = readModel(strings.Replace(leastModel, "{", `{"rules": [{"name": "a", "text": "include \"more.rules\""}],`, 1))
	check(t, err)
	if _, err := compile.Compile(m, compile.Options{Env: env}); err == nil || !strings.Contains(err.Error(), "cannot include") {
		t.Errorf("a model that includes a file which it lacks: got %v", err)
	}
}
