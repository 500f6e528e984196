package main

import (
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/fstag/fstag/internal/test/testenv"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"fstc": main}) }

// TestScripts runs the files in testdata/script. They can exec fstc and fstrun, find the
// repository at $ROOT, and use these commands beside testscript's own:
//
//	status N PROGRAM ARG...     run a program, which must exit with status N
//	accuracy FLOOR ARG...       run fstc eval, whose accuracy must reach FLOOR percent
//	needs corpora               skip without the corpora; with them, set $CORPORA
//	needs tool PROGRAM PACKAGE  skip without a program of a Debian package
//	needs file PATH PACKAGE     skip without a file of a Debian package
func TestScripts(t *testing.T) {
	bin := t.TempDir()
	testenv.Go(t, "build", "-buildvcs=false", "-o", bin, "../fstrun")
	root, err := filepath.Abs("../..")
	if err != nil {
		t.Fatal(err)
	}
	// A script has a home of its own, where go would fetch and build everything again.
	var goSettings []string
	for _, name := range []string{"GOCACHE", "GOMODCACHE", "GOFLAGS", "CGO_ENABLED"} {
		goSettings = append(goSettings, name+"="+strings.TrimSpace(testenv.Go(t, "env", name)))
	}
	testscript.Run(t, testscript.Params{
		Dir:                 "testdata/script",
		RequireExplicitExec: true,
		Cmds:                map[string]func(*testscript.TestScript, bool, []string){"status": status, "needs": needs, "accuracy": accuracy},
		Setup: func(env *testscript.Env) error {
			env.Setenv("PATH", bin+string(os.PathListSeparator)+env.Getenv("PATH"))
			env.Setenv("ROOT", root)
			env.Vars = append(env.Vars, goSettings...)
			env.Values[testKey{}] = env.T()
			return nil
		},
	})
}

type testKey struct{}

func status(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		ts.Fatalf("usage: status N PROGRAM ARG...")
	}
	got := 0
	err := ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		got = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(got) != args[0] {
		ts.Fatalf("the exit status is %d, not %s", got, args[0])
	}
}

func accuracy(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		ts.Fatalf("usage: accuracy FLOOR ARG...")
	}
	floor, err := strconv.ParseFloat(args[0], 64)
	ts.Check(err)
	ts.Check(ts.Exec("fstc", append([]string{"eval", "--json"}, args[1:]...)...))
	var report struct{ Accuracy float64 }
	ts.Check(json.Unmarshal([]byte(ts.ReadFile("stdout")), &report))
	if 100*report.Accuracy < floor {
		ts.Fatalf("the accuracy is %.2f, under %v", 100*report.Accuracy, floor)
	}
}

func needs(ts *testscript.TestScript, negated bool, args []string) {
	tb := ts.Value(testKey{}).(testing.TB)
	switch {
	case !negated && len(args) == 1 && args[0] == "corpora":
		ts.Setenv("CORPORA", testenv.Corpus(tb, "."))
	case !negated && len(args) == 3 && args[0] == "tool":
		testenv.Tool(tb, args[1], args[2])
	case !negated && len(args) == 3 && args[0] == "file":
		testenv.File(tb, args[1], args[2])
	default:
		ts.Fatalf("usage: needs corpora | needs tool PROGRAM PACKAGE | needs file PATH PACKAGE")
	}
}
