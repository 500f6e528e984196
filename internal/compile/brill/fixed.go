package brill

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"slices"

	"github.com/fstag/fstag/internal/compile/jsonfile"
	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/compile/wordclass"
	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
)

// FixedName names, in model files, the first tagger that Fixed makes.
const FixedName = "fixed"

// fixed is the first tagger that gives every word one tag, and allows it any. A
// word whose listed tags lack that one starts with the first of its own.
type fixed struct {
	Start string              `json:"tag"`
	Words map[string][]string `json:"words,omitempty"`
	tags  *model.Tagset
}

// Fixed returns a first tagger that knows nothing but the tagset and the lexicon.
func Fixed(in model.Input, tag string) (model.Method, error) {
	tally, err := wordclass.Tally(in.Corpus)
	if err != nil {
		return nil, err
	}
	f := &fixed{Start: tag}
	if f.tags, err = wordclass.TagsOf(tally, in.Lexicon); err != nil {
		return nil, err
	}
	if f.lacks(tag) {
		return nil, fmt.Errorf("the corpus has no tag %q to start from", tag)
	}
	return f.Bind(cmp.Or(in.Lexicon, &lexicon.Lexicon{}))
}

func (f *fixed) lacks(name string) bool {
	_, ok := f.tags.Find(name)
	return !ok || name == ""
}

func decodeFixed(data []byte, tags *model.Tagset) (model.Method, error) {
	f := &fixed{tags: tags}
	if err := jsonfile.Unmarshal(data, f); err != nil {
		return nil, err
	}
	if f.lacks(f.Start) {
		return nil, fmt.Errorf("tag: the model has no tag %q", f.Start)
	}
	for _, form := range slices.Sorted(maps.Keys(f.Words)) {
		if listed := f.Words[form]; len(listed) == 0 || slices.ContainsFunc(listed, f.lacks) {
			return nil, fmt.Errorf("words[%q]: %q is not a list of the model's tags", form, listed)
		}
	}
	return f, nil
}

// set returns the given tags once each, with Start first if it is among them.
func (f *fixed) set(names []string) []fstfile.Tag {
	if slices.Contains(names, f.Start) {
		names = slices.Concat([]string{f.Start}, names)
	}
	set := fst.NewNumbering[int](fstfile.Tag(fstfile.Boundary))
	for _, name := range names {
		tag, _ := f.tags.Find(name)
		set.Number(tag)
	}
	return set.Keys[1:]
}

func (f *fixed) MarshalJSON() ([]byte, error) {
	type fields fixed // Without this method.
	return json.Marshal((*fields)(f))
}

func (f *fixed) Tagset() *model.Tagset { return f.tags }

func (f *fixed) Tag(words []string) []fstfile.Tag {
	tags := make([]fstfile.Tag, len(words))
	for i, word := range words {
		names, listed := f.Words[word]
		if !listed {
			names = []string{f.Start}
		}
		tags[i] = f.set(names)[0]
	}
	return tags
}

func (f *fixed) Bind(lex *lexicon.Lexicon) (model.Method, error) {
	bound := fixed{f.Start, map[string][]string{}, f.tags}
	maps.Copy(bound.Words, f.Words)
	for form, readings := range lex.Words {
		bound.Words[form] = nil
		for _, r := range readings {
			bound.Words[form] = append(bound.Words[form], r.Tag)
		}
	}
	return &bound, nil
}

func (f *fixed) Plan(int) (*model.Plan, error) {
	p := &model.Plan{Sets: [][]fstfile.Tag{nil}, Words: map[string]model.Entry{}}
	sets := fst.NewNumbering[int]("")
	number := func(names []string) fstfile.Symbol {
		set := f.set(names)
		n := sets.Number(string(fstfile.PackCells(set)))
		if n == len(p.Sets) {
			p.Sets = append(p.Sets, set)
		}
		return fstfile.Symbol(n)
	}
	anyTag := number(f.tags.Names()[1:])
	for _, form := range slices.Sorted(maps.Keys(f.Words)) {
		p.Words[form] = model.Entry{Symbols: [fstfile.MaxWordTapes]fstfile.Symbol{number(f.Words[form])}}
	}
	p.Tapes = []int{len(p.Sets)}
	p.Guesser = model.Guesser{
		Clues: [fstfile.ClueTapes]int{1, 1, 1}, Results: []fstfile.Tape{fstfile.ClueTapes},
		Stages: []model.Stage{model.LookUp("any tag", fstfile.FoldTape, len(p.Sets), func(fstfile.Symbol) fstfile.Symbol { return anyTag })},
	}
	p.Stages = []model.Stage{model.LikeliestTag("fixed tag", p.Sets, f.tags)}
	return p, nil
}
