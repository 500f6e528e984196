package brill

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"github.com/fstag/fstag/internal/compile/jsonfile"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/format/textio"
)

// The values of file.Application.
const (
	delayed   = "delayed"
	immediate = "immediate"
)

// file is the JSON form of a Model.
type file struct {
	Application string   `json:"application"`
	Rules       []string `json:"rules"`
	First       struct {
		Method string          `json:"method"`
		Model  json.RawMessage `json:"model"`
	} `json:"first"`
}

// MarshalJSON implements model.Method.
func (m *Model) MarshalJSON() (data []byte, err error) {
	f := file{Application: delayed, Rules: m.lines()}
	if m.immediate {
		f.Application = immediate
	}
	f.First.Method = m.first.name
	if f.First.Model, err = m.first.method.MarshalJSON(); err != nil {
		return nil, err
	}
	return json.Marshal(f)
}

// Decode reads and checks the JSON form of a Model. decodeFirst does the same
// for the first tagger's, given the name of its method.
func Decode(data []byte, tags *model.Tagset, decodeFirst func(method string, data []byte, tags *model.Tagset) (model.Method, error)) (*Model, error) {
	var f file
	if err := jsonfile.Unmarshal(data, &f); err != nil {
		return nil, err
	}
	if f.Application != delayed && f.Application != immediate {
		return nil, fmt.Errorf("application: %q is neither %q nor %q", f.Application, delayed, immediate)
	}
	rules, index, err := parseRules(f.Rules, tags)
	if err != nil {
		return nil, fmt.Errorf("rules[%d]: %w", index, err)
	}
	var method model.Method
	if f.First.Method == FixedName {
		method, err = decodeFixed(f.First.Model, tags)
	} else {
		method, err = decodeFirst(f.First.Method, f.First.Model, tags)
	}
	if err != nil {
		return nil, fmt.Errorf("first: %w", err)
	}
	first, err := newFirstTagger(f.First.Method, method)
	if err != nil {
		return nil, err
	}
	return &Model{first, rules, f.Application == immediate}, nil
}

func (m *Model) lines() []string {
	lines := make([]string, len(m.rules))
	for i := range m.rules {
		lines[i] = m.rules[i].format(m.Tagset())
	}
	return lines
}

// WriteRules writes the rules in order, one a line, as WithRules reads them.
func (m *Model) WriteRules(w io.Writer) error {
	_, err := io.WriteString(w, strings.Join(append(m.lines(), ""), "\n"))
	return err
}

// WithRules returns a model with the rules of a file in place of its own.
func (m *Model) WithRules(path string, o textio.Options) (*Model, error) {
	text, err := textio.ReadFile(path, o)
	if err != nil {
		return nil, err
	}
	rules, index, err := parseRules(strings.Split(string(text), "\n"), m.Tagset())
	if err != nil {
		return nil, &textio.LineError{Name: path, Line: index + 1, Err: err}
	}
	return &Model{m.first, rules, m.immediate}, nil
}
