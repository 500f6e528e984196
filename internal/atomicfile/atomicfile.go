// Package atomicfile writes a file so that it appears whole or not at all.
package atomicfile

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
)

// maxLinks is the length of a chain of symbolic links at which Linux gives up.
const maxLinks = 40

// Write replaces the file at path with what write produces. If write fails, or the
// process is interrupted, an existing file stays as it was and no other is left.
//
// A symbolic link is followed. The file keeps its mode and group, and is refused if it is
// read-only. What cannot be replaced, such as a device, a pipe or /dev/stdout, is written
// in place. The writer is not buffered.
func Write(path string, write func(io.Writer) error) error {
	target, inPlace, err := resolve(path)
	switch {
	case err != nil:
		return failure(path, err)
	case inPlace:
		return writeInPlace(path, write)
	}
	return replace(path, target, write)
}

// WriteBytes is Write for data at hand.
func WriteBytes(path string, data []byte) error {
	return Write(path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

// Check reports now what would keep Write from starting, so that no long work is
// wasted on a mistyped path.
func Check(path string) error {
	target, inPlace, err := resolve(path)
	if err != nil || inPlace {
		return failure(path, err)
	}
	temp, err := createBeside(target)
	if err != nil {
		return failure(path, err)
	}
	return failure(path, errors.Join(temp.Close(), os.Remove(temp.Name())))
}

// resolve follows symbolic links, even to a file that does not exist yet.
func resolve(path string) (target string, inPlace bool, err error) {
	for range maxLinks {
		// Dir would drop "link/.." before the link is followed.
		dir, name := filepath.Split(path)
		if dir, err = filepath.EvalSymlinks(dir + "."); err != nil {
			return "", false, err
		}
		path = filepath.Join(dir, name)
		info, err := os.Lstat(path)
		switch {
		case errors.Is(err, fs.ErrNotExist):
			return path, false, nil
		case err != nil:
			return "", false, err
		case dir == "/dev/fd" || strings.HasPrefix(dir, "/proc/"):
			return path, true, nil // It names an open descriptor.
		case info.IsDir():
			return "", false, errors.New("it is a directory")
		case info.Mode()&fs.ModeSymlink == 0:
			return path, !info.Mode().IsRegular(), nil
		}
		if path, err = os.Readlink(path); err != nil {
			return "", false, err
		}
		if !filepath.IsAbs(path) {
			path = dir + string(filepath.Separator) + path
		}
	}
	return "", false, errors.New("too many symbolic links")
}

func writeInPlace(path string, write func(io.Writer) error) error {
	// Opening standard output anew would lose its place in a file.
	if info, err := os.Stat(path); err == nil {
		if stdout, err := os.Stdout.Stat(); err == nil && os.SameFile(info, stdout) {
			return write(namedWriter{os.Stdout, path})
		}
	}
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return failure(path, err)
	}
	return errors.Join(write(namedWriter{f, path}), failure(path, f.Close()))
}

func replace(path, target string, write func(io.Writer) error) error {
	temp, release, err := createGuarded(target)
	defer release()
	if err != nil {
		return failure(path, err)
	}
	defer discard(temp)
	if err := write(namedWriter{temp, path}); err != nil {
		return err
	}
	return failure(path, commit(temp, target))
}

// createBeside makes a temporary file that no one can read who could not read the target.
func createBeside(target string) (*os.File, error) {
	const flags = os.O_WRONLY | os.O_CREATE | os.O_EXCL
	name := filepath.Join(filepath.Dir(target), fmt.Sprintf(".fstag-%016x.tmp", rand.Uint64()))
	old, err := os.Stat(target)
	if err != nil {
		return os.OpenFile(name, flags, 0o666)
	}
	mode := old.Mode().Perm()
	if mode&0o222 == 0 || !mayWrite(target) {
		return nil, errors.New("it is read-only")
	}
	temp, err := os.OpenFile(name, flags, 0o600)
	if err != nil {
		return nil, err
	}
	if !copyOwner(temp, old) {
		mode &= 0o707 | mode<<3 // Another group gets only what all others have.
	}
	_ = temp.Chmod(mode) // Some file systems have no permissions to keep.
	return temp, nil
}

// mayWrite asks for the file's own permission, which renaming another over it would not.
func mayWrite(path string) bool {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	_ = file.Close()
	return !errors.Is(err, fs.ErrPermission)
}

func commit(temp *os.File, target string) error {
	if err := cmp.Or(temp.Sync(), temp.Close()); err != nil {
		return err
	}
	return os.Rename(temp.Name(), target)
}

// discard removes a temporary file. Both steps fail harmlessly after a commit.
func discard(temp *os.File) {
	if temp != nil {
		_, _ = temp.Close(), os.Remove(temp.Name())
	}
}

// namedWriter reports errors under the name that the user gave.
type namedWriter struct {
	file *os.File
	path string
}

func (w namedWriter) Write(p []byte) (int, error) {
	n, err := w.file.Write(p)
	return n, failure(w.path, err)
}

func failure(path string, err error) error {
	if err == nil {
		return nil
	}
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
