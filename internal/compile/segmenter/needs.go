package segmenter

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/compile/wordclass"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
	"github.com/fstag/fstag/internal/run/tokenizer/segment"
	"golang.org/x/text/unicode/rangetable"
)

// Needs says which parts a treebank needs.
type Needs struct {
	// Scripts names those whose words are written with no space between them.
	Scripts []string
	// Joiner is set if many words hold spaces, and Clitics if many multiword tokens are rare.
	Joiner, Clitics bool
}

// Any reports whether any part is needed.
func (n Needs) Any() bool { return len(n.Scripts) > 0 || n.Joiner || n.Clitics }

// FindNeeds works out what some sentences need, from how they are written.
func FindNeeds(sentences []corpus.Sentence) Needs {
	// A list serves a treebank that has fewer words with spaces, or rare multiword tokens.
	const wordsPerJoined, wordsPerClitic, minClitics = 100, 1000, 10
	words, joined := 0, 0
	glued, multiword := map[string]int{}, map[string]int{}
	var finder segment.ScriptFinder
	for _, s := range sentences {
		words += len(s.Tokens)
		afterWord := false
		for t := range writtenTokens(s) {
			first, _ := utf8.DecodeRuneInString(t.text)
			isWord := unicode.IsLetter(first)
			if afterWord && isWord {
				glued[finder.ScriptOf(first)]++
			}
			if afterWord = isWord && !t.spaceAfter; strings.Contains(t.text, " ") && strings.ContainsFunc(t.text, unicode.IsLetter) {
				joined++
			}
			if HasClitics(t.text, t.forms()) {
				multiword[wordform.Fold(t.text)]++
			}
		}
	}
	rare := 0
	for _, count := range multiword {
		if count == 1 {
			rare++
		}
	}
	return Needs{gluedScripts(glued, words), joined > 0 && joined*wordsPerJoined >= words, rare >= minClitics && rare*wordsPerClitic >= words}
}

// gluedScripts takes, for each script, how many of its words follow another with no space. A
// script that is seldom written so must show it more often. Latin is left to the patterns, which
// need it for addresses.
func gluedScripts(glued map[string]int, words int) []string {
	const wordsPerGlued, minGlued = 50, 10
	total := 0
	scripts := map[string]int{}
	for name, n := range glued {
		if slices.Contains(segment.Unspaced, name) || name != "Latin" && name != "Common" && n >= minGlued && n*wordsPerGlued >= words {
			scripts[name], total = n, total+n
		}
	}
	if total*wordsPerGlued < words {
		return nil
	}
	return wordclass.Commonest(scripts, maxScripts)
}

// token is a written token, in its normalized form, with the words that it stands for.
type token struct {
	text       string
	words      []corpus.Token
	spaceAfter bool
}

// writtenTokens yields the tokens of a sentence.
func writtenTokens(s corpus.Sentence) iter.Seq[token] {
	return func(yield func(token) bool) {
		words, written := s.Tokens, s.Spelling()
		for i, w := range written {
			text := strings.Join(strings.Fields(wordform.Normal(w.Form)), " ")
			if text != "" && w.Words > 0 && !yield(token{text, words[:w.Words], w.SpaceAfter || i == len(written)-1}) {
				return
			}
			words = words[w.Words:]
		}
	}
}

// HasClitics reports whether a token is of several words, and no mark shows where they part.
// The tokenizer's lists serve for such as n't.
func HasClitics(text string, forms []string) bool {
	if len(forms) < 2 || strings.Contains(text, " ") {
		return false
	}
	return strings.Join(forms, "") != text || !slices.ContainsFunc(forms, func(form string) bool {
		return strings.ContainsAny(form, "'-") && utf8.RuneCountInString(form) <= len("'ll")
	})
}

func (t token) forms() []string { return corpus.Sentence{Tokens: t.words}.Forms() }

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
