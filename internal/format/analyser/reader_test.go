package analyser

import (
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/fstag/fstag/internal/test/testenv"
)

// describe lists the units of a stream as "surface=reading,reading", with a
// leading "|" at the start of a sentence.
func describe(f Format, source io.Reader) (units []string, err error) {
	for u, err := range f.Units(source) {
		if err != nil {
			return units, err
		}
		var names []string
		for _, reading := range u.Readings {
			names = append(names, string(reading.AppendName(nil)))
		}
		unit := string(u.Surface) + "=" + strings.Join(names, ",")
		if u.First {
			unit = "|" + unit
		}
		units = append(units, unit)
	}
	return units, nil
}

var readerCases = []struct {
	name   string
	format Format
	stream string
	want   []string
}{
	{"readings", Apertium, "^Walks/Walk<n><pl>/walk<v>$", []string{"|Walks=walk<n><pl>,walk<v>"}},
	{"unknown", Apertium, "^blorf/*blorf$", []string{"|blorf=*blorf"}},
	{"joined", Apertium, "^can't/can<v>+not<adv>$", []string{"|can't=can<v>+not<adv>"}},
	{"plus in a lemma", Apertium, "^C++/C++<np>$", []string{"|C++=c++<np>"}},
	{"escapes", Apertium, `^3\/4\$/3\/4\$<num>$ ^\\/\\<sym>$`, []string{"|3/4$=3/4$<num>", `\=\<sym>`}},
	{"tails", Apertium, "^a b/a<v># b/a# b<v>/a<v># b+c<prn>$", []string{"|a b=a# b<v>,a# b<v>,a# b<v>+c<prn>"}},
	{"no surface", Apertium, "^cat<n>$ ^x/$", []string{"|=cat<n>", "x="}},
	{"blanks", Apertium, "\\^x/y$ ^$[^a/b$ \\] \n^c/d$][[t:]^e/f$]]^g/g<n>$ $ ]\\", []string{"|g=g<n>"}},
	{"sentences", Apertium, "^a/a<n>$^./.<sent>$^b/b<n>$\x00^c/c<n>$[\x00^d/d<n>$",
		[]string{"|a=a<n>", ".=.<sent>", "|b=b<n>", "|c=c<n>", "|d=d<n>"}},
	{"sent in a blank", Apertium, "^a/a<n>$[^./.<sent>$]^b/b<n>$", []string{"|a=a<n>", "b=b<n>"}},

	{"cohort", CG, "\"<Walks>\"\n\t\"Walk\" n pl\n  \"walk\" v\r\n", []string{"|Walks=walk<v>+walk<n><pl>"}},
	{"cohorts", CG, "\"<a>\" static\r\n\t\"a\" n\r\n\t\"a\" v\r\n\"<b>\"\n\"<c>\"\n\t\"*c\"", []string{"|a=a<n>,a<v>", "b=", "c=*c"}},
	{"sub-readings", CG, "\"<can't>\"\n\t\"not\" adv\n\t\t\"can\" v\n\t\"cant\" n\n", []string{"|can't=can<v>+not<adv>,cant<n>"}},
	{"quotes and spaces", CG, "\"<a \"b>\"\n\t\"a \"b\" n\n\"<\">\"\n\t\"\"\" quot\n", []string{`|a "b=a "b<n>`, `"="<quot>`}},
	{"added tags", CG, "\"<a>\"\n\t\"a\" n <W:1> @SUBJ #1->2 SELECT:4 # sg\n", []string{"|a=a<n><#><sg>"}},
	{"text", CG, "\"<a>\"\n\t\"a\" n\n;\t\"a\" x\n\t\"a\" v\n\"<open\n \"bad\n", []string{"|a=a<n>,a<v>"}},
	{"sentence ends", CG, "\"<a>\"\n<STREAMCMD:FLUSH>\n\t\"stray\" n\n\"<?!>\"\n\"<;>\"\n\t\";\" sent\n\n\"<b>\"\n",
		[]string{"|a=", "|?!=", "|;=;<sent>", "|b="}},
}

func TestReader(t *testing.T) {
	for _, c := range readerCases {
		got, err := describe(c.format, strings.NewReader(c.stream))
		if err != nil || !slices.Equal(got, c.want) {
			t.Errorf("%s: got %q, %v; want %q", c.name, got, err, c.want)
		}
	}
}

