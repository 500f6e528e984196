package main

import "slices"

// frenchDictionary holds the flags that docs/from-a-dictionary.md gives for Debian's French dictionary.
var frenchDictionary = []string{
	"--lexicon", "/usr/share/hunspell/fr.dic", "--tag-map", "examples/french/hunspell.map",
	"--unknown", "number=NUM", "--unknown", "capital=PROPN", "--unknown", "stop,question,ellipsis,pause,open,close,symbol=PUNCT",
}

// dictionaryTable trains each unsupervised method on a real dictionary and on a pruned one, with
// its own start and with the published one.
func (b *bench) dictionaryTable() (string, error) {
	t := newTable("Method", "French", "With `--published`", "File, MB", "Training, s", "Pruned English", "With `--published`")
	for _, method := range []string{"hmm", "window", "light"} {
		row := []string{"`" + method + "`"}
		for i, run := range []struct {
			lexicon  []string
			treebank string
		}{{frenchDictionary, "fr_sequoia"}, {[]string{"--lexicon", b.corpus("en_ewt-dictionary.tsv")}, "en_ewt"}} {
			var cost []string
			for _, start := range [][]string{nil, {"--published"}} {
				m, err := b.trainTimed(slices.Concat([]string{"--unsupervised", "--method", method}, start, run.lexicon, []string{b.corpus(run.treebank + "-ud-train.conllu")})...)
				if err != nil {
					return "", err
				}
				s, err := b.eval(m.path, b.corpus(run.treebank+"-ud-dev.conllu"))
				if err != nil {
					return "", err
				}
				if row = append(row, percent(s.Accuracy)); i == 0 && start == nil {
					cost = []string{m.size, m.seconds}
				}
			}
			row = append(row, cost...)
		}
		t.add(row...)
	}
	return t.String(), nil
}
