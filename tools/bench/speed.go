package main

import (
	"fmt"
	"os"
	"slices"
)

// speedTable measures the embedded model on real text, and a French one on French.
func (b *bench) speedTable() (string, error) {
	books, err := b.books()
	if err != nil {
		return "", err
	}
	wikipedia, err := b.wikipedia()
	if err != nil {
		return "", err
	}
	french, err := b.french()
	if err != nil {
		return "", err
	}
	ruled, err := b.withRules()
	if err != nil {
		return "", err
	}
	t := newTable("Input", "Words", "Distinct tokens", "Words a second", "Times `wc -w`", "By medians", "`-j 2` against `-j 1`", "Cost of the rules")
	for _, row := range []struct {
		name, model string
		text        text
	}{{"Books", "en", books}, {"Wikipedia", "en", wikipedia}, {"French help pages", b.path("french.fst"), french}} {
		for _, form := range []struct {
			name, from string
			input      input
		}{{"raw", "text", row.text.raw}, {"tokenized", "tokens", row.text.tokens}} {
			tag := func(jobs, model string) command {
				return b.fstrun("-j", jobs, "-m", model, "--from", form.from, form.input.path)
			}
			commands := []command{wc(form.input), tag("1", row.model), tag("2", row.model)}
			if row.model == "en" {
				commands = append(commands, tag("1", ruled))
			}
			took, err := timeAll(b.runs, commands...)
			if err != nil {
				return "", err
			}
			counter, alone, paired, cost := took[0], took[1], took[2], ""
			if row.model == "en" {
				cost = fmt.Sprintf("%.0f%%", 100*(1-alone.best/took[3].best))
			}
			t.add(row.name+", "+form.name, count(float64(form.input.words)), count(float64(row.text.distinct)), rate(form.input.words, alone.best),
				ratio(counter.best/alone.best), ratio(counter.median/alone.median), ratio(alone.best/paired.best), cost)
		}
	}
	return b.setting("This is `fstrun -j 1`, with `en` for English and the default model of Sequoia for French. Words are those that `wc -w` counts. "+
		"The cost of the rules is the share of the speed that `examples/english.rules` takes.") + t.String(), nil
}

// french trains french.fst, and returns the text to time it on.
func (b *bench) french() (text, error) {
	model := b.path("french.fst")
	if err := do(b.fstc("train", "-o", model, b.corpus("fr_sequoia-ud-train.conllu"))); err != nil {
		return text{}, err
	}
	raw, err := b.helpPages("fr")
	if err != nil {
		return text{}, err
	}
	return b.tokenize("french", raw, model)
}

// withRules returns the path of en with the example grammar.
func (b *bench) withRules() (string, error) {
	path := b.path("en-rules.fst")
	return path, do(b.fstc("compile", "en", "--rules", "examples/english.rules", "-o", path))
}

// formatsTable measures the other ways to tag the books, and the slowest kind of text.
func (b *bench) formatsTable() (string, error) {
	books, err := b.books()
	if err != nil {
		return "", err
	}
	random, err := b.neverRecurring()
	if err != nil {
		return "", err
	}
	self, err := os.Executable()
	if err != nil {
		return "", err
	}
	tag := func(in input, flags ...string) command { return slices.Concat(b.fstrun("-j", "1", in.path), flags) }
	rows := input{b.path("books.conllu"), books.raw.words}
	if err := do(tag(books.raw, "--to", "conllu", "-o", rows.path)); err != nil {
		return "", err
	}
	cases := []struct {
		name    string
		words   int
		command command
	}{
		{"Raw books", books.raw.words, tag(books.raw)},
		{"With `--lemma`", books.raw.words, tag(books.raw, "--lemma")},
		{"With `--confidence`", books.raw.words, tag(books.raw, "--confidence")},
		{"With `--to json`", books.raw.words, tag(books.raw, "--to", "json")},
		{"With `--to conllu`", books.raw.words, tag(books.raw, "--to", "conllu")},
		{"As CoNLL-U, in and out", rows.words, tag(rows)},
		{"From Go, by `TagText` on each paragraph", books.raw.words, command{self, "-call", "TagText", books.raw.path}},
		{"From Go, by `Sentences`", books.raw.words, command{self, "-call", "Sentences", books.raw.path}},
		{"Random words that never recur, raw", random.words, tag(random)},
		{"The same, tokenized", random.words, tag(random, "--from", "tokens")},
	}
	var commands []command
	for _, c := range cases {
		commands = append(commands, c.command)
	}
	took, err := timeAll(b.runs, commands...)
	if err != nil {
		return "", err
	}
	t := newTable("Input and output", "Words a second", "By the median", "Share of the first row's speed")
	for i, c := range cases {
		share := float64(c.words) / took[i].best / (float64(books.raw.words) / took[0].best)
		t.add(c.name, rate(c.words, took[i].best), rate(c.words, took[i].median), ratio(share))
	}
	return t.String(), nil
}
