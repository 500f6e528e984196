package cggrammar_test

import (
	"errors"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/fstag/fstag/internal/format/cggrammar"
	"github.com/fstag/fstag/internal/format/textio"
	"github.com/fstag/fstag/internal/fstfile/cgfile"
	"github.com/fstag/fstag/internal/test/testenv"
)

func read(source string, others ...string) (*cgfile.Grammar, error) {
	files := fstest.MapFS{"dir/g.rlx": {Data: []byte(source)}}
	for i := 0; i < len(others); i += 2 {
		files[others[i]] = &fstest.MapFile{Data: []byte(others[i+1])}
	}
	return cggrammar.Read("dir/g.rlx", func(path string) ([]byte, error) { return fs.ReadFile(files, filepath.ToSlash(path)) }, textio.Options{})
}

// unsupported has statements that CG-3 takes, each with the name by which it is refused.
var unsupported = map[string]string{
	"SETPARENT (a) TO (1 (b)) ;":          "SETPARENT",
	"ADDRELATION (r) (a) TO (1 (b)) ;":    "ADDRELATION",
	"MOVE (a) AFTER (1 (b)) ;":            "MOVE",
	"COPY (x) (a) ;":                      "COPY",
	"DELIMIT (a) ;":                       "DELIMIT",
	"JUMP (END) (a) ;":                    "JUMP",
	"SETVARIABLE (x) (y) (a) ;":           "SETVARIABLE",
	"EXTERNAL ONCE /bin/cat (a) ;":        "EXTERNAL",
	"REMOVE DELAYED (a) ;":                "the option DELAYED",
	"REMOVE REPEAT (a) ;":                 "the option REPEAT",
	"ADD (x) BEFORE (y) (a) ;":            "BEFORE",
	"REMOVE (a) (p (b)) ;":                "the position p",
	"REMOVE (a) (1 (b) LINK cc (b)) ;":    "the position cc",
	"REMOVE (a) (r:x (b)) ;":              "the position r:",
	"REMOVE (a) (1D (b)) ;":               "the position D",
	"REMOVE (a) (NONE c (b)) ;":           "the position NONE",
	"IFF (a) (1A (b)) ;":                  "the position A with IFF",
	"REMOVE (a) (1 (_TARGET_)) ;":         "_TARGET_",
	`REMOVE ("(?=a)a"r) ;`:                "look-around",
	`REMOVE ("(a)\\1"r) ;`:                "a back-reference",
	`REMOVE ("\\p{InBasic_Latin}"r) ;`:    `the property "InBasic_Latin"`,
	"STATIC-SETS = N ; REMOVE (SET:N) ;":  "a tag with SET:",
	"REMOVE (a) (0 (VSTR:SET:$1)) ;":      "a tag with SET:",
	"REMOVE (a) (0 (VAR:a=/b/r)) ;":       "a pattern or a number after VAR:",
	"REMOVE (a) (0 (VAR:a=/b/i)) ;":       "a pattern or a number after VAR:",
	"REMOVE (a) (0 (VAR:*)) ;":            "a pattern or a number after VAR:",
	"PARENTHESES = (a b) ; REMOVE (a) ;":  "PARENTHESES",
	"REOPEN-MAPPINGS = @a ; REMOVE (a) ;": "REOPEN-MAPPINGS",
}

const head = "DELIMITERS = \"<.>\" ;\nLIST N = n ;\n"

func TestWhatIsNotSupportedIsRefusedByName(t *testing.T) {
	for statement, name := range unsupported {
		_, err := read(head + statement)
		if fault, ok := errors.AsType[*textio.LineError](err); !ok || fault.Line != 3 || !strings.Contains(err.Error(), name) || !strings.HasSuffix(err.Error(), " is not supported") {
			t.Errorf("%s: %v", statement, err)
		}
	}
}

func TestSoItIsInBinaryFiles(t *testing.T) {
	if testing.Short() {
		t.Skip("runs cg-comp")
	}
	compiler, dir := testenv.Tool(t, "cg-comp", "cg3"), t.TempDir()
	source, binary := filepath.Join(dir, "g.rlx"), filepath.Join(dir, "g.bin")
	for statement, name := range unsupported {
		if err := errors.Join(os.WriteFile(source, []byte(head+statement), 0o600), exec.Command(compiler, source, binary).Run()); err != nil {
			t.Fatalf("%s: %v", statement, err)
		}
		_, err := cggrammar.Read(binary, os.ReadFile, textio.Options{})
		// A binary file has no lines but those of its rules.
		if err == nil || !strings.Contains(err.Error(), name) || !strings.HasPrefix(statement, name+" =") && !strings.HasPrefix(err.Error(), binary+":3: ") {
			t.Errorf("%s: %v", statement, err)
		}
	}
}

