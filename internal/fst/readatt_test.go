package fst

import (
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/test/testenv"
)

func attText(m Machine, o ATTOptions) string {
	var b strings.Builder
	must(0, WriteATT(&b, m, o))
	return b.String()
}

func readText(text string, o ATTOptions) *NFA {
	return must(ReadATT(strings.NewReader(text), o))
}

func TestReadATTUndoesWriteATT(t *testing.T) {
	forSeeds(t, func(r *rand.Rand) error {
		names := NewSymbolTable("a b", "<eps>", "ε")
		d := randomDFA(r, 3, 1)
		o := ATTOptions{Inputs: names, Outputs: names, Acceptor: true}
		if input, equal := must(readText(attText(d, o), o).Inputs().Determinize(ample)).Equivalent(d); !equal || names.Len() != 3 {
			return fmt.Errorf("the acceptors differ on %v", input)
		}
		text := attText(randomMealy(r, randomAlphabets(r), 3), ATTOptions{})
		if again := attText(readText(text, ATTOptions{}), ATTOptions{}); again != text {
			return fmt.Errorf("wrote:\n%s\nand then:\n%s", text, again)
		}
		return nil
	})
}

func TestReadATTTakesOtherToolsSpellings(t *testing.T) {
	const want = "0\t1\ta\t<eps>\n1\t2\t<U+0020>\tX\n2\n"
	for tool, text := range map[string]string{
		"OpenFst":   "7 3 a <eps> 0.5\r\n3 9 <U+0020> X\r\n3 4 a X Infinity\r\n3 Infinity\r\n9 1.5\r\n",
		"hfst":      "0\t1\ta\t@0@\t0.000000\n1\t2\t@_SPACE_@\tX\t0.000000\n2\t0.000000\n",
		"lttoolbox": "0\t1\ta\tε\t0.000000\t\n1\t2\t \tX\t0.000000\t\n2\t0.000000\n",
	} {
		o := ATTOptions{Inputs: NewSymbolTable(), Outputs: NewSymbolTable()}
		if got := attText(readText(text, o), o); got != want {
			t.Errorf("%s: got %q", tool, got)
		}
	}
	acceptor := readText("0 1 2\n1 2 0 0.5\n2\n", ATTOptions{Acceptor: true})
	if got := attText(acceptor, ATTOptions{}); got != "0\t1\t2\t2\n1\t2\t0\t0\n2\n" {
		t.Errorf("an acceptor: got %q", got)
	}
	if d := must(acceptor.Outputs().Determinize(ample)); d.Run([]Symbol{1}) != Accept {
		t.Error("an acceptor does not write what it reads")
	}
}

func TestReadATTErrors(t *testing.T) {
	readMachine := func(r io.Reader) error { _, err := ReadATT(r, ATTOptions{}); return err }
	readTable := func(r io.Reader) error { _, err := ReadSymbolTable(r); return err }
	for _, c := range []struct {
		read       func(io.Reader) error
		text, want string
	}{
		{readMachine, "0 1 1 1\nx", "not the number of a state"},
		{readMachine, "\n0 1 a b", "not the number of a symbol"},
		{readMachine, "\n0 1 1 99999999", "not the number of a symbol"},
		{readMachine, "\n0 1 1 1 heavy", "not a weight"},
		{readMachine, "\n0 1 1 1 1 1", "at most 5 fields"},
		{readMachine, "0\n--\n0", "a second automaton"},
		{readMachine, "\n" + strings.Repeat("0", 1<<17), "too long"},
		{readTable, "a 1\na 2", "given twice"},
		{readTable, "a 1\nb 0", "the empty one"},
		{readTable, "a 1\nb", "a name and a number"},
	} {
		err := c.read(strings.NewReader(c.text))
		if err == nil || !strings.HasPrefix(err.Error(), "line 2: ") || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.30q: got %v, want %s", c.text, err, c.want)
		}
	}
}

