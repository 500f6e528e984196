package stream_test

import (
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	goruntime "runtime"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"

	"github.com/fstag/fstag/internal/test/testenv"
	"github.com/fstag/fstag/runtime"
	"github.com/fstag/fstag/runtime/stream"
)

// we is the sentence "We" in JSON, at an offset.
func we(start int) string {
	return fmt.Sprintf(`{"tokens":[{"text":"We","tag":"PRON","start":%d,"end":%d}]}`, start, start+2)
}

func TestRecordsAndMarkup(t *testing.T) {
	named := func(o options) options { o.WithFilename = true; return o }
	for _, c := range []struct {
		name     string
		options  options
		in, want string
	}{
		{
			name: "JSON Lines", in: "{\"n\": 1.0e0, \"text\": \"\\u0057e\\n\\nWe\" }\r\n\n{\"text\":\"\"}\n{\"text\":\"\\u2003\"}",
			want: `{"n": 1.0e0, "text": "\u0057e\n\nWe","sentences":[` + we(0) + "," + we(4) + "] }\r\n" +
				`{"text":"","sentences":[]}` + "\n" + `{"text":"\u2003","sentences":[]}` + "\n",
		},
		{name: "other names", options: options{Field: "a", Into: "b\""}, in: `{"a":"We"}`, want: `{"a":"We","b\"":[` + we(0) + "]}\n"},
		{name: "tagged again", in: `{"text":"We","sentences":[` + we(7) + "]}", want: `{"text":"We","sentences":[` + we(0) + "]}\n"},
		{
			name: "null texts", options: options{KeepNull: true}, in: `{"text":null,"sentences":[]}` + "\n" + `{"text":"We","sentences":null}` + "\n" + `{"text":NaN}`,
			want: `{"text":null,"sentences":null}` + "\n" + `{"text":"We","sentences":[` + we(0) + "]}\n" + `{"text":NaN,"sentences":null}` + "\n",
		},
		{name: "records do not merge", options: options{To: "slash"}, in: "{\"text\":\"We\"}\n{\"text\":\"fish\"}", want: "We/PRON\nfish/VERB\n"},
		{
			name: "a record is a document", options: options{To: "conllu"}, in: "{\"text\":\"\"}\n{\"text\":\"We\\n\\nWe\"}",
			want: rows("# newdoc\n# sent_id = 1\n# text = We\n1 We _ PRON\n\n# sent_id = 2\n# text = We\n1 We _ PRON\n\n"),
		},
		{
			name: "CSV", in: "\ufeffid;text;n\r\n1;\"We\r\n\r\n\"\"fish\"\r\n2;;x\r\n3;=\r\n4;We",
			want: "\ufeffid;text;n;tagged\r\n1;\"We\r\n\r\n\"\"fish\";;\"We/PRON\n\"\"/X fish/VERB\"\r\n2;;x;\"\"\r\n3;=;;\"'=/X\"\r\n4;We;;\"We/PRON\"\r\n",
		},
		{name: "a header alone", in: "id,text", want: "id,text,tagged\n"},
		{
			name: "CSV to JSON", options: options{To: "json"}, in: "a,text,a\n\"\"\"\\\",We\n",
			want: `{"a":"\"\\","text":"We","a.1":"","sentences":[` + we(0) + "]}\n",
		},
		{name: "HTML", options: options{To: "json"}, in: "\ufeff<html><h1>W<b>e</b></h1>We", want: strings.Replace(we(13), "15", "18", 1) + "\n" + we(27) + "\n"},
		{name: "a declared encoding", in: "<html><meta charset=koi8-r>\xc4\xc1", want: "да/X\n"},
		{name: "XML", in: "<?xml version=\"1.0\"?>\n<text>\n<p>\nWe <hi>fish</hi>\n</p>\n</text>\n", want: "We/PRON fish/VERB\n"},
		{name: "Markdown", in: "# We\n**fish** `x`\n", want: "We/PRON\nfish/VERB\n"},
		{name: "text means text", options: options{From: "text"}, in: "<html>\n", want: mustTag(t, toy(t, ""), options{From: "lines"}, "<html>\n")},
		{name: "characters after a mark", options: options{From: "tokens", To: "json", Offsets: "chars"}, in: "\ufeff\u3000We", want: we(2) + "\n"},
		{name: "requests of markup", options: options{From: "html", NullFlush: true}, in: "<pre>x\x00We\x00\x00We", want: "\x00We/PRON\n\x00\x00We/PRON\n"},

		{name: "-H in slash", options: named(options{From: "lines"}), in: "We fish\n\n", want: "in\tWe/PRON fish/VERB\nin\t\n"},
		{name: "-H in TSV", options: named(options{To: "tsv"}), in: "We fish", want: "in\tWe\tPRON\nin\tfish\tVERB\n\n"},
		{name: "-H in JSON", options: named(options{To: "json"}), in: "We", want: `{"file":"in",` + we(0)[1:] + "\n"},
		{name: "-H in new CoNLL-U", options: named(options{To: "conllu"}), in: "We", want: rows("# newdoc id = in\n# sent_id = 1\n# text = We\n1 We _ PRON\n\n")},
		{
			name: "-H in CoNLL-U", options: named(options{}), in: "# global.columns = FORM UPOS\nWe\t_\n\nWe\t_\n",
			want: "# global.columns = FORM UPOS\n# newdoc id = in\nWe\tPRON\n\nWe\tPRON\n",
		},
		{name: "-H beside a newdoc", options: named(options{}), in: rows("\n# newdoc\n1 We\n"), want: rows("\n# file = in\n# newdoc\n1 We _ PRON\n")},
		{name: "-H in records", options: named(options{}), in: `{"text":""}`, want: `{"text":"","file":"in","sentences":[]}` + "\n"},
		{name: "-H keeps a record's file", options: named(options{}), in: `{"file":1,"text":""}`, want: `{"file":1,"text":"","sentences":[]}` + "\n"},
		{name: "-H in CSV", options: named(options{}), in: "id,text\n1,We\n", want: "id,text,file,tagged\n1,We,in,\"We/PRON\"\n"},
		{name: "-H gives a record's line", options: named(options{To: "slash"}), in: "id,text\n1,We\n2,We\n", want: "in:2\tWe/PRON\nin:3\tWe/PRON\n"},
		{name: "-H in Apertium", options: named(options{}), in: "^a/a<n>$", want: "[in]^a/a<n>$"},
	} {
		t.Run(c.name, func(t *testing.T) {
			readers := []io.Reader{strings.NewReader(c.in), zipped(t, c.in), iotest.OneByteReader(strings.NewReader(c.in))}
			for _, r := range readers {
				if got, err := tagReaders(toy(t, "upos"), c.options, r); err != nil || got != c.want {
					t.Errorf("%T: got %q and %v\nwant %q", r, got, err, c.want)
				}
			}
		})
	}
}

