// Package core is the smallest program that tags with an .fst file. It takes words that are
// already split, and gives the tags that package runtime does, in plain Go: no assembly, no
// unsafe and no cache. Import it to keep a program small or easy to audit, and import
// package runtime for speed, raw text, lemmas or confidence.
//
// It is also the place to start reading. Tagger.tag shows the three steps: each word is
// looked up or guessed, Mealy machines turn its symbols into a tag, and automata enforce
// the rules.
package core

import (
	"slices"

	"github.com/fstag/fstag/internal/fstfile"
)

// Tagger is a loaded file. It is immutable, and safe for concurrent use.
type Tagger struct{ file fstfile.Tagger }

// Load checks the bytes of an .fst file and returns its tagger. The tagger uses data in
// place, so the caller must not change it afterwards. Load refuses a file that tags an
// analyser's readings in place of words. Its errors are those of package runtime.
func Load(data []byte) (*Tagger, error) {
	t := new(Tagger)
	if err := fstfile.CheckHeader(data); err != nil {
		return nil, err
	}
	if err := fstfile.Read(data, &t.file); err != nil {
		return nil, err
	}
	if err := t.file.Validate(nil); err != nil {
		return nil, err
	}
	return t, nil
}

// Tag returns a tag for each word of one sentence.
func (t *Tagger) Tag(words []string) []string {
	names := make([]string, 0, len(words))
	for piece := range slices.Chunk(words, fstfile.MaxSentence) {
		names = appendNames(names, t.tag(t.keys(piece)), t.file.Tags)
	}
	return names
}

// Columns returns every column that the file has for the words of one sentence: "tag", and
// perhaps "xpos" and "feats". A word that has no value in a column has "" there.
func (t *Tagger) Columns(words []string) map[string][]string {
	columns := map[string][]string{}
	for piece := range slices.Chunk(words, fstfile.MaxSentence) {
		keys := t.keys(piece)
		tags := t.tag(keys)
		columns["tag"] = appendNames(columns["tag"], tags, t.file.Tags)
		for _, output := range t.file.Outputs {
			symbols := fstfile.RunAll(output.Stages, output.TapesFor(keys, tags))
			for _, c := range output.Columns {
				columns[c.Name] = appendNames(columns[c.Name], symbols, c.Values)
			}
		}
	}
	return columns
}

// keys normalizes words.
func (t *Tagger) keys(words []string) [][]byte {
	keys := make([][]byte, len(words))
	for i, word := range words {
		keys[i] = t.file.Lexicon.Key(t.file.Lexicon.AppendForm(nil, []byte(word)))
	}
	return keys
}

func (t *Tagger) tag(keys [][]byte) []fstfile.Tag {
	f := &t.file
	words := make([]fstfile.Word, len(keys))
	for i, key := range keys {
		words[i] = fstfile.LookUp(&f.Lexicon, &f.Guesser, key)
	}
	tags := fstfile.Convert[fstfile.Tag](fstfile.RunAll(f.Stages, f.Lexicon.TapesOf(words)))
	if f.Rules != nil {
		newLattice(f, keys, words, tags).enforce(tags)
	}
	return tags
}

func appendNames[Number fstfile.Tag | fstfile.Symbol](dst []string, numbers []Number, names []string) []string {
	for _, number := range numbers {
		dst = append(dst, names[number])
	}
	return dst
}
