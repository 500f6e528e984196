package fstfile

import (
	"fmt"
	"slices"

	"github.com/vmihailenco/msgpack/v5/msgpcode"
)

// versionOfBody returns the version that a file's header should give. The checksum does not
// cover it, but only an earlier version has a map for its body.
func versionOfBody(data []byte) int {
	if len(data) > bodyAt && msgpcode.IsFixedMap(data[bodyAt]) {
		return min(max(VersionOf(data), 1), 2)
	}
	return Version
}

// migrate lists the sections of a file of version 1 or 2. Its body is one map, and each
// pair whose value is not nil holds what the section of that name does.
func (d *decoder) migrate(body []byte) (sections []Section, err error) {
	skippable := []string{"info", "tokenizer", "lemmas", "confidence", "vocabulary"}
	d.open(body)
	pairs, err := d.codes.DecodeMapLen()
	if err != nil {
		return nil, err
	}
	for range pairs {
		key, err := d.bytes()
		start := d.offset()
		if err == nil {
			err = d.skip()
		}
		if err != nil {
			return nil, err
		}
		if name := string(key); body[start] != msgpcode.Nil {
			sections = append(sections, Section{name, slices.Contains(skippable, name), body[start:d.offset()]})
		}
	}
	if d.rest.Len() > 0 {
		return nil, fmt.Errorf("%d bytes follow it", d.rest.Len())
	}
	return sections, nil
}

// skip passes over one value. The library's own Skip copies tables, and recurses as deep
// as the data asks.
func (d *decoder) skip() error {
	for left := 1; left > 0; left-- {
		n := 0
		code, err := d.codes.PeekCode()
		switch {
		case err != nil:
		case msgpcode.IsFixedArray(code) || code == msgpcode.Array16 || code == msgpcode.Array32:
			n, err = d.codes.DecodeArrayLen()
		case msgpcode.IsFixedMap(code) || code == msgpcode.Map16 || code == msgpcode.Map32:
			n, err = d.codes.DecodeMapLen()
			n *= 2
		case msgpcode.IsString(code) || msgpcode.IsBin(code):
			_, err = d.bytes()
		case code == msgpcode.True || code == msgpcode.False:
			_, err = d.codes.DecodeBool()
		default:
			_, err = d.codes.DecodeInt64()
		}
		if err != nil {
			return err
		}
		if n < 0 || n > d.rest.Len()-left+1 {
			return errLength
		}
		left += n
	}
	return nil
}
