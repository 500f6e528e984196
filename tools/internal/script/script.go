// Package script holds what the project's tools share. A tool runs from the root of the
// repository, and ends at its first error.
package script

import (
	"io"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// Check ends the run at an error. Temporary files are left to look at.
func Check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

// Must is Check for a function that has a result.
func Must[T any](value T, err error) T {
	Check(err)
	return value
}

// Command is a program and its arguments.
type Command []string

// With adds arguments.
func (c Command) With(args ...string) Command { return slices.Concat(c, args) }

// Run sends the output to the null device.
func (c Command) Run() { c.execute(nil) }

// Output returns what the command prints, with the given variables added to its environment.
func (c Command) Output(env ...string) string {
	var stdout strings.Builder
	c.execute(&stdout, env...)
	return stdout.String()
}

// execute runs c to its end, in a UTF-8 locale.
func (c Command) execute(stdout io.Writer, env ...string) {
	var stderr strings.Builder
	cmd := exec.Command(c[0], c[1:]...)
	cmd.Env, cmd.Stdout, cmd.Stderr = append(append(os.Environ(), "LC_ALL=C.UTF-8"), env...), stdout, &stderr
	if err := cmd.Run(); err != nil {
		log.Fatalf("%s: %v\n%s", strings.Join(c, " "), err, &stderr)
	}
}

// File is one file of an archive or a site.
type File struct {
	Name string
	Mode fs.FileMode
	Data []byte
}

// Files reads the files of a folder that match the patterns, and those in folders that do.
func Files(folder string, patterns ...string) (files []File) {
	root := os.DirFS(folder)
	for _, pattern := range patterns {
		names := Must(fs.Glob(root, pattern))
		if len(names) == 0 {
			log.Fatalf("there is no %s: run this from the root of the repository", filepath.Join(folder, pattern))
		}
		for _, name := range names {
			Check(fs.WalkDir(root, name, func(name string, entry fs.DirEntry, err error) error {
				if err == nil && !entry.IsDir() {
					files = append(files, File{name, 0o644, Must(fs.ReadFile(root, name))})
				}
				return err
			}))
		}
	}
	return files
}

// Programs builds packages for a system, stripped, and returns them in the order of their names.
func Programs(goos, goarch string, packages ...string) []File {
	dir := Must(os.MkdirTemp("", "fstag-build"))
	Command{"go", "build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", dir}.With(packages...).Output("CGO_ENABLED=0", "GOOS="+goos, "GOARCH="+goarch)
	programs := Files(dir, "*")
	for i := range programs {
		programs[i].Mode = 0o755
	}
	Check(os.RemoveAll(dir))
	return programs
}
