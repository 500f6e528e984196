package fstag_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/test/testenv"
)

func TestMakeCorporaTakesFilesAtTheirCommits(t *testing.T) {
	testenv.Slow(t)
	git, makeTool, dir := testenv.Tool(t, "git", "git"), testenv.Tool(t, "make", "make"), t.TempDir()
	run := func(args ...string) (string, error) {
		out, err := exec.Command(args[0], args[1:]...).CombinedOutput()
		return strings.TrimSpace(string(out)), err
	}
	must := func(out string, err error) string {
		t.Helper()
		if err != nil {
			t.Fatal(out, err)
		}
		return out
	}
	write := func(path, text string) { must("", os.WriteFile(path, []byte(text), 0o666)) }
	// Reading these files makes go test run again when they change.
	for _, path := range []string{"Makefile", "scripts/fetch-corpora"} {
		_, err := os.ReadFile(path)
		must(path, err)
	}

	repository := filepath.Join(dir, "remote", "UD_Toy")
	must(run(git, "init", "--quiet", repository))
	commit := func(text string) string {
		write(filepath.Join(repository, "en_ewt-ud-train.conllu"), text)
		must(run(git, "-C", repository, "add", "."))
		must(run(git, "-C", repository, "-c", "user.name=fstag", "-c", "user.email=fstag@example.org", "commit", "--quiet", "-m", "Change the treebank"))
		return must(run(git, "-C", repository, "rev-parse", "--short", "HEAD"))
	}
	pinned := strings.Repeat("1\tcan\tcan\tAUX\n\n", 20) + "1\tcan\tcan\tNOUN\n2\tsee\tsee\tVERB\n\n"
	first := commit(pinned)
	commit("a later change")

	list, folder := filepath.Join(dir, "list"), filepath.Join(dir, "my corpora")
	fetch := []string{makeTool, "corpora", "FSTAG_CORPORA=" + folder, "TREEBANK_URL=file://" + filepath.Dir(repository), "TREEBANK_LIST=" + list}
	write(list, "UD_Toy "+first+" en_ewt train\n")
	must(run(fetch...))
	for name, want := range map[string]string{"en_ewt-ud-train.conllu": pinned, "en_ewt-dictionary.tsv": "can\tAUX\nsee\tVERB\n"} {
		if got, err := os.ReadFile(filepath.Join(folder, name)); string(got) != want {
			t.Errorf("%s holds %q, %v", name, got, err)
		}
	}

	write(list, "UD_Toy "+first+" en_ewt train dev\n")
	out, err := run(fetch...)
	if files, _ := os.ReadDir(folder); err == nil || len(files) != 2 {
		t.Errorf("a missing split gave %v, left %v, and said: %s", err, files, out)
	}
}
