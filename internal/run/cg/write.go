package cg

import (
	"github.com/fstag/fstag/internal/format/analyser"
	"github.com/fstag/fstag/internal/format/cgtag"
)

// writeWindow writes the current window.
func (m *Machine) writeWindow() {
	out := m.out.Buf
	out = append(out, m.cohorts[m.current.start].text...)
	for at := m.current.start + 1; at < m.current.end; at++ {
		c := &m.cohorts[at]
		out = append(out, c.bound...)
		switch u := c.unit; {
		case c.edited || m.options.Plain || c.changed && u.merges:
			out = m.appendCohort(out, c.form, c.readings, nil)
		case c.changed:
			out = m.appendRemaining(out, u, c.readings)
		default:
			out = append(out, u.printed...)
		}
		out = append(out, c.text...)
	}
	if m.options.Format == analyser.CG {
		if n := len(out); n > len(m.out.Buf) && out[n-1] != '\n' {
			out = append(out, '\n')
		}
		out = append(out, '\n')
	}
	m.out.Buf = out
}

// printUnit fills in the printed text of a new unit, and each reading's place in it.
func (m *Machine) printUnit(u *unit) {
	m.printed = m.appendCohort(m.printed[:0], &u.form, u.readings, u)
	u.printed = string(m.printed)
}

// appendRemaining is appendCohort for some of the readings of a unit, none of which merge.
func (m *Machine) appendRemaining(dst []byte, u *unit, readings []*reading) []byte {
	if len(readings) > 1 {
		readings = m.inOrder(append(m.ordered[:0], readings...))
	}
	dst = append(dst, u.printed[:u.head]...)
	for i, r := range readings {
		if m.options.Format == analyser.Apertium && (i > 0 || !m.options.Style.NoSurface) {
			dst = append(dst, '/')
		}
		dst = append(dst, u.printed[r.printed.start:r.printed.end]...)
	}
	return m.appendTail(dst)
}

// appendCohort appends a cohort. If u is not nil, the cohort is that new unit, which
// learns where its parts are.
func (m *Machine) appendCohort(dst []byte, f *form, readings []*reading, u *unit) []byte {
	apertium, style := m.options.Format == analyser.Apertium, m.options.Style
	if apertium {
		dst = m.appendSurface(dst, f, readings[0].state&hidden == 0)
	} else {
		dst = appendFormLine(dst, f)
	}
	head := len(dst)
	shown := m.inOrder(m.merge(readings))
	if apertium && style.First {
		shown = shown[:min(len(shown), 1)]
	}
	for i, r := range shown {
		if apertium && (i > 0 || !style.NoSurface) {
			dst = append(dst, '/')
		}
		start := len(dst)
		if apertium {
			dst = m.appendJoined(dst, r)
		} else {
			dst = appendReadingLines(dst, r)
		}
		if u != nil {
			r.printed = span{uint32(start), uint32(len(dst))}
		}
	}
	if u != nil {
		u.head, u.merges = uint32(head), len(shown) < len(readings)
	}
	return m.appendTail(dst)
}

// printTags returns a list of tags as it is written after a lemma.
func (m *Machine) printTags(list *tagList) string {
	var text, late []byte
	for _, tag := range list.names {
		switch {
		case tag == "" || tag == cgtag.Begin || tag == cgtag.End:
		case m.options.Format == analyser.CG:
			text = append(append(text, ' '), tag...)
		case m.options.Style.Generate || cgtag.IsLemma(tag) || cgtag.IsForm(tag):
		case tag[0] == '+' || late != nil && !m.isMapping(tag):
			// A tag such as +not starts another word, whose tags go last.
			late = appendBracketed(late, tag)
		default:
			text = appendBracketed(text, tag)
		}
	}
	return string(append(text, late...))
}

func appendFormLine(dst []byte, f *form) []byte {
	if dst = append(dst, f.text...); f.static != nil {
		dst = append(dst, f.static.tags.printed...)
	}
	return append(dst, '\n')
}

func appendReadingLines(dst []byte, r *reading) []byte {
	for depth := 1; r != nil; r, depth = r.sub, depth+1 {
		for range depth {
			dst = append(dst, '\t')
		}
		dst = append(append(append(dst, r.lemma...), r.tags.printed...), '\n')
	}
	return dst
}
