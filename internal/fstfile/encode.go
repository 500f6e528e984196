package fstfile

import (
	"fmt"
	"reflect"

	"github.com/vmihailenco/msgpack/v5"
)

// fieldKey returns the name that field i of a struct has in the file.
func fieldKey(t reflect.Type, i int) string { return fieldsOf(t)[i].key }

// fieldVersion returns the format version that brought in field i of a struct, which
// its tag gives as since:"2". Such a field is left out of a file when it is empty.
func fieldVersion(t reflect.Type, i int) int { return fieldsOf(t)[i].version }

// encoder writes a file's body, and notes the lowest version that can hold it.
type encoder struct {
	*msgpack.Encoder
	version int
}

// encodeValue writes a struct as a map of its fields in order, bytes as
// bin, another slice as an array, and a nil pointer as nil.
func encodeValue(e *encoder, v reflect.Value) error {
	switch kind := v.Kind(); {
	case kind == reflect.Bool:
		return e.EncodeBool(v.Bool())
	case kind == reflect.String:
		return e.EncodeString(v.String())
	case v.CanInt():
		return e.EncodeInt(v.Int())
	case v.CanUint():
		return e.EncodeUint(v.Uint())
	case kind == reflect.Pointer && v.IsNil():
		return e.EncodeNil()
	case kind == reflect.Pointer:
		return encodeValue(e, v.Elem())
	case kind == reflect.Struct:
		return encodeStruct(e, v)
	case isBytes(v.Type()):
		// EncodeBytes would write nil for a nil slice.
		return e.EncodeBytes(append([]byte{}, v.Bytes()...))
	case kind == reflect.Slice:
		return encodeSlice(e, v)
	}
	return fmt.Errorf("the format has no encoding for %s", v.Type())
}

// isBytes is false for slices of named byte types, such as Tape, which are
// arrays of numbers.
func isBytes(t reflect.Type) bool {
	return t.Kind() == reflect.Slice && t.Elem() == reflect.TypeFor[byte]()
}

func encodeStruct(e *encoder, v reflect.Value) error {
	var written []int
	for i := range v.NumField() {
		if since := fieldVersion(v.Type(), i); since == 1 || !isEmpty(v.Field(i)) {
			written, e.version = append(written, i), max(e.version, since)
		}
	}
	if err := e.EncodeMapLen(len(written)); err != nil {
		return err
	}
	for _, i := range written {
		if err := e.EncodeString(fieldKey(v.Type(), i)); err != nil {
			return err
		}
		if err := encodeValue(e, v.Field(i)); err != nil {
			return err
		}
	}
	return nil
}

func isEmpty(v reflect.Value) bool { return v.IsZero() || v.Kind() == reflect.Slice && v.Len() == 0 }

func encodeSlice(e *encoder, v reflect.Value) error {
	if err := e.EncodeArrayLen(v.Len()); err != nil {
		return err
	}
	for i := range v.Len() {
		if err := encodeValue(e, v.Index(i)); err != nil {
			return err
		}
	}
	return nil
}
