package lexfile

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/format/textio"
)

// read returns the entries as form|tag|lemma|count, with spaces between.
func read(text string) (string, error) {
	var entries []string
	err := Read(textio.NewReader(strings.NewReader(text), "f", textio.Options{}), func(e Entry) error {
		entries = append(entries, strings.TrimRight(strings.TrimSuffix(fmt.Sprintf("%s|%s|%s|%d", e.Form, e.Tag, e.Lemma, e.Count), "|0"), "|"))
		return nil
	})
	return strings.Join(entries, " "), err
}

func TestSpreadsheetsReadAsTheCleanFile(t *testing.T) {
	const want = `#|SYM "|PUNCT ,|PUNCT ;|PUNCT cafés|NOUN|café|12 New York|PROPN`
	for name, text := range map[string]string{
		"clean":        "#\tSYM\n\"\tPUNCT\n,\tPUNCT\n;\tPUNCT\ncafés\tNOUN\tcafé\t12\nNew York\tPROPN\n",
		"stray spaces": " # \t SYM\t\t\n\n\"\tPUNCT \n,\tPUNCT\n;\tPUNCT\ncafe\u0301s\u00a0\tNOUN\tcafé\t 12\nNew York\tPROPN\t_\n\x1a",
		"quoted tabs":  "word\ttag\n#\tSYM\n\"\"\"\"\tPUNCT\n\",\"\tPUNCT\n;\tPUNCT\n\"cafés\"\t\"NOUN\"\tcafé\t12\nNew York\tPROPN",
		"commas":       "Word,POS,Lemma,Count\r\n#,SYM,,\r\n\"\"\"\",PUNCT,,\r\n\",\",PUNCT,,\r\n,,,\r\n;,PUNCT,,\r\ncafés,NOUN,café,12.0\r\n\"New York\", \"PROPN\"\r\n",
		"typed commas": "#,SYM\n\",PUNCT\n,,PUNCT\n;,PUNCT\ncafés, NOUN, café, 12\nNew York,PROPN\n",
		"semicolons":   "sep=;\nform;tag\n#;SYM\n\"\"\"\";PUNCT\n,;PUNCT\n\";\";PUNCT\ncafés;NOUN;café;12\nNew York;PROPN\n",
		"bare sep":     "sep=;\n#;SYM\n\"\"\"\";PUNCT\n,;PUNCT\n\";\";PUNCT\ncafés;NOUN;café;12\nNew York;PROPN\n",
		"reordered":    "My words;;\nid;tag;freq;word;lemma\n1;SYM;;#\n2;PUNCT;;\"\"\"\"\n3;PUNCT;;,\n4;PUNCT;;\";\"\n5;NOUN;12;cafés;café\n6;PROPN;;New York\n",
	} {
		if got, err := read(text); err != nil || got != want {
			t.Errorf("%s: got %s, %v", name, got, err)
		}
	}
}

func TestOddWords(t *testing.T) {
	for text, want := range map[string]string{
		"\"\t\"\n\"a\"\tX\n":       `"|" "a"|X`,
		"\"\"\tPUNCT\n":            `""|PUNCT`,
		",\t,\n;\t:\n1,000\tCD\n":  ",|, ;|: 1,000|CD",
		"word\tNOUN\ntag\tVERB\n":  "word|NOUN tag|VERB",
		"stem\tNOUN\nform\tVERB\n": "stem|NOUN form|VERB",
		"\",PUNCT,\",1.0E+01\n":    `"|PUNCT|"|10`,
		"\"\tX\n\"a\"\t\"Y\"\n":    `"|X a|Y`,
		"stem cell\tNOUN\n":        "stem cell|NOUN",
		"_\tSYM\t_\ndon’t\tAUX\n":  "_|SYM|_ don't|AUX",
	} {
		if got, err := read(text); err != nil || got != want {
			t.Errorf("%q: got %s, %v; want %s", text, got, err, want)
		}
	}
}

func TestTypedLexicons(t *testing.T) {
	for text, want := range map[string]string{
		"1,000 NUM\n": "1,000|NUM",
		"# my words\n#\ncat  NOUN\n, PUNCT\n; :\n": "cat|NOUN ,|PUNCT ;|:",
		"cats NOUN cat 3\nwent V;PST\n#cats X\n":   "cats|NOUN|cat|3 went|V;PST #cats|X",
		"word lemma tag\ncats cat NOUN\n":          "cats|NOUN|cat",
		"## nouns, verbs\t\n#\tSYM\n# of\tADP\n":   "#|SYM # of|ADP",
		"# my words,,\n# ,SYM\nNew York, PROPN\n":  "#|SYM New York|PROPN",
	} {
		if got, err := read(text); err != nil || got != want {
			t.Errorf("%q: got %s, %v; want %s", text, got, err, want)
		}
	}
}

