package textio

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"
)

// Files returns the file system that Open reads from. It takes paths as users write
// them, such as ./a, which an fs.FS need not.
func (o Options) Files() fs.FS {
	switch o.FS.(type) {
	case nil:
		return systemFiles{}
	case interface{ TakesAnyPath() }:
		return o.FS
	}
	return cleanedFiles{o.FS}
}

type systemFiles struct{}

func (systemFiles) Open(name string) (fs.File, error) { return os.Open(name) }

// Stat spares fs.Stat from opening the file, which would wait if it is a named pipe.
func (systemFiles) Stat(name string) (fs.FileInfo, error) { return os.Stat(name) }

type cleanedFiles struct{ files fs.FS }

func (c cleanedFiles) Open(name string) (fs.File, error) {
	return c.files.Open(path.Clean(filepath.ToSlash(name)))
}
