package record

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
)

// readRows describes each row as "line: raw|text", or by its error.
func readRows(src io.Reader) (got []string) {
	var r CSV
	if err := r.Reset(src, Names{Text: "text", Added: "tagged"}); err != nil {
		return []string{err.Error()}
	}
	for {
		var row Row
		err := r.Next(&row)
		if _, bad := errors.AsType[Error](err); bad {
			got = append(got, fmt.Sprintf("%d: %v", row.Line, err))
		} else if err != nil {
			return append(got, err.Error())
		} else {
			raw := string(row.Raw)
			got = append(got, fmt.Sprintf("%d: %s|%s", row.Line, raw, row.Fields[r.Text].Decode()))
		}
	}
}

func TestCSV(t *testing.T) {
	const columns = `; the columns are "id", "text"`
	for in, want := range map[string][]string{
		"":                                       {"EOF"},
		"id,text\r\n1,\"a\r\n\"\"b\"\"\"\r\n2,":  {"2: 1,\"a\r\n\"\"b\"\"\"|a\r\n\"b\"", "4: 2,|", "EOF"},
		"id; Text \n1,5;a, b\n\n;\n":             {"2: 1,5;a, b|a, b", "4: ;|", "EOF"},
		"id,text\r1,\"a\nb\"\r2,c":               {"2: 1,\"a\nb\"|a\nb", "4: 2,c|c", "EOF"},
		"sep=|\nid|text\n1|a,b\n":                {"3: 1|a,b|a,b", "EOF"},
		"Posts,\n\n\"id\",\"text\"\n1,5\" nails": {"4: 1,5\" nails|5\" nails", "EOF"},
		"text\tid\n\"No,\" he said\t1\n":         {"2: \"No,\" he said\t1|\"No,\" he said", "EOF"},
		"text\na\n\nb\n":                         {"2: a|a", "3: |", "4: b|b", "EOF"},
		"id,text\n1, \"a,b\" ,,\n":               {"2: 1, \"a,b\" |a,b", "EOF"},
		"id,text\n1\n2,a,b\n":                    {`2: the row ends before the column "text"; it has "id"`, `3: the row has 3 fields, and the header has 2: "id", "text"`, "EOF"},
		"id,text\n1,\"a\n2,\"b\"\n3,\"c\n4,d":    {"2: " + errStrayQuote.Error() + columns, "3: 2,\"b\"|b", "4: " + errUnclosed.Error() + columns, "5: 4,d|d", "EOF"},
		"id;body\n1;a, b, c\n":                   {`the header has no field "text"; it has "id", "body"`},
		"id,type\n1,image\n2,text\n":             {`the header has no field "text"; it has "id", "type"`},
		",type\n0,text\n":                        {`the header has no field "text"; it has "", "type"`},
		"type\ntext\nimage\n":                    {`the header has no field "text"; it has "type"`},
		"Posts, 2020\nid;text\n1;a":              {"3: 1;a|a", "EOF"},
		"id\ttext\n1\t\"a\n2\tb\n3\t5\"\n":       {"2: 1\t\"a|\"a", "3: 2\tb|b", "4: 3\t5\"|5\"", "EOF"},
		"id\ttext\n\"1\t5\"\n2\t\"a\tb\nc\"":     {"2: \"1\t5\"|5\"", "3: 2\t\"a\tb\nc\"|a\tb\nc", "EOF"},
		"id\ttext\n1\t\"a\n\tb\"\n":              {"2: " + errAmbiguousQuote.Error() + columns, "3: \tb\"|b\"", "EOF"},
		"text,tagged\n":                          {`the header already has a field "tagged"`},
	} {
		for _, src := range []io.Reader{strings.NewReader(in), iotest.OneByteReader(strings.NewReader(in))} {
			if got := readRows(src); !slices.Equal(got, want) {
				t.Errorf("%q\ngot  %q\nwant %q", in, got, want)
			}
		}
	}
}

// FuzzCSV compares with encoding/csv, wherever that accepts the rows.
func FuzzCSV(f *testing.F) {
	for _, seed := range []string{"1,a\n2,\"b,\n\"\"\"\n", "\"a\"b,\n", ",\r\n,"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, rows string) {
		in := "id,text\n" + rows
		got := readRows(strings.NewReader(in))
		if bytewise := readRows(iotest.OneByteReader(strings.NewReader(in))); !slices.Equal(got, bytewise) {
			t.Fatalf("got %q, and with small reads %q", got, bytewise)
		}
		readRows(strings.NewReader(rows))
		want, err := csv.NewReader(strings.NewReader(in)).ReadAll()
		if err != nil || strings.Contains(rows, "\r") {
			return
		}
		if len(got) != len(want) {
			t.Fatalf("got %q, want %q", got, want)
		}
		for i, row := range want[1:] {
			if !strings.HasSuffix(got[i], "|"+row[1]) {
				t.Errorf("got %q, want the text %q", got[i], row[1])
			}
		}
	})
}
