package engine

import (
	"bytes"
	"math/bits"
	"slices"
	"unsafe"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
	"github.com/fstag/fstag/internal/run/memory"
	"github.com/fstag/fstag/internal/run/wordtable"
)

// maxTogether bounds the words that are looked up together, and so the scratch for them.
// maxTogetherBytes does the same for the length of each.
const maxTogether, maxTogetherBytes = 512, 128

// newWords is the fast twin of fstfile.LookUp. It takes all the new words of a batch through each
// step of a look-up together. Their cells are seldom in any cache, and one at a time they
// would take half of the time that real text takes.
type newWords struct {
	// positions lists the places in the batch that have a new word.
	positions []uint32
	// ids lists the words in hand, and unknown those of them that the lexicon lacks.
	ids, unknown []ID
	// forms finds the words in the lexicon, and folds the lower-case forms of the unknown.
	forms, folds, prefixes, suffixes walks
	// tapes holds the guesser's tapes, with a symbol for each unknown word, and stages its
	// stages. Both are made anew when more words come than they have room for.
	tapes  [][]uint16
	stages []stage
	cells  []uint32
	key    []byte
}

// defineNewWords gives symbols to the words of a loaded batch that have none.
func (w *Worker) defineNewWords(ids []ID) {
	n := &w.newWords
	n.positions = wordtable.AppendLacking(n.positions[:0], w.machine.flags(len(ids)), defined)
	for positions := range slices.Chunk(n.positions, maxTogether) {
		n.ids = n.ids[:0]
		n.forms.reset(w.tagger.file.Lexicon.Words, false)
		for _, i := range positions {
			if id := ids[i]; !w.Defined(id) {
				w.startLookUp(id)
			}
		}
		finish(&n.forms)
		w.takeListed()
		w.guessUnknown()
		if w.rules != nil {
			for _, id := range n.ids {
				w.rules.define(w, id, w.Table.Text(id))
			}
		}
	}
	if len(n.positions) > len(ids)/16 {
		w.machine.load(w.Table.Entries, ids)
		return
	}
	for _, i := range n.positions {
		w.machine.put(int(i), &w.Table.Entries[ids[i]])
	}
}

// startLookUp adds a word to those that are looked up together. A word that needs more
// than the usual steps is looked up at once, the plain way.
func (w *Worker) startLookUp(id ID) {
	n, t := &w.newWords, w.tagger
	form, short := w.Table.Text(id), w.Table.Short(id)
	isUsual := short.IsASCII() && short.IsLetters() ||
		len(form) <= maxTogetherBytes && wordform.IsNormal(form) && bytes.IndexByte(form, fstfile.ValueByte) < 0 && !wordform.IsMarkupTag(form)
	if !isUsual || t.decoder != nil || t.overrides != nil && t.override(form).Tags != nil {
		w.form = t.AppendForm(w.form[:0], form)
		word, key := t.look(w.form)
		if w.Define(id, key, &word); w.rules != nil {
			w.rules.define(w, id, key)
		}
		return
	}
	// The flag keeps the word from being added again, where the batch has it twice.
	w.Table.Entries[id].Flags |= defined
	if n.ids = append(n.ids, id); short.IsASCII() {
		n.forms.addShort(short.Low, short.High, short.Length)
	} else {
		n.forms.add(form)
	}
}

// takeListed defines the words that the lexicon lists, and starts the guesser's walks for
// the others.
func (w *Worker) takeListed() {
	n, f := &w.newWords, w.tagger.file
	n.prefetchRows(&f.Lexicon, n.forms.values)
	n.unknown = n.unknown[:0]
	n.folds.reset(f.Lexicon.Words, false)
	n.prefixes.reset(f.Guesser.Prefixes, true)
	n.suffixes.reset(f.Guesser.Suffixes, true)
	for i, id := range n.ids {
		row := n.forms.values[i]
		if f.Lexicon.Entry(&w.Table.Entries[id].Symbols, row) {
			continue
		}
		n.unknown = append(n.unknown, id)
		if short := w.Table.Short(id); short.IsASCII() {
			n.startShortGuess(short, w.Table.Text(id), row)
		} else {
			n.startGuess(w.Table.Text(id))
		}
	}
}

