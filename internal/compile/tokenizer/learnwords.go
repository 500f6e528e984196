package tokenizer

import (
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/fstag/fstag/internal/compile/segmenter"
	"github.com/fstag/fstag/internal/compile/wordclass"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

const (
	// maxClitic and maxException are in bytes. Longer ones are accidents.
	maxClitic    = 12
	maxException = 40
	// minWhole is how often a token must defy the rules, not to be a slip.
	minWhole = 3
)

// learnClitics finds the beginnings and endings that come off more words than
// they stay on. One of plain letters must do so for several.
func (l *learner) learnClitics() {
	prefixes, suffixes := newVotes(), newVotes()
	for _, c := range l.chunks {
		for i, piece := range c.pieces {
			piece = wordform.Fold(piece)
			for size := 1; size < min(len(piece), maxClitic+1); size++ {
				prefixes.con[piece[:size]]++
				suffixes.con[piece[len(piece)-size:]]++
			}
			if i+1 < len(c.pieces) && startsWithLetter(c.pieces[i+1]) && startsWithLetter(piece) && !endsInLetter(piece) {
				prefixes.pro[piece]++
			}
			if i > 0 && endsInLetter(c.pieces[i-1]) && endsInLetter(piece) {
				suffixes.pro[piece]++
			}
		}
	}
	const minHosts = 5
	isClitic := func(s string, pro, con int) bool {
		return len(s) <= maxClitic && (isMarkedAffix(s) && pro > con || isLetters(s) && pro >= minHosts && pro > 2*con)
	}
	l.remove("suffix", func(s string) bool { return suffixes.con[s] > 1+suffixes.pro[s] })
	l.extend("prefix", prefixes.winners(isClitic))
	l.extend("suffix", suffixes.winners(isClitic))
	l.endings = suffixes
}

// isProductive reports whether an ending comes off enough words to trust a
// single case. English s comes off a few, by a slip for 's.
func (l *learner) isProductive(ending string) bool {
	const keptPerSplit = 10
	return isLetters(ending) && keptPerSplit*l.endings.pro[ending] > l.endings.con[ending]
}

// learnStarters lists the commonest of the words that hardly ever have a capital but at the start of a sentence.
func (l *learner) learnStarters() {
	const minOpens, opensPerInner, maxStarters = 5, 8, 200
	opens := map[string]int{}
	for word, u := range l.usage.of {
		fold := wordform.Fold(word)
		if u.opens >= minOpens && u.opens > opensPerInner*u.inner && u.bare > u.dotted && word != fold && word == capitalized(fold) &&
			l.usage.get(fold).bare > 0 && isLetters(word) && l.analyse(word) == word {
			opens[word] = u.opens
		}
	}
	l.extend("list starter", slices.Sorted(slices.Values(wordclass.Commonest(opens, maxStarters))))
	l.compileLists()
}

// learnExceptions lists the written tokens that are still cut wrongly.
func (l *learner) learnExceptions() {
	analyses, apart := l.countAnalyses()
	contradicted := func(text string) bool { return apart[text] > 1+analyses[text][text] }
	if l.part.Heuristics&tokenfile.SplitStops == 0 {
		l.remove("list title", contradicted)
		l.remove("list abbreviation", contradicted)
	}
	var whole, abbreviations []string
	for _, text := range slices.Sorted(maps.Keys(analyses)) {
		best := wordclass.Commonest(analyses[text], 1)[0]
		count := analyses[text][best]
		u := unit{text: text, words: strings.Split(best, " ")}
		u.hasClitics = l.needs.Clitics && segmenter.HasClitics(text, u.words)
		if count <= apart[text] || !isListable(text) || len(u.words) > tokenfile.MaxMultiword || strings.EqualFold(l.analyse(text), best) {
			continue
		}
		fold := wordform.Fold(text)
		stem, dotted := strings.CutSuffix(text, ".")
		switch {
		case best == text && dotted && startsWithLetter(text):
			if count > 1 || analyses[wordform.Fold(stem)] == nil {
				abbreviations = append(abbreviations, text)
			}
		case best == text:
			if count >= minWhole || isLetters(text) {
				whole = append(whole, text)
			}
		case len(u.words) == 1 || len(best) > maxException && !u.hasClitics:
		case slices.ContainsFunc(u.words, func(word string) bool { return len(word) > tokenfile.MaxListed }):
		case !u.slicesText():
			l.lines = append(l.lines, "expand "+text+" "+best)
		case analyses[fold][fold] > count:
			// A slip such as Its for It's must not cut the word that it spells.
		case count > 1 || l.isProductive(u.words[len(u.words)-1]):
			l.lines = append(l.lines, "split "+best)
		}
	}
	l.extend("list abbreviation", abbreviations)
	l.extend("list word", whole)
	l.compileLists()
}

// countAnalyses counts the words, joined by spaces, that each written token
// stands for, and how often the same text is several written tokens.
func (l *learner) countAnalyses() (analyses map[string]map[string]int, apart map[string]int) {
	analyses, apart = map[string]map[string]int{}, map[string]int{}
	for _, c := range l.chunks {
		for i, u := range c.units {
			if analyses[u.text] == nil {
				analyses[u.text] = map[string]int{}
			}
			analyses[u.text][strings.Join(u.words, " ")] += c.count
			text := u.text
			for j := i + 1; j < len(c.units) && len(text) < maxException; j++ {
				text += c.units[j].text
				apart[text] += c.count
			}
		}
	}
	return analyses, apart
}

// isListable keeps numbers, addresses and file names out of a model, where they
// would be of no use and might be private.
func isListable(text string) bool {
	_, afterDot, _ := strings.Cut(text, ".")
	return len(text) <= maxException && !strings.ContainsFunc(text, unicode.IsDigit) && !strings.Contains(text, "@") &&
		(len(afterDot) < 3 || strings.HasSuffix(text, ".")) && !strings.ContainsAny(text, ":,|=")
}

// analyse returns the words that the tokenizer makes of text, joined by spaces.
func (l *learner) analyse(text string) string {
	var words []string
	for _, p := range l.cut(text) {
		if words = append(words, p.Words...); p.Words == nil {
			words = append(words, text[p.Start:p.End])
		}
	}
	return strings.Join(words, " ")
}
