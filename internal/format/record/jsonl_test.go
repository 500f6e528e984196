package record

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/test/testenv"
)

// readObjects describes each record as "line: head|text|tail", or by its error.
func readObjects(src io.Reader) (got []string) {
	var r JSONL
	r.Reset(src, Names{Text: "text", Added: "sentences"})
	for {
		var o Object
		err := r.Next(&o)
		if _, bad := errors.AsType[Error](err); bad {
			got = append(got, fmt.Sprintf("%d: %v", o.Line, err))
		} else if err != nil {
			return append(got, err.Error())
		} else {
			head := string(o.Head[0]) + string(o.Head[1])
			got = append(got, fmt.Sprintf("%d: %s|%s|%s", o.Line, head, o.DecodeText(), o.Tail))
		}
	}
}

func TestJSONL(t *testing.T) {
	for in, want := range map[string]string{
		` { "a" : 1.0e+2 , "text" : "x" } ` + "\r\n":        `1:  { "a" : 1.0e+2 , "text" : "x"|x| } ` + "\r",
		"\n \r\n\ufeff" + `{"te\u0078t":""}`:                `3: {"te\u0078t":""||}`,
		`{"text":"\ud83d\ude00\ud83d\n\u0000\/"}`:           `1: {"text":"\ud83d\ude00\ud83d\n\u0000\/"|😀�` + "\n /|}",
		`{"text":"a","b":{"text":"b"},"c":[NaN,-Infinity]}`: `1: {"text":"a","b":{"text":"b"},"c":[NaN,-Infinity]|a|}`,
		`{"sentences": [], "text":"a"}`:                     `1: { "text":"a"|a|}`,
		`{"text":"a", "sentences":[{"tokens":[]}], "b":1}`:  `1: {"text":"a", "b":1|a|}`,
		`{"text":"a","sentences":[]}`:                       `1: {"text":"a"|a|}`,
		`{"text":"a","sentences":["a"]}`:                    `1: the record already has a field "sentences"`,
		`{"id":1,"body":"a"}`:                               `1: the record has no field "text"; it has "id", "body"`,
		`{}`:                                                `1: the record has no field "text"; it has none`,
		`{"text":null}`:                                     `1: the field "text" has no value: it is null`,
		`{"text":7}`:                                        `1: the field "text" is 7, not a string; the record has "text"`,
		`{"id":1,"text":"a`:                                 `1: the record is cut short; before that, it has "id"`,
		`{"é":01}`:                                          `1: the record is not valid JSON: '1' is out of place at column 7; before that, it has "é"`,
		`{"text":"a"} {"text":"b"}`:                         `1: the line goes on after the record's closing brace; before that, it has "text"`,
		`[{"text":"a"}]`:                                    "1: " + errArray.Error(),
		`{`:                                                 "1: " + errSpread.Error(),
		`{"a":` + strings.Repeat("[", 2*MaxDepth):           "1: the record is nested deeper than the limit of 1000",
	} {
		for _, src := range []io.Reader{strings.NewReader(in), iotest.OneByteReader(strings.NewReader(in))} {
			if got := readObjects(src); len(got) != 2 || got[0] != want {
				t.Errorf("%.60s\ngot  %q\nwant %q", in, got, want)
			}
		}
	}
}

func TestAFailedReadIsNotBlamedOnTheRecord(t *testing.T) {
	failing := func(text string) io.Reader {
		return io.MultiReader(strings.NewReader(text), iotest.ErrReader(errors.New("disk")))
	}
	if got := fmt.Sprint(readObjects(failing("{\"text\":\"a\"}\n{\"te"))); got != `[1: {"text":"a"|a|} disk]` {
		t.Errorf("JSON Lines: %s", got)
	}
	for _, cut := range []string{"b", `"b`} {
		if got := fmt.Sprint(readRows(failing("text\na\n" + cut))); got != "[2: a|a disk]" {
			t.Errorf("CSV: %s", got)
		}
	}
}

func TestReadingGoesOnAfterARecordThatIsTooLarge(t *testing.T) {
	testenv.Slow(t)
	large := strings.Repeat("x", MaxSize-len(`{"text":""}`))
	got := readObjects(strings.NewReader(`{"text":"` + large + "\"}\n" + `{"text":"` + large + large + "\"}\n" + `{"text":"a"}`))
	if len(got) != 4 || len(got[0]) < MaxSize || got[1] != "2: "+errTooLarge.Error() || got[2] != `3: {"text":"a"|a|}` {
		t.Errorf("JSON Lines: %.80q", got)
	}
	got = readRows(strings.NewReader("text\n" + large + large + "\n\"" + large + large + "\na\n"))
	if len(got) != 4 || !strings.HasPrefix(got[0], "2: "+errTooLarge.Error()) || !strings.Contains(got[1], "never closed") || got[2] != "4: a|a" {
		t.Errorf("CSV: %.120q", got)
	}
}

// FuzzJSONL compares with encoding/json.
func FuzzJSONL(f *testing.F) {
	for _, seed := range []string{`{"text":"a\u00e9\"b and more than eight"}`, `{"a":[1,-2.5e3,{"b":null}],"text":"\ud83d\ude00"}`, `{"sentences":[],"text":""}`, `{"text":1,}`} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, line string) {
		if !utf8.ValidString(line) || strings.ContainsAny(line, "\nNI\ufeff") {
			return
		}
		var r JSONL
		var o Object
		r.Reset(strings.NewReader(line), Names{Text: "text", Added: "sentences"})
		err := r.Next(&o)
		var fields map[string]json.RawMessage
		var want string
		valid := json.Unmarshal([]byte(line), &fields) == nil && strings.HasPrefix(string(fields["text"]), `"`) && json.Unmarshal(fields["text"], &want) == nil
		if valid != (err == nil) && !errors.Is(err, ErrTaken) && !errors.Is(err, errTooDeep) {
			t.Fatalf("got %v, though valid is %t", err, valid)
		}
		if err != nil {
			return
		}
		if whole := string(o.Head[0]) + string(o.Head[1]) + `,"new":1` + string(o.Tail); !json.Valid([]byte(whole)) {
			t.Errorf("it is written back as %s", whole)
		}
		if got := string(o.DecodeText()); got != strings.ReplaceAll(want, "\x00", " ") {
			t.Errorf("the text is %q, want %q", got, want)
		}
	})
}
