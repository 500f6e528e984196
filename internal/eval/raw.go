package eval

import (
	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
	"github.com/fstag/fstag/runtime"
)

// tagText scores the tagger on the gold data's running text. A gold word that
// the tokenizer does not find is given no tag, and so is an error.
func (s *scorer) tagText(src corpus.Source) error {
	gold, err := src.All()
	if err != nil {
		return err
	}
	system, found := asCorpus((*runtime.Tagger)(s.tagger).TagText(corpus.RawText(gold)))
	aligned, err := corpus.Align(gold, system)
	if err != nil {
		return err
	}
	lemmas := s.lemmasOf(system)
	pairs, number := aligned.Pairs, 0
	for _, g := range gold {
		tagged := s.describe(g)
		for i := range tagged.words {
			if len(pairs) > 0 && pairs[0][0] == number {
				at := pairs[0][1]
				give(&tagged.words[i], found[at].Tag, lemmas[at])
				pairs = pairs[1:]
			}
			number++
		}
		s.add(tagged)
	}
	overlap := func(o corpus.Overlap) Measures { return measure(o.Both, o.System, o.Gold) }
	s.Raw = &Raw{overlap(aligned.Words), overlap(aligned.Sentences), measure(s.Correct, len(found), s.Tokens)}
	// A grammar's tallies need the gold words.
	s.Grammar = nil
	return nil
}

// lemmasOf returns the lemma of each word of some tagged sentences.
func (s *scorer) lemmasOf(sentences []corpus.Sentence) (lemmas []string) {
	for _, sentence := range sentences {
		tags := make([]fstfile.Tag, len(sentence.Tokens))
		for i, token := range sentence.Tokens {
			tags[i] = s.tags[token.Tag]
		}
		form := func(i int) []byte { return []byte(sentence.Tokens[i].Form) }
		for i := range tags {
			lemmas = append(lemmas, string(s.tagger.AppendLemmaIn(nil, form, tags, i)))
		}
	}
	return lemmas
}

// asCorpus returns tagged text as sentences, and as one list of words.
func asCorpus(text [][]runtime.Token) (sentences []corpus.Sentence, words []corpus.Token) {
	for _, tokens := range text {
		var s corpus.Sentence
		for _, token := range tokens {
			parts := token.Words
			if parts == nil {
				parts = []runtime.Word{{Text: token.Text, Tag: token.Tag}}
			}
			s.Written = append(s.Written, corpus.Written{Form: token.Text, Words: len(parts)})
			for _, part := range parts {
				s.Tokens = append(s.Tokens, corpus.Token{Form: wordform.Normal(part.Text), Tag: part.Tag})
			}
		}
		sentences, words = append(sentences, s), append(words, s.Tokens...)
	}
	return sentences, words
}

// add adds another's measures, by a weight.
func (r *Raw) add(other *Raw, weight float64) {
	r.Words.add(other.Words, weight)
	r.Sentences.add(other.Sentences, weight)
	r.Tags.add(other.Tags, weight)
}

func (r *Raw) section(title string) section {
	s := section{Title: title, Columns: columns(1, "", "precision", "recall", "F1")}
	s.add(r.Words.cells("words")...)
	s.add(r.Sentences.cells("sentences")...)
	s.add(r.Tags.cells("tagged words")...)
	return s
}
