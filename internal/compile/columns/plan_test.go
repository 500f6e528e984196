package columns

import (
	"context"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

var testTags = []string{"ADJ", "ADP", "NOUN", "VERB"}

// randomText has features that depend a little on each of the words around.
func randomText(random *rand.Rand, sentences int) (text []corpus.Sentence) {
	for range sentences {
		tokens := make([]corpus.Token, 1+random.IntN(7))
		for i := range tokens {
			tokens[i].Form = []string{"a", "B", "cd", "7"}[random.IntN(4)] + strings.Repeat("é", random.IntN(3)) + string(rune('a'+random.IntN(9)))
			tokens[i].Tag = testTags[random.IntN(len(testTags))]
		}
		for i := range tokens {
			tokens[i].Feats = "Case=" + tokens[max(0, min(i+random.IntN(5)-2, len(tokens)-1))].Tag
		}
		text = append(text, corpus.Sentence{Tokens: tokens})
	}
	return text
}

func trainOn(t *testing.T, text, labelled []corpus.Sentence) (*Model, *model.Tagset) {
	t.Helper()
	tags, err := model.NewTagset(testTags)
	if err != nil {
		t.Fatal(err)
	}
	m, err := Train(model.Input{Context: context.Background(), Corpus: corpus.FromSentences(text), Labelled: corpus.FromSentences(labelled),
		Progress: func(string, int, int) {}, Logf: t.Logf}, tags, 1)
	if err != nil {
		t.Fatal(err)
	}
	return m, tags
}

// byTables gives a sentence its bundles as docs/internals/columns.md says, with no stage.
func byTables(m *Model, tags *model.Tagset, s corpus.Sentence) (bundles []symbol) {
	var centres []symbol
	for _, t := range s.Tokens {
		tag, _ := tags.Find(t.Tag)
		row, endings := m.Words[wordform.Fold(t.Form)], m.endingsOf(wordform.ShapeOf([]byte(t.Form)).String())
		for ending := wordform.Fold(t.Form); row == 0; ending = ending[min(1, len(ending)):] {
			row = endings[ending]
		}
		centres = append(centres, m.Rows[row][tag])
	}
	for i, state := range centres {
		tag, _ := tags.Find(s.Tokens[i].Tag)
		for _, r := range m.Reads {
			var other symbol
			for at := i + r.Offset; other == 0 && 0 <= at && at < len(centres) && at <= i+reach; at += r.Offset {
				if other = centres[at]; r.Carried != nil {
					other = r.Carried[other]
				}
			}
			state = r.Next[state][r.Classes[tag][other]]
		}
		bundles = append(bundles, state)
	}
	return bundles
}

// The stages run over all the sentences at once, as a batch does.
func TestStagesDoWhatTheTablesSay(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	m, tags := trainOn(t, randomText(random, 100), nil)
	if err := m.Check(tags); err != nil {
		t.Fatal(err)
	}
	o, tapes := m.Outputs()[0], make([][]symbol, 2)
	var want []symbol
	for _, s := range randomText(random, 300) {
		for _, token := range s.Tokens {
			tag, _ := tags.Find(token.Tag)
			tapes[rowTape], tapes[tagTape] = append(tapes[rowTape], o.Symbols(token.Form)[rowTape]), append(tapes[tagTape], symbol(tag))
		}
		tapes[rowTape], tapes[tagTape] = append(tapes[rowTape], fstfile.Boundary), append(tapes[tagTape], fstfile.Boundary)
		want = append(append(want, byTables(m, tags, s)...), fstfile.Boundary)
	}
	for _, stage := range o.Stages {
		tapes = append(tapes, stage.Run(tapes))
	}
	if got := tapes[len(tapes)-1]; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestTheCorpusHasAuthorityOverLabelledText(t *testing.T) {
	nouns := func(copies int, words ...string) (text []corpus.Sentence) {
		for _, word := range words {
			form, number, _ := strings.Cut(word, "/")
			text = append(text, corpus.Sentence{Tokens: []corpus.Token{{Form: form, Tag: "NOUN", Feats: "Number=" + number}}})
		}
		return slices.Repeat(text, copies)
	}
	m, tags := trainOn(t, nouns(30, "dog/Sing", "cat/Sing", "dogs/Plur", "cats/Plur", "news/Sing"), nouns(45, "news/Plur", "mice/Plur", "bats/Dual"))
	for _, s := range nouns(1, "news/Sing", "mice/Plur", "bats/Plur") {
		if got := m.Bundles[byTables(m, tags, s)[0]].Feats; got != s.Tokens[0].Feats {
			t.Errorf("%s has %s", s.Tokens[0].Form, got)
		}
	}
}

func TestTheFirstTreebankNamesTheValues(t *testing.T) {
	nouns := func(treebank, feats string, forms ...string) (text []corpus.Sentence) {
		for _, form := range forms {
			text = append(text, corpus.Sentence{Treebank: treebank, Tokens: []corpus.Token{{Form: form, Tag: "NOUN", Feats: feats}}})
		}
		return slices.Repeat(text, 20)
	}
	m, tags := trainOn(t, slices.Concat(nouns("first", "Case=Acc,Nom", "casa", "masa", "apa"), nouns("second", "Case=Nom", "doza", "raza", "baza", "faza")), nil)
	for _, s := range nouns("", "", "doza", "teza")[:2] {
		if got := m.Bundles[byTables(m, tags, s)[0]].Feats; got != "Case=Acc,Nom" {
			t.Errorf("%s has %s", s.Tokens[0].Form, got)
		}
	}
}

func TestAColumnThatOnlyLabelledTextHasIsLearned(t *testing.T) {
	nouns := func(xpos, feats bool, forms ...string) (text []corpus.Sentence) {
		for _, form := range forms {
			token, b := corpus.Token{Form: form, Tag: "NOUN"}, Bundle{"NN", "Number=Sing"}
			if strings.HasSuffix(form, "s") {
				b = Bundle{"NNS", "Number=Plur"}
			}
			if xpos {
				token.XPOS = b.XPOS
			}
			if feats {
				token.Feats = b.Feats
			}
			text = append(text, corpus.Sentence{Tokens: []corpus.Token{token}})
		}
		// They reach past the opening words.
		return slices.Repeat(text, openingWords/2)
	}
	for _, has := range []struct{ xpos, feats bool }{{true, false}, {false, true}, {false, false}} {
		m, tags := trainOn(t, nouns(has.xpos, has.feats, "dog", "dogs"), nouns(true, true, "cat", "cats", "hen", "hens"))
		words := nouns(true, true, "cat", "cats", "dog", "dogs")[:4]
		if !has.xpos && !has.feats {
			words = words[:2]
		}
		for _, s := range words {
			if w, got := s.Tokens[0], m.Bundles[byTables(m, tags, s)[0]]; got != (Bundle{w.XPOS, w.Feats}) {
				t.Errorf("corpus %+v: %s has %v", has, w.Form, got)
			}
		}
	}
}

func TestACorpusWithNeitherColumnGivesNoModel(t *testing.T) {
	if m, _ := trainOn(t, []corpus.Sentence{{Tokens: []corpus.Token{{Form: "a", Tag: "NOUN"}}}}, nil); m.Outputs() != nil {
		t.Errorf("got %+v", m)
	}
}
