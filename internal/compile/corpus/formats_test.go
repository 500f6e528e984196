package corpus

import (
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/fstag/fstag/internal/format/textio"
	"github.com/fstag/fstag/internal/test/testenv"
)

// readText returns a text's sentences, and the notes about it on one line.
func readText(text string, o Options) ([]Sentence, string, error) {
	var notes []string
	o.Text = textio.Options{FS: fstest.MapFS{"f": {Data: []byte(text)}}, Notify: func(note string) { notes = append(notes, note) }}
	sentences, err := Files([]string{"f"}, o).All()
	return sentences, strings.Join(notes, " "), err
}

func columns(list string) Options {
	c, err := ParseColumns(list)
	if err != nil {
		panic(err)
	}
	return Options{Columns: c}
}

func TestFilesThatPeopleHave(t *testing.T) {
	const (
		tagged     = "The/DT dog/NN barks/VBZ ./. | A/DT cat/NN sleeps/VBZ ./."
		withLemmas = "The/DT/the dog/NN/dog barks/VBZ/bark ././. | A/DT/a cat/NN/cat sleeps/VBZ/sleep ././."
	)
	for file, want := range map[string]string{
		"chunk-column.tsv": tagged, "conll2000.txt": tagged, "conll2003.txt": tagged, "docstart.tsv": tagged, "numbered.tsv": tagged,
		"trees.mrg": tagged, "two-columns.txt": tagged, "underscore.txt": tagged, "wsj.pos": tagged,
		"conll2009.txt": withLemmas, "conllx-8.conll": withLemmas, "lemma-first.tsv": withLemmas,
		"header.tsv":         "We/PRON will/AUX book/VERB a/DET room/NOUN ./PUNCT | She/PRON wrote/VERB a/DET book/NOUN ./PUNCT",
		"word-tag-lemma.txt": "The/DET/the cats/NOUN/cat sleep/NOUN/sleep ./PUNCT/. | A/DET/a dog/NOUN/dog barks/NOUN/bark ./PUNCT/.",
	} {
		sentences, err := Files([]string{"../../../testdata/corpora/" + file}, Options{Column: "xpos"}).All()
		if err != nil || show(sentences[:2]) != want {
			t.Errorf("%s: got %s, %v", file, show(sentences), err)
		}
	}
}

