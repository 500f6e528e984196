package cg

import (
	"iter"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/format/analyser"
	"github.com/fstag/fstag/internal/format/cgtag"
	"github.com/fstag/fstag/internal/fstfile/cgfile"
)

const endTag = cgtag.End

// form is a cohort's word form.
type form struct {
	// text is as a grammar spells it: "<word>".
	text string
	// matches, here and in a reading and its tags, lists the grammar's tags that match.
	matches []tagID
	// static has the tags that stand beside it, or is nil.
	static *reading
	// alone says that it came with neither readings nor static tags.
	alone bool
	// casing is what lemmas take from it on output.
	casing casing
}

// tagList is the tags of a reading, but for its form and lemma. Equal lists are one.
type tagList struct {
	names   []string
	matches []tagID
	// mapping is the mapping tag, if any.
	mapping string
	// printed is the list as it is written out.
	printed string
	// sum is the same for lists with the same tags, in any order and however often.
	sum uint32
}

// reading is an analysis of a word, or one part of one. It never changes once it is in a
// cohort: a rule puts a new one in its place.
type reading struct {
	form *form
	// lemma has its quotes. It is empty if there is none.
	lemma        string
	lemmaMatches []tagID
	tags         *tagList
	// quoted is nil if the word form and the lemma stand before the other tags, once each.
	quoted *[]quotedTag
	// sub is the next part. If there is one, pooled has the tags of all the parts.
	sub, pooled *reading

	class *class
	// classes stands for the classes of all its parts.
	classes classID
	// number orders the readings on output.
	number int32
	state  readingState
}

type readingState uint8

const (
	// mapped closes a reading to MAP, ADD and REPLACE.
	mapped readingState = 1 << iota
	protected
	// last stands for the tag <<<.
	last
	// hidden marks the reading that stands in when a cohort has none. It is not written out.
	hidden
	// madeUp stays on such a reading when a rule edits it. Its lemma is written, but matches nothing.
	madeUp
	// formless says that a rule has taken the word form out of it, and written none.
	formless
)

// nextNumber returns the number of a reading that comes after the given ones. It leaves
// room before it for its mapped copies.
func nextNumber(readings []*reading) int32 { return 1000 * int32(len(readings)+1) }

// joinKey is all that the classes of a joined reading depend on.
type joinKey struct{ first, rest, pooled classID }

// at returns the part at a level, or nil.
func (r *reading) at(l level) *reading {
	switch {
	case l == 0:
		return r
	case l == cgfile.AllLevels && r.sub == nil:
		return r
	case l == cgfile.AllLevels:
		return r.pooled
	case l < 0 && r.sub == nil:
		return nil
	case l < 0:
		for part := r; part != nil; part = part.sub {
			l++
		}
	}
	for ; l > 0 && r != nil; l-- {
		r = r.sub
	}
	if l < 0 {
		return nil
	}
	return r
}

// allTags yields the form, the lemma and the other tags.
func (r *reading) allTags() iter.Seq[string] {
	return func(yield func(string) bool) {
		if r.state&formless == 0 && !yield(r.form.text) || r.lemma != "" && r.state&madeUp == 0 && !yield(r.lemma) {
			return
		}
		for _, name := range r.tags.names {
			if !yield(name) {
				return
			}
		}
		if r.state&last != 0 {
			yield(endTag)
		}
	}
}

func (r *reading) has(tag string) bool {
	return tag == r.lemma && r.state&madeUp == 0 || tag == r.form.text && r.state&formless == 0 ||
		slices.Contains(r.tags.names, tag) || r.state&last != 0 && tag == endTag
}

// classify fills in what follows from the other fields of a new reading, and returns it.
func (m *Machine) classify(r *reading) *reading {
	r.class = m.classOf(r)
	if r.classes, r.pooled = r.class.id, nil; r.sub == nil {
		return r
	}
	r.pooled = r
	if m.program.pools {
		r.pooled = m.pool(r)
	}
	parts := joinKey{r.class.id, r.sub.classes, r.pooled.class.id}
	if r.classes = m.cache.joined[parts]; r.classes == 0 {
		m.lastClass++
		r.classes, m.cache.joined[parts] = m.lastClass, m.lastClass
		m.cache.spend(entryBytes)
	}
	return r
}

// pool returns one reading with the tags of all the parts of r.
func (m *Machine) pool(r *reading) *reading {
	pooled, names := *r, slices.Clone(r.tags.names)
	matches := slices.Clone(r.tags.matches)
	for part := r.sub; part != nil; part = part.sub {
		names, matches = append(append(names, part.lemma), part.tags.names...), append(append(matches, part.lemmaMatches...), part.tags.matches...)
		pooled.state |= part.state
	}
	slices.Sort(matches)
	pooled.sub, pooled.tags = nil, &tagList{names: names, matches: slices.Compact(matches)}
	m.cache.unitBytes += readingBytes + entryBytes + stringBytes*len(names)
	return m.classify(&pooled)
}

// The sizes of a reading and of a string's header, for the cache's estimate.
const readingBytes, stringBytes = 96, 16

// changed returns a copy of r as change leaves it.
func (m *Machine) changed(r *reading, change func(*reading)) *reading {
	c := *r
	if change(&c); c.lemma != r.lemma {
		c.lemmaMatches, c.state = m.appendMatches(nil, c.lemma), c.state&^madeUp
	}
	return m.classify(&c)
}

// tagListOf returns the list of the tags in text, each of which ends with analyser.TagEnd.
func (m *Machine) tagListOf(text []byte) *tagList {
	if list := m.cache.tagLists[string(text)]; list != nil {
		return list
	}
	key := string(text)
	list := &tagList{names: strings.Split(key, analyser.TagEnd)}
	list.names = slices.Clip(list.names[:len(list.names)-1])
	for _, name := range slices.Compact(slices.Sorted(slices.Values(list.names))) {
		list.matches = m.appendMatches(list.matches, name)
		if m.isMapping(name) {
			list.mapping = name
		} else {
			list.sum += cgtag.Rank(name)
		}
	}
	list.printed = m.printTags(list)
	m.cache.tagLists[key] = list
	m.cache.spend(2*entryBytes + 3*len(key) + stringBytes*len(list.names))
	return list
}

// tagListWith returns the list of the given tags.
func (m *Machine) tagListWith(names []string) *tagList {
	m.joinedTags = m.joinedTags[:0]
	for _, name := range names {
		m.joinedTags = append(append(m.joinedTags, name...), analyser.TagEnd...)
	}
	return m.tagListOf(m.joinedTags)
}

func (m *Machine) isMapping(tag string) bool {
	return strings.HasPrefix(tag, m.program.grammar.MappingPrefix)
}

// sameTags reports whether two parts have the same lemma and tags, in any order and
// however often, their mapping tags aside.
func (m *Machine) sameTags(a, b *reading) bool {
	within := func(a, b *tagList) bool {
		return !slices.ContainsFunc(a.names, func(name string) bool { return !m.isMapping(name) && !slices.Contains(b.names, name) })
	}
	return a.tags.sum == b.tags.sum && a.lemma == b.lemma && a.state&last == b.state&last &&
		(a.tags == b.tags || within(a.tags, b.tags) && within(b.tags, a.tags))
}
