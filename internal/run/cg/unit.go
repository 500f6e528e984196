package cg

import (
	"fmt"
	"slices"

	"github.com/fstag/fstag/internal/format/analyser"
	"github.com/fstag/fstag/internal/format/cgtag"
)

// unit is a cohort as it stands in the input, parsed once however often it comes.
type unit struct {
	profile *profile
	// closing, once it is made, is the unit as the last of a window, where its readings have <<<.
	closing *unit
	// text has the other lines that stand among its readings.
	text string
	// printed is its output if no rule changes it.
	printed string
	// size counts its readings and their parts.
	size int
	// delimits and delimitsSoftly say whether it matches the grammar's delimiters.
	delimits, delimitsSoftly bool
	readings                 []*reading
	form                     form
}

// unitOf returns the unit of some bytes of the input, or says what is wrong with them.
func (m *Machine) unitOf(raw []byte) (u *unit, fault string) {
	if u = m.cache.units[string(raw)]; u != nil {
		return u, ""
	}
	if fault = m.parsed.Parse(m.options.Format, raw); fault != "" {
		return nil, fault
	}
	m.trimCache()
	if u, fault = m.newUnit(&m.parsed); fault != "" {
		return nil, fault
	}
	// Most units are written as they came, and then the two texts share their memory.
	key := u.printed
	if key != string(raw) {
		key = string(raw)
		m.cache.unitBytes += len(raw)
	}
	m.cache.units[key] = u
	return u, ""
}

func (m *Machine) newUnit(c *analyser.Cohort) (u *unit, fault string) {
	u = &unit{form: m.newForm(string(c.Head.Word)), text: string(c.Text)}
	if len(c.Head.Tags) > 0 {
		u.form.static = m.classify(&reading{form: &u.form, tags: m.tagListOf(c.Head.Tags)})
	}
	if u.readings = m.readingsOf(&u.form, c.Readings); len(u.readings) > analyser.MaxReadings {
		return nil, fmt.Sprintf("a unit's mapping tags make more than the limit of %d readings", analyser.MaxReadings)
	}
	if len(u.readings) == 0 {
		u.readings, u.form.alone = append(u.readings, m.hiddenReading(&u.form)), u.form.static == nil
	}
	g := m.program.grammar
	u.size, u.profile = max(len(c.Parts), len(u.readings)), m.profileOf(u.readings, u.form.static)
	u.delimits, u.delimitsSoftly = m.unitMatches(u, g.Delimiters), m.unitMatches(u, g.SoftDelimiters)
	m.printed = m.appendCohort(m.printed[:0], &u.form, u.readings)
	u.printed = string(m.printed)
	m.cache.unitBytes += 2*entryBytes + len(u.printed)*3/2 + len(u.text) + u.size*readingBytes
	return u, ""
}

func (m *Machine) newForm(text string) form {
	f := form{text: text, matches: m.appendMatches(nil, text)}
	if m.options.Style.SurfaceCase {
		f.casing = casingOf(text)
	}
	return f
}

// readingsOf makes the readings of a new unit. One with several mapping tags becomes several.
// cg-proc numbers later readings after those copies, and vislcg3 does not.
func (m *Machine) readingsOf(f *form, parsed [][]analyser.Line) []*reading {
	d := draft{readings: make([]*reading, 0, len(parsed))}
	var unsplit [][]string
	var before reading
	for _, lines := range parsed {
		r, mappings := m.join(f, lines, &before)
		if r.number = nextNumber(d.readings); m.options.Format == analyser.CG {
			unsplit, mappings = append(unsplit, mappings), nil
		}
		d.add(m.splitMappings(&d, r, mappings, true))
	}
	for i, mappings := range unsplit {
		d.set(i, m.splitMappings(&d, d.readings[i], mappings, true))
	}
	if len(unsplit) > 0 {
		slices.SortStableFunc(d.readings, func(a, b *reading) int { return int(a.number - b.number) })
	}
	return d.readings
}

// join makes one reading of lines, which are in the order of the stream. It takes out the mapping
// tags of the reading proper, and returns them. before keeps the last lemma, which most repeat.
func (m *Machine) join(f *form, lines []analyser.Line, before *reading) (r *reading, mappings []string) {
	if m.options.Format == analyser.Apertium && !m.program.grammar.LeftToRight {
		slices.Reverse(lines)
	}
	for i, line := range slices.Backward(lines) {
		if before.lemma != string(line.Word) {
			before.lemma = string(line.Word)
			before.lemmaMatches = m.appendMatches(nil, before.lemma)
		}
		r = &reading{form: f, lemma: before.lemma, lemmaMatches: before.lemmaMatches, tags: m.tagListOf(line.Tags), sub: r}
		if mappings = nil; r.tags.mapping != "" {
			var plain []string
			plain, mappings = m.partMappings(r.tags.names)
			// A sub-reading keeps only its first mapping tag.
			if r.state |= mapped; i > 0 {
				plain = append(plain, mappings[0])
			}
			r.tags = m.tagListWith(plain)
		}
		m.classify(r)
	}
	return r, mappings
}

// hiddenReading returns the reading that stands in when a cohort has none. Its lemma is the word.
func (m *Machine) hiddenReading(f *form) *reading {
	lemma := f.text
	if cgtag.IsForm(lemma) {
		lemma = `"` + lemma[2:len(lemma)-2] + `"`
	}
	return m.classify(&reading{form: f, lemma: lemma, tags: m.tagListOf(nil), state: hidden | madeUp})
}

// unitMatches reports whether a set matches any reading of a unit that is in no window yet.
func (m *Machine) unitMatches(u *unit, set setID) bool {
	c := cohort{form: &u.form, readings: u.readings}
	m.trial.start(dynamic, m.options.Plain)
	return u.form.static != nil && m.matches(&c, u.form.static, set) ||
		slices.ContainsFunc(u.readings, func(r *reading) bool { return m.matches(&c, r, set) })
}

// closing returns a unit as the last of a window.
func (m *Machine) closing(u *unit) *unit {
	if u.closing == nil {
		c := *u
		c.readings = make([]*reading, len(u.readings))
		for i, r := range u.readings {
			c.readings[i] = m.changed(r, func(r *reading) { r.state |= last })
		}
		c.profile = m.profileOf(c.readings, u.form.static)
		u.closing = &c
		m.cache.unitBytes += 2*entryBytes + len(c.readings)*readingBytes
	}
	return u.closing
}

// newOpening returns the unit that stands before the first of every window.
func (m *Machine) newOpening() *unit {
	u := &unit{form: m.newForm(cgtag.Begin)}
	u.readings = []*reading{m.hiddenReading(&u.form)}
	u.profile = m.profileOf(u.readings, nil)
	return u
}
