package cg

import (
	"bytes"

	"github.com/fstag/fstag/internal/format/analyser"
)

// commands is the state of a stream's variables.
type commands struct {
	variables map[string]string
	// waiting has the assignments that take effect at the next window.
	waiting []analyser.Assignment
	// early has those that cg-proc also obeys as soon as it reads them, and so for the
	// windows that it still holds: each that stands between windows and gives no value.
	early []analyser.Assignment
}

// These bound the memory that a stream's commands can take. A variable past them is not set.
const maxVariables, maxVariableBytes = 4096, 1024

// readText notes the commands in text between cohorts, and returns what is to be written
// of it. In a CG stream, that has no commands or empty lines.
func (m *Machine) readText(text []byte, betweenWindows bool) []byte {
	f := m.options.Format
	if f == analyser.Apertium {
		if m.program.uses&readsVariables == 0 {
			return text
		}
		for _, a := range f.Assignments(text) {
			if m.waiting = append(m.waiting, a); betweenWindows && !a.Remove && a.Value == "" {
				m.early = append(m.early, a)
			}
		}
		return text
	}
	var kept []byte
	for line := range bytes.Lines(text) {
		if assignments := f.Assignments(line); assignments != nil {
			m.waiting = append(m.waiting, assignments...)
		} else if len(bytes.TrimSpace(line)) > 0 {
			kept = append(kept, line...)
		}
	}
	return kept
}

func (c *commands) assign(assignments []analyser.Assignment) {
	for _, a := range assignments {
		delete(c.variables, a.Name)
		if !a.Remove && len(c.variables) < maxVariables && len(a.Name)+len(a.Value) <= maxVariableBytes {
			c.variables[a.Name] = a.Value
		}
	}
}

func (c *commands) assignEarly() {
	c.assign(c.early)
	c.early = nil
}

// writeCommands writes the commands of a CG stream, which stand before the window where
// they take effect. Those of an Apertium stream stay in their blanks.
func (m *Machine) writeCommands(assignments []analyser.Assignment) {
	if m.options.Format == analyser.CG {
		for _, a := range assignments {
			m.out.Buf = a.AppendCommand(m.out.Buf)
		}
	}
}
