package fstfile

import (
	"fmt"
	"reflect"
	"slices"
)

// Section is a part of a file that a reader finds without decoding the others.
type Section struct {
	Name string `msgpack:"name"`
	// Skippable says that a reader which does not know the section still gives the right tags.
	Skippable bool `msgpack:"skippable"`
	// Data is one msgpack value.
	Data []byte `msgpack:"data"`
}

// analyserSections make a file tag an analyser's readings in place of words.
var analyserSections = []string{"readings", "cg"}

// Read decodes into each field of a struct the section of that name, and passes over the
// other sections. The file has passed CheckHeader. Tables point into data, which must not
// change afterwards.
func Read[Schema any](data []byte, into *Schema) error {
	d := decoder{budget: maxExpansion * int64(len(data))}
	sections, err := d.sections(data)
	if err != nil {
		return Invalid("the list of sections", err)
	}
	fields := reflect.VisibleFields(reflect.TypeFor[Schema]())
	seen := map[string]bool{"": true}
	for _, s := range sections {
		i := slices.IndexFunc(fields, func(f reflect.StructField) bool { return f.Tag.Get("msgpack") == s.Name })
		switch {
		case seen[s.Name]:
			return fmt.Errorf("%w: section %.40q has no name of its own", ErrInvalid, s.Name)
		case i >= 0:
			if err := d.whole(s.Data, reflect.ValueOf(into).Elem().FieldByIndex(fields[i].Index)); err != nil {
				return Invalid(s.Name, err)
			}
		case slices.Contains(analyserSections, s.Name):
			return ErrNeedsReadings
		case !s.Skippable:
			return fmt.Errorf("%w: it needs section %.40q, which this program does not know; upgrade fstag", ErrVersion, s.Name)
		}
		seen[s.Name] = true
	}
	return nil
}

func (d *decoder) sections(data []byte) (sections []Section, err error) {
	if VersionOf(data) < Version {
		return d.migrate(data[bodyAt:])
	}
	err = d.whole(data[bodyAt:], reflect.ValueOf(&sections).Elem())
	return sections, err
}
