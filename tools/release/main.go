// Release builds the archive of a release: both programs, the licences and the
// manual. With -wheel, it builds the Python package instead. Run it from the root of
// the repository. It prints the archive's path.
//
//	go run ./tools/release [-wheel] [-o DIR] [-target OS/ARCH]
//
// The same sources and Go version give the same bytes.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/atomicfile"
	"github.com/fstag/fstag/internal/version"
)

// member is one file of the archive.
type member struct {
	name string
	mode fs.FileMode
	data []byte
}

func main() {
	log.SetFlags(0)
	dir := flag.String("o", "dist", "write the archive in `DIR`")
	target := flag.String("target", runtime.GOOS+"/"+runtime.GOARCH, "build for `OS/ARCH`")
	python := flag.Bool("wheel", false, "build the Python package")
	flag.Parse()
	goos, goarch, ok := strings.Cut(*target, "/")
	if !ok || flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	pack := release
	if *python {
		pack = wheel
	}
	archive, err := pack(*dir, goos, goarch)
	if err != nil {
		log.Fatal("release: ", err)
	}
	fmt.Println(archive)
}

func release(dir, goos, goarch string) (archive string, err error) {
	texts, err := collect(os.DirFS("."), "README.md", "CONTRIBUTING.md", "LICENSE*", "NOTICE*", "docs", "examples")
	if err != nil {
		return "", err
	}
	programs, err := build(goos, goarch, "./cmd/fstc", "./cmd/fstrun")
	if err != nil {
		return "", err
	}
	members := slices.Concat(programs, texts)
	name := fmt.Sprintf("fstag-%s-%s-%s", version.Release, goos, goarch)
	for i := range members {
		members[i].name = path.Join(name, members[i].name)
	}
	write, extension := writeTar, ".tar.gz"
	if goos == "windows" {
		write, extension = writeZip, ".zip"
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return "", err
	}
	archive = filepath.Join(dir, name+extension)
	return archive, atomicfile.Write(archive, func(w io.Writer) error { return write(w, members) })
}

// build returns the stripped programs.
func build(goos, goarch string, packages ...string) (programs []member, err error) {
	dir, err := os.MkdirTemp("", "fstag-release")
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	cmd := exec.Command("go", append([]string{"build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", dir}, packages...)...)
	cmd.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+goos, "GOARCH="+goarch)
	cmd.Stderr = os.Stderr
	if err := cmd.Run(); err != nil {
		return nil, fmt.Errorf("go build: %w", err)
	}
	programs, err = collect(os.DirFS(dir), "*")
	for i := range programs {
		programs[i].mode = 0o755
	}
	return programs, err
}

// collect reads the files that match the patterns, and those in folders that do.
func collect(root fs.FS, patterns ...string) (members []member, err error) {
	read := func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := fs.ReadFile(root, name)
		members = append(members, member{name, 0o644, data})
		return err
	}
	for _, pattern := range patterns {
		names, err := fs.Glob(root, pattern)
		if err != nil || len(names) == 0 {
			return nil, fmt.Errorf("there is no %s: run this from the root of the repository", pattern)
		}
		for _, name := range names {
			if err := fs.WalkDir(root, name, read); err != nil {
				return nil, err
			}
		}
	}
	return members, nil
}
