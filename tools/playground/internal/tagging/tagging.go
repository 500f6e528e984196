// Package tagging is the part of the playground that needs only the runtime.
package tagging

import (
	"github.com/fstag/fstag/internal/inspect/glossary"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/runtime"
)

// Session holds the tagger that the page has chosen. The page loads one before any other call.
type Session struct{ Tagger *runtime.Tagger }

// Summary is what the page needs to know of a tagger.
type Summary struct {
	Stages        []string          `json:"stages"`
	Rules         []Rule            `json:"rules"`
	Meanings      map[string]string `json:"meanings"`
	NeedsReadings bool              `json:"needsReadings"`
	HasConfidence bool              `json:"hasConfidence"`
	HasLemmas     bool              `json:"hasLemmas"`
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
	s.Tagger = tagger
	f, info := (*engine.Tagger)(tagger).File(), tagger.Info()
	summary := Summary{
		Rules: []Rule{}, Meanings: glossary.Of(f),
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
	Text  string               `json:"text"`
	Words []runtime.WordDetail `json:"words"`
}

// Tag splits and tags running text.
func (s *Session) Tag(text string, _ []byte) ([]Sentence, []byte, error) {
	tagged, err := s.Tagger.TextDetails(text)
	sentences := []Sentence{}
	for _, words := range tagged {
		sentences = append(sentences, Sentence{text[words[0].Start:words[len(words)-1].End], words})
	}
	return sentences, nil, err
}