func TestBadRecords(t *testing.T) {
	const good, in = `{"text":"","sentences":[]}` + "\n", "{\"text\":\"\"}\n{\"body\":1}\n{\n{\"text\":\"\"}\n"
	out, err := tagReaders(toy(t, "upos"), options{}, strings.NewReader(in))
	if fault, ok := errors.AsType[*stream.LineError](err); !ok || out != good || fault.Error() != `in:2: the record has no field "text"; it has "body"` {
		t.Errorf("got %q and %v", out, err)
	}
	var all strings.Builder
	var told []string
	s, err := stream.New(&all, toy(t, "upos"), options{SkipBad: true, Notify: func(message string) { told = append(told, message) }})
	if err == nil {
		err = s.TagAll(series(in, "\x00\x01\x02", strings.Repeat(in, 10)))
	}
	if records, inputs := s.Skipped(); err != nil || all.String() != strings.Repeat(good, 22) || records != 22 || inputs != 1 || len(told) != 10 {
		t.Errorf("it skipped %d and %d, told %q, and gave %v", records, inputs, told, err)
	}
}

func TestTablesJoinOnlyIfTheirColumnsAgree(t *testing.T) {
	a := "id,text\n1,We\n"
	got, err := tagReaders(toy(t, "upos"), options{}, strings.NewReader(a), strings.NewReader(a), strings.NewReader("text,id\n"))
	if got != "id,text,tagged\n1,We,\"We/PRON\"\n1,We,\"We/PRON\"\n" || err == nil || !strings.Contains(err.Error(), "cannot be written as one table") {
		t.Errorf("got %q and %v", got, err)
	}
}

