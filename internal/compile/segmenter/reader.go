package segmenter

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/compile/wordclass"
	"github.com/fstag/fstag/internal/format/conllu"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
	"github.com/fstag/fstag/internal/run/tokenizer"
	"github.com/fstag/fstag/internal/run/tokenizer/segment"
)

// run is a closed run of units, with its words.
type run struct {
	keys   string
	starts []uint32
	kinds  []tokenfile.UnitKind
	// endsWord is set for each edge and for the last unit of each word. tags has the tag of
	// each unit's word.
	endsWord []bool
	tags     []string
}

func newRun(u *segment.Units) run {
	r := run{string(u.Keys), u.Starts, u.Kinds, make([]bool, u.Len()), make([]string, u.Len())}
	for i, kind := range r.kinds {
		if kind <= tokenfile.ApartUnit {
			r.endsWord[max(i-1, 0)], r.endsWord[i] = true, true
		}
	}
	return r
}

func (r *run) len() int { return len(r.kinds) }

func (r *run) key(first, end int) string { return r.keys[r.starts[first]:r.starts[end]] }

func (r *run) isWord(first, end int) bool {
	return first > 0 && r.endsWord[first-1] && slices.Index(r.endsWord[first:], true) == end-1-first
}

func (r *run) place(i int) tokenfile.Place {
	switch starts, ends := r.endsWord[i-1], r.endsWord[i]; {
	case starts && ends:
		return tokenfile.AlonePlace
	case starts:
		return tokenfile.FirstPlace
	case ends:
		return tokenfile.LastPlace
	}
	return tokenfile.InsidePlace
}

// reader turns text into the units of a segmenter or of a joiner, as the runtime will.
type reader interface {
	kinds() int
	// runs returns those that the table would be asked about in some tokens.
	runs(tokens []token) []run
	// units cuts a key into those of its units.
	units(key string) []string
	// spellings returns the ways in which text may spell the key of a unit.
	spellings(key string) []string
}

// eachListed gives visit the run of each form of a lexicon, which may be nil.
func eachListed(r reader, lex *lexicon.Lexicon, visit func(word *run)) {
	if lex == nil {
		return
	}
	for _, form := range slices.Sorted(maps.Keys(lex.Words)) {
		runs := r.runs([]token{{text: form, words: []corpus.Token{{}}, spaceAfter: true}})
		if len(runs) == 1 && runs[0].len()-2 <= tokenfile.MaxWordUnits && slices.Min(runs[0].kinds[1:runs[0].len()-1]) > tokenfile.ApartUnit && runs[0].isWord(1, runs[0].len()-1) {
			visit(&runs[0])
		}
	}
}

// letterReader reads chunks for a segmenter.
type letterReader struct {
	tokenizer *tokenizer.Tokenizer
	scripts   []string
	letters   *segment.Scripts
}

func newLetterReader(part tokenfile.Tokenizer, scripts []string) letterReader {
	part.Segmenter = &tokenfile.Segmenter{Ranges: rangesOf(scripts)}
	return letterReader{tokenizer.New(&part), scripts, segment.NewScripts(part.Segmenter)}
}

func (r letterReader) kinds() int { return kindsFor(r.scripts) }

func (r letterReader) units(key string) (units []string) {
	var letters segment.Units
	for text := []byte(key); len(text) > 0; {
		letters.Open()
		size := r.letters.AddLetters(&letters, text, 0)
		for i := 1; i < letters.Len(); i++ {
			units = append(units, string(letters.Key(i, i+1)))
		}
		if size == 0 {
			size = tokenKeySize(string(text))
			units = append(units, string(text[:size]))
		}
		text = text[size:]
	}
	return units
}

// tokenKeySize returns the size of the key of a token or an edge that a key starts with.
func tokenKeySize(key string) int { return cmp.Or(strings.IndexAny(key, " \n")+1, len(key)) }

func (letterReader) spellings(key string) []string { return []string{key, norm.NFD.String(key)} }

func (r letterReader) runs(tokens []token) (runs []run) {
	var chunk []byte
	var ends []int32
	var tags []string
	for _, t := range tokens {
		chunk = append(chunk, t.text...)
		if ends, tags = append(ends, int32(len(chunk))), append(tags, t.words[0].Tag); !t.spaceAfter {
			continue
		}
		if units, places := r.tokenizer.Units(chunk); slices.Max(units.Kinds) >= tokenfile.ScriptUnit {
			// A word that ends within a unit is taken with the next.
			run, word := newRun(units), 0
			for i := 1; i < len(places); i++ {
				for ends[word] < places[i] {
					word++
				}
				run.endsWord[i], run.tags[i] = run.endsWord[i] || ends[word] == places[i], tags[word]
			}
			runs = append(runs, run)
		}
		chunk, ends, tags = chunk[:0], ends[:0], tags[:0]
	}
	return runs
}

// tokenReader reads sentences for a joiner.
type tokenReader struct{ tokenizer *tokenizer.Tokenizer }

func newTokenReader(part tokenfile.Tokenizer) tokenReader { return tokenReader{tokenizer.New(&part)} }

func (tokenReader) kinds() int { return kindsFor(nil) }

func (tokenReader) units(key string) (units []string) {
	for key != "" {
		size := tokenKeySize(key)
		units, key = append(units, key[:size]), key[size:]
	}
	return units
}

func (tokenReader) spellings(key string) []string { return []string{key} }

func (r tokenReader) runs(tokens []token) []run {
	var units segment.Units
	var pieces []tokenizer.Token
	ends, tags := []bool{true}, []string{""}
	units.Open()
	for _, t := range tokens {
		// Where the patterns cut a word that has no space, it is not for the joiner to mend.
		hasSpace := strings.Contains(t.text, " ")
		for part := range strings.FieldsSeq(t.text) {
			pieces = r.tokenizer.AppendTokens(pieces[:0], []byte(part))
			for _, p := range pieces {
				units.AddToken([]byte(part[p.Start:p.End]))
				ends, tags = append(ends, !hasSpace), append(tags, t.words[0].Tag)
			}
		}
		ends[len(ends)-1] = true
	}
	if units.Len() == 1 {
		return nil
	}
	units.Close()
	result := newRun(&units)
	for i := range ends {
		result.endsWord[i], result.tags[i] = result.endsWord[i] || ends[i], tags[i]
	}
	return []run{result}
}

// tagClasses numbers the commonest parts of speech, from 1. Any other has class 0.
type tagClasses []string

func commonTags(sentences []corpus.Sentence) tagClasses {
	const maxClasses = 24
	counts := map[string]int{}
	for _, s := range sentences {
		for _, t := range s.Tokens {
			counts[partOfSpeech(t.Tag)]++
		}
	}
	return wordclass.Commonest(counts, maxClasses)
}

func partOfSpeech(tag string) string {
	upos, _ := conllu.SplitTag(tag)
	return upos
}

func (c tagClasses) of(tag string) uint8 { return uint8(slices.Index(c, partOfSpeech(tag)) + 1) }

// classCounts counts the classes of the words that something is seen in.
type classCounts []int32

func (c *classCounts) add(class uint8, n int32) {
	for int(class) >= len(*c) {
		*c = append(*c, 0)
	}
	(*c)[class] += n
}

// usual returns the commonest class, or 0.
func (c classCounts) usual() uint8 {
	if len(c) == 0 {
		return 0
	}
	return uint8(slices.Index(c, slices.Max(c)))
}
