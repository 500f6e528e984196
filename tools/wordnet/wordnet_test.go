package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/test/testenv"
)

func database(t *testing.T, nouns string) string {
	t.Helper()
	dir := t.TempDir()
	for name, text := range map[string]string{
		"cntlist.rev": "try%2:41:00:: 1 7\ntry%2:41:01:: 2 2\nlate%3:00:00:: 1 1\n",
		"index.noun":  "lateness n 1\n", "data.noun": nouns, "noun.exc": "geese goose\n",
		"data.verb": "1 00 v 02 try 0 see 0\n", "verb.exc": "saw see\n",
		"data.adj": "1 00 a 01 late(p) 0\n", "adj.exc": "",
		"data.adv": "1 00 r 01 well 0\n", "adv.exc": "best well\n",
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func TestFormsAndCounts(t *testing.T) {
	dir := database(t, "  A header.\n1 00 n 04 box 0 goose 0 Oslo 0 two_words 0\n")
	for penn, want := range map[bool]string{
		true: "Oslo NNP Oslo 1|best RBS well 1|box NN box 1|boxes NNS box 1|geese NNS goose 1|goose NN goose 1|" +
			"late JJ late 2|later JJR late 2|latest JJS late 2|saw VBD see 1|saw VBN see 1|see VB see 1|see VBP see 1|" +
			"seeing VBG see 1|sees VBZ see 1|tried VBD try 10|tried VBN try 10|tries VBZ try 10|try VB try 10|" +
			"try VBP try 10|trying VBG try 10|well RB well 1|",
		false: "Oslo PROPN Oslo 1|best ADV well 1|box NOUN box 1|boxes NOUN box 1|geese NOUN goose 1|goose NOUN goose 1|" +
			"late ADJ late 2|later ADJ late 2|latest ADJ late 2|saw VERB see 1|see VERB see 1|seeing VERB see 1|" +
			"sees VERB see 1|tried VERB try 10|tries VERB try 10|try VERB try 10|trying VERB try 10|well ADV well 1|",
	} {
		var out strings.Builder
		err := write(&out, dir, penn)
		if got := strings.NewReplacer("\t", " ", "\n", "|").Replace(out.String()); err != nil || got != want {
			t.Errorf("got %s, %v", got, err)
		}
	}
}

func TestShortLineIsNamed(t *testing.T) {
	if err := write(new(strings.Builder), database(t, "1 00 n\n"), false); err == nil || !strings.Contains(err.Error(), "data.noun:1: ") {
		t.Errorf("got %v", err)
	}
}

func TestRealDatabaseGivesRealWords(t *testing.T) {
	if testing.Short() {
		t.Skip("it inflects all of WordNet")
	}
	const dir = "/usr/share/wordnet"
	testenv.File(t, filepath.Join(dir, "index.noun"), "wordnet-base")
	var out strings.Builder
	if err := write(&out, dir, true); err != nil {
		t.Fatal(err)
	}
	listed := map[string]bool{}
	for line := range strings.Lines(out.String()) {
		f := strings.Fields(line)
		listed[f[0]], listed[f[0]+"/"+f[1]], listed[f[0]+"/"+f[1]+"/"+f[2]] = true, true, true
	}
	for _, word := range strings.Fields(`bookeder closeder boringer builter sevener/JJR eighther largerer olderer mucher gianter worlder
		firemans humen sheeps newses stomaches analysises gos cuted bloged hitted seeked went/VBN gone/VBD sang/VBN came/VBN was/VBZ customer/JJR`) {
		if listed[word] {
			t.Errorf("%s is listed", word)
		}
	}
	for _, reading := range strings.Fields(`larger/JJR/large strangest/JJS/strange simpler/JJR/simple happier/JJR/happy bigger/JJR/big
		firemen/NNS/fireman spokeswomen/NNS/spokeswoman humans/NNS/human cameras/NNS/camera brothers/NNS/brother sheep/NNS/sheep
		goes/VBZ/go worked/VBD/work showed/VBD/show shown/VBN/show cut/VBD/cut blogged/VBD/blog sung/VBN/sing come/VBN/come
		dyeing/VBG/dye learned/VBD/learn ran/VBD/run won/VBD/win were/VBD/be`) {
		if !listed[reading] {
			t.Errorf("%s is not listed", reading)
		}
	}
}