func TestLayouts(t *testing.T) {
	for name, c := range map[string]struct {
		text, want, note string
		options          Options
	}{
		"quoted":            {text: "\"a\"\t\"X\"\n\"\"\"\"\t\"Y\"\n", want: `a/X "/Y`},
		"quotes in a word":  {text: "\"a\"\tX\nb\tY\n", want: `"a"/X b/Y`},
		"sentence column":   {text: "Sentence #,Word,POS,Tag\nSentence: 1,Paris,NNP,B-geo\n,\",\",\",\",O\nSentence: 2,Go,VB,O\n", want: "Paris/NNP ,/, | Go/VB"},
		"guarded formulas":  {text: "\ufeffsentence,word,tag,lemma\n1,'-,PUNCT,'-\n1,'s,PART,'s\n", want: "-/PUNCT/- 's/PART/'s"},
		"title and header":  {text: "My corpus;;\nLemma;Token;PoS-Tag\ngo;went;V\n;;\n\";\";\";\";P\n", want: "went/V/go | ;/P/;"},
		"header of xpos":    {"FORM\tUPOS\tXPOS\na\tDET\tDT\n", "a/DT", "", Options{Column: "xpos"}},
		"header as comment": {text: "# tag word\nDT a\nNN b\n", want: "a/DT b/NN"},
		"odd first row":     {text: "Ana\tName\non\tV\ntalo\tN\nse\tP\n", want: "Ana/Name on/V talo/N se/P"},
		"tag first":         {text: "DET\tthe\nNOUN\tdog\n", want: "the/DET dog/NOUN", note: "as tag,word"},
		"IDs end sentences": {text: "1\ta\tDT\n2\tb\tNN\n3\tc\tNN\n1\td\tNN\n2\te\tNN\n", want: "a/DT b/NN c/NN | d/NN e/NN", note: "as id,word,tag"},
		"a spoilt ID":       {text: "n/a\ta\tDT\n2\tb\tNN\n3\tc\tNN\n4\td\tNN\n", want: "a/DT b/NN c/NN d/NN", note: "as id,word,tag"},
		"numerals":          {text: "1\tNUM\tone\n5\tNUM\tfive\n", want: "1/NUM/one 5/NUM/five"},
		"numbered tags":     {text: "the\t3\ndog\t7\n", want: "the/3 dog/7"},
		"hash as a word":    {text: "# text = # 1\n# # O\n1 CD B-NP\nx NN O\n", want: "#/# 1/CD x/NN", note: "as word,tag,_"},
		"a spaced name":     {text: "in IN\nNew York NNP\nwe PRP\nsat VBD\n", want: "in/IN New York/NNP we/PRP sat/VBD"},
		"underscored tags":  {text: "ek QT_QTC\nghar N_NN\nhai V_VM\n", want: "ek/QT_QTC ghar/N_NN hai/V_VM"},
		"given columns":     {"a\tDET\tDT\nb\tNOUN\tNN\n", "a/DT b/NN", "", columns("word,_,tag")},
		"columns of CoNLL":  {rows("1-2 du _ _ _ _ _", "1 de de ADP P _ _", "2 le le DET D _ _"), "de/P le/D", "", columns("_,word,_,_,tag")},
		"untagged table":    {"1\ta\n2\tb\n\n1\tc\n2\td\n", "a b | c d", "as id,word", Options{Untagged: true}},
		"prose with commas": {"Well, we go\nYes, I do\nNo, not so\n", "Well, we go Yes, I do No, not so", "", Options{Untagged: true}},

		"lemma second":       {text: "cats/cat/NOUN 3/4/3/4/NUM are/be/AUX here/here/ADV\n", want: "cats/NOUN/cat 3/4/NUM/3/4 are/AUX/be here/ADV/here", note: "word/lemma/TAG"},
		"slashes and lemmas": {text: "cats/NOUN/cat //SYM// 3/4/NUM/3/4 New York/PROPN/New York is/AUX/be\n", want: "cats/NOUN/cat //SYM 3/4/NUM/3/4 New York/PROPN/New York is/AUX/be", note: `"New York" at line 1`},
		"words with spaces":  {text: "học sinh/N đi/V\nbởi vì/C tất cả/P\n", want: "học sinh/N đi/V | bởi vì/C tất cả/P", note: "(3 in all)"},
		"fstrun's marks":     {text: "a/DET blorf/NOUN|VERB*\n", want: "a/DET blorf/NOUN", note: "mark of a guessed word"},
		"features and bars":  {text: "a/NOUN|Case=Nom|VERB|Mood=Ind b/VERB|Mood=Ind\n", want: "a/NOUN|Case=Nom b/VERB|Mood=Ind", note: "between bars"},
		"bars in a tagset":   {text: "hus/NN|NEU|SIN är/VB|PRS\n", want: "hus/NN|NEU|SIN är/VB|PRS"},
		"stars in a tagset":  {text: "can't/md* not/*\n", want: "can't/md* not/*"},
		"JSON":               {text: `{"tokens":[{"text":"a b","tag":"X","lemma":"c","start":0}]}` + "\n" + `{"tokens":[]}`, want: "a b/X/c"},
		"traces and escapes": {text: "*x* notice *x*\n((S (NP (-NONE- *T*-1))\n(CD 1\\/2)))(S (X a) (Y b))", want: "1/2/CD | a/X b/Y"},
		"chunked text":       {text: "[ a/JJ|NN ]\n\nb/VB ./. ''/''\n[ c/NN ]\n==========\nd/NN\n", want: "a/JJ b/VB ./. ”/'' | c/NN | d/NN"},
		"a parenthesis":      {text: "(/( (/( a/X )/)\n", want: "(/( (/( a/X )/)"},
		"renamed tags":       {"a/X b/Y\nc/Y\n", "a/Z", "", Options{Rename: func(tag string) string { return map[string]string{"X": "Z"}[tag] }}},

		"words that count": {"1\ta\n2\tb\n3\tc\n", "1/a 2/b 3/c", "the words count 1, 2, 3", columns("word,tag")},
		"lemmas as tags":   {text: "cats/cat dogs/dog walks/walk\n", want: "cats/cat dogs/dog walks/walk", note: "3 of 3 tags nearly match"},
		"too many tags":    {text: "N/a N/b N/c N/d N/e V/f V/g V/h V/i V/j\n", want: "N/a N/b N/c N/d N/e V/f V/g V/h V/i V/j", note: "10 tags outnumber its 2"},
		"Unicode forms":    {text: "a/É b/E\u0301\n", want: "a/É b/E\u0301", note: `"E\u0301" (1), "\u00c9" (1)`},
	} {
		sentences, notes, err := readText(c.text, c.options)
		if got := show(sentences); err != nil || got != c.want || !strings.Contains(notes, c.note) || c.note == "" && notes != "" {
			t.Errorf("%s: got %s, %v, with the notes: %s", name, got, err, notes)
		}
	}
}

