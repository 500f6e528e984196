package wordcount

import (
	"fmt"
	"testing"

	"github.com/fstag/fstag/internal/compile/corpus"
)

func TestCommonWordsSurviveAFullTable(t *testing.T) {
	var text []corpus.Sentence
	for i := range 1000 {
		text = append(text, corpus.Sentence{Tokens: []corpus.Token{{Form: "The"}, {Form: "big"}, {Form: "The"}, {Form: "big"}, {Form: fmt.Sprint("rare", i)}}})
	}
	got, err := count(corpus.FromSentences(text), 50)
	if err != nil || len(got) > 50 || got["The"] != (Usage{2000, 1000}) || got["big"] != (Usage{2000, 0}) {
		t.Errorf("got %v, %v", got, err)
	}
}
