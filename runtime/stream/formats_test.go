package stream_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/fstag/fstag/internal/format/record"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/internal/test/testmodel"
	"github.com/fstag/fstag/runtime"
	"github.com/fstag/fstag/runtime/english"
	"github.com/fstag/fstag/runtime/stream"
)

type options = stream.Options

func TestFormats(t *testing.T) {
	every := func(o options) options { o.All, o.Lemma, o.MarkGuessed = true, true, true; return o }
	for _, c := range []struct {
		name, column string
		options      options
		in, want     string
	}{
		{name: "nothing"},
		{name: "running text", in: "We fish. We\nfish\n\n \n\nWe", want: "We/PRON fish/VERB ./PUNCT\nWe/PRON fish/VERB\nWe/PRON\n"},
		{name: "CRLF", in: "We\r\nfish\r\n\r\nWe\r\n", want: "We/PRON fish/VERB\nWe/PRON\n"},
		{name: "CR", options: options{From: "tokens"}, in: "We\rfish\r", want: "We/PRON\nfish/VERB\n"},
		{name: "UTF-16", in: "\xff\xfeW\x00e\x00 \x00\xe9\x00", want: "We/PRON é/AUX\n"},
		{name: "named encoding", options: options{Encoding: "koi8-r"}, in: "\xc4\xc1", want: "да/X\n"},
		{name: "written as it came", options: options{From: "tokens"}, in: "e\u0301 ’s", want: "e\u0301/AUX ’s/PART\n"},
		{name: "lines", options: options{From: "lines"}, in: "We fish. We\n\nfish", want: "We/PRON fish/VERB ./PUNCT We/PRON\n\nfish/VERB\n"},
		{name: "tokens", options: options{From: "tokens"}, in: "\n We\tfish. \n\n\n5\u00a0000\u3000fish\u2009.", want: "\nWe/PRON fish./X\n\n\n5\u00a0000/X fish/VERB ./PUNCT\n"},
		{name: "long word", options: options{From: "tokens"}, in: "incomprehensibilities .", want: "incomprehensibilities/X ./PUNCT\n"},
		{name: "tsv", options: options{From: "tokens", To: "tsv"}, in: "We fish\n\nWe", want: "We\tPRON\nfish\tVERB\n\n\nWe\tPRON\n\n"},
		{name: "empty line in JSON", options: options{From: "tokens", To: "json"}, in: "\n", want: `{"tokens":[]}` + "\n"},
		{
			name: "JSON after a byte-order mark", options: options{From: "tokens", To: "json"}, in: "\ufeffé \"\\\x1b",
			want: `{"tokens":[{"text":"é","tag":"AUX","start":3,"end":5},{"text":"\"\\\u001b","tag":"X","start":6,"end":9}]}` + "\n",
		},
		{name: "multiword", in: "We du fish", want: "We/PRON du/ADP+DET fish/VERB\n"},
		{name: "all in slash", options: every(options{}), in: "fish du zz", want: "fish/VERB|NOUN/fish du/ADP+DET|PRON/de+le zz/X*/zz\n"},
		{name: "all in tsv", options: every(options{To: "tsv"}), in: "fish zz", want: "fish\tVERB\tfish\tVERB NOUN\nzz\tX*\tzz\tX\n\n"},
		{
			name: "all in JSON", options: every(options{To: "json"}), in: "zz du",
			want: `{"tokens":[{"text":"zz","tag":"X","start":0,"end":2,"lemma":"zz","tags":["X"],"guessed":true},` +
				`{"text":"du","tag":"ADP+DET","start":3,"end":5,"lemma":"de+le","words":[{"text":"de","tag":"ADP","lemma":"de","tags":["ADP"]},` +
				`{"text":"le","tag":"DET","lemma":"le","tags":["DET","PRON"]}]}]}` + "\n",
		},
		{
			name: "new CoNLL-U", column: "xpos", options: options{To: "conllu"}, in: "We\n du.\n\nfish",
			want: rows("# sent_id = 1\n# text = We du.\n1 We _ _ PRON\n2-3 du … SpaceAfter=No\n2 de _ _ ADP\n3 le _ _ DET\n4 . _ _ PUNCT\n\n" +
				"# sent_id = 2\n# text = fish\n1 fish _ _ VERB\n\n"),
		},
		{
			name: "no space after a sentence", options: options{To: "conllu", NullFlush: true}, in: "fish.We\x00",
			want: rows("# sent_id = 1\n# text = fish.\n1 fish _ VERB … SpaceAfter=No\n2 . _ PUNCT … SpaceAfter=No\n\n# sent_id = 2\n# text = We\n1 We _ PRON\n\n") + "\x00",
		},
		{
			name: "invisible characters alone", options: options{To: "conllu"}, in: "\u00ad We \ufeff fish. \u200e We \u200e\u200f",
			want: rows("# sent_id = 1\n# text = \u00ad We \ufeff fish. \u200e\n1 \u00ad _ X\n2 We _ PRON\n3 \ufeff _ X\n4 fish _ VERB … SpaceAfter=No\n5 . _ PUNCT\n6 \u200e _ X\n\n" +
				"# sent_id = 2\n# text = We \u200e\u200f\n1 We _ PRON\n2 \u200e\u200f _ X\n\n"),
		},
		{
			name: "a broken word is whole in the text", options: options{To: "conllu"}, in: "fi-\nsh",
			want: rows("# sent_id = 1\n# text = fish\n1 fish _ VERB\n\n"),
		},
		{
			name: "a table of words", options: every(options{From: "tokens", To: "csv", WithFilename: true}), in: "=SUM(A1) \"\n\nfish a,b",
			want: "\ufefffile,sentence,word,tag,lemma,tags\nin,1,'=SUM(A1),X*,'=SUM(A1),X\nin,1,\"\"\"\",X*,\"\"\"\",X\n" +
				"in,2,fish,VERB,fish,VERB NOUN\nin,2,\"a,b\",X*,\"a,b\",X\n",
		},
		{name: "records to a table of words", options: options{To: "csv"}, in: `{"text":"We","tagged":1}`, want: "\ufeffsentence,word,tag\n1,We,PRON\n"},
		{name: "CSV in a named encoding", options: options{Encoding: "windows-1252"}, in: "id,text\n1,\xe9\n", want: "\ufeffid,text,tagged\n1,é,\"é/AUX\"\n"},
		{name: "bad bytes skipped", options: options{SkipBad: true}, in: "We\xff\xfefish\xe9\n\nWe", want: "We/PRON fish/VERB\nWe/PRON\n"},
		{
			name: "records with bad bytes skipped", options: options{SkipBad: true}, in: "i\xe9,text\n1,\"We\n\xe9\"\n2,We\n\xe9,We",
			want: "i ,text,tagged\n2,We,\"We/PRON\"\n",
		},
		{name: "JSON with bad bytes skipped", options: options{SkipBad: true, To: "slash"}, in: "{\"text\":\"a\xe9\"}\n{\"text\":\"We\"}", want: "We/PRON\n"},
		{name: "CR in the first line", options: options{From: "lines"}, in: "We\rfish\nWe\n", want: "We/PRON fish/VERB\nWe/PRON\n"},
		{
			name: "new CoNLL-U is NFC", options: options{To: "conllu", Lemma: true}, in: "e\u0301 Zu\u0308rich’s",
			want: rows("# sent_id = 1\n# text = é Zürich’s\n1 é é AUX\n2 Zürich Zürich X … SpaceAfter=No\n3 ’s 's PART\n\n"),
		},
		{
			name: "new CoNLL-U has no stray spaces", options: options{From: "tokens", To: "conllu"}, in: "foo\u00a0 \u00a0 5\u00a00 6\u00a0\u00a00",
			want: "# sent_id = 1\n# text = foo _ 5\u00a00 6 0\n" + strings.NewReplacer("~", "\u00a0", "^", " ").Replace(rows("1 foo _ X\n2 _ _ X\n3 5~0 _ X\n4 6^0 _ X\n\n")),
		},
		{name: "vertical with opening tags alone", options: options{From: "vertical", To: "slash"}, in: "<s>\nWe\n<s>\n<b>\tX\t<b>\n", want: "We/PRON\n<b>/X\n"},
		{
			name: "CoNLL-U detected and kept", in: rows("# a\r\n1-2 We#\r\n1 We a b c d\r\n2 # x\n2.1 fish\n\n\n# b\n1 _"),
			want: rows("# a\r\n1-2 We#\r\n1 We a PRON c d\r\n2 # x X\n2.1 fish\n\n\n# b\n1 _ _ X"),
		},
		{
			name: "CoNLL-U with features", column: "upos+feats", options: options{From: "conllu"}, in: rows("1 cats a b c d e\n2 We a b c d e\n\n"),
			want: rows("1 cats a NOUN c Number=Plur e\n2 We a PRON c _ e\n\n"),
		},
		{
			name: "all in CoNLL-U", column: "upos+feats", options: every(options{}), in: rows("1 fish … A=b|Tags=Z\n2 zz\n3 cats\n"),
			want: rows("1 fish _ VERB … A=b|Tags=VERB,NOUN\n2 zz _ X … Guessed=Yes|Tags=X\n3 cats _ NOUN _ Number=Plur … Tags=NOUN\\pNumber=Plur\n"),
		},
		{name: "declared columns", in: "# global.columns = UPOS FORM\n_\tfish\n", want: "# global.columns = UPOS FORM\nVERB\tfish\n"},
		{name: "CoNLL-U to slash", options: options{To: "slash"}, in: rows("1-2 du\n1 de\n2 le\n\n\n1 We\n"), want: "de/ADP le/DET\nWe/PRON\n"},
		{
			name: "vertical", options: options{From: "vertical"}, in: "<s id=\"1\">\r\n We \r\n<b>\n<\n</b>\n<unk>\n<3\tSYM\n</s>\n \n\nfish",
			want: "<s id=\"1\">\nWe\tPRON\n<b>\n<\tX\n</b>\n<unk>\tX\n<3\tX\n</s>\n\n\nfish\tVERB\n",
		},
		{name: "vertical to slash", options: options{From: "vertical", To: "slash"}, in: "<s>\nWe\n</s>\nfish\n\n\n", want: "We/PRON\nfish/VERB\n"},
		{name: "NUL", options: options{NullFlush: true}, in: "We\x00\x00fish. We\x00fish", want: "We/PRON\n\x00\x00fish/VERB ./PUNCT\nWe/PRON\n\x00fish/VERB\n"},
		{name: "NUL in lines", options: options{From: "tokens", NullFlush: true}, in: "We\n\x00fish\x00", want: "We/PRON\n\x00fish/VERB\n\x00"},
	} {
		t.Run(c.name, func(t *testing.T) {
			tagger := toy(t, c.column)
			for _, r := range []io.Reader{strings.NewReader(c.in), iotest.OneByteReader(strings.NewReader(c.in)), zipped(t, c.in)} {
				if got, err := tagReaders(tagger, c.options, r); err != nil || got != c.want {
					t.Errorf("%T: got %q and %v\nwant %q", r, got, err, c.want)
				}
			}
		})
	}
}

