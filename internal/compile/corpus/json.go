package corpus

import (
	"encoding/json"
	"maps"
	"slices"
	"strings"
)

// jsonSentence is a sentence as fstrun --to json writes it.
type jsonSentence struct{ Tokens *[]jsonToken }

type jsonToken struct {
	Text, Tag, Lemma string
	// Words holds those of a multiword token.
	Words []jsonToken
}

// jsonLine reads a sentence, or a record with its sentences.
func (p *parser) jsonLine(number int, line string) error {
	if strings.TrimSpace(line) == "" {
		return nil
	}
	sentences, ok := decodeSentences([]byte(line))
	if !ok {
		return p.errorf(number, `expected a line of JSON such as {"tokens":[{"text":"Cats","tag":"NOUN"}]}, or a record with "sentences" like that`)
	}
	for _, s := range sentences {
		if err := p.addJSONTokens(number, *s.Tokens); err != nil {
			return err
		}
		if err := p.flush(); err != nil {
			return err
		}
	}
	return nil
}

// decodeSentences finds a record's sentences under any name, since fstrun --into chooses that.
// A record may have a field "tokens" of its own, so it is a sentence only if it has no such list.
func decodeSentences(line []byte) (sentences []jsonSentence, ok bool) {
	var fields map[string]json.RawMessage
	if json.Unmarshal(line, &fields) != nil {
		return nil, false
	}
	for _, name := range slices.Concat([]string{"sentences"}, slices.Sorted(maps.Keys(fields))) {
		var list []jsonSentence
		if name == "tokens" || json.Unmarshal(fields[name], &list) != nil || list == nil ||
			slices.ContainsFunc(list, func(s jsonSentence) bool { return s.Tokens == nil }) {
			continue
		}
		if len(list) > 0 || name == "sentences" {
			return list, true
		}
		ok = true
	}
	var s jsonSentence
	if err := json.Unmarshal(line, &s); err != nil || s.Tokens != nil {
		return []jsonSentence{s}, err == nil
	}
	return nil, ok
}

func (p *parser) addJSONTokens(number int, tokens []jsonToken) error {
	for i, t := range tokens {
		switch {
		case len(t.Words) > 0:
			if err := p.addJSONTokens(number, t.Words); err != nil {
				return err
			}
		case t.Text == "":
			return p.errorf(number, "token %d has no text", i+1)
		case t.Tag == "" && !p.Untagged:
			return p.errorf(number, "%.60q has no tag", t.Text)
		default:
			p.add(number, t.Text, t.Tag, t.Lemma)
		}
	}
	return nil
}
