// Package cggrammar reads a Constraint Grammar, from CG-3 source or from the binary file
// that cg-comp writes. Whatever it cannot run exactly, it refuses by name.
package cggrammar

import (
	"bytes"
	"fmt"

	"github.com/fstag/fstag/internal/format/textio"
	"github.com/fstag/fstag/internal/fstfile/cgfile"
)

// Read reads the grammar at path, in either form. It gets the bytes of that file, and of
// those that it includes, from open, and decodes source as text says. The result has only
// the parts that its rules use, and no automata yet.
//
// A fault that has a line is a *textio.LineError. In a binary file, that is a line of the source.
func Read(path string, open func(path string) ([]byte, error), text textio.Options) (g *cgfile.Grammar, err error) {
	data, err := open(path)
	if err != nil {
		return nil, err
	}
	defer catch(&err)
	if bytes.HasPrefix(data, []byte(binaryMagic)) {
		return readBinary(path, data).finish(), nil
	}
	return readSource(path, data, open, text).finish(), nil
}

// stop is what both readers panic with at a fault, so that their recursive descent need
// not pass errors up. It never leaves the package.
type stop struct{ err error }

// place is where a reader is.
type place struct {
	path string
	line int
}

func (p *place) check(err error) {
	if err != nil {
		p.fail(err)
	}
}

func (p *place) fail(err error) { panic(stop{faultAt(p.path, p.line, err)}) }

func (p *place) failf(format string, args ...any) { p.fail(fmt.Errorf(format, args...)) }

// catch, when deferred, turns a stop into an error.
func catch(err *error) {
	switch r := recover().(type) {
	case nil:
	case stop:
		*err = r.err
	default:
		panic(r)
	}
}

// maxDepth bounds the nesting of contexts, sets and includes, and so the readers' stacks.
const maxDepth = 500

// faultAt places an error in a file, and at a line unless that is 0.
func faultAt(path string, line int, err error) error {
	if line == 0 {
		return fmt.Errorf("%s: %w", path, err)
	}
	return &textio.LineError{Name: path, Line: line, Err: err}
}
