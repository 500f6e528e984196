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
	// codeBlock matches an indented block, which may be in a list, or a fence of shell commands.
	codeBlock = regexp.MustCompile("\n\n((?:    .*\n)+)|\n```sh\n((?s).*?)```")
	// command matches a line of a block that starts a program which the manual asks its reader to run.
	command = regexp.MustCompile(`(?m)^(?:\$ |.*\| |\w+=\S+ |sudo )*(?:fst[a-z-]+|apertium-\w+|go|make|pip|python3?|git|apt-get|dask|(?:scripts|tools)/\S+) .*`)
	// testedElsewhere matches the commands that build, install or measure.
	testedElsewhere = regexp.MustCompile(`(?m)^(?:\w+=\S+ |sudo )*(?:` + strings.Join([]string{
		`go (install|mod|run \./tools/release)`,   // tools/release/check-install
		`go doc`,                                  // internal/fstfile/sections
		`make wheel|pip install|python -m spacy`,  // python/check
		`make playground|python3 -m http\.server`, // tools/playground
		`scripts/build-models`,                    // runtime/english
		`go (test|run \./tools/bench)`,            // These are the tests and the benchmarks.
		`apt-get install|git clone`,               // .ci/run provides what these fetch.
	}, "|") + `).*`)
	// ownTests names the test that runs a page's fences or, in Python, all its blocks.
	ownTests = map[string]string{
		"correcting.md":        "cmd/fstc/testdata/script/correcting.txtar",
		"from-a-dictionary.md": "cmd/fstc/testdata/script/guide.txtar",
		"from-a-teacher.md":    "python/tests/test_label.py",
		"cluster.md":           "python/tests/test_manual.py",
	}
	treebank = regexp.MustCompile(`\b\w+-(ud-\w+\.conllu|dictionary\.tsv)`)
	picture  = regexp.MustCompile(`-o \S+\.(svg|png|pdf)`)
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
		blocks := commandBlocks(t, page)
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
				runBlock(t, block, dir, bin)
			}
		})
	}
}

// commandBlocks returns the blocks of a page that have commands which no other test runs.
func commandBlocks(t *testing.T, page string) (blocks []string) {
	t.Helper()
	text, err := os.ReadFile(page)
	check(t, err)
	ownTest := ownTests[filepath.Base(page)]
	if ownTest != "" {
		source, err := os.ReadFile(filepath.Join("../..", ownTest))
		check(t, err)
		if !strings.Contains(string(source), filepath.Base(page)) {
			t.Errorf("%s does not read %s", ownTest, page)
		}
	}
	for _, match := range codeBlock.FindAllStringSubmatch(strings.ReplaceAll(string(text), "go run ./cmd/", ""), -1) {
		indented, fenced := match[1], match[2]
		if strings.HasSuffix(ownTest, ".py") || ownTest != "" && fenced != "" {
			continue
		}
		indent := indented[:len(indented)-len(strings.TrimLeft(indented, " "))]
		block := fenced + strings.ReplaceAll("\n"+indented, "\n"+indent, "\n")[1:]
		if block = testedElsewhere.ReplaceAllString(strings.ReplaceAll(block, "\\\n", ""), ""); command.MatchString(block) {
			blocks = append(blocks, block)
		}
	}
	return blocks
}

func runBlock(t *testing.T, block, dir, bin string) {
	t.Helper()
	block = treebank.ReplaceAllStringFunc(block, func(name string) string { return testenv.Corpus(t, name) })
	if strings.Contains(block, "apertium-eng-cat") {
		testenv.File(t, "/usr/share/apertium/apertium-eng-cat", "apertium-eng-cat")
	}
	if strings.Contains(block, "cg-conv") {
		testenv.Tool(t, "cg-conv", "cg3")
	}
	if picture.MatchString(block) {
		testenv.Tool(t, "dot", "graphviz")
	}
	if strings.Contains(block, "fstcompile") {
		testenv.Tool(t, "fstcompile", "libfst-tools")
	}
	var script, want string
	prompted := strings.HasPrefix(block, "$ ")
	for line := range strings.Lines(block) {
		if line, isCommand := strings.CutPrefix(line, "$ "); isCommand || !prompted {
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
