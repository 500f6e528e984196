// Package tagging is the part of the playground that needs only the runtime.
package tagging

import (
	"errors"

	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/runtime"
)

// Session holds the tagger that the page has chosen.
type Session struct{ tagger *runtime.Tagger }

// Tagger returns the tagger that was loaded last.
func (s *Session) Tagger() (*runtime.Tagger, error) {
	if s.tagger == nil {
		return nil, errors.New("no tagger is loaded")
	}
	return s.tagger, nil
}

// Summary is what the page needs to know of a tagger.
type Summary struct {
	Method        string   `json:"method"`
	Tags          int      `json:"tags"`
	Stages        []string `json:"stages"`
	Rules         []Rule   `json:"rules"`
	NeedsReadings bool     `json:"needsReadings"`
	HasConfidence bool     `json:"hasConfidence"`
	HasLemmas     bool     `json:"hasLemmas"`
}

// Rule is one rule, as it was written.
type Rule struct {
	Name string `json:"name"`
	Text string `json:"text"`
}

// Load takes the bytes of an .fst file. If they are bad, the last tagger stays.
func (s *Session) Load(_ struct{}, file []byte) (Summary, []byte, error) {
	tagger, err := runtime.Load(file)
	if err != nil {
		return Summary{}, nil, err
	}
	s.tagger = tagger
	f, info := (*engine.Tagger)(tagger).File(), tagger.Info()
	summary := Summary{
		Method: info.Method, Tags: len(tagger.Tagset()), Rules: []Rule{},
		NeedsReadings: info.NeedsReadings, HasConfidence: info.HasConfidence, HasLemmas: f.Lemmas != nil,
	}
	for _, stage := range f.Stages {
		summary.Stages = append(summary.Stages, stage.Name)
	}
	if f.Rules != nil {
		for _, r := range f.Rules.Rules {
			summary.Rules = append(summary.Rules, Rule{r.Name, r.Text})
		}
	}
	return summary, nil, nil
}

// Sentence is a stretch of the text, and its words.
type Sentence struct {
	Text  string `json:"text"`
	Words []Word `json:"words"`
}

// Word is a tagged word.
type Word struct {
	Text       string  `json:"text"`
	Tag        string  `json:"tag"`
	Lemma      string  `json:"lemma"`
	Guessed    bool    `json:"guessed"`
	Confidence float64 `json:"confidence"`
}

// Tag splits and tags running text.
func (s *Session) Tag(text string, _ []byte) ([]Sentence, []byte, error) {
	tagger, err := s.Tagger()
	if err != nil {
		return nil, nil, err
	}
	tagged, err := tagger.TextDetails(text)
	sentences := []Sentence{}
	for _, words := range tagged {
		sentence := Sentence{Text: text[words[0].Start:words[len(words)-1].End]}
		for _, w := range words {
			sentence.Words = append(sentence.Words, Word{w.Text, w.Tag, w.Lemma, w.Guessed, w.Confidence})
		}
		sentences = append(sentences, sentence)
	}
	return sentences, nil, err
}
