package methodtest

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/compile/model"
)

// Input returns the input for tagged sentences, with progress and logs dropped.
func Input(sentences []corpus.Sentence) model.Input {
	return model.Input{
		Context:  context.Background(),
		Corpus:   corpus.FromSentences(sentences),
		Progress: func(string, int, int) {},
		Logf:     func(string, ...any) {},
	}
}

// Untagged is Input for unsupervised training.
func Untagged(sentences []corpus.Sentence, lex *lexicon.Lexicon) model.Input {
	in := Input(sentences)
	in.Unsupervised, in.Lexicon = true, lex
	return in
}

// Sentences reads lines of words, each with a tag after a slash or with none.
func Sentences(lines ...string) []corpus.Sentence {
	sentences := make([]corpus.Sentence, len(lines))
	for i, line := range lines {
		sentences[i] = corpus.Sentence{File: "text", Line: i + 1}
		for field := range strings.FieldsSeq(line) {
			form, tag, _ := strings.Cut(field, "/")
			sentences[i].Tokens = append(sentences[i].Tokens, corpus.Token{Form: form, Tag: tag})
		}
	}
	return sentences
}

// Lexicon reads entries that are a word and then its tags.
func Lexicon(entries ...string) *lexicon.Lexicon {
	lex := &lexicon.Lexicon{Name: "lexicon", Words: map[string][]lexicon.Reading{}}
	for _, entry := range entries {
		fields := strings.Fields(entry)
		for _, tag := range fields[1:] {
			lex.Words[fields[0]] = append(lex.Words[fields[0]], lexicon.Reading{Tag: tag})
		}
	}
	return lex
}

// Language makes random text in which tags depend on the tags before them.
type Language struct {
	// Lexicon lists all its words. A word ends in the name of its first tag.
	Lexicon *lexicon.Lexicon

	random *rand.Rand
	words  []string
	byTag  [][]string
}

// NewLanguage makes a language with so many tags, and words of one to three tags each.
func NewLanguage(seed uint64, tags, words int) *Language {
	l := &Language{Lexicon: Lexicon(), random: rand.New(rand.NewPCG(seed, 0)), byTag: make([][]string, tags)}
	for i := range words {
		word := fmt.Sprintf("%c%dt%d", "abAB"[l.random.IntN(4)], i, i%tags)
		l.words = append(l.words, word)
		own := []int{i % tags, l.random.IntN(tags), l.random.IntN(tags)}[:1+l.random.IntN(3)]
		for k, tag := range own {
			if !slices.Contains(own[:k], tag) {
				l.byTag[tag] = append(l.byTag[tag], word)
				l.Lexicon.Words[word] = append(l.Lexicon.Words[word], lexicon.Reading{Tag: fmt.Sprint("T", tag)})
			}
		}
	}
	return l
}

// Tagged returns n sentences. Most often, a tag is the one that is numbered next.
func (l *Language) Tagged(n int) []corpus.Sentence {
	sentences := make([]corpus.Sentence, n)
	for i := range sentences {
		tag := l.random.IntN(len(l.byTag))
		for range 1 + l.random.IntN(12) {
			if tag++; tag == len(l.byTag) || l.random.IntN(5) == 0 {
				tag = l.random.IntN(len(l.byTag))
			}
			word := l.byTag[tag][l.random.IntN(1+l.random.IntN(len(l.byTag[tag])))]
			sentences[i].Tokens = append(sentences[i].Tokens, corpus.Token{Form: word, Tag: fmt.Sprint("T", tag)})
		}
	}
	return sentences
}

// Jumbled returns n sentences of words in any order, some unknown or in capitals.
func (l *Language) Jumbled(n int) [][]string {
	sentences := make([][]string, n)
	for i := range sentences {
		for range 1 + l.random.IntN(7) {
			word := l.words[l.random.IntN(len(l.words))]
			variants := []string{word, word, word, word, "z" + word, strings.ToUpper(word), "?!"}
			sentences[i] = append(sentences[i], variants[l.random.IntN(len(variants))])
		}
	}
	return sentences
}

// Accuracy returns the share of the sentences' tags that a method's decoder finds.
func Accuracy(m model.Method, sentences []corpus.Sentence) float64 {
	var right, all float64
	for _, s := range sentences {
		for i, tag := range m.Tag(s.Forms()) {
			if all++; m.Tagset().Name(tag) == s.Tokens[i].Tag {
				right++
			}
		}
	}
	return right / all
}

// Tag tags words that are apart by spaces, and names the tags in the same way.
func Tag(m model.Method, sentence string) string {
	var names []string
	for _, tag := range m.Tag(strings.Fields(sentence)) {
		names = append(names, m.Tagset().Name(tag))
	}
	return strings.Join(names, " ")
}
