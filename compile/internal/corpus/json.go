package corpus

import (
	"encoding/json"
	"strings"
)

// jsonLine reads a sentence as fstrun --to json writes it.
func (p *parser) jsonLine(number int, line string) error {
	if strings.TrimSpace(line) == "" {
		return nil
	}
	var sentence struct {
		Tokens *[]struct{ Text, Tag, Lemma string }
	}
	if err := json.Unmarshal([]byte(line), &sentence); err != nil || sentence.Tokens == nil {
		return p.errorf(number, `expected a line of JSON such as {"tokens":[{"text":"Cats","tag":"NOUN"}]}`)
	}
	for i, t := range *sentence.Tokens {
		switch {
		case t.Text == "":
			return p.errorf(number, "token %d has no text", i+1)
		case t.Tag == "" && !p.Untagged:
			return p.errorf(number, "%.60q has no tag", t.Text)
		}
		p.add(number, t.Text, t.Tag, t.Lemma)
	}
	return p.flush()
}
