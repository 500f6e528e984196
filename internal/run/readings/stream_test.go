package readings_test

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/iotest"
	"time"

	"pgregory.net/rapid"

	"github.com/fstag/fstag/compile"
	"github.com/fstag/fstag/internal/format/analyser"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/internal/run/readings"
	"github.com/fstag/fstag/internal/test/testenv"
	"github.com/fstag/fstag/runtime"
	"github.com/fstag/fstag/runtime/stream"
)

const small = "../../../testdata/apertium/small"

func train(tsx string) (*runtime.Tagger, error) {
	o := compile.DefaultTrainOptions()
	o.Method, o.Ambiguous, o.TSX = "hmm", small+".ambiguous", tsx
	m, err := compile.Train([]string{small + ".tagged"}, o)
	if err != nil {
		return nil, err
	}
	data, err := compile.Compile(m, compile.Options{})
	if err != nil {
		return nil, err
	}
	return runtime.Load(data)
}

// model gives a tagger, trained when first needed.
type model func() (*runtime.Tagger, error)

var (
	derived model = sync.OnceValues(func() (*runtime.Tagger, error) { return train("") })
	defined model = sync.OnceValues(func() (*runtime.Tagger, error) { return train(small + ".tsx") })
)

func (m model) copy(dst io.Writer, src io.Reader, o stream.Options) error {
	tagger, err := m()
	if err != nil {
		return err
	}
	s, err := stream.New(dst, tagger, o)
	if err != nil {
		return err
	}
	return s.Tag(src, "in")
}

func (m model) tag(input string, o stream.Options) (string, error) {
	var out strings.Builder
	err := m.copy(&out, strings.NewReader(input), o)
	return out.String(), err
}

var (
	apertium = stream.Options{From: stream.Apertium, Workers: 1}
	bare     = stream.Options{From: stream.Apertium, Workers: 1, Bare: true}
	cg       = stream.Options{From: stream.CG, Workers: 1}
)

func all(o stream.Options) stream.Options {
	o.All = true
	return o
}

const (
	the   = "^the/the<det>$ "
	she   = "^she/she<prn>$ "
	walks = "^walks/walk<n><pl>/walk<v><pres>$"
	stop  = "^./.<sent>$"
)

