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
)

const (
	// sampledWords is how many words of each batch have their script noted.
	sampledWords = 32
	// enoughWords decides the matter before a long input ends.
	enoughWords = 20_000
)

// scriptWatch notices an input that is mostly in a script which the model has never seen.
// The scripts that a model has seen are those of its corpus's commonest words.
type scriptWatch struct {
	mu sync.Mutex
	// common holds those words. scripts says, for each script met so far, whether any of them uses it.
	common  string
	scripts map[string]bool
	// last is the script of the last letter that was looked up.
	last string
	// words counts the present input's sampled words, and foreign those of each unseen script.
	words   int
	foreign map[string]int
	told    bool
}

// sample notes the scripts of some words of a batch, and reports whether it has enough.
func (w *scriptWatch) sample(b *pipeline.Batch) (enough bool) {
	w.mu.Lock()
	defer w.mu.Unlock()
	for i := 0; i < b.Len() && !w.told && w.words < enoughWords; i += 1 + b.Len()/sampledWords {
		enough = w.add(b.Text[b.Starts[i]:b.Ends[i]])
	}
	return enough
}

// sampleText is sample for text that has not been cut into words.
func (w *scriptWatch) sampleText(text []byte) (enough bool) {
	w.mu.Lock()
	defer w.mu.Unlock()
	for stride := len(text) / sampledWords; len(text) > 0 && !w.told && w.words < enoughWords; {
		enough = w.add(text)
		_, text, _ = bytes.Cut(text[min(stride, len(text)):], []byte(" "))
	}
	return enough
}

// add notes the script of a word's first letter, and reports whether it is the last one needed.
func (w *scriptWatch) add(word []byte) (enough bool) {
	r, _ := utf8.DecodeRune(word)
	if !unicode.IsLetter(r) {
		return false
	}
	if w.words++; !w.isSeen(w.scriptOf(r)) {
		w.foreign[w.last]++
	}
	return w.words == enoughWords
}

func (w *scriptWatch) scriptOf(r rune) string {
	switch {
	case r < utf8.RuneSelf:
		w.last = "Latin"
	case w.last == "" || !unicode.Is(unicode.Scripts[w.last], r):
		for name, script := range unicode.Scripts {
			if unicode.Is(script, r) {
				w.last = name
			}
		}
	}
	return w.last
}

func (w *scriptWatch) isSeen(script string) bool {
	seen, ok := w.scripts[script]
	if !ok {
		seen = script == "Common"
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
	total, commonest := 0, ""
	for _, script := range slices.Sorted(maps.Keys(w.foreign)) {
		if total += w.foreign[script]; w.foreign[script] > w.foreign[commonest] {
			commonest = script
		}
	}
	if 2*total > w.words && !w.told {
		w.told = true
		warning = fmt.Sprintf("%s: most of the words are in the %s script, which the model has never seen; the model may not suit this text", name, commonest)
	}
	if ended {
		w.words = 0
		clear(w.foreign)
	}
	return warning
}

// newScriptWatch returns nil if nobody takes messages, or if the model lists no common words.
func (s *Stream) newScriptWatch() *scriptWatch {
	common := s.tagger.File().Info.Common
	if s.options.Notify == nil || common == "" {
		return nil
	}
	return &scriptWatch{common: common, scripts: map[string]bool{}, foreign: map[string]int{}}
}

func (s *Stream) warnOfScript(name string, ended bool) {
	if s.scripts == nil {
		return
	}
	if warning := s.scripts.verdict(name, ended); warning != "" {
		s.options.Notify(warning)
	}
}
