package main

import (
	"go/scanner"
	"go/token"
	"io/fs"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/spf13/cobra"
)

// TestLibrariesNameOptions reads the strings in the source of package compile and those
// below it. None may name a flag, and each option that one names must have a flag.
func TestLibrariesNameOptions(t *testing.T) {
	flag := regexp.MustCompile(`--[a-z]`)
	// A model's provenance spells its settings as flags, and a picture's caption is for
	// the users of fstc dot.
	exempt := regexp.MustCompile(`^" ?--[a-z-]+( %[dsv]+)?( --[a-z-]+( %[dsv%]+)?)* ?"$|draws? `)
	files := os.DirFS("../../compile")
	err := fs.WalkDir(files, ".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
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
				t.Errorf("compile/%s: %s names a flag; name its option between backquotes", path, text)
			}
			if name := optionName.FindString(withFlags(text)); name != "" {
				t.Errorf("compile/%s: flagOf lacks %s", path, name)
			}
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestEachOptionHasARealFlag(t *testing.T) {
	root := newRoot(newApp())
	for option, flag := range flagOf {
		found := false
		for _, cmd := range append([]*cobra.Command{root}, root.Commands()...) {
			found = found || cmd.Flag(flag) != nil
		}
		if !found {
			t.Errorf("no command has --%s, for %s", flag, option)
		}
	}
}
