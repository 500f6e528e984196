package tagcmd

import (
	"errors"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// file is one input.
type file struct {
	path string
	// regular is not set for standard input, a named pipe or a device, any of which may wait
	// for an answer before it gives more.
	regular bool
}

// walker lists the files that paths stand for. A folder stands for the files under it, in the
// byte order of their paths. Names that start with a dot are left out, as a shell's * leaves
// them out. So are links to folders, which could form a circle.
type walker struct {
	guard *Guard
	// notify is told of a folder that is empty or left out.
	notify func(message string)
}

// quietly returns the files of some paths, with no messages.
func (g *Guard) quietly(paths ...string) iter.Seq2[file, error] {
	return walker{g, func(string) {}}.files(paths)
}

func (w walker) files(paths []string) iter.Seq2[file, error] {
	return func(yield func(file, error) bool) {
		for _, path := range paths {
			var goOn bool
			switch info, err := stat(path); {
			case path == "-":
				goOn = yield(file{path: path}, nil)
			case err != nil:
				goOn = yield(file{}, &fs.PathError{Op: "open", Path: path, Err: errors.Unwrap(err)})
			case info.IsDir():
				goOn = w.folder(path, true, yield)
			default:
				goOn = yield(file{path, info.Mode().IsRegular()}, nil)
			}
			if !goOn {
				return
			}
		}
	}
}

// folder yields the files under a folder. named is set if the user has named it.
func (w walker) folder(path string, named bool, yield func(file, error) bool) (goOn bool) {
	entries, err := w.guard.ReadDir(path)
	if err != nil {
		return yield(file{}, err)
	}
	prefix := strings.TrimSuffix(path, string(filepath.Separator)) + string(filepath.Separator)
	// With a slash after the name of each folder, they sort as the paths under them do.
	var names []string
	for _, entry := range entries {
		switch name := entry.Name(); {
		case strings.HasPrefix(name, "."):
		case entry.IsDir():
			names = append(names, name+"/")
		case w.isInput(prefix+name, entry.Type()):
			names = append(names, name)
		}
	}
	if slices.Sort(names); named && len(names) == 0 {
		w.notify(path + ": the folder has no files to tag")
	}
	for _, name := range names {
		name, isFolder := strings.CutSuffix(name, "/")
		if isFolder && !w.folder(prefix+name, false, yield) || !isFolder && !yield(file{prefix + name, true}, nil) {
			return false
		}
	}
	return true
}

// isInput reports whether an entry is, or links to, a regular file. A broken link counts, so
// that opening it reports the fault.
func (w walker) isInput(path string, kind fs.FileMode) bool {
	if kind&fs.ModeSymlink != 0 {
		info, err := os.Stat(path)
		if err != nil {
			return true
		}
		kind = info.Mode()
	}
	if kind.IsDir() {
		w.notify(path + ": leaving out a link to a folder; name it to have it tagged")
	}
	return kind.IsRegular()
}
