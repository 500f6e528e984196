package eval

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

func TestWorkedFeatures(t *testing.T) {
	tally := newTally()
	tally.add(&sentence{words: []word{
		{gold: "NOUN|Case=Nom|Number=Sing", given: "NOUN|Case=Nom|Number=Sing"},
		{gold: "NOUN|Case=Nom|Number=Sing", given: "NOUN|Case=Acc|Number=Sing"},
		{gold: "NOUN|Case=Nom|Number=Plur", given: "ADJ|Case=Acc"},
		{gold: "ADP", given: "ADV"},
		{gold: "ADP", given: "ADP|Case=Acc"},
		{gold: "ADP"}, // The tokenizer did not find it.
	}})
	m := tally.cells.morphology()
	got := fmt.Sprint(m.UPOS.Correct, m.AllFeatures.Correct, m.UPOS.Total, m.Matrix.Counts)
	for _, f := range m.Features {
		got += fmt.Sprintf("; %s %d %d %d %.2f %.2f", f.Feature, f.Correct, f.Gold, f.Given, f.Precision, f.Recall)
	}
	for _, c := range m.Confusions {
		got += fmt.Sprintf("; %s %s>%s %d %.1f", c.Feature, c.Gold, c.Given, c.Count, c.Share)
	}
	const want = "3 2 6 map[ADP:map[:1 ADP:1 ADV:1] NOUN:map[ADJ:1 NOUN:2]]; Case 1 3 4 0.25 0.33; Number 2 3 2 1.00 0.67; " +
		"Case Nom>Acc 2 0.4; Case >Acc 1 0.2; Number Plur> 1 0.2; UPOS ADP> 1 0.2; UPOS ADP>ADV 1 0.2; UPOS NOUN>ADJ 1 0.2"
	if got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

// longTagReport has tags as long as those of Czech.
func longTagReport(r *rand.Rand, morphology bool) *Report {
	tag := func() string {
		tag := []string{"NOUN", "ADJ", strings.Repeat("名", 50)}[r.IntN(3)]
		for _, feature := range []string{"Animacy", "Case", "Degree", "Gender", "Number", "Polarity", "VerbForm", strings.Repeat("Long", 9)} {
			tag += fmt.Sprintf("|%s=%s", feature, []string{"Pos", strings.Repeat("Neg", 11)}[r.IntN(9)/8])
		}
		return tag
	}
	t := newTally()
	for range 40 {
		s := &sentence{}
		for range 9 {
			s.words = append(s.words, word{form: strings.Repeat([]string{"ř", "字"}[r.IntN(2)], 1+r.IntN(1+r.IntN(60))), gold: tag(), given: tag()})
		}
		t.add(s)
	}
	if morphology {
		t.Morphology = t.cells.morphology()
	}
	t.Grammar = &Grammar{Rules: []RuleTally{{Name: strings.Repeat("rule", 40)}}}
	return t.finish()
}

func TestTextFitsATerminal(t *testing.T) {
	for seed := range uint64(4) {
		var text strings.Builder
		if err := longTagReport(rand.New(rand.NewPCG(seed, 0)), seed%2 == 0).WriteText(&text, 30); err != nil {
			t.Fatal(err)
		}
		for line := range strings.SplitSeq(text.String(), "\n") {
			if wide := strings.Count(line, "名") + strings.Count(line, "字"); len([]rune(line))+wide > 80 {
				t.Fatalf("seed %d: this line is too wide:\n%s", seed, line)
			}
		}
	}
}

func TestAWideMatrixKeepsEveryCell(t *testing.T) {
	var tags []string
	var counts [][]int
	for i := range 30 {
		tags, counts = append(tags, fmt.Sprint("T", 10+i)), append(counts, make([]int, 30))
		counts[i][(i+7)%30] = 100 + i
	}
	var text strings.Builder
	if err := writeSections(&text, fromMatrix(tags, counts).finish().matrix(30).sections()[:1]); err != nil {
		t.Fatal(err)
	}
	var heads []string
	read := map[tagPair]string{}
	for line := range strings.Lines(text.String()) {
		if fields := strings.Fields(line); strings.HasPrefix(line, "     ") {
			heads = fields
		} else if strings.HasPrefix(line, "  T") {
			for i, cell := range fields[1:] {
				read[tagPair{fields[0], heads[i]}] = cell
			}
		}
	}
	for i, tag := range tags {
		if got := read[tagPair{tag, tags[(i+7)%30]}]; got != fmt.Sprint(100+i) || len(read) != 900 {
			t.Fatalf("row %s has %q, among %d cells:\n%s", tag, got, len(read), &text)
		}
	}
}
