package stream_test

import (
	"io"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/build/letters"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/internal/test/testmodel"
	"github.com/fstag/fstag/runtime"
	"github.com/fstag/fstag/runtime/english"
	"github.com/fstag/fstag/runtime/stream"
)

// withTokenizer gives f the English tokenizer, and "du" as a multiword token.
func withTokenizer(tb testing.TB, f *sections.File) *runtime.Tagger {
	tb.Helper()
	en, err := english.Tagger()
	if err != nil {
		tb.Fatal(err)
	}
	t := (*engine.Tagger)(en).File().Tokenizer
	t.Exceptions = append(slices.Clone(t.Exceptions), tokenfile.Exception{Words: []string{"de", "le"}})
	listed := maps.Collect(letters.All(t.Listed))
	listed["du"] = uint32(len(t.Exceptions))
	if t.Listed, _, err = letters.FromMap(listed); err != nil {
		tb.Fatal(err)
	}
	f.Tokenizer = t
	return (*runtime.Tagger)(engine.New(f))
}

// toy tags by a short list, so that tests can spell out their output.
func toy(tb testing.TB, column string) *runtime.Tagger {
	words := map[string]string{"We": "PRON", "fish": "VERB NOUN", ".": "PUNCT", "de": "ADP", "le": "DET PRON", "é": "AUX", "'s": "PART"}
	if column == "upos+feats" {
		words["cats"] = "NOUN|Number=Plur"
	}
	f := testmodel.Listed(tb, words)
	f.Info.Column = column
	return withTokenizer(tb, f)
}

// contextual gives tags that change if a word's neighbours do.
func contextual(tb testing.TB) *runtime.Tagger {
	return withTokenizer(tb, testmodel.New(tb, rand.New(rand.NewPCG(3, 0))))
}

func tagReaders(t *runtime.Tagger, o stream.Options, inputs ...io.Reader) (string, error) {
	var out strings.Builder
	s, err := stream.New(&out, t, o)
	for i := 0; err == nil && i < len(inputs); i++ {
		err = s.Tag(inputs[i], "in")
	}
	return out.String(), err
}

func mustTag(tb testing.TB, t *runtime.Tagger, o stream.Options, input string) string {
	tb.Helper()
	out, err := tagReaders(t, o, strings.NewReader(input))
	if err != nil {
		tb.Fatal(err)
	}
	return out
}

// ragged gives from 1 to most bytes a read.
type ragged struct {
	io.Reader
	random *rand.Rand
	most   int
}

func raggedly(input string, most int) io.Reader {
	return ragged{strings.NewReader(input), rand.New(rand.NewPCG(uint64(most), 0)), most}
}

func (r ragged) Read(p []byte) (int, error) {
	return r.Reader.Read(p[:min(len(p), 1+r.random.IntN(r.most))])
}

// rows spells CoNLL-U with spaces for tabs, and fills each row to ten fields.
func rows(text string) string {
	var out strings.Builder
	for line := range strings.Lines(text) {
		row := strings.TrimRight(line, "\r\n")
		fields, misc := strings.Fields(row), "_"
		if row == "" || row[0] == '#' {
			out.WriteString(line)
			continue
		}
		if i := slices.Index(fields, "…"); i >= 0 {
			fields, misc = fields[:i], fields[i+1]
		}
		out.WriteString(strings.Join(fields, "\t") + strings.Repeat("\t_", 9-len(fields)) + "\t" + misc + line[len(row):])
	}
	return out.String()
}
