package maxent

import (
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/fstag/fstag/compile/internal/model"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// unmet is the weight of an affix or form beside that of a token of unknown
// word: enough that it is not forgotten, and no more.
const unmet = 0.05

// casings has a shape for each value of casing.
var casings = [...]wordform.Shape{wordform.Lower, wordform.Title, wordform.Upper}

// makeGuesser splits the centre features of unknown words over three reads.
func (t *trainer) makeGuesser(unknown []*view) {
	m := t.model
	t.makeFolds(unknown)
	t.makeBeginnings(unknown)
	var visits [len(m.guess)][]visit
	for _, v := range unknown {
		for i, end := range [...]int{v.endingEnd, v.foldEnd} {
			visits[i] = append(visits[i], visit{state: t.forecast(v.group, v.centre[:end], nil, m.guess[i:]), weight: float32(v.uses)})
		}
	}
	m.guess[0].states = t.makeEndings(t.budget.guessGrain(0), visits[0])
	m.guess[1].states = quantize(t.tags.Len(), t.budget.guessGrain(1), visits[1])
}

func (t *trainer) unknownGroup(shape wordform.Shape) group {
	return t.groups.byName[familyName(shape, false)]
}

// makeEndings gives a state to each shape with each ending that it can have.
func (t *trainer) makeEndings(g grain, visits []visit) *codebook {
	keys, first := []string{}, len(visits)
	endings := append([]string{""}, sortedKeys(t.whole.endings)...)
	met := t.shapedEndings()
	for shape := range wordform.Shapes {
		for _, ending := range endings {
			key, all := model.SuffixKey(shape, ending), t.whole.ending(shape, ending)
			if !utf8.ValidString(ending) || len(all) != utf8.RuneCountInString(ending) || ending != "" && !takesAnyEnding(shape) && !met[key] {
				continue
			}
			l := featureList{names: t.names}
			l.endingPart(t.whole, shape, all)
			keys, visits = append(keys, key), append(visits, visit{state: t.forecast(t.unknownGroup(shape), l.list, nil, t.model.guess[:]), weight: unmet / 4})
		}
	}
	book := quantize(t.tags.Len(), g, visits)
	classes := map[string]fstfile.Symbol{}
	for i, key := range keys {
		classes[key] = book.nearest(visits[first+i].state, false)
	}
	t.model.endings = withoutImplied(classes)
	return book
}

// shapedEndings lists the keys of the endings that the corpus has with each shape.
func (t *trainer) shapedEndings() map[string]bool {
	met := map[string]bool{}
	for _, v := range t.views[1:] {
		shape := wordform.ShapeOf([]byte(v.form))
		for _, ending := range t.whole.ending(shape, wordform.Fold(v.form)) {
			met[model.SuffixKey(shape, ending)] = true
		}
	}
	return met
}

// withoutImplied drops the keys to which their longest listed beginning gives
// the same class.
func withoutImplied(classes map[string]fstfile.Symbol) map[string]fstfile.Symbol {
	kept := map[string]fstfile.Symbol{}
	for _, key := range sortedKeys(classes) {
		if model.Longest(kept, key) != classes[key] {
			kept[key] = classes[key]
		}
	}
	return kept
}

// clue is a lower-case form or a beginning, to be put in a class.
type clue struct {
	keys []string
	// features has a list for each of the groups that it votes in.
	features [][]feature
	weight   float32
}

// makeFolds classes lower-case forms by their votes under each casing.
func (t *trainer) makeFolds(unknown []*view) {
	uses := map[string]float32{}
	for _, v := range unknown {
		uses[wordform.Fold(v.form)] += float32(v.uses)
	}
	describe := func(fold string) (features [][]feature) {
		for _, shape := range casings {
			l := featureList{names: t.names}
			l.foldPart(t.whole, fold, casing(shape), t.hints[fold])
			features = append(features, l.list)
		}
		return features
	}
	clues := []clue{{features: describe("")}}
	// Most forms of a dictionary have the same hints as many others.
	alike := map[string]int{}
	// A form that the corpus has in another casing is less likely to be unknown again.
	const recased = 0.3
	for _, fold := range slices.Compact(slices.Sorted(slices.Values(append(sortedKeys(t.whole.folded), sortedKeys(t.hints)...)))) {
		name, weight := fold, unmet+uses[fold]*recased
		if len(t.whole.folded[fold]) == 0 {
			name, weight = fmt.Sprint("\t", t.hints[fold]), unmet
		}
		if alike[name] == 0 {
			alike[name] = len(clues)
			clues = append(clues, clue{features: describe(fold)})
		}
		c := &clues[alike[name]]
		c.keys, c.weight = append(c.keys, fold), c.weight+weight
	}
	var groups []group
	for _, shape := range casings {
		groups = append(groups, t.unknownGroup(shape))
	}
	t.model.folds = t.classifyClues(&t.model.guess[0], clues, groups, t.budget.of(foldClasses))
	t.setUsualPart(&t.model.guess[0], unknown, func(v *view) []feature { return v.centre[v.endingEnd:v.foldEnd] })
}

// makeBeginnings classes beginnings by their votes.
func (t *trainer) makeBeginnings(unknown []*view) {
	clues := []clue{{features: [][]feature{nil}}}
	for _, beginning := range sortedKeys(t.whole.beginnings) {
		if all := t.whole.beginning(beginning); utf8.ValidString(beginning) && len(all) == utf8.RuneCountInString(beginning) {
			l := featureList{names: t.names}
			l.beginningPart(t.whole, all)
			clues = append(clues, clue{[]string{beginning}, [][]feature{l.list}, unmet * sqrt(float32(t.whole.beginnings[beginning].total()))})
		}
	}
	t.model.beginnings = withoutImplied(t.classifyClues(&t.model.guess[1], clues, []group{0}, t.budget.of(beginningClasses)))
	t.setUsualPart(&t.model.guess[1], unknown, func(v *view) []feature { return v.centre[v.foldEnd:] })
}

// setUsualPart sets r's usual votes to the mean of one part of the features of
// unknown words.
func (t *trainer) setUsualPart(r *read, unknown []*view, part func(*view) []feature) {
	means := make([]mean, len(t.groups.names))
	for _, v := range unknown {
		means[v.group].add(t.fitted.sum(part(v)...), float32(v.uses))
	}
	for _, m := range means {
		r.usual = append(r.usual, toVotes(m.addTo(t.fitted.sum())))
	}
}

// classifyClues makes up to k classes, gives r their votes in the groups, and
// returns the class of each key. The first clue is the lack of one: class 0.
func (t *trainer) classifyClues(r *read, clues []clue, groups []group, k int) map[string]fstfile.Symbol {
	all := space{dims: len(groups) * len(t.outputs.common)}
	for _, c := range clues[1:] {
		p := point{weight: c.weight}
		for _, features := range c.features {
			p.values = t.outputs.sketch(p.values, t.fitted.sum(features...))
		}
		all.points = append(all.points, p)
	}
	_, clusters := all.kMeans(k - 1)
	classes := map[string]fstfile.Symbol{}
	members := [][]clue{{{features: clues[0].features, weight: 1}}}
	for _, cluster := range clusters {
		var these []clue
		for _, i := range cluster {
			these = append(these, clues[1+i])
			for _, key := range clues[1+i].keys {
				classes[key] = fstfile.Symbol(len(members))
			}
		}
		members = append(members, these)
	}
	r.classes, r.votes = len(members), make([][][]int16, len(t.groups.names))
	for i, g := range groups {
		for _, these := range members {
			var votes mean
			for _, c := range these {
				votes.add(t.fitted.sum(c.features[i]...), c.weight)
			}
			r.votes[g] = append(r.votes[g], toVotes(votes.addTo(t.fitted.sum())))
		}
	}
	return classes
}
