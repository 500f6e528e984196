package tsx

import (
	"errors"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/fstag/fstag/internal/format/analyser"
	"github.com/fstag/fstag/internal/format/textio"
	"github.com/fstag/fstag/internal/run/readings"
)

const sample = `<?xml version="1.0" encoding="ISO-8859-1"?>
<!DOCTYPE tagger SYSTEM "tagger.dtd">
<!-- a --><tagger name="x"><!-- b -->
<tagset><!-- c -->
  <def-label name="CAN" closed="true" c="first"><tags-item lemma="CAN" tags="v.*"/><!-- d --></def-label>
  <def-label name="LY"><tags-item lemma="*ly" tags=""/></def-label>
  <def-label name="N"><tags-item tags="n.*"/></def-label>
  <def-label name="PL" closed="false"><tags-item tags="*.pl"/></def-label>
  <def-label name="V"><tags-item tags="v.*.sg"/><tags-item tags="v.inf"/></def-label>
  <def-label name="ADV" closed="true"><tags-item tags="adv"/></def-label>
  <def-mult name="CANNOT" closed="true"><sequence><label-item label="CAN"/><tags-item lemma="not" tags="adv"/></sequence></def-mult>
</tagset>
<forbid>
  <label-sequence><label-item label="SENT"/><!-- e --><label-item label="V"/></label-sequence>
  <label-sequence><label-item label="ADV"/><label-item label="kUNDEF"/></label-sequence>
  <label-sequence><label-item label="ADV"/><label-item label="kEOF"/></label-sequence>
</forbid>
<enforce-rules><enforce-after label="CAN"><label-set><label-item label="V"/><label-item label="SENT"/></label-set></enforce-after></enforce-rules>
<preferences><prefer tags="n.sg"/></preferences>
<discard-on-ambiguity><discard tags="v.*.rare"/></discard-on-ambiguity>
</tagger>`

