package fstag_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/test/testenv"
)

var (
	link    = regexp.MustCompile(`\]\(([^):#]*)(?:#([^)]+))?\)`)
	heading = regexp.MustCompile(`(?m)^#+ (.+)$`)
	anchor  = strings.NewReplacer(" ", "-", "`", "", "'", "", ".", "")
)

func read(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestTheManualIsLinked(t *testing.T) {
	pages, err := filepath.Glob("docs/*/*.md")
	if err != nil || len(pages) == 0 {
		t.Fatalf("there are no pages: %v", err)
	}
	for _, page := range pages {
		if !strings.Contains(read(t, "docs/README.md"), "("+strings.TrimPrefix(filepath.ToSlash(page), "docs/")+")") {
			t.Errorf("docs/README.md does not list %s", page)
		}
	}
	for _, page := range append(pages, "README.md", "docs/README.md", "CONTRIBUTING.md", "CHANGELOG.md") {
		for _, match := range link.FindAllStringSubmatch(read(t, page), -1) {
			target := page
			if match[1] != "" {
				target = filepath.Join(filepath.Dir(page), match[1])
			}
			if _, err := os.Stat(target); err != nil || match[2] != "" && !hasHeading(read(t, target), match[2]) {
				t.Errorf("%s: %s leads nowhere", page, match[0])
			}
		}
	}
}

func hasHeading(text, name string) bool {
	for _, match := range heading.FindAllStringSubmatch(text, -1) {
		if anchor.Replace(strings.ToLower(match[1])) == name {
			return true
		}
	}
	return false
}

var (
	goBlock     = regexp.MustCompile("(?s)\n```go\n(.*?)```")
	importLine  = regexp.MustCompile(`(?m)^import .*$`)
	declaration = regexp.MustCompile(`(?m)^(\w[\w, ]*) :=`)
)

// prelude has the imports and the variables that the manual's pieces of Go take for granted.
const prelude = `package main

import (
	"context"
	"log"
	"os"

	"github.com/fstag/fstag/compile"
	"github.com/fstag/fstag/query"
	"github.com/fstag/fstag/runtime"
	"github.com/fstag/fstag/runtime/core"
	"github.com/fstag/fstag/runtime/english"
)

var (
	ctx = context.Background()
	r   *os.File
)

func run(piece func()) {
	r, _ = os.Open("testdata/segmentation.conllu")
	piece()
}

func use(values ...any) {
	for _, value := range values {
		if err, ok := value.(error); ok {
			panic(err)
		}
	}
}
`

// TestTheManualsGoRuns runs each piece of Go from outside the module's internal packages. No
// step of one may give an error.
func TestTheManualsGoRuns(t *testing.T) {
	testenv.Slow(t)
	pages, _ := filepath.Glob("docs/*/*.md")
	pieces := prelude + "func main() {\n"
	var programs []string
	for _, page := range append(pages, "README.md") {
		if filepath.Base(page) == "adding-a-method.md" {
			continue // Its code is a part of package compile.
		}
		for _, block := range goBlock.FindAllStringSubmatch(read(t, page), -1) {
			if strings.Contains(block[1], "package main\n") {
				programs = append(programs, block[1])
				continue
			}
			pieces += "run(func() {\n//line " + page + ":1\n" + importLine.ReplaceAllString(block[1], "")
			for _, names := range declaration.FindAllStringSubmatch(block[1], -1) {
				pieces += "use(" + strings.ReplaceAll(names[1], "_", "nil") + ")\n"
			}
			pieces += "})\n"
		}
	}
	for _, program := range append(programs, pieces+"}\n") {
		path := filepath.Join(t.TempDir(), "main.go")
		if err := os.WriteFile(path, []byte(program), 0o600); err != nil {
			t.Fatal(err)
		}
		testenv.Go(t, "run", path)
	}
}
