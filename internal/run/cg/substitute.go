package cg

import (
	"slices"

	"github.com/fstag/fstag/internal/format/analyser"
	"github.com/fstag/fstag/internal/format/cgtag"
)

// quotedTag is a reading's lemma or word form, where it stands among the other tags. They
// are written first whatever their places, but SUBSTITUTE puts its tags there.
type quotedTag struct {
	text string
	// after counts the other tags before it.
	after int
}

func (r *reading) quotedTags() []quotedTag {
	switch {
	case r.quoted != nil:
		return *r.quoted
	case r.lemma == "" || r.state&madeUp != 0:
		return []quotedTag{{text: r.form.text}}
	}
	return []quotedTag{{text: r.form.text}, {text: r.lemma}}
}

// listed returns all the tags of a reading, each in its place.
func (r *reading) listed() []string {
	tags := slices.Clone(r.tags.names)
	for _, q := range slices.Backward(r.quotedTags()) {
		tags = slices.Insert(tags, min(q.after, len(r.tags.names)), q.text)
	}
	if r.state&last != 0 {
		tags = append(tags, endTag)
	}
	return tags
}

// tagsMatching returns the tags of a reading that the tags of a set match, in the set's order.
func (m *Machine) tagsMatching(c *cohort, r *reading, set setID) (tags []string) {
	for _, id := range slices.Compact(m.appendTagsOf(nil, set, false)) {
		t := m.test(id)
		if tag := m.findTag(c, r, t); tag != "" && r.has(tag) {
			tags = append(tags, tag)
		}
	}
	return tags
}

// replaceTags takes some tags out, and puts others where the last of those was. If just one
// is taken out, each of its repeats is replaced.
func replaceTags(all, taken, added []string) (tags []string) {
	lastTaken := -1
	for i, tag := range all {
		if slices.Contains(taken, tag) {
			lastTaken = i
		}
	}
	for i, tag := range all {
		switch isTaken := slices.Contains(taken, tag); {
		case i == lastTaken || isTaken && len(taken) == 1:
			tags = append(tags, added...)
		case !isTaken:
			tags = append(tags, tag)
		}
	}
	return tags
}

// substitute returns a part with some tags replaced, and the word form that its cohort is
// to have: the last that is added, if any.
func (m *Machine) substitute(old *reading, taken, added []string) (part *reading, form string) {
	all := replaceTags(old.listed(), taken, added)
	form = old.form.text
	for _, tag := range added {
		if cgtag.IsForm(tag) {
			form = tag
		}
	}
	if old.state&hidden == 0 && slices.Equal(all, old.listed()) {
		return old, form
	}
	m.steps -= len(all)
	return m.changed(old, func(r *reading) {
		if r.state &^= hidden; slices.Contains(taken, endTag) {
			r.state &^= last
		}
		if r.state&madeUp == 0 && (r.lemma == "" || slices.Contains(taken, r.lemma)) {
			r.lemma = ""
			if i := slices.IndexFunc(all, cgtag.IsLemma); i >= 0 {
				r.lemma = all[i]
			}
		}
		m.relist(r, all)
	}), form
}

// changeForm gives a cohort, and the readings that it is about to get, a new word form.
// As in CG-3, it goes after their other tags. Sub-readings keep the old one as a tag, and
// so do a CG stream's static tags.
func (m *Machine) changeForm(c *cohort, readings []*reading, text string) {
	m.steps -= len(readings)
	f := m.newForm(text)
	var move func(r *reading, proper bool) *reading
	move = func(r *reading, proper bool) *reading {
		if r == nil {
			return nil
		}
		all := r.listed()
		if proper {
			all = append(without(all, c.form.text), text)
		}
		return m.changed(r, func(r *reading) {
			r.form, r.sub = &f, move(r.sub, false)
			m.relist(r, all)
		})
	}
	for i, r := range readings {
		readings[i] = move(r, true)
	}
	f.static, c.form = move(c.form.static, m.options.Format == analyser.Apertium), &f
}

// relist gives a new reading the tags that listed would return.
func (m *Machine) relist(r *reading, all []string) {
	var tags []string
	var quoted []quotedTag
	for _, tag := range all {
		if tag == r.form.text || tag == r.lemma {
			quoted = append(quoted, quotedTag{tag, len(tags)})
		} else if tag != endTag {
			tags = append(tags, tag)
		}
	}
	if r.tags, r.quoted, r.state = m.tagListWith(tags), &quoted, r.state|formless; slices.Contains(all, r.form.text) {
		r.state &^= formless
	}
}