func TestReadSymbolTableKeepsNumbers(t *testing.T) {
	table := must(ReadSymbolTable(strings.NewReader("<eps>\t0\n<2>\t3\na<U+0020>b\t1\n")))
	if got := strings.Join(table.names.Keys, "|"); got != "a b|<2>'|<2>" {
		t.Errorf("got %s", got)
	}
}

// shell runs a pipeline of a Debian package's tools in dir.
func shell(t *testing.T, dir, input, pipeline string) string {
	t.Helper()
	cmd := exec.Command("sh", "-ec", pipeline)
	cmd.Dir, cmd.Stdin, cmd.Stderr = dir, strings.NewReader(input), os.Stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s: %v, on:\n%s", pipeline, err, input)
	}
	return string(out)
}

// TestOpenFstReadsTheSameAutomaton gives both readers random transducers, with empty arcs
// and states in no order, and compares the languages of each side.
func TestOpenFstReadsTheSameAutomaton(t *testing.T) {
	testenv.Slow(t)
	testenv.Tool(t, "fstcompile", "libfst-tools")
	dir, names := t.TempDir(), NewSymbolTable("a", "b", "c")
	var table strings.Builder
	must(0, names.WriteATT(&table))
	must(0, os.WriteFile(filepath.Join(dir, "names"), []byte(table.String()), 0o600))
	o := ATTOptions{Inputs: names, Outputs: names}
	for seed := range uint64(6) {
		r := rand.New(rand.NewPCG(seed, 0))
		var text strings.Builder
		for range 14 {
			fmt.Fprintln(&text, 3*r.IntN(6), 3*r.IntN(6), names.attNames()[r.IntN(4)], names.attNames()[r.IntN(4)])
		}
		fmt.Fprintf(&text, "%d\n%d\n", 3*r.IntN(6), 3*r.IntN(6))
		ours := readText(text.String(), o)
		for side, n := range map[string]*NFA{"input": ours.Inputs(), "output": ours.Outputs()} {
			printed := shell(t, dir, text.String(), "fstcompile --isymbols=names --osymbols=names | fstproject --project_type="+side+
				" | fstrmepsilon | fstdeterminize | fstminimize | fstprint --acceptor --isymbols=names")
			theirs := readText(printed, ATTOptions{Inputs: names, Acceptor: true})
			if input, equal := must(n.Determinize(ample)).Equivalent(must(theirs.Inputs().Determinize(ample))); !equal {
				t.Errorf("seed %d: the %s sides differ on %v", seed, side, input)
			}
		}
	}
}

func TestHFSTTakesOurEpsilonByName(t *testing.T) {
	testenv.Tool(t, "hfst-txt2fst", "hfst")
	const text = "0\t1\ta\t<eps>\n1\t2\tb\tX\n2\n"
	if got := shell(t, "", text, "hfst-txt2fst -e '<eps>' | hfst-fst2strings"); got != "ab:X\n" {
		t.Errorf("hfst reads it as %q", got)
	}
	o := ATTOptions{Inputs: NewSymbolTable(), Outputs: NewSymbolTable()}
	if got := attText(readText(shell(t, "", text, "hfst-txt2fst -e '<eps>' | hfst-fst2txt"), o), o); got != text {
		t.Errorf("it comes back as %q", got)
	}
}

func FuzzReadATT(f *testing.F) {
	f.Add("0 1 1 0\n1 0 2 2 0.5\n1\n", false, false)
	f.Add("0\t1\t \t@0@\n1 1 <U+0020>\n1 Infinity\n", true, true)
	f.Add("<eps> 0\na 2\n", true, false)
	f.Fuzz(func(t *testing.T, text string, named, acceptor bool) {
		_, _ = ReadSymbolTable(strings.NewReader(text))
		o := ATTOptions{Acceptor: acceptor}
		if named {
			o.Inputs = NewSymbolTable()
			o.Outputs = o.Inputs
		}
		m, err := ReadATT(strings.NewReader(text), o)
		if err != nil {
			return
		}
		if written := attText(m, o); attText(readText(written, o), o) != written {
			t.Errorf("%q does not read back", written)
		}
	})
}
