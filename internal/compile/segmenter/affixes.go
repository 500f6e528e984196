package segmenter

import (
	"fmt"
	"strings"

	"github.com/fstag/fstag/internal/compile/wordclass"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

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
