package cg

import (
	"fmt"
	"slices"

	"github.com/fstag/fstag/internal/format/analyser"
	"github.com/fstag/fstag/internal/format/cgtag"
	"github.com/fstag/fstag/internal/fstfile"
)

// wildcard, among the tags that a rule writes, ends them.
const wildcard = "*"

// edit applies a rule that changes the tags or the state of readings, or adds one.
func (m *Machine) edit(r *rule, c *cohort, hits []hit) (changed bool) {
	if len(hits) == 0 {
		return false
	}
	before := slices.Clone(c.readings)
	readings := slices.Clone(c.readings)
	if r.Action == fstfile.CGAppend {
		readings = m.appendListedReadings(readings, c.form, hits[0].newTags)
		if len(readings) > 1 {
			readings = slices.DeleteFunc(readings, func(r *reading) bool { return r.state&hidden != 0 })
		}
		hits = nil
	}
	for _, h := range hits {
		old := readings[h.index].at(r.Level)
		if old == nil {
			continue
		}
		part, mappings := m.editPart(r.Action, old, h)
		if len(mappings) > 0 {
			readings[h.index] = m.replacePart(readings[h.index], old, part)
			old = readings[h.index].at(r.Level)
			part, readings = m.splitMappings(readings, old, mappings, r.Action != fstfile.CGAdd)
		}
		readings[h.index] = m.replacePart(readings[h.index], old, part)
		if i := slices.IndexFunc(h.newTags, cgtag.IsForm); i >= 0 && r.Action == fstfile.CGSubstitute && part != old && h.newTags[i] != c.form.text {
			m.changeForm(c, readings, h.newTags[i])
		}
	}
	if slices.Equal(readings, before) {
		return false
	}
	if m.grow(sizeOf(readings) - sizeOf(before)); len(readings) > analyser.MaxReadings {
		m.fail(fmt.Errorf("it has given a cohort over %d readings, so the grammar seems to loop", analyser.MaxReadings))
	}
	m.steps -= len(readings)
	c.edited = true
	m.setReadings(c, readings)
	m.trimCache()
	return true
}

// sizeOf estimates the memory of readings that rules have made.
func sizeOf(readings []*reading) (bytes int) {
	for _, r := range readings {
		for ; r != nil; r = r.sub {
			bytes += readingBytes + len(r.lemma) + 3*len(r.tags.printed) + stringBytes*len(r.tags.names)
		}
	}
	return bytes
}

// editPart returns a part as an action leaves it, and the mapping tags that it is still to get.
func (m *Machine) editPart(action fstfile.CGAction, old *reading, h hit) (part *reading, mappings []string) {
	added := h.newTags
	if i := slices.Index(added, wildcard); i >= 0 && action == fstfile.CGSubstitute {
		added = added[:i]
	}
	added, mappings = m.partMappings(added)
	lemma, tags, state := old.lemma, old.tags.names, old.state
	switch action {
	case fstfile.CGProtect:
		state |= protected
	case fstfile.CGUnprotect:
		state &^= protected
	case fstfile.CGUnmap:
		tags, state = without(tags, old.tags.mapping), state&^mapped
	case fstfile.CGMap:
		tags, state = slices.Concat(tags, added), state&^hidden|mapped
	case fstfile.CGAdd:
		tags, state = slices.Concat(tags, added), state&^hidden
	case fstfile.CGReplace:
		tags, state = added, state&^(hidden|last)
	case fstfile.CGSubstitute:
		if len(h.oldTags) == 0 {
			return old, nil
		}
		if slices.Contains(h.oldTags, endTag) {
			state &^= last
		}
		lemma, tags = substitute(old, h.oldTags, added)
		state &^= hidden
	}
	if lemma == old.lemma && state == old.state && slices.Equal(tags, old.tags.names) {
		return old, mappings
	}
	m.steps -= len(tags)
	return m.changed(old, func(r *reading) { r.lemma, r.tags, r.state = lemma, m.tagListWith(tags), state }), mappings
}

func without(tags []string, tag string) []string {
	return slices.DeleteFunc(slices.Clone(tags), func(t string) bool { return t == tag })
}

