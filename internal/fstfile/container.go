package fstfile

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"math"
)

// Version is the format version that is written. Earlier ones are migrated as they are read.
const Version = 3

// The kinds of file that a reader refuses. Its errors wrap one of them.
var (
	ErrEmpty    = errors.New("the file is empty")
	ErrCutShort = errors.New("the file is cut short")
	ErrAltered  = errors.New("the file is altered or damaged")
	ErrForeign  = errors.New("not an fstag .fst file")
	ErrVersion  = errors.New("the file is of a later format version")
	ErrInvalid  = errors.New("the file is invalid")
	// ErrNeedsReadings reports that a file which tags an analyser's readings is asked for words.
	ErrNeedsReadings = errors.New("the model tags an analyser's readings, not words")
)

// A file is a msgpack map of five pairs. The first four have fixed widths, so
// that a damaged file is diagnosed before any of it is parsed.
const (
	magic       = "\x85\xa5magic\xa5fstag"
	versionKey  = "\xa7version"
	lengthKey   = "\xa6length\xce"
	checksumKey = "\xa8checksum\xce"
	bodyKey     = "\xa6tagger"

	versionAt  = len(magic) + len(versionKey)
	lengthAt   = versionAt + 1 + len(lengthKey)
	checksumAt = lengthAt + 4 + len(checksumKey)
	bodyAt     = checksumAt + 4 + len(bodyKey)
)

// Seal puts a header before a body, which is a msgpack array of sections.
func Seal(body []byte) ([]byte, error) {
	if len(body) > math.MaxInt32-bodyAt {
		return nil, fmt.Errorf("the tagger takes %d bytes, and the limit is 2 GiB", len(body))
	}
	return append(header(body, Version), body...), nil
}

func header(body []byte, version int) []byte {
	h := append([]byte(magic+versionKey), byte(version))
	h = binary.BigEndian.AppendUint32(append(h, lengthKey...), uint32(len(body)))
	h = binary.BigEndian.AppendUint32(append(h, checksumKey...), crc32.Checksum(body, crc32.MakeTable(crc32.Castagnoli)))
	return append(h, bodyKey...)
}

// HasMagic reports whether data begins as an .fst file does.
func HasMagic(data []byte) bool { return bytes.HasPrefix(data, []byte(magic)) }

// VersionOf returns the version in the header of a file that has a whole one.
func VersionOf(data []byte) int { return int(data[versionAt]) }

// CheckHeader reports a file that is not whole, or not as it was written.
func CheckHeader(data []byte) error {
	switch {
	case len(data) == 0:
		return ErrEmpty
	case len(data) < bodyAt && (HasMagic(data) || bytes.HasPrefix([]byte(magic), data)):
		return fmt.Errorf("%w: it ends within its header", ErrCutShort)
	case len(data) < bodyAt:
		return foreign(data)
	}
	want := header(data[bodyAt:], versionOfBody(data))
	if bytes.HasPrefix(data, want) {
		return nil
	}
	intact := bytes.Equal(data[checksumAt:bodyAt], want[checksumAt:])
	version := data[versionAt]
	length := int64(binary.BigEndian.Uint32(data[lengthAt:])) + int64(bodyAt)
	switch {
	case !HasMagic(data) && !intact:
		return foreign(data)
	case bytes.HasPrefix(data, want[:versionAt]) && version > Version && version <= math.MaxInt8:
		return fmt.Errorf("%w: it has version %d, and this program reads up to version %d; upgrade fstag, or compile the model again", ErrVersion, version, Version)
	case intact:
		return fmt.Errorf("%w: its header is corrupt; copy or compile it again", ErrAltered)
	case int64(len(data)) < length:
		return fmt.Errorf("%w: it has %d of its %d bytes; copy or compile it again", ErrCutShort, len(data), length)
	}
	return fmt.Errorf("%w: its checksum does not match; copy or compile it again", ErrAltered)
}
