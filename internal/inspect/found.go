package inspect

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/fstfile/tokenfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
	"github.com/fstag/fstag/internal/run/tokenizer"
	"github.com/fstag/fstag/internal/run/tokenizer/segment"
	"github.com/fstag/fstag/runtime"
)

// Finding says how a word was found, where spaces did not show it.
type Finding struct {
	// By is "segmenter", "joiner", "clitics" or "list".
	By string `json:"by"`
	// Token is the multiword token that the word is of, if any.
	Token string `json:"token,omitempty"`
	// Instead has the words of the best other way to cut the text here, and Odds how many
	// times less likely the model holds that. Both are empty if there is no other way.
	Instead []string `json:"instead,omitempty"`
	Odds    float64  `json:"odds,omitempty"`
}

const byList = "list"

func (f *Finding) String() string {
	text := "by the " + f.By
	if f.By == byList {
		text = "by a list or a rule of the tokenizer"
	}
	if f.Token != "" {
		text = fmt.Sprintf("in %q, %s", f.Token, text)
	}
	if len(f.Instead) > 0 {
		times := fmt.Sprintf("%.3g", f.Odds)
		if f.Odds >= 999.5 {
			times = "over 999"
		}
		text += fmt.Sprintf("; %s times as likely as %s", times, strings.Join(f.Instead, " | "))
	}
	return text
}

func odds(margin int) float64 { return math.Round(10*math.Exp(min(logOdds(margin), 30))) / 10 }

// findings returns one for each word of a sentence. That of a word which needs no explaining is nil.
func findings(t *tokenizer.Tokenizer, part *tokenfile.Tokenizer, tokens []runtime.Token) (all []*Finding) {
	byToken := make([]*Finding, len(tokens))
	for first, end := 0, 1; part.Segmenter != nil && first < len(tokens); first, end = end, end+1 {
		for end < len(tokens) && tokens[end].Start == tokens[end-1].End {
			end++
		}
		explainChunk(t, part.Segmenter, tokens[first:end], byToken[first:end])
	}
	if part.Joiner != nil {
		explainJoins(t, part.Joiner, tokens, byToken)
	}
	for i, token := range tokens {
		switch {
		case len(token.Words) > 1:
			byToken[i] = explainClitics(part.Clitics, token)
		case byToken[i] == nil && len(strings.Fields(runtime.Forms(tokens[i : i+1])[0])) > 1 && !wordform.IsMarkupTag([]byte(token.Text)):
			byToken[i] = &Finding{By: byList}
		}
		all = append(all, slices.Repeat(byToken[i:i+1], max(len(token.Words), 1))...)
	}
	return all
}

// explainChunk explains the words of the segmenter's scripts among some tokens that touch.
func explainChunk(t *tokenizer.Tokenizer, s *tokenfile.Segmenter, tokens []runtime.Token, found []*Finding) {
	var chunk []byte
	var ends []int32
	for _, token := range tokens {
		chunk = append(chunk, wordform.Normal(token.Text)...)
		ends = append(ends, int32(len(chunk)))
	}
	units, places := t.Units(chunk)
	r := newRun(&s.Scores, units, func(first, end int) string { return string(chunk[places[first-1]:places[end-1]]) })
	first := 1
	for i := range tokens {
		last, isEnd := slices.BinarySearch(places, ends[i])
		if isEnd && first <= last && slices.Max(units.Kinds[first:last+1]) >= tokenfile.ScriptUnit {
			found[i] = r.finding(Segmenter, first, last+1)
		}
		first = last + 1
	}
}

// explainJoins explains each word of a sentence that could have been joined to another.
func explainJoins(t *tokenizer.Tokenizer, s *tokenfile.WordScores, tokens []runtime.Token, found []*Finding) {
	units, texts, ends := segment.Units{Table: s.Units}, []string{""}, []int{1}
	units.Open()
	for _, token := range tokens {
		for field := range strings.FieldsSeq(wordform.Normal(token.Text)) {
			for _, piece := range t.AppendTokens(nil, []byte(field)) {
				units.AddToken([]byte(field[piece.Start:piece.End]))
				texts = append(texts, field[piece.Start:piece.End])
			}
		}
		ends = append(ends, units.Len())
	}
	units.Close()
	r := newRun(s, &units, func(first, end int) string { return strings.Join(texts[first:end], " ") })
	for i := range tokens {
		if first, end := ends[i], ends[i+1]; found[i] == nil && first < end && slices.Max(units.Kinds[first:end]) > tokenfile.PunctuationUnit {
			found[i] = r.finding(Joiner, first, end)
		}
	}
}

// run is some units, which the segmenter or the joiner groups into words.
type run struct {
	lattice segment.Lattice
	units   *segment.Units
	spell   func(first, end int) string
}

const impossible = math.MinInt32

func newRun(s *tokenfile.WordScores, units *segment.Units, spell func(first, end int) string) *run {
	r := &run{units: units, spell: spell}
	r.lattice.Words(s, units, nil)
	return r
}

// best finds the best grouping into allowed words. starts has, by the end of each word, its first unit.
func (r *run) best(allowed func(first, end int) bool) (score int, starts []int) {
	n := r.units.Len()
	scores, starts := slices.Repeat([]int{impossible}, n), make([]int, n)
	scores[1] = 0
	for end := 2; end < n; end++ {
		for first := max(1, end-tokenfile.MaxWordUnits); first < end; first++ {
			if own, ok := r.lattice.Score(r.units, first, end); ok && allowed(first, end) && scores[first] != impossible && scores[first]+own > scores[end] {
				scores[end], starts[end] = scores[first]+own, first
			}
		}
	}
	return scores[n-1], starts
}

// finding weighs the best grouping that has a word against the best that lacks it.
func (r *run) finding(by Part, first, end int) *Finding {
	apart := func(a, b int) bool { return b <= first || a >= end }
	own, _ := r.best(func(a, b int) bool { return apart(a, b) || a == first && b == end })
	rival, starts := r.best(func(a, b int) bool { return a != first || b != end })
	switch {
	case rival == impossible || own == impossible:
		return &Finding{By: string(by)}
	case own < rival:
		return &Finding{By: byList}
	}
	var words []string
	for b := len(starts) - 1; b > 1; b = starts[b] {
		if !apart(starts[b], b) {
			words = slices.Insert(words, 0, r.spell(starts[b], b))
		}
	}
	return &Finding{By: string(by), Instead: words, Odds: odds(own - rival)}
}

// explainClitics explains a multiword token. The tables may be nil.
func explainClitics(c *tokenfile.Clitics, token runtime.Token) *Finding {
	found := &Finding{By: byList, Token: token.Text}
	if c == nil {
		return found
	}
	a, form := segment.Analyser{Affixes: segment.NewAffixes(c.Prefixes, c.Suffixes)}, []byte(wordform.Normal(token.Text))
	if !slices.Equal(a.Analyse(c, form), runtime.Forms([]runtime.Token{token})) {
		return found
	}
	readings := slices.Clone(a.Readings(form))
	slices.SortStableFunc(readings, func(x, y segment.Reading) int { return a.Score(c, y) - a.Score(c, x) })
	found.By, found.Instead, found.Odds = string(Clitics), a.Words(readings[1]), odds(a.Score(c, readings[0])-a.Score(c, readings[1]))
	return found
}
