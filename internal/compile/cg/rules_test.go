package cg_test

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/format/analyser"
	"github.com/fstag/fstag/internal/run/cg"
)

const delimiters = `DELIMITERS = "<.>" ; LIST G = m f ;` + "\n"

// These need no CG-3. Each has the output of cg-proc 1.3.9, but where a comment says otherwise.
func TestRules(t *testing.T) {
	for _, c := range []struct{ name, grammar, input, want string }{
		{"a change shows at once", "REMOVE (v) (-1C (n)) ;", "^a/a<n>$^b/b<n>/b<v>$^c/c<n>/c<v>$", "^a/a<n>$^b/b<n>$^c/c<n>$"},
		{"a section repeats", "SECTION\nREMOVE (v) (1C (n)) ;", "^a/a<n>/a<v>$^b/b<n>/b<v>$^c/c<n>$", "^a/a<n>$^b/b<n>$^c/c<n>$"},
		{"rules under no header do not", "REMOVE (v) (1C (n)) ;", "^a/a<n>/a<v>$^b/b<n>/b<v>$^c/c<n>$", "^a/a<n>/a<v>$^b/b<n>$^c/c<n>$"},
		{"the last reading stays", "REMOVE (n) ;", "^a/a<n>/b<n>$", "^a/a<n>/b<n>$"},
		{"a window ends a scan", "SELECT (v) (1* (x)) ;", "^a/a<n>/a<v>$^./.<s>$^b/b<x>$", "^a/a<n>/a<v>$^./.<s>$^b/b<x>$"},
		{"but not one that spans", "SELECT (v) (1*> (x)) ;", "^a/a<n>/a<v>$^./.<s>$^b/b<x>$", "^a/a<v>$^./.<s>$^b/b<x>$"},
		{"NOT C sees the first reading", "SELECT (v) (NOT 1C (x)) ;", "^a/a<n>/a<v>$^b/b<x>/b<y>$", "^a/a<n>/a<v>$^b/b<x>/b<y>$"},
		{"unification", "SELECT $$G (1 $$G) ;", "^a/a<m>/a<f>$^b/b<f>$", "^a/a<f>$^b/b<f>$"},
		{"a pattern is anchored as text", `SELECT ("a|b"r) ;`, "^w/ax<n>/xb<n>/xa<n>$", "^w/ax<n>/xb<n>$"},
		{"full case folding", `SELECT ("STRASSE"i) ;`, "^w/straße<n>/x<n>$", "^w/straße<n>$"},
		{"a varstring", `SUBSTITUTE (".*"r) ("\\*$1"v) ("<(.*)>"r) ;`, "^Ab/c<n>$", "^Ab/*Ab<n>$"},
		{"a mapping splits", "MAP (@a @b) (n) ;", "^a/a<n>$", "^a/a<n><@a>/a<n><@b>$"},
		{"a template may use itself", "TEMPLATE t = (1 (n)) OR (1 (a) LINK T:t) ; ADD (k) (d) (T:t) ;", "^d/d<d>$^a/a<a>$^a/a<a>$^n/n<n>$", "^d/d<d><k>$^a/a<a>$^a/a<a>$^n/n<n>$"},
		// In CG-3 the first rule's failure makes the second fail too.
		{"no history", "REMOVE (x) (-1 (pr)) ; SELECT (n) (-1/* (pr)) ;", "^del/de<pr>+el<det>$^a/a<n>/a<x>$", "^del/de<pr>+el<det>$^a/a<n>$"},
		// cg-proc garbles these.
		{"no text is lost", `REMOVE (n) ;`, `^c$ ^$ ^*h$ ^a/\<b\><n>$ ^a/a<>$ $`, `^c$ ^$ ^*h$ ^a/\<b\><n>$ ^a/a\<\>$ $`},
	} {
		for _, plain := range []bool{false, true} {
			if got := run([]byte(delimiters+c.grammar), c.input, cg.Options{Plain: plain}); got != c.want {
				t.Errorf("%s: got %q, want %q", c.name, got, c.want)
			}
		}
	}
}

func TestCohortsOfHundredsOfReadings(t *testing.T) {
	var input, want strings.Builder
	for i := range 900 {
		reading := fmt.Sprintf("/w%d<%s><%s>", i, [...]string{"n", "v", "a"}[i%3], [...]string{"m", "f"}[i%2])
		if input.WriteString(reading); i%6 == 3 {
			want.WriteString(reading)
		}
	}
	grammar := delimiters + "REMOVE (v) ; SELECT (n) + $$G (1 $$G) ;"
	if got := run([]byte(grammar), "^w"+input.String()+"$^x/x<f>$", cg.Options{}); got != "^w"+want.String()+"$^x/x<f>$" {
		t.Errorf("got %.200q", got)
	}
}

