package tokenizer

import (
	"slices"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
	"github.com/fstag/fstag/internal/test/testenv"
)

// sentence takes tokens between spaces. In a token, ~ stands for a space, + at the end glues
// it to the next, and = comes before each word of a multiword token.
func sentence(text string) (s corpus.Sentence) {
	for _, token := range strings.Fields(text) {
		token, glued := strings.CutSuffix(strings.ReplaceAll(token, "~", " "), "+")
		words := strings.Split(token, "=")
		s.Written = append(s.Written, corpus.Written{Form: words[0], Words: max(1, len(words)-1), SpaceAfter: !glued})
		for _, word := range words[min(1, len(words)-1):] {
			s.Tokens = append(s.Tokens, corpus.Token{Form: word, Tag: "X"})
		}
	}
	return s
}

// fromTemplate has a sentence for each of some words, and enough others for those to be few.
func fromTemplate(template, words string) corpus.Source {
	sentences := slices.Repeat([]corpus.Sentence{sentence("se on niin hyvä ja iso talo+ .")}, 600)
	for _, word := range strings.Fields(words) {
		sentences = append(sentences, sentence(strings.ReplaceAll(template, "%", word)))
	}
	return corpus.FromSentences(sentences)
}

func TestMarksInsideWords(t *testing.T) {
	testenv.Slow(t)
	part := mustLearn(t, fromTemplate("%:n ja %:ssa talo+ :+ Iso+ .", "EU YK USA BBC VR SAK"))
	checkCuts(t, part, [][2]string{{"NATO:lle 15:n huom:Tämä on: se", "NATO:lle 15:n huom : Tämä on : se"}})
	part = mustLearn(t, fromTemplate("%- ja iso+ .", "linja kuorma taksi posti laiva juna"))
	checkCuts(t, part, [][2]string{{"maa- ja vesi - on", ""}})
}

func TestAPrefixOfSeveralWords(t *testing.T) {
	part := mustLearn(t, fromTemplate("dell'=di=l'+ % e l'+ %+ .", "acqua anno uomo isola"))
	checkCuts(t, part, [][2]string{{"Dell'arte dell’opera l'ora", "Di l' arte di l' opera l' ora"}})
}

func TestAFewWordsWithSpacesAreListed(t *testing.T) {
	lines, tables, err := Learn(Input{Corpus: fromTemplate("t~ex %~000 i~dag i dag on+ .", "20 5 130")})
	joins := slices.DeleteFunc(lines, func(line string) bool { return !strings.HasPrefix(line, "join ") && line != "thousands" })
	if err != nil || tables.Joiner != nil || !slices.Equal(joins, []string{"thousands", "join t ex"}) {
		t.Errorf("got %q, %v and %v", joins, tables, err)
	}
}

func lexiconOf(words ...string) *lexicon.Lexicon {
	lex := &lexicon.Lexicon{Words: map[string][]lexicon.Reading{}}
	for _, word := range words {
		lex.Words[word] = []lexicon.Reading{{Tag: "X"}}
	}
	return lex
}

func mustBuild(t testing.TB, in Input) *tokenfile.Tokenizer {
	t.Helper()
	lines, tables, err := Learn(in)
	if err != nil {
		t.Fatal(err)
	}
	part, _, err := Build(lines, tables, in.Lexicon)
	if err != nil {
		t.Fatal(err)
	}
	return &part
}

func TestALexiconAloneSplits(t *testing.T) {
	part, _, err := Build(Default(), nil, lexiconOf("研究", "研究生", "生命", "起源", "T恤", "ไป", "โรงเรียน", "New York"))
	if err != nil {
		t.Fatal(err)
	}
	checkCuts(t, &part, [][2]string{{"研究生命起源。他買T恤2件abc", "研究 生命 起源 。 | 他 買 T恤 2 件 abc"}, {"ฉันไปโรงเรียนวันนี้", "ฉัน ไป โรงเรียน วันนี้"}})
	if part, _, _ = Build(append(Default(), "without segmenter"), nil, lexiconOf("研究")); part.Segmenter != nil {
		t.Error("the segmenter is not turned off")
	}
}

