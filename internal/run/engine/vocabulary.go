package engine

import (
	"github.com/fstag/fstag/internal/format/scan"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/fstfile/wordform"
	"github.com/fstag/fstag/internal/run/memory"
	"github.com/fstag/fstag/internal/run/tokenizer"
	"github.com/fstag/fstag/internal/run/wordtable"
)

// preloadAfter is how many distinct words a worker meets before it takes in the file's
// vocabulary. That is some 200 KB of text, which takes about as long as the vocabulary does.
const preloadAfter = 6000

// leanVocabulary is how many of its words a lean table takes, which leaves room for others.
const leanVocabulary = 24_000

// Preload enters the file's vocabulary in the word table, once the worker has met enough
// words for that to pay. It changes no ID. Call it between batches.
func (w *Worker) Preload() {
	if !w.preloaded && w.tagger.file.Vocabulary != nil && len(w.Table.Entries) >= preloadAfter && w.tagger.decoder == nil {
		w.LoadVocabulary()
	}
}

// LoadVocabulary is Preload, however few words the worker has met. The file must have a vocabulary.
func (w *Worker) LoadVocabulary() {
	v := w.tagger.file.Vocabulary
	w.preloaded = true
	const together = 1024
	var spans scan.Spans
	ids, flags, rows := make([]ID, together), make([]wordtable.Flags, together), make([]uint32, together)
	for first, at := 0, 0; first < v.Len() && !w.Table.Full() && (!w.Table.Lean || first < leanVocabulary); first += together {
		spans.Resize(0)
		for i := range min(together, v.Len()-first) {
			end := at + 1 + int(v.Words[at])
			spans.Add(at+1, end)
			at, rows[i] = end, v.Row(first+i)
		}
		lexicon := &w.tagger.file.Lexicon
		memory.Prefetch(lexicon.Entries, 2*(1+lexicon.Tapes), rows)
		w.Table.FindAll(ids, flags, v.Words, spans)
		for i, id := range ids[:spans.Len()] {
			if flags[i] == 0 {
				w.preload(id, rows[i], v.Rows.At(sections.VocabularyCells*(first+i)+2))
			}
		}
	}
}

func (w *Worker) preload(id ID, row uint32, hints uint16) {
	f, text := w.tagger.file, w.Table.Text(id)
	if f.Vocabulary.Hints == tokenizer.HintScheme {
		w.Table.Entries[id].Flags = tokenizer.FlagsOfHints(hints)
	}
	var word Word
	entries, at := f.Lexicon.Entries, int(row)*(1+f.Lexicon.Tapes)
	if word.Guessed = at >= entries.Len(); word.Guessed {
		entries, at = f.Vocabulary.Guesses, at-entries.Len()
	}
	for tape := range f.Lexicon.Tapes {
		word.Symbols[tape] = fstfile.Symbol(entries.At(at + 1 + tape))
	}
	if word.Symbols[fstfile.SetTape] != fstfile.Boundary {
		w.defineText(id, text, &word)
	}
}

// NewVocabulary returns the part that lists some words for this tagger's file, which has no
// overrides. It leaves out the words that such a part cannot hold, and returns nil for none.
func (t *Tagger) NewVocabulary(words []string) *sections.Vocabulary {
	v, lexicon := &sections.Vocabulary{Hints: tokenizer.HintScheme}, &t.file.Lexicon
	splitter := tokenizer.NewSplitter(t.Tokenizer(), wordtable.New(), nil)
	guesses := map[fstfile.Symbols]uint32{}
	for _, word := range words {
		if word == "" || len(word) > sections.MaxVocabularyWord || !wordform.IsNormal([]byte(word)) || wordform.IsMarkupTag([]byte(word)) {
			continue
		}
		row := lexicon.Words.Find([]byte(word)) - 1
		if found := t.Look(word); found.Guessed {
			if _, ok := guesses[found.Symbols]; !ok {
				guesses[found.Symbols] = uint32(lexicon.Entries.Len()/(1+lexicon.Tapes) + len(guesses))
				v.Guesses = append(append(v.Guesses, 0, 0), fstfile.PackCells(found.Symbols[:lexicon.Tapes])...)
			}
			row = guesses[found.Symbols]
		}
		v.Words = append(append(v.Words, byte(len(word))), word...)
		v.Rows = append(v.Rows, fstfile.PackCells([]uint16{uint16(row), uint16(row >> 16), splitter.Hints([]byte(word))})...)
	}
	if v.Len() == 0 {
		return nil
	}
	v.Words = append(v.Words, make([]byte, 1+sections.MaxVocabularyWord)...)
	return v
}
