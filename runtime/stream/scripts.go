package stream

import (
	"bytes"
	"fmt"
	"maps"
	"slices"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/run/pipeline"
	"github.com/fstag/fstag/internal/run/tokenizer"
	"github.com/fstag/fstag/internal/run/tokenizer/segment"
)

const (
	// sampledWords is how many words of each batch have their script noted.
	sampledWords = 32
	// enoughWords decides the matter before a long input ends.
	enoughWords = 20_000
)

// scriptWatch notices an input that is mostly in a script which the model has never seen, or
// that is largely in one which it cannot split into words.
// The scripts that a model has seen are those of its corpus's commonest words.
type scriptWatch struct {
	mu sync.Mutex
	// common holds those words. scripts says, for each script met so far, whether any of them uses it.
	common    string
	scripts   map[string]bool
	finder    segment.ScriptFinder
	tokenizer *tokenizer.Tokenizer
	// words counts the present input's sampled words, and foreign those of each unseen script.
	words   int
	foreign map[string]int
	// size counts their bytes, and unsplit those of raw text in each script that the model cannot split.
	size    int
	unsplit map[string]int
	told    bool
}

// sample notes the scripts of some words of a batch, and reports whether it has enough.
func (w *scriptWatch) sample(b *pipeline.Batch, isRaw bool) (enough bool) {
	w.mu.Lock()
	defer w.mu.Unlock()
	for i := 0; i < b.Len() && !w.told && w.words < enoughWords; i += 1 + b.Len()/sampledWords {
		enough = w.add(b.Text[b.Starts[i]:b.Ends[i]], isRaw)
	}
	return enough
}

// sampleText is sample for text that has not been cut into words.
func (w *scriptWatch) sampleText(text []byte) (enough bool) {
	w.mu.Lock()
	defer w.mu.Unlock()
	for stride := len(text) / sampledWords; len(text) > 0 && !w.told && w.words < enoughWords; {
		word, _, _ := bytes.Cut(text, []byte(" "))
		enough = w.add(word, true)
		_, text, _ = bytes.Cut(text[min(stride, len(text)):], []byte(" "))
	}
	return enough
}

// add notes the script of a word's first letter, and reports whether it is the last one needed.
func (w *scriptWatch) add(word []byte, isRaw bool) (enough bool) {
	r, _ := utf8.DecodeRune(word)
	if !unicode.IsLetter(r) {
		return false
	}
	script := w.finder.ScriptOf(r)
	if w.words++; !w.isSeen(script) {
		w.foreign[script]++
	}
	if w.size += len(word); isRaw && slices.Contains(segment.Unspaced, script) && !w.tokenizer.Splits(r) {
		w.unsplit[script] += len(word)
	}
	return w.words == enoughWords
}

func (w *scriptWatch) isSeen(script string) bool {
	seen, ok := w.scripts[script]
	if !ok {
		seen = script == "Common" || w.common == ""
		for _, r := range w.common {
			if seen = seen || unicode.Is(unicode.Scripts[script], r); seen {
				break
			}
		}
		w.scripts[script] = seen
	}
	return seen
}

// verdict returns a warning about the words sampled so far, or "". It gives one at most.
// If the input has ended, the count starts afresh.
func (w *scriptWatch) verdict(name string, ended bool) (warning string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	foreign, unseen := sumScripts(w.foreign)
	unsplit, unspaced := sumScripts(w.unsplit)
	switch isForeign := 2*foreign > w.words; {
	case w.told:
	case isForeign && 2*unsplit > w.size:
		warning = fmt.Sprintf("%s: most of the words are in the %s script, which the model has never seen, and cannot split into words; the model may not suit this text", name, unspaced)
	case isForeign:
		warning = fmt.Sprintf("%s: most of the words are in the %s script, which the model has never seen; the model may not suit this text", name, unseen)
	case 4*unsplit > w.size:
		warning = fmt.Sprintf("%s: the model cannot split the %s script into words, and takes all between spaces and punctuation for one; "+
			"train it on a treebank of the language, or give it tokenized text", name, unspaced)
	}
	w.told = w.told || warning != ""
	if ended {
		w.words, w.size = 0, 0
		clear(w.foreign)
		clear(w.unsplit)
	}
	return warning
}

// sumScripts returns the sum of some counts, and the script that has the greatest.
func sumScripts(counts map[string]int) (total int, commonest string) {
	for _, script := range slices.Sorted(maps.Keys(counts)) {
		if total += counts[script]; counts[script] > counts[commonest] {
			commonest = script
		}
	}
	return total, commonest
}

// newScriptWatch returns nil if nobody takes messages.
func (s *Stream) newScriptWatch() *scriptWatch {
	if s.options.Notify == nil {
		return nil
	}
	return &scriptWatch{
		common: s.tagger.File().Info.Common, tokenizer: s.tagger.Tokenizer(),
		scripts: map[string]bool{}, foreign: map[string]int{}, unsplit: map[string]int{},
	}
}

func (s *Stream) warnOfScript(name string, ended bool) {
	if s.scripts == nil {
		return
	}
	if warning := s.scripts.verdict(name, ended); warning != "" {
		s.options.Notify(warning)
	}
}
