package lemma

import (
	"fmt"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/wordcount"
)

// text counts each word of a list as often as a word in use is seen.
func text(words string) wordcount.Counts {
	counts := wordcount.Counts{}
	for w := range strings.FieldsSeq(words) {
		counts[w] = wordcount.Usage{All: counts[w].All + 5}
	}
	return counts
}

// regularWords spells 225 made-up stems into a pattern of rows, which has %[1]s for the stem.
func regularWords(pattern string) string {
	const consonants = "bdfghklmnprstvz"
	var rows strings.Builder
	for _, first := range consonants {
		for _, last := range consonants {
			fmt.Fprintf(&rows, pattern+" ", fmt.Sprintf("%co%c", first, last))
		}
	}
	return rows.String()
}

func TestKindsOfLemma(t *testing.T) {
	verbs, nouns := regularWords("%[1]sed/V/%[1]s"), regularWords("%[1]ss/N/%[1]s")
	french := regularWords("%[1]se/V/%[1]ser %[1]sons/V/%[1]ser")
	for name, c := range map[string]struct {
		from Sources
		want string
	}{
		"a typo that is a word in use": {
			Sources{Corpus: source(verbs + "leaned/V/learn! recieved/V/receive! there/P/there there/P/their! there/P/there"), Text: text("leaned lean")},
			"leaned/V/lean recieved/V/receive there/P/there",
		},
		"a letter abbreviates only in a closed class": {
			Sources{Corpus: source(nouns + strings.Repeat("b/N/billion! u/P/you! mins/N/minute! ", 5))},
			"b/N/b u/P/you mins/N/minute",
		},
		"an irregular word and those that rhyme with it": {
			Sources{Corpus: source(verbs + "thought/V/think rethought/V/rethink outthought/V/outthink shrunken/V/shrink")},
			"ought/V/ought overthought/V/overthink",
		},
		"a lemma that the text has": {
			Sources{Corpus: source(verbs + "baked/V/bake hated/V/hate dated/V/date piped/V/pipe"), Text: text("liked like")},
			"liked/V/like",
		},
		"a vowel that alternates": {
			Sources{Corpus: source(regularWords("%[1]se/N/%[1]s") + "flüge/N/flug hüte/N/hut"), Text: text("züge zug")},
			"züge/N/zug",
		},
		"a rare word that looks inflected": {
			Sources{Corpus: source(nouns + "tab/N/tab tabs/N/tabs Tab/N/Tab news/N/news"), Text: text("tab tab tabs new new news")},
			"tabs/N/tab Tab/N/tab news/N/news",
		},
		"hints that the text decides between": {
			Sources{Corpus: source(verbs), Hints: lexiconOf(tokens("routed/V/rout routed/V/route")), Text: text("route route rout")},
			"routed/V/route",
		},
		"a word that takes regular endings": {
			Sources{Corpus: source(verbs + "torn/V/tear worn/V/wear sworn/V/swear shorn/V/shear barring/V/bar marring/V/mar"), Text: text("scorn scorned stir stirring stirringed")},
			"scorn/V/scorn scorned/V/scorn stirring/V/stir",
		},
		"a short list of hints": {
			Sources{Corpus: source(nouns), Hints: lexiconOf(tokens("taxa/N/taxon phyla/N/phylon ganglia/N/ganglion automata/N/automaton"))},
			"taxa/N/taxon cocoa/N/cocoa",
		},
		"capitals within a word": {
			Sources{Corpus: source(nouns + "Cats/N/cat Dogs/N/dog")},
			"GPUs/N/GPU iPhones/N/iPhone NaCl/N/NaCl Bobs/N/bob",
		},
		"addresses": {
			Sources{Corpus: source(nouns + "Cats/N/cat")},
			"#Cats/N/#Cats @dogs/N/@dogs jo@example.us/N/jo@example.us example.news/N/example.news www.Example.us/N/www.Example.us",
		},
		"names keep their capitals": {
			Sources{Corpus: source("in/A/in Madrid/P/madrid in/A/in Lima/P/lima in/A/in Quito/P/quito Cats/N/cat")},
			"Madrid/P/Madrid Sevilla/P/Sevilla Cats/N/cat",
		},
		"one row rewrites no quotation mark": {
			Sources{Corpus: source(`“/Q/" ”/Q/" ”/Q/"`), Labelled: source(`„/Q/-- „/Q/--`)},
			`“/Q/“ „/Q/„ ”/Q/"`,
		},
		"a teacher's lemmas": {
			Sources{Corpus: source(french + "suis/V/suiver"), Labelled: source("suis/V/être mène/V/mener vais/V/aller coupe/V/coupe")},
			"suis/V/suiver vais/V/aller mène/V/mener coupe/V/couper",
		},
		"a known lemma chooses among the edits of a word that no text has": {
			Sources{Corpus: source(verbs + "baked/V/bake hated/V/hate dated/V/date piped/V/pipe poked/V/poke like/V/like")},
			"liked/V/like licked/V/lick",
		},
		"a stem that alternates in a form that no text has": {
			Sources{Corpus: source(regularWords("%[1]st/V/%[1]sen %[1]sest/V/%[1]sen") + "schläft/V/schlafen")},
			"schläfest/V/schlafen",
		},
		"an ending after a colon": {
			Sources{Corpus: source(regularWords("in/A/in X%[1]sssa/P/X%[1]s X%[1]slle/P/X%[1]s") + "EU:ssa/P/EU")},
			"NHL:ssa/P/NHL YK:lle/P/YK",
		},
		"a noun in capitals": {
			Sources{Corpus: source(regularWords("die/A/die X%[1]ser/N/X%[1]s") + "Kind/N/Kind")},
			"KINDER/N/Kind NATO/N/NATO",
		},
		"compounds are marked as the corpus marks them": {
			Sources{Corpus: source(nouns + regularWords("%[1]sbooks/N/%[1]s#book") + "book/N/book shelf/N/shelf zat/V/op#zitten opzit/V/op#zitten")},
			"bobbooks/N/bob#book bobshelfs/N/bob#shelf stonebooks/N/stone#book EU-books/N/EU#book stones/N/stone zat/V/zitten opzit/V/op#zitten",
		},
		"a compound inflects as its last part does": {
			Sources{Corpus: source(regularWords("die/A/die X%[1]se/N/X%[1]s Haus%[1]se/N/Haus%[1]s Hausx%[1]se/N/Hausx%[1]s") + "Hüte/N/Hut Stühle/N/Stuhl Rakete/N/Rakete")},
			"Gartenstühle/N/Gartenstuhl Mondrakete/N/Mondrakete Mondhunde/N/Mondhund",
		},
		"a teacher's tags without lemmas": {
			Sources{Corpus: source(verbs + "baked/V/bake hated/V/hate dated/V/date piped/V/pipe"), Labelled: source("liked/V/ like/V/")},
			"liked/V/like",
		},
	} {
		m, err := Train(c.from)
		if err != nil {
			t.Fatal(err)
		}
		if missed := wrong(t, m, nil, tokens(c.want)); missed != nil {
			t.Errorf("%s: got %v", name, missed)
		}
	}
}

