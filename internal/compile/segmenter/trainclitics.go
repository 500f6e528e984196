package segmenter

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/compile/privacy"
	"github.com/fstag/fstag/internal/compile/wordclass"
	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
	"github.com/fstag/fstag/internal/run/tokenizer/segment"
)

// stemEvidence is what is known of a word that may bear clitics.
type stemEvidence struct {
	count, inText int32
	classes       classCounts
	// listedAs is its tag in a word list, or "".
	listedAs string
}

// cliticTrainer learns to choose among the readings of a token that it has not seen.
type cliticTrainer struct {
	*Clitics
	stems map[string]*stemEvidence
	// spellings has, for each token in lower case, all its places in the treebank.
	spellings [][]token
	numbers   fst.Numbering[string, featureID]
}

// choice is an example: the features of each reading of a token, and which is right.
type choice struct {
	readings [][]featureID
	right    int
}

func trainClitics(sentences []corpus.Sentence, tags tagClasses, clues Clues) (*Clitics, error) {
	t := cliticTrainer{Clitics: &Clitics{Tags: tags}, stems: map[string]*stemEvidence{}}
	t.readTreebank(sentences)
	if err := t.readClues(clues); err != nil {
		return nil, err
	}
	choices := t.describe()
	weights := fit(len(t.numbers.Keys), len(choices), func(d *descent, i int) { choices[i].learn(d) })
	t.Weights, t.Stems = map[string]int16{}, map[string][4]uint8{}
	for id, key := range t.numbers.Keys {
		if weight := quantize(weights[id][0]); weight != 0 {
			t.Weights[key] = weight
		}
	}
	for key, e := range t.stems {
		if s := t.stem(e, false); s != (tokenfile.Stem{}) && !privacy.Private(key) {
			t.Stems[key] = fieldsOf(s)
		}
	}
	return t.Clitics, nil
}

func (t *cliticTrainer) enter(key string) *stemEvidence {
	if t.stems[key] == nil {
		t.stems[key] = new(stemEvidence)
	}
	return t.stems[key]
}

func isWordLike(text string) bool {
	return len(text) <= tokenfile.MaxListed && strings.ContainsFunc(text, unicode.IsLetter) && !strings.Contains(text, " ")
}

func (t *cliticTrainer) readTreebank(sentences []corpus.Sentence) {
	index := map[string]int{}
	for _, s := range sentences {
		for token := range writtenTokens(s) {
			if !isWordLike(token.text) {
				continue
			}
			fold := wordform.Fold(token.text)
			if _, ok := index[fold]; !ok {
				index[fold], t.spellings = len(t.spellings), append(t.spellings, nil)
			}
			t.spellings[index[fold]] = append(t.spellings[index[fold]], token)
		}
	}
	for _, tokens := range t.spellings {
		t.count(tokens, 1)
	}
}

// count adds the words of some tokens to the counts, or with a sign of -1 takes them out.
func (t *cliticTrainer) count(tokens []token, sign int32) {
	for _, token := range tokens {
		for _, word := range token.words {
			e := t.enter(stemKey(word.Form))
			e.count += sign
			e.classes.add(t.Tags.of(word.Tag), sign)
		}
	}
}

func (t *cliticTrainer) readClues(clues Clues) error {
	rare := 0
	for _, lex := range []*lexicon.Lexicon{clues.Hints, clues.Lexicon} {
		eachStem(lex, func(key, tag string) {
			e := t.enter(key)
			if e.count == 1 && e.listedAs == "" {
				rare++
			}
			e.listedAs = tag
		})
	}
	t.WeighsLists = rare >= minListedWords
	return clues.Text.First(maxTextUnits)(func(s corpus.Sentence) error {
		for _, token := range s.Tokens {
			if isWordLike(token.Form) {
				t.enter(stemKey(token.Form)).inText++
			}
		}
		return nil
	})
}

// stem sums up the evidence on a word, which may be nil. One place in the untagged text says little.
func (t *cliticTrainer) stem(e *stemEvidence, hidesList bool) (s tokenfile.Stem) {
	if e == nil {
		return s
	}
	s = tokenfile.Stem{Class: e.classes.usual(), Corpus: min(magnitude(e.count), 4), Text: magnitude(e.inText / 2)}
	if e.listedAs != "" && (e.count > 0 || !hidesList) {
		s = t.listed(s, e.listedAs)
	}
	return s
}

