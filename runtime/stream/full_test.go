package stream_test

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/test/testmodel"
	"github.com/fstag/fstag/runtime"
	"github.com/fstag/fstag/runtime/stream"
)

func fullTagger(t *testing.T, change func(*sections.File)) *runtime.Tagger {
	t.Helper()
	r := rand.New(rand.NewPCG(5, 0))
	f := testmodel.New(t, r)
	f.Tags = []string{"", "NOUN", "VERB", "ADJ", "DET"}
	testmodel.AddOutput(t, r, f)
	change(f)
	data, err := sections.Encode(f)
	if err != nil {
		t.Fatal(err)
	}
	tagger, err := runtime.Load(data)
	if err != nil {
		t.Fatal(err)
	}
	return tagger
}

func tagFully(t *testing.T, tagger *runtime.Tagger, text string, from, to stream.Format) string {
	t.Helper()
	var out strings.Builder
	s, err := stream.New(&out, tagger, stream.Options{From: from, To: to, Full: true})
	if err == nil {
		err = s.Tag(strings.NewReader(text), "input")
	}
	if err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestEachFormatWritesTheColumnsOfTheGoAPI(t *testing.T) {
	tagger, text := fullTagger(t, func(*sections.File) {}), "a b ab c abc B7 cab 7 bb ca"
	sentences, err := tagger.TextDetails(text)
	if err != nil {
		t.Fatal(err)
	}
	var parsed struct {
		Tokens []struct{ Text, Tag, Lemma, XPOS, Feats string }
	}
	if err := json.Unmarshal([]byte(tagFully(t, tagger, text, stream.Text, stream.JSON)), &parsed); err != nil {
		t.Fatal(err)
	}
	conllu, tsv, slash := tagFully(t, tagger, text, stream.Text, ""), tagFully(t, tagger, text, stream.Text, stream.TSV), tagFully(t, tagger, text, stream.Text, stream.Slash)
	for i, w := range sentences[0] {
		xpos, feats := cmp.Or(w.XPOS, "_"), cmp.Or(w.Feats, "_")
		row := strings.Join([]string{w.Text, w.Tag, w.Lemma, xpos, feats}, "\t")
		if !strings.Contains(conllu, fmt.Sprintf("\n%d\t%s\t%s\t%s\t%s\t%s\t", i+1, w.Text, w.Lemma, w.Tag, xpos, feats)) ||
			strings.Split(tsv, "\n")[i] != row || strings.Fields(slash)[i] != strings.ReplaceAll(row, "\t", "/") ||
			fmt.Sprint(parsed.Tokens[i]) != "{"+strings.ReplaceAll(row, "\t", " ")+"}" {
			t.Fatalf("word %d is %q in Go, and otherwise:\n%s%s%s%v", i+1, row, conllu, tsv, slash, parsed)
		}
	}
	if !strings.Contains(tsv, "=") {
		t.Error("no word has a feature")
	}
}

func TestFullLeavesTheColumnsThatAModelLacks(t *testing.T) {
	tagger := fullTagger(t, func(f *sections.File) { f.Outputs[0].Columns = f.Outputs[0].Columns[1:] })
	fields := strings.Split(tagFully(t, tagger, "1\ta\tmine\tX\tMINE\tMine=Yes\t0\troot\t_\t_\n\n", stream.CoNLLU, ""), "\t")
	if fields[2] != "mine" || fields[3] == "X" || fields[4] != "MINE" || fields[5] == "Mine=Yes" {
		t.Errorf("a model with only tags and features gave %q", fields)
	}
}
