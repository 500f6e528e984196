package textio

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"github.com/klauspost/compress/zstd"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/simplifiedchinese"
)

const sample = "Zoë’s café costs €3.\nNext “line”.\n"

func encode(t *testing.T, enc encoding.Encoding, text string) string {
	t.Helper()
	raw, err := enc.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return raw
}

func zip(t testing.TB, text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	if _, err := io.WriteString(w, text); errors.Join(err, w.Close()) != nil {
		t.Fatal(err)
	}
	return packed.String()
}

func zstandard(t testing.TB, text string) string {
	w, err := zstd.NewWriter(nil, zstd.WithEncoderConcurrency(1))
	if err != nil {
		t.Fatal(err)
	}
	return string(w.EncodeAll([]byte(text), nil))
}

func readAll(raw io.Reader, options Options) (text, notes string, err error) {
	options.Notify = func(message string) { notes += message + "\n" }
	data, err := io.ReadAll(NewReader(raw, "f", options))
	return string(data), notes, err
}

func TestDecoding(t *testing.T) {
	ascii := strings.Repeat("plain words\n", 10_000)
	for _, c := range []struct {
		name, raw, want, note string
		options               Options
		// whole marks a guess that needs more than a byte at a time.
		whole bool
	}{
		{name: "empty"},
		{name: "UTF-8", raw: sample, want: sample},
		{name: "mark", raw: utf8Mark + sample, want: sample},
		{name: "mark alone", raw: utf8Mark},
		{name: "mark beats name", raw: utf8Mark + sample, want: sample, options: Options{Encoding: "latin1"}},
		{name: "UTF-16LE", raw: encode(t, utf16LE, "\ufeff"+sample), want: sample},
		{name: "UTF-16BE", raw: encode(t, utf16BE, "\ufeff"+sample), want: sample},
		{name: "UTF-32", raw: encode(t, utf32LE, "\ufeff"+sample), want: sample},
		{name: "bare UTF-16LE", raw: encode(t, utf16LE, sample), want: sample, note: "UTF-16LE", whole: true},
		{name: "bare Russian", raw: encode(t, utf16BE, "Это мой дом.\n"), want: "Это мой дом.\n", note: "UTF-16BE", whole: true},
		{name: "cut UTF-16", raw: "\xff\xfea\x00b", want: "a\ufffd", note: "U+FFFD"},
		{name: "1252", raw: encode(t, charmap.Windows1252, sample), want: sample, note: "Windows-1252"},
		{name: "1252 that looks valid", raw: "\x93\xc9t\xe9, CAF\xc9\x94", want: "“Été, CAFÉ”", note: "Windows-1252"},
		{name: "late 1252", raw: ascii + "caf\xe9", want: ascii + "café", note: "byte 120003"},
		{name: "stray byte", raw: "ž\xffž Это", want: "žÿž Это", note: "byte 2", whole: true},
		{name: "both kinds", raw: "caf\xe9 \xe9t\xe9 " + sample, want: "café été " + sample, note: "Windows-1252"},
		{name: "unassigned byte", raw: "a\x81", want: "a\u0081", note: "Windows-1252"},
		{name: "ISO 8859-2", raw: "k\xf9\xf2", want: "kůň", options: Options{Encoding: "ISO-8859-2"}},
		{name: "cp1251", raw: "\xe4\xee\xec", want: "дом", options: Options{Encoding: "cp1251"}},
		{name: "Shift JIS", raw: encode(t, japanese.ShiftJIS, "猫 だ"), want: "猫 だ", options: Options{Encoding: "Shift_JIS"}},
		{name: "GBK", raw: encode(t, simplifiedchinese.GBK, "猫 们"), want: "猫 们", options: Options{Encoding: "gbk"}},
		{name: "unassigned pair", raw: "\xa2\xe9\xb0\xa1 ok", want: "\ufffd가 ok", note: "U+FFFD", options: Options{Encoding: "euc-kr"}},
		{name: "gzip", raw: zip(t, sample) + zip(t, sample), want: sample + sample},
		{name: "gzip of UTF-16", raw: zip(t, encode(t, utf16LE, "\ufeff"+sample)), want: sample},
		{name: "CRLF", raw: "a\r\n\r\nb\rc\r\n", want: "a\r\n\r\nb\rc\r\n"},
		{name: "CR", raw: "a\r\rb\r", want: "a\n\nb\n"},
		{name: "CR in the first line", raw: "a\rb\rc\nd\n", want: "a\rb\rc\nd\n"},
		{name: "CR before a CRLF", raw: "a\rb\r\nc", want: "a\rb\r\nc"},
		{name: "CR and a final LF", raw: strings.Repeat("a\r", 20) + "b\n", want: strings.Repeat("a\n", 20) + "b\n"},
		{name: "zstd", raw: zstandard(t, sample) + zstandard(t, sample), want: sample + sample},
		{name: "pzstd", raw: pzstdMark + "\x04\x00\x00\x00size" + zstandard(t, ascii), want: ascii},
		{name: "kept CR", raw: "a\rb", want: "a\rb", options: Options{KeepCR: true}},
		{name: "NUL", raw: "a\x00b\x00c\x00", want: "a\x00b\x00c\x00", options: Options{AllowNUL: true}},
	} {
		t.Run(c.name, func(t *testing.T) {
			readers := []io.Reader{strings.NewReader(c.raw), iotest.DataErrReader(strings.NewReader(c.raw))}
			if !c.whole {
				readers = append(readers, iotest.OneByteReader(strings.NewReader(c.raw)))
			}
			for _, raw := range readers {
				got, notes, err := readAll(raw, c.options)
				if err != nil || got != c.want {
					t.Errorf("%T: got %.80q, %v; want %.80q", raw, got, err, c.want)
				}
				if !strings.Contains(notes, c.note) || strings.Count(notes, "\n") != min(len(c.note), 1) {
					t.Errorf("%T: notes %q, want one with %q", raw, notes, c.note)
				}
			}
			if err := iotest.TestReader(NewReader(strings.NewReader(c.raw), "f", c.options), []byte(c.want)); err != nil && !c.whole {
				t.Errorf("%.300v", err)
			}
		})
	}
}

