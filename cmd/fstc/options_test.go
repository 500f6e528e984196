package main

import (
	"go/scanner"
	"go/token"
	"io/fs"
	"os"
	"regexp"
	"strings"
	"testing"
)

// TestLibrariesNameOptions reads the strings in the source of package compile and those
// behind it. None may name a flag, and each option that one names must have a flag.
func TestLibrariesNameOptions(t *testing.T) {
	flag := regexp.MustCompile(`--[a-z]`)
	// A model's provenance spells its settings as flags, and a picture's caption is for
	// the users of fstc dot.
	exempt := regexp.MustCompile(`^" ?--[a-z-]+( %[dsv]+)?( --[a-z-]+( %[dsv%]+)?)* ?"$|draws? `)
	library := regexp.MustCompile(`^(compile|internal/(compile|eval|inspect))/.*\.go$`)
	a := newApp()
	newRoot(a)
	files := os.DirFS("../..")
	err := fs.WalkDir(files, ".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !library.MatchString(path) || strings.HasSuffix(path, "_test.go") {
			return err
		}
		source, err := fs.ReadFile(files, path)
		var s scanner.Scanner
		s.Init(token.NewFileSet().AddFile(path, -1, len(source)), source, nil, 0)
		for _, kind, text := s.Scan(); kind != token.EOF; _, kind, text = s.Scan() {
			if kind != token.STRING || text[0] == '`' {
				continue
			}
			if flag.MatchString(text) && !exempt.MatchString(text) {
				t.Errorf("%s: %s names a flag; name its option between backquotes", path, text)
			}
			if name := optionName.FindString(a.withFlags(text)); name != "" {
				t.Errorf("%s: no flag sets %s", path, name)
			}
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestOptionsBecomeFlags(t *testing.T) {
	a := newApp()
	newRoot(a)
	const want = "--max-rules, --cg, --beam, --beam-states, --tags, --from, --encoding and `Nonsense`"
	if got := a.withFlags("`Brill.MaxRules`, `CG`, `Beam.Ratio`, `Beam.States`, `Column`, `Format`, `Encoding` and `Nonsense`"); got != want {
		t.Errorf("got %s", got)
	}
}
