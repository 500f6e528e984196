package english_test

import (
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/test/testenv"
	"github.com/fstag/fstag/runtime"
	"github.com/fstag/fstag/runtime/english"
)

func load(t *testing.T) *runtime.Tagger {
	t.Helper()
	tagger, err := english.Tagger()
	if err != nil {
		t.Fatal(err)
	}
	return tagger
}

func read(t *testing.T, name string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// details tags a raw text, and returns all that is known of the words of each sentence.
func details(t *testing.T, tagger *runtime.Tagger, text string) (all [][]runtime.Detail) {
	t.Helper()
	for _, sentence := range tagger.TagText(text) {
		d, err := tagger.Details(runtime.Forms(sentence))
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, d)
	}
	return all
}

func TestShortSentences(t *testing.T) {
	tagger := load(t)
	for _, c := range []struct {
		file, tag string
		floor     int
	}{{"questions.txt", "VERB", 80}, {"commands.txt", "VERB", 90}, {"look-alikes.txt", "NOUN", 80}, {"headlines.txt", "VERB", 80}} {
		right, all := 0, 0
		for line := range strings.Lines(read(t, c.file)) {
			words := strings.Fields(line)
			at := slices.IndexFunc(words, func(word string) bool { return word[0] == '[' })
			words[at] = strings.Trim(words[at], "[]")
			if all++; tagger.Tag(words)[at] == c.tag {
				right++
			}
		}
		if t.Logf("%s: %d of %d", c.file, right, all); 100*right < c.floor*all {
			t.Errorf("%s: under %d%% are right", c.file, c.floor)
		}
	}
}

func TestFirstSentences(t *testing.T) {
	tagger := load(t)
	for text, want := range map[string]string{
		"I can fish":                    "PRON AUX VERB",
		"Does this printer work?":       "AUX DET NOUN VERB PUNCT",
		"🔥 I ❤️ cats 👍":                 "SYM PRON SYM NOUN SYM",
		"Its engine failed.":            "PRON NOUN VERB PUNCT",
		"Order a pizza.":                "VERB DET NOUN PUNCT",
		read(t, "cases/title-case.txt"): "NOUN VERB NOUN ADP DET NOUN NOUN VERB SCONJ NOUN VERB NOUN ADV PART VERB DET VERB NOUN",
	} {
		var tags []string
		for line := range strings.Lines(text) {
			for _, token := range slices.Concat(tagger.TagText(line)...) {
				tags = append(tags, token.Tag)
			}
		}
		if got := strings.Join(tags, " "); got != want {
			t.Errorf("%q: got %s", text, got)
		}
	}
}

func TestLemmas(t *testing.T) {
	want := strings.Fields("have have have have fireman fisherman spokesman chairman criterion selfie bathe shall")
	sentences := details(t, load(t), read(t, "cases/lemmas.txt")+"It's fine. She's taking it. They'd go.")
	if want = append(want, "be", "be", "would"); len(sentences) != len(want) {
		t.Fatalf("got %d sentences", len(sentences))
	}
	for i, words := range sentences {
		if !slices.ContainsFunc(words[1:], func(d runtime.Detail) bool { return d.Lemma == want[i] }) {
			t.Errorf("no word has the lemma %q: %v", want[i], words)
		}
	}
}

func TestRareRegularWordsKeepTheirOwnLemmas(t *testing.T) {
	tagger := load(t)
	for _, c := range [][3]string{
		{"shaded", "VERB", "shade"}, {"tucked", "VERB", "tuck"}, {"growled", "VERB", "growl"}, {"poking", "VERB", "poke"},
		{"begged", "VERB", "beg"}, {"francs", "NOUN", "franc"}, {"moss", "NOUN", "moss"}, {"tender", "ADJ", "tender"},
	} {
		if got := tagger.Lemma(c[0], c[1]); got != c[2] {
			t.Errorf("%s gives %s", c[0], got)
		}
	}
}

func TestUnseenScriptsAreNotPunctuation(t *testing.T) {
	words := strings.Fields("Привет мир καλημέρα שלום مرحبا नमस्ते 你好 こんにちは 안녕 ሰላም")
	for i, tag := range load(t).Tag(words) {
		if tag == "PUNCT" {
			t.Errorf("%s is %s", words[i], tag)
		}
	}
}

func TestSentencesOfUntidyText(t *testing.T) {
	tagger := load(t)
	for file, want := range map[string][]int{
		"abbreviations.txt": {1, 1, 1, 1, 2},
		"footnotes.txt":     {3, 2, 2, 2, 2, 2, 2, 2, 2, 2},
		"no-space.txt":      {4, 3},
	} {
		var got []int
		for paragraph := range strings.SplitSeq(strings.TrimSpace(read(t, "cases/"+file)), "\n\n") {
			got = append(got, len(tagger.TagText(paragraph)))
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: the paragraphs have %v sentences", file, got)
		}
	}
}

// Ligatures, soft hyphens and direction marks change no tag, lemma or sentence of real text.
func TestTypesettingChangesNothing(t *testing.T) {
	data, err := os.ReadFile(testenv.Corpus(t, "en_ewt-ud-dev.conllu"))
	if err != nil {
		t.Fatal(err)
	}
	typeset := strings.NewReplacer("ffi", "ﬃ", "fi", "ﬁ", "fl", "ﬂ", "tion", "\u00ADtion", " the ", " \u200Ethe\u200F ")
	tagger, changed := load(t), 0
	for line := range strings.Lines(string(data)) {
		text, ok := strings.CutPrefix(line, "# text = ")
		if !ok || typeset.Replace(text) == text {
			continue
		}
		changed++
		if got, want := details(t, tagger, typeset.Replace(text)), details(t, tagger, text); !reflect.DeepEqual(got, want) {
			t.Errorf("%q: got %v, want %v", text, got, want)
		}
	}
	if changed == 0 {
		t.Error("no sentence was changed")
	}
}
