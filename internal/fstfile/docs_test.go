package fstfile

import (
	"fmt"
	"os"
	"reflect"
	"strings"
	"testing"
)

func TestTheManualNamesEveryField(t *testing.T) {
	data, err := os.ReadFile("../../docs/format.md")
	if err != nil {
		t.Fatal(err)
	}
	page := string(data)
	if !strings.Contains(page, fmt.Sprint("starts at byte ", bodyAt, ".")) {
		t.Errorf("the header has %d bytes", bodyAt)
	}
	var visit func(reflect.Type)
	visit = func(part reflect.Type) {
		switch part.Kind() {
		case reflect.Pointer, reflect.Slice:
			visit(part.Elem())
		case reflect.Struct:
			for i := range part.NumField() {
				if key := fieldKey(part, i); !strings.Contains(page, "`"+key+"`") {
					t.Errorf("it lacks %q, of %s", key, part)
				}
				visit(part.Field(i).Type)
			}
		}
	}
	visit(reflect.TypeFor[File]())
}
