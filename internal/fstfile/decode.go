package fstfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"reflect"
	"sync"

	"github.com/vmihailenco/msgpack/v5"
)

// maxExpansion bounds the bytes of slices allocated for each byte of a file.
// The worst honest case is an empty array: one byte for a slice header.
const maxExpansion = 24

var errLength = errors.New("a length exceeds the file")

// decoder reads a struct from a map of its fields in order, less any that are empty.
// It makes only low-level msgpack calls, because
// the library's own decoding trusts lengths, copies tables and narrows numbers.
// Recursion follows the schema's types, never the data.
type decoder struct {
	data   []byte
	rest   *bytes.Reader
	codes  *msgpack.Decoder
	budget int64
}

// open turns the decoder to other data.
func (d *decoder) open(data []byte) {
	d.data, d.rest = data, bytes.NewReader(data)
	d.codes = msgpack.NewDecoder(d.rest)
}

// offset returns how far the decoder has read.
func (d *decoder) offset() int { return len(d.data) - d.rest.Len() }

// whole decodes data, which holds one value.
func (d *decoder) whole(data []byte, v reflect.Value) error {
	d.open(data)
	if err := d.value(v); err != nil || d.rest.Len() == 0 {
		return err
	}
	return fmt.Errorf("%d bytes follow it", d.rest.Len())
}

func (d *decoder) value(v reflect.Value) error {
	switch kind := v.Kind(); {
	case v.CanInt() || v.CanUint():
		return d.number(v)
	case kind == reflect.Bool:
		b, err := d.codes.DecodeBool()
		v.SetBool(b)
		return err
	case kind == reflect.String:
		b, err := d.bytes()
		v.SetString(string(b))
		return err
	case kind == reflect.Pointer:
		return d.pointer(v)
	case kind == reflect.Struct:
		return d.fields(v)
	case IsBytes(v.Type()):
		b, err := d.bytes()
		v.SetBytes(b)
		return err
	}
	return d.slice(v)
}

func (d *decoder) number(v reflect.Value) error {
	n, err := d.codes.DecodeInt64()
	switch {
	case err != nil:
		return err
	case v.CanInt() && !v.OverflowInt(n):
		v.SetInt(n)
	case v.CanUint() && !v.OverflowUint(uint64(n)):
		v.SetUint(uint64(n))
	default:
		return fmt.Errorf("%d is out of range", n)
	}
	return nil
}

// bytes returns a str or bin value in place.
func (d *decoder) bytes() ([]byte, error) {
	n, err := d.codes.DecodeBytesLen()
	if err != nil || n == 0 {
		return nil, err
	}
	if n < 0 || n > d.rest.Len() {
		return nil, errLength
	}
	at := d.offset()
	_, err = d.rest.Seek(int64(n), io.SeekCurrent)
	return d.data[at : at+n : at+n], err
}

func (d *decoder) pointer(v reflect.Value) error {
	const nilCode = 0xc0
	if code, err := d.codes.PeekCode(); err != nil || code == nilCode {
		return d.codes.DecodeNil()
	}
	v.Set(reflect.New(v.Type().Elem()))
	return d.value(v.Elem())
}

func (d *decoder) fields(v reflect.Value) error {
	n, err := d.codes.DecodeMapLen()
	if err != nil {
		return err
	}
	keys, next := Keys(v.Type()), 0
	for range n {
		key, err := d.bytes()
		if err != nil {
			return err
		}
		for next < len(keys) && keys[next] != string(key) {
			next++
		}
		if next == len(keys) {
			return fmt.Errorf("the format has no field %.40q here", key)
		}
		if err := d.value(v.Field(next)); err != nil {
			return fmt.Errorf("%s: %w", key, err)
		}
		next++
	}
	return nil
}

func (d *decoder) slice(v reflect.Value) error {
	n, err := d.codes.DecodeArrayLen()
	if err != nil || n == 0 {
		return err
	}
	d.budget -= int64(n) * int64(v.Type().Elem().Size())
	if n < 0 || n > d.rest.Len() || d.budget < 0 {
		return errLength
	}
	v.Grow(n)
	v.SetLen(n)
	for i := range n {
		if err := d.value(v.Index(i)); err != nil {
			return err
		}
	}
	return nil
}

// IsBytes reports whether a type is stored as bin. A slice of a named byte type, such as
// Tape, is an array of numbers.
func IsBytes(t reflect.Type) bool {
	return t.Kind() == reflect.Slice && t.Elem() == reflect.TypeFor[byte]()
}

// knownKeys holds the keys of each type that has been read or written. A grammar has
// thousands of small structs, and parsing their tags each time would take most of its loading.
var knownKeys sync.Map

// Keys returns the names that a struct's fields have in a file.
func Keys(t reflect.Type) []string {
	if known, ok := knownKeys.Load(t); ok {
		return known.([]string)
	}
	keys := make([]string, t.NumField())
	for i := range keys {
		keys[i] = t.Field(i).Tag.Get("msgpack")
	}
	knownKeys.Store(t, keys)
	return keys
}
