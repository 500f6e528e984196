package main

import (
	"log"
	"slices"
	"strings"
)

// sentenceEnd is how MBT marks the end of a sentence.
const sentenceEnd = "<utt>"

// taggersTable trains every method and peer alike.
func (b *bench) taggersTable() string {
	train, books := b.treebank("en_ewt", "train"), b.tokenized(b.text("books"))
	tagged, _, _ := forPeers(read(train))
	_, dev, gold := forPeers(read(b.treebank("en_ewt", "dev")))
	wcSpeed := float64(books.words) / race(b.runs, books.wc())[0]

	t := newTable("Tagger", "UPOS on dev", "Words a second", "Times `wc -w`")
	// add takes a command that lacks only the file to tag, and a way to spell lines of tokens for it.
	add := func(name string, tag command, spell func(string) string, words, runs int) {
		right := accuracy(tag.With(b.write("dev", spell(dev)).path).Output(), gold)
		text := books.opening(words)
		speed := float64(len(strings.Fields(text))) / race(runs, tag.With(b.write("sample", spell(text)).path))[0]
		t.add(name, percent(right), count(speed), times(speed/wcSpeed))
	}
	fstag := func(name, model string) {
		add("fstag "+name, b.fstrun("-m", model, "--from", "tokens"), strings.Clone, books.words, b.runs)
	}
	fstag("en", "en")
	for _, method := range []string{"maxent", "hmm", "brill", "window", "light"} {
		fstag(method, b.train("--method", method, train).path)
	}
	fstag("maxent with rules", b.train("--rules", "examples/english.rules", train).path)

	corpus := b.write("train.tagged", tagged).path
	for _, kind := range []string{"perceptron", "Brill"} {
		// Debian's own Python sees the package python3-nltk.
		nltk := command{"/usr/bin/python3", "tools/bench/nltk_peer.py", strings.ToLower(kind), b.path("nltk.pickle")}
		nltk.With("train", corpus).Run()
		add("NLTK "+kind, nltk.With("tag"), strings.Clone, 250_000, min(b.runs, 3))
	}
	command{"env", "-C", b.work, "mbtg", "-T", corpus, "-s", "mbt.settings"}.Run()
	vertical := strings.NewReplacer(" ", "\n", "\n", "\n"+sentenceEnd+"\n")
	spell := func(lines string) string { return vertical.Replace(strings.ReplaceAll(lines, " \n", "\n")) }
	add("MBT", command{"env", "-C", b.work, "mbt", "-s", "mbt.settings", "-t"}, spell, 60_000, min(b.runs, 3))

	t.add("`wc -w`", "", count(wcSpeed), "1")
	return t.String()
}

// accuracy returns the share of right tags in a text of word/TAG.
func accuracy(output string, gold []string) float64 {
	tagged := slices.DeleteFunc(strings.Fields(output), func(field string) bool { return field == sentenceEnd })
	if len(tagged) != len(gold) {
		log.Fatalf("bench: a tagger gave %d words for %d", len(tagged), len(gold))
	}
	right := 0
	for i, tag := range gold {
		if strings.HasSuffix(tagged[i], "/"+tag) {
			right++
		}
	}
	return float64(right) / float64(len(gold))
}
