package rules_test

import (
	"os"
	"slices"
	"strings"
	"testing"

	fstc "github.com/fstag/fstag/compile"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/internal/test/testenv"
)

const englishRules = "../../examples/english.rules"

var upos = strings.Fields("ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X")

func TestEnglishIsOneAutomatonWithNoWarning(t *testing.T) {
	g := compileFiles(t, upos, englishRules)
	part := g.Part
	if len(part.Rules) < 40 || len(part.Groups) != 1 || part.Groups[0].Lenient == int(fstfile.Rejected) || messages(g) != "" {
		t.Errorf("%d rules in %d automata; warnings: %s", len(part.Rules), len(part.Groups), messages(g))
	}
}

// gold is a sentence of a treebank.
type gold struct{ words, tags []string }

func readDev(tb testing.TB) (sentences []gold) {
	text, err := os.ReadFile(testenv.Corpus(tb, "en_ewt-ud-dev.conllu"))
	if err != nil {
		tb.Fatal(err)
	}
	for block := range strings.SplitSeq(strings.TrimSpace(string(text)), "\n\n") {
		var s gold
		for line := range strings.Lines(block) {
			if f := strings.Split(line, "\t"); len(f) == 10 && !strings.ContainsAny(f[0], "-.") {
				s.words, s.tags = append(s.words, f[1]), append(s.tags, f[3])
			}
		}
		sentences = append(sentences, s)
	}
	return sentences
}

// trainUnsupervised trains the window tagger on the dictionary and the words of EWT train.
func trainUnsupervised(tb testing.TB) *fstc.Model {
	o := fstc.DefaultTrainOptions()
	o.Method, o.Unsupervised, o.Lexicon = "window", true, testenv.Corpus(tb, "en_ewt-dictionary.tsv")
	model, err := fstc.Train([]string{testenv.Corpus(tb, "en_ewt-ud-train.conllu")}, o)
	if err != nil {
		tb.Fatal(err)
	}
	return model
}

func compileModel(tb testing.TB, model *fstc.Model, o fstc.Options) []byte {
	data, err := fstc.Compile(model, o)
	if err != nil {
		tb.Fatal(err)
	}
	return data
}

func TestEnglishHelpsTheUnsupervisedTagger(t *testing.T) {
	testenv.Slow(t)
	tagger, err := engine.Load(compileModel(t, trainUnsupervised(t), fstc.Options{Rules: []string{englishRules}}))
	if err != nil {
		t.Fatal(err)
	}
	var words, before, after, spare, removed, lost float64
	worker := tagger.Borrow()
	for _, s := range readDev(t) {
		proposed := tagger.Trace(s.words).Tags
		columns := worker.Sentence(s.words, engine.Request{Remaining: true})
		for i, tag := range columns.Tags {
			right, _ := tagger.FindTag(s.tags[i])
			possible, left := tagger.Possible(tagger.Look(s.words[i])), columns.Remaining.At(i)
			words, spare, removed = words+1, spare+float64(len(possible)-1), removed+float64(len(possible)-len(left))
			before, after = before+one(proposed[i] == right), after+one(tag == right)
			lost += one(slices.Contains(possible, right) && !slices.Contains(left, right))
		}
	}
	t.Logf("%.0f words; %.0f of %.0f spare readings removed; %.0f right ones lost (%.2f%%); accuracy %.2f, and %.2f with the rules",
		words, removed, spare, lost, 100*lost/words, 100*before/words, 100*after/words)
	if lost > 0.01*words || after-before < 0.005*words {
		t.Error("the grammar may lose 1% of the right readings, and must gain 0.5")
	}
}

func one(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}
