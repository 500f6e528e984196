package maxent

import (
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/compile/learn"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/compile/wordclass"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// unseenWeight is the weight in clustering of an affix or form that no unknown token of the
// training text has, where such a token has weight 1. It only keeps it from being ignored.
const unseenWeight = 0.05

// familyShapes has a shape for each family of unknown words.
var familyShapes = [...]wordform.Shape{wordform.Lower, wordform.Title, wordform.Upper, wordform.Punctuation}

// makeGuesser splits the centre features of unknown words over three reads.
func (t *trainer) makeGuesser(unknown []*wordType) {
	m := t.model
	t.makeFolds(unknown)
	t.makeBeginnings(unknown)
	var samples [len(m.guess)][]weightedState
	for _, v := range unknown {
		for i, end := range [...]int{v.endingEnd, v.foldEnd} {
			samples[i] = append(samples[i], weightedState{state: t.forecast(v.group, t.fitted.sum(v.centre[:end]...), nil, m.guess[i:]), weight: float32(v.uses)})
		}
	}
	m.guess[0].states = t.makeEndings(t.budget.guessResolution(0), samples[0])
	m.guess[1].states = quantize(t.tags.Len(), t.budget.guessResolution(1), samples[1])
}

// unknownGroup returns the group of an unknown word, given its attested endings.
func (t *trainer) unknownGroup(shape wordform.Shape, endings ...string) group {
	return t.groups.of(&wordType{shape: shape, like: t.whole.endingCounts(endings)})
}

// makeEndings gives a state to each shape with each ending that it can have.
func (t *trainer) makeEndings(g resolution, samples []weightedState) *codebook {
	keys, first := []string{}, len(samples)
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
			keys, samples = append(keys, key), append(samples, weightedState{state: t.forecast(t.unknownGroup(shape, all...), t.fitted.sum(l.list...), nil, t.model.guess[:]), weight: unseenWeight / 4})
		}
	}
	book := quantize(t.tags.Len(), g, samples)
	t.model.endings = map[string]fstfile.Symbol{}
	for i, key := range keys {
		t.model.endings[key] = book.nearest(samples[first+i].state, false)
	}
	model.DropImplied(t.model.endings, 0)
	return book
}

// shapedEndings lists the keys of the endings that the corpus has with each shape.
func (t *trainer) shapedEndings() map[string]bool {
	met := map[string]bool{}
	for _, v := range t.types[1:] {
		for _, ending := range t.whole.ending(v.shape, v.fold) {
			met[model.SuffixKey(v.shape, ending)] = true
		}
	}
	return met
}

// clue is a set of lower-case forms or a beginning, to be put in a class.
type clue struct {
	keys   []string
	weight float32
}

// makeFolds classes lower-case forms by their votes in each family.
func (t *trainer) makeFolds(unknown []*wordType) {
	uses := map[string]float32{}
	for _, v := range unknown {
		uses[v.fold] += float32(v.uses)
	}
	totals := map[string]int{}
	for fold, counts := range t.whole.folded {
		totals[fold] = int(counts.Sum())
	}
	folds := slices.Concat(sortedKeys(t.own.folded), sortedKeys(t.hints), wordclass.Commonest(totals, t.budget.of(listedWords/2)))
	if t.plain != nil {
		folds = append(folds, sortedKeys(t.plain.profiles)...)
	}
	var clues []clue
	// Most forms of a dictionary have the same hints as many others.
	alike := map[string]int{}
	// A form that the corpus has in another casing is less likely to be unknown again.
	const recased = 0.3
	for _, fold := range slices.Compact(slices.Sorted(slices.Values(folds))) {
		name, weight := fold, unseenWeight+uses[fold]*recased
		if len(t.whole.folded[fold]) == 0 && t.plain.profile(fold) == nil {
			name, weight = fmt.Sprint("\t", t.hints[fold]), unseenWeight
		}
		if _, seen := alike[name]; !seen {
			alike[name], clues = len(clues), append(clues, clue{})
		}
		c := &clues[alike[name]]
		c.keys, c.weight = append(c.keys, fold), c.weight+weight
	}
	var groups []group
	for _, shape := range familyShapes {
		groups = append(groups, t.unknownGroup(shape))
	}
	t.model.folds = t.classifyClues(&t.model.guess[0], clues, groups, t.budget.of(foldClasses), func(l *featureList, fold string, i int) {
		l.foldPart(t.sample, t.whole, fold, casing(familyShapes[i]), t.hints[fold])
	})
	t.setUsualPart(&t.model.guess[0], unknown, func(v *wordType) []feature { return v.centre[v.endingEnd:v.foldEnd] })
}

