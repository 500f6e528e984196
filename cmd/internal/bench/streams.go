package main

import (
	"bytes"
	"fmt"
	"os"
)

const (
	analyser = "/usr/share/apertium/apertium-eng-spa/eng-spa.automorf.bin"
	prob     = "/usr/share/apertium/apertium-eng-spa/eng-spa.prob"
	// The eng-spa pair has no constraint grammar.
	grammarAnalyser = "/usr/share/apertium/apertium-eng-cat/eng-cat.automorf.bin"
	grammar         = "/usr/share/apertium/apertium-eng-cat/eng-cat.rlx.bin"
)

// streamsTable measures the peers that choose among an analyser's readings.
func (b *bench) streamsTable() (string, error) {
	t := newTable("Stream", "Units", "Program", "Units a second", "Times the peer")
	model, stream := b.path("stream.fst"), b.path("dev.stream")
	for _, c := range []struct {
		name, format, analyser, unit string
		share                        int
		ours, peer                   command
		labels                       [2]string
	}{
		{
			"Apertium, eng-spa's analyser", "apertium", analyser, "^", 8,
			command{"env", "GOMAXPROCS=1", b.path("fstrun"), "-g", model, stream}, command{"apertium-tagger", "-g", prob, stream},
			[2]string{"`fstrun -g`", "`apertium-tagger -g`, eng-spa's model"},
		},
		{
			"CG-3, eng-cat's analyser", "cg", grammarAnalyser, "\n\"<", 40,
			b.fstrun("-j", "1", "-m", model, "--from", "cg", stream), command{"vislcg3", "-g", grammar, "-I", stream},
			[2]string{"`fstrun --from cg`", "`vislcg3`, eng-cat's grammar"},
		},
	} {
		if err := b.analyse("train.stream", b.train, c.analyser, c.format); err != nil {
			return "", err
		}
		if err := b.analyse("dev.stream", shuffled(b.dev, b.words/c.share), c.analyser, c.format); err != nil {
			return "", err
		}
		if err := do(b.fstc("train", "--method", "hmm", "--unsupervised", "--from", c.format, "-o", model, b.path("train.stream"))); err != nil {
			return "", err
		}
		data, err := os.ReadFile(stream)
		if err != nil {
			return "", err
		}
		seconds, err := race(min(b.runs, 3), c.ours, c.peer)
		if err != nil {
			return "", err
		}
		units := bytes.Count(data, []byte(c.unit))
		t.add(c.name, count(float64(units)), c.labels[0], rate(units, seconds[0]), times(seconds[1]/seconds[0]))
		t.add("", "", c.labels[1], rate(units, seconds[1]), "1")
	}
	return b.setting("The input is shuffled EWT dev sentences as `lt-proc` analyses them, on one core, with at most 3 runs. "+
		"fstag's model is an unsupervised HMM, trained on the analysis of EWT train with no hints.") + t.String(), nil
}

// analyse writes an analyser's output for some sentences.
func (b *bench) analyse(name string, sentences []sentence, analyser, format string) error {
	text, err := b.write("sample", sentences, asText)
	if err != nil {
		return err
	}
	pipeline := `apertium-destxt -n "$1" | lt-proc "$2"`
	if format == "cg" {
		pipeline += " | cg-conv -a"
	}
	return do(command{"bash", "-o", "pipefail", "-c", fmt.Sprintf(`%s >"$3"`, pipeline), "analyse", text.path, analyser, b.path(name)})
}
