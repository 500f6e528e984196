package tagcmd

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"sync/atomic"
	"time"

	"github.com/fstag/fstag/internal/format/textio"
)

// mark ends the modification time of an output that was written into a folder which the
// command read. Content cannot tell such a file from a source, as tagged text may be either,
// and any edit removes the mark. Where times are too coarse to hold it, a second run is refused.
const mark = 738_300 * time.Nanosecond

var errIsOutput = UsageError{errors.New("the output is also an input; write to another file")}

// Guard keeps a command from overwriting, or reading back, one of its own inputs. It compares
// files and not names, so no link or redirection gets past it.
//
// It is also the system's files as an fs.FS, which checks each one that is opened. That covers
// the inputs that no argument names, such as those that a grammar includes.
type Guard struct{ outputs []*output }

// output is a file that the command writes.
type output struct {
	// path is empty for standard output and standard error.
	path string
	// old is nil unless it is already a regular file. folder is the one that path lies in.
	old, folder fs.FileInfo
	// spent is set if it holds nothing of the user's, so that a folder's listing leaves it out.
	spent bool
	// amongInputs is set once its folder has been listed.
	amongInputs atomic.Bool
}

// NewGuard watches the given outputs, where "" and "-" are standard output, and standard error.
func NewGuard(paths ...string) *Guard {
	g := &Guard{[]*output{{old: regular(os.Stderr.Stat()), spent: true}}}
	for _, path := range paths {
		o := &output{old: regular(os.Stdout.Stat())}
		if path != "" && path != "-" {
			o.path, o.old = path, regular(os.Stat(path))
			o.folder, _ = os.Stat(filepath.Dir(path)) // Writing reports a missing folder.
		}
		o.spent = o.old != nil && (o.old.Size() == 0 || marked(o.old).Equal(o.old.ModTime()))
		g.outputs = append(g.outputs, o)
	}
	return g
}

func regular(info fs.FileInfo, err error) fs.FileInfo {
	if err != nil || !info.Mode().IsRegular() {
		return nil
	}
	return info
}

func marked(info fs.FileInfo) time.Time { return info.ModTime().Truncate(time.Millisecond).Add(mark) }

// Check returns a UsageError if an input is an output. "-" is standard input, and a folder stands
// for its files. An input that cannot be found is left for its reader to report.
func (g *Guard) Check(inputs ...string) error {
	for _, input := range inputs {
		info, err := stat(input)
		switch {
		case err != nil:
		case info.IsDir() && g.has(func(o *output) bool { return o.old != nil && !o.spent }):
			for f := range g.quietly(input) {
				if err := g.Check(f.path); err != nil {
					return err
				}
			}
		case g.has(func(o *output) bool { return os.SameFile(o.old, info) }):
			return &fs.PathError{Op: "refusing", Path: textio.Name(input), Err: errIsOutput}
		}
	}
	return nil
}

func (g *Guard) has(test func(*output) bool) bool { return slices.ContainsFunc(g.outputs, test) }

// Done marks the outputs that have been written among the inputs, so that the run can be repeated.
func (g *Guard) Done() {
	for _, o := range g.outputs {
		if info := regular(os.Stat(o.path)); info != nil && o.amongInputs.Load() {
			_ = os.Chtimes(o.path, time.Time{}, marked(info)) // Without the mark, the file is only safer.
		}
	}
}

// Open opens any file but an output.
func (g *Guard) Open(name string) (fs.File, error) {
	if err := g.Check(name); err != nil {
		return nil, err
	}
	return os.Open(name)
}

// Stat is os.Stat.
func (*Guard) Stat(name string) (fs.FileInfo, error) { return os.Stat(name) }

// ReadDir lists a folder, without any output that holds nothing of the user's.
func (g *Guard) ReadDir(name string) ([]fs.DirEntry, error) {
	entries, err := os.ReadDir(name)
	folder, _ := os.Stat(name) // Listing it has found any fault.
	for _, o := range g.outputs {
		if os.SameFile(o.folder, folder) {
			o.amongInputs.Store(true)
		}
		if o.old != nil && o.spent {
			entries = slices.DeleteFunc(entries, func(e fs.DirEntry) bool { return os.SameFile(o.old, regular(os.Stat(name+"/"+e.Name()))) })
		}
	}
	return entries, err
}

// TakesAnyPath tells the compiler to pass on paths as the user wrote them.
func (*Guard) TakesAnyPath() {}

// stat is os.Stat, where "-" is standard input.
func stat(path string) (fs.FileInfo, error) {
	if path == "-" {
		return os.Stdin.Stat()
	}
	return os.Stat(path)
}
