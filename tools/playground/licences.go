package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// addLicences gathers the terms of all that the site holds into one file.
func (s site) addLicences() error {
	goRoot, err := s.run("go", "env", "GOROOT")
	if err != nil {
		return err
	}
	type credit struct{ what, path string }
	credits := []credit{
		{"fstag", filepath.Join(s.root, "LICENSE")},
		{"The models en and en-penn", filepath.Join(s.root, "runtime/english/LICENSE")},
		{"viz.js", filepath.Join(s.root, folder, "graphviz-notice.txt")},
		{"Go, in the .wasm files and wasm_exec.js", filepath.Join(goRoot, "LICENSE")},
	}
	modules, err := s.run("go", "list", "-deps", "-f", "{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}", programPath("compiler"))
	if err != nil {
		return err
	}
	for _, line := range slices.Compact(slices.Sorted(strings.SplitSeq(modules, "\n"))) {
		module, dir, _ := strings.Cut(line, " ")
		credits = append(credits, credit{module, filepath.Join(dir, "LICENSE")})
	}
	var all []byte
	for _, c := range credits {
		text, err := os.ReadFile(c.path)
		if err != nil {
			return fmt.Errorf("the licence of %s: %w", c.what, err)
		}
		all = fmt.Appendf(all, "%s\n%s\n\n%s\n\n", c.what, strings.Repeat("=", len(c.what)), text)
	}
	// The mark makes a browser read the file as UTF-8, whatever the server says.
	return s.write("licences.txt", append([]byte("\uFEFF"), all...))
}
