package compile_test

import (
	"strings"
	"testing"

	"github.com/fstag/fstag/compile"
	"github.com/fstag/fstag/runtime"
)

func TestALabelOfSpansNeedNotBeAsLikelyAsO(t *testing.T) {
	for label, want := range map[string]string{"B-LOC": "B-LOC", "NAME": "O"} {
		// The word has the label three times in seven.
		var text strings.Builder
		for i := range 700 {
			tag := []string{label, "O", label, "O", label, "O", "O"}[i%7]
			text.WriteString(strings.Repeat("so/O ", 3+i%10) + "to/O " + strings.Repeat("go/O ", 3+i/70) + "Bath/" + tag + " ./O\n")
		}
		m, err := compile.TrainContext(t.Context(), []compile.Corpus{{Name: "corpus.txt", Reader: strings.NewReader(text.String())}}, compile.TrainOptions{})
		if err != nil {
			t.Fatal(err)
		}
		data, err := compile.Compile(m, compile.Options{})
		if err != nil {
			t.Fatal(err)
		}
		tagger, err := runtime.Load(data)
		if err != nil {
			t.Fatal(err)
		}
		if got := tagger.Tag(strings.Fields("go go go Bath ."))[3]; got != want {
			t.Errorf("with the label %s, the word gets %s", label, got)
		}
	}
}
