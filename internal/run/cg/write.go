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
		if c.changed || m.options.Plain {
			out = m.appendCohort(out, c.form, c.readings)
		} else {
			out = append(out, c.unit.printed...)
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

// appendCohort appends a cohort in the format of the stream.
func (m *Machine) appendCohort(dst []byte, f *form, readings []*reading) []byte {
	shown, style := m.inOrder(m.merge(readings)), m.options.Style
	if m.options.Format == analyser.CG {
		dst = appendFormLine(dst, f)
		for _, r := range shown {
			dst = appendReadingLines(dst, r)
		}
		return dst
	}
	dst = m.appendSurface(dst, f, readings[0].state&hidden == 0)
	if style.First {
		shown = shown[:min(len(shown), 1)]
	}
	for i, r := range shown {
		if i > 0 || !style.NoSurface {
			dst = append(dst, '/')
		}
		dst = m.appendJoined(dst, r)
	}
	if !style.Generate {
		dst = append(dst, '$')
	}
	return dst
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