func TestGoldColumnsAreKept(t *testing.T) {
	penn := withTokenizer(t, testmodel.Listed(t, map[string]string{"Cats": "NNS", "slept": "VBD"}))
	penn, err := penn.WithLexicon([]runtime.Entry{{Word: "slept", Tag: "VBD", Lemma: "sleep"}})
	if err != nil {
		t.Fatal(err)
	}
	got := mustTag(t, penn, options{Lemma: true}, rows("1 Cats cat NOUN\n2 slept _ VERB\n"))
	if want := rows("1 Cats cat NOUN NNS\n2 slept sleep VERB VBD\n"); got != want {
		t.Errorf("got %q\nwant %q", got, want)
	}
}

func TestOwnSentencesAreKept(t *testing.T) {
	o := options{From: "jsonl", All: true, Lemma: true, MarkGuessed: true}
	once := mustTag(t, toy(t, "upos"), o, `{"text":"We du zz. We"}`)
	if twice := mustTag(t, toy(t, "upos"), o, once); twice != once {
		t.Errorf("got %q\nwant %q", twice, once)
	}
	for _, own := range []string{
		`[{"tokens":["We"]}]`, `[{"tokens":[],"mood":"POS"}]`, `[{"tokens":[]},7]`, `[{"tokens":[{"text":"We"},{"text":"a","ner":"O"}]}]`,
		`[{"tokens":[{"words":[{"id":1}]}]}]`, `{}`, `3`,
	} {
		if _, err := tagReaders(toy(t, "upos"), o, strings.NewReader(`{"text":"We","sentences":`+own+`}`)); !errors.Is(err, record.ErrTaken) {
			t.Errorf("%s: got %v", own, err)
		}
	}
}

