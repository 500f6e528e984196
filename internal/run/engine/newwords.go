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
	lexicon *fstfile.Lexicon
	guesser *fstfile.Guesser

	// positions lists the places in the batch that have a new word.
	positions []uint32
	// ids lists the words in hand, and words has what is found of each. unknown has the
	// indexes of those that the lexicon lacks.
	ids     []ID
	words   []fstfile.Word
	unknown []int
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
	n, entries := &w.newWords, w.Table.Entries
	n.positions = wordtable.AppendLacking(n.positions[:0], w.machine.flags(len(ids)), defined)
	for positions := range slices.Chunk(n.positions, maxTogether) {
		n.reset()
		for _, i := range positions {
			// The flag keeps a word from being added again, where the batch has it twice.
			if id := ids[i]; !w.Defined(id) && w.tagger.decoder == nil && n.add(w.Table, id) {
				entries[id].Flags |= defined
			} else if !w.Defined(id) {
				w.definePlainly(id)
			}
		}
		n.finish(w.Table)
		for i, id := range n.ids {
			w.defineText(id, w.Table.Text(id), &Word{Word: n.words[i]})
		}
	}
	if len(n.positions) > len(ids)/16 {
		w.machine.load(entries, ids)
		return
	}
	for _, i := range n.positions {
		w.machine.put(int(i), &entries[ids[i]])
	}
}

func (w *Worker) definePlainly(id ID) {
	w.form = w.tagger.AppendForm(w.form[:0], w.Table.Text(id))
	word, key := w.tagger.look(w.form)
	w.defineText(id, key, &word)
}

// defineText is Define for a word of a text, which the rules know by its key.
func (w *Worker) defineText(id ID, key []byte, word *Word) {
	if w.Define(id, key, word); w.rules != nil {
		w.rules.define(w, id, key)
	}
}

func (n *newWords) reset() {
	n.ids = n.ids[:0]
	n.forms.reset(n.lexicon.Words, false)
}

// add takes a word in hand. It reports false instead if the word needs more than the usual steps.
func (n *newWords) add(table *wordtable.Table, id ID) bool {
	form, short := table.Text(id), table.Short(id)
	isUsual := short.IsASCII() && short.IsLetters() ||
		len(form) <= maxTogetherBytes && wordform.IsNormal(form) && bytes.IndexByte(form, fstfile.ValueByte) < 0 && !wordform.IsMarkupTag(form)
	if !isUsual {
		return false
	}
	if n.ids = append(n.ids, id); short.IsASCII() {
		n.forms.addShort(short.Low, short.High, short.Length)
	} else {
		n.forms.add(form)
	}
	return true
}

// finish finds the words in hand that the lexicon lists, and guesses the others.
func (n *newWords) finish(table *wordtable.Table) {
	finish(&n.forms)
	n.prefetchRows(n.forms.values)
	n.words, n.unknown = append(n.words[:0], make([]fstfile.Word, len(n.ids))...), n.unknown[:0]
	n.folds.reset(n.lexicon.Words, false)
	n.prefixes.reset(n.guesser.Prefixes, true)
	n.suffixes.reset(n.guesser.Suffixes, true)
	for i, id := range n.ids {
		row := n.forms.values[i]
		if n.lexicon.Entry(&n.words[i].Symbols, row) {
			continue
		}
		n.unknown = append(n.unknown, i)
		if short := table.Short(id); short.IsASCII() {
			n.startShortGuess(short, table.Text(id), row)
		} else {
			n.startGuess(table.Text(id))
		}
	}
	if len(n.unknown) > 0 {
		n.guessUnknown()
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
func (n *newWords) prefetchRows(rows []uint32) {
	n.cells = slices.Grow(n.cells[:0], len(rows)+7)[:len(rows)]
	for i, row := range rows {
		n.cells[i] = row - min(row, 1)
	}
	memory.Prefetch(n.lexicon.Entries, 2*(1+n.lexicon.Tapes), n.cells)
}

// guessUnknown finishes the guesser's walks, and runs its stages.
func (n *newWords) guessUnknown() {
	finish(&n.folds, &n.prefixes, &n.suffixes)
	n.prefetchRows(n.folds.values)
	n.reserve(n.guesser, len(n.unknown))
	for i, row := range n.folds.values {
		n.tapes[fstfile.FoldTape][i] = uint16(n.lexicon.FoldClue(row))
		n.tapes[fstfile.SuffixTape][i], n.tapes[fstfile.PrefixTape][i] = uint16(n.suffixes.values[i]), uint16(n.prefixes.values[i])
	}
	for i := range n.stages {
		n.stages[i].sweep(n.cells, n.stages[i].out[:len(n.cells)])
	}
	for i, index := range n.unknown {
		word := &n.words[index]
		for tape, result := range n.guesser.Results {
			word.Symbols[tape] = fstfile.Symbol(n.tapes[result][i])
		}
		word.Symbols[fstfile.SetTape], word.Guessed = max(word.Symbols[fstfile.SetTape], fstfile.FirstSet), true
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
