package segmenter

import (
	"iter"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/wordclass"
	"github.com/fstag/fstag/internal/fstfile/wordform"
	"github.com/fstag/fstag/internal/run/tokenizer/segment"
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
