package fstag_test

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/fstag/fstag/"

// limit says what the packages under a folder may link, beyond the standard library. Each
// name stands for a package and all below it.
type limit struct {
	folder          string
	allowed, banned []string
}

var (
	compiler = []string{module + "fst", module + "rules", module + "compile"}
	running  = []string{
		module + "runtime", module + "internal", "github.com/vmihailenco",
	}
	streaming = append(slices.Clip(running), "golang.org/x/text")

	// The first limit that covers a package applies.
	limits = []limit{
		{folder: "fst", allowed: []string{module + "fst"}},
		{folder: "rules", banned: []string{module + "compile", module + "runtime", module + "cmd"}},
		{folder: "runtime/stream", allowed: streaming},
		{folder: "runtime", allowed: running},
		{folder: "cmd/fstrun", allowed: append(slices.Clip(streaming), module+"cmd/fstrun", module+"cmd/internal", "github.com/spf13/pflag"), banned: compiler},
		{folder: "compile", banned: []string{module + "cmd", "github.com/spf13", "github.com/schollz"}},
	}
)

func under(path string, roots ...string) bool {
	return slices.ContainsFunc(roots, func(root string) bool { return path == root || strings.HasPrefix(path, root+"/") })
}

func TestImportsFollowTheLayout(t *testing.T) {
	out, err := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .Deps " "}}`, "./...").Output()
	if err != nil {
		t.Fatal(err)
	}
	used := map[string]bool{}
	for line := range strings.Lines(string(out)) {
		fields := strings.Fields(line)
		i := slices.IndexFunc(limits, func(l limit) bool { return under(fields[0], module+l.folder) })
		if i < 0 {
			continue
		}
		l := limits[i]
		used[l.folder] = true
		for _, dependency := range fields[1:] {
			host, _, _ := strings.Cut(dependency, "/")
			if standard := !strings.Contains(host, "."); standard {
				continue
			}
			if under(dependency, l.banned...) || l.allowed != nil && !under(dependency, l.allowed...) {
				t.Errorf("%s links %s", fields[0], dependency)
			}
		}
	}
	if len(used) != len(limits) {
		t.Errorf("only these limits cover a package: %v", used)
	}
}
