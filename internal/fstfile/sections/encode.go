package sections

import (
	"bytes"
	"fmt"
	"reflect"

	"github.com/vmihailenco/msgpack/v5"

	"github.com/fstag/fstag/internal/fstfile"
)

// Encode checks f and returns its bytes. The same file gives the same bytes.
func Encode(f *File) ([]byte, error) {
	if err := f.Validate(); err != nil {
		return nil, err
	}
	var sections []fstfile.Section
	for _, field := range reflect.VisibleFields(reflect.TypeFor[File]()) {
		v := reflect.ValueOf(f).Elem().FieldByIndex(field.Index)
		if field.Anonymous || isEmpty(v) {
			continue
		}
		data, err := encode(v)
		if err != nil {
			return nil, err
		}
		sections = append(sections, fstfile.Section{Name: field.Tag.Get("msgpack"), Skippable: field.Tag.Get("section") == "skippable", Data: data})
	}
	body, err := encode(reflect.ValueOf(sections))
	if err != nil {
		return nil, err
	}
	return fstfile.Seal(body)
}

func encode(v reflect.Value) ([]byte, error) {
	var data bytes.Buffer
	err := encodeValue(msgpack.NewEncoder(&data), v)
	return data.Bytes(), err
}

// encodeValue writes a struct as a map of its fields in order, less any that are empty,
// bytes as bin, and another slice as an array.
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
	case kind == reflect.Pointer:
		return encodeValue(e, v.Elem())
	case kind == reflect.Struct:
		return encodeStruct(e, v)
	case fstfile.IsBytes(v.Type()):
		// EncodeBytes would write nil for a nil slice.
		return e.EncodeBytes(append([]byte{}, v.Bytes()...))
	case kind == reflect.Slice:
		return encodeSlice(e, v)
	}
	return fmt.Errorf("the format has no encoding for %s", v.Type())
}

func encodeStruct(e *msgpack.Encoder, v reflect.Value) error {
	var written []int
	for i := range v.NumField() {
		if !isEmpty(v.Field(i)) {
			written = append(written, i)
		}
	}
	if err := e.EncodeMapLen(len(written)); err != nil {
		return err
	}
	for _, i := range written {
		if err := e.EncodeString(fstfile.Keys(v.Type())[i]); err != nil {
			return err
		}
		if err := encodeValue(e, v.Field(i)); err != nil {
			return err
		}
	}
	return nil
}

// isEmpty reports whether a value would decode from nothing. It does not tell an empty
// slice from nil, so that a file which is read and written again keeps its bytes.
func isEmpty(v reflect.Value) bool {
	switch v.Kind() {
	case reflect.Slice:
		return v.Len() == 0
	case reflect.Struct:
		for i := range v.NumField() {
			if !isEmpty(v.Field(i)) {
				return false
			}
		}
		return true
	default:
		return v.IsZero()
	}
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
