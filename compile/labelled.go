package compile

import (
	"github.com/fstag/fstag/internal/compile/corpus"
)

// standInWords of labelled text are about as many as a large treebank has.
const standInWords = 200_000

// openLabelled gives the input its labelled text, if the options name any. It is read as the
// corpora are, though Format and Columns describe it only if it is alone.
func (t *trainer) openLabelled(reading corpus.Options, alone bool) error {
	o, in := &t.options, &t.input
	if len(o.Labelled) == 0 {
		return nil
	}
	if !alone {
		reading.Format, reading.Columns = "", nil
	}
	labelled := corpus.Files(o.Labelled, reading).Until(in.Context)
	if alone {
		standIn, rest, err := splitLabelled(labelled)
		if err != nil {
			return err
		}
		in.Corpus, labelled = skipping(standIn, o.Skip), rest
	}
	in.Labelled = func(visit func(corpus.Sentence) error) error {
		words := 0
		defer func() { t.model.summary.Labelled = words }()
		return labelled(func(s corpus.Sentence) error {
			words += len(s.Tokens)
			return visit(s)
		})
	}
	return nil
}

// splitLabelled takes from labelled text the sentences that will stand in for a corpus: those at
// its start, and the first to have each tag.
func splitLabelled(labelled corpus.Source) (standIn, rest corpus.Source, err error) {
	var sentences []corpus.Sentence
	taken, tags := map[int]bool{}, map[string]bool{}
	number, words := 0, 0
	err = labelled(func(s corpus.Sentence) error {
		before := len(tags)
		for _, t := range s.Tokens {
			tags[t.Tag] = true
		}
		if words < standInWords || len(tags) > before {
			sentences, taken[number] = append(sentences, s), true
		}
		number, words = number+1, words+len(s.Tokens)
		return nil
	})
	return corpus.FromSentences(sentences), skipping(labelled, func(sentence int) bool { return taken[sentence] }), err
}
