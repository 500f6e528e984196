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

// ruleCase is a grammar, with what it makes of an Apertium stream.
type ruleCase struct{ name, grammar, input, want string }

// asInCG3 has the output of cg-proc 1.3.9.
var asInCG3 = []ruleCase{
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
	{"a strict tag is a set", "STRICT-TAGS += n v ; SELECT n ;", "^a/a<n>/a<v>$", "^a/a<n>$"},
	{"unless a set has its name", "LIST-TAGS += n v ; LIST n = v ; SELECT n ;", "^a/a<n>/a<v>$", "^a/a<v>$"},
	{"what is taken out captures", `SUBSTITUTE ("(.*)s"r) ("$2$1"v) ("<(.).*>"r) ;`, "^words/words<n>$", "^words/wordw<n>$"},
	{"a word form alone changes", `SUBSTITUTE ("<colour>") ("<color>") (n) ;`, "^colour/colour<n>$", "^color/colour<n>$"},
	{"once for each reading", `SUBSTITUTE ("<(.*)>"r) ("<$1x>"v) (*) ;`, "^b/b<n>/b<v>$", "^bxx/b<n>/b<v>$"},
	{"a reading loses its form", `SUBSTITUTE ("<a>") (k) (n) ; ADD (l) ("<a>") ; "<a>" ADD (m) (n) ;`, "^a/a<n>/a<v>$", "^a/a<k><n><m>/a<v><l>$"},
	{"lemmas unify", `LIST L = ".*"r ; SELECT (v) + $$L (-1 $$L) ;`, "^a/a<v>$^b/b<v>/b<n>$^c/b<v>/b<n>$", "^a/a<v>$^b/b<v>/b<n>$^c/b<v>$"},
	{"word forms unify", `LIST L = "<.*>"r ; ADD (k) $$L (1 $$L) ;`, "^a/a<v>$^b/b<n>$^b/b<n>$", "^a/a<v>$^b/b<n><k>$^b/b<n>$"},
	{"a caseless wildcard is text", `ADD (k) (".*"ri) ;`, "^a/a<v>$", "^a/a<v>$"},
	{"a varstring spells another", `ADD (k) ("(a)"r) (0 (VSTR:"$1"v)) ;`, "^a/a<v>$", "^a/a<v><k>$"},
	{"or a variable", `ADD (k) ("(.)"r) (0 (VSTR:VAR:$1)) ;`, "[<STREAMCMD:SETVAR:a>]^a/a<v>$^b/b<v>$", "[<STREAMCMD:SETVAR:a>]^a/a<v><k>$^b/b<v>$"},
	{"a template to the left", "TEMPLATE t = 1 (a) LINK 1 (b) LINK 1 (a) ; ADD (k) (v) (-1 T:t) ;", "^a/a<a>$^b/b<b>$^a/a<a>$^v/v<v>$", "^a/a<a>$^b/b<b>$^a/a<a>$^v/v<v><k>$"},
}

func TestRules(t *testing.T) {
	for _, c := range append([]ruleCase{
		// In CG-3 the first rule's failure makes the second fail too.
		{"no history", "REMOVE (x) (-1 (pr)) ; SELECT (n) (-1/* (pr)) ;", "^del/de<pr>+el<det>$^a/a<n>/a<x>$", "^del/de<pr>+el<det>$^a/a<n>$"},
		// cg-proc garbles these.
		{"no text is lost", `REMOVE (n) ;`, `^c$ ^$ ^*h$ ^a/\<b\><n>$ ^a/a<>$ $`, `^c$ ^$ ^*h$ ^a/\<b\><n>$ ^a/a\<\>$ $`},
	}, asInCG3...) {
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

// Steps count the work, which must grow no faster than the readings.
func TestCohortsOfThousandsOfReadings(t *testing.T) {
	const readings = 4000
	var input strings.Builder
	for i := range readings {
		fmt.Fprintf(&input, "/w<n><t%d><m>", i)
	}
	other := "^x" + strings.ReplaceAll(input.String(), "<m>", "<f>") + "$"
	grammar := delimiters + `REMOVE $$G (1 $$G) ; REMOVE (n) (0t (VAR:p v)) ; "<w>" MAP (@a @b) $$G (NOT 1 $$G) ; SELECT (@a) ;`
	got := run([]byte(grammar), "^w"+input.String()+"$"+other, cg.Options{Steps: 50 * readings})
	if got != "^w"+strings.ReplaceAll(input.String(), "<m>", "<m><@a>")+"$"+other {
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
