package inspect

import (
	"cmp"
	"slices"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/build/letters"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/run/engine"
)

const (
	boundaryName = "<boundary>"
	// maxExamples listed words give nearly every class an example, in a fraction of a second.
	maxExamples = 200_000
	// maxSetTags keeps the name of a large set short.
	maxSetTags = 4
)

// vocabulary returns words of a tagger, the commonest first if the file says which those
// are, and then the shortest.
func vocabulary(t *engine.Tagger) []string {
	var listed []string
	for word := range letters.All(t.File().Lexicon.Words) {
		if _, known := t.File().Lexicon.Find([]byte(word)); known {
			if listed = append(listed, word); len(listed) == maxExamples {
				break
			}
		}
	}
	slices.SortStableFunc(listed, func(a, b string) int { return len(a) - len(b) })
	return append(t.File().Info.CommonWords(), listed...)
}

func tagNames(f *sections.File, tags []fstfile.Tag) []string {
	return each(tags, func(tag fstfile.Tag) string { return f.Tags[tag] })
}

func setName(f *sections.File, set fstfile.Symbol) string {
	return "{" + few(tagNames(f, f.Sets[set]), maxSetTags) + "}"
}

// tapeSymbol is one symbol of one tape.
type tapeSymbol struct {
	tape   fstfile.Tape
	symbol fstfile.Symbol
}

// glossary names the symbols of a tagger's tapes. A file holds only their numbers, so the
// names come from what bears them: a set's tags, a class's commonest word, and, for what a
// stage writes, a word and its tag in generated text.
type glossary struct {
	file  *sections.File
	names map[tapeSymbol]string
}

func newGlossary(s *sample) *glossary {
	t := s.tagger
	g := &glossary{t.File(), map[tapeSymbol]string{}}
	for _, word := range vocabulary(t) {
		g.offerWord(t.Look(word).Symbols, word)
	}
	g.nameGuesses(t)
	g.nameSets()
	g.nameOutputs(s)
	return g
}

// offer names a symbol, unless it has a name.
func (g *glossary) offer(tape int, symbol fstfile.Symbol, name string) {
	if key := (tapeSymbol{fstfile.Tape(tape), symbol}); g.names[key] == "" {
		g.names[key] = name
	}
}

func (g *glossary) offerWord(symbols fstfile.Symbols, name string) {
	for tape := range g.file.Lexicon.Tapes {
		g.offer(tape, symbols[tape], name)
	}
}

// nameGuesses names the classes that only unknown words have after an ending.
func (g *glossary) nameGuesses(t *engine.Tagger) {
	n := 0
	for key, class := range letters.All(g.file.Guesser.Suffixes) {
		if ending := reversed(key[min(1, len(key)):]); ending != "" && utf8.ValidString(ending) {
			g.offerWord(t.File().Guesser.Guess(fstfile.Clues{fstfile.SuffixTape: fstfile.Symbol(class)}), "-"+ending)
		}
		if n++; n == maxExamples {
			break
		}
	}
}

func reversed(text string) string {
	b := []byte(text)
	slices.Reverse(b)
	return string(b)
}

// nameSets names a set by its tags, and by its example too where another has the same.
func (g *glossary) nameSets() {
	bearers := map[string]int{}
	for set := range g.file.Sets {
		bearers[setName(g.file, fstfile.Symbol(set))]++
	}
	for set := range g.file.Sets {
		key := tapeSymbol{fstfile.SetTape, fstfile.Symbol(set)}
		name := setName(g.file, key.symbol)
		if bearers[name] > 1 {
			name = g.names[key] + name
		}
		g.names[key] = name
	}
}

// nameOutputs names the symbols that stages write.
func (g *glossary) nameOutputs(s *sample) {
	asTags, words := make([]int, len(g.file.Stages)), 0
	for p := range s.passages {
		words += len(p.tokens)
		for stage, symbols := range p.Tapes[g.file.Lexicon.Tapes:] {
			for i, symbol := range symbols {
				g.offer(g.file.Lexicon.Tapes+stage, symbol, p.tokens[i].text+"/"+g.file.Tags[p.Tags[i]])
				if fstfile.Tag(symbol) == p.Tags[i] {
					asTags[stage]++
				}
			}
		}
	}
	for stage, agreed := range asTags {
		// A stage that mostly writes the final tag writes tags.
		if 2*agreed > words && g.file.Stages[stage].Outputs <= len(g.file.Tags) {
			for tag, name := range g.file.Tags {
				g.names[tapeSymbol{fstfile.Tape(g.file.Lexicon.Tapes + stage), fstfile.Symbol(tag)}] = name
			}
		}
	}
}

func (g *glossary) name(s tapeSymbol) string {
	if s.symbol == fstfile.Boundary {
		return boundaryName
	}
	return cmp.Or(g.names[s], "<rare>")
}