func TestParadigms(t *testing.T) {
	got, err := read(`# Names may be used before they are defined.
stem book noun verb
stem cit y-noun = city
form went VBD = go
paradigm noun
	ending - NN
	ending s NNS
paradigm y-noun
	ending y NN
	ending ies NNS
paradigm verb
	ending s VBZ
	ending er -> noun
stem ev house
paradigm house
	ending ler N.pl -> case
paradigm case
	ending - .nom
	ending de .loc
`)
	const want = "book|NN|book books|NNS|book books|VBZ|book booker|NN|book bookers|NNS|book " +
		"city|NN|city cities|NNS|city went|VBD|go evler|N.pl.nom|ev evlerde|N.pl.loc|ev"
	if err != nil || got != want {
		t.Errorf("got %s, %v", got, err)
	}
}

func TestErrors(t *testing.T) {
	doubling := "stem a p0\nparadigm p40\nending - X\n"
	for i := range 40 {
		doubling += fmt.Sprintf("paradigm p%d\nending a -> p%d\nending b -> p%[2]d\n", i, i+1)
	}
	for text, want := range map[string]string{
		"a\tX\n\ncat\n":    `f:3: "cat" has no tag`,
		"a\tX\nNew York\n": `f:2: "New York" has no tag; write the word, a tab and its tag`,
		"a DET\nNew York PROPN\ncat NOUN\ndog NOUN\n": `f:2: "York" does not look like the tag`,
		"# my words\na X\ncat\n":                      `f:3: "cat" has no tag; write the word, a space and its tag`,
		"a\tX\n\xe4\xee\xec\tNOUN\n":                  "f:2: the byte 0xE4 is not UTF-8; name the file's encoding with --encoding",
		"a\tX\n\tNOUN\n":                              "f:2: the word is missing",
		"a\tX\ta\tmany\n":                             `f:1: the count "many"`,
		"a\tX\ta\t-1\n":                               `f:1: the count "-1"`,
		"a\tX\ta\t1\t2\n":                             "f:1: 5 fields",
		"book\tNOUN VERB\n":                           "f:1: the tag \"NOUN VERB\" holds a space",
		"fstag\tProper Noun\tfstag\t40\n":             `f:1: the tag "Proper Noun" holds a space`,
		"fstag\tProper Noun\tfstag\t40\ncats\tNOUN\tcat\t3\nran\tVERB\trun\t2\nbig\tADJ\tbig\t1\n": `f:1: the tag "Proper Noun" holds a space`,
		"a;X;a;1.000\n":               `f:1: the count "1.000"`,
		"tag,lemma,count\nX,a,1\n":    "f: the header",
		"1,000,NUM\n":                 "f:1: 1,000 looks like one word",
		"stem a noun\n":               `f:1: paradigm "noun" is undefined`,
		"paradigm p\nending a -> q\n": `f:2: paradigm "q" is undefined`,
		"paradigm p\n":                `f:1: paradigm "p" has no endings`,
		"paradigm p\nparadigm p\n":    "f:2: paradigm \"p\" is already defined at line 1",
		"paradigm p\nending s\n":      "f:2: expected ending LETTERS TAG",
		"ending s X\nstem a p\n":      "f:1: an ending stands before any paradigm",
		"paradigm p\nendnig s X\n":    `f:2: a line starts with paradigm, ending, stem or form, not "endnig"`,
		"paradigm p\nending a X ->\n": "f:2: expected ending",
		doubling:                      "f:1: the stems up to here make more than",
		"paradigm p\nending a -> q\nparadigm q\nending - X\nending b -> p\n": `f:5: paradigm "p" loops endlessly: p -> q -> p`,
	} {
		if _, err := read(text); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%.40q: got %v, want %s", text, err, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add("word;tag\n\"a\"\"\";X;a;1\n")
	f.Add("paradigm p\nending - X\nending s Y -> q\nparadigm q\nending - Z\nstem a p = b\n")
	f.Fuzz(func(t *testing.T, text string) {
		n := 0
		_ = Read(textio.NewReader(strings.NewReader(text), "f", textio.Options{}), func(e Entry) error {
			if e.Form == "" || e.Tag == "" || e.Count < 0 {
				t.Fatalf("incomplete entry %+v", e)
			}
			if n++; n > 1000 {
				return errors.New("enough")
			}
			return nil
		})
	})
}
