package lexicon

import (
	"maps"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/fstag/fstag/internal/compile/tagmap"
	"github.com/fstag/fstag/internal/format/textio"
)

// show writes each reading as form|tag|lemma, in the order of the forms.
func show(l *Lexicon) string {
	var readings []string
	for _, form := range slices.Sorted(maps.Keys(l.Words)) {
		for _, r := range l.Words[form] {
			readings = append(readings, strings.TrimSuffix(form+"|"+r.Tag+"|"+r.Lemma, "|"))
		}
	}
	return strings.Join(readings, " ")
}

func TestFilesThatPeopleHave(t *testing.T) {
	for file, want := range map[string]string{
		"dummy-lemma.lex":     "books|NOUN the|DET",
		"lemma-first.lex":     "books|NOUN|book books|VERB|book the|DET|the",
		"tags-in-columns.lex": "book|NOUN book|VERB books|NOUN books|VERB the|DET",
		"treetagger.lex":      "book|NOUN|book book|VERB|book books|NOUN|book books|VERB|book the|DET|the",
		"unimorph.tsv":        "hunde|N;INDF;NOM;PL|hund hunden|N;DEF;NOM;SG|hund spiser|V;ACT;IND;PRS|spise",
	} {
		if l, err := Open("../../../testdata/corpora/"+file, Options{}); err != nil || show(l) != want {
			t.Errorf("%s: got %v, %v", file, l, err)
		}
	}
}

// open reads the first of the named texts, through the tag map if one is named "map".
func open(pairs ...string) (result string, err error) {
	files := fstest.MapFS{}
	for i := 0; i < len(pairs); i += 2 {
		files[pairs[i]] = &fstest.MapFile{Data: []byte(pairs[i+1])}
	}
	warnings := ""
	o := Options{Text: textio.Options{FS: files, Notify: func(note string) {
		if strings.HasPrefix(note, "warning") {
			warnings += " " + note
		}
	}}}
	if files["map"] != nil {
		if o.Tags, err = tagmap.Open("map", o.Text); err != nil {
			return "", err
		}
	}
	l, err := Open(pairs[0], o)
	if err != nil {
		return "", err
	}
	return show(l) + warnings, nil
}

func TestLexicons(t *testing.T) {
	const affixes = "SET ISO8859-2\nKEEPCASE K\nSFX S Y 1\nSFX S 0 s .\n"
	const readings = "a\tN;SG\nb\tN;PL\nc\tV;PST\n#\t#\nd\tX\n"
	for _, c := range []struct {
		files []string
		want  string
	}{
		{[]string{"f", "me\tPRON\tI\ndog\tNOUN\nUSA\tPROPN\tUS\n"}, "USA|PROPN|US dog|NOUN me|PRON|I"},
		{[]string{"f", "NASA\tnp\nI\tprn\n"}, "I|prn NASA|np"},
		{[]string{"f", "1\tNUM\n2\tNUM\n5\tNUM\n"}, "1|NUM 2|NUM 5|NUM"},
		{[]string{"f", "two\tNUM\t2\n"}, "two|NUM|2"},
		{[]string{"f", "fly\tNOUN\t4\nfly\tVERB\t9\n"}, "fly|NOUN fly|VERB"},
		{[]string{"f", "cats\tcat\tNcnp\ncat\t=\tNcns\n"}, "cat|Ncns|cat cats|Ncnp|cat"},
		{[]string{"f", "soma\tninasoma\tV;PRS;1;SG\nsoma\tulisoma\tV;PST;2;SG\n"}, "ninasoma|V;PRS;1;SG|soma ulisoma|V;PST;2;SG|soma"},
		{[]string{"f", "book,books,N;PL\nwalk,walks,V;PRS;3\n"}, "books|N;PL|book walks|V;PRS;3|walk"},
		{[]string{"f", "N;PL\tbooks\tbook\nV;PST\twalked\twalk\n"}, "books|N;PL|book walked|V;PST|walk"},
		{[]string{"f", "saw\tVBD\tsee\tNN\tsaw\nthe\tDT\t-\n"}, "saw|VBD|see saw|NN|saw the|DT"},
		{[]string{"f", "a\tNOUN\nb\tnoun\n"}, `a|NOUN b|noun warning: f: some tags differ only in case, punctuation or Unicode form: "NOUN" (1), "noun" (1)`},
		{[]string{"f", "cats\tcat\ndogs\tdog\nwalks\twalk\n"}, "f: column 2 nearly matches the words in column 1"},
		{[]string{"f", "a\tDET\tDT\nb\tNOUN\tNN\n"}, "f: columns 2 and 3 could each hold the tags; name the columns"},

		{[]string{"x.dic", "4\nLa po:np\nla/S po:det\n\xb1/K po:n\n\xa1 po:np\n", "x.aff", affixes}, "La|np|La La|det|la la|det|la las|det|la Ą|np|Ą ą|n|ą"},
		{[]string{"x.aff", affixes, "x.dic", "2\na po:n\nb\n"}, "a|n|a warning: x.dic: leaving out 1 of its 2 forms"},
		{[]string{"x.dic", "1\na/S\n", "x.aff", affixes}, "x.dic: the dictionary has no po: fields"},
		{[]string{"x.dic", "1\na/S po:n\n"}, "x.dic: a Hunspell dictionary needs its affixes, in x.aff"},
		{[]string{"x.dic", "a\tN\n"}, "a|N"},

		{[]string{"f", readings, "map", "# Nouns.\nN;PL\tNOUNS\nN;* NOUN  # The rest.\nV;* -> VERB ADJ\n#\tSYM\nX\n"}, "#|SYM a|NOUN b|NOUNS c|VERB c|ADJ"},
		{[]string{"f", readings, "map", "N;* N\nV;PST V\n"}, "#|# a|N b|N c|V d|X"},
		{[]string{"f", readings, "map", "X,Y\r\n*,-\r\n"}, "d|Y"},
		{[]string{"f", readings, "map", "* -\n"}, "f: `TagMap` drops all"},
		{[]string{"f", readings, "map", "X Y\nX Z\n"}, `map:2: line 1 maps "X" already`},
	} {
		got, err := open(c.files...)
		if err != nil {
			got = err.Error()
		}
		if got != c.want && (!strings.HasPrefix(got, c.want) || !strings.Contains(c.want, ": ")) {
			t.Errorf("%q: got %s, want %s", c.files, got, c.want)
		}
	}
}

func FuzzTagMap(f *testing.F) {
	f.Add("N* X Y\n#\tZ\nV -\n")
	f.Add("sep=;\n\"N\";X\n")
	f.Fuzz(func(t *testing.T, text string) {
		if got, _ := open("f", "a\tN\nb\tV\n", "map", text); strings.Contains(got, "| ") && !strings.Contains(text, "|") {
			t.Errorf("a tag is empty in %s", got)
		}
	})
}
