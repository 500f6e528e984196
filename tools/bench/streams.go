package main

import (
	"bytes"
	"fmt"
	"os"
)

const (
	analyser = "/usr/share/apertium/apertium-eng-spa/eng-spa.automorf.bin"
	prob     = "/usr/share/apertium/apertium-eng-spa/eng-spa.prob"
	// streamWords is as much as lt-proc analyses in a few seconds.
	streamWords = 1_000_000
)

// streamsTable measures one model's accuracy on an analyser's output, and its speed beside
// apertium-tagger's.
func (b *bench) streamsTable() (string, error) {
	books, err := b.books()
	if err != nil {
		return "", err
	}
	sentences, err := books.opening(streamWords)
	if err != nil {
		return "", err
	}
	if err := b.analyse("books.stream", sentences); err != nil {
		return "", err
	}
	model, stream := b.path("stream.fst"), b.path("books.stream")
	data, err := os.ReadFile(stream)
	if err != nil {
		return "", err
	}
	units := bytes.Count(data, []byte("^"))
	t := newTable("Model", "Right readings, dev", "Units a second", "`apertium-tagger`", "Times as fast", "By medians")
	for _, row := range []struct {
		name  string
		flags command
	}{{"`maxent`", nil}, {"`maxent` with `examples/english.tsx`", command{"--tsx", "examples/english.tsx"}}} {
		train := b.fstc("train", "-o", model, "--ambiguous", b.corpus("apertium-eng-train.ambiguous"), b.corpus("apertium-eng-train.tagged"))
		if err := do(append(train, row.flags...)); err != nil {
			return "", err
		}
		s, err := b.eval(model, "--ambiguous", b.corpus("apertium-eng-dev.ambiguous"), b.corpus("apertium-eng-dev.tagged"))
		if err != nil {
			return "", err
		}
		took, err := timeAll(min(b.runs, 3), command{"env", "GOMAXPROCS=1", b.path("fstrun"), "-g", model, stream}, command{"apertium-tagger", "-g", prob, stream})
		if err != nil {
			return "", err
		}
		ours, peer := took[0], took[1]
		t.add(row.name, percent(s.Accuracy), rate(units, ours.best), rate(units, peer.best), times(peer.best/ours.best), times(peer.median/ours.median))
	}
	return fmt.Sprintf("Each model is trained on the Apertium corpus. Speed is that of `fstrun -g` on one core, in at most 3 runs, on the first %s units of the books, "+
		"as `lt-proc` gives them with eng-spa's analyser, whose tags are much like the corpus's. `apertium-tagger -g` has eng-spa's own HMM.\n\n%s", count(float64(units)), t), nil
}

// analyse writes an analyser's output for some sentences.
func (b *bench) analyse(name string, sentences []sentence) error {
	text, err := b.write("sample", sentences, asText)
	if err != nil {
		return err
	}
	const pipeline = `apertium-destxt -n "$1" | lt-proc "$2" >"$3"`
	return do(command{"bash", "-o", "pipefail", "-c", pipeline, "analyse", text.path, analyser, b.path(name)})
}
