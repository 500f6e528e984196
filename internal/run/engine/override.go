package engine

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/fstfile/wordform"
	"github.com/fstag/fstag/internal/run/tokenizer"
	"github.com/fstag/fstag/internal/run/wordtable"
)

// Override is a user's own entry for a word.
type Override struct {
	// Tags are all that the word can take, the likeliest first. There is at least one.
	Tags []fstfile.Tag
	// Lemmas has a lemma for each tag, or "" to leave it to the file.
	Lemmas []string
	word   Word
}

// override returns the user's entry for a word, or else for its lower-case form. It has no tags
// if there is none.
func (t *Tagger) override(word []byte) Override {
	if t.overrides == nil {
		return Override{}
	}
	if !wordform.IsNormal(word) {
		word = wordform.AppendNormal(nil, word)
	}
	if o, isListed := t.overrides[string(word)]; isListed {
		return o
	}
	var buffer [64]byte
	o, isListed := t.overrides[string(wordform.AppendFold(buffer[:0], word))]
	if isListed {
		return t.keepName(o, string(word))
	}
	return o
}

// keepName adapts the entry of a lower-case form to a spelling with capitals. The file may list that
// as a name, as Apple or US. The word then keeps that tag too, and its context decides.
func (t *Tagger) keepName(o Override, form string) Override {
	lookUp := func(form string) fstfile.Word {
		return fstfile.LookUp(&t.file.Lexicon, &t.file.Guesser, []byte(form))
	}
	likeliest := func(w fstfile.Word) fstfile.Tag { return t.file.Sets[w.Symbols[fstfile.SetTape]][0] }
	// The tag of names is the one that is guessed for a longer word with the same capitals.
	name, unknown := lookUp(form), lookUp(form+wordform.Fold(form))
	if name.Guessed || likeliest(name) != likeliest(unknown) || slices.Contains(o.Tags, likeliest(name)) {
		return o
	}
	tags := append(slices.Clip(o.Tags), likeliest(name))
	return Override{Tags: tags, Lemmas: append(slices.Clip(o.Lemmas), ""), word: Word{Word: name, Only: tags}}
}

// maxTagsShown is enough for all of the Penn tags, and keeps a message short.
const maxTagsShown = 50

// Overrides gathers a user's lexicon for one tagger.
type Overrides struct {
	tagger *Tagger
	tags   map[string]fstfile.Tag
	words  map[string]Override
}

// NewOverrides starts an empty lexicon.
func (t *Tagger) NewOverrides() (*Overrides, error) {
	if t.file.NeedsReadings() {
		return nil, fstfile.ErrNeedsReadings
	}
	o := &Overrides{t, map[string]fstfile.Tag{}, map[string]Override{}}
	for i, name := range t.file.Tags[1:] {
		o.tags[name] = fstfile.Tag(i + 1)
	}
	return o, nil
}

// CheckTag returns an error unless the model has a tag.
func (o *Overrides) CheckTag(tag string) error {
	switch names := o.tagger.file.Tags[1:]; {
	case o.tags[tag] != fstfile.Boundary:
		return nil
	case len(names) > maxTagsShown:
		return fmt.Errorf("the model has no tag %q; `fstc info` lists its %d tags", tag, len(names))
	default:
		return fmt.Errorf("the model has no tag %q; it has %s", tag, strings.Join(names, " "))
	}
}

// Add gives a word one more tag, less likely than those that it has. The lemma may be empty.
func (o *Overrides) Add(word, tag, lemma string) error {
	if err := o.CheckTag(tag); err != nil {
		return err
	}
	form := wordform.Normal(word)
	if w := o.words[form]; !slices.Contains(w.Tags, o.tags[tag]) {
		w.Tags, w.Lemmas = append(w.Tags, o.tags[tag]), append(w.Lemmas, lemma)
		o.words[form] = w
	}
	return nil
}

// Tagger returns the tagger with the lexicon.
func (o *Overrides) Tagger() *Tagger { return o.tagger.WithOverrides(o.words) }