func zipped(t *testing.T, text string) io.Reader {
	var buf bytes.Buffer
	w := gzip.NewWriter(&buf)
	if _, err := io.WriteString(w, text); err != nil || w.Close() != nil {
		t.Fatal("cannot compress")
	}
	return &buf
}

func TestBadInputIsNamedAfterAllBeforeIt(t *testing.T) {
	good := rows("1 We _ PRON\n\n")
	for _, c := range []struct {
		options         options
		in, out, report string
	}{
		{options{}, good + rows("1 We\n") + "2 fish\n", good, "in:4: a CoNLL-U row needs 10 fields apart by tabs, and this has 1"},
		{options{}, good + rows("one We\n"), good, `in:3: the ID "one" is not`},
		{options{}, good + "1" + strings.Repeat("\t", 9), good, "in:3: the FORM field is empty"},
		{options{}, "# global.columns = ID FORM\n1\tWe\n", "", "in:1: global.columns names no UPOS column"},
		{options{From: "vertical"}, "We\n\n" + strings.Repeat("x", 1<<20), "We\tPRON\n\n", "in:3: the line is longer than the limit"},
		{options{}, "\x7fELF\x02\x01\x01\x00\x00\x00\x00\x00\x00\x00", "", "binary"},
		{options{}, good + "1\tcaf\xe9", good, "in:3: the byte 0xE9 is not UTF-8; name the file's encoding with --encoding"},
		{options{}, "id,text\n1,caf\xe9\n", "id,text,tagged\n", "in:2: the byte 0xE9"},
		{options{NullFlush: true}, "We\xff\x00We\x00", "We/PRON\n\x00We/PRON\n\x00", "in:1: the byte 0xFF"},
		{options{To: "cg"}, "We", "", "in: text input cannot be written as cg"},
		{options{From: "slash"}, "We", "", `no input format "slash"`},
		{options{Workers: -1}, "We", "", "negative"},
	} {
		out, err := tagReaders(toy(t, "upos"), c.options, strings.NewReader(c.in))
		if err == nil || !strings.Contains(err.Error(), c.report) || out != c.out {
			t.Errorf("%.40q: got %q and %v\nwant %q and %s", c.in, out, err, c.out, c.report)
		}
	}
}

