package readings

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/fstag/fstag/internal/format/analyser"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/cgfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
	"github.com/fstag/fstag/internal/run/rulecheck"
)

// Tagset gives readings a tagger's tags. It is safe for concurrent use.
type Tagset struct {
	tags map[string]fstfile.Tag
	// plain marks a tagger that was not trained on a stream.
	plain   bool
	unknown fstfile.Tag
	labels  *Labels
	derived map[string]fstfile.Tag
	// kin lists the derived entries by their first tag.
	kin             map[string][]derivation
	open            []rulecheck.Reading
	discard, prefer []glob
	weights, priors map[string]int
	classes         classes
}

type derivation struct {
	tags []byte
	tag  fstfile.Tag
}

// NewTagset prepares r, which has passed its Check, for a tagger with the given
// tags. If r is nil, the tagger was trained on plain words, and readings must
// bear its tags by name.
func NewTagset(r *cgfile.Readings, names []string) *Tagset {
	t := &Tagset{tags: make(map[string]fstfile.Tag, len(names)), plain: r == nil}
	for tag, name := range names {
		t.tags[name] = fstfile.Tag(tag)
	}
	if t.plain {
		return t
	}
	t.unknown, t.labels = t.tags[cgfile.UnknownTag], NewLabels(r.Labels)
	t.derived, t.kin = make(map[string]fstfile.Tag, len(r.Derived)), map[string][]derivation{}
	for _, d := range r.Derived {
		entry := derivation{[]byte(d.Tags), t.tags[d.Tag]}
		first, _ := analyser.NextTag(entry.tags)
		t.derived[d.Tags], t.kin[string(first)] = entry.tag, append(t.kin[string(first)], entry)
	}
	for _, d := range r.Open {
		t.open = append(t.open, rulecheck.Reading{Tag: t.tags[d.Tag], Features: analyser.SplitTags([]byte(d.Tags))})
	}
	t.discard, t.prefer = newGlobs(r.Discard), newGlobs(r.Prefer)
	t.weights, t.priors = newWeights(r.Weights), newWeights(r.Priors)
	t.classes = newClasses(r.Classes, t.tags)
	return t
}

func newWeights(list []cgfile.Weight) map[string]int {
	weights := make(map[string]int, len(list))
	for _, w := range list {
		weights[w.Reading] = w.Weight
	}
	return weights
}

func newGlobs(patterns []string) []glob {
	globs := make([]glob, len(patterns))
	for i, p := range patterns {
		globs[i] = newGlob(p)
	}
	return globs
}

// Option is a reading that the tagger may choose.
type Option struct {
	// Reading indexes the unit's readings.
	Reading int
	// Tag is Boundary if a plain tagger has no tag for the reading.
	Tag fstfile.Tag

	merit [3]int
}

// Word is a unit as the tagger sees it. Analysing into a word reuses its memory.
type Word struct {
	// Options has the readings that are not discarded. Of those with one tag,
	// the best comes first.
	Options []Option
	// Set has their tags in rising order, without repeats. It is never empty.
	Set []fstfile.Tag
	// Surface is normalized.
	Surface []byte

	own, name, clue []byte
}

// Analyse fills w from u.
func (t *Tagset) Analyse(u *analyser.Unit, w *Word) {
	w.Options, w.Set, w.Surface = w.Options[:0], w.Set[:0], wordform.AppendComposed(w.Surface[:0], u.Surface)
	for i := range u.Readings {
		w.Options = append(w.Options, Option{Reading: i})
	}
	for _, pattern := range t.discard {
		w.discard(u, pattern)
	}
	for i := range w.Options {
		o := &w.Options[i]
		o.Tag = t.tagOf(u.Readings[o.Reading], w)
		w.Set = append(w.Set, o.Tag)
	}
	if len(w.Set) == 0 {
		w.Set = append(w.Set, t.unknown)
	}
	slices.Sort(w.Set)
	if w.Set = slices.Compact(w.Set); len(w.Set) < len(w.Options) {
		t.rank(u, w)
	}
}

// discard drops the options that match pattern, unless all do.
func (w *Word) discard(u *analyser.Unit, pattern glob) {
	matches := func(o Option) bool {
		w.own = u.Readings[o.Reading].AppendTags(w.own[:0])
		return pattern.occursIn(w.own)
	}
	if slices.ContainsFunc(w.Options, func(o Option) bool { return !matches(o) }) {
		w.Options = slices.DeleteFunc(w.Options, matches)
	}
}

func (t *Tagset) tagOf(r analyser.Reading, w *Word) fstfile.Tag {
	w.own = r.AppendTags(w.own[:0])
	if t.plain {
		return t.plainTag(w)
	}
	if w.name = t.labels.Append(w.name[:0], r); len(w.name) == 0 {
		return t.Derive(w.own)
	}
	if tag, ok := t.tags[string(w.name)]; ok {
		return tag
	}
	// Training never saw these words joined, so the first stands for all.
	return cmp.Or(t.tags[t.labels.find(r.Parts[:1])], t.unknown)
}

// plainTag finds the tag that is named by the reading's tags joined by dots, or
// else by the first of them that names any.
func (t *Tagset) plainTag(w *Word) fstfile.Tag {
	w.name = AppendDotted(w.name[:0], w.own)
	found := t.tags[string(w.name)]
	for _, tag := range analyser.SplitTags(w.own) {
		found = cmp.Or(found, t.tags[string(tag)])
	}
	return found
}

// AppendDotted appends tags, spelt as by AppendTags, as in "vaux.pres+adv".
func AppendDotted(dst, tags []byte) []byte {
	for len(tags) > 0 {
		var tag []byte
		tag, tags = analyser.NextTag(tags)
		dst = append(dst, tag...)
		switch {
		case len(tags) == 0:
		case tags[0] == '+':
			dst = append(dst, '+')
		default:
			dst = append(dst, '.')
		}
	}
	return dst
}

// Derive returns the tag of a reading that has no label. If its own tags are not
// listed, the entry with the same first tag and the fewest differences decides.
func (t *Tagset) Derive(own []byte) fstfile.Tag {
	if tag, ok := t.derived[string(own)]; ok {
		return tag
	}
	first, _ := analyser.NextTag(own)
	best, least := t.unknown, 0
	for i, entry := range t.kin[string(first)] {
		if n := missing(own, entry.tags) + missing(entry.tags, own); i == 0 || n < least {
			best, least = entry.tag, n
		}
	}
	return best
}

// missing counts the tags of a that b lacks.
func missing(a, b []byte) (n int) {
	for tag := range bytes.SplitAfterSeq(a, []byte(">")) {
		if !bytes.Contains(b, tag) {
			n++
		}
	}
	return n
}

// rank puts the best options first.
func (t *Tagset) rank(u *analyser.Unit, w *Word) {
	for i := range w.Options {
		o := &w.Options[i]
		r := u.Readings[o.Reading]
		w.own, w.name = r.AppendTags(w.own[:0]), r.AppendName(w.name[:0])
		weight, ok := t.weights[string(w.name)]
		if !ok {
			weight = t.weights[string(w.own)]
		}
		preference := 0
		if at := slices.IndexFunc(t.prefer, func(g glob) bool { return g.occursIn(w.own) }); at >= 0 {
			preference = len(t.prefer) - at
		}
		o.merit = [...]int{weight, preference, t.priors[string(w.own)]}
	}
	slices.SortStableFunc(w.Options, func(a, b Option) int { return slices.Compare(b.merit[:], a.merit[:]) })
}
