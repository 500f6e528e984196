package main

import (
	"encoding/json"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/eval"
)

// trained is a compiled model, with what it cost.
type trained struct{ path, size, seconds, memory string }

// trainTimed trains and compiles under GNU time.
func (b *bench) trainTimed(args ...string) (trained, error) {
	t, report := trained{path: b.path("trained.fst")}, b.path("time")
	log.Printf("  %s", strings.Join(args, " "))
	if err := do(slices.Concat(command{"/usr/bin/time", "-f", "%e %M", "-o", report}, b.fstc("train", "-o", t.path), args)); err != nil {
		return t, err
	}
	text, err := os.ReadFile(report)
	if err != nil {
		return t, err
	}
	var seconds, kibibytes float64
	if _, err := fmt.Sscan(string(text), &seconds, &kibibytes); err != nil {
		return t, err
	}
	t.seconds, t.memory = fmt.Sprintf("%.0f", max(seconds, 1)), fmt.Sprintf("%.0f", kibibytes*1024/1e6)
	t.size, err = megabytes(t.path)
	return t, err
}

func megabytes(path string) (string, error) {
	info, err := os.Stat(path)
	if err != nil {
		return "", err
	}
	return fmt.Sprintf("%.1f", float64(info.Size())/1e6), nil
}

// score is the part of fstc eval's report that the tables show.
type score struct {
	Accuracy        float64
	Unknown, Lemmas struct{ Accuracy float64 }
	Calibration     eval.Calibration
	Raw             struct{ Words, Sentences, Tags struct{ F1 float64 } }
}

func (b *bench) eval(args ...string) (s score, err error) {
	report, err := append(b.fstc("eval", "--json"), args...).output()
	if err == nil {
		err = json.Unmarshal([]byte(report), &s)
	}
	return s, err
}

func percent(share float64) string { return fmt.Sprintf("%.2f", 100*share) }

func (b *bench) corpus(name string) string { return filepath.Join(b.corpora, name) }

// embeddedTable scores the models that fstrun holds.
func (b *bench) embeddedTable() (string, error) {
	golds := []string{b.treebank("dev"), b.treebank("test"), b.corpus("en_gum-ud-dev.conllu")}
	for i, recase := range []func(string) string{capitalize, strings.ToUpper, strings.ToLower} {
		in, err := b.write(fmt.Sprintf("recased-%d.conllu", i), b.dev, recased(recase))
		if err != nil {
			return "", err
		}
		golds = append(golds, in.path)
	}
	accuracy := newTable("Model", "EWT dev", "EWT test", "GUM dev", "EWT dev in title case", "In capitals", "In lower case")
	more := newTable("Model, on EWT dev", "Unknown words", "Lemmas", "Errors in the least sure tenth, %", "Calibration error, points")
	for _, model := range []string{"en", "en-penn"} {
		row := []string{"`" + model + "`"}
		for i, gold := range golds {
			s, err := b.eval(model, gold)
			if err != nil {
				return "", err
			}
			if row = append(row, percent(s.Accuracy)); i == 0 {
				more.add(row[0], percent(s.Unknown.Accuracy), percent(s.Lemmas.Accuracy), percent(s.Calibration.LeastSureTenth), percent(s.Calibration.Error))
			}
		}
		accuracy.add(row...)
	}
	return accuracy.String() + "\n" + more.String(), nil
}

func capitalize(word string) string {
	first, size := utf8.DecodeRuneInString(word)
	return string(unicode.ToTitle(first)) + word[size:]
}

