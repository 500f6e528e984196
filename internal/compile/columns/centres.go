package columns

import (
	"cmp"
	"math"
	"slices"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/compile/learn"
	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

const (
	// folds is the number of parts that the text is jackknifed in, and stretch the tokens of one run of a fold.
	folds, stretch = 5, 400
	// longestEnding is in letters.
	longestEnding = 6
	// ownCentres is how many frequent words are told apart as neighbours.
	ownCentres = 200
	// trust is how many uses of a word weigh as much as its spelling.
	trust = 2
)

// spelling is a feature of a word under one tag: an ending of a shape, the whole word, or nothing.
type spelling struct {
	tag   fstfile.Tag
	shape wordform.Shape
	text  string
}

// These stand for the shape of a spelling that is no ending.
const (
	anyShape = wordform.Shapes + iota
	wholeWord
)

// lexical finds what words' spellings and counts say of their bundles.
type lexical struct {
	*trainer
	spellings fst.Numbering[spelling, feature]
	// paths holds the spellings of each use, from the vaguest to the whole word.
	paths [][]feature
}

func (t *trainer) newLexical() *lexical {
	l := &lexical{trainer: t, paths: make([][]feature, len(t.uses.Keys))}
	for u, use := range t.uses.Keys {
		for _, s := range l.pathOf(use.tag, t.shapes[use.form], use.form) {
			l.paths[u] = append(l.paths[u], l.spellings.Number(s))
		}
	}
	return l
}

func (l *lexical) pathOf(tag fstfile.Tag, shape wordform.Shape, form string) []spelling {
	path := []spelling{{tag, anyShape, ""}, {tag, shape, ""}}
	for start, letters := len(form), 0; start > 0 && letters < longestEnding; letters++ {
		_, size := utf8.DecodeLastRuneInString(form[:start])
		start -= size
		path = append(path, spelling{tag, shape, form[start:]})
	}
	return append(path, spelling{tag, wholeWord, form})
}

// estimate is what is learned of words from all the text but one fold.
type estimate struct {
	*regression
	// counts holds the bundles of each use, and totals their sum.
	counts []belief
	totals []float32
	all    belief
}

func foldOf(token int) int { return token / stretch % folds }

func (l *lexical) estimate(heldOut int) *estimate {
	e := &estimate{regression: l.newRegression(len(l.spellings.Keys)), counts: make([]belief, len(l.paths)), totals: make([]float32, len(l.paths))}
	for i, t := range l.tokens {
		if t.bundle != 0 && foldOf(i) != heldOut {
			e.counts[t.use] = e.counts[t.use].plus(belief{{t.bundle, 1}}, t.weight)
			e.totals[t.use] += t.weight
		}
	}
	for bundle := range l.labels {
		e.all = append(e.all, chance{symbol(bundle), 1})
	}
	var seen []int
	for u, counts := range e.counts {
		for _, c := range counts.normalize() {
			e.admit(l.paths[u], c.bundle)
		}
		if counts != nil {
			seen = append(seen, u)
		}
	}
	// Most steps drop the longer spellings, so that the shorter learn to stand alone.
	const rate, depth, steps = 0.11, 1.3, 200_000
	passes := max(3, min(8, steps/(len(seen)+1)))
	e.fit(0, len(seen), passes, rate, func(i int, random func() float32, x *example) {
		u := seen[i]
		path := l.paths[u]
		x.features = path[:min(len(path), 2+int(random()*depth*float32(len(path))))]
		x.prior, x.target, x.weight = e.of(l.uses.Keys[u].tag), e.counts[u], float32(math.Log2(1+float64(e.totals[u])))
	}, l.done)
	return e
}

// of returns the bundles of a tag, as equals.
func (e *estimate) of(tag fstfile.Tag) belief { return e.all[e.first[tag]:e.first[tag+1]] }

// believe returns the belief about a use.
func (l *lexical) believe(e *estimate, u int32) belief {
	return e.predict(nil, evidence{features: l.paths[u]}, e.of(l.uses.Keys[u].tag)).plus(e.counts[u], e.totals[u]/trust).trim()
}

// entry is a spelling that the model may list.
type entry struct {
	spelling
	belief belief
	// weight is how often text is expected to have it, and gain what listing it is worth.
	weight, gain float32
}

// findCentres fills the model's lexicon, and returns the centres and each token's. A token is
// described by the other folds, so that the reads meet unknown words as often as new text does.
func (t *trainer) findCentres() (centres []belief, tape []symbol) {
	l := t.newLexical()
	// The last estimate holds nothing out.
	var estimates [folds + 1]*estimate
	learn.InParallel(len(estimates), func(fold int) { estimates[fold] = l.estimate(fold) })
	whole := estimates[folds]
	frequent := l.frequent(whole)
	entries := l.entries(whole, frequent)

	var beliefs []belief
	var weights []float32
	for _, e := range entries {
		beliefs, weights = append(beliefs, e.belief), append(weights, e.weight)
	}
	points := make([][folds]int32, len(l.paths))
	for i, token := range t.tokens {
		if point := &points[token.use][foldOf(i)]; frequent[token.use] == 0 && t.uses.Keys[token.use].tag != fstfile.Boundary {
			if *point == 0 {
				*point = int32(len(beliefs))
				beliefs, weights = append(beliefs, l.believe(estimates[foldOf(i)], token.use)), append(weights, 0)
			}
			weights[*point] += token.weight
		}
	}
	centres, of := t.round(beliefs, weights, t.states)
	listed := map[spelling]symbol{}
	for i, e := range entries {
		listed[e.spelling] = of[i]
	}
	own := make([]symbol, len(frequent))
	for u, use := range t.uses.Keys {
		if frequent[u] > 0 {
			own[u], listed[spelling{use.tag, wholeWord, use.form}] = symbol(len(centres)), symbol(len(centres))
			centres = append(centres, l.believe(whole, int32(u)))
		}
	}
	l.list(listed)
	tape = make([]symbol, len(t.tokens))
	for i, token := range t.tokens {
		if tape[i] = own[token.use]; points[token.use][foldOf(i)] != 0 {
			tape[i] = of[points[token.use][foldOf(i)]]
		}
	}
	return centres, tape
}

// frequent returns the count of each use that gets a centre of its own, and 0 for the others.
func (l *lexical) frequent(whole *estimate) []float32 {
	const enough = 8
	counts := slices.Clone(whole.totals)
	least := max(enough, slices.Sorted(slices.Values(counts))[max(0, len(counts)-1-ownCentres)])
	for u, use := range l.uses.Keys {
		if counts[u] <= least || l.private(use.form) {
			counts[u] = 0
		}
	}
	return counts
}

// entries chooses what to list: the endings that say more than shorter ones, and then the words
// that those endings get wrong.
func (l *lexical) entries(whole *estimate, frequent []float32) []entry {
	words := make([]float32, len(l.spellings.Keys))
	for u, path := range l.paths {
		for _, f := range path {
			words[f] += min(1, whole.totals[u])
		}
	}
	var basic, endings, listed []entry
	beliefs := make([]belief, len(l.spellings.Keys))
	guess := func(path []feature) belief {
		f := path[len(path)-1]
		beliefs[f] = whole.predict(nil, evidence{features: path}, whole.of(l.spellings.Keys[f].tag)).trim()
		return beliefs[f]
	}
	const slight = 0.01
	for tag := fstfile.Tag(1); int(tag) < l.tags.Len(); tag++ {
		e := entry{spelling{tag, anyShape, ""}, slices.Clone(whole.of(tag)).trim(), slight, 0}
		if f, ok := l.spellings.Numbers[e.spelling]; ok {
			e.belief = guess([]feature{f})
		}
		basic = append(basic, e)
	}
	for _, path := range l.paths[1:] {
		for depth := 1; depth < len(path)-1 && words[path[depth]] > 1; depth++ {
			if f := path[depth]; beliefs[f] == nil {
				b := guess(path[:depth+1])
				endings = append(endings, entry{l.spellings.Keys[f], b, slight, words[f] * b.distance(beliefs[path[depth-1]])})
			}
		}
	}
	endings = slices.Concat(basic, best(endings, l.listed/3))
	kept := map[spelling]belief{}
	for _, e := range endings {
		kept[e.spelling] = e.belief
	}
	for u, use := range l.uses.Keys {
		if whole.totals[u] > 0 && frequent[u] == 0 && !l.private(use.form) {
			b, path := l.believe(whole, int32(u)), l.pathOf(use.tag, l.shapes[use.form], use.form)
			listed = append(listed, entry{path[len(path)-1], b, whole.totals[u] / 4, whole.totals[u] * b.distance(longest(kept, path))})
		}
	}
	return append(endings, best(listed, l.listed-len(endings))...)
}

// best returns the entries that gain most, unless they gain next to nothing.
func best(entries []entry, most int) []entry {
	const least = 0.02
	entries = slices.DeleteFunc(entries, func(e entry) bool { return e.gain < least })
	slices.SortStableFunc(entries, func(a, b entry) int { return cmp.Compare(b.gain, a.gain) })
	return entries[:max(0, min(len(entries), most))]
}

// longest returns the value of the last spelling of a path that has one.
func longest[V any](values map[spelling]V, path []spelling) (value V) {
	for _, s := range path {
		if v, ok := values[s]; ok {
			value = v
		}
	}
	return value
}

// list writes the model's words, endings and rows.
func (l *lexical) list(centres map[spelling]symbol) {
	m, rows := l.model, map[string]symbol{}
	m.Words, m.Endings, m.Rows = map[string]symbol{}, map[string]map[string]symbol{}, [][]symbol{make([]symbol, l.tags.Len())}
	rowOf := func(shape wordform.Shape, text string, whole bool) symbol {
		row := make([]symbol, l.tags.Len())
		for tag := range row {
			path := l.pathOf(fstfile.Tag(tag), shape, text)
			if !whole {
				path = path[:len(path)-1]
			}
			row[tag] = longest(centres, path)
		}
		key := string(fstfile.PackCells(row))
		if rows[key] == 0 {
			rows[key], m.Rows = symbol(len(m.Rows)), append(m.Rows, row)
		}
		return rows[key]
	}
	for shape := range wordform.Shapes {
		if listedShape(shape) == shape {
			m.Endings[shape.String()] = map[string]symbol{"": rowOf(shape, "", false)}
		}
	}
	for _, s := range l.spellings.Keys {
		switch _, ok := centres[s]; {
		case ok && s.shape == wholeWord:
			m.Words[s.text] = rowOf(l.shapes[s.text], s.text, true)
		case ok && s.shape != anyShape:
			m.Endings[s.shape.String()][s.text] = rowOf(s.shape, s.text, false)
		}
	}
}
