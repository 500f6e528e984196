package fstfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"reflect"

	"github.com/vmihailenco/msgpack/v5"
)

// maxExpansion bounds the bytes of slices allocated for each byte of a file.
// The worst honest case is an empty array: one byte for a slice header.
const maxExpansion = 24

var errLength = errors.New("a length exceeds the file")

// decoder undoes encodeValue. It makes only low-level msgpack calls, because
// the library's own decoding trusts lengths, copies tables and narrows numbers.
// Recursion follows the schema's types, never the data.
type decoder struct {
	data    []byte
	rest    *bytes.Reader
	codes   *msgpack.Decoder
	budget  int64
	version int
}

func decodeBody(body []byte, version int, f *File) error {
	rest := bytes.NewReader(body)
	d := decoder{body, rest, msgpack.NewDecoder(rest), maxExpansion * int64(len(body)), version}
	if err := d.value(reflect.ValueOf(f).Elem()); err != nil {
		return err
	}
	if rest.Len() > 0 {
		return fmt.Errorf("%d bytes follow the tagger", rest.Len())
	}
	return nil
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
	case isBytes(v.Type()):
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
	at := len(d.data) - d.rest.Len()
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
	key, err := d.nextKey(&n)
	fields := fieldsOf(v.Type())
	for i := 0; i < len(fields) && err == nil; i++ {
		want, since := fields[i].key, fields[i].version
		switch {
		case key == want && since <= d.version:
			if err := d.value(v.Field(i)); err != nil {
				return fmt.Errorf("%s: %w", want, err)
			}
			key, err = d.nextKey(&n)
		case since == 1:
			return fmt.Errorf("field %s is missing", want)
		}
	}
	if err == nil && key != "" {
		return fmt.Errorf("version %d has no field %.40q here", d.version, key)
	}
	return err
}

// nextKey reads the next key of a map that has so many pairs left, or returns "".
func (d *decoder) nextKey(left *int) (string, error) {
	if *left <= 0 {
		return "", nil
	}
	*left--
	key, err := d.bytes()
	if err == nil && len(key) == 0 {
		err = errors.New("a field has no name")
	}
	return string(key), err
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
