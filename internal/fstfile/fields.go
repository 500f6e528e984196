package fstfile

import (
	"reflect"
	"strconv"
	"sync"
)

// field is what a struct's tags say of one of its fields.
type field struct {
	key     string
	version int
}

// knownFields holds the fields of each type that has been read or written. A grammar has
// thousands of small structs, and parsing their tags each time would take most of its loading.
var knownFields sync.Map

func fieldsOf(t reflect.Type) []field {
	if known, ok := knownFields.Load(t); ok {
		return known.([]field)
	}
	fields := make([]field, t.NumField())
	for i := range fields {
		tag := t.Field(i).Tag
		fields[i] = field{key: tag.Get("msgpack"), version: 1}
		if since := tag.Get("since"); since != "" {
			fields[i].version, _ = strconv.Atoi(since)
		}
	}
	knownFields.Store(t, fields)
	return fields
}
