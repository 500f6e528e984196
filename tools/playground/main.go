// Playground writes a static site on which to try fstag in a browser. Run it from the
// repository's root, as make playground does:
//
//	go run ./tools/playground dist/playground
package main

import (
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

const folder = "tools/playground"

// programs are the site's WebAssembly. The tagger is small, so as to give tags while the
// compiler is still loading.
var programs = []string{"tagger", "compiler"}

func main() {
	if len(os.Args) != 2 || strings.HasPrefix(os.Args[1], "-") {
		fmt.Fprintln(os.Stderr, "usage: playground OUT")
		os.Exit(2)
	}
	if err := build(".", os.Args[1]); err != nil {
		fmt.Fprintln(os.Stderr, "playground:", err)
		os.Exit(1)
	}
	fmt.Printf("Wrote %s. Serve it, for example with:\n  python3 -m http.server --bind 127.0.0.1 --directory %[1]s\n", os.Args[1])
}

// build writes the site of the repository at root. Nothing in out changes until all of
// the site is made.
func build(root, out string) error {
	if err := os.MkdirAll(filepath.Dir(filepath.Clean(out)), 0o755); err != nil {
		return err
	}
	work, err := os.MkdirTemp(filepath.Dir(filepath.Clean(out)), ".playground")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(work) }()
	if work, err = filepath.Abs(work); err != nil {
		return err
	}
	s := site{root, work}
	for _, step := range []func() error{s.copyFiles, s.addGraphviz, s.compile, s.addLicences} {
		if err := step(); err != nil {
			return err
		}
	}
	return moveFiles(work, out)
}

// site is the repository's root, and the folder being filled.
type site struct{ root, out string }

// run runs a command at the root, with Go set to build WebAssembly.
func (s site) run(name string, args ...string) (string, error) {
	var messages strings.Builder
	cmd := exec.Command(name, args...)
	cmd.Dir, cmd.Env, cmd.Stderr = s.root, append(os.Environ(), "GOOS=js", "GOARCH=wasm"), &messages
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s %s: %w\n%s", name, args[0], err, &messages)
	}
	return strings.TrimSpace(string(out)), nil
}

func (s site) write(name string, data []byte) error {
	return os.WriteFile(filepath.Join(s.out, name), data, 0o644)
}

func (s site) copyFiles() error {
	if err := os.CopyFS(s.out, os.DirFS(filepath.Join(s.root, folder, "site"))); err != nil {
		return err
	}
	goRoot, err := s.run("go", "env", "GOROOT")
	if err != nil {
		return err
	}
	paths := []string{filepath.Join(goRoot, "lib/wasm/wasm_exec.js")}
	for _, path := range []string{"runtime/english/en.fst", "runtime/englishpenn/en-penn.fst", "examples/fly/fly.tsv", "examples/fly/fly.rules"} {
		paths = append(paths, filepath.Join(s.root, path))
	}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err == nil {
			err = s.write(filepath.Base(path), data)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func programPath(name string) string { return "./" + folder + "/wasm/" + name }

func (s site) compile() error {
	for _, name := range programs {
		if _, err := s.run("go", "build", "-trimpath", "-ldflags=-s -w", "-o", filepath.Join(s.out, name+".wasm"), programPath(name)); err != nil {
			return err
		}
	}
	return nil
}

func moveFiles(from, to string) error {
	files, err := fs.ReadDir(os.DirFS(from), ".")
	if err != nil {
		return err
	}
	if err := os.MkdirAll(to, 0o755); err != nil {
		return err
	}
	for _, f := range files {
		if err := os.Rename(filepath.Join(from, f.Name()), filepath.Join(to, f.Name())); err != nil {
			return err
		}
	}
	return nil
}
