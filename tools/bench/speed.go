package main

import (
	"fmt"
	"regexp"
	"runtime"
)

// speedTable measures the embedded model on real text, and names the machine.
func (b *bench) speedTable() string {
	ruled := b.path("en-rules.fst")
	b.fstc("compile", "en", "--rules", "examples/english.rules", "-o", ruled).Run()
	t := newTable("Input", "Words", "Words a second", "Times `wc -w`", "By medians", "`-j 2` against `-j 1`", "Cost of the rules")
	add := func(name, format string, in input) {
		tag := b.fstrun("--from", format, in.path)
		took := race(b.runs, in.wc(), tag, b.onCores("2", "--from", format, in.path), tag.With("-m", ruled))
		wc, alone, paired, withRules := took[0], took[1], took[2], took[3]
		t.add(name, count(float64(in.words)), rate(in.words, alone.best), ratio(wc.best/alone.best), ratio(wc.median/alone.median),
			ratio(alone.best/paired.best), fmt.Sprintf("%.0f%%", 100*(1-alone.best/withRules.best)))
	}
	books, wikipedia := b.text("books"), b.text("wikipedia")
	add("Books, raw", "text", books)
	add("Books, tokenized", "tokens", b.tokenized(books))
	add("Wikipedia, raw", "text", wikipedia)
	add("Wikipedia, tokenized", "tokens", b.tokenized(wikipedia))
	_, alone := b.cost(b.fstrun(wikipedia.path))
	_, eight := b.cost(b.onCores("8", wikipedia.path))
	cpu := regexp.MustCompile(`(?m)^Model name: *(.*)`).FindStringSubmatch(command{"lscpu"}.Output())[1]
	return fmt.Sprintf("Measured on %s with %d cores and %s, as the best of %d runs.\n\n%s\nPeak memory on raw Wikipedia is %s MB, and %s MB at `-j 8`.\n",
		cpu, runtime.NumCPU(), runtime.Version(), b.runs, t, alone, eight)
}

// formatsTable measures the other ways to tag the books, and the slowest kind of text.
func (b *bench) formatsTable() string {
	books, random := b.text("books"), b.neverRecurring()
	tag, treebank := b.fstrun(books.path), b.path("books.conllu")
	tag.With("--to", "conllu", "-o", treebank).Run()
	t := newTable("Input and output", "Words a second", "By the median", "Share of the raw books' speed")
	add := func(name string, words int, c command) {
		took := race(b.runs, c, tag)
		t.add(name, rate(words, took[0].best), rate(words, took[0].median), ratio(float64(words)/took[0].best/(float64(books.words)/took[1].best)))
	}
	add("With `--lemma`", books.words, tag.With("--lemma"))
	add("With `--confidence`", books.words, tag.With("--confidence"))
	add("With `--to json`", books.words, tag.With("--to", "json"))
	add("With `--to conllu`", books.words, tag.With("--to", "conllu"))
	add("As CoNLL-U, in and out", books.words, b.fstrun(treebank))
	add("Random words that never recur, raw", random.words, b.fstrun(random.path))
	add("The same, tokenized", random.words, b.fstrun("--from", "tokens", random.path))
	return t.String()
}
