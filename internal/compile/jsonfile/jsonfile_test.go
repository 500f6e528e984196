package jsonfile

import (
	"bytes"
	"encoding/json"
	"reflect"
	"strings"
	"testing"
)

func TestLayout(t *testing.T) {
	long, numbers := strings.Repeat("x", lineWidth), strings.Repeat("1,", lineWidth)+"1"
	got := Layout([]byte(`{"a":{"b":["\u003c\\u003e",null]},"c":["` + long + `",[]],"d":[` + numbers + `]}`))
	want := `{
  "a": {"b": ["<\\u003e", null]},
  "c": [
    "` + long + `",
    []
  ],
  "d": [` + strings.ReplaceAll(numbers, ",", ", ") + "]\n}\n"
	if string(got) != want {
		t.Errorf("got %s", got)
	}
}

func FuzzLayoutKeepsTheValue(f *testing.F) {
	for _, seed := range []string{`1`, `[]`, `{}`, `"\\"`, `{"a":[1,{"b":"}\"\u0026"}],"":[[1],[2]]}`} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		var compact bytes.Buffer
		var want, got any
		if json.Compact(&compact, text) != nil || json.Unmarshal(text, &want) != nil {
			return
		}
		if err := json.Unmarshal(Layout(compact.Bytes()), &got); err != nil || !reflect.DeepEqual(got, want) {
			t.Fatalf("got %v, %v", got, err)
		}
	})
}
