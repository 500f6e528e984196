package schema

import (
	"fmt"
	"reflect"

	"github.com/vmihailenco/msgpack/v5"
)

// fieldKey returns the name that field i of a struct has in the file.
func fieldKey(t reflect.Type, i int) string { return t.Field(i).Tag.Get("msgpack") }

// encodeValue writes a struct as a map of all its fields in order, bytes as
// bin, another slice as an array, and a nil pointer as nil.
func encodeValue(e *msgpack.Encoder, v reflect.Value) error {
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

func encodeStruct(e *msgpack.Encoder, v reflect.Value) error {
	if err := e.EncodeMapLen(v.NumField()); err != nil {
		return err
	}
	for i := range v.NumField() {
		if err := e.EncodeString(fieldKey(v.Type(), i)); err != nil {
			return err
		}
		if err := encodeValue(e, v.Field(i)); err != nil {
			return err
		}
	}
	return nil
}

func encodeSlice(e *msgpack.Encoder, v reflect.Value) error {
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
