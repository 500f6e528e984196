package lemma

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/privacy"
	"github.com/fstag/fstag/internal/fstfile/wordform"
	"github.com/fstag/fstag/internal/run/lemmatize"
)

const (
	// fewUses is as many rows as one annotator's slip or one writer's habit may account for.
	fewUses = 2
	// closedLemmas is the most lemmas that a closed class, such as the pronouns, has.
	closedLemmas = 200
)

// lemmaCounts counts the lemmas of each word of a corpus.
type lemmaCounts map[word]map[string]int

func (c lemmaCounts) add(w word, lemma string, n int) {
	if c[w] == nil {
		c[w] = map[string]int{}
	}
	c[w][lemma] += n
}

// commonest returns a word's commonest lemma, and how many uses it has.
func (c lemmaCounts) commonest(w word) (best string, most int) {
	for lemma, n := range c[w] {
		if n > most || n == most && lemma < best {
			best, most = lemma, n
		}
	}
	return best, most
}

// tally is what one pass over tagged text shows. It grows with the distinct words.
type tally struct {
	// nonstandard has the rows that are marked as typos or abbreviations, and lemmas the rest.
	lemmas, nonstandard lemmaCounts
	// first has the lemmas of the first treebank, whose conventions are followed.
	first lemmaCounts
	// uses counts the words, with a lemma or without.
	uses map[word]int
	// capitals has every tag, and by how much its capitalized words outweigh the others where
	// they follow a word in lower case.
	capitals map[string]int
	// kept counts the lemmas of each tag that have a capital.
	kept map[string]int
}

// count reads tagged text, which may be nil.
func count(src corpus.Source) (*tally, error) {
	t := &tally{lemmaCounts{}, lemmaCounts{}, lemmaCounts{}, map[word]int{}, map[string]int{}, map[string]int{}}
	if src == nil {
		return t, nil
	}
	treebank := ""
	return t, src(func(s corpus.Sentence) error {
		if len(t.first) == 0 {
			treebank = s.Treebank
		}
		for i, token := range s.Tokens {
			if token.Tag == "" {
				continue
			}
			t.capitals[token.Tag] += capitalVote(s.Tokens, i)
			// Where a slip has cut a word in two, UD gives the first part the
			// lemma of the whole, and the second none.
			cut := i+1 < len(s.Tokens) && s.Tokens[i+1].Lemma == "" && len(token.Lemma) > len(token.Form)
			if cut || privacy.Private(token.Form) || privacy.Private(token.Lemma) || lemmatize.IsAddress([]byte(token.Form)) {
				continue
			}
			if hasCapital(token.Lemma) {
				t.kept[token.Tag]++
			}
			switch w := (word{token.Form, token.Tag}); {
			case token.Nonstandard && token.Lemma != "" && token.Lemma != token.Form:
				t.nonstandard.add(w, token.Lemma, 1)
			case token.Lemma != "":
				if t.lemmas.add(w, token.Lemma, 1); s.Treebank == treebank {
					t.first.add(w, token.Lemma, 1)
				}
				fallthrough
			default:
				t.uses[w]++
			}
		}
		return nil
	})
}

// capitalVote says whether word i speaks for or against its tag being one of names.
func capitalVote(tokens []corpus.Token, i int) int {
	// A word in lower case weighs as much as this many with a capital.
	const lowerWeight = 4
	switch {
	case i == 0 || wordform.ShapeOf([]byte(tokens[i-1].Form)) != wordform.Lower:
		return 0
	case hasCapital(tokens[i].Form):
		return 1
	}
	return -lowerWeight
}

// isNameTag reports whether a tag's words keep their capitals, as names and German nouns do.
func (t *tally) isNameTag(tag string) bool { return t.capitals[tag] > fewUses }

// withCapitalsOf spells a lemma as a form does, for as long as their letters agree.
func withCapitalsOf(form, lemma string) string {
	letters := []rune(lemma)
	for i, r := range []rune(form) {
		if i == len(letters) || unicode.ToLower(r) != letters[i] {
			break
		}
		letters[i] = r
	}
	return string(letters)
}

// meantWords returns the typos and abbreviations that can safely be given the lemma of the
// word that was meant.
func (s *learner) meantWords() map[word]string {
	standard := map[string]int{}
	for w, n := range s.corpus.uses {
		standard[w.form] += n
	}
	meant := map[word]string{}
	for w := range s.corpus.nonstandard {
		lemma, uses := s.corpus.nonstandard.commonest(w)
		closed, isLetter := len(s.paradigms[w.tag].sure) <= closedLemmas, utf8.RuneCountInString(w.form) == 1 && !isSign(w.form)
		inUse := len(s.Hints.Readings(w.form)) > 0 || s.Text[w.form].All > fewUses || isLetter
		switch {
		case standard[w.form] >= uses, s.corpus.uses[w] > 0 && !closed:
			// The corpus itself has the word.
		case isLetter && !closed:
			// A letter can stand for anything, as a unit, a variable or a label.
		case !inUse, uses > fewUses, closed && uses > 1:
			meant[w], _ = s.mark.remove(w.form, lemma)
		}
	}
	return meant
}

// isSign reports whether a form has neither letters nor digits.
func isSign(form string) bool {
	return !strings.ContainsFunc(form, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsNumber(r) })
}
