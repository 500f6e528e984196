package textio

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"strings"
)

// MaxLine bounds the lines that Lines holds in memory. It leaves room for a
// corpus of ten million words that someone saved as one line.
const MaxLine = 256 << 20

// LineError is a fault at one line of a file.
type LineError struct {
	Name string
	Line int
	Err  error
}

func (e *LineError) Error() string { return fmt.Sprintf("%s:%d: %v", e.Name, e.Line, e.Err) }

func (e *LineError) Unwrap() error { return e.Err }

// Lines visits each line, numbered from 1 and without its line end. It also
// drops the byte-order marks that joining files leaves at the start of lines.
// It stops at the first error, and returns visit's as it is.
//
// Lines share storage with their neighbours: clone the parts that you keep, if
// the file is not to stay in memory.
func (r *Reader) Lines(visit func(number int, line string) error) error {
	blocks := bufio.NewScanner(r)
	blocks.Buffer(make([]byte, 64<<10), MaxLine)
	blocks.Split(func(data []byte, atEnd bool) (int, []byte, error) {
		n := bytes.LastIndexByte(data, '\n') + 1
		if atEnd && blocks.Err() == nil {
			n = len(data)
		}
		if n == 0 {
			return 0, nil, nil
		}
		return n, data[:n], nil
	})
	number := 0
	for blocks.Scan() {
		for line := range strings.Lines(blocks.Text()) {
			number++
			if err := visit(number, strings.TrimPrefix(strings.TrimRight(line, "\r\n"), utf8Mark)); err != nil {
				return err
			}
		}
	}
	if errors.Is(blocks.Err(), bufio.ErrTooLong) {
		return &LineError{r.name, number + 1, fmt.Errorf("the line is longer than %d MB", MaxLine>>20)}
	}
	return blocks.Err()
}
