package fstag_test

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/test/testenv"
)

const module = "github.com/fstag/fstag/"

// limit says what the packages under a folder may link, beyond the standard library and
// each other. Each name stands for a package and all below it.
type limit struct {
	folder          string
	allowed, banned []string
}

var (
	decoding = []string{"internal/fstfile", "github.com/vmihailenco", "golang.org/x/text/unicode/norm", "golang.org/x/text/transform"}
	// A program that embeds a tagger links these too, at most.
	running = []string{
		"internal/format/block", "internal/format/scan", "internal/run/engine", "internal/run/lemmatize",
		"internal/run/memory", "internal/run/pipeline", "internal/run/rulecheck", "internal/run/tokenizer", "internal/run/wordtable",
		"golang.org/x/sys/cpu",
	}
	reading   = []string{"internal/fstfile", "internal/format", "github.com/vmihailenco", "golang.org/x/sys/cpu", "golang.org/x/text", "github.com/klauspost/compress", "golang.org/x/net/html", "github.com/yuin/goldmark"}
	streaming = slices.Concat(reading, []string{"internal/run", "runtime"})

	aboveRules = []string{"compile", "internal/compile", "runtime", "cmd", "internal/run", "internal/test"}
	commands   = []string{"cmd", "tools", "github.com/spf13"}

	// Every package is under one of these folders, and the first that covers it applies.
	limits = []limit{
		{folder: "internal/fst", allowed: []string{}},
		{folder: "fst", allowed: []string{"internal/fst"}},
		{folder: "internal/rules", banned: aboveRules},
		{folder: "rules", banned: aboveRules},
		{folder: "compile", banned: commands},
		{folder: "internal/compile", banned: commands},
		{folder: "internal/eval", banned: commands},
		{folder: "internal/inspect", banned: commands},
		{folder: "internal/grep", banned: commands},
		{folder: "query", banned: commands},
		{folder: "internal/atomicfile", banned: commands},
		{folder: "internal/version", allowed: []string{}},
		{folder: "internal/suggest", allowed: []string{}},
		{folder: "internal/ready", banned: commands},
		{folder: "runtime/stream", allowed: streaming},
		{folder: "runtime/core", allowed: decoding},
		{folder: "examples", allowed: slices.Concat(decoding, []string{"runtime/core"})},
		{folder: "runtime/languages", allowed: slices.Concat(decoding, running, []string{"runtime", "github.com/klauspost/compress"})},
		{folder: "runtime", allowed: slices.Concat(decoding, running)},
		{folder: "internal/fstfile", allowed: decoding},
		{folder: "internal/format", allowed: reading},
		{folder: "internal/run", allowed: reading},
		{folder: "internal/build", allowed: slices.Concat(decoding, []string{"internal/fst"})},
		{folder: "internal/test", banned: []string{"cmd"}},
		{folder: "cmd/fstrun", allowed: slices.Concat(streaming, []string{"cmd/internal", "internal/atomicfile", "internal/ready", "internal/suggest", "internal/version", "github.com/spf13", "golang.org/x/term", "golang.org/x/sys"})},
		{folder: "cmd", banned: []string{"internal/test", "tools"}},
		{folder: "tools", banned: []string{"internal/test"}},
	}
)

func under(path string, roots ...string) bool {
	return slices.ContainsFunc(roots, func(root string) bool { return path == root || strings.HasPrefix(path, root+"/") })
}

func TestImportsFollowTheLayout(t *testing.T) {
	used := map[string]bool{}
	for line := range strings.Lines(testenv.Go(t, "list", "-f", `{{.ImportPath}} {{join .Deps " "}}`, "./...")) {
		fields := strings.Fields(line)
		name, inFolder := strings.CutPrefix(fields[0], module)
		i := slices.IndexFunc(limits, func(l limit) bool { return under(name, l.folder) })
		if i < 0 {
			if inFolder {
				t.Errorf("the path of %s does not say whether it compiles, runs or reads users' files", name)
			}
			continue
		}
		l := limits[i]
		used[l.folder] = true
		for _, dependency := range fields[1:] {
			host, _, _ := strings.Cut(dependency, "/")
			dependency = strings.TrimPrefix(dependency, module)
			if standard := !strings.Contains(host, "."); standard {
				continue
			}
			own := under(dependency, l.folder) && !under(dependency, "runtime/stream")
			if under(dependency, l.banned...) || l.allowed != nil && !own && !under(dependency, l.allowed...) {
				t.Errorf("%s links %s", name, dependency)
			}
		}
	}
	if len(used) != len(limits) {
		t.Errorf("only these limits cover a package: %v", used)
	}
}

func TestOnlyStreamsLinkTheConstraintGrammarEngine(t *testing.T) {
	engine := []string{module + "internal/run/cg", module + "internal/format/cgtag", "regexp"}
	linked := strings.Fields(testenv.Go(t, "list", "-deps", "./runtime", "./runtime/english"))
	if i := slices.IndexFunc(linked, func(path string) bool { return under(path, engine...) }); i >= 0 {
		t.Errorf("runtime links %s", linked[i])
	}
	linked = strings.Fields(testenv.Go(t, "list", "-deps", "./cmd/fstrun"))
	if !slices.Contains(linked, engine[0]) || slices.Contains(linked, module+"internal/format/cggrammar") {
		t.Error("fstrun must link the engine, and not the readers of grammars")
	}
}

// maxCoreLines is about what a newcomer can read in an hour.
const maxCoreLines = 2500

func TestTheCoreIsSmallAndPlain(t *testing.T) {
	const format = `{{if .Module}}{{if .Module.Main}}{{.Dir}}|{{join .GoFiles " "}}|{{join .SFiles " "}}|{{join .Imports " "}}{{end}}{{end}}`
	lines := 0
	for line := range strings.Lines(testenv.Go(t, "list", "-deps", "-f", format, "./runtime/core")) {
		fields := strings.Split(line, "|")
		if fields[2] != "" || slices.Contains(strings.Fields(fields[3]), "unsafe") {
			t.Errorf("%s has assembly, or imports unsafe", fields[0])
		}
		for name := range strings.FieldsSeq(fields[1]) {
			source, err := os.ReadFile(filepath.Join(fields[0], name))
			if err != nil {
				t.Fatal(err)
			}
			lines += bytes.Count(source, []byte("\n"))
		}
	}
	if t.Logf("the core links %d lines", lines); lines == 0 || lines > maxCoreLines {
		t.Errorf("it must link at most %d", maxCoreLines)
	}
}
