package inspect_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fstag/fstag/compile"
	"github.com/fstag/fstag/internal/inspect"
)

func TestFurtherColumnsAreShown(t *testing.T) {
	phrase := func(preposition, inCase string) string {
		return "1\t" + preposition + "\t_\tADP\tP\t_\t_\t_\t_\t_\n2\tHund\t_\tNOUN\tN\tCase=" + inCase + "\t_\t_\t_\t_\n\n"
	}
	path := filepath.Join(t.TempDir(), "train.conllu")
	alone := "1\tHund\t_\tNOUN\tN\tCase=Nom\t_\t_\t_\t_\n\n"
	check(t, os.WriteFile(path, []byte(strings.Repeat(phrase("mit", "Dat")+phrase("ohne", "Acc")+alone, 30)), 0o600))
	m, err := compile.Train([]string{path}, compile.TrainOptions{Method: "frequent", Column: "all"})
	check(t, err)
	tagger := build(t, m, compile.Options{})

	var b strings.Builder
	e, err := inspect.Explain(tagger, "mit Hund", inspect.ExplainOptions{})
	check(t, err)
	check(t, e.WriteText(&b))
	info, err := inspect.Describe(tagger)
	check(t, err)
	check(t, info.WriteText(&b))
	check(t, inspect.Draw(&b, tagger, inspect.DrawOptions{Selection: inspect.Selection{Part: inspect.Overview}}))
	check(t, inspect.Draw(&b, tagger, inspect.DrawOptions{Selection: inspect.Selection{Part: inspect.Columns}, Text: "ohne Hund"}))
	for _, want := range []string{"Case=Dat by its context; alone it would have Case=Nom", "columns tagger 4", "--part columns draws it", "N Acc"} {
		if !strings.Contains(b.String(), want) {
			t.Errorf("%q is not in:\n%s", want, &b)
		}
	}
	if err := inspect.Draw(&b, fly(t), inspect.DrawOptions{Selection: inspect.Selection{Part: inspect.Columns}}); err == nil {
		t.Error("a tagger with no further columns has a picture of them")
	}
}
