package compile

import (
	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/lexicon"
)

// Summary says how much training read. It is not saved with a model.
type Summary struct {
	// Sentences and Words count those of the corpora.
	Sentences, Words int
	// Labelled counts the further words of labelled text.
	Labelled int
	// Forms and Readings count those of the lexicon and the hints.
	Forms, Readings int
}

// Summary returns what was read to train the model. It is zero for a model that was read from a file.
func (m *Model) Summary() Summary { return m.summary }

// counting returns a source that records its size each time that it is read to its end.
func (t *trainer) counting(src corpus.Source) corpus.Source {
	return func(visit func(corpus.Sentence) error) error {
		sentences, words := 0, 0
		err := src(func(s corpus.Sentence) error {
			sentences, words = sentences+1, words+len(s.Tokens)
			return visit(s)
		})
		if err == nil {
			t.counted.Do(func() { t.model.summary.Sentences, t.model.summary.Words = sentences, words })
		}
		return err
	}
}

func (s *Summary) add(lexicons ...*lexicon.Lexicon) {
	for _, lex := range lexicons {
		if lex == nil {
			continue
		}
		s.Forms += len(lex.Words)
		for _, readings := range lex.Words {
			s.Readings += len(readings)
		}
	}
}
