package maxent

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/compile/wordclass"
	"github.com/fstag/fstag/internal/fstfile"
)

// file is the JSON form of a Model, as docs/internals/maxent.md describes it.
type file struct {
	Groups []fileGroup `json:"groups"`
	// Words gives each form's centre, and then its class on each side.
	Words      map[string][]fstfile.Symbol          `json:"words"`
	Bound      map[string][]string                  `json:"bound,omitempty"`
	Seen       map[string][]string                  `json:"seen,omitempty"`
	Endings    map[string]map[string]fstfile.Symbol `json:"endings"`
	Folds      map[string]fstfile.Symbol            `json:"folds"`
	Beginnings map[string]fstfile.Symbol            `json:"beginnings"`
	Guess      []fileRead                           `json:"guess"`
	Guessed    [][]fstfile.Symbol                   `json:"guessed"`
	Window     []fileRead                           `json:"window"`
	Sides      []int                                `json:"sides,omitempty"`
	TagClasses map[string]fstfile.Symbol            `json:"tagClasses"`
	Memory     []fileBit                            `json:"memory,omitempty"`
	// Confidence gives each tag's confidence at each level.
	Confidence map[string][]fstfile.Symbol `json:"confidence,omitempty"`
}

type fileGroup struct {
	Name   string `json:"name"`
	Family group  `json:"family"`
}

// scores maps the names of outputs to their scores, leaving out zero votes.
type scores map[string]score

type fileRead struct {
	Temperature int `json:"softness"`
	// States follow the sure ones, which are not listed.
	States  []fileState `json:"states"`
	Classes int         `json:"classes"`
	Votes   []fileVotes `json:"votes"`
}

type fileState struct {
	Group  group  `json:"group"`
	Belief scores `json:"belief"`
}

type fileVotes struct {
	Group   group             `json:"group"`
	Usual   scores            `json:"usual,omitempty"`
	ByClass map[string]scores `json:"byClass,omitempty"`
}

type fileBit struct {
	Triggers []fileTrigger `json:"triggers"`
	Votes    []fileVotes   `json:"votes"`
}

type fileTrigger struct {
	Action   string `json:"action"`
	Tag      string `json:"tag,omitempty"`
	Word     string `json:"word,omitempty"`
	Case     string `json:"case,omitempty"`
	Position string `json:"position,omitempty"`
}

// MarshalJSON implements model.Method.
func (m *Model) MarshalJSON() ([]byte, error) {
	f := file{
		Words: map[string][]fstfile.Symbol{}, Bound: m.nameTags(m.bound), Seen: m.nameTags(m.seen), TagClasses: map[string]fstfile.Symbol{},
		Endings: model.EndingsByShape(m.endings), Sides: m.sides, Folds: m.folds, Beginnings: m.beginnings, Confidence: map[string][]fstfile.Symbol{},
	}
	for g, name := range m.groups {
		f.Groups = append(f.Groups, fileGroup{name, m.family[g]})
	}
	for form, w := range m.words {
		f.Words[form] = append([]fstfile.Symbol{w.centre}, w.context[:len(m.sides)]...)
	}
	for _, classes := range m.guessed {
		f.Guessed = append(f.Guessed, classes[:len(m.sides)])
	}
	for i, name := range m.tags.Names()[1:] {
		if f.TagClasses[name] = m.tagClass[1+i]; m.calibration != nil {
			f.Confidence[name] = m.calibration[1+i]
		}
	}
	for i := range m.guess {
		f.Guess = append(f.Guess, m.fileRead(&m.guess[i]))
	}
	for i := range m.window {
		f.Window = append(f.Window, m.fileRead(&m.window[i]))
	}
	for _, b := range m.bits {
		named := fileBit{Votes: m.fileVotes(b.votes, make([][]int16, len(b.votes)))}
		for _, t := range b.triggers {
			named.Triggers = append(named.Triggers, m.fileTrigger(t))
		}
		f.Memory = append(f.Memory, named)
	}
	return json.Marshal(f)
}

func (m *Model) fileTrigger(t trigger) fileTrigger {
	p := t.pattern
	return fileTrigger{actionNames[t.action], m.tags.Name(p.tag), p.word, letterCaseNames[p.letterCase], positionNames[p.position]}
}

// describeMemory returns a line for each bit, for people to read.
func (m *Model) describeMemory() (lines []string) {
	for i, b := range m.bits {
		var clauses []string
		for _, t := range b.triggers {
			f := m.fileTrigger(t)
			if f.Word != "" {
				f.Word = strconv.Quote(f.Word)
			}
			if f.Case != "" {
				f.Case = "(case " + f.Case + ")"
			}
			words := []string{f.Action, "at", f.Position, cmp.Or(f.Tag, "word"), f.Word, f.Case}
			clauses = append(clauses, strings.Join(slices.DeleteFunc(words, func(w string) bool { return w == "" }), " "))
		}
		lines = append(lines, fmt.Sprintf("memory bit %d: %s", i+1, strings.Join(clauses, "; ")))
	}
	return lines
}

func (m *Model) nameTags(byForm map[string][]fstfile.Tag) map[string][]string {
	named := make(map[string][]string, len(byForm))
	for form, tags := range byForm {
		named[form] = wordclass.TagNames(m.tags, tags)
	}
	return named
}

func (m *Model) fileRead(r *read) fileRead {
	f := fileRead{Temperature: r.states.temperature, Classes: r.classes}
	for _, s := range r.states.states[m.tags.Len():] {
		named := scores{}
		for _, o := range s.belief {
			named[m.tags.Name(o.tag)] = o.score
		}
		f.States = append(f.States, fileState{s.group, named})
	}
	f.Votes = m.fileVotes(r.votes, r.usual)
	return f
}

func (m *Model) fileVotes(table voteTable, usual [][]int16) (all []fileVotes) {
	for g, byClass := range table {
		v := fileVotes{Group: group(g), Usual: m.nameVotes(usual[g]), ByClass: map[string]scores{}}
		for class, votes := range byClass {
			if votes != nil {
				v.ByClass[strconv.Itoa(class)] = m.nameVotes(votes)
			}
		}
		if len(v.Usual)+len(v.ByClass) > 0 {
			all = append(all, v)
		}
	}
	return all
}

func (m *Model) nameVotes(votes []int16) scores {
	named := scores{}
	for out, vote := range votes {
		if vote != 0 {
			named[m.outputs.names[out]] = score(vote)
		}
	}
	return named
}