// languagesTable trains the default method on each treebank, with no hints.
func (b *bench) languagesTable() (string, error) {
	t := newTable("Treebank", "Tags", "Dev", "Test", "Word F1", "Sentence F1", "Tagged-word F1", "File, MB", "Training, s", "Memory, MB")
	for _, row := range []struct{ name, prefix, column string }{
		{"English EWT", "en_ewt", "upos"}, {"English EWT", "en_ewt", "xpos"}, {"French Sequoia", "fr_sequoia", "upos"},
		{"Turkish IMST", "tr_imst", "upos"}, {"Turkish IMST", "tr_imst", "upos+feats"},
		{"Czech CLTT", "cs_cltt", "upos"}, {"Czech CLTT", "cs_cltt", "xpos"},
	} {
		split := func(name string) string { return b.corpus(row.prefix + "-ud-" + name + ".conllu") }
		m, err := b.trainTimed("--tags", row.column, split("train"))
		if err != nil {
			return "", err
		}
		dev, err := b.eval(m.path, split("dev"))
		if err != nil {
			return "", err
		}
		raw, err := b.eval("--raw", m.path, split("dev"))
		if err != nil {
			return "", err
		}
		test := ""
		if row.prefix == "en_ewt" {
			s, err := b.eval(m.path, split("test"))
			if err != nil {
				return "", err
			}
			test = percent(s.Accuracy)
		}
		t.add(row.name, "`"+row.column+"`", percent(dev.Accuracy), test,
			percent(raw.Raw.Words.F1), percent(raw.Raw.Sentences.F1), percent(raw.Raw.Tags.F1), m.size, m.seconds, m.memory)
	}
	return t.String(), nil
}

// sizesTable draws the curve of --size.
func (b *bench) sizesTable() (string, error) {
	books, err := b.books()
	if err != nil {
		return "", err
	}
	t := newTable("`--size`", "UPOS on dev", "File, MB", "Times `wc -w`", "Training, s")
	for size := 1; size <= 8; size++ {
		m, err := b.trainTimed("--size", strconv.Itoa(size), b.treebank("train"))
		if err != nil {
			return "", err
		}
		s, err := b.eval(m.path, b.treebank("dev"))
		if err != nil {
			return "", err
		}
		seconds, err := race(b.runs, b.fstrun("-j", "1", "-m", m.path, "--from", "tokens", books.tokens.path), wc(books.tokens))
		if err != nil {
			return "", err
		}
		t.add(strconv.Itoa(size), percent(s.Accuracy), m.size, times(seconds[1]/seconds[0]), m.seconds)
	}
	return t.String(), nil
}

// methodsTable trains each method on the treebank and on the Apertium corpus, with
// tags and without.
func (b *bench) methodsTable() (string, error) {
	t := newTable("Method", "Training text", "EWT dev", "File, MB", "Training, s", "Apertium dev", "With a TSX")
	const train, dev = "apertium-eng-train", "apertium-eng-dev"
	for i, method := range []string{"maxent", "brill", "window", "examples", "hmm", "light", "frequent", "hmm", "window", "light"} {
		kind, plain := "tagged", []string{b.treebank("train")}
		stream := []string{"--ambiguous", b.corpus(train + ".ambiguous"), b.corpus(train + ".tagged")}
		if i > 6 {
			kind, plain = "untagged", append(plain, "--unsupervised", "--lexicon", b.corpus("en_ewt-dictionary.tsv"))
			stream = []string{"--unsupervised", "--from", "apertium", b.corpus(train + ".ambiguous")}
		}
		gold := []string{"--ambiguous", b.corpus(dev + ".ambiguous"), b.corpus(dev + ".tagged")}
		row := []string{"`" + method + "`", kind}
		for k, run := range []struct{ train, gold []string }{
			{plain, []string{b.treebank("dev")}}, {stream, gold}, {append([]string{"--tsx", "examples/english.tsx"}, stream...), gold},
		} {
			m, err := b.trainTimed(append([]string{"--method", method}, run.train...)...)
			if err != nil {
				return "", err
			}
			s, err := b.eval(append([]string{m.path}, run.gold...)...)
			if err != nil {
				return "", err
			}
			if row = append(row, percent(s.Accuracy)); k == 0 {
				row = append(row, m.size, m.seconds)
			}
		}
		t.add(row...)
	}
	return t.String(), nil
}
