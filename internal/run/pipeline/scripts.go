package pipeline

import (
	"bytes"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/internal/run/tokenizer/segment"
)

const (
	// sampledWords is how many words of each batch have their script noted.
	sampledWords = 32
	// enoughWords decides the matter before a long input ends.
	enoughWords = 20_000
)

// ScriptWatch notices an input that is mostly in a script which the model has never seen, or
// that is largely in one which it cannot split into words.
// The scripts that a model has seen are those of its corpus's commonest words.
type ScriptWatch struct {
	tagger *engine.Tagger
	notify func(string)
	mu     sync.Mutex
	finder segment.ScriptFinder
	// seen says, for each script met so far, whether the model has seen it.
	seen map[string]bool
	// words counts the present input's sampled words, and size their bytes. foreign counts the
	// words of unseen scripts, and unsplit the bytes of raw text that the model cannot split.
	words, size      int
	foreign, unsplit majority
	// told is set once no more warning is wanted.
	told bool
}

// NewScriptWatch returns a watch that calls notify at most once.
func NewScriptWatch(t *engine.Tagger, notify func(message string)) *ScriptWatch {
	return &ScriptWatch{tagger: t, notify: notify, seen: map[string]bool{}}
}

// majority sums counts, and finds by Boyer and Moore's vote any script that has most of them.
type majority struct {
	total, lead int
	script      string
}

func (m *majority) add(script string, n int) {
	if m.total += n; script == m.script {
		m.lead += n
	} else if m.lead -= n; m.lead < 0 {
		m.script, m.lead = script, -m.lead
	}
}

// Sample notes the scripts of some words of a batch.
func (w *ScriptWatch) Sample(name string, b *Batch, isRaw bool) {
	w.mu.Lock()
	defer w.mu.Unlock()
	for i := 0; i < b.Len() && !w.told && w.words < enoughWords; i += 1 + b.Len()/sampledWords {
		w.add(name, b.Text[b.Starts[i]:b.Ends[i]], isRaw)
	}
}

// SampleText is Sample for text that has not been cut into words.
func (w *ScriptWatch) SampleText(name string, text []byte) {
	w.mu.Lock()
	defer w.mu.Unlock()
	for stride := len(text) / sampledWords; len(text) > 0 && !w.told && w.words < enoughWords; {
		word, _, _ := bytes.Cut(text, []byte(" "))
		w.add(name, word, true)
		_, text, _ = bytes.Cut(text[min(stride, len(text)):], []byte(" "))
	}
}

// add notes the script of a word's first letter.
func (w *ScriptWatch) add(name string, word []byte, isRaw bool) {
	r, _ := utf8.DecodeRune(word)
	if !unicode.IsLetter(r) {
		return
	}
	script, common := w.finder.ScriptOf(r), w.tagger.File().Info.Common
	if _, met := w.seen[script]; !met {
		w.seen[script] = script == "Common" || common == "" || strings.ContainsFunc(common, func(r rune) bool { return unicode.Is(unicode.Scripts[script], r) })
	}
	if !w.seen[script] {
		w.foreign.add(script, 1)
	}
	if isRaw && slices.Contains(segment.Unspaced, script) && !w.tagger.Tokenizer().Splits(r) {
		w.unsplit.add(script, len(word))
	}
	if w.words, w.size = w.words+1, w.size+len(word); w.words == enoughWords {
		w.warn(name)
	}
}

// Finish judges an input that has ended, and starts the count afresh.
func (w *ScriptWatch) Finish(name string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.warn(name)
	w.words, w.size, w.foreign, w.unsplit = 0, 0, majority{}, majority{}
}

func (w *ScriptWatch) warn(name string) {
	warning := ""
	switch isForeign := 2*w.foreign.total > w.words; {
	case isForeign && 2*w.unsplit.total > w.size:
		warning = "most of the words are in the " + w.unsplit.script + " script, which the model has never seen, and cannot split into words; the model may not suit this text"
	case isForeign:
		warning = "most of the words are in the " + w.foreign.script + " script, which the model has never seen; the model may not suit this text"
	case 4*w.unsplit.total > w.size:
		warning = "the model cannot split the " + w.unsplit.script + " script into words, and takes all between spaces and punctuation for one; " +
			"train it on a treebank of the language, or give it tokenized text"
	}
	if warning != "" && !w.told {
		w.told = true
		w.notify(name + ": " + warning)
	}
}
