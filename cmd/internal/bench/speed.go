package main

import (
	"fmt"
	"os"
)

// speedTable measures the embedded model on each kind of input.
func (b *bench) speedTable() (string, error) {
	dev := shuffled(b.dev, b.words)
	t := newTable("Input", "Flags", "Guessed", "Words a second", "Speed of `wc -w`", "Times `wc -w`")
	var alone, paired float64
	for _, row := range []struct {
		name, file, from, jobs string
		sentences              []sentence
		spell                  spelling
		seconds                *float64
	}{
		{"Dev, tokenized", "dev.tokens", "tokens", "1", dev, asTokens, &alone},
		{"Dev, tokenized", "dev.tokens", "tokens", "2", dev, asTokens, &paired},
		{"Dev, raw text", "dev.text", "text", "1", dev, asText, nil},
		{"Dev, CoNLL-U in and out", "dev.conllu", "conllu", "1", dev, asCoNLLU, nil},
		{"Train, tokenized", "train.tokens", "tokens", "1", shuffled(b.train, b.words), asTokens, nil},
		{"Hard, tokenized", "hard.tokens", "tokens", "1", hardened(dev), asTokens, nil},
	} {
		in, err := b.write(row.file, row.sentences, row.spell)
		if err != nil {
			return "", err
		}
		tag := b.fstrun("-j", row.jobs, "--from", row.from, in.path)
		share, err := guessed(tag)
		if err != nil {
			return "", err
		}
		seconds, err := race(b.runs, tag, wc(in))
		if err != nil {
			return "", err
		}
		if row.seconds != nil {
			*row.seconds = seconds[0]
		}
		t.add(row.name, fmt.Sprintf("`-j %s --from %s`", row.jobs, row.from), fmt.Sprintf("%.1f%%", share),
			rate(in.words, seconds[0]), rate(in.words, seconds[1]), times(seconds[1]/seconds[0]))
	}
	costs, err := b.costs()
	if err != nil {
		return "", err
	}
	costs.add("`-j 2` against `-j 1`", times(alone/paired)+" times")
	return b.setting(fmt.Sprintf("The model is `en`, trained with WordNet hints. Each input is %s words of EWT sentences, shuffled and repeated. "+
		"Dev has %s distinct words and train %s. The hard input is dev with a third of its words made of random letters, which hardly ever recur.",
		count(float64(b.words)), count(distinct(b.dev)), count(distinct(b.train)))) + t.String() + "\n" + costs.String(), nil
}

func distinct(sentences []sentence) float64 {
	seen := map[string]bool{}
	for _, s := range sentences {
		for _, word := range s.words {
			seen[word] = true
		}
	}
	return float64(len(seen))
}

// costs measures all but speed, with the inputs that speedTable has written.
func (b *bench) costs() (*table, error) {
	const line = "We will book a room.\n\n"
	start, err := firstOutput(b.fstrun(), line)
	if err != nil {
		return nil, err
	}
	bare, err := firstOutput(command{"cat"}, line)
	if err != nil {
		return nil, err
	}
	peak, err := peakMemory(b.fstrun("-o", os.DevNull), b.path("hard.tokens"))
	if err != nil {
		return nil, err
	}
	var size int64
	for path, sign := range map[string]int64{b.path("fstrun"): 1, "runtime/english/en.fst": -1, "runtime/englishpenn/en-penn.fst": -1} {
		info, err := os.Stat(path)
		if err != nil {
			return nil, err
		}
		size += sign * info.Size()
	}
	t := newTable("Measure", "Result")
	t.add("Start to first output, median", fmt.Sprintf("%.1f ms (`cat`: %.1f ms)", 1e3*start.Seconds(), 1e3*bare.Seconds()))
	t.add("Peak memory, the hard input as raw text, all cores", fmt.Sprintf("%.1f MB", peak/1e6))
	t.add("`fstrun`, stripped, less its models", fmt.Sprintf("%.2f MB", float64(size)/1e6))
	return t, nil
}
