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
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

var (
	utf16LE = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	utf16BE = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	utf32LE = utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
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
	if options.Skip != nil {
		options.Skip = func(fault *LineError) { notes += fault.Error() + "\n" }
	}
	data, err := io.ReadAll(NewReader(raw, "f", options))
	return string(data), notes, err
}

func TestDecoding(t *testing.T) {
	ascii := strings.Repeat("plain words\n", 10_000)
	skip := func(*LineError) {}
	declares := func(name string) Options {
		return Options{Declared: func([]byte) (string, bool) { return name, false }}
	}
	for _, c := range []struct {
		name, raw, want, note string
		options               Options
	}{
		{name: "empty"},
		{name: "UTF-8", raw: sample, want: sample},
		{name: "mark", raw: utf8Mark + sample, want: sample},
		{name: "mark alone", raw: utf8Mark},
		{name: "mark beats name", raw: utf8Mark + sample, want: sample, options: Options{Encoding: "latin1"}},
		{name: "UTF-16LE", raw: encode(t, utf16LE, "\ufeff"+sample), want: sample},
		{name: "UTF-16BE", raw: encode(t, utf16BE, "\ufeff"+sample), want: sample},
		{name: "UTF-32", raw: encode(t, utf32LE, "\ufeff"+sample), want: sample},
		{name: "bare UTF-16", raw: encode(t, utf16LE, "\ufffd"+sample), want: "\ufffd" + sample, options: Options{Encoding: "utf-16"}},
		{name: "1252", raw: encode(t, charmap.Windows1252, sample), want: sample, options: Options{Encoding: "cp1252"}},
		{name: "Latin-1", raw: "\x81\xe9", want: "\u0081é", options: Options{Encoding: "latin-1"}},
		{name: "DOS", raw: "caf\x82", want: "café", options: Options{Encoding: "cp850"}},
		{name: "declared", raw: "\x93\xfa\x96\x7b", want: "日本", options: declares("x-sjis")},
		{name: "declared Latin-1", raw: "\x93a\x94", want: "“a”", options: declares("iso-8859-1")},
		{name: "declared UTF-16", raw: "ab", want: "ab", options: declares("utf-16")},
		{name: "saved again", raw: sample, want: sample, options: declares("koi8-r")},
		{name: "skipped", raw: ascii + "ž\xff\ufffd\xe2\x80\nž", want: ascii + "ž \ufffd  \nž", note: "f:10001:", options: Options{Skip: skip}},
		{name: "ISO 8859-2", raw: "k\xf9\xf2", want: "kůň", options: Options{Encoding: "ISO-8859-2"}},
		{name: "cp1251", raw: "\xe4\xee\xec", want: "дом", options: Options{Encoding: "cp1251"}},
		{name: "Shift JIS", raw: encode(t, japanese.ShiftJIS, "猫 だ"), want: "猫 だ", options: Options{Encoding: "Shift_JIS"}},
		{name: "GBK", raw: encode(t, simplifiedchinese.GBK, "猫 们"), want: "猫 们", options: Options{Encoding: "gbk"}},
		{name: "unassigned pair", raw: "\xa2\xe9\xb0\xa1 ok", want: "   가 ok", note: "f:1: some bytes", options: Options{Encoding: "euc-kr", Skip: skip}},
		{name: "gzip", raw: zip(t, sample) + zip(t, sample), want: sample + sample},
		{name: "gzip of UTF-16", raw: zip(t, encode(t, utf16LE, "\ufeff"+sample)), want: sample},
		{name: "CRLF", raw: "a\r\n\r\nb\rc\r\n", want: "a\r\n\r\nb\rc\r\n"},
		{name: "CR", raw: "a\r\rb\r", want: "a\n\nb\n"},
		{name: "CR in the first line", raw: "a\rb\rc\nd\n", want: "a\rb\rc\nd\n"},
		{name: "CR before a CRLF", raw: "a\rb\r\nc", want: "a\rb\r\nc"},
		{name: "CR and a final LF", raw: strings.Repeat("a\r", 20) + "b\n", want: strings.Repeat("a\n", 20) + "b\n"},
		{name: "zstd", raw: zstandard(t, sample) + zstandard(t, sample), want: sample + sample},
		{name: "pzstd", raw: "P" + skippableMark + "\x04\x00\x00\x00size" + zstandard(t, ascii), want: ascii},
		{name: "skippable frame", raw: "_" + skippableMark + "\x00\x00\x00\x00" + zstandard(t, sample), want: sample},
		{name: "kept CR", raw: "a\rb", want: "a\rb", options: Options{KeepCR: true}},
		{name: "NUL", raw: "a\x00b\x00c\x00", want: "a\x00b\x00c\x00", options: Options{AllowNUL: true}},
	} {
		t.Run(c.name, func(t *testing.T) {
			readers := []io.Reader{strings.NewReader(c.raw), iotest.DataErrReader(strings.NewReader(c.raw)), iotest.OneByteReader(strings.NewReader(c.raw))}
			for _, raw := range readers {
				got, notes, err := readAll(raw, c.options)
				if err != nil || got != c.want {
					t.Errorf("%T: got %.80q, %v; want %.80q", raw, got, err, c.want)
				}
				if !strings.Contains(notes, c.note) || strings.Count(notes, "\n") != min(len(c.note), 1) {
					t.Errorf("%T: notes %q, want one with %q", raw, notes, c.note)
				}
			}
			if err := iotest.TestReader(NewReader(strings.NewReader(c.raw), "f", c.options), []byte(c.want)); err != nil {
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
		{raw: string(noise), want: "is not UTF-8", options: Options{AllowNUL: true}},
		{raw: encode(t, utf16LE, sample), want: "if it is UTF-16, name that with --encoding"},
		{raw: strings.Repeat("text\n", 10_000) + string(noise), want: "binary"},
		{raw: "PK\x03\x04", want: "office document"},
		{raw: zip(t, "%PDF-1.7"), want: "PDF"},
		{raw: packed[:len(packed)-9], want: "cut short"},
		{raw: zstandard(t, sample)[:20], want: "the zstd data is cut short"},
		{raw: zstandard(t, sample) + "more", want: "the zstd data cannot be unpacked"},
		{raw: zstdMark + "\x00\xa8\x01\x00\x00", want: "window size exceeded"},
		{raw: gzipMark, want: "cut short"},
		{raw: packed[:len(packed)-8] + "12345678", want: "invalid checksum"},
		{raw: "a\ncaf\xe9 ", want: "f:2: the byte 0xE9 is not UTF-8; name the file's encoding with --encoding"},
		{raw: "a\rb\rcaf\xc3", want: "f:3: the byte 0xC3"},
		{raw: zip(t, strings.Repeat("é\r\n", 100_000)+"\xe4\xee\xec"), want: "f:100001: the byte 0xE4"},
		{raw: "\n\x81 ", want: "f:2: some bytes are no character", options: Options{Encoding: "shift_jis"}},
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
		"\n": "\n", "\x00": "\x00", "é\r\n": "é\r\n", "P\n": "P\n", "a\rb\n": "a\rb\n", "a\rb\x00": "a\nb\x00",
		strings.Repeat("a\r", enoughCRs): strings.Repeat("a\n", enoughCRs), zstandard(t, "a\n"): "a\n",
		"\xff\xfea\x00\n\x00": "a\n", utf8Mark + "a": "a",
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