// makeBeginnings classes beginnings by their votes.
func (t *trainer) makeBeginnings(unknown []*wordType) {
	var clues []clue
	for _, beginning := range sortedKeys(t.whole.beginnings) {
		if utf8.ValidString(beginning) && len(t.whole.beginning(beginning)) == utf8.RuneCountInString(beginning) {
			clues = append(clues, clue{[]string{beginning}, unseenWeight * learn.Sqrt(float32(t.whole.beginnings[beginning].Sum()))})
		}
	}
	t.model.beginnings = t.classifyClues(&t.model.guess[1], clues, []group{0}, t.budget.of(beginningClasses), func(l *featureList, beginning string, _ int) {
		l.beginningPart(t.whole, t.whole.beginning(beginning))
	})
	model.DropImplied(t.model.beginnings, 0)
	t.setUsualPart(&t.model.guess[1], unknown, func(v *wordType) []feature { return v.centre[v.foldEnd:] })
}

// setUsualPart sets r's usual votes to the mean of one part of the features of
// unknown words.
func (t *trainer) setUsualPart(r *read, unknown []*wordType, part func(*wordType) []feature) {
	means := make([]mean, len(t.groups.names))
	for _, v := range unknown {
		means[v.group].add(t.fitted.sum(part(v)...), float32(v.uses))
	}
	for _, m := range means {
		r.usual = append(r.usual, toVotes(m.addTo(t.fitted.sum())))
	}
}

// classifyClues makes up to k classes, gives r their votes in the groups, and returns the class
// of each key. describe lists the features of a key in group i. Class 0 is for the lack of a
// clue, which it describes by the empty key.
func (t *trainer) classifyClues(r *read, clues []clue, groups []group, k int, describe func(l *featureList, key string, i int)) map[string]fstfile.Symbol {
	votesOf := func(key string, i int) []float32 {
		l := featureList{names: t.names, list: make([]feature, 0, 64)}
		describe(&l, key, i)
		return t.fitted.sum(l.list...)
	}
	// The family of marks has the features of the first, so it adds no dimensions.
	distinct := min(len(groups), len(familyShapes)-1)
	all := learn.Space{Points: make([]learn.Point, len(clues)), Dims: distinct * len(t.outputs.common)}
	learn.InParallel(len(clues), func(c int) {
		all.Points[c] = learn.Point{Values: make([]float32, 0, all.Dims), Weight: clues[c].weight}
		for i := range distinct {
			all.Points[c].Values = t.outputs.sketch(all.Points[c].Values, votesOf(clues[c].keys[0], i))
		}
	})
	clusters := all.Assign(all.KMeans(k-1, 2))
	r.classes, r.votes = 1+len(clusters), make(voteTable, len(t.groups.names))
	for i, g := range groups {
		r.votes[g] = make([][]int16, r.classes)
		r.votes[g][0] = toVotes(votesOf("", i))
		learn.InParallel(len(clusters), func(class int) {
			var votes mean
			for _, c := range clusters[class] {
				votes.add(votesOf(clues[c].keys[0], i), clues[c].weight)
			}
			r.votes[g][1+class] = toVotes(votes.addTo(t.fitted.sum()))
		})
	}
	classes := map[string]fstfile.Symbol{}
	for class, members := range clusters {
		for _, c := range members {
			for _, key := range clues[c].keys {
				classes[key] = fstfile.Symbol(1 + class)
			}
		}
	}
	return classes
}
