package eval

import (
	"maps"
	"slices"

	"github.com/fstag/fstag/internal/format/spans"
)

// SpanScore measures the spans of one type, or of all. A span is Correct if its type and both its ends are.
type SpanScore struct {
	Measures
	Gold    int `json:"gold"`
	Given   int `json:"given"`
	Correct int `json:"correct"`
}

// Spans measures the spans that labels mark, as conlleval and seqeval do.
type Spans struct {
	SpanScore
	Types map[string]SpanScore `json:"types"`
}

func (s SpanScore) plus(gold, given, correct int) SpanScore {
	gold, given, correct = s.Gold+gold, s.Given+given, s.Correct+correct
	return SpanScore{measure(correct, given, gold), gold, given, correct}
}

func (s *Spans) add(words []word) {
	gold, given := make([]string, len(words)), make([]string, len(words))
	for i, w := range words {
		gold[i], given[i] = w.gold, w.given
	}
	count := func(span spans.Span, gold, given, correct int) {
		s.SpanScore, s.Types[span.Type] = s.plus(gold, given, correct), s.Types[span.Type].plus(gold, given, correct)
	}
	right := spans.Find(gold)
	for _, span := range right {
		count(span, 1, 0, 0)
	}
	for _, span := range spans.Find(given) {
		if count(span, 0, 1, 0); slices.Contains(right, span) {
			count(span, 0, 0, 1)
		}
	}
}

func (s *Spans) section() section {
	all := measureSection("Spans", "", "gold", "given")
	all.Note = "A span is right if its type and both its ends are. Accuracy by words is far higher, since most words are in no span."
	all.addMeasures("all spans", s.Measures, s.Gold, s.Given)
	for _, kind := range slices.Sorted(maps.Keys(s.Types)) {
		all.addMeasures(kind, s.Types[kind].Measures, s.Types[kind].Gold, s.Types[kind].Given)
	}
	return all
}
