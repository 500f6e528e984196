package compile_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/fstag/fstag/compile"
	"github.com/fstag/fstag/runtime/core"
)

// inflected writes a treebank in which a preposition governs the case of a whole phrase, a
// noun's ending shows its number, and adjectives agree with their noun without showing it.
// spell gives the XPOS and features of an adjective or a noun.
func inflected(sentences int, spell func(tag, inCase, number string) (xpos, feats string)) string {
	random := rand.New(rand.NewPCG(1, uint64(sentences)))
	var b strings.Builder
	for range sentences {
		id := 0
		word := func(form, tag, xpos, feats string) {
			id++
			fmt.Fprintf(&b, "%d\t%s\t_\t%s\t%s\t%s\t_\t_\t_\t_\n", id, form, tag, xpos, feats)
		}
		for range 4 {
			governor, plural := random.IntN(2), random.IntN(2)
			inflect := func(form, tag string) {
				xpos, feats := spell(tag, []string{"Dat", "Acc"}[governor], []string{"Sing", "Plur"}[plural])
				word(form, tag, xpos, feats)
			}
			word([]string{"mit", "ohne"}[governor], "ADP", "P", "_")
			for range random.IntN(4) {
				inflect([]string{"rot", "alt", "neu"}[random.IntN(3)], "ADJ")
			}
			inflect(fmt.Sprintf("%ca%c%s", 'b'+random.IntN(20), 'b'+random.IntN(20), []string{"um", "is"}[plural]), "NOUN")
		}
		word("ann@example.org", "X", "E", "Foreign=Yes")
		b.WriteString("\n")
	}
	return b.String()
}

func ownWay(tag, inCase, number string) (xpos, feats string) {
	return tag[:1] + inCase[:1], "Case=" + inCase + "|Number=" + number
}

func trainColumns(t *testing.T, method, treebank string) *compile.Model {
	t.Helper()
	m, err := compile.Train([]string{tempFile(t, "train.conllu", treebank)}, compile.TrainOptions{Method: method, Column: "all", Maxent: compile.MaxentOptions{Size: 1}})
	check(t, err)
	return m
}

// checkColumns tags a sentence whose nouns are unknown, and far from what decides their columns.
func checkColumns(t *testing.T, data []byte) {
	t.Helper()
	tagger, err := core.Load(data)
	check(t, err)
	got := tagger.Columns(strings.Fields("mit rot alt neu zozis ohne neu rot alt zuzum"))
	dative, accusative := "Case=Dat|Number=Plur", "Case=Acc|Number=Sing"
	for name, want := range map[string][]string{
		"xpos":  strings.Fields("P AD AD AD ND P AA AA AA NA"),
		"feats": {"", dative, dative, dative, dative, "", accusative, accusative, accusative, accusative},
	} {
		if !slices.Equal(got[name], want) {
			t.Errorf("%s: got %q for the tags %q, want %q", name, got[name], got["tag"], want)
		}
	}
}

func TestColumnsAgreeAlongAPhrase(t *testing.T) {
	for _, method := range []string{"maxent", "hmm"} {
		m := trainColumns(t, method, inflected(150, ownWay))
		tagger, data := compileAndLoad(t, m, compile.Options{})
		checkColumns(t, data)
		text := modelText(t, m)
		if strings.Contains(text, "example") {
			t.Error("the model lists an address")
		}
		saved, err := readModel(text)
		check(t, err)
		_, err = compile.Verify(saved, tagger, compile.VerifyOptions{})
		check(t, err)
		other, err := readModel(strings.ReplaceAll(text, "Case=Dat", "Case=Gen"))
		check(t, err)
		if _, err = compile.Verify(other, tagger, compile.VerifyOptions{}); err == nil {
			t.Error("a model with other features passes for the file's")
		}
		if again := modelText(t, trainColumns(t, method, inflected(150, ownWay))); again != text {
			t.Error("the same corpus gives another model")
		}
	}
}

func TestColumnsFollowTheFirstTreebank(t *testing.T) {
	for name, spell := range map[string]func(tag, inCase, number string) (string, string){
		"other conventions": func(tag, _, number string) (string, string) { return tag + number, "Number=" + number },
		"no columns":        func(_, _, _ string) (string, string) { return "_", "_" },
	} {
		t.Run(name, func(t *testing.T) {
			second := strings.NewReplacer("\tP\t", "\t_\t", "\tE\t", "\t_\t").Replace(inflected(400, spell))
			_, data := compileAndLoad(t, trainColumns(t, "hmm", inflected(160, ownWay)+second), compile.Options{})
			checkColumns(t, data)
		})
	}
}

func TestXPOSThatOnlyALaterTreebankHasIsLeftOut(t *testing.T) {
	first := regexp.MustCompile(`(\t[A-Z]+\t)[A-Z]+\t`).ReplaceAllString(inflected(160, ownWay), "${1}_\t")
	_, data := compileAndLoad(t, trainColumns(t, "hmm", first+inflected(20, ownWay)), compile.Options{})
	tagger, err := core.Load(data)
	check(t, err)
	if got := tagger.Columns([]string{"mit", "babum"}); got["xpos"] != nil || got["feats"][1] != "Case=Dat|Number=Sing" {
		t.Errorf("got %q", got)
	}
}

func TestColumnsFitATagThatALexiconChanged(t *testing.T) {
	lexicon := tempFile(t, "words.lex", "rot\tADP\n")
	_, data := compileAndLoad(t, trainColumns(t, "hmm", inflected(150, ownWay)), compile.Options{Lexicon: lexicon})
	tagger, err := core.Load(data)
	check(t, err)
	if got := tagger.Columns([]string{"mit", "rot", "babum"}); got["tag"][1] != "ADP" || got["xpos"][1] != "P" || got["feats"][1] != "" {
		t.Errorf("got %q", got)
	}
}

func TestDamagedColumnsAreRefused(t *testing.T) {
	text := modelText(t, trainColumns(t, "hmm", inflected(20, ownWay)))
	before, columns, _ := strings.Cut(text, `"columns": {`)
	for old, damage := range map[string]string{
		`"offset": 1`: `"offset": 9`, `"lower"`: `"middle"`, `"mit": `: `"mit": 999`, `"carried": [0`: `"carried": [0, 0`,
		`"rows": [`: `"rows": [[1],`, `"next": [`: `"next": [[],`, `"classes": [`: `"classes": [[0],`,
	} {
		if _, err := readModel(before + `"columns": {` + strings.Replace(columns, old, damage, 1)); err == nil || !strings.Contains(err.Error(), "columns: ") {
			t.Errorf("%s: got %v", damage, err)
		}
	}
}