func TestLayoutsThatAreRefused(t *testing.T) {
	for text, want := range map[string]string{
		"a\tDET\tDT\nb\tNOUN\tNN\n":           "f: columns 2 and 3 could each hold the tags; name the columns with `Columns`",
		"cats\tcat\ndogs\tdog\nwalks\twalk\n": "f: column 2 nearly matches the words in column 1",
		"1\tthe\n2\tdog\n3\tsat\n":            "f: column 1 holds numbers and column 2 words",
		"1\tDT\n2\tNN\n3\tVBD\n":              "f: the words in column 1 would count 1, 2, 3",
		"id\tword\n1\ta\n":                    "f:1: the header names no column",
		"id,lemma,tag\n1,go,VB\n":             "f:1: the header names no column",
		"We like fish\nYou like cats\n":       `f:1: "We" is not word/TAG, and the file is in no other format`,
		"the/DT dog/NN\nthe cat/NN\n":         `f:2: "the" is not word/TAG`,
		"a,DT\n1,000,CD\nb,NN\nc,NN\n":        "f:2: the row has more fields",
		"(S (X a) (Y b))\n(S (X a)\n":         "f:2: the tree that starts here is never closed",
		"(S (X a) (Y b)))\n":                  "f:1: a parenthesis closes",
		"(S (X a) b (Y b))\n":                 `f:1: "b" has no tag`,
		`{"tokens":["a"]}`:                    "f:1: expected a line of JSON",
	} {
		if _, _, err := readText(text, Options{}); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func TestATableWithNoBlankLine(t *testing.T) {
	sentences, notes, err := readText(strings.Repeat("we\tPP\twe\ngo\tVV\tgo\n.\tSENT\t.\n", 100), Options{})
	if err != nil || len(sentences) != 100 || !strings.Contains(notes, "no blank line") {
		t.Errorf("got %d sentences, %v, with the notes: %s", len(sentences), err, notes)
	}
}

func TestAFolderStandsForItsFiles(t *testing.T) {
	files := fstest.MapFS{"empty/.keep": {}}
	for name, text := range map[string]string{"b.txt": "b/Y", "a/1.mrg": "(S (X a))", "README.md": "Read me.", ".git/x": "\x00"} {
		files["c/"+name] = &fstest.MapFile{Data: []byte(text)}
	}
	note := ""
	o := Options{Text: textio.Options{FS: files, Notify: func(n string) { note += n }}}
	if sentences, err := Files([]string{"c"}, o).All(); err != nil || show(sentences) != "a/X | b/Y" || !strings.HasSuffix(note, "README.md") {
		t.Errorf("got %s, %v, with the note: %s", show(sentences), err, note)
	}
	if _, err := Files([]string{"empty"}, o).All(); err == nil || err.Error() != "empty: the folder holds no corpus file" {
		t.Errorf("got %v", err)
	}
}

// spell writes sentences as a table, or in a line each if between is a space. In fields, i is
// the word's number, s the sentence's, w the word, l its lemma, t its tag and c a chunk's tag.
func spell(sentences []Sentence, fields string, separator rune, between string) string {
	var text strings.Builder
	for n, s := range sentences {
		for i, t := range s.Tokens {
			var row []string
			for _, field := range fields {
				row = append(row, map[rune]string{'i': fmt.Sprint(i + 1), 's': fmt.Sprint(n + 1), 'w': t.Form, 'l': t.Lemma, 't': t.Tag, 'c': "B-NP"}[field])
			}
			if separator == ',' || separator == ';' {
				w := csv.NewWriter(&text)
				w.Comma = separator
				_ = w.WriteAll([][]string{row}) // Writing to memory cannot fail.
			} else {
				text.WriteString(strings.Join(row, string(separator)) + between)
			}
		}
		text.WriteByte('\n')
	}
	return text.String()
}

// TestTreebanksInOtherLayouts writes real sentences in many layouts, and reads them back unaided.
func TestTreebanksInOtherLayouts(t *testing.T) {
	testenv.Slow(t)
	for _, treebank := range []string{"en_ewt upos", "en_ewt xpos", "fr_sequoia upos+feats", "cs_cltt xpos", "tr_imst xpos", "vi_vtb upos", "zh_gsd xpos", "he_htb upos"} {
		name, column, _ := strings.Cut(treebank, " ")
		all, err := Files([]string{testenv.Corpus(t, name+"-ud-dev.conllu")}, Options{Column: column}).All()
		if err != nil {
			t.Fatal(err)
		}
		for _, layout := range []string{"wt\t", "wtl\t", "wlt\t", "tw\t", "iwt\t", "siwlt\t", "wtc\t", "wt,", "iwlt;", "wt ", "iwtc ", "wt/", "wtl/", "wt_"} {
			fields, separator, between := layout[:len(layout)-1], rune(layout[len(layout)-1]), "\n"
			if separator == '/' || separator == '_' {
				between = " "
			}
			want := slices.DeleteFunc(slices.Clone(all[:80]), func(s Sentence) bool {
				return slices.ContainsFunc(s.Tokens, func(t Token) bool {
					return t.Lemma == "" || t.Tag == "_" || strings.ContainsRune(t.Tag, separator) && between == " " || separator == ' ' && strings.Contains(t.Form, " ")
				})
			})
			got, notes, err := readText(spell(want, fields, separator, between), Options{})
			if err != nil || strings.Contains(notes, "warning") || spell(got, fields, '\t', "\n") != spell(want, fields, '\t', "\n") {
				t.Errorf("%s as %q: got %.80s, %v, with the notes: %s", treebank, layout, show(got), err, notes)
			}
		}
	}
}

// The column of tagged records has a name that is an everyday word too.
func TestTheWordTaggedIsNoHeader(t *testing.T) {
	for text, want := range map[string]int{
		"We\tPRON\ntagged\tVERB\nit\tPRON\n": 3,
		"tagged,VERB\nthe,DET\nfish,NOUN\n":  3,
		"We\tPRON\ntagged\tVERB\n":           2,
		"tagged\tVERB\n":                     1,
		"id,tagged\n1,We/PRON go/VERB\n":     2,
		"id,tagged,text\n1,We/PRON,\"" + strings.Repeat("We\n", 20_000) + "\"\n": 1,
	} {
		path := filepath.Join(t.TempDir(), "corpus")
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		all, err := Files([]string{path}, Options{}).All()
		if err != nil || len(all) != 1 || len(all[0].Tokens) != want {
			t.Errorf("%.40q: got %v, %v", text, all, err)
		}
	}
}