func parseSample(t *testing.T) *Definition {
	t.Helper()
	d, err := Parse("x.tsx", []byte(sample))
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func TestLabels(t *testing.T) {
	labels := readings.NewLabels(parseSample(t).Labels)
	for reading, want := range map[string]string{
		"Can<v><inf>":           "CAN",
		"can<v><inf># do":       "CAN",
		"scan<v><inf>":          "V",
		"go<v><inf><x>":         "",
		"go<v><pres><p3><sg>":   "V",
		"go<v><sg>":             "",
		"cat<n>":                "",
		"cat<n><pl>":            "N",
		"the<det><def><pl>":     "PL",
		"fly<n><sg>":            "LY",
		"ly<n><sg>":             "N",
		"can<v><pres>+not<adv>": "CANNOT",
		"can<v><pres>+so<adv>":  "CAN+ADV",
		"can<v><pres>+so<qq>":   "",
		".<sent>":               "SENT",
		",<cm>":                 "CM",
		"*blorf":                "",
	} {
		var u analyser.Unit
		if fault := u.Parse(analyser.Apertium, []byte("^x/"+reading+"$")); fault != "" {
			t.Fatal(fault)
		}
		if got := string(labels.Append(nil, u.Readings[0])); got != want {
			t.Errorf("%s has label %q, want %q", reading, got, want)
		}
	}
}

func TestSections(t *testing.T) {
	d := parseSample(t)
	for _, c := range []struct{ got, want []string }{
		{d.Open, []string{"LY", "N", "PL", "V"}},
		{d.Prefer, []string{"<n><sg>"}},
		{d.Discard, []string{"<v><*><rare>"}},
		{d.Rules([]string{"ADV", "CAN", "N", "SENT", "V", "V+ADV", "qq"}), []string{
			`"after ADV": not({"ADV", "V+ADV"} ({"qq"} | end))`,
			`"after CAN": not({"CAN"} {"ADV", "CAN", "N", "qq"})`,
			`"after SENT": not(({"SENT"} | start) {"V", "V+ADV"})`,
		}},
	} {
		if !slices.Equal(c.got, c.want) {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}

func TestFaults(t *testing.T) {
	for _, c := range []struct{ old, new, want string }{
		{`name="PL"`, `name="N"`, "x.tsx:8: the label N is defined twice"},
		{`name="PL"`, `name="CM"`, "x.tsx:8: the label CM is built in"},
		{`lemma="CAN"`, `lema="CAN"`, `x.tsx:5: <tags-item> has no attribute "lema"`},
		{`<tags-item tags="n.*"/>`, `<tags-item/>`, `x.tsx:7: <tags-item> needs the attribute "tags"`},
		{`<tags-item tags="n.*"/>`, ``, "x.tsx:7: the label N matches nothing"},
		{`<prefer `, `<preferr `, "x.tsx:19: found <preferr> in place of <prefer>"},
		{`closed="false"`, `closed="yes"`, `x.tsx:8: closed must be`},
		{`<label-item label="kEOF"/>`, ``, "x.tsx:16: a label-sequence needs two labels"},
		{`</tagger>`, ``, "x.tsx:21: bad XML"},
		{sample, ``, "x.tsx:1: a TSX file has one <tagger>"},
		{sample, `<tagger/>`, "x.tsx:1: there is no <tagset>"},
	} {
		_, err := Parse("x.tsx", []byte(strings.Replace(sample, c.old, c.new, 1)))
		if err == nil || !strings.HasPrefix(err.Error(), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}

func read(t *testing.T, text string) (d *Definition, notes []string) {
	t.Helper()
	options := textio.Options{FS: fstest.MapFS{"x.tsx": {Data: []byte(text)}}, Notify: func(note string) { notes = append(notes, note) }}
	d, err := Read("x.tsx", options)
	if err != nil {
		t.Fatal(err)
	}
	return d, notes
}

func TestUndefinedLabelsAreLeftOutWithOneWarning(t *testing.T) {
	d, notes := read(t, `<tagger><tagset>
<def-mult name="M"><sequence><label-item label="A"/><label-item label="X"/></sequence>
<sequence><label-item label="A"/><label-item label="A"/></sequence></def-mult>
<def-label name="A"><tags-item tags="a"/></def-label></tagset>
<forbid><label-sequence><label-item label="Y"/><label-item label="A"/></label-sequence></forbid>
<enforce-rules><enforce-after label="X"><label-set><label-item label="A"/></label-set></enforce-after>
<enforce-after label="M"><label-set><label-item label="Z"/></label-set></enforce-after>
<enforce-after label="A"><label-set><label-item label="Y"/><label-item label="M"/></label-set></enforce-after>
</enforce-rules></tagger>`)
	if want := "warning: x.tsx: ignoring these labels, which are used and not defined: X (line 2), Y (line 5), Z (line 7)"; !slices.Equal(notes, []string{want}) {
		t.Errorf("got %q", notes)
	}
	if own := d.Labels[len(builtIn):]; len(own) != 2 || own[0].Tag != "M" || own[0].Parts[1][0].Tags != "<a>" {
		t.Errorf("the labels are %v", own)
	}
	if got := d.Rules([]string{"A", "M"}); !slices.Equal(got, []string{`"after A": not({"A"} {"A"})`}) {
		t.Errorf("the rules are %q", got)
	}
}

func TestTheDeclaredEncodingIsObeyed(t *testing.T) {
	const text = `<?xml version="1.0" encoding='iso-8859-2'?><tagger><tagset><def-label name="SI"><tags-item lemma="şi" tags="c"/></def-label></tagset></tagger>`
	for _, saved := range []string{text, strings.Replace(text, "ş", "\xba", 1)} {
		if d, notes := read(t, saved); d.items["SI"][0].Lemma != "şi" || notes != nil {
			t.Errorf("got %v, %q", d.items["SI"], notes)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add([]byte(sample))
	english, err := os.ReadFile("../../../examples/english.tsx")
	if err != nil {
		f.Fatal(err)
	}
	f.Add(english)
	f.Fuzz(func(t *testing.T, text []byte) {
		d, err := Parse("x.tsx", text)
		if err != nil {
			if _, ok := errors.AsType[*textio.LineError](err); !ok {
				t.Errorf("%v names no line", err)
			}
			return
		}
		readings.NewLabels(d.Labels)
		d.Rules(d.Open)
	})
}
