package conllu

import (
	"bytes"
	"strings"
	"testing"
)

func TestParseTellsTheKindsOfRow(t *testing.T) {
	layout := Layout{Count: 3, ID: 0, Form: 1}
	for line, want := range map[string]Row{
		"# a\tb\tc":   {},
		"12\tcat\t_":  {WordRow, 12, 12, 3, 6},
		"3-4\tdu\t_":  {RangeRow, 3, 4, 4, 6},
		" 5.1\tis\t_": {EmptyNode, 5, 1, 5, 7},
	} {
		if got, err := layout.Parse([]byte(line)); err != nil || got != want {
			t.Errorf("%q: got %+v and %v", line, got, err)
		}
	}
	for line, cause := range map[string]string{
		"1\tcat": "this has 2", "1-\ta\t_": "the ID", "1.2.3\ta\t_": "the ID", "\ta\t_": "the ID", "1\t\t_": "FORM",
	} {
		if _, err := layout.Parse([]byte(line)); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%q: got %v", line, err)
		}
	}
}

// FuzzRow holds Field equal to bytes.Split, and Parse within its line.
func FuzzRow(f *testing.F) {
	f.Add([]byte("1\tWe\twe\tPRON\t\t\t\x89\t2\t_\tSpaceAfter=No\n\t\t"), uint8(3))
	f.Fuzz(func(t *testing.T, data []byte, spare uint8) {
		line := data[:len(data)-min(len(data), int(spare))]
		for i, want := range bytes.Split(line, []byte("\t")) {
			if start, end := Field(line, i); !bytes.Equal(line[start:end], want) {
				t.Fatalf("field %d is %q, not %q", i, line[start:end], want)
			}
		}
		if len(line) == 0 {
			return
		}
		if row, err := Standard.Parse(line); err == nil && row.Kind == WordRow && !bytes.Equal(line[row.FormStart:row.FormEnd], bytes.Split(line, []byte("\t"))[1]) {
			t.Fatalf("the form of %q is at %+v", line, row)
		}
	})
}
