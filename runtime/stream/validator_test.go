package stream_test

import (
	"os/exec"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/format/textio"
	"github.com/fstag/fstag/internal/test/testenv"
	"github.com/fstag/fstag/runtime/english"
)

// withTrees hangs each sentence from its first word. The validator checks little else of a
// sentence that has no tree.
func withTrees(conllu string) string {
	var out strings.Builder
	for line := range strings.Lines(conllu) {
		switch fields := strings.Split(line, "\t"); {
		case len(fields) == 1 || strings.Contains(fields[0], "-"):
		case fields[0] == "1":
			line = strings.Join(fields[:6], "\t") + "\t0\troot\t_\t" + fields[9]
		default:
			line = strings.Join(fields[:6], "\t") + "\t1\tdep\t_\t" + fields[9]
		}
		out.WriteString(line)
	}
	return out.String()
}

func TestUDValidatorAcceptsNewCoNLLU(t *testing.T) {
	testenv.Slow(t)
	validator, err := exec.LookPath("udvalidate")
	if err != nil {
		testenv.Missing(t, "udvalidate (udtools on PyPI)")
	}
	validate := func(conllu string) (string, error) {
		cmd := exec.Command(validator, "--lang", "en", "--level", "2", "--no-warnings")
		cmd.Stdin = strings.NewReader(withTrees(conllu))
		report, err := cmd.CombinedOutput()
		return string(report), err
	}
	manual, err := textio.ReadFile("../../docs/reference/untidy-text.md", textio.Options{})
	if err != nil {
		t.Fatal(err)
	}
	const untidy = "\u00ad Hi.There she is \u200e now.[1] The govern-\nment du Zu\u0308rich\u00a0can't \ufeff\n\n<a b=\"c  d\"> _ # 5\u00a0000 &amp; a\u200bb."
	tagger, _ := english.Tagger()
	o := options{From: "text", To: "conllu", All: true, Lemma: true, MarkGuessed: true, Confidence: true, WithFilename: true}
	for _, out := range []string{
		mustTag(t, tagger, o, untidy+"\n\n"+string(manual)),
		mustTag(t, toy(t, "upos"), options{From: "text", To: "conllu", Lemma: true}, untidy),
	} {
		if report, err := validate(out); err != nil {
			t.Errorf("%v\n%s", err, report)
		}
	}
	spoilt := strings.ReplaceAll(mustTag(t, tagger, options{To: "conllu"}, "Hi."), "SpaceAfter=No", "_")
	if report, err := validate(spoilt); err == nil || !strings.Contains(report, "missing-spaceafter") {
		t.Errorf("the validator missed a fault: %s", report)
	}
}