func TestSeveralInputsStayApart(t *testing.T) {
	var stats stream.Stats
	got, err := tagReaders(toy(t, "upos"), options{To: "conllu", Stats: &stats},
		strings.NewReader("We zz"), strings.NewReader(rows("1 fish")), strings.NewReader(""), strings.NewReader("We"))
	want := rows("# sent_id = 1\n# text = We zz\n1 We _ PRON\n2 zz _ X\n\n1 fish _ VERB\n\n# sent_id = 2\n# text = We\n1 We _ PRON\n\n")
	if err != nil || got != want || stats != (stream.Stats{Sentences: 3, Words: 4, Guessed: 1}) {
		t.Errorf("got %q, %+v and %v\nwant %q", got, stats, err, want)
	}
}

func TestConfidenceInEachFormat(t *testing.T) {
	f := (*engine.Tagger)(toy(t, "upos")).File()
	if _, err := stream.New(io.Discard, toy(t, "upos"), options{Confidence: true}); err == nil {
		t.Error("a model with no confidence was asked for it, and gave no error")
	}
	byTag := make([]uint16, len(f.Tags))
	for name, thousandths := range map[string]uint16{"PRON": 1000, "ADP": 985, "DET": 40} {
		byTag[slices.Index(f.Tags, name)] = thousandths
	}
	f.Confidence = &sections.Confidence{Stages: []fstfile.Stage{{
		Phases: []fstfile.Phase{{Tape: 1, States: 1, Columns: len(byTag)}}, Out: fstfile.PackCells(byTag), Outputs: 1001,
	}}}
	for to, want := range map[stream.Format]string{
		"slash":  "We/PRON:1.000/We du/ADP:0.985+DET:0.040/de+le\n",
		"tsv":    "We\tPRON\tWe\t1.000\ndu\tADP+DET\tde+le\t0.985+0.040\n\n",
		"conllu": rows("# sent_id = 1\n# text = We du\n1 We We PRON … Confidence=1.000\n2-3 du\n2 de de ADP … Confidence=0.985\n3 le le DET … Confidence=0.040\n\n"),
		"json": `{"tokens":[{"text":"We","tag":"PRON","start":0,"end":2,"lemma":"We","confidence":1.000},` +
			`{"text":"du","tag":"ADP+DET","start":3,"end":5,"lemma":"de+le","confidence":0.040,"words":[` +
			`{"text":"de","tag":"ADP","lemma":"de","confidence":0.985},{"text":"le","tag":"DET","lemma":"le","confidence":0.040}]}]}` + "\n",
	} {
		if got := mustTag(t, (*runtime.Tagger)(engine.New(f)), options{To: to, Lemma: true, Confidence: true}, "We du"); got != want {
			t.Errorf("%s: got %q\nwant %q", to, got, want)
		}
	}
}

