package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/fstag/fstag/cmd/internal/tagcmd"
)

// trillionTable times one core on one shard, and works out what a trillion words would take.
// It is for docs/cluster.md.
func (b *bench) trillionTable(wordsInShard int) (string, error) {
	text, err := os.ReadFile(b.path("shards/01.txt"))
	if err != nil {
		return "", err
	}
	var records bytes.Buffer
	for paragraph := range strings.SplitSeq(string(text), "\n\n") {
		if err := json.NewEncoder(&records).Encode(map[string]string{"text": paragraph}); err != nil {
			return "", err
		}
	}
	const cores, linkBytes = 64, 10e9 / 8
	shardCount := 1e12 / float64(wordsInShard)
	t := newTable("Input and output", "Seconds a shard", "Core-hours", "Hours on 64 cores", "TB read", "TB written", "GB/s for 64 cores", "Hours at 10 Gbit/s")
	for _, row := range []struct {
		name, file string
		data       []byte
	}{
		{"Text to `word/TAG`", "shard.txt", text}, {"The same, both in zstd", "shard.txt.zst", text},
		{"JSON Lines", "shard.jsonl", records.Bytes()}, {"The same, both in zstd", "shard.jsonl.zst", records.Bytes()},
	} {
		in, out := b.path(row.file), b.path("tagged-"+row.file)
		if err := tagcmd.WriteFile(in, func(w io.Writer) error { _, err := w.Write(row.data); return err }); err != nil {
			return "", err
		}
		seconds, err := race(b.runs, b.fstrun("-j", "1", "-o", out, in))
		read, readErr := os.Stat(in)
		written, writtenErr := os.Stat(out)
		if err := errors.Join(err, readErr, writtenErr); err != nil {
			return "", err
		}
		coreHours, moved := seconds[0]*shardCount/3600, float64(read.Size()+written.Size())
		t.add(row.name, times(seconds[0]), times(coreHours), times(coreHours/cores),
			times(float64(read.Size())*shardCount/1e12), times(float64(written.Size())*shardCount/1e12),
			times(cores*moved/seconds[0]/1e9), times(moved*shardCount/linkBytes/3600))
	}
	return fmt.Sprintf("A shard of 20 MB has about %s words and marks, so a trillion are %s shards.\n\n%s", count(float64(wordsInShard)), count(shardCount), t), nil
}
