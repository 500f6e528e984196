package analysed

import (
	"fmt"

	"github.com/fstag/fstag/internal/format/analyser"
	"github.com/fstag/fstag/internal/format/textio"
)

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
