package pipeline

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/fstag/fstag/internal/format/block"
)

var lines = block.Cutter{
	Cut:        func(data []byte, _ int) int { return bytes.LastIndexByte(data, '\n') + 1 },
	Force:      func(data []byte) int { return len(data) },
	Limit:      2 * block.ReadSize,
	CountLines: true,
}

var errTest = errors.New("the test's error")

// repeat writes each line many times, so that outputs spill, and stops at "bad".
func repeat(int) Processor {
	return func(out *Output, b *block.Block) error {
		for line := range bytes.Lines(b.Data) {
			if string(line) == "bad\n" {
				return errTest
			}
			out.Buf = append(out.Buf, bytes.Repeat(line, 1+int(line[0]-'a'))...)
			out.Spill()
		}
		return nil
	}
}

func TestOutputIsInOrderUpToTheFirstError(t *testing.T) {
	var text, want strings.Builder
	for i := range 3000 {
		line := strings.Repeat(string(rune('a'+i/300)), i%1000+1) + "\n"
		text.WriteString(line)
		want.WriteString(strings.Repeat(line, 1+i/300))
	}
	for workers := 1; workers <= 5; workers++ {
		for name, end := range map[string]io.Reader{
			"bad line":    strings.NewReader("bad\n" + text.String()),
			"failed read": iotest.ErrReader(errTest),
		} {
			var got bytes.Buffer
			err := Run(&got, block.NewReader(io.MultiReader(strings.NewReader(text.String()), end), lines), workers, repeat)
			if !errors.Is(err, errTest) || got.String() != want.String() {
				t.Errorf("%s, %d workers: got %v and %d bytes, want %d", name, workers, err, got.Len(), want.Len())
			}
		}
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errTest }

func TestFailedWriteEndsARunWhoseInputStaysOpen(t *testing.T) {
	idle, writer := io.Pipe()
	src := io.MultiReader(strings.NewReader(strings.Repeat("z\n", block.ReadSize)), idle)
	if err := Run(fullDisk{}, block.NewReader(src, lines), 3, repeat); !errors.Is(err, errTest) {
		t.Errorf("got %v", err)
	}
	if err := writer.Close(); err != nil {
		t.Fatal(err)
	}
}

func TestBlocksOfAnOverlongLine(t *testing.T) {
	r := block.NewReader(iotest.HalfReader(strings.NewReader("a\n"+strings.Repeat("x", 2*lines.Limit))), lines)
	limit := int64(lines.Limit)
	for i, want := range []block.Block{
		{Line: 1},
		{Offset: 2, Line: 2, Unfinished: true},
		{Offset: 2 + limit, Line: 2, Continued: true, Unfinished: true},
		{Offset: 2 + 2*limit, Line: 2, Continued: true, Last: true},
	} {
		var b block.Block
		err := r.Next(&b)
		if err != nil || b.Offset != want.Offset || b.Line != want.Line || cap(b.Data)-len(b.Data) < block.Slack ||
			b.Continued != want.Continued || b.Unfinished != want.Unfinished || b.Last != want.Last {
			b.Data = nil
			t.Errorf("block %d: got %+v and %v, want %+v", i, b, err, want)
		}
	}
}