// startGuess starts the walks that find the clues to a form.
func (n *newWords) startGuess(form []byte) {
	n.key = wordform.AppendFold(n.key[:0], form)
	n.folds.add(n.key)
	n.prefixes.add(n.key)
	n.key = append(n.key, byte(wordform.ShapeOf(form)))
	slices.Reverse(n.key)
	n.suffixes.add(n.key)
}

// startShortGuess is startGuess for a short word of ASCII, which has the given row.
func (n *newWords) startShortGuess(word wordtable.Short, form []byte, row uint32) {
	lower := word.Lower()
	low, high := lower.Low, lower.High
	shape := wordform.Title
	switch {
	case word.Length < 2 || !word.IsLetters() || !word.GoesOnSmall():
		shape = wordform.ShapeOf(form)
	case lower == word:
		shape = wordform.Lower
	}
	if lower == word {
		n.folds.addFinished(row)
	} else {
		n.folds.addShort(low, high, word.Length)
	}
	n.prefixes.addShort(low, high, word.Length)
	// Reversing all 16 bytes leaves the word at the top. It must start after one byte.
	low, high = bits.ReverseBytes64(high), bits.ReverseBytes64(low)
	shift := uint(8 * (15 - word.Length))
	n.suffixes.addShort(low>>shift|high<<(64-shift)|high>>(shift-64)|uint64(shape), high>>shift, 1+word.Length)
}

// prefetchRows asks for rows of the lexicon, which count from 1.
func (n *newWords) prefetchRows(l *fstfile.Lexicon, rows []uint32) {
	n.cells = slices.Grow(n.cells[:0], len(rows)+7)[:len(rows)]
	for i, row := range rows {
		n.cells[i] = row - min(row, 1)
	}
	memory.Prefetch(l.Entries, 2*(1+l.Tapes), n.cells)
}

// guessUnknown finishes the guesser's walks, runs its stages, and defines the unknown words.
func (w *Worker) guessUnknown() {
	n, f := &w.newWords, w.tagger.file
	if len(n.unknown) == 0 {
		return
	}
	finish(&n.folds, &n.prefixes, &n.suffixes)
	n.prefetchRows(&f.Lexicon, n.folds.values)
	n.reserve(&f.Guesser, len(n.unknown))
	for i, row := range n.folds.values {
		n.tapes[fstfile.FoldTape][i] = uint16(f.Lexicon.FoldClue(row))
		n.tapes[fstfile.SuffixTape][i], n.tapes[fstfile.PrefixTape][i] = uint16(n.suffixes.values[i]), uint16(n.prefixes.values[i])
	}
	for i := range n.stages {
		n.stages[i].sweep(n.cells, n.stages[i].out)
	}
	entries := w.Table.Entries
	for tape, result := range f.Guesser.Results {
		for i, symbol := range n.tapes[result][:len(n.unknown)] {
			entries[n.unknown[i]].Symbols[tape] = fstfile.Symbol(symbol)
		}
	}
	for _, id := range n.unknown {
		e := &entries[id]
		e.Symbols[fstfile.SetTape], e.Flags = max(e.Symbols[fstfile.SetTape], fstfile.FirstSet), e.Flags|guessed
	}
}

// reserve makes the guesser's tapes long enough for so many words, rounded up to eight.
func (n *newWords) reserve(g *fstfile.Guesser, words int) {
	if n.tapes != nil && words+7 <= len(n.tapes[0]) {
		return
	}
	n.tapes, n.stages = n.tapes[:0], n.stages[:0]
	for range int(fstfile.ClueTapes) + len(g.Stages) {
		n.tapes = append(n.tapes, make([]uint16, min(4*words, maxTogether)+7))
	}
	for i := range g.Stages {
		s := bind(&g.Stages[i], func(p *fstfile.Phase) unsafe.Pointer { return unsafe.Pointer(&n.tapes[p.Tape][0]) })
		s.delay, s.out = 0, n.tapes[int(fstfile.ClueTapes)+i]
		n.stages = append(n.stages, s)
	}
}
