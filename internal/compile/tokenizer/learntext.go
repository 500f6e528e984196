package tokenizer

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/segmenter"
	"github.com/fstag/fstag/internal/compile/wordclass"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// This file learns from how words are written, which needs no annotation. As in Kiss and Strunk's
// Punkt, an abbreviation is a short word that seldom comes without its stop.

const (
	// maxRead bounds the words of text that are read, and maxUsages the distinct ones.
	maxRead, maxUsages = 40_000_000, 2_000_000
	// maxAbbreviation is in letters.
	maxAbbreviation = 6
	// minUses is how often a word must come, for anything to be learned about it.
	minUses = 3
)

// usage counts how one spelling of a word is used.
type usage struct {
	// dotted counts it with a stop after it, clipped with an apostrophe or a hyphen, and bare with neither.
	dotted, clipped, bare int
	// inner counts it right after another word, opens at the likely start of a sentence, and
	// suspends after a word that ends with a hyphen.
	inner, opens, suspends int
	// After its stop come so many pauses or words in lower case, so many numbers, and these
	// words with capitals.
	goesOn, numbers int
	capitals        []*usage
	// isCommon says that its capital shows the start of a sentence.
	isCommon bool
}

// census holds the usage of each word of letters, with any stops and hyphens within it.
type census struct {
	of map[string]*usage
	// total counts the words, and suspended those that follow a hyphen and a space.
	total, suspended int
}

// readText counts the usages of the corpus and of the untagged text.
func (l *learner) readText() {
	l.usage.of = map[string]*usage{}
	var chunks []string
	for _, sentence := range l.sentences {
		chunks = chunks[:0]
		for _, c := range sentence {
			chunks = append(chunks, c.text)
		}
		l.usage.add(chunks)
	}
	if l.input.Text != nil {
		// A tokenizer with no patterns cuts only at white space, and ends only paragraphs.
		err := l.input.Text(new(tokenfile.Tokenizer))(func(s corpus.Sentence) error {
			chunks = chunks[:0]
			for _, token := range s.Tokens {
				chunks = slices.AppendSeq(chunks, strings.FieldsSeq(token.Form))
			}
			if l.usage.add(chunks); l.usage.total > maxRead || len(l.usage.of) > maxUsages {
				return corpus.ErrEnough
			}
			return nil
		})
		if !errors.Is(err, corpus.ErrEnough) {
			l.err = err
		}
	}
	for word, u := range l.usage.of {
		u.isCommon = wordform.Fold(word) != word && isCommon(l.usage.get(wordform.Fold(word)), u)
	}
}

// add counts a paragraph or a sentence.
func (all *census) add(chunks []string) {
	// last is the word before, and marks what followed it in its chunk.
	var last *usage
	var marks string
	wasLower := false
	for i, chunk := range chunks {
		rest := strings.TrimLeftFunc(chunk, unicode.IsPunct)
		word := strings.TrimRightFunc(rest, unicode.IsPunct)
		first, _ := utf8.DecodeRuneInString(word)
		u := all.find(word)
		switch {
		case last == nil || marks != ".":
		case unicode.IsDigit(first):
			last.numbers++
		case unicode.IsLower(first):
			last.goesOn++
		case u != nil && last.bare <= last.dotted+minUses:
			last.capitals = append(last.capitals, u)
		}
		switch {
		case u == nil:
		case i == 0 || wasLower && marks != "" && strings.ContainsAny(marks[:1], ".!?"):
			u.opens++
		case last != nil && marks == "":
			u.inner++
		case last != nil && marks == "-":
			u.suspends++
			all.suspended++
		}
		if last, marks, wasLower = u, rest[len(word):], u != nil && unicode.IsLower(first); u == nil {
			continue
		}
		all.total++
		switch after, isDotted := strings.CutPrefix(marks, "."); {
		case isDotted && !strings.HasPrefix(after, "."):
			if u.dotted++; strings.ContainsAny(after, ",;:") {
				u.goesOn++
			}
		case strings.HasPrefix(marks, "'") || marks == "-":
			u.clipped++
		default:
			u.bare++
		}
	}
}

// find returns nil for a text that is no word of a script with capitals.
func (all *census) find(word string) *usage {
	u := all.of[word]
	if u == nil && word != "" && len(word) <= maxException && !strings.ContainsFunc(word, func(r rune) bool {
		return r != '.' && r != '-' && !unicode.In(r, unicode.Ll, unicode.Lu, unicode.Mn)
	}) {
		u = new(usage)
		all.of[strings.Clone(word)] = u
	}
	return u
}

// get returns a word's usage, which is all zeros if it never came.
func (all *census) get(word string) *usage { return cmp.Or(all.of[word], &usage{}) }

// isCommon takes the usages of a word in lower case and with a capital.
func isCommon(lower, capital *usage) bool {
	const lowerPerInner, opensPerInner = 6, 4
	return lower.bare >= minUses && (lower.bare > lowerPerInner*capital.inner || capital.opens > opensPerInner*capital.inner)
}

