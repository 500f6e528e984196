package analysed

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"iter"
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

// unit is one of a file.
type unit struct {
	analyser.Placed
	file string
}

func (u unit) errorf(format string, args ...any) error {
	return &textio.LineError{Name: u.file, Line: u.Line, Err: fmt.Errorf(format, args...)}
}

// with is Unit.With, whose fault it places.
func (u unit) with(f analyser.Format, readings ...string) (*analyser.Unit, error) {
	other, err := u.With(f, readings...)
	if err != nil {
		return nil, u.errorf("%w", err)
	}
	return other, nil
}

// units yields those of all the files. The caller stops at an error.
func (f *Files) units(yield func(unit, error) bool) {
	more := true
	for i := 0; i < len(f.files) && more; i++ {
		err := f.files[i].Read(f.text, func(r *textio.Reader) error {
			for placed, err := range f.format.Units(r) {
				u := unit{placed, r.Name()}
				if _, inStream := errors.AsType[*analyser.Error](err); inStream {
					err = u.errorf("%w", err)
				}
				if more = yield(u, err); !more {
					break
				}
			}
			return nil
		})
		more = more && (err == nil || yield(unit{}, err))
	}
}

// sample is one unit of a corpus.
type sample struct {
	// unit is the analyser's, with the file and line of the tagged text if there is any.
	unit
	// gold is the tagged text's, which leaves no choice, or nil.
	gold *analyser.Unit
}

// eachPair visits the units of a corpus. Either gold or offered may be nil. With
// no analyser's output, a tagged unit offers its own reading alone.
func eachPair(gold, offered *Files, visit func(sample) error) error {
	const need = "`Ambiguous` must match the tagged corpus unit for unit"
	lead, paired := cmp.Or(gold, offered), gold != nil && offered != nil
	follow, stop := iter.Pull2(offered.units)
	defer stop()
	var stray strays
	count := 0
	for u, err := range lead.units {
		s := sample{unit: u}
		if err == nil && gold != nil {
			s.gold, err = stray.settle(u, gold.format)
			s.Unit = s.gold
		}
		if err == nil && paired {
			other, err, more := follow()
			switch s.Unit, s.First = other.Unit, other.First; {
			case err != nil:
				return err
			case !more:
				return u.errorf("%s ends after %d units, before this one; %s", offered.name, count, need)
			case !sameSurface(u.Surface, other.Surface):
				return u.errorf("unit %d is %q, but %q at %s:%d; %s", count+1, u.Surface, other.Surface, other.file, other.Line, need)
			}
		}
		if count++; err == nil {
			err = visit(s)
		}
		if err != nil {
			return err
		}
	}
	if paired {
		if other, err, more := follow(); more {
			return cmp.Or(err, other.errorf("%s ends after %d units, before this one; %s", gold.name, count, need))
		}
	}
	if count == 0 {
		return fmt.Errorf("%s: there is no unit; is this an analyser's output in the format that `Format` names?", lead.name)
	}
	return stray.report(lead, count)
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
	// first is the first of them.
	first unit
}

// settle returns a unit with its first reading alone.
func (s *strays) settle(u unit, f analyser.Format) (*analyser.Unit, error) {
	if !u.Ambiguous() {
		return u.Unit, nil
	}
	if s.count++; s.count == 1 {
		s.first = u
	}
	return u.with(f, string(u.Text(0)))
}

// report warns of the strays among so many units, or fails if they are too many.
func (s *strays) report(files *Files, units int) error {
	if s.count == 0 {
		return nil
	}
	first := s.first.errorf("%q has %d readings", s.first.Surface, len(s.first.Readings))
	if s.count >= minStrays && s.count*strayShare > units {
		return fmt.Errorf("%w, and %d of the %d units have several, where a tagged corpus has one; "+
			"give the analyser's output as `Ambiguous`, or train on it with `Unsupervised`", first, s.count, units)
	}
	if files.text.Notify != nil {
		files.text.Notify(fmt.Sprintf("warning: %v; taking the first reading wherever the tagged corpus has several, which is in %d of its %d units", first, s.count, units))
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
	// Faults and guesses are left for the file's own reader to report.
	options.AllowNUL, options.Notify = true, nil
	_ = first.Read(options, func(r *textio.Reader) error {
		head, err := r.Peek()
		name = detect.Format(first.Name, head)
		return err
	})
	format, ok := analyser.FindFormat(name)
	return format, ok || implied
}
