package maxent

import (
	"encoding/json"
	"strconv"

	"github.com/fstag/fstag/compile/internal/model"
	"github.com/fstag/fstag/compile/internal/wordclass"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// file is the JSON form of a Model, as docs/maxent.md describes it.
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
	TagClasses map[string]fstfile.Symbol            `json:"tagClasses"`
}

type fileGroup struct {
	Name   string `json:"name"`
	Family group  `json:"family"`
}

// scores maps the names of outputs to their scores, leaving out zero votes.
type scores map[string]score

type fileRead struct {
	Softness int `json:"softness"`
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

// MarshalJSON implements model.Method.
func (m *Model) MarshalJSON() ([]byte, error) {
	f := file{
		Words: map[string][]fstfile.Symbol{}, Bound: m.nameTags(m.bound), Seen: m.nameTags(m.seen), TagClasses: map[string]fstfile.Symbol{},
		Endings: m.endingsByShape(), Folds: m.folds, Beginnings: m.beginnings,
	}
	for g, name := range m.groups {
		f.Groups = append(f.Groups, fileGroup{name, m.family[g]})
	}
	for form, w := range m.words {
		f.Words[form] = append([]fstfile.Symbol{w.centre}, w.context[:]...)
	}
	for _, classes := range m.guessed {
		f.Guessed = append(f.Guessed, classes[:])
	}
	for tag := 1; tag < m.tags.Len(); tag++ {
		f.TagClasses[m.tags.Name(fstfile.Tag(tag))] = m.tagClass[tag]
	}
	for i := range m.guess {
		f.Guess = append(f.Guess, m.fileRead(&m.guess[i]))
	}
	for i := range m.window {
		f.Window = append(f.Window, m.fileRead(&m.window[i]))
	}
	return json.Marshal(f)
}

func (m *Model) nameTags(byForm map[string][]fstfile.Tag) map[string][]string {
	named := make(map[string][]string, len(byForm))
	for form, tags := range byForm {
		named[form] = wordclass.TagNames(m.tags, tags)
	}
	return named
}

func (m *Model) endingsByShape() map[string]map[string]fstfile.Symbol {
	byShape := map[string]map[string]fstfile.Symbol{}
	for key, class := range m.endings {
		shape := wordform.Shape(key[0]).String()
		if byShape[shape] == nil {
			byShape[shape] = map[string]fstfile.Symbol{}
		}
		// Reversing a key's bytes a second time spells the ending.
		byShape[shape][model.SuffixKey(0, key[1:])[1:]] = class
	}
	return byShape
}

func (m *Model) fileRead(r *read) fileRead {
	f := fileRead{Softness: r.states.softness, Classes: r.classes}
	for _, s := range r.states.states[m.tags.Len():] {
		named := scores{}
		for _, o := range s.belief {
			named[m.tags.Name(o.tag)] = o.score
		}
		f.States = append(f.States, fileState{s.group, named})
	}
	for g, byClass := range r.votes {
		v := fileVotes{Group: group(g), Usual: m.nameVotes(r.usual[g]), ByClass: map[string]scores{}}
		for class, votes := range byClass {
			if votes != nil {
				v.ByClass[strconv.Itoa(class)] = m.nameVotes(votes)
			}
		}
		if len(v.Usual)+len(v.ByClass) > 0 {
			f.Votes = append(f.Votes, v)
		}
	}
	return f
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
