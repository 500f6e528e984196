package analysed

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/format/analyser"
	"github.com/fstag/fstag/internal/format/detect"
	"github.com/fstag/fstag/internal/format/textio"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// Files is a stream spread over files, which may be read many times.
type Files struct {
	format analyser.Format
	files  []corpus.File
	text   textio.Options
	name   string
}

// NewFiles returns the stream in the given files. It announces each guess only once.
func NewFiles(format analyser.Format, files []corpus.File, text textio.Options) *Files {
	text.AllowNUL, text.Notify = true, corpus.Once(text.Notify)
	return &Files{format, files, text, corpus.Names(files)}
}

// cursor goes once through the units of some files.
type cursor struct {
	*Files
	opened int
	file   *textio.Reader
	reader *analyser.Reader
	// unit is the one last read, and first says that it starts a sentence.
	unit  *analyser.Unit
	first bool
}

// next reads a unit, and reports whether there was one.
func (c *cursor) next() (ok bool, err error) {
	for {
		if c.reader != nil {
			c.unit, c.first, err = c.reader.Next()
			if _, ok := errors.AsType[*analyser.Error](err); ok {
				return false, c.errorf("%w", err)
			}
			if !errors.Is(err, io.EOF) {
				return err == nil, err
			}
		}
		if c.opened == len(c.files) {
			return false, nil
		}
		c.close()
		if c.file, err = c.files[c.opened].Open(c.text); err != nil {
			return false, err
		}
		c.opened, c.reader = c.opened+1, analyser.NewReader(c.format, c.file)
	}
}

func (c *cursor) close() {
	if c.file != nil {
		_ = c.file.Close() // A file that was only read has nothing to lose.
	}
}

func (c *cursor) errorf(format string, args ...any) error {
	return &textio.LineError{Name: c.file.Name(), Line: c.reader.Line(), Err: fmt.Errorf(format, args...)}
}

// sample is one unit of a corpus. It is valid until the next one is read.
type sample struct {
	// offered is the analyser's unit. gold is the tagged corpus's, which leaves
	// no choice, or nil.
	offered, gold *analyser.Unit
	// first says that it starts a sentence.
	first bool
	file  string
	line  int
}

func (s sample) fault(err error) error {
	return &textio.LineError{Name: s.file, Line: s.line, Err: err}
}

// eachPair visits the units of a corpus. Either gold or offered may be nil. With
// no analyser's output, a tagged unit offers its own reading alone.
func eachPair(gold, offered *Files, visit func(sample) error) error {
	lead, follower := &cursor{Files: gold}, &cursor{Files: offered}
	if gold == nil {
		lead = follower
	}
	defer lead.close()
	defer follower.close()
	var stray strays
	for count := 0; ; count++ {
		more, err := lead.next()
		if err == nil && gold != nil && offered != nil {
			err = follower.follow(lead, more, count)
		}
		switch {
		case err != nil:
			return err
		case !more && count == 0:
			return fmt.Errorf("%s: there is no unit; is this an analyser's output in the format that `Format` names?", lead.name)
		case !more:
			return stray.report(lead.Files, count)
		}
		s := sample{offered: lead.unit, first: lead.first, file: lead.file.Name(), line: lead.reader.Line()}
		if gold != nil {
			if s.gold, err = stray.settle(lead); err != nil {
				return err
			}
			s.offered = s.gold
		}
		if offered != nil {
			s.offered, s.first = follower.unit, follower.first
		}
		if err := visit(s); err != nil {
			return err
		}
	}
}

// follow reads the unit that goes with the one that lead has just read, if it
// had more after count units.
func (c *cursor) follow(lead *cursor, more bool, count int) error {
	const need = "`Ambiguous` must match the tagged corpus unit for unit"
	switch also, err := c.next(); {
	case err != nil:
		return err
	case more && !also:
		return lead.errorf("%s ends after %d units, before this one; %s", c.name, count, need)
	case also && !more:
		return c.errorf("%s ends after %d units, before this one; %s", lead.name, count, need)
	case more && !sameSurface(lead.unit.Surface, c.unit.Surface):
		return lead.errorf("unit %d is %q, but %q at %s:%d; %s",
			count+1, lead.unit.Surface, c.unit.Surface, c.file.Name(), c.reader.Line(), need)
	}
	return nil
}

// sameSurface lets a tagged corpus leave surfaces out, as apertium-tagger -g does.
func sameSurface(gold, offered []byte) bool {
	return len(gold) == 0 || bytes.Equal(gold, offered) ||
		strings.EqualFold(wordform.Composed(string(gold)), wordform.Composed(string(offered)))
}

// An analyser leaves a quarter of its units ambiguous, or more. A file with over one in
// strayShare, and with minStrays at least, is such output and no tagged corpus.
const strayShare, minStrays = 10, 5

// strays counts the units that a tagged corpus has left ambiguous, as most real ones do a few.
type strays struct {
	count int
	// first describes the first of them.
	first textio.LineError
	unit  analyser.Unit
}

// settle returns the cursor's unit, with its first reading alone if it has several.
func (s *strays) settle(c *cursor) (*analyser.Unit, error) {
	if !c.unit.Ambiguous() {
		return c.unit, nil
	}
	if s.count++; s.count == 1 {
		s.first = textio.LineError{Name: c.file.Name(), Line: c.reader.Line(), Err: fmt.Errorf("%q has %d readings", c.unit.Surface, len(c.unit.Readings))}
	}
	if err := s.unit.Offer(c.format, c.unit, []string{string(c.unit.Text(0))}); err != nil {
		return nil, c.errorf("%w", err)
	}
	return &s.unit, nil
}

// report warns of the strays among so many units, or fails if they are too many.
func (s *strays) report(files *Files, units int) error {
	switch {
	case s.count >= minStrays && s.count*strayShare > units:
		s.first.Err = fmt.Errorf("%w, and %d of the %d units have several, where a tagged corpus has one; "+
			"give the analyser's output as `Ambiguous`, or train on it with `Unsupervised`", s.first.Err, s.count, units)
		return &s.first
	case s.count > 0 && files.text.Notify != nil:
		files.text.Notify(fmt.Sprintf("warning: %v; taking the first reading wherever the tagged corpus has several, which is in %d of its %d units", &s.first, s.count, units))
	}
	return nil
}

// Detect reports whether a corpus is a stream of readings, and of which format.
// name is the format that the user gave, if any. Without one, its first file
// tells; and if it does not, implied says that other options call for a stream.
func Detect(name string, first corpus.File, implied bool, options textio.Options) (analyser.Format, bool) {
	if name != "" {
		return analyser.FindFormat(name)
	}
	if format, ok := analyser.FindFormat(sniff(first, options)); ok {
		return format, true
	}
	return analyser.Apertium, implied
}

// sniff leaves faults and guesses for the file's own reader to report.
func sniff(file corpus.File, options textio.Options) string {
	options.AllowNUL, options.Notify = true, nil
	r, err := file.Open(options)
	if err != nil {
		return ""
	}
	defer func() { _ = r.Close() }()
	head, _ := r.Peek()
	return detect.Format(file.Name, head)
}
