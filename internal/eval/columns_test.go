package eval_test

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/eval"
	"github.com/fstag/fstag/internal/format/textio"
	"github.com/fstag/fstag/internal/test/testenv"
	"github.com/fstag/fstag/runtime/english"
	"github.com/fstag/fstag/runtime/stream"
)

// withTrees hangs each word from the first of its sentence, since eval.py wants a tree.
func withTrees(conllu string) []byte {
	var out bytes.Buffer
	for line := range strings.Lines(conllu) {
		if fields := strings.Split(line, "\t"); len(fields) == 10 && strings.Contains(fields[0], ".") {
			continue
		} else if len(fields) == 10 && !strings.Contains(fields[0], "-") {
			if fields[6], fields[7], fields[8] = "1", "dep", "_"; fields[0] == "1" {
				fields[6], fields[7] = "0", "root"
			}
			line = strings.Join(fields, "\t")
		}
		out.WriteString(line)
	}
	return out.Bytes()
}

func TestColumnsAgreeWithUDEval(t *testing.T) {
	testenv.Slow(t)
	udeval, err := exec.LookPath("udeval")
	if err != nil {
		testenv.Missing(t, "udeval (udtools on PyPI)")
	}
	dev, err := os.ReadFile(testenv.Corpus(t, "en_ewt-ud-dev.conllu"))
	if err != nil {
		t.Fatal(err)
	}
	tagger, err := english.Tagger()
	if err != nil {
		t.Fatal(err)
	}
	sentences := strings.Join(strings.SplitAfter(string(dev), "\n\n")[:400], "")
	gold, system := filepath.Join(t.TempDir(), "gold.conllu"), filepath.Join(t.TempDir(), "system.conllu")
	if err := os.WriteFile(gold, withTrees(sentences), 0o600); err != nil {
		t.Fatal(err)
	}
	words, err := corpus.Read(corpus.Find([]string{gold}, textio.Options{}), corpus.Options{}).All()
	if err != nil {
		t.Fatal(err)
	}
	for from, input := range map[stream.Format]string{stream.CoNLLU: sentences, stream.Text: corpus.RawText(words)} {
		var out strings.Builder
		s, err := stream.New(&out, tagger, stream.Options{From: from, Full: true})
		if err == nil {
			err = s.Tag(strings.NewReader(input), "dev")
		}
		if err == nil {
			err = os.WriteFile(system, withTrees(out.String()), 0o600)
		}
		if err != nil {
			t.Fatal(err)
		}
		table, err := exec.Command(udeval, "-v", gold, system).CombinedOutput()
		if err != nil {
			t.Fatalf("%v: %s", err, table)
		}
		report, err := eval.Evaluate(tagger, []string{gold}, eval.Options{Raw: from == stream.Text})
		if err != nil || len(report.Columns) != 5 {
			t.Fatalf("got %v, or not five columns", err)
		}
		for _, c := range report.Columns {
			row := fmt.Sprintf(`(?m)^%s +\| +%.2f \| +%.2f \| +%.2f`, c.Column, 100*c.Precision, 100*c.Recall, 100*c.F1)
			if !regexp.MustCompile(row).Match(table) {
				t.Errorf("from %s, no row matches %s in\n%s", from, row, table)
			}
		}
	}
}
