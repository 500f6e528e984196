package tokenizer

import (
	"slices"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
)

// learnWithText learns from a small corpus, and from a paragraph that comes some times.
func learnWithText(t *testing.T, src corpus.Source, paragraph string) (*tokenfile.Tokenizer, []string) {
	t.Helper()
	path := writeFile(t, strings.Repeat(paragraph+"\n\n", 12))
	lines, tables, err := Learn(Input{Corpus: src, Text: func(part *tokenfile.Tokenizer) corpus.Source {
		return corpus.Files([]string{path}, corpus.Options{Format: "text", Untagged: true, Tokenizer: part})
	}})
	if err != nil {
		t.Fatal(err)
	}
	part, _, err := Build(lines, tables, nil)
	if err != nil {
		t.Fatal(err)
	}
	return &part, lines
}

const germanText = "Hier kam Herr Bauer bzw. Frau Ott, dann der Ing. Lenz. Dann kam hier die Art, die Art. 5 nennt. Hier ist es kalt. " +
	"Dann kamen Haupt- und Nebenwege usw. und der Bauer usw. Dann schlief er."

func TestAbbreviationsFromText(t *testing.T) {
	part, lines := learnWithText(t, fromTemplate("", ""), germanText)
	checkCuts(t, part, [][2]string{
		{"Uwe bzw. Ing. Roth liest Art. 7 usw. Hier ist es kalt. Uwe schlief", "Uwe bzw. Ing. Roth liest Art. 7 usw. | Hier ist es kalt . | Uwe schlief"},
		{"Es ist seine Art. Uwe kam usw. Bauer", "Es ist seine Art . | Uwe kam usw. Bauer"},
	})
	if !slices.Contains(lines, "conjunctions und") {
		t.Errorf("no conjunction is learned: %q", lines[len(linesOf(general)):])
	}
}

func TestATreebankThatCutsOffStops(t *testing.T) {
	part, _ := learnWithText(t, fromTemplate("se on %+ . 3+ . talo+ .", "ul ul ul nr nr gen"), germanText)
	checkCuts(t, part, [][2]string{{"Na ul. Polnej 12. Maja bzw. Ott. Se on", "Na ul . Polnej 12 . Maja bzw . Ott . | Se on"}})
}

func TestALexiconsWordsAreOneToken(t *testing.T) {
	part, _, err := Build(append(Default(), "suffix lo"), nil, lexiconOf("pueblo", "CD4+", "c/o", "art", "art.", "machine learning"))
	if err != nil {
		t.Fatal(err)
	}
	checkCuts(t, &part, [][2]string{{"Pueblo dilo CD4+ c/o art. The end", "Pueblo di lo CD4+ c/o art . | The end"}})
}
