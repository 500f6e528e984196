package corpus

import (
	"strings"
	"testing"
)

// cut reads sentences apart by |, in which du=de+le is a multiword token.
func cut(text string) []Sentence {
	var sentences []Sentence
	for part := range strings.SplitSeq(text, "|") {
		var s Sentence
		for token := range strings.FieldsSeq(part) {
			form, words, multiword := strings.Cut(strings.ReplaceAll(token, "_", " "), "=")
			if !multiword {
				words = form
			}
			for word := range strings.SplitSeq(words, "+") {
				s.Tokens = append(s.Tokens, Token{Form: word})
			}
			s.Written = append(s.Written, Written{Form: form, Words: 1 + strings.Count(words, "+")})
		}
		sentences = append(sentences, s)
	}
	return sentences
}

func TestAlign(t *testing.T) {
	for _, c := range []struct {
		gold, system     string
		words, sentences Overlap
	}{
		{"a b | c", "a b | c", Overlap{3, 3, 3}, Overlap{2, 2, 2}},
		{"a b | c | d", "a | b c | d", Overlap{4, 4, 4}, Overlap{3, 3, 1}},
		{"ab c d", "a bc d", Overlap{3, 3, 1}, Overlap{1, 1, 1}},
		{"a aa", "aa a", Overlap{2, 2, 0}, Overlap{1, 1, 1}},
		{"don't=do+n't go", "do n't go", Overlap{3, 3, 3}, Overlap{1, 1, 1}},
		{"Du=de+le pain des", "Du=De+le pain des=de+les", Overlap{4, 5, 3}, Overlap{1, 1, 1}},
		{"1_000 x", "1 000 x", Overlap{2, 3, 1}, Overlap{1, 1, 1}},
	} {
		a, err := Align(cut(c.gold), cut(c.system))
		if err != nil || a.Words != c.words || a.Sentences != c.sentences {
			t.Errorf("%s against %s: got %v and %v, %v", c.system, c.gold, a.Words, a.Sentences, err)
		}
	}
	if _, err := Align(cut("a b"), cut("a")); err == nil {
		t.Error("aligned two different texts")
	}
	if got := (Overlap{4, 6, 3}).F1(); got != 0.6 {
		t.Errorf("F1 is %v, want 0.6", got)
	}
}
