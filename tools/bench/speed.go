package main

import (
	"fmt"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"

	"github.com/fstag/fstag/internal/atomicfile"
	"github.com/fstag/fstag/tools/internal/script"
)

// speedTable measures the embedded model on real text, and names the machine.
func (b *bench) speedTable() string {
	ruled, treebank := b.path("en-rules.fst"), b.path("books.conllu")
	books, wikipedia, random := b.text("books"), b.text("wikipedia"), b.neverRecurring()
	b.fstc("compile", "en", "--rules", "examples/english.rules", "-o", ruled).Run()
	b.fstrun("--to", "conllu", "-o", treebank, books.path).Run()
	t := newTable("Input and flags", "Words a second", "Times `wc -w`", "`-j 2` against `-j 1`", "Memory, MB", "At `-j 8`")
	add := func(name string, in input, flags ...string) {
		args := command(flags).With(in.path)
		took := race(b.runs, in.wc(), b.fstrun(args...), b.onCores("2", args...))
		_, alone := b.cost(b.fstrun(args...))
		_, eight := b.cost(b.onCores("8", args...))
		t.add(name, rate(in.words, took[1]), ratio(took[0]/took[1]), ratio(took[1]/took[2]), alone, eight)
	}
	add("Books", books)
	add("Wikipedia", wikipedia)
	for _, flags := range []string{"--lemma", "--confidence", "--full --to conllu", "--full --to json"} {
		add("Books, `"+flags+"`", books, strings.Fields(flags)...)
	}
	add("Books, with rules", books, "-m", ruled)
	add("Wikipedia, with rules", wikipedia, "-m", ruled)
	add("Books, tokenized", b.tokenized(books), "--from", "tokens")
	add("Books, as CoNLL-U in and out", input{treebank, books.words})
	add("Random words that never recur", random)
	for _, language := range []string{"de-DE", "ru-RU", "zh-CN"} {
		text := b.write("handbook.txt", strings.ReplaceAll(handbook(language), "\n", "\n\n"))
		text.words = strings.Count(b.fstrun("-m", language[:2], "--to", "tsv", text.path).Output(), "\t")
		add("Handbook, `-m "+language[:2]+"`", text, "-m", language[:2])
		add("The same, `--full`", text, "-m", language[:2], "--full")
	}
	cpu := regexp.MustCompile(`(?m)^Model name: *(.*)`).FindStringSubmatch(command{"lscpu"}.Output())[1]
	return fmt.Sprintf("Measured on %s with %d cores and %s, as the best of %d runs.\n\n%s", cpu, runtime.NumCPU(), runtime.Version(), b.runs, t)
}

// pipelinesTable measures fstrun beside the programs that also take raw text to every column, and draws the chart.
func (b *bench) pipelinesTable() string {
	books := b.text("books")
	sample := b.write("sample.txt", books.opening(150_000))
	peer := command{"env", "OMP_NUM_THREADS=1", b.python, "tools/bench/pipeline_peer.py"}
	peer.With("train-udpipe", b.path("udpipe"), b.treebank("en_ewt", "dev")).Run()
	t := newTable("Program", "Words", "Words a second", "Memory, MB")
	var points []point
	add := func(name string, c command, in input, runs int) {
		_, memory := b.cost(c.With(in.path))
		speed := float64(in.words) / race(runs, c.With(in.path))[0]
		t.add(name, count(float64(in.words)), count(speed), memory)
		points = append(points, point{strings.ReplaceAll(name, "`", ""), speed})
	}
	add("`wc -w`", command{"wc", "-w"}, books, b.runs)
	add("`fstrun`, tags alone", b.fstrun(), books, b.runs)
	add("`fstrun --full`", b.fstrun("--full"), books, b.runs)
	add("`fstrun --full`, on the peers' sample", b.fstrun("--full"), sample, b.runs)
	add("spaCy `en_core_web_sm`", peer.With("spacy", "en_core_web_sm"), sample, 1)
	add("UDPipe 1", peer.With("udpipe", b.path("udpipe")), sample, 1)
	if b.docs != "" {
		script.Check(atomicfile.WriteBytes(filepath.Join(b.docs, "benchmarks.svg"), chart(points)))
	}
	return t.String()
}