func TestTheFirstTreebankIsFollowed(t *testing.T) {
	m, err := Train(Sources{Corpus: corpus.FromSentences([]corpus.Sentence{
		{Treebank: "ours", Tokens: tokens("her/P/she")},
		{Treebank: "theirs", Tokens: tokens(`her/P/her her/P/her him/P/he „/Q/" „/Q/"`)},
	})})
	if err != nil {
		t.Fatal(err)
	}
	if missed := wrong(t, m, nil, tokens("her/P/she him/P/he „/Q/„")); missed != nil {
		t.Errorf("got %v", missed)
	}
}

// The teacher here leaves every verb as it is, and spells the lemmas of nouns in its own way.
func TestATeacherIsTrustedAsFarAsTheCorpusAgrees(t *testing.T) {
	m, err := Train(Sources{
		Corpus:   source(regularWords("%[1]se/V/%[1]ser %[1]ss/N/%[1]s")),
		Labelled: source(regularWords("%[1]se/V/%[1]se %[1]ss/N/%[1]s.") + "lave/V/lave maps/N/map."),
	})
	if err != nil {
		t.Fatal(err)
	}
	if missed := wrong(t, m, nil, tokens("lave/V/laver maps/N/map")); missed != nil {
		t.Errorf("got %v", missed)
	}
}