func TestResetStartsANewOutput(t *testing.T) {
	for _, o := range []options{{SkipBad: true}, {SkipBad: true, To: "conllu"}} {
		var first, second strings.Builder
		s, _ := stream.New(&first, toy(t, "upos"), o)
		err := s.TagAll(series("id,text\n1,We\n2\n"))
		s.Reset(&second)
		err = errors.Join(err, s.TagAll(series("id,text\n1,We\n2\n")))
		if records, _ := s.Skipped(); err != nil || first.String() != second.String() || records != 1 {
			t.Errorf("got %q, then %q with %d skipped, and %v", &first, &second, records, err)
		}
	}
}

// series gives TagAll some texts, named by their numbers.
func series(texts ...string) func() (io.Reader, string, error) {
	i := 0
	return func() (io.Reader, string, error) {
		if i++; i > len(texts) {
			return nil, "", io.EOF
		}
		return strings.NewReader(texts[i-1]), fmt.Sprint(i), nil
	}
}

// documents returns texts from empty to larger than the longest sentence.
func documents(seed uint64) (texts []string) {
	r := rand.New(rand.NewPCG(seed, 0))
	gaps := append([]string{" 😀 ", " é\" ", "\\"}, allGaps...)
	for range testenv.Trials(400) {
		texts = append(texts, prose(r, r.IntN(1<<r.IntN(12)), gaps...))
	}
	if !testing.Short() {
		texts = append(texts, prose(r, 100<<10, gaps...), "\n\n"+strings.Repeat("\u2003\n\n", 20<<10)+"= a", prose(r, 270<<10))
	}
	return append(texts, "", "a")
}

func TestARecordIsTaggedAsItsTextAlone(t *testing.T) {
	tagger, texts := contextual(t), documents(1)
	var jsonl, table strings.Builder
	w := csv.NewWriter(&table)
	errs := []error{w.Write([]string{"n", "text"})}
	for i, text := range texts {
		errs = append(errs, json.NewEncoder(&jsonl).Encode(map[string]string{"text": text}), w.Write([]string{fmt.Sprint(i), text}))
	}
	if w.Flush(); errors.Join(errs...) != nil {
		t.Fatal(errs)
	}
	alone := func(o options) (outputs []string) {
		var out strings.Builder
		s, _ := stream.New(&out, tagger, o)
		for _, text := range texts {
			if out.Reset(); s.Tag(strings.NewReader(text), "in") != nil {
				t.Fatal("cannot tag")
			}
			outputs = append(outputs, strings.TrimSuffix(out.String(), "\n"))
		}
		return outputs
	}
	inJSON, inSlash := alone(options{From: "text", To: "json", Offsets: "utf16"}), alone(options{From: "text"})
	for workers, most := range map[int]int{1: 1 << 20, 3: 5000} {
		for _, input := range []string{jsonl.String(), table.String()} {
			out, err := tagReaders(tagger, options{To: "json", Offsets: "utf16", Workers: workers}, raggedly(input, most))
			lines := slices.Collect(strings.Lines(out))
			if err != nil || len(lines) != len(texts) {
				t.Fatalf("%d records gave %d, and %v", len(texts), len(lines), err)
			}
			for i, line := range lines {
				if !strings.HasSuffix(line, `,"sentences":[`+strings.ReplaceAll(inJSON[i], "\n", ",")+"]}\n") {
					t.Fatalf("with %d workers, record %d is %.300s", workers, i, line)
				}
			}
		}
		out, err := tagReaders(tagger, options{Workers: workers}, raggedly(table.String(), most))
		rows, csvErr := csv.NewReader(strings.NewReader(out)).ReadAll()
		if err != nil || csvErr != nil || len(rows) != 1+len(texts) {
			t.Fatalf("got %d rows, %v and %v", len(rows), err, csvErr)
		}
		for i, row := range rows[1:] {
			if want := inSlash[i]; row[2] != want && row[2] != "'"+want || strings.HasPrefix(row[2], "=") {
				t.Fatalf("with %d workers, row %d is %.200q", workers, i, row)
			}
		}
	}
}