func TestFaultsInSource(t *testing.T) {
	for source, want := range map[string]string{
		"":                        "dir/g.rlx: the grammar is empty",
		head + "REMOVE V ;":       "dir/g.rlx:3: the set V is not defined",
		head + "REMOVE N\n\nN ;":  `dir/g.rlx:5: expected a rule or a definition, not "N ;"`,
		head + "REMOVE N (1 N ;":  `dir/g.rlx:3: expected a set operator, BARRIER, LINK or ), not ";"`,
		head + "REMOVE N (N) ;":   `dir/g.rlx:3: expected a position and a set, not "N"`,
		head + "REMOVE N (T:t) ;": "dir/g.rlx:3: the template t is not defined",
		head + "REMOVE (a":        "dir/g.rlx:3: expected a tag, but the file ends",
		head + "LIST N = v ;":     "dir/g.rlx:3: the set N is already defined, with other contents",
		head + "LIST A = \"a ;\nLIST B = \"b\" ;":      `dir/g.rlx:3: the quote that opens "\"a ;" is not closed on its line`,
		head + `REMOVE ("(a"r) ;`:                      `dir/g.rlx:3: in the regular expression "(a": missing closing )`,
		head + `ADD ("a"r) N ;`:                        "dir/g.rlx:3: ADD cannot write a pattern",
		head + `SELECT (/n\ sg/l) ;`:                   "dir/g.rlx:3: the suffix l, which matches a whole line, is not supported",
		head + "STRICT-TAGS += n v ; SELECT a ;":       "dir/g.rlx:3: the set a is not defined",
		head + "not(DET VERB)":                         `dir/g.rlx:3: expected a rule or a definition, not "not(DET VERB)"`,
		head + "INCLUDE g.rlx ;":                       "dir/g.rlx:3: dir/g.rlx includes itself",
		head + "REMOVE N " + strings.Repeat("(", 1000): "dir/g.rlx:3: contexts are nested or linked more than 500 deep",
		"CG3B\x00\x00\x40\x00":                         "dir/g.rlx: the grammar was compiled by revision 16384 of CG-3, and only revisions 13145 to 13892 can be read; give its source instead",
	} {
		if _, err := read(source); err == nil || filepath.ToSlash(err.Error()) != want {
			t.Errorf("%.60q: got %v, want %s", source, err, want)
		}
	}
}

func TestSpellingsOfOneGrammar(t *testing.T) {
	want, err := read("LIST A = a \"b c\" ; SECTION\nSELECT:x A (NOT -1* A BARRIER (v) LINK 1C A) ;")
	if err != nil {
		t.Fatal(err)
	}
	for _, source := range []string{
		"\ufeffsets list A = \"b c\" a; constraints # one\r\nselect:x target A if (not *-1 A barrier (v) link 1C A);\r\nEND\nanything",
		"OPTIONS += no-inline-sets ; LIST A = a \"b c\" ; SECTION first ;\nSELECT:x KEEPORDER A IF(NOT -*1 A BARRIER(v)LINK C1 A);NULL-SECTION\nREMOVE A;",
	} {
		if got, err := read(source); err != nil || len(got.Rules) != 1 || !reflect.DeepEqual(got.Rules, want.Rules) || !reflect.DeepEqual(got.Contexts, want.Contexts) {
			t.Errorf("%q: got %+v and %v", source, got, err)
		}
	}
}

func TestInclude(t *testing.T) {
	g, err := read("INCLUDE sub/sets.rlx ;\nINCLUDE STATIC rules.rlx ;\nREMOVE B ;",
		"dir/sub/sets.rlx", "INCLUDE more.rlx ;\nSELECT A ;", "dir/sub/more.rlx", "LIST A = a ;", "dir/rules.rlx", "LIST B = b ;\nSELECT B ;")
	if err != nil || len(g.Rules) != 2 || g.Place(&g.Rules[0]) != "sets.rlx:2" || g.Place(&g.Rules[1]) != "g.rlx:3" {
		t.Errorf("got %+v and %v", g, err)
	}
	if _, err := read("INCLUDE bad.rlx ;", "dir/bad.rlx", "\nREMOVE A ;"); err == nil || filepath.ToSlash(err.Error()) != "dir/bad.rlx:2: the set A is not defined" {
		t.Error(err)
	}
}

// CG-3 only warns of these, and Debian's apertium-hin has them.
func TestARuleNeedsNoSemicolon(t *testing.T) {
	g, err := read(head + "SELECT N IF (0 N)\nREMOVE N\nLIST V = v ;\n\"<a>\" REMOVE V (1 N) (2 N)\n")
	if err != nil || len(g.Rules) != 3 || len(g.Rules[0].Contexts) != 1 || len(g.Rules[2].Contexts) != 2 {
		t.Errorf("got %+v and %v", g, err)
	}
}
