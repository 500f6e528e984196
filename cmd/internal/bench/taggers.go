package main

import (
	"fmt"
	"log"
	"path/filepath"

	"github.com/fstag/fstag/cmd/internal/atomicfile"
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
	// share divides the number of words for a peer, which would take minutes.
	share int
	hints bool

	accuracy, speed, hardSpeed float64
}

func (t *tagger) ours() bool { return t.share == 1 }

func (b *bench) taggers(tagged input) []*tagger {
	fstag := func(name, model string, train ...command) *tagger {
		tag := func(path string) command { return b.fstrun("-j", "1", "-m", model, "--from", "tokens", path) }
		return &tagger{name: name, train: train, tag: tag, spell: asTokens, share: 1, hints: model == "en"}
	}
	method := func(name, file, method string, flags ...string) *tagger {
		train := b.fstc("train", "--method", method, "-o", b.path(file), b.treebank("train"))
		return fstag(name, b.path(file), append(train, flags...))
	}
	nltk := func(name, kind string) *tagger {
		driver := command{python, "cmd/internal/bench/nltk_peer.py", kind, b.path(kind + ".pickle")}
		tag := func(path string) command { return append(driver[:4:4], "tag", path) }
		return &tagger{name: name, train: []command{append(driver, "train", tagged.path)}, tag: tag, spell: asTokens, share: 40}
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
			share: 150,
		})
}

// taggersTable trains every method and peer alike, and draws the chart.
func (b *bench) taggersTable() (string, error) {
	tagged, err := b.write("train.tagged", b.train, asTagged)
	if err != nil {
		return "", err
	}
	in, err := b.write("dev.tokens", shuffled(b.dev, b.words), asTokens)
	if err != nil {
		return "", err
	}
	seconds, err := race(b.runs, wc(in))
	if err != nil {
		return "", err
	}
	wcSpeed := float64(in.words) / seconds[0]
	t := newTable("Tagger", "Hints", "UPOS on dev", "Words a second", "Times `wc -w`", "On the hard input")
	taggers := b.taggers(tagged)
	for _, peer := range taggers {
		log.Printf("  %s", peer.name)
		if err := b.measure(peer); err != nil {
			return "", err
		}
		hints := "none"
		if peer.hints {
			hints = "WordNet"
		}
		t.add(peer.name, hints, fmt.Sprintf("%.2f", peer.accuracy), count(peer.speed), times(peer.speed/wcSpeed), count(peer.hardSpeed))
	}
	t.add("`wc -w`", "", "", count(wcSpeed), "1", "")
	if b.docs != "" {
		if err := atomicfile.WriteBytes(filepath.Join(b.docs, "benchmarks.svg"), chart(taggers, wcSpeed)); err != nil {
			return "", err
		}
	}
	return b.setting(fmt.Sprintf("All are trained on EWT train with their default settings, and tag shuffled dev sentences, tokenized, on one core. "+
		"fstag gets %s words; NLTK gets a 40th of that and MBT a 150th, in one run. Both Brill taggers have 300 rules, and the rules are those of `examples/english.rules`.",
		count(float64(b.words)))) + t.String() + "\n![Accuracy against speed](benchmarks.svg)\n", nil
}

func (b *bench) measure(t *tagger) error {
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
	sentences := shuffled(b.dev, b.words/t.share)
	if t.speed, err = b.speed(t, sentences); err != nil {
		return err
	}
	t.hardSpeed, err = b.speed(t, hardened(sentences))
	return err
}

func (b *bench) speed(t *tagger, sentences []sentence) (float64, error) {
	in, err := b.write("sample", sentences, t.spell)
	if err != nil {
		return 0, err
	}
	runs := 1
	if t.ours() {
		runs = b.runs
	}
	seconds, err := race(runs, t.tag(in.path))
	if err != nil {
		return 0, err
	}
	return float64(in.words) / seconds[0], nil
}