func TestOffsetsSliceTheSource(t *testing.T) {
	text := "\ufeff" + prose(rand.New(rand.NewPCG(2, 0)), testenv.Trials(150<<10), " 😀. ", " é\n", "\u3000", "\n\n")
	page := strings.NewReplacer("\n\n", "<p title=\"😀\">", " é\n", " <b>é</b>\n").Replace(text)
	for from, source := range map[stream.Format]string{"text": text, "tokens": text, "html": page, "markdown": strings.ReplaceAll(text, " é\n", " *é*\n")} {
		runes := []rune(source)
		units := utf16.Encode(runes)
		for unit, slice := range map[stream.Unit]func(start, end int64) string{
			"bytes": func(start, end int64) string { return source[start:end] },
			"chars": func(start, end int64) string { return string(runes[start:end]) },
			"utf16": func(start, end int64) string { return string(utf16.Decode(units[start:end])) },
		} {
			tokens := 0
			for line := range strings.Lines(mustTag(t, contextual(t), options{From: from, To: "json", Offsets: unit, Workers: 3}, source)) {
				var sentence struct{ Tokens []runtime.Token }
				if err := json.Unmarshal([]byte(line), &sentence); err != nil {
					t.Fatal(err)
				}
				for _, token := range sentence.Tokens {
					if tokens++; slice(token.Start, token.End) != token.Text {
						t.Fatalf("%s in %s: %v has the offsets of %q", from, unit, token, slice(token.Start, token.End))
					}
				}
			}
			if tokens < len(strings.Fields(text)) {
				t.Errorf("%s has only %d tokens", from, tokens)
			}
		}
	}
}

func TestTagAllWritesWhatTagDoes(t *testing.T) {
	tagger := contextual(t)
	texts := slices.Insert(documents(3), 5, "\ufeffa", rows("1 a"), "<html>a<b>B</b>", "<html>c", `{"text":"a"}`, `{"text":"B"}`, "a\tA\nB\tBB")
	for _, o := range []options{{}, {To: "json", Offsets: "chars", WithFilename: true}, {To: "conllu", WithFilename: true}, {To: "tsv"}} {
		var want, got strings.Builder
		o.Workers = 3
		each, _ := stream.New(&want, tagger, o)
		all, _ := stream.New(&got, tagger, o)
		err := all.TagAll(series(texts...))
		for i, text := range texts {
			err = errors.Join(err, each.Tag(strings.NewReader(text), fmt.Sprint(i+1)))
		}
		if err != nil || got.String() != want.String() {
			t.Errorf("with %+v, the outputs differ: %v", o, err)
		}
	}
}

func TestTagAllStopsAtAFileThatCannotBeOpened(t *testing.T) {
	var out strings.Builder
	s, _ := stream.New(&out, toy(t, "upos"), options{})
	next := series("We")
	err := s.TagAll(func() (io.Reader, string, error) {
		if src, name, err := next(); err == nil {
			return src, name, nil
		}
		return nil, "", os.ErrPermission
	})
	if !errors.Is(err, os.ErrPermission) || out.String() != "We/PRON\n" {
		t.Errorf("got %q and %v", &out, err)
	}
}

func TestTenTimesTheRecordsTakeNoMoreMemory(t *testing.T) {
	testenv.Slow(t)
	tagger := contextual(t)
	for _, record := range []string{`{"text":"some words"}` + "\n", `{"text":""}` + "\n", `{"text":"","a":"` + strings.Repeat("x", 5000) + "\"}\n"} {
		allocated := func(size int) uint64 {
			input := strings.NewReader(strings.Repeat(record, size/len(record)))
			var before, after goruntime.MemStats
			goruntime.ReadMemStats(&before)
			s, err := stream.New(io.Discard, tagger, options{Workers: 1})
			if err != nil || s.Tag(input, "in") != nil {
				t.Fatal("cannot tag")
			}
			goruntime.ReadMemStats(&after)
			return after.TotalAlloc - before.TotalAlloc
		}
		if small, large := allocated(1<<20), allocated(10<<20); large > small+small/4 {
			t.Errorf("%.30q: %d bytes allocated, and then %d", record, small, large)
		}
	}
}