func TestRefusals(t *testing.T) {
	noise := make([]byte, 4000)
	_, _ = rand.NewChaCha8([32]byte{}).Read(noise)
	packed := zip(t, sample)
	for _, c := range []struct {
		raw, want string
		options   Options
	}{
		{raw: "\x7fELF\x02\x01\x01\x00\x00", want: "f: this is binary data, not text: byte 7 is NUL"},
		{raw: string(noise), want: "binary", options: Options{AllowNUL: true}},
		{raw: strings.Repeat("text\n", 10_000) + string(noise), want: "binary"},
		{raw: "PK\x03\x04", want: "office document"},
		{raw: zip(t, "%PDF-1.7"), want: "PDF"},
		{raw: packed[:len(packed)-9], want: "cut short"},
		{raw: zstandard(t, sample)[:20], want: "the zstd data is cut short"},
		{raw: zstandard(t, sample) + "more", want: "the zstd data is damaged"},
		{raw: zstdMark + "\x00\x88\x01\x00\x00", want: "a window of over 8 MiB"},
		{raw: gzipMark, want: "cut short"},
		{raw: packed[:len(packed)-8] + "12345678", want: "damaged"},
		{raw: "caf\xe9 ", want: "byte 3 (0xE9) is not UTF-8", options: Options{Encoding: "utf-8"}},
		{raw: "a", want: `unknown encoding "klingon"`, options: Options{Encoding: "klingon"}},
	} {
		if _, _, err := readAll(strings.NewReader(c.raw), c.options); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.20q: got %v, want %q", c.raw, err, c.want)
		}
	}
}

// openPipe fails a test that reads on after its text, where a pipe would block.
type openPipe struct {
	t    *testing.T
	text string
}

func (p *openPipe) Read(b []byte) (int, error) {
	if p.text == "" {
		p.t.Fatal("waited for more input")
	}
	n := copy(b, p.text)
	p.text = p.text[n:]
	return n, nil
}

func TestOpenPipe(t *testing.T) {
	for raw, want := range map[string]string{
		"\n": "\n", "\x00": "\x00", "é\r\n": "é\r\n", "caf\xe9\n": "café\n", "a\rb\n": "a\rb\n", "a\rb\x00": "a\nb\x00",
		strings.Repeat("a\r", enoughCRs): strings.Repeat("a\n", enoughCRs), zstandard(t, "a\n"): "a\n",
		"\xff\xfea\x00\n\x00": "a\n", utf8Mark + "a": "a", zip(t, "a\n"): "a\n",
	} {
		got := make([]byte, len(want))
		_, err := io.ReadFull(NewReader(&openPipe{t, raw}, "f", Options{AllowNUL: true}), got)
		if err != nil || string(got) != want {
			t.Errorf("%q: got %q, %v", raw, got, err)
		}
	}
}

func TestSkipped(t *testing.T) {
	for raw, want := range map[string]int{"a": 0, utf8Mark + "a": 3, "\xff\xfea\x00": 0} {
		r := NewReader(strings.NewReader(raw), "f", Options{})
		if _, err := r.Peek(); err != nil || r.Skipped() != want {
			t.Errorf("%q: skipped %d, %v", raw, r.Skipped(), err)
		}
	}
}

func TestLines(t *testing.T) {
	long := strings.Repeat("x", 200_000)
	var got []string
	err := NewReader(strings.NewReader("a\r\n\n"+utf8Mark+long+"\nc"), "f", Options{}).Lines(func(number int, line string) error {
		if got = append(got, line); number != len(got) {
			t.Errorf("line %d has number %d", len(got), number)
		}
		return nil
	})
	if err != nil || !slices.Equal(got, []string{"a", "", long, "c"}) {
		t.Errorf("got %.20q, %v", got, err)
	}
}

func FuzzReader(f *testing.F) {
	for _, seed := range []string{sample, "\xff\xfea\x00", "a\rb\xe9", zip(f, sample)} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, raw string) {
		got, _, err := readAll(iotest.HalfReader(strings.NewReader(raw)), Options{KeepCR: true, AllowNUL: true})
		if !utf8.ValidString(got) {
			t.Fatalf("%q is not UTF-8", got)
		}
		if err == nil && utf8.ValidString(raw) && got != strings.TrimPrefix(raw, utf8Mark) {
			t.Fatalf("clean UTF-8 became %q", got)
		}
	})
}

// BenchmarkRead compares reading clean UTF-8 with the bare copy that it includes.
func BenchmarkRead(b *testing.B) {
	plain := func(r io.Reader) io.Reader { return r }
	checked := func(r io.Reader) io.Reader { return NewReader(r, "text", Options{}) }
	for _, c := range []struct {
		name, line string
		wrap       func(io.Reader) io.Reader
	}{
		{"copy", "The cat sat on the mat.\n", plain},
		{"ASCII", "The cat sat on the mat.\n", checked},
		{"Czech", "Příliš žluťoučký kůň úpěl ódy.\n", checked},
	} {
		b.Run(c.name, func(b *testing.B) {
			text, buffer := strings.Repeat(c.line, 1<<19), make([]byte, 128<<10)
			b.SetBytes(int64(len(text)))
			for b.Loop() {
				var err error
				for r := c.wrap(strings.NewReader(text)); err == nil; {
					_, err = r.Read(buffer)
				}
			}
		})
	}
}