// learnAbbreviations lists the words that keep to their stops while the sentence goes on. It also
// lists those that do so before numbers, and the words that follow suspended hyphens.
func (l *learner) learnAbbreviations() {
	const dottedPerBare, dottedPerEnd, minTitle = 3, 20, 10
	const wordsPerConjunction, hyphensPerConjunction = 1000, 12
	lists := map[string][]string{}
	for _, word := range slices.Sorted(maps.Keys(l.usage.of)) {
		u := l.usage.of[word]
		if u.suspends >= minUses && u.bare*wordsPerConjunction > l.usage.total && u.suspends*hyphensPerConjunction > l.usage.suspended {
			lists["conjunctions"] = append(lists["conjunctions"], word)
		}
		if u.dotted < minUses || utf8.RuneCountInString(strings.ReplaceAll(word, ".", "")) > maxAbbreviation || len(l.cut(word+".")) == 1 {
			continue
		}
		sure := u.goesOn + u.numbers
		likely := sure + len(slices.DeleteFunc(u.capitals, func(next *usage) bool { return next.isCommon }))
		// A name that ends a sentence is now and then followed by another, so names alone must be
		// many. They say nothing after a word in capitals, which may be a speaker in a play.
		if len([]rune(word)) > 2 && word == strings.ToUpper(word) {
			likely = sure
		}
		goesOn := 2*sure > u.dotted || 4*likely > 3*u.dotted && likely > minUses || sure >= minUses && 5*sure > u.dotted && u.dotted > 9*u.bare
		// A listed word matches with capitals too, and "cv." must not take the stop after "CV".
		bare := u.bare
		for _, other := range []string{capitalized(word), strings.ToUpper(word)} {
			bare = max(bare, l.usage.get(other).bare)
		}
		keyword := "list abbreviation"
		switch {
		case u.dotted < dottedPerBare*bare || !goesOn:
			if u.numbers >= minUses && 2*u.numbers > u.dotted && isLetters(word) {
				lists["numbered"] = append(lists["numbered"], wordform.Fold(word))
			}
			continue
		case u.dotted >= max(minTitle, l.usage.get(wordform.Fold(word)).bare) && dottedPerEnd*(u.dotted-likely) <= u.dotted:
			keyword = "list title"
		}
		lists[keyword] = append(lists[keyword], word+".")
	}
	for _, keyword := range slices.Sorted(maps.Keys(lists)) {
		l.extend(keyword, slices.Compact(slices.Sorted(slices.Values(lists[keyword]))))
	}
}

// learnWordLists gives the heuristics their lists of words. That of known words takes the place
// of the tagger's lexicon, so it is made only from much text, and where no dictionary knows more.
func (l *learner) learnWordLists() {
	const minText, maxKnown, maxCommon = 400_000, 50_000, 15_000
	known, common := map[string]int{}, map[string]int{}
	for word, u := range l.usage.of {
		// An acronym does not make its letters a word, nor does a part of a broken or shortened word.
		if last, _ := utf8.DecodeLastRuneInString(word); !strings.Contains(word, ".") && (unicode.IsLower(last) || len(word) == 1) && minUses*u.bare > u.dotted {
			known[wordform.Fold(word)] += u.bare - u.suspends - u.clipped
		}
		if isLetters(word) && word == wordform.Fold(word) && isCommon(u, l.usage.get(capitalized(word))) {
			common[word] = u.bare
		}
	}
	for _, c := range l.chunks {
		if word := c.pieces[0]; len(c.pieces) > 1 && isLetters(word) && c.pieces[1] == "." && l.part.Heuristics&tokenfile.SplitStops == 0 {
			known[wordform.Fold(word)] += c.count
		}
	}
	// A hyphen at the end of a line stays between two known words, unless they are known as one.
	compounds := maps.Clone(known)
	maps.DeleteFunc(known, func(word string, count int) bool {
		left, right, hasHyphen := strings.Cut(word, "-")
		solid := compounds[left+right]
		return hasHyphen && (count <= solid || !isLetters(right) || solid < minUses && min(compounds[left], compounds[right]) >= count)
	})
	if l.usage.total < minText || l.input.Lexicon != nil {
		clear(known)
	}
	if len(known)+len(common) > 0 {
		l.tables = cmp.Or(l.tables, new(segmenter.Model))
		l.tables.Known, l.tables.Common = mostFrequent(known, maxKnown), mostFrequent(common, maxCommon)
	}
}

// mostFrequent returns, in alphabetical order, at most n of the words that are not rare.
func mostFrequent(counts map[string]int, n int) []string {
	maps.DeleteFunc(counts, func(_ string, count int) bool { return count < minUses })
	return slices.Sorted(slices.Values(wordclass.Commonest(counts, n)))
}
