package segmenter

import (
	"cmp"
	"fmt"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/compile/wordclass"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
	"github.com/fstag/fstag/internal/run/tokenizer/segment"
	"golang.org/x/text/unicode/rangetable"
)

const maxScripts = int(tokenfile.MaxUnitKinds - tokenfile.ScriptUnit)

// kindsFor counts the kinds of unit, with one for each of some scripts.
func kindsFor(scripts []string) int { return int(tokenfile.ScriptUnit) + len(scripts) }

func checkScripts(scripts []string) error {
	for i, name := range scripts {
		if unicode.Scripts[name] == nil || slices.Contains(append([]string{"Latin", "Common", "Inherited"}, scripts[:i]...), name) {
			return fmt.Errorf("%q is repeated, or is not a script that can be split", name)
		}
	}
	if len(scripts) > maxScripts {
		return fmt.Errorf("there may be at most %d", maxScripts)
	}
	return nil
}

// borrowed lists the letters that Unicode gives to no script, under the one that writes with them.
var borrowed = map[string]string{"Katakana": "ーｰﾞﾟ", "Han": "〆", "Arabic": "ـ"}

// rangesOf returns the letters and marks of some scripts.
func rangesOf(scripts []string) (ranges []tokenfile.ScriptRange) {
	var all []tokenfile.ScriptRange
	add := func(r rune, kind tokenfile.UnitKind) {
		if unicode.IsMark(r) || kind == tokenfile.CombiningUnit {
			all = append(all, tokenfile.ScriptRange{First: r, Last: r, Kind: tokenfile.CombiningUnit})
		} else if unicode.In(r, unicode.Letter, unicode.Nl) {
			all = append(all, tokenfile.ScriptRange{First: r, Last: r, Kind: kind})
		}
	}
	rangetable.Visit(unicode.Inherited, func(r rune) { add(r, tokenfile.CombiningUnit) })
	for i, name := range scripts {
		kind := tokenfile.ScriptUnit + tokenfile.UnitKind(i)
		rangetable.Visit(unicode.Scripts[name], func(r rune) { add(r, kind) })
		for _, r := range borrowed[name] {
			add(r, kind)
		}
	}
	slices.SortFunc(all, func(a, b tokenfile.ScriptRange) int { return cmp.Compare(a.First, b.First) })
	for _, r := range all {
		if n := len(ranges); n > 0 && ranges[n-1].Last+1 == r.First && ranges[n-1].Kind == r.Kind {
			ranges[n-1].Last = r.Last
		} else {
			ranges = append(ranges, r)
		}
	}
	return ranges
}

// InScripts returns a test for the letters of some scripts.
func InScripts(scripts []string) func(rune) bool {
	if len(scripts) == 0 {
		return func(rune) bool { return false }
	}
	ranges := rangesOf(scripts)
	return func(r rune) bool {
		if r < utf8.RuneSelf {
			return false
		}
		i, _ := slices.BinarySearchFunc(ranges, r, func(s tokenfile.ScriptRange, r rune) int { return cmp.Compare(s.Last, r) })
		return i < len(ranges) && ranges[i].First <= r && ranges[i].Kind != tokenfile.CombiningUnit
	}
}

// scriptsOfLexicon returns the scripts without spaces that a lexicon has, if most of its
// words are in them. It stands in for a treebank.
func scriptsOfLexicon(lex *lexicon.Lexicon) []string {
	if lex == nil {
		return nil
	}
	counts, total := map[string]int{}, 0
	for form := range lex.Words {
		first, _ := utf8.DecodeRuneInString(form)
		if name := segment.UnspacedScript(first); name != "" {
			counts[name]++
			total++
		}
	}
	if 2*total <= len(lex.Words) {
		return nil
	}
	return wordclass.Commonest(counts, maxScripts)
}
