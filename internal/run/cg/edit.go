package cg

import (
	"fmt"
	"slices"

	"github.com/fstag/fstag/internal/format/analyser"
	"github.com/fstag/fstag/internal/format/cgtag"
	"github.com/fstag/fstag/internal/fstfile/cgfile"
)

// wildcard, among the tags that a rule writes, ends them.
const wildcard = "*"

// edit applies a rule that changes the tags or the state of readings, or adds one.
func (m *Machine) edit(r *rule, c *cohort, hits []hit) (changed bool) {
	if len(hits) == 0 {
		return false
	}
	before, d := c.readings, draft{readings: slices.Clone(c.readings)}
	if r.Action == cgfile.Append {
		if m.appendListedReadings(&d, c.form, m.written(r.New, hits[0])); len(d.readings) > 1 {
			d.readings = slices.DeleteFunc(d.readings, func(r *reading) bool { return r.state&hidden != 0 })
		}
		hits = nil
	}
	for _, h := range hits {
		m.editHit(r, c, &d, h)
	}
	readings := d.readings
	if slices.Equal(readings, before) {
		return false
	}
	if m.grow(sizeOf(readings) - sizeOf(before)); len(readings) > analyser.MaxReadings {
		m.fail(fmt.Errorf("it has given a cohort over %d readings, so the grammar seems to loop", analyser.MaxReadings))
	}
	m.steps -= len(readings)
	m.setReadings(c, readings)
	m.trimCache()
	return true
}

// editHit changes one reading of a draft. What SUBSTITUTE takes out may capture for what it writes.
func (m *Machine) editHit(r *rule, c *cohort, d *draft, h hit) {
	old := d.readings[h.index].at(r.Level)
	if old == nil {
		return
	}
	m.trial.resume(h)
	taken := m.tagsMatching(c, old, r.Old)
	added := m.spell(r.New)
	if i := slices.Index(added, wildcard); i >= 0 && r.Action == cgfile.Substitute {
		added = added[:i]
	}
	added, mappings := m.partMappings(added)
	var part *reading
	form := c.form.text
	switch {
	case r.Action != cgfile.Substitute:
		part = m.editPart(r.Action, old, added)
	case len(taken) == 0:
		return
	default:
		part, form = m.substitute(old, taken, added)
	}
	if d.set(h.index, m.replacePart(d.readings[h.index], old, part)); len(mappings) > 0 {
		part = d.readings[h.index].at(r.Level)
		mapped := m.splitMappings(d, part, mappings, r.Action != cgfile.Add)
		d.set(h.index, m.replacePart(d.readings[h.index], part, mapped))
	}
	if form != c.form.text {
		m.changeForm(c, d.readings, form)
	}
}

// sizeOf estimates the memory of readings that rules have made.
func sizeOf(readings []*reading) (bytes int) {
	for _, r := range readings {
		for ; r != nil; r = r.sub {
			bytes += readingBytes + len(r.lemma) + 3*len(r.tags.printed) + stringBytes*len(r.tags.names)
			if r.quoted != nil {
				bytes += 2 * stringBytes * len(*r.quoted)
			}
		}
	}
	return bytes
}

// editPart returns a part as an action leaves it.
func (m *Machine) editPart(action cgfile.Action, old *reading, added []string) *reading {
	tags, state, quoted := old.tags.names, old.state, old.quoted
	switch action {
	case cgfile.Protect:
		state |= protected
	case cgfile.Unprotect:
		state &^= protected
	case cgfile.Unmap:
		tags, state = without(tags, old.tags.mapping), state&^mapped
	case cgfile.Map:
		tags, state = slices.Concat(tags, added), state&^hidden|mapped
	case cgfile.Add:
		tags, state = slices.Concat(tags, added), state&^hidden
	case cgfile.Replace:
		tags, state, quoted = added, state&^(hidden|last|formless), nil
	}
	if state == old.state && quoted == old.quoted && slices.Equal(tags, old.tags.names) {
		return old
	}
	m.steps -= len(tags)
	return m.changed(old, func(r *reading) { r.tags, r.state, r.quoted = m.tagListWith(tags), state, quoted })
}

func without(tags []string, tag string) []string {
	return slices.DeleteFunc(slices.Clone(tags), func(t string) bool { return t == tag })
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

// appendListedReadings appends the readings that tags spell: each lemma starts one.
func (m *Machine) appendListedReadings(d *draft, f *form, tags []string) {
	if len(tags) == 0 || !cgtag.IsLemma(tags[0]) {
		m.fail(fmt.Errorf("the tags of a new reading must start with a lemma, but they are %q", tags))
		return
	}
	for len(tags) > 0 {
		end := 1 + slices.IndexFunc(tags[1:], cgtag.IsLemma)
		if end == 0 {
			end = len(tags)
		}
		plain, mappings := m.partMappings(tags[1:end])
		r := m.classify(&reading{form: f, lemma: tags[0], lemmaMatches: m.appendMatches(nil, tags[0]), tags: m.tagListWith(plain)})
		r.number = nextNumber(d.readings)
		d.add(m.splitMappings(d, r, mappings, false))
		tags = tags[end:]
	}
}
