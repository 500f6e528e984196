// Package brill learns transformation rules that correct another tagger's tags
// (Brill, 1995), and compiles them exactly into stages that follow that
// tagger's own (after Roche and Schabes, 1995).
package brill

import (
	"encoding/json"
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/fstag/fstag/internal/compile/jsonfile"
	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/format/textio"
	"github.com/fstag/fstag/internal/fstfile"
)

// Model is the model.Method that applies a list of rules to a first tagger's tags.
type Model struct {
	first     firstTagger
	rules     []rule
	immediate bool
}

// firstTagger is a tagger as it runs once compiled. Rules thus correct just what
// they will meet, even where the method's machine only approximates its decoder.
type firstTagger struct {
	// name is the method's name in model files.
	name   string
	method model.Method
	plan   *model.Plan
}

func newFirstTagger(name string, method model.Method) (firstTagger, error) {
	// No stage is built from this plan, so it needs no budget.
	plan, err := method.Plan(math.MaxInt32)
	if err != nil {
		return firstTagger{}, fmt.Errorf("first tagger: %w", err)
	}
	return firstTagger{name, method, plan}, nil
}

// read returns what rules can see of a sentence.
func (f *firstTagger) read(forms []string) ([]word, []fstfile.Tag) {
	tapes := f.plan.Run(forms)
	words, tags := make([]word, len(forms)), make([]fstfile.Tag, len(forms))
	for i, form := range forms {
		words[i] = newWord(form, f.plan.Sets[tapes[fstfile.SetTape][i]])
		tags[i] = fstfile.Tag(tapes[len(tapes)-1][i])
	}
	return words, tags
}

// Tagset implements model.Method.
func (m *Model) Tagset() *model.Tagset { return m.first.method.Tagset() }

// Tag implements model.Method. It applies the rules one after another.
func (m *Model) Tag(forms []string) []fstfile.Tag {
	words, tags := m.first.read(forms)
	for i := range m.rules {
		m.rules[i].apply(words, tags, m.immediate)
	}
	return tags
}

// Bind implements model.Method. No rule gives a word a tag that the first tagger
// rules out, so only that one needs binding.
func (m *Model) Bind(lex *lexicon.Lexicon) (model.Method, error) {
	method, err := m.first.method.Bind(lex)
	if err != nil {
		return nil, err
	}
	bound := *m
	if bound.first, err = newFirstTagger(m.first.name, method); err != nil {
		return nil, err
	}
	return &bound, nil
}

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
