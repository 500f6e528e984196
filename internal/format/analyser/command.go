package analyser

import (
	"bytes"
	"strings"
)

// Assignment is what a stream command does to one variable.
type Assignment struct {
	// Value is empty if none is given.
	Name, Value string
	Remove      bool
}

const (
	commandStart  = "<STREAMCMD:"
	flushCommand  = commandStart + "FLUSH>"
	ignoreCommand = commandStart + "IGNORE>"
	resumeCommand = commandStart + "RESUME>"
	setCommand    = commandStart + "SETVAR:"
	removeCommand = commandStart + "REMVAR:"
)

// Assignments reads the command that sets or removes variables, if text starts with one.
// Text is a line of a CG stream, or a blank of an Apertium stream, where a command
// stands in brackets.
func (f Format) Assignments(text []byte) (list []Assignment) {
	end := ">"
	if f == Apertium {
		if len(text) == 0 || text[0] != '[' {
			return nil
		}
		text, end = text[1:], ">]"
	}
	remove := bytes.HasPrefix(text, []byte(removeCommand))
	if !remove && !bytes.HasPrefix(text, []byte(setCommand)) {
		return nil
	}
	items, _, closed := bytes.Cut(text[len(setCommand):], []byte(end))
	if !closed {
		return nil
	}
	for item := range strings.SplitSeq(string(items), ",") {
		name, value, _ := strings.Cut(item, "=")
		if value == "*" {
			value = ""
		}
		list = append(list, Assignment{name, value, remove})
	}
	return list
}

// AppendCommand appends the line of a CG stream that makes the assignment.
func (a Assignment) AppendCommand(dst []byte) []byte {
	switch {
	case a.Remove:
		return append(dst, removeCommand+a.Name+">\n"...)
	case a.Value == "":
		return append(dst, setCommand+a.Name+">\n"...)
	}
	return append(dst, setCommand+a.Name+"="+a.Value+">\n"...)
}

// ignoresAfter reports whether cohorts count as text after a line of a CG stream, given its
// kind and whether they did before it. They do from IGNORE to RESUME.
func ignoresAfter(kind cgLine, ignoring bool) bool {
	return kind == ignoreLine || ignoring && kind != resumeLine
}

// ignoresAfterAll is ignoresAfter for all the lines of data. A NUL resumes too.
func (f Format) ignoresAfterAll(data []byte, ignoring bool) bool {
	if f != CG || !ignoring && !bytes.Contains(data, []byte(ignoreCommand)) {
		return false
	}
	nul := bytes.LastIndexByte(data, 0)
	ignoring = ignoring && nul < 0
	for line := range bytes.Lines(data[nul+1:]) {
		ignoring = ignoresAfter(kindOfLine(line), ignoring)
	}
	return ignoring
}
