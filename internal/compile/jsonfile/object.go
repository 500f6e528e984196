package jsonfile

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/format/textio"
)

// Object is a JSON object whose fields are not decoded yet.
type Object map[string]json.RawMessage

// Parse splits the object that a file holds. Errors give name, line and column.
func Parse(text []byte, name string) (Object, error) {
	if len(bytes.TrimSpace(text)) == 0 {
		return nil, fmt.Errorf("%s: the file is empty", name)
	}
	var o Object
	err := json.Unmarshal(text, &o)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		before := text[:max(syntax.Offset-1, 0)]
		line, column := bytes.Count(before, []byte("\n"))+1, utf8.RuneCount(before[bytes.LastIndexByte(before, '\n')+1:])+1
		if strings.HasPrefix(err.Error(), "unexpected end") {
			err = errors.New("the file is cut short")
		}
		return nil, &syntaxError{textio.LineError{Name: name, Line: line, Err: err}, column}
	}
	if err != nil {
		return nil, fmt.Errorf("%s: the file does not hold a JSON object", name)
	}
	return o, nil
}

// syntaxError adds a column to the place of a fault.
type syntaxError struct {
	at     textio.LineError
	column int
}

func (e *syntaxError) Error() string {
	return fmt.Sprintf("%s:%d:%d: %v", e.at.Name, e.at.Line, e.column, e.at.Err)
}

func (e *syntaxError) Unwrap() error { return &e.at }

// Field decodes one field, which must be there.
func Field[T any](o Object, name string, value *T) error {
	data, ok := o[name]
	if !ok {
		return fmt.Errorf("%s: the field is missing", name)
	}
	return Within(name, json.Unmarshal(data, value))
}

// Decode fills the struct that into points to, and refuses any field that it lacks.
func Decode[F any](o Object, into *F) error {
	for _, name := range slices.Sorted(maps.Keys(o)) {
		key, _ := json.Marshal(name) // A string always encodes.
		err := Unmarshal(slices.Concat([]byte("{"), key, []byte(":"), o[name], []byte("}")), into)
		if mistyped, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
			mistyped.Field = strings.TrimPrefix(strings.TrimPrefix(mistyped.Field, name), ".")
		}
		if err != nil && err.Error() == fmt.Sprintf("json: unknown field %q", name) {
			return fmt.Errorf("unknown field %q", name)
		}
		if err != nil {
			return Within(name, err)
		}
	}
	return nil
}

// Within says in which field an error lies, and puts one from encoding/json in the
// file's terms and not Go's. It returns nil for nil.
func Within(field string, err error) error {
	if err == nil {
		return nil
	}
	text := err.Error()
	if e, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		plain := fmt.Sprintf("found %s, where %s belongs", e.Value, describe(e.Type))
		if path := jsonPath(e.Field); path != "" {
			plain = path + ": " + plain
		}
		// A method may have said more about the place, before the decoder's words.
		text, _, _ = strings.Cut(text, "json: ")
		text += plain
	}
	return fmt.Errorf("%s: %s", field, strings.Replace(text, "json: unknown field", "unknown field", 1))
}

// jsonPath drops the names of embedded structs, which alone start with a capital.
func jsonPath(field string) string {
	return strings.Join(slices.DeleteFunc(strings.Split(field, "."), func(name string) bool {
		return name != "" && 'A' <= name[0] && name[0] <= 'Z'
	}), ".")
}

func describe(t reflect.Type) string {
	switch zero := reflect.Zero(t); {
	case zero.CanInt() || zero.CanUint():
		return "a whole number in range"
	case zero.CanFloat():
		return "a finite number"
	case t.Kind() == reflect.String:
		return "a string"
	case t.Kind() == reflect.Bool:
		return "true or false"
	case t.Kind() == reflect.Slice || t.Kind() == reflect.Array:
		return "an array"
	}
	return "an object"
}

// Unmarshal decodes JSON into file, and refuses a field that file lacks.
func Unmarshal[F any](data []byte, file *F) error {
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	return decoder.Decode(file)
}
