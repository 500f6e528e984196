package tagcmd

import (
	"errors"
	"io"
	"io/fs"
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

// walker lists the files that some paths stand for, one at a time. A folder stands for the
// files under it, in the byte order of their paths. Names that start with a dot are left
// out, as a shell's * leaves them out. So are links to folders, which could form a circle.
type walker struct {
	// paths holds the arguments that are left, and folders what is left of each open folder.
	paths   []string
	folders []folder
	guard   *Guard
	// notify, if not nil, is told of a folder that is empty or left out.
	notify func(message string)
}

type folder struct {
	path string
	// names has a slash after the name of each folder, so that they sort as the paths under them do.
	names []string
}

// next returns a file with no path after the last.
func (w *walker) next() (file, error) {
	for {
		if n := len(w.folders); n > 0 {
			f := &w.folders[n-1]
			if len(f.names) == 0 {
				w.folders = w.folders[:n-1]
				continue
			}
			name, isFolder := strings.CutSuffix(f.names[0], "/")
			path := f.path + name
			if f.names = f.names[1:]; !isFolder {
				return file{path, true}, nil
			}
			if err := w.open(path); err != nil {
				return file{}, err
			}
			continue
		}
		if len(w.paths) == 0 {
			return file{}, nil
		}
		path := w.paths[0]
		if w.paths = w.paths[1:]; path == "-" {
			return file{path: path}, nil
		}
		info, err := os.Stat(path)
		if err != nil {
			return file{}, openError(path, err)
		}
		if !info.IsDir() {
			return file{path, info.Mode().IsRegular()}, nil
		}
		if err := w.open(path); err != nil {
			return file{}, err
		}
		if len(w.folders[0].names) == 0 {
			w.note(path + ": the folder has no files to tag")
		}
	}
}

// open lists a folder.
func (w *walker) open(path string) error {
	dir, err := os.Open(path)
	if err != nil {
		return err
	}
	defer func() { _ = dir.Close() }() // It was only read.
	if !os.IsPathSeparator(path[len(path)-1]) {
		path += string(filepath.Separator)
	}
	w.guard.enter(path)
	var names []string
	for {
		// Entries take several times the memory of their names, so they are read a few at a time.
		entries, err := dir.ReadDir(1 << 10)
		if len(entries) == 0 {
			slices.Sort(names)
			w.folders = append(w.folders, folder{path, names})
			return ignoreEOF(err)
		}
		for _, entry := range entries {
			switch name := entry.Name(); {
			case strings.HasPrefix(name, "."):
			case entry.IsDir():
				names = append(names, name+"/")
			case w.isInput(path+name, entry):
				names = append(names, name)
			}
		}
	}
}

// isInput reports whether an entry is, or links to, a regular file that is not an earlier
// output. A broken link counts, so that opening it reports the fault.
func (w *walker) isInput(path string, entry fs.DirEntry) bool {
	kind := entry.Type()
	if kind&fs.ModeSymlink != 0 {
		info, err := os.Stat(path)
		if err != nil {
			return true
		}
		kind = info.Mode()
	}
	if kind.IsDir() {
		w.note(path + ": leaving out a link to a folder; name it to have it tagged")
	}
	return kind.IsRegular() && !w.guard.leavesOut(path)
}

func (w *walker) note(message string) {
	if w.notify != nil {
		w.notify(message)
	}
}

func openError(path string, err error) error {
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	}
	return &fs.PathError{Op: "open", Path: path, Err: err}
}

func ignoreEOF(err error) error {
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}