func TestLineErrorsHaveTheirType(t *testing.T) {
	_, tagErr := tagReaders(toy(t, "upos"), options{From: "conllu"}, strings.NewReader("# a\n1\n"))
	_, lexiconErr := stream.ReadLexicon(strings.NewReader("We\tPRON\nzz\tNN\n"), "in", toy(t, "upos"), options{})
	for _, err := range []error{tagErr, lexiconErr} {
		if fault, ok := errors.AsType[*stream.LineError](err); !ok || fault.Name != "in" || fault.Line != 2 {
			t.Errorf("got %v", err)
		}
	}
}

func TestAnUnseenScriptIsNamedOnce(t *testing.T) {
	tagger, _ := english.Tagger()
	for input, want := range map[string]int{"Мы читаем книгу, OK?": 1, "We read Мы in Zürich, 1920.": 0, "1 + 2": 0} {
		var told []string
		o := options{Notify: func(message string) { told = append(told, message) }}
		if _, err := tagReaders(tagger, o, strings.NewReader(input), strings.NewReader(input)); err != nil {
			t.Fatal(err)
		}
		if len(told) != want || want > 0 && !strings.Contains(told[0], "in: most of the words are in the Cyrillic script") {
			t.Errorf("%s: told %q", input, told)
		}
	}
}
