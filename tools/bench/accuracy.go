package main

import (
	"encoding/json"
	"fmt"
	"log"
	"os"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/eval"
	"github.com/fstag/fstag/tools/internal/script"
)

// trained is a compiled model, with what it cost.
type trained struct{ path, size, seconds, memory string }

// train overwrites the model that it made last.
func (b *bench) train(args ...string) trained {
	log.Printf("  %s", strings.Join(args, " "))
	m := trained{path: b.path("trained.fst")}
	m.seconds, m.memory = b.cost(b.fstc("train", "-o", m.path).With(args...))
	m.size = fmt.Sprintf("%.1f", float64(script.Must(os.Stat(m.path)).Size())/1e6)
	return m
}

// score is the part of a report of fstc eval or crossval that the tables show.
type score struct {
	Accuracy        float64
	Unknown, Lemmas struct{ Accuracy float64 }
	Calibration     eval.Calibration
	Raw             struct{ Words, Sentences, Tags struct{ F1 float64 } }
}

func (b *bench) score(args ...string) (s score) {
	script.Check(json.Unmarshal([]byte(b.fstc(args...).With("--json").Output()), &s))
	return s
}

func (b *bench) accuracy(model string, gold ...string) string {
	return percent(b.score(append([]string{"eval", model}, gold...)...).Accuracy)
}

// embeddedTable scores the models that fstrun holds.
func (b *bench) embeddedTable() string {
	dev := b.treebank("en_ewt", "dev")
	accuracy := newTable("Model", "EWT dev", "EWT test", "GUM dev", "EWT dev in title case", "In capitals", "In lower case")
	more := newTable("Model, on EWT dev", "Unknown words", "Lemmas", "Errors in the least sure tenth, %", "Calibration error, points")
	for _, model := range []string{"en", "en-penn"} {
		s := b.score("eval", model, dev)
		row := []string{"`" + model + "`", percent(s.Accuracy), b.accuracy(model, b.treebank("en_ewt", "test")), b.accuracy(model, b.treebank("en_gum", "dev"))}
		for _, recase := range []func(string) string{capitalize, strings.ToUpper, strings.ToLower} {
			row = append(row, b.accuracy(model, b.write("recased.conllu", recased(read(dev), recase)).path))
		}
		accuracy.add(row...)
		more.add(row[0], percent(s.Unknown.Accuracy), percent(s.Lemmas.Accuracy), percent(s.Calibration.LeastSureTenth), percent(s.Calibration.Error))
	}
	return accuracy.String() + "\n" + more.String()
}

func capitalize(word string) string {
	first, size := utf8.DecodeRuneInString(word)
	return string(unicode.ToTitle(first)) + word[size:]
}

// languagesTable trains the default method on each treebank, with no hints.
func (b *bench) languagesTable() string {
	t := newTable("Treebank", "Tags", "Dev", "Test", "Word F1", "Sentence F1", "Tagged-word F1", "File, MB", "Training, s", "Memory, MB")
	for _, row := range []struct{ name, treebank, column string }{
		{"English EWT", "en_ewt", "upos"}, {"English EWT", "en_ewt", "xpos"}, {"French Sequoia", "fr_sequoia", "upos"},
		{"Turkish IMST", "tr_imst", "upos"}, {"Turkish IMST", "tr_imst", "upos+feats"},
		{"Czech CLTT", "cs_cltt", "upos"}, {"Czech CLTT", "cs_cltt", "xpos"},
	} {
		m := b.train("--tags", row.column, b.treebank(row.treebank, "train"))
		dev, test := b.treebank(row.treebank, "dev"), ""
		if row.treebank == "en_ewt" {
			test = b.accuracy(m.path, b.treebank(row.treebank, "test"))
		}
		raw := b.score("eval", "--raw", m.path, dev).Raw
		t.add(row.name, "`"+row.column+"`", b.accuracy(m.path, dev), test,
			percent(raw.Words.F1), percent(raw.Sentences.F1), percent(raw.Tags.F1), m.size, m.seconds, m.memory)
	}
	return t.String()
}