// describe finds the affixes, and returns an example for each different analysis of each token.
// A token is described by the counts of the others, as if it were new.
func (t *cliticTrainer) describe() (choices []choice) {
	prefixes, suffixes := newAffixCounts(), newAffixCounts()
	analyses := make([][]analysis, len(t.spellings))
	for i, tokens := range t.spellings {
		met := map[string]bool{}
		for _, token := range tokens {
			if words := wordform.Fold(strings.Join(token.forms(), " ")); !met[words] {
				if a, ok := analyse(token); ok {
					analyses[i] = append(analyses[i], a)
					prefixes.add(a.prefix)
					suffixes.add(a.suffix)
				}
				met[words] = true
			}
		}
	}
	var prefixNumbers, suffixNumbers map[string]int
	t.Prefixes, prefixNumbers = prefixes.productive()
	t.Suffixes, suffixNumbers = suffixes.productive()
	analyser := segment.Analyser{Affixes: segment.NewAffixes(t.Prefixes, t.Suffixes)}
	for i, tokens := range t.spellings {
		readings := analyser.Readings([]byte(tokens[0].text))
		if len(readings) < 2 {
			continue
		}
		t.count(tokens, -1)
		features := t.features(&analyser, readings)
		t.count(tokens, 1)
		for _, a := range analyses[i] {
			prefix, hasPrefix := prefixNumbers[nameOf(a.prefix)]
			suffix, hasSuffix := suffixNumbers[nameOf(a.suffix)]
			if right := slices.Index(readings, segment.Reading{Prefix: prefix, Suffix: suffix}); hasPrefix && hasSuffix && right >= 0 {
				choices = append(choices, choice{features, right})
			}
		}
	}
	return choices
}

func (t *cliticTrainer) features(a *segment.Analyser, readings []segment.Reading) [][]featureID {
	features := make([][]featureID, len(readings))
	for i, r := range readings {
		key := string(a.Stem(r))
		a.Features(r, t.stem(t.stems[key], isHidden(key)), func(key []byte) { features[i] = append(features[i], t.numbers.Number(string(key))) })
	}
	return features
}

// learn takes one step towards the right reading.
func (c *choice) learn(d *descent) {
	odds, total := make([]float64, len(c.readings)), 0.0
	for i, features := range c.readings {
		for _, id := range features {
			odds[i] += float64(d.weights(id)[0])
		}
	}
	top := slices.Max(odds)
	for i := range odds {
		odds[i] = exp(odds[i] - top)
		total += odds[i]
	}
	for i, features := range c.readings {
		gradient := odds[i] / total
		if i == c.right {
			gradient--
		}
		for k := 0; k < len(features) && math.Abs(gradient) > negligible; k++ {
			d.step(features[k], 0, gradient)
		}
	}
}

// analysis is a token as a stem between two affixes.
type analysis struct{ prefix, suffix tokenfile.Affix }

// analyse finds the affixes of a token. Its stem is the word that shares the longest stretch of
// letters with it. It returns false for a token that affixes cannot account for.
func analyse(t token) (a analysis, ok bool) {
	if len(t.words) == 1 {
		return a, true
	}
	text, words := []rune(wordform.Fold(t.text)), t.forms()
	longest := 0
	for i := range words {
		words[i] = wordform.Fold(words[i])
	}
	for i, word := range words {
		stem := []rune(word)
		for at := range text {
			for from := range stem {
				n := sharedStart(text[at:], stem[from:])
				found := analysis{
					tokenfile.Affix{Text: string(text[:at]), Restore: string(stem[:from]), Words: words[:i]},
					tokenfile.Affix{Text: string(text[at+n:]), Restore: string(stem[from+n:]), Words: words[i+1:]},
				}
				if n > longest && isAffix(found.prefix) && isAffix(found.suffix) {
					a, longest = found, n
				}
			}
		}
	}
	return a, longest > 0
}

func sharedStart(a, b []rune) (n int) {
	for n < min(len(a), len(b)) && a[n] == b[n] {
		n++
	}
	return n
}

// isAffix is true of the empty affix too.
func isAffix(a tokenfile.Affix) bool {
	return a.Text+a.Restore == "" && len(a.Words) == 0 || tokenfile.CheckAffixes([]tokenfile.Affix{{}, a}) == nil
}

func nameOf(a tokenfile.Affix) string {
	return fmt.Sprintf("%s\t%s\t%s", a.Text, a.Restore, strings.Join(a.Words, "\t"))
}

// affixCounts counts the different tokens that bear each affix, by its name.
type affixCounts struct {
	affixes map[string]tokenfile.Affix
	counts  map[string]int
}

func newAffixCounts() affixCounts { return affixCounts{map[string]tokenfile.Affix{}, map[string]int{}} }

func (c affixCounts) add(a tokenfile.Affix) {
	if a.Text != "" {
		c.affixes[nameOf(a)] = a
		c.counts[nameOf(a)]++
	}
}

// productive returns the empty affix and then those that several tokens bear, with the place
// of each by its name.
func (c affixCounts) productive() (affixes []tokenfile.Affix, numbers map[string]int) {
	const minTokens, maxAffixes = 2, 2000
	affixes, numbers = []tokenfile.Affix{{}}, map[string]int{nameOf(tokenfile.Affix{}): 0}
	for _, name := range wordclass.Commonest(c.counts, maxAffixes) {
		if c.counts[name] >= minTokens {
			numbers[name], affixes = len(affixes), append(affixes, c.affixes[name])
		}
	}
	return affixes, numbers
}