func TestChoices(t *testing.T) {
	for _, c := range []struct {
		name        string
		model       model
		options     stream.Options
		input, want string
	}{
		{"context", derived, bare, the + walks + stop + she + walks, "^the<det>$ ^walk<n><pl>$^.<sent>$^she<prn>$ ^walk<v><pres>$"},
		{"unseen word", derived, bare, she + "^runs/run<n><pl>/run<v><pres>$", "^she<prn>$ ^run<v><pres>$"},
		{"fewer readings than in training", derived, bare, the + "^x/x<v><pres>/x<n><sg>$" + stop + "^we/we<prn>$^x/x<n><sg>/x<v><pres>$",
			"^the<det>$ ^x<n><sg>$^.<sent>$^we<prn>$^x<v><pres>$"},
		{"unseen tags", derived, bare, she + "^x/x<qq>/x<v><pres><p3>$", "^she<prn>$ ^x<v><pres><p3>$"},
		{"learned lemma", derived, bare, the + "^axes/axis<n><pl>/axe<n><pl>$", "^the<det>$ ^axe<n><pl>$"},
		{"learned tags", defined, bare, the + "^deer/deer<n><sg>/deer<n><du>/deer<n><pl>$", "^the<det>$ ^deer<n><pl>$"},
		{"prefer", defined, bare, "^x/x<n><a>/x<n><du><b>/x<n><c>$", "^x<n><du><b>$"},
		{"first of equals", defined, bare, "^x/x<n><a>/x<n><b>$", "^x<n><a>$"},
		{"discard", defined, all(apertium), "^x/x<n><rare>/x<v><inf>$^y/y<n><rare>$", "^x/x<v><inf>$^y/y<n><rare>$"},
		{"enforce", defined, all(apertium), the + walks, the + "^walks/walk<n><pl>$"},
		{"forbid at the start", defined, all(apertium), walks, "^walks/walk<n><pl>$"},
		{"forbid after joined words", defined, apertium, "^x/a<vaux>+b<adv>$" + walks, "^x/a<vaux>+b<adv>$^walks/walk<v><pres>$"},
		{"unknown words are open", defined, all(apertium), the + "^b/*b$ " + the + walks, the + "^b/*b$ " + the + "^walks/walk<n><pl>$"},
		{"many options", derived, bare, she + "^x/x<det>/x<prn>/x<n><sg>/x<n><pl>/x<v><inf>/x<vaux>+y<adv>$", ""},
		{"spaces and joins", derived, bare, "^xy/x y<adv>/x<adv>+y<adj>$", ""},
		{"joined to an unseen tag", defined, bare, "^xy/x<n><sg>+y<qq>$", "^x<n><sg>+y<qq>$"},
		{"unseen set", derived, bare, "^zz/zz<n><sg>/zz<pr>/zz<cnjcoo>/zz<ij>$", "^zz<n><sg>$"},
		{"empty unit", derived, bare, "^a/a<det>$ ^$[x] ^cat/cat<n>$", "^a<det>$ ^$[x] ^cat<n>$"},
		{"escapes", derived, bare, `^C++/C++<np>$ ^3\/4/3\/4<num>$`, `^C++<np>$ ^3\/4<num>$`},
		{"no readings", derived, bare, "^cat<n>$ ^x/$", "^cat<n>$ ^x/$"},
		{"cohorts", derived, cg, "\"<she>\"\r\n\t\"she\" prn\r\n\"<walks>\" x\r\n\t\"walk\" n pl\r\n\t\"walk\" v pres @V\r\ntext\r\n",
			"\"<she>\"\r\n\t\"she\" prn\r\n\"<walks>\" x\r\n\t\"walk\" v pres @V\r\ntext\r\n"},
		{"sub-readings and text", derived, cg, "\"<we>\"\n\t\"we\" prn\n\"<x>\"\n\t\"x\" qq\n\t\t\"y\" qq\n; note\n\t\"not\" adv\n\t\t\"can\" vaux\n\"<y>\"\n",
			"\"<we>\"\n\t\"we\" prn\n\"<x>\"\n; note\n\t\"not\" adv\n\t\t\"can\" vaux\n\"<y>\"\n"},
		{"text within a reading that is left out", derived, cg, "\"<we>\"\n\t\"we\" prn\n\"<x>\"\n\t\"x\" qq\nnote\n\t\t\"y\" qq\n\t\"x\" v pres\n",
			"\"<we>\"\n\t\"we\" prn\n\"<x>\"\nnote\n\t\"x\" v pres\n"},
		{"a reading after sent and text", derived, cg, "\"<she>\"\n\t\"she\" prn\n\"<x>\"\n\t\"x\" n sent\n\t\"x\" v pres\nnote\n\t\"x\" qq\n",
			"\"<she>\"\n\t\"she\" prn\n\"<x>\"\n\t\"x\" v pres\nnote\n"},
	} {
		got, err := c.model.tag(c.input, c.options)
		if err != nil || c.want != "" && got != c.want {
			t.Errorf("%s: got %q, %v; want %q", c.name, got, err, c.want)
		}
		checkStream(t, c.model, c.options.From, c.input)
	}
}

func TestCutOffUnitComesAfterAllBeforeIt(t *testing.T) {
	good := strings.Repeat(the+walks+stop+"\n", 5000) + she + walks + " "
	want, _ := derived.tag(good, bare)
	parallel := bare
	parallel.Workers = 2
	for _, rest := range []string{"^cat/cat<n", "^cat/cat<n " + good + good, "^cat\x00" + good} {
		got, err := derived.tag("\uFEFF"+good+rest, parallel)
		if fault, ok := errors.AsType[*analyser.Error](err); !ok || fault.Offset != int64(len("\uFEFF"+good)) || got != want {
			t.Errorf("%.20q: got %d of %d bytes, and %v", rest, len(got), len(want), err)
		}
	}
}