// segmentationTable scores the languages whose spaces do not show their words.
func (b *bench) segmentationTable() string {
	t := newTable("Treebank", "Scored on", "Word F1", "Sentence F1", "Tagged-word F1")
	add := func(name, scoredOn string, s score) {
		t.add(name, scoredOn, percent(s.Raw.Words.F1), percent(s.Raw.Sentences.F1), percent(s.Raw.Tags.F1))
	}
	onDev := func(treebank string) score {
		return b.score("eval", "--raw", b.train(b.treebank(treebank, "train")).path, b.treebank(treebank, "dev"))
	}
	add("Thai TUD", "dev", onDev("th_tud"))
	add("Vietnamese VTB", "dev", onDev("vi_vtb"))
	add("Chinese GSD", "dev, ten-fold", b.score("crossval", "--raw", b.treebank("zh_gsd", "dev")))
	add("Hebrew HTB", "dev, ten-fold", b.score("crossval", "--raw", b.treebank("he_htb", "dev")))
	return t.String()
}

// sizesTable draws the curve of --size.
func (b *bench) sizesTable() string {
	books := b.tokenized(b.text("books"))
	t := newTable("`--size`", "UPOS on dev", "File, MB", "Times `wc -w`", "Training, s")
	for size := 1; size <= 8; size++ {
		m := b.train("--size", strconv.Itoa(size), b.treebank("en_ewt", "train"))
		took := race(b.runs, b.fstrun("-m", m.path, "--from", "tokens", books.path), books.wc())
		t.add(strconv.Itoa(size), b.accuracy(m.path, b.treebank("en_ewt", "dev")), m.size, times(took[1]/took[0]), m.seconds)
	}
	return t.String()
}

// dictionaryTable trains each unsupervised method on a real dictionary and on a pruned one, with
// its own start and with the published one.
func (b *bench) dictionaryTable() string {
	// These are the flags that docs/guides/from-a-dictionary.md gives.
	french := command{
		"--lexicon", "/usr/share/hunspell/fr.dic", "--tag-map", "examples/french/hunspell.map", "--unknown", "number=NUM",
		"--unknown", "capital=PROPN", "--unknown", "stop,question,ellipsis,pause,open,close,symbol=PUNCT",
	}
	english := command{"--lexicon", b.corpus("en_ewt-dictionary.tsv")}
	t := newTable("Method", "French", "With `--published`", "File, MB", "Training, s", "Pruned English", "With `--published`")
	for _, method := range []string{"hmm", "window", "light"} {
		measure := func(treebank string, flags command) (m trained, own, published string) {
			flags = flags.With("--unsupervised", "--method", method, b.treebank(treebank, "train"))
			published = b.accuracy(b.train(flags.With("--published")...).path, b.treebank(treebank, "dev"))
			m = b.train(flags...)
			return m, b.accuracy(m.path, b.treebank(treebank, "dev")), published
		}
		m, own, published := measure("fr_sequoia", french)
		_, pruned, prunedPublished := measure("en_ewt", english)
		t.add("`"+method+"`", own, published, m.size, m.seconds, pruned, prunedPublished)
	}
	return t.String()
}

// methodsTable trains each method on the treebank and on the Apertium corpus, with
// tags and without.
func (b *bench) methodsTable() string {
	t := newTable("Method", "Training text", "EWT dev", "File, MB", "Training, s", "Apertium dev", "With a TSX")
	add := func(method, kind string, plain, stream command) {
		m := b.train(plain.With("--method", method)...)
		row := []string{"`" + method + "`", kind, b.accuracy(m.path, b.treebank("en_ewt", "dev")), m.size, m.seconds}
		for _, flags := range []command{stream, stream.With("--tsx", tsx)} {
			row = append(row, b.accuracy(b.train(flags.With("--method", method)...).path, b.apertiumCorpus("dev")...))
		}
		t.add(row...)
	}
	ewt := command{b.treebank("en_ewt", "train")}
	for _, method := range []string{"maxent", "brill", "window", "examples", "hmm", "light", "frequent"} {
		add(method, "tagged", ewt, b.apertiumCorpus("train"))
	}
	for _, method := range []string{"hmm", "window", "light"} {
		add(method, "untagged", ewt.With("--unsupervised", "--lexicon", b.corpus("en_ewt-dictionary.tsv")),
			command{"--unsupervised", "--from", "apertium", b.corpus("apertium-eng-train.ambiguous")})
	}
	return t.String()
}
