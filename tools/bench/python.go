package main

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
)

// The cluster job tags this many shards of this many bytes.
const (
	shards    = 50
	shardSize = 20_000_000
)

// installWheel puts the Python package in an environment that sees Debian's packages too, and
// returns that environment's folder of programs.
func (b *bench) installWheel() (bin string, err error) {
	wheel, err := command{"go", "run", "./tools/release", "-wheel", "-o", b.work}.output()
	if err != nil {
		return "", err
	}
	bin = b.path("venv/bin") + "/"
	return bin, do(
		command{python, "-m", "venv", "--system-site-packages", b.path("venv")},
		command{bin + "pip", "install", "--no-index", "--force-reinstall", strings.TrimSpace(wheel)},
	)
}

// pythonTable times the Python package beside NLTK, within one process.
func (b *bench) pythonTable() (string, error) {
	bin, err := b.installWheel()
	if err != nil {
		return "", err
	}
	books, err := b.books()
	if err != nil {
		return "", err
	}
	sentences, err := books.opening(500_000)
	if err != nil {
		return "", err
	}
	tokens, tokensErr := b.write("python.tokens", sentences, asTokens)
	tagged, taggedErr := b.write("train.tagged", b.train, asTagged)
	if err := errors.Join(tokensErr, taggedErr); err != nil {
		return "", err
	}
	perceptron := b.path("perceptron.pickle")
	if _, err := os.Stat(perceptron); err != nil {
		if err := do(command{python, "tools/bench/nltk_peer.py", "perceptron", perceptron, "train", tagged.path}); err != nil {
			return "", err
		}
	}
	speeds, err := command{bin + "python", "tools/bench/python_speed.py", perceptron, tokens.path, books.raw.path, fmt.Sprint(b.runs)}.output()
	if err != nil {
		return "", err
	}
	nltk, err := numberAfter("nltk: ", speeds)
	if err != nil {
		return "", err
	}
	t := newTable("Call", "Words a second", "Times NLTK")
	for _, row := range [][2]string{{"tag", "`tag`, a sentence a call"}, {"tag_text", "`tag_text`, a paragraph a call"}, {"pipe", "`pipe`, over paragraphs"}} {
		speed, err := numberAfter(row[0]+": ", speeds)
		if err != nil {
			return "", err
		}
		t.add(row[1], count(speed), times(speed/nltk))
	}
	t.add("NLTK's perceptron, a sentence a call", count(nltk), "1")
	return fmt.Sprintf("The text is the first 500,000 words of the books, or %.0f a sentence. NLTK is trained on EWT train, and gets a tenth of them, "+
		"already tokenized. Loading is not timed.\n\n%s", float64(tokens.words)/float64(len(sentences)), t), nil
}

// clusterTable times fstag-cluster beside one fstrun with as many cores. It also rewrites the
// table of docs/cluster.md.
func (b *bench) clusterTable() (string, error) {
	bin, err := b.installWheel()
	if err != nil {
		return "", err
	}
	words, err := b.writeShards()
	if err != nil {
		return "", err
	}
	// Each run starts with no output, or the second would have nothing to do.
	afresh := func(c command) command {
		return append(command{"sh", "-c", `rm -rf "$0" && exec "$@"`, b.path("tagged-shards")}, c...)
	}
	seconds, err := race(min(b.runs, 3),
		afresh(command{bin + "fstag-cluster", "--local", "2", b.path("shards"), b.path("tagged-shards")}),
		afresh(b.fstrun("-j", "2", "-o", b.path("tagged-shards"), b.path("shards"))),
	)
	if err != nil {
		return "", err
	}
	t := newTable("Command", "Seconds", "Words a second", "Times `fstrun`")
	t.add("`fstag-cluster --local 2`", times(seconds[0]), rate(words, seconds[0]), ratio(seconds[1]/seconds[0]))
	t.add("`fstrun -j 2 -o`", times(seconds[1]), rate(words, seconds[1]), "1")
	return fmt.Sprintf("The input is 1 GB in %d shards, each a stretch of the books and Wikipedia, and the output goes to disk. "+
		"The times include starting Dask. The shards overlap, so each stretch recurs about 15 times.\n\n%s", shards, t), nil
}

// writeShards returns about how many tokens they have.
func (b *bench) writeShards() (words int, err error) {
	books, booksErr := b.books()
	wikipedia, wikipediaErr := b.wikipedia()
	first, firstErr := os.ReadFile(books.raw.path)
	second, secondErr := os.ReadFile(wikipedia.raw.path)
	if err := errors.Join(booksErr, wikipediaErr, firstErr, secondErr, os.MkdirAll(b.path("shards"), 0o777)); err != nil {
		return 0, err
	}
	text := slices.Concat(first, second)
	twice := slices.Concat(text, text)
	for i := range shards {
		shard := strings.ToValidUTF8(string(twice[i*shardSize%len(text):][:shardSize]), "")
		if err := os.WriteFile(b.path(fmt.Sprintf("shards/%02d.txt", i)), []byte(shard), 0o666); err != nil {
			return 0, err
		}
	}
	return int(float64(books.tokens.words+wikipedia.tokens.words) * shards * shardSize / float64(len(text))), nil
}