func TestAGrammarThatLoopsIsStopped(t *testing.T) {
	const before = "^./.<s>$"
	for grammar, want := range map[string]string{
		"SECTION\n" + `APPEND ("x" v) (n) ;` + "\nREMOVE:again (v) ;":                   "the rule REMOVE:again at test.rlx:4: its section has run 1000 times",
		`ADDCOHORT ("<x>" "x" n) AFTER (n) ;`:                                           "the rule ADDCOHORT at test.rlx:2: it has given a window over 5000 cohorts",
		"SECTION\n" + `SUBSTITUTE ITERATE (".*"r) ("$1$1"v) ("([^<]*)"r) + (n);`:        "a varstring has grown past 64 KiB",
		"TEMPLATE t = 0 (*) LINK T:t ; ADD (k) (n) (T:t) ;":                             "nested more than 2000 deep",
		"ADD (k) (n) (0** (*)" + strings.Repeat(" LINK 0** (*)", 40) + " LINK 0 (z)) ;": "too many steps",
	} {
		got := run([]byte(delimiters+grammar), before+strings.Repeat("^a/a<n>$", 4), cg.Options{Steps: 1 << 18})
		if !strings.HasPrefix(got, before+"error: byte offset 8: ") || !strings.Contains(got, want) {
			t.Errorf("%s: got %.200q", grammar, got)
		}
	}
}

func TestFaultyUnitsComeAfterAllBeforeThem(t *testing.T) {
	for bad, want := range map[string]string{
		"^b/b<n":  "cut off",
		"^b^c/c$": "cut off",
		"^b" + strings.Repeat("/b", analyser.MaxReadings+1) + "$": "more than the limit of 8192 readings",
		"^b/b" + strings.Repeat("+b", 300) + "$":                  "more than the limit of 256 parts",
	} {
		got := run([]byte(delimiters+"REMOVE (v) ;"), "^a/a<n>/a<v>$ "+bad, cg.Options{})
		if !strings.HasPrefix(got, "^a/a<n>$ error: byte offset 14: ") || !strings.Contains(got, want) {
			t.Errorf("%.20q: got %.200q", bad, got)
		}
	}
}

func TestLongTextIsCopied(t *testing.T) {
	if testing.Short() {
		t.Skip("copies megabytes many times")
	}
	for _, grammar := range []string{"REMOVE (z) ;", "REMOVE (z) (1> (META:/x/r)) ;"} {
		for format, input := range map[analyser.Format]string{
			analyser.Apertium: "^a/a<n>$[" + strings.Repeat(`^a/b/c$\]`, 1<<18) + "]^a/a<n>$" + strings.Repeat(" ", 3<<20) + "^a/a<n>$" + strings.Repeat("x", 600<<10),
			analyser.CG:       strings.Repeat("text ", 1<<19) + "\n" + strings.Repeat("line\n", 1<<18) + "\"<a>\"\n\t\"a\" n\n\n",
		} {
			if got := run([]byte(delimiters+grammar), input, cg.Options{Format: format}); got != input {
				t.Errorf("%s: got %d of %d bytes, ending %q", grammar, len(got), len(input), got[max(len(got)-80, 0):])
			}
		}
	}
}

func TestAWindowIsWrittenWithoutMoreInput(t *testing.T) {
	for _, c := range []struct {
		format               analyser.Format
		grammar, input, want string
	}{
		{analyser.Apertium, "REMOVE (v) ;", "^a/a<n>/a<v>$^./.<s>$", "^a/a<n>$^./.<s>$"},
		{analyser.Apertium, "REMOVE (v) (NOT 1> (z)) ;", "^a/a<n>/a<v>$[]\x00", "^a/a<n>$[]\x00"},
		{analyser.CG, "REMOVE (v) ;", "\"<a>\"\n\t\"a\" v\n\t\"a\" n\n<STREAMCMD:FLUSH>\n", "\"<a>\"\n\t\"a\" n\n\n<STREAMCMD:FLUSH>\n"},
	} {
		g, err := compile([]byte(delimiters + c.grammar))
		if err != nil {
			t.Fatal(err)
		}
		src, in := io.Pipe()
		out, dst := io.Pipe()
		go func() { dst.CloseWithError(runProgram(dst, src, cg.New(g), cg.Options{Format: c.format}, 2)) }()
		for range 2 {
			got := make([]byte, len(c.want))
			if _, err = io.WriteString(in, c.input); err == nil {
				_, err = io.ReadFull(out, got)
			}
			if err != nil || string(got) != c.want {
				t.Errorf("got %q and %v, want %q", got, err, c.want)
			}
		}
		if err := in.Close(); err != nil {
			t.Error(err)
		}
	}
}
