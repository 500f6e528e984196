package sections_test

import (
	"fmt"
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
)

func TestTheManualNamesEveryField(t *testing.T) {
	data, err := os.ReadFile("../../../docs/reference/format.md")
	if err != nil {
		t.Fatal(err)
	}
	page := string(data)
	if header, _ := fstfile.Seal(nil); len(header) != headerBytes || !strings.Contains(page, fmt.Sprint("starts at byte ", headerBytes, ".")) {
		t.Errorf("the header has %d bytes", headerBytes)
	}
	var visit func(reflect.Type)
	visit = func(part reflect.Type) {
		switch part.Kind() {
		case reflect.Pointer, reflect.Slice:
			visit(part.Elem())
		case reflect.Struct:
			for i := range part.NumField() {
				if key := fstfile.Keys(part)[i]; key != "" && !strings.Contains(page, "`"+key+"`") {
					t.Errorf("it lacks %q, of %s", key, part)
				}
				visit(part.Field(i).Type)
			}
		}
	}
	visit(reflect.TypeFor[sections.File]())
	visit(reflect.TypeFor[fstfile.Section]())
}