func TestLongBlanksAreCopied(t *testing.T) {
	for o, input := range map[*stream.Options]string{
		&apertium: the + "[" + strings.Repeat(`^a/b/c$\]\`+`\`, 1<<18) + "]" + the + strings.Repeat(" ", 3<<20) + the,
		&cg:       "\"<a>\"\n\t\"a\" n\n" + strings.Repeat("text ", 1<<19) + "\n\"<a>\"\n",
	} {
		if got, err := derived.tag(input, *o); err != nil || got != input {
			t.Errorf("%s: got %d of %d bytes, and %v", o.From, len(got), len(input), err)
		}
	}
}

func TestOpenPipe(t *testing.T) {
	for _, c := range []struct {
		options     stream.Options
		input, want string
	}{
		{bare, she + walks + stop + "[\n]\n", "^she<prn>$ ^walk<v><pres>$^.<sent>$[\n]\n"},
		{bare, she + walks + "\x00", "^she<prn>$ ^walk<v><pres>$\x00"},
		{bare, "[]\x00", "[]\x00"},
		{cg, "\"<a>\"\n\t\"a\" det\n<STREAMCMD:FLUSH>\n", ""},
		{cg, "\"<a>\"\n\t\"a\" det\n\"<.>\"\n\t\".\" sent\n\n", ""},
	} {
		if c.want == "" {
			c.want = c.input
		}
		src, in := io.Pipe()
		out, dst := io.Pipe()
		go func() { dst.CloseWithError(derived.copy(dst, src, c.options)) }()
		watchdog := time.AfterFunc(time.Minute, func() { dst.CloseWithError(os.ErrDeadlineExceeded) })
		for range 2 {
			got := make([]byte, len(c.want))
			_, errWrite := io.WriteString(in, c.input)
			if _, err := io.ReadFull(out, got); errWrite != nil || err != nil || string(got) != c.want {
				t.Fatalf("%q: got %q, %v, %v", c.input, got, errWrite, err)
			}
		}
		watchdog.Stop()
		if err := in.Close(); err != nil {
			t.Error(err)
		}
	}
}

// unit is a copy of what Format.Units gives.
type unit struct {
	raw      []byte
	readings []string
	first    bool
}

func readUnits(f analyser.Format, text string) (units []unit, err error) {
	for u, err := range f.Units(strings.NewReader(text)) {
		if err != nil {
			return units, err
		}
		units = append(units, unit{raw: u.Raw, first: u.First})
		for i := range u.Readings {
			units[len(units)-1].readings = append(units[len(units)-1].readings, string(u.Text(i)))
		}
	}
	return units, nil
}

// decideAlone is the plain twin of a run: a sentence at a time.
func decideAlone(tagger *runtime.Tagger, f analyser.Format, units []unit) (chosen []string, err error) {
	e := (*engine.Tagger)(tagger)
	t := readings.NewTagger(e.NewWorker(), readings.NewTagset(e.File().Readings, e.File().Tags), f, readings.Style{})
	for len(units) > 0 {
		sentence := [][]byte{units[0].raw}
		for units = units[1:]; len(units) > 0 && !units[0].first; units = units[1:] {
			sentence = append(sentence, units[0].raw)
		}
		d, err := t.Decide(sentence)
		if err != nil {
			return nil, err
		}
		for _, reading := range d.Chosen {
			chosen = append(chosen, string(reading))
		}
	}
	return chosen, nil
}

type reporter interface {
	Fatalf(format string, args ...any)
}

// checkStream tests all that holds for any text.
func checkStream(t reporter, m model, from stream.Format, input string) {
	o := stream.Options{From: from, Workers: 2, Encoding: "utf-8"}
	f, _ := analyser.FindFormat(string(from))
	units, errUnits := readUnits(f, input)
	got, err := m.tag(input, o)
	if _, ok := errors.AsType[*analyser.Error](err); err != nil && !ok {
		return // It is not text.
	}
	if errUnits != nil || err != nil {
		if errUnits == nil || err == nil || !strings.HasSuffix(err.Error(), errUnits.Error()) {
			t.Fatalf("reading gives %v, and tagging %v", errUnits, err)
		}
		return
	}
	if kept, err := derived.tag(input, all(o)); err != nil || kept != input {
		t.Fatalf("with nothing to remove, got %q, %v", kept, err)
	}
	var trickled strings.Builder
	if len(input) < 1<<12 {
		if err := m.copy(&trickled, iotest.OneByteReader(strings.NewReader(input)), o); err != nil || trickled.String() != got {
			t.Fatalf("a byte at a time, got %q, %v; at once, %q", &trickled, err, got)
		}
	}
	tagger, _ := m()
	want, err := decideAlone(tagger, f, units)
	tagged, errTagged := readUnits(f, got)
	if err != nil || errTagged != nil || len(tagged) != len(units) {
		t.Fatalf("%d units became %d: %v, %v", len(units), len(tagged), err, errTagged)
	}
	for i, u := range units {
		if strings.Join(tagged[i].readings, "/") != want[i] || len(u.readings) > 0 && !slices.Contains(u.readings, want[i]) {
			t.Fatalf("%q became %q, and alone has %q", u.raw, tagged[i].raw, want[i])
		}
	}
}

func TestRandomStreams(t *testing.T) {
	text, err := os.ReadFile(small + ".ambiguous")
	if err != nil {
		t.Fatal(err)
	}
	odd := []string{"\x00", "\n", `\^`, `\\`, "$", "]", "^$", "[^a/b/c$]", `[\]^a/b/c$]`, "[[t:b]]", `^\$/\$<n><sg>/\$<v><inf>$`, "^[/[<n><sg>/[<det>$", "^é/é<n><sg>/é<v><inf>$"}
	pieces := rapid.SampledFrom(slices.Concat(strings.SplitAfter(string(text), "$"), odd))
	testenv.Property(t, func(t *rapid.T) {
		input := strings.Join(rapid.SliceOfN(pieces, 0, 150).Draw(t, "pieces"), "")
		checkStream(t, defined, stream.Apertium, strings.Repeat(input, rapid.SampledFrom([]int{1, 1, 1, 200}).Draw(t, "repeats")))
	})
}

func TestRandomCohorts(t *testing.T) {
	lines := rapid.SampledFrom([]string{
		"\"<a>\"\n", "\"<.>\"\n", "\"<b>\" sent\n", "\t\"a\" det\n", "\t\"a\" n sg\n", " \"a\" v inf\n", "\t\".\" sent\n", "\t\t\"c\" adv\n",
		"text\n", "\n", ";\t\"a\" x\n", "\t\"open\n", "\x00", "<STREAMCMD:FLUSH>\n", "<STREAMCMD:IGNORE>\n", "<STREAMCMD:RESUME>\n",
	})
	testenv.Property(t, func(t *rapid.T) {
		checkStream(t, defined, stream.CG, strings.Join(rapid.SliceOfN(lines, 0, 60).Draw(t, "lines"), ""))
	})
}

// A large vocabulary clears the cache, and no sentence's end forces cuts.
func TestLargeVocabulary(t *testing.T) {
	testenv.Slow(t)
	var input strings.Builder
	for i := range 40_000 {
		fmt.Fprintf(&input, "%s^w%[2]d/w%[2]d<n><pl>/w%[2]d<v><pres>$", []string{the, she}[i%2], i)
	}
	checkStream(t, defined, stream.Apertium, input.String())
}

func fuzzStream(f *testing.F, from stream.Format, seeds ...string) {
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, input string) {
		// The space keeps the input from opening with a mark of its encoding.
		checkStream(t, defined, from, " \n"+input)
	})
}

func FuzzApertiumStream(f *testing.F) {
	fuzzStream(f, stream.Apertium, strings.Repeat(the+walks+stop+she+walks, 3), "[[x]]^a b/a<v># b/a<n><rare>+c<adv>$[\\]]\x00^b/*b$")
}

func FuzzCGStream(f *testing.F) {
	fuzzStream(f, stream.CG, "\"<a>\"\n\t\"a\" det\n\"<b>\"\n\t\"b\" n sg\n\t\t\"c\" adv\n;x\n\t\"b\" v inf\n<STREAMCMD:FLUSH>\n\"<.>\"\n\t\".\" sent\n\n")
}
