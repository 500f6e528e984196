package eval

import (
	"cmp"
	"math"
	"slices"

	"github.com/fstag/fstag/internal/compile/analysed"
	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/format/spans"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/fstfile/wordform"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/internal/run/rulecheck"
	"github.com/fstag/fstag/runtime"
)

// scorer runs one tagger on gold sentences.
type scorer struct {
	*tally
	tagger *engine.Tagger
	// matcher is nil unless the tally has a Grammar.
	matcher *rulecheck.Matcher
}

func newScorer(tagger *engine.Tagger) *scorer {
	s, f := &scorer{tally: newTally(), tagger: tagger}, tagger.File()
	if spans.IsTagset(f.Tags) && f.Readings == nil {
		s.Spans = &Spans{Types: map[string]Counts{}}
	}
	if f.Rules != nil {
		s.Grammar, s.matcher = newGrammar(f.Rules), rulecheck.New(f.Rules)
	}
	return s
}

// compare counts a gold sentence. given has what each word got, with no tag where it was not found.
func (s *scorer) compare(gold corpus.Sentence, given []runtime.Detail) *sentence {
	f, tagged := s.tagger.File(), &sentence{file: gold.File, line: gold.Line}
	for i, token := range gold.Tokens {
		looked := s.tagger.Look(token.Spelling())
		w := word{form: token.Form, gold: token.Tag, given: given[i].Tag, known: !looked.Guessed, foreign: !slices.Contains(f.Tags, token.Tag)}
		for _, tag := range s.tagger.Possible(looked) {
			w.possible = append(w.possible, f.Tags[tag])
		}
		w.ambiguous = len(w.possible) > 1
		if tagged.words = append(tagged.words, w); f.Lemmas != nil && token.Lemma != "" {
			s.Lemmas = cmp.Or(s.Lemmas, new(Score))
			s.Lemmas.add(wordform.Normal(token.Lemma) == wordform.Normal(given[i].Lemma))
		}
	}
	for i := 0; i < len(given) && len(f.Outputs) > 0; i++ {
		s.addColumns(gold.Tokens[i], given[i], tagged, i)
	}
	if s.add(tagged); s.Spans != nil {
		s.addSpans(tagged.words)
	}
	return tagged
}

// addSpans counts spans by their types. Those keep their hyphens, since a type may be empty.
func (t *tally) addSpans(words []word) {
	gold, given := make([]string, len(words)), make([]string, len(words))
	for i, w := range words {
		gold[i], given[i] = w.gold, w.given
	}
	missed := spans.Find(gold)
	for _, span := range spans.Find(given) {
		if i := slices.Index(missed, span); i >= 0 {
			missed = slices.Delete(missed, i, i+1)
			t.spans.add("-"+span.Type, "-"+span.Type, 1)
		} else {
			t.spans.add("", "-"+span.Type, 1)
		}
	}
	for _, span := range missed {
		t.spans.add("-"+span.Type, "", 1)
	}
}

// tagWords scores one sentence, given its words.
func (s *scorer) tagWords(gold corpus.Sentence) error {
	forms := make([]string, len(gold.Tokens))
	for i, token := range gold.Tokens {
		forms[i] = token.Spelling()
	}
	details, err := (*runtime.Tagger)(s.tagger).Details(forms)
	if err != nil {
		return err
	}
	tagged, right := s.compare(gold, details), make([]int, len(forms))
	for i, w := range tagged.words {
		if right[i] = slices.Index(w.possible, w.gold); s.tagger.File().Confidence != nil {
			s.byConfidence[int(math.Round(details[i].Confidence*sections.Certain))].add(w.given == w.gold)
		}
	}
	// The tagger cuts an overlong sentence in the same places.
	for start := 0; s.Grammar != nil && start < len(forms); start += fstfile.MaxSentence {
		end := min(start+fstfile.MaxSentence, len(forms))
		words, proposed := s.propose(forms[start:end])
		s.Grammar.add(&sentence{tagged.words[start:end], tagged.file, tagged.line}, s.matcher, words, proposed, right[start:end])
	}
	s.found += len(details)
	return nil
}

// propose returns a sentence as the rules see it, and the path that the machine proposes.
func (s *scorer) propose(forms []string) (words []rulecheck.Word, proposed []int) {
	if s.matcher.Full() {
		s.matcher.Reset()
	}
	trace := s.tagger.Trace(forms)
	for i, w := range trace.Words {
		words = append(words, s.matcher.Word(s.tagger.AppendForm(nil, []byte(forms[i])), s.tagger.Possible(w)))
	}
	return words, s.matcher.Choices(nil, words, trace.Tags)
}

// addUnits scores a sentence of an analyser's output. A unit is right if its whole reading is.
func (s *scorer) addUnits(units *analysed.Scored) {
	tagged, right := &sentence{file: units.File, line: units.Line}, make([]int, len(units.Outcomes))
	for i, o := range units.Outcomes {
		tagged.words = append(tagged.words, word{o.Surface, o.Gold, o.Given, o.Known, o.Ambiguous, o.Foreign, o.Possible, nil})
		if right[i] = o.Right; !o.Known {
			right[i] = untagged
		}
	}
	if s.add(tagged); s.Grammar != nil {
		s.Grammar.add(tagged, units.Matcher, units.Words, units.Proposed, right)
	}
}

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
	// overruled names, for each word found, the rules that changed its tag. Only a listing needs them.
	var overruled [][]string
	for i := 0; i < len(system) && s.listing && s.Grammar != nil; i++ {
		for _, rules := range s.matcher.Explain(s.propose(system[i].Forms())).Overruled {
			overruled = append(overruled, s.Grammar.names(rules))
		}
	}
	overruled = append(overruled, make([][]string, len(found))...)
	pairs, number := aligned.Pairs, 0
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
