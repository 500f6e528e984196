package main

import (
	"fmt"
	"log"
	"path/filepath"

	"github.com/fstag/fstag/internal/atomicfile"
)

// python is Debian's own, which sees the python3-nltk package.
const python = "/usr/bin/python3"

// tagger is one row of the comparison.
type tagger struct {
	name  string
	train []command
	// tag returns the command that tags a file.
	tag   func(path string) command
	spell spelling
	// words is how much of the books a peer gets. It is 0 for fstag, which gets them whole.
	words int
	hints bool

	accuracy, speed, medianSpeed float64
}

func (t *tagger) ours() bool { return t.words == 0 }

func (b *bench) taggers(tagged input) []*tagger {
	fstag := func(name, model string, train ...command) *tagger {
		tag := func(path string) command { return b.fstrun("-j", "1", "-m", model, "--from", "tokens", path) }
		return &tagger{name: name, train: train, tag: tag, spell: asTokens, hints: model == "en"}
	}
	method := func(name, file, method string, flags ...string) *tagger {
		train := b.fstc("train", "--method", method, "-o", b.path(file), b.treebank("train"))
		return fstag(name, b.path(file), append(train, flags...))
	}
	nltk := func(name, kind string) *tagger {
		driver := command{python, "tools/bench/nltk_peer.py", kind, b.path(kind + ".pickle")}
		tag := func(path string) command { return append(driver[:4:4], "tag", path) }
		return &tagger{name: name, train: []command{append(driver, "train", tagged.path)}, tag: tag, spell: asTokens, words: 250_000}
	}
	all := []*tagger{fstag("fstag en", "en")}
	for _, name := range []string{"maxent", "hmm", "brill", "window", "light"} {
		all = append(all, method("fstag "+name, name+".fst", name))
	}
	return append(all,
		method("fstag maxent with rules", "rules.fst", "maxent", "--rules", "examples/english.rules"),
		nltk("NLTK perceptron", "perceptron"),
		nltk("NLTK Brill", "brill"),
		&tagger{
			name:  "MBT",
			train: []command{{"env", "-C", b.work, "mbtg", "-T", tagged.path, "-s", "mbt.settings"}},
			tag: func(path string) command {
				return command{"env", "-C", b.work, "mbt", "-s", "mbt.settings", "-t", path}
			},
			spell: asMBT,
			words: 60_000,
		})
}

// taggersTable trains every method and peer alike, and draws the chart.
func (b *bench) taggersTable() (string, error) {
	tagged, err := b.write("train.tagged", b.train, asTagged)
	if err != nil {
		return "", err
	}
	books, err := b.books()
	if err != nil {
		return "", err
	}
	counter, err := timeAll(b.runs, wc(books.tokens))
	if err != nil {
		return "", err
	}
	wcSpeed := float64(books.tokens.words) / counter[0].best
	t := newTable("Tagger", "Hints", "UPOS on dev", "Words a second", "By the median", "Times `wc -w`")
	taggers := b.taggers(tagged)
	for _, peer := range taggers {
		log.Printf("  %s", peer.name)
		if err := b.measure(peer, books); err != nil {
			return "", err
		}
		hints := "none"
		if peer.hints {
			hints = "WordNet"
		}
		t.add(peer.name, hints, fmt.Sprintf("%.2f", peer.accuracy), count(peer.speed), count(peer.medianSpeed), times(peer.speed/wcSpeed))
	}
	t.add("`wc -w`", "", "", count(wcSpeed), rate(books.tokens.words, counter[0].median), "1")
	if b.docs != "" {
		if err := atomicfile.WriteBytes(filepath.Join(b.docs, "benchmarks.svg"), chart(taggers, wcSpeed)); err != nil {
			return "", err
		}
	}
	return "All but `en` learn from EWT train alone, with their default settings. They tag the tokenized books on one core. NLTK gets the first 250,000 words " +
		"and MBT the first 60,000, in at most 3 runs. Both Brill taggers have 300 rules, and the rules are those of `examples/english.rules`.\n\n" +
		t.String() + "\n![Accuracy against speed](benchmarks.svg)\n", nil
}

func (b *bench) measure(t *tagger, books text) error {
	gold, err := b.write("gold", b.dev, t.spell)
	if err != nil {
		return err
	}
	if err := do(t.train...); err != nil {
		return err
	}
	if t.accuracy, err = accuracy(t.tag(gold.path), b.dev); err != nil {
		return err
	}
	in, runs := books.tokens, b.runs
	if !t.ours() {
		sentences, err := books.opening(t.words)
		if err != nil {
			return err
		}
		if in, err = b.write("sample", sentences, t.spell); err != nil {
			return err
		}
		runs = min(runs, 3)
	}
	took, err := timeAll(runs, t.tag(in.path))
	if err == nil {
		t.speed, t.medianSpeed = float64(in.words)/took[0].best, float64(in.words)/took[0].median
	}
	return err
}