func TestFaultsHaveOffsets(t *testing.T) {
	const unit, cohort = "^a/a<n>$ ", "\"<a>\"\n\t\"a\" n\n"
	for _, c := range []struct {
		format      Format
		good, fault string
		cause       string
	}{
		{Apertium, unit, "^b/b<n", "cut off"},
		{Apertium, unit, `^b/b<n>\$`, "cut off"},
		{Apertium, unit, "^b/b<n ^c/c<n>$", "cut off"},
		{Apertium, unit, "^b/b\x00<n>$", "cut off"},
		{Apertium, unit, "^\x00", "cut off"},
		{Apertium, strings.Repeat(unit, 50_000), "^", "cut off"},
		{Apertium, unit, "[open ^b/b<n>$", "no closing ]"},
		{Apertium, unit, "^" + strings.Repeat("x", maxUnit) + "$", "longer than"},
		{Apertium, unit, "^" + strings.Repeat("x", 3*BlockLimit), "longer than"},
		{CG, cohort, `"<b`, "cut off"},
		{CG, cohort, "\"<b>\"\n\t\"b", "cut off"},
		{CG, cohort, "\"<b>\"\n" + strings.Repeat("\t\"b\" n\n", BlockLimit/4), "longer than"},
	} {
		units, err := describe(c.format, strings.NewReader(c.good+c.fault))
		fault, ok := errors.AsType[*Error](err)
		if !ok || fault.Offset != int64(len(c.good)) || !strings.Contains(fault.Cause, c.cause) || len(units) == 0 {
			t.Errorf("%.30q: got %d units and %v; want %q at %d", c.fault, len(units), err, c.cause, len(c.good))
		}
	}
}

// pieces returns at most n bytes a read.
type pieces struct {
	io.Reader
	n int
}

func (p pieces) Read(b []byte) (int, error) { return p.Reader.Read(b[:min(len(b), p.n)]) }

func TestLimitsDoNotDependOnReads(t *testing.T) {
	testenv.Slow(t)
	const unit, cohort = "^a/a<n>$ ", "\"<a>\"\n\t\"a\" n\n"
	for _, c := range []struct {
		format    Format
		stream    string
		sentences int
	}{
		{Apertium, "^./.<sent>$" + strings.Repeat(unit, 3*MaxUnits+1), 5},
		{Apertium, unit + strings.Repeat(" ", maxSpan/2) + unit + strings.Repeat(" ", maxSpan/2) + unit, 2},
		{Apertium, unit + "[" + strings.Repeat(`^b/b$\]`, BlockLimit/2) + "]" + unit, 2},
		{CG, cohort + strings.Repeat(`x"<b>" `, BlockLimit/2) + "\n" + cohort, 2},
		{CG, strings.Repeat(cohort, 2*MaxUnits+1), 3},
	} {
		whole, err := describe(c.format, strings.NewReader(c.stream))
		if n := strings.Count(strings.Join(whole, ""), "|"); err != nil || n != c.sentences {
			t.Errorf("%.30q: got %d sentences and %v, want %d", c.stream, n, err, c.sentences)
		}
		if got, err := describe(c.format, pieces{strings.NewReader(c.stream), 9973}); err != nil || !slices.Equal(got, whole) {
			t.Errorf("%.30q: short reads give other units, or %v", c.stream, err)
		}
	}
}

func fuzzReader(f *testing.F, format Format) {
	for _, c := range readerCases {
		if c.format == format {
			f.Add(c.stream)
		}
	}
	f.Fuzz(func(t *testing.T, stream string) {
		whole, err := describe(format, strings.NewReader(stream))
		bytewise, errBytewise := describe(format, iotest.OneByteReader(strings.NewReader(stream)))
		if !slices.Equal(whole, bytewise) || (err == nil) != (errBytewise == nil) || err != nil && err.Error() != errBytewise.Error() {
			t.Errorf("at once: %q, %v\na byte at a time: %q, %v", whole, err, bytewise, errBytewise)
		}
	})
}

func FuzzApertiumReader(f *testing.F) { fuzzReader(f, Apertium) }

func FuzzCGReader(f *testing.F) { fuzzReader(f, CG) }
