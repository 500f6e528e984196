package inspect

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/build/letters"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
)

const (
	// maxEndings give nearly every class of unknown words an example, in a fraction of a second.
	maxEndings = 200_000
	// maxSetTags keeps the name of a large set short.
	maxSetTags = 4
)

func tagNames(f *sections.File, tags []fstfile.Tag) []string {
	return each(tags, func(tag fstfile.Tag) string { return f.Tags[tag] })
}

func setName(f *sections.File, tags []fstfile.Tag) string {
	return "{" + few(each(tagNames(f, tags), func(tag string) string { return strings.ReplaceAll(tagName(tag), " ", ".") }), maxSetTags) + "}"
}

// tapeSymbol is one symbol of one tape.
type tapeSymbol struct {
	tape   int
	symbol fstfile.Symbol
}

// glossary names the symbols of a tagger's tapes. A file holds only their numbers, so the
// names come from what bears them: a set's tags, a class's commonest word or an ending, and,
// for what a stage writes, a word and its tag in the sample.
type glossary map[tapeSymbol]string

func newGlossary(s *sample) glossary {
	f, g := s.tagger.File(), glossary{}
	offer := func(tape int, symbol fstfile.Symbol, name string) {
		g[tapeSymbol{tape, symbol}] = cmp.Or(g[tapeSymbol{tape, symbol}], name)
	}
	offerWord := func(symbols fstfile.Symbols, name string) {
		for tape := range f.Lexicon.Tapes {
			offer(tape, symbols[tape], name)
		}
	}
	for set, tags := range f.Sets {
		offer(int(fstfile.SetTape), fstfile.Symbol(set), setName(f, tags))
	}
	for tag, name := range f.Tags {
		offer(f.Lexicon.Tapes+len(f.Stages)-1, fstfile.Symbol(tag), name)
	}
	for word := range listedWords(f, "", nil) {
		offerWord(s.tagger.Look(word).Symbols, word)
	}
	endings := 0
	for key, class := range letters.All(f.Guesser.Suffixes) {
		if ending := reversed(key[min(1, len(key)):]); ending != "" && utf8.ValidString(ending) {
			offerWord(f.Guesser.Guess(fstfile.Clues{fstfile.SuffixTape: fstfile.Symbol(class)}), "-"+ending)
		}
		if endings++; endings == maxEndings {
			break
		}
	}
	for p := range s.passages {
		for stage, symbols := range p.Tapes[f.Lexicon.Tapes:] {
			for i, symbol := range symbols {
				offer(f.Lexicon.Tapes+stage, symbol, p.tokens[i].text+"/"+f.Tags[p.Tags[i]])
			}
		}
	}
	return g
}

func (g glossary) name(tape int, symbol fstfile.Symbol) string {
	if symbol == fstfile.Boundary {
		return "<boundary>"
	}
	return cmp.Or(g[tapeSymbol{tape, symbol}], "<rare>")
}

func reversed(text string) string {
	b := []byte(text)
	slices.Reverse(b)
	return string(b)
}