// tagsMatching returns the tags of a reading that the tags of a set match, in the set's order.
func (m *Machine) tagsMatching(c *cohort, r *reading, set setID) (tags []string) {
	if set == 0 {
		return nil
	}
	saved := m.trial.save()
	defer m.trial.restore(saved)
	for _, t := range m.testsOf(set) {
		if tag := m.findTag(c, r, t); tag != "" && r.has(tag) {
			tags = append(tags, tag)
		}
	}
	return tags
}

// substitute returns the lemma and tags of a reading with some tags taken out, and others
// put where the last of those was. If just one is taken out, each of its repeats is replaced.
func substitute(r *reading, taken, added []string) (lemma string, tags []string) {
	all := slices.Collect(r.allTags())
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
	tags = slices.DeleteFunc(tags, func(tag string) bool { return tag == endTag || cgtag.IsForm(tag) })
	i := slices.Index(tags, r.lemma)
	if i < 0 || slices.Contains(taken, r.lemma) {
		i = slices.IndexFunc(tags, cgtag.IsLemma)
	}
	if r.state&madeUp != 0 {
		return r.lemma, tags
	}
	if i < 0 {
		return "", tags
	}
	return tags[i], without(tags, tags[i])
}

// replacePart returns a reading with one of its parts replaced.
func (m *Machine) replacePart(r, old, part *reading) *reading {
	switch {
	case old == part:
		return r
	case r == old:
		return part
	}
	return m.changed(r, func(c *reading) { c.sub = m.replacePart(r.sub, old, part) })
}

// splitMappings gives r mapping tags. A reading holds only one: r keeps the one that it
// has, or else takes the last. For each other one, a copy is appended to readings, unless
// one like it is there already. With closing, all are closed to further mapping.
func (m *Machine) splitMappings(readings []*reading, r *reading, mappings []string, closing bool) (own *reading, _ []*reading) {
	plain := r.tags.names
	if r.tags.mapping != "" {
		plain, mappings = without(plain, r.tags.mapping), append(slices.Clip(mappings), r.tags.mapping)
	}
	mappedAs := func(mapping string, number int32) *reading {
		return m.changed(r, func(c *reading) {
			c.tags, c.number, c.state = m.tagListWith(append(slices.Clip(plain), mapping)), number, c.state&^mapped
			if closing {
				c.state |= mapped
			}
		})
	}
	others := mappings[:len(mappings)-1]
	number := r.number - int32(len(others))
	for _, mapping := range others[:min(len(others), analyser.MaxReadings)] {
		m.steps -= len(readings)
		if !slices.ContainsFunc(readings, func(o *reading) bool { return o != r && o.tags.mapping == mapping && m.sameTags(o, r) }) {
			readings = append(readings, mappedAs(mapping, number))
			number++
		}
	}
	return mappedAs(mappings[len(others)], r.number), readings
}

// changeForm gives a cohort, and the readings that it is about to get, a new word form.
func (m *Machine) changeForm(c *cohort, readings []*reading, text string) {
	f := m.newForm(text)
	var move func(*reading) *reading
	move = func(r *reading) *reading {
		if r == nil {
			return nil
		}
		return m.changed(r, func(r *reading) { r.form, r.sub = &f, move(r.sub) })
	}
	f.static, c.form = move(c.form.static), &f
	for i, r := range readings {
		readings[i] = move(r)
	}
}

// appendListedReadings appends the readings that tags spell: each lemma starts one.
func (m *Machine) appendListedReadings(readings []*reading, f *form, tags []string) []*reading {
	if len(tags) == 0 || !cgtag.IsLemma(tags[0]) {
		m.fail(fmt.Errorf("the tags of a new reading must start with a lemma, but they are %q", tags))
		return readings
	}
	for len(tags) > 0 {
		end := 1 + slices.IndexFunc(tags[1:], cgtag.IsLemma)
		if end == 0 {
			end = len(tags)
		}
		plain, mappings := m.partMappings(tags[1:end])
		r := m.classify(&reading{form: f, lemma: tags[0], lemmaMatches: m.matchesOf(tags[0]), tags: m.tagListWith(plain)})
		r.number = nextNumber(readings)
		if len(mappings) > 0 {
			r, readings = m.splitMappings(readings, r, mappings, false)
		}
		readings, tags = append(readings, r), tags[end:]
	}
	return readings
}
