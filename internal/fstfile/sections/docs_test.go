package sections_test

import (
	"fmt"
	"os"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/test/testenv"
)

// TestTheManualNamesEveryField holds the page to every section's name and to all the fields that
// the core reads, and the commands that the page gives to all other fields.
func TestTheManualNamesEveryField(t *testing.T) {
	testenv.Slow(t)
	data, err := os.ReadFile("../../../docs/reference/format.md")
	if err != nil {
		t.Fatal(err)
	}
	page := string(data)
	if header, _ := fstfile.Seal(nil); len(header) != headerBytes || !strings.Contains(page, fmt.Sprint("starts at byte ", headerBytes, ".")) {
		t.Errorf("the header has %d bytes", headerBytes)
	}
	described := map[string]string{}
	for _, command := range regexp.MustCompile(`go doc -all \./(\S+)`).FindAllStringSubmatch(page, -1) {
		path := "github.com/fstag/fstag/" + command[1]
		described[path] = testenv.Go(t, "doc", "-all", path)
	}
	var visit func(reflect.Type)
	visit = func(part reflect.Type) {
		switch part.Kind() {
		case reflect.Pointer, reflect.Slice:
			visit(part.Elem())
		case reflect.Struct:
			text, quote := page, "`"
			if doc, ok := described[part.PkgPath()]; ok && part != reflect.TypeFor[sections.File]() {
				text, quote = doc, `"`
			}
			for i := range part.NumField() {
				if key := fstfile.Keys(part)[i]; key != "" && !strings.Contains(text, quote+key+quote) {
					t.Errorf("it lacks %q, of %s", key, part)
				}
				visit(part.Field(i).Type)
			}
		}
	}
	visit(reflect.TypeFor[sections.File]())
	visit(reflect.TypeFor[fstfile.Section]())
}
