package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"time"

	"github.com/fstag/fstag/internal/format/block"
	"github.com/fstag/fstag/internal/format/textio"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/runtime/english"
)

// costsTable measures start-up, memory and size, and the work that cores cannot share.
func (b *bench) costsTable() (string, error) {
	t := newTable("Measure", "Result")
	for _, add := range []func(*table) error{b.addStart, b.addMemory, b.addSerialShares, b.addSize} {
		if err := add(t); err != nil {
			return "", err
		}
	}
	return t.String(), nil
}

func (b *bench) addStart(t *table) error {
	const line = "We will book a room.\n\n"
	start, err := firstOutput(b.fstrun(), line)
	if err != nil {
		return err
	}
	bare, err := firstOutput(command{"cat"}, line)
	t.add("Start to first output, median", fmt.Sprintf("%.1f ms (`cat`: %.1f ms)", 1e3*start.Seconds(), 1e3*bare.Seconds()))
	return err
}

func (b *bench) addMemory(t *table) error {
	wikipedia, err := b.wikipedia()
	if err != nil {
		return err
	}
	random, err := b.neverRecurring()
	if err != nil {
		return err
	}
	ruled, err := b.withRules()
	if err != nil {
		return err
	}
	for _, row := range []struct{ name, model, path string }{
		{"raw Wikipedia", "en", wikipedia.raw.path}, {"raw Wikipedia with the rules", ruled, wikipedia.raw.path}, {"random words with the rules", ruled, random.path},
	} {
		var peaks [2]float64
		for i, jobs := range []string{"1", "8"} {
			if peaks[i], err = peakMemory(b.fstrun("-j", jobs, "-m", row.model, "-o", os.DevNull), row.path); err != nil {
				return err
			}
		}
		t.add("Peak memory, "+row.name, fmt.Sprintf("%.0f MB; at `-j 8`, %.0f MB", peaks[0]/1e6, peaks[1]/1e6))
	}
	return nil
}

// addSerialShares times the two steps that one worker at a time may take: reading a block,
// which includes checking its encoding and finding its end, and writing one.
func (b *bench) addSerialShares(t *table) error {
	books, err := b.books()
	if err != nil {
		return err
	}
	tag := b.fstrun("-j", "1", books.raw.path)
	took, err := timeAll(b.runs, tag)
	if err != nil {
		return err
	}
	output, err := tag.output()
	if err != nil {
		return err
	}
	for _, step := range []struct {
		name string
		do   func() error
	}{
		{"Reading raw books from a cached file", func() error { return readBlocks(books.raw.path) }},
		{"Writing their tags to a cached file", func() error { return writeBlocks(b.path("tagged"), []byte(output)) }},
	} {
		best := time.Hour
		for range b.runs {
			start := time.Now()
			if err := step.do(); err != nil {
				return err
			}
			best = min(best, time.Since(start))
		}
		share := best.Seconds() / took[0].best
		t.add(step.name+", which is serial", fmt.Sprintf("%.0f%% of the time of `-j 1`, which allows %.0f cores", 100*share, 1/share))
	}
	return nil
}

func readBlocks(path string) error {
	tagger, err := english.Tagger()
	if err != nil {
		return err
	}
	file, err := textio.Open(path, textio.Options{})
	if err != nil {
		return err
	}
	blocks := block.NewReader(file, (*engine.Tagger)(tagger).Tokenizer().Cutter())
	for next := new(block.Block); err == nil && !next.Last; {
		err = blocks.Next(next)
	}
	return errors.Join(err, file.Close())
}

// writeBlocks overwrites a file without truncating it, so that it times no freeing of pages.
func writeBlocks(path string, data []byte) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE, 0o666)
	if err != nil {
		return err
	}
	for rest := bytes.NewBuffer(data); err == nil && rest.Len() > 0; {
		_, err = file.Write(rest.Next(2 * block.ReadSize))
	}
	return errors.Join(err, file.Close())
}

func (b *bench) addSize(t *table) error {
	var size int64
	for path, sign := range map[string]int64{b.path("fstrun"): 1, "runtime/english/en.fst": -1, "runtime/englishpenn/en-penn.fst": -1} {
		info, err := os.Stat(path)
		if err != nil {
			return err
		}
		size += sign * info.Size()
	}
	t.add("`fstrun`, stripped, less its models", fmt.Sprintf("%.1f MB", float64(size)/1e6))
	return nil
}
