package lemma

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/run/lemmatize"
	"github.com/fstag/fstag/internal/test/testenv"
)

// tokens reads words written as form/tag/lemma.
func tokens(text string) []corpus.Token {
	var all []corpus.Token
	for field := range strings.FieldsSeq(text) {
		parts := strings.Split(field, "/")
		all = append(all, corpus.Token{Form: parts[0], Tag: parts[1], Lemma: parts[2]})
	}
	return all
}

func lexiconOf(all []corpus.Token) *lexicon.Lexicon {
	lex := &lexicon.Lexicon{Words: map[string][]lexicon.Reading{}}
	for _, t := range all {
		lex.Words[t.Form] = append(lex.Words[t.Form], lexicon.Reading{Tag: t.Tag, Lemma: t.Lemma})
	}
	return lex
}

// source returns a corpus of one sentence. A lemma that ends in ! is that of a typo.
func source(text string) corpus.Source {
	all := tokens(text)
	for i := range all {
		all[i].Lemma, all[i].Nonstandard = strings.CutSuffix(all[i].Lemma, "!")
	}
	return corpus.FromSentences([]corpus.Sentence{{Tokens: all}})
}

func train(t *testing.T, text string, hints *lexicon.Lexicon) *Model {
	m, err := Train(Sources{Corpus: source(text), Hints: hints})
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// wrong returns the tokens whose lemma the automata miss, with what they gave.
func wrong(t *testing.T, m *Model, lex *lexicon.Lexicon, all []corpus.Token) []corpus.Token {
	t.Helper()
	var names []string
	for _, token := range all {
		names = append(names, token.Tag)
	}
	tags, err := model.NewTagset(names)
	if err != nil {
		t.Fatal(err)
	}
	part, _, err := Compile(m, lex, tags)
	if err != nil {
		t.Fatal(err)
	}
	var missed []corpus.Token
	for _, token := range all {
		tag, _ := tags.Find(token.Tag)
		got := strings.TrimPrefix(string(lemmatize.Append([]byte("kept"), part, []byte(token.Form), tag)), "kept")
		if got != token.Lemma {
			missed = append(missed, corpus.Token{Form: token.Form, Tag: token.Tag, Lemma: got})
		}
	}
	return missed
}

const smallCorpus = "cats/N/cat dogs/N/dog Pens/N/pen Cups/N/cup cities/N/city ladies/N/lady saw/N/saw saw/V/see " +
	"Paris/P/Paris axes/N/axis axes/N/axe axes/N/axe nejlepší/A/lepší Jo@example.org/N/jo@example.org"

func TestTrain(t *testing.T) {
	m := train(t, smallCorpus, lexiconOf(tokens("mice/N/mouse saw/V/saw went/VBD/go")))
	want := "saw/V/see saw/N/saw axes/N/axe nejlepší/A/lepší mice/N/mouse Mice/N/mouse dormice/N/dormouse " +
		"blorfs/N/blorf PONIES/N/pony s/N/s Athens/P/Athens blorfs/X/blorfs"
	if missed := wrong(t, m, nil, tokens(want)); missed != nil {
		t.Errorf("got %v", missed)
	}
	// Neither a regular word nor an address is stored.
	if stored := fmt.Sprint(m.Words, m.Known); strings.Contains(stored, "cats") || strings.Contains(stored, "@") {
		t.Errorf("stored %v", stored)
	}
	if m := train(t, "a/X/", nil); m != nil {
		t.Errorf("a corpus without lemmas gave %v", m)
	}
}

func TestLexiconBeatsModel(t *testing.T) {
	lex := lexiconOf(tokens("axes/N/axis cats/N/ news/N/news"))
	if missed := wrong(t, train(t, smallCorpus, nil), lex, tokens("axes/N/axis cats/N/cat news/N/news")); missed != nil {
		t.Errorf("got %v", missed)
	}
}

func TestLexiconAlone(t *testing.T) {
	lex := lexiconOf(tokens("cats/N/cat dogs/N/dog pens/N/pen cups/N/cup DVDs/N/DVD went/V/go"))
	if missed := wrong(t, nil, lex, tokens("Cats/N/cat DVDs/N/DVD hens/N/hen Went/V/go")); missed != nil {
		t.Errorf("got %v", missed)
	}
}

func TestEveryListedLemmaComesBack(t *testing.T) {
	random, letters := rand.New(rand.NewPCG(1, 1)), []rune("abéèAÉİ語")
	text := func(least int) string {
		runes := make([]rune, least+random.IntN(4))
		for i := range runes {
			runes[i] = letters[random.IntN(len(letters))]
		}
		return string(runes)
	}
	var all []corpus.Token
	seen := map[word]bool{}
	for range 5000 {
		stem := text(1)
		token := corpus.Token{Form: text(0) + stem + text(0), Tag: text(1)[:1], Lemma: stem + text(0)}
		if w := (word{token.Form, token.Tag}); !seen[w] {
			seen[w], all = true, append(all, token)
		}
	}
	if missed := wrong(t, nil, lexiconOf(all), all); missed != nil {
		t.Errorf("%d are wrong, such as %v", len(missed), missed[0])
	}
}

func TestTreebanksWithGoldTags(t *testing.T) {
	for name, floor := range map[string]float64{"en_ewt": 0.98, "fr_sequoia": 0.985, "cs_cltt": 0.955, "tr_imst": 0.90} {
		split := func(part string) corpus.Source {
			return corpus.Files([]string{testenv.Corpus(t, name+"-ud-"+part+".conllu")}, corpus.Options{})
		}
		m, err := Train(Sources{Corpus: split("train")})
		if err != nil {
			t.Fatal(err)
		}
		if again, _ := Train(Sources{Corpus: split("train")}); !reflect.DeepEqual(m, again) {
			t.Errorf("%s: two trainings differ", name)
		}
		var dev []corpus.Token
		if err := split("dev")(func(s corpus.Sentence) error { dev = append(dev, s.Tokens...); return nil }); err != nil {
			t.Fatal(err)
		}
		accuracy := 1 - float64(len(wrong(t, m, nil, dev)))/float64(len(dev))
		if t.Logf("%s: %.4f", name, accuracy); accuracy < floor {
			t.Errorf("%s: want at least %v", name, floor)
		}
	}
}

func TestCheck(t *testing.T) {
	for want, m := range map[string]*Model{
		"lemmas.rules[0]": {Rules: []Rule{{Tag: "N", Lower: true}}},
		"lemmas.words[1]": {Words: [][3]string{{"a", "N", "b"}, {"a", "N"}}},
	} {
		if err := m.Check(); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