func TestBareTokensTeachASegmenter(t *testing.T) {
	part := mustLearn(t, corpus.Files([]string{writeFile(t, strings.Repeat("我們/P 喜歡/V 北京/N 。/S\n他/P 在/A 大學/N 學習/V 。/S\n", 5))}, corpus.Options{}))
	checkCuts(t, part, [][2]string{{"他喜歡大學。我們在北京學習。", "他 喜歡 大學 。 | 我們 在 北京 學習 。"}})
}

// halves returns the sentences to train on and to score: a treebank's own, or else parts of its dev set.
func halves(t *testing.T, name string, hasTrain bool) (train, test []corpus.Sentence) {
	t.Helper()
	test, err := treebank(t, name+"-ud-dev").All()
	if train = test[:len(test)*4/5]; err == nil && hasTrain {
		train, err = treebank(t, name+"-ud-train").All()
	} else {
		test = test[len(train):]
	}
	if err != nil {
		t.Fatal(err)
	}
	return train, test
}

func wordF1(t *testing.T, in Input, gold []corpus.Sentence) float64 {
	t.Helper()
	a, err := corpus.Align(gold, readRaw(t, mustBuild(t, in), corpus.RawText(gold)))
	if err != nil {
		t.Fatal(err)
	}
	return 100 * a.Words.F1()
}

func TestWordsThatSpacesDoNotShow(t *testing.T) {
	testenv.Slow(t)
	for _, c := range []struct {
		name     string
		hasTrain bool
		floor    float64
	}{{"th_tud", true, 89.7}, {"vi_vtb", true, 90.1}, {"zh_gsd", false, 87}, {"he_htb", false, 88.5}} {
		train, test := halves(t, c.name, c.hasTrain)
		if got := wordF1(t, Input{Corpus: corpus.FromSentences(train)}, test); got < c.floor {
			t.Errorf("%s: the word F1 is %.2f, under %v", c.name, got, c.floor)
		}
	}
}

// A model learns from a little of a treebank, and gets the rest as a word list or as plain text.
func TestWordListsAndTextHelp(t *testing.T) {
	testenv.Slow(t)
	for _, c := range []struct {
		name           string
		hasTrain       bool
		few            int
		byList, byText float64
	}{{"vi_vtb", true, 200, 3, 1.2}, {"he_htb", false, 100, 1.8, 0.2}} {
		train, test := halves(t, c.name, c.hasTrain)
		var words []string
		for _, s := range train[c.few:] {
			words = append(words, s.Forms()...)
		}
		few, list := corpus.FromSentences(train[:c.few]), lexiconOf(words...)
		text := func(part *tokenfile.Tokenizer) corpus.Source {
			return corpus.FromSentences(readRaw(t, part, corpus.RawText(train[c.few:])))
		}
		alone := wordF1(t, Input{Corpus: few}, test)
		for clue, run := range map[string]struct {
			in   Input
			gain float64
		}{
			"a lexicon": {Input{Corpus: few, Lexicon: list}, c.byList}, "hints": {Input{Corpus: few, Hints: list}, c.byList},
			"text": {Input{Corpus: few, Text: text}, c.byText},
		} {
			if got := wordF1(t, run.in, test); got < alone+run.gain {
				t.Errorf("%s: with %s the word F1 goes from %.2f to %.2f, and should gain %v", c.name, clue, alone, got, run.gain)
			}
		}
	}
}

func TestSpacedLanguagesLearnNoTables(t *testing.T) {
	testenv.Slow(t)
	for _, name := range []string{"en_ewt-ud-dev", "en_gum-ud-dev", "fr_sequoia-ud-dev", "cs_cltt-ud-train"} {
		s, err := takeSample(treebank(t, name), false)
		if err != nil || s.needs.Any() {
			t.Errorf("%s: got %+v and %v", name, s.needs, err)
		}
	}
}
