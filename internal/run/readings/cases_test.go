package readings_test

import (
	"fmt"
	"os"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/fstag/fstag/runtime/stream"
)

func readCase(t *testing.T, name string) string {
	t.Helper()
	data, err := os.ReadFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// everyWay tags an input whole, a byte at a time, and on two workers, and fails unless all agree.
func everyWay(t *testing.T, m model, input string, o stream.Options) (output string, messages []string, err error) {
	t.Helper()
	o.Notify = func(message string) { messages = append(messages, message) }
	output, err = m.tag(input, o)
	want := fmt.Sprint(output, messages, err)
	for o.Workers = 1; o.Workers <= 2; o.Workers++ {
		var out strings.Builder
		messages = nil
		err = m.copy(&out, iotest.OneByteReader(strings.NewReader(input)), o)
		if got := fmt.Sprint(out.String(), messages, err); got != want {
			t.Errorf("a byte at a time, got %q; at once, %q", got, want)
		}
	}
	return output, messages, err
}

var addedTags = []string{
	"PROTECT:2", "SELECT:12:name", "SELECT:name", "ADDCOHORT-AFTER:3", "ADDRELATION(obj):7", "UNMAP:1", "APPEND:4", "COPY:5",
	"@advl", "@>N", "@<SUBJ", "@+FMAINV", "@SUBJ>", "§agent", "£x", "&err", "%pl", "<W:0.0>", "W:1.500000", "WA:-2", "#1->2", "ID:4",
}

func TestAddedTagsChangeNoChoice(t *testing.T) {
	for _, m := range []model{derived, defined} {
		for o, plain := range map[*stream.Options]string{
			&apertium: "^the/the<det>$ ^walks/walk<v><pres>%/walk<n><pl>%$^./.<sent>%$^she/she<prn>%$ ^walks/walk<n><pl>%/walk<v><pres>%$",
			&cg:       "\"<the>\"\n\t\"the\" det%\n\"<walks>\"\n\t\"walk\" v pres%\n\t\"walk\" n pl%\n" + readCase(t, "plain.cg"),
		} {
			want, err := m.tag(strings.ReplaceAll(plain, "%", ""), *o)
			if err != nil {
				t.Fatal(err)
			}
			for _, tag := range addedTags {
				added := " " + tag
				if o == &apertium {
					added = "<" + tag + ">"
				}
				if got, err := m.tag(strings.ReplaceAll(plain, "%", added), *o); err != nil || strings.ReplaceAll(got, added, "") != want {
					t.Errorf("with %s, got %q and %v; want %q", added, got, err, want)
				}
			}
		}
	}
}

func TestTracesAndFunctionsKeepThePlainChoices(t *testing.T) {
	for name, c := range map[string]struct {
		options stream.Options
		added   string
	}{"traced.cg": {cg, " PROTECT:2"}, "function.ambiguous": {apertium, "<@advl>"}} {
		input := readCase(t, name)
		want, _ := defined.tag(strings.ReplaceAll(input, c.added, ""), c.options)
		if got, err := defined.tag(input, c.options); err != nil || strings.ReplaceAll(got, c.added, "") != want || len(got) == len(input) {
			t.Errorf("%s: got %q and %v; want %q", name, got, err, want)
		}
	}
}

func TestOddStreams(t *testing.T) {
	const book, noun, verb = "\"<book>\"\n", "\t\"book\" n sg\n", "\t\"book\" v inf\n"
	const det, ignore = "\"<the>\"\n\t\"the\" det\n", "<STREAMCMD:IGNORE>\n"
	server, cgServer, detected := bare, cg, stream.Options{Workers: 1}
	server.NullFlush, cgServer.NullFlush = true, true
	for _, c := range []struct {
		name    string
		options stream.Options
		input   string
		// dropped has the pieces of the input that the output lacks, each the first of its kind that is left.
		dropped []string
		warning string
	}{
		{"control codes", server, readCase(t, "controls.ambiguous"), []string{"Hi/", "04/", "Bob/"}, ""},
		{"a later request that is mostly control codes", server, "[]\x00" + strings.Repeat("\x01\x02", 99) + "\x00", nil, ""},
		{"a NUL in mid-line", cgServer, readCase(t, "null-byte.cg"), []string{"\t\"house\" vblex inf"}, ""},
		{"a NUL in a lemma and in a form", cgServer, det + "\t\"th\x00\"<th\x00" + det + book + noun + verb, []string{verb}, ""},
		{"IGNORE", cg, readCase(t, "ignore.cg"), nil, ""},
		{"IGNORE outlasts a flush", cg, ignore + "<STREAMCMD:FLUSH>\n" + det + book + noun + verb + "\"<.>\"\n\n" + det + book + noun + verb, nil, ""},
		{"RESUME", cg, ignore + "<STREAMCMD:RESUME>\n" + det + book + noun + verb, []string{verb}, ""},
		{"a NUL ends IGNORE", cgServer, ignore + "\x00" + det + book + noun + verb, []string{verb}, ""},
		{"deleted readings", cg, readCase(t, "deleted.cg"), []string{"\t\".\" num\n", "\t\"book\" vblex inf\n"}, ""},
		{"a deleted sent ends no sentence", cg, "\"<the>\"\n;\t\"the\" sent\n\t\"the\" det\n" + book + verb + noun, []string{verb}, ""},
		{"readings that cg-proc -t has deleted", bare, "^the/the<det>$^x/x<v><pres>/¬x<n><sg><REMOVE:3>$", []string{"the/", "x/", "/¬x<n><sg><REMOVE:3>"}, ""},
		{"tags before the lemma", cg, readCase(t, "prefix-tag.cg"), nil, "in: byte offset 36: warning: a line has tags before its lemma"},
		{"a blank before the first cohort", detected, readCase(t, "lead.cg"), []string{"\t\"book\" V Prs <W:5.0>\n"}, ""},
		{"static tags", detected, readCase(t, "static.cg"), []string{"\t\"book\" vblex inf\n"}, ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			want := c.input
			for _, piece := range c.dropped {
				want = strings.Replace(want, piece, "", 1)
			}
			got, messages, err := everyWay(t, derived, c.input, c.options)
			if err != nil || got != want || len(messages) != min(len(c.warning), 1) || !strings.HasPrefix(strings.Join(messages, ""), c.warning) {
				t.Errorf("got %q, %q and %v; want %q", got, messages, err, want)
			}
		})
	}
}

func TestNoRequestEndsAServer(t *testing.T) {
	server := bare
	server.NullFlush = true
	const good, tagged = the + walks + "\x00", "^the<det>$ ^walk<n><pl>$\x00"
	for _, bad := range []string{"^cat/cat<n", "^", `^cat\`, "^a^b/b<n>$", "^a" + strings.Repeat("/a<n>", 60<<10) + "$", "^a" + strings.Repeat("/a<n>", 300<<10)} {
		var messages []string
		server.Notify = func(message string) { messages = append(messages, message) }
		got, err := derived.tag(good+bad+"\x00"+good, server)
		at := fmt.Sprintf("byte offset %d: ", len(good))
		if got != tagged+bad+"\x00"+tagged || len(messages) != 1 || !strings.Contains(messages[0], at) || err == nil || !strings.Contains(err.Error(), at) {
			t.Errorf("%.20q: got %.80q, %q and %v", bad, got, messages, err)
		}
	}
}
