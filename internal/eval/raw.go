package eval

import (
	"github.com/fstag/fstag/internal/compile/corpus"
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
	system, found, err := s.findWords(corpus.RawText(gold))
	if err != nil {
		return err
	}
	aligned, err := corpus.Align(gold, system)
	if err != nil {
		return err
	}
	pairs, number, overruled := aligned.Pairs, 0, s.overruled(system)
	for _, g := range gold {
		given, rules := make([]runtime.Detail, len(g.Tokens)), make([][]string, len(g.Tokens))
		for i := range given {
			if len(pairs) > 0 && pairs[0][0] == number {
				given[i], rules[i], pairs = found[pairs[0][1]], overruled[pairs[0][1]], pairs[1:]
			}
			number++
		}
		tagged := s.compare(g, given)
		for i := range rules {
			tagged.words[i].rules = rules[i]
		}
	}
	s.found = len(found)
	overlap := func(o corpus.Overlap) Measures { return measure(o.Both, o.System, o.Gold) }
	s.Raw = &Raw{overlap(aligned.Words), overlap(aligned.Sentences), measure(s.Correct, len(found), s.Tokens)}
	// A grammar's tallies need the gold words.
	s.Grammar = nil
	return nil
}

// overruled names, by the number of each word that was found, the rules that changed its tag. Only a listing needs them.
func (s *scorer) overruled(found []corpus.Sentence) map[int][]string {
	names, number := map[int][]string{}, 0
	for i := 0; i < len(found) && s.listing && s.Grammar != nil; i++ {
		for _, rules := range s.matcher.Explain(s.propose(found[i].Forms())).Overruled {
			names[number], number = s.Grammar.names(rules), number+1
		}
	}
	return names
}

// findWords tags a text, and returns its sentences and one list of what their words got.
func (s *scorer) findWords(text string) (sentences []corpus.Sentence, found []runtime.Detail, err error) {
	tagged, err := (*runtime.Tagger)(s.tagger).TextDetails(text)
	for _, words := range tagged {
		var sentence corpus.Sentence
		for i, w := range words {
			if i == 0 || w.Start != words[i-1].Start {
				sentence.Written = append(sentence.Written, corpus.Written{Form: text[w.Start:w.End]})
			}
			sentence.Written[len(sentence.Written)-1].Words++
			sentence.Tokens, found = append(sentence.Tokens, corpus.Token{Form: wordform.Normal(w.Text)}), append(found, w.Detail)
		}
		sentences = append(sentences, sentence)
	}
	return sentences, found, err
}

// add adds another's measures, by a weight.
func (r *Raw) add(other *Raw, weight float64) {
	r.Words.add(other.Words, weight)
	r.Sentences.add(other.Sentences, weight)
	r.Tags.add(other.Tags, weight)
}

func (r *Raw) section(title string) section {
	s := measureSection(title, "")
	s.addMeasures("words", r.Words)
	s.addMeasures("sentences", r.Sentences)
	s.addMeasures("tagged words", r.Tags)
	return s
}
