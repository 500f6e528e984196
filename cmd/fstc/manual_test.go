//go:build unix

package main

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/fstag/fstag/internal/test/testenv"
)

var (
	// commandBlock matches an indented block of a page that runs one of the programs.
	commandBlock = regexp.MustCompile(`\n\n((?:    .*\n)*    (?:\$ |.*\| )?fst(?:c|run) .*(?:\n    .*)*)`)
	// otherLine matches what tools/release/check-install runs, and CI itself.
	otherLine = regexp.MustCompile(`(?m)^.*\bgo (install|test) .*$`)
	// elsewhere matches what needs a treebank or a dictionary, which the scripts cover, a cluster,
	// or a teacher, which python/check covers.
	elsewhere = regexp.MustCompile(`-ud-|/usr/share/|#SBATCH|student\.fst`)
	picture   = regexp.MustCompile(`-o \S+\.(svg|png|pdf)`)
)

// TestTheManualsCommands runs each page's commands in order, beside the repository's sample
// files. Where they have a prompt, the other lines are all that they must print, with ... for any text.
func TestTheManualsCommands(t *testing.T) {
	testenv.Slow(t)
	bin := t.TempDir()
	testenv.Go(t, "build", "-buildvcs=false", "-o", bin, "../fstrun")
	root, err := filepath.Abs("../..")
	check(t, err)
	pages, err := filepath.Glob("../../docs/*/*.md")
	check(t, err)
	for _, page := range append(pages, "../../README.md") {
		text, err := os.ReadFile(page)
		check(t, err)
		blocks := commandBlock.FindAllStringSubmatch(strings.ReplaceAll(string(text), "go run ./cmd/", ""), -1)
		if len(blocks) == 0 && filepath.Base(page) == "README.md" {
			t.Error("the README has no commands")
		}
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			dir := t.TempDir()
			for _, name := range []string{"testdata", "examples"} {
				check(t, os.Symlink(filepath.Join(root, name), filepath.Join(dir, name)))
			}
			// The guide to searching quotes the books, so its own text stands in for them.
			check(t, os.Symlink(filepath.Join(root, "docs", "guides", "search.md"), filepath.Join(dir, "books.txt")))
			for _, block := range blocks {
				if !elsewhere.MatchString(block[1]) {
					runBlock(t, otherLine.ReplaceAllString(block[1], ""), dir, bin)
				}
			}
		})
	}
}

func runBlock(t *testing.T, block, dir, bin string) {
	t.Helper()
	if picture.MatchString(block) {
		testenv.Tool(t, "dot", "graphviz")
	}
	if strings.Contains(block, "fstcompile") {
		testenv.Tool(t, "fstcompile", "libfst-tools")
	}
	var script, want string
	prompted := strings.HasPrefix(block, "    $ ")
	for line := range strings.Lines(block + "\n") {
		if line, isCommand := strings.CutPrefix(strings.TrimPrefix(line, "    "), "$ "); isCommand || !prompted {
			script += line
		} else {
			want += line
		}
	}
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
	defer cancel()
	cmd := exec.CommandContext(ctx, testenv.Tool(t, "bash", "bash"), "-e", "-o", "pipefail", "-c", script)
	cmd.Dir, cmd.Env = dir, append(os.Environ(), "PATH="+bin+":"+os.Getenv("PATH"))
	shown := regexp.MustCompile(`^\s*` + strings.ReplaceAll(regexp.QuoteMeta(strings.TrimSpace(want)), `\.\.\.`, `.*`) + `\s*$`)
	switch got, err := cmd.CombinedOutput(); {
	case err != nil:
		t.Errorf("%s%v: %s", script, err, got[max(0, len(got)-500):])
	case prompted && !shown.Match(got):
		t.Errorf("%sprints\n%snot\n%s", script, got, want)
	}
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