// WithOverrides returns a tagger in which the given normalized forms take only
// their listed tags.
//
// The stages know a word only by its symbols. So a word whose own set differs
// from its new one borrows the symbols of a typical word of the lexicon that has
// that set, or else its largest subset.
func (t *Tagger) WithOverrides(words map[string]Override) *Tagger {
	u := *t
	u.overrides = make(map[string]Override, len(t.overrides)+len(words))
	maps.Copy(u.overrides, t.overrides)
	typical := t.typicalWords()
	borrowed := map[string]fstfile.Symbols{}
	for form, o := range words {
		o.word = Word{Word: fstfile.Word{Symbols: t.Look(form).Symbols}, Only: o.Tags}
		if own := t.file.Sets[o.word.Symbols[fstfile.SetTape]]; len(own) != len(o.Tags) || !subset(own, o.Tags) {
			key := string(fstfile.PackCells(o.Tags))
			if _, ok := borrowed[key]; !ok {
				borrowed[key] = t.nearest(typical, o.Tags)
			}
			if symbols := borrowed[key]; symbols != (fstfile.Symbols{}) {
				o.word.Symbols = symbols
			}
		}
		u.overrides[form] = o
	}
	u.tokenizer = sync.OnceValue(func() *tokenizer.Tokenizer { return t.Tokenizer().WithWords(maps.Keys(u.overrides)) })
	return &u
}

// applyOverrides defines the words of a batch that the user's lexicon lists. The word table may
// hold what the file says of them.
func (w *Worker) applyOverrides(ids []ID) {
	w.checked = append(w.checked, make([]uint32, len(w.Table.Entries)-len(w.checked))...)
	w.checked[Boundary] = w.lexicons
	for _, id := range ids {
		if w.checked[id] == w.lexicons {
			continue
		}
		w.checked[id], w.form = w.lexicons, w.tagger.AppendForm(w.form[:0], w.Table.Text(id))
		if o := w.tagger.override(w.form); o.Tags != nil {
			w.defineText(id, w.form, &o.word)
		}
	}
}

// switchTo readies a worker for a tagger that differs from its last only in the user's lexicon.
func (w *Worker) switchTo(t *Tagger) {
	for id := range w.only {
		w.Table.Entries[id].Flags &= wordtable.TokenizerFlags
	}
	clear(w.only)
	if w.tagger, w.lexicons = t, w.lexicons+1; w.lexicons == 0 {
		w.checked, w.lexicons = w.checked[:0], 1
	}
}

// typicalWords returns, for each set, the entry whose symbols are shared most
// widely. That passes over frequent words with habits of their own. A set that
// no entry has gets Boundary.
func typicalWords(f *sections.File) []fstfile.Symbols {
	type use struct {
		tape        int
		set, symbol fstfile.Symbol
	}
	entries := make([]fstfile.Symbols, f.Lexicon.Entries.Len()/(1+f.Lexicon.Tapes))
	uses := map[use]int{}
	for row := range entries {
		symbols := &entries[row]
		f.Lexicon.Entry(symbols, uint32(row+1))
		for tape, symbol := range symbols[:f.Lexicon.Tapes] {
			uses[use{tape, symbols[fstfile.SetTape], symbol}]++
		}
	}
	typical, best := make([]fstfile.Symbols, len(f.Sets)), make([]int, len(f.Sets))
	for _, symbols := range entries {
		set, score := symbols[fstfile.SetTape], 0
		for tape, symbol := range symbols[:f.Lexicon.Tapes] {
			score += uses[use{tape, set, symbol}]
		}
		if set != fstfile.Boundary && score > best[set] {
			typical[set], best[set] = symbols, score
		}
	}
	return typical
}

// nearest returns the typical word of the largest subset of tags, preferring
// one with the same likeliest tag. It returns Boundary if there is none.
func (t *Tagger) nearest(typical []fstfile.Symbols, tags []fstfile.Tag) (symbols fstfile.Symbols) {
	best := 0
	for i, set := range t.file.Sets {
		if typical[i] == (fstfile.Symbols{}) || !subset(set, tags) {
			continue
		}
		score := 2 * len(set)
		if set[0] == tags[0] {
			score++
		}
		if score > best {
			symbols, best = typical[i], score
		}
	}
	return symbols
}

func subset(part, whole []fstfile.Tag) bool {
	return !slices.ContainsFunc(part, func(tag fstfile.Tag) bool { return !slices.Contains(whole, tag) })
}
