package cg

import (
	"slices"

	"github.com/fstag/fstag/internal/format/analyser"
)

// draft is the readings of a cohort while they are made or edited.
type draft struct {
	readings []*reading
	// places says where readings with a mapping tag stand, or have stood. It is nil until it is asked.
	places map[mappingKey][]int
}

// mappingKey is the same for readings with the same lemma and tags.
type mappingKey struct {
	lemma, mapping string
	sum            uint32
}

func (d *draft) set(i int, r *reading) {
	if d.readings[i] = r; d.places != nil && r.tags.mapping != "" {
		key := mappingKey{r.lemma, r.tags.mapping, r.tags.sum}
		d.places[key] = append(d.places[key], i)
	}
}

func (d *draft) add(r *reading) {
	d.readings = append(d.readings, nil)
	d.set(len(d.readings)-1, r)
}

// hasMapped reports whether a draft has another reading that is like r, with the given mapping tag.
func (m *Machine) hasMapped(d *draft, r *reading, mapping string) bool {
	if d.places == nil {
		d.places = map[mappingKey][]int{}
		for i, r := range d.readings {
			d.set(i, r)
		}
	}
	return slices.ContainsFunc(d.places[mappingKey{r.lemma, mapping, r.tags.sum}], func(i int) bool {
		other := d.readings[i]
		return other != r && other.tags.mapping == mapping && m.sameTags(other, r)
	})
}

// splitMappings returns r with mapping tags. A reading holds only one: r keeps the one that it
// has, or else takes the last. For each other one, a copy is added to the draft, unless
// one like it is there already. With closing, all are closed to further mapping.
func (m *Machine) splitMappings(d *draft, r *reading, mappings []string, closing bool) *reading {
	if len(mappings) == 0 {
		return r
	}
	plain := r.tags.names
	if r.tags.mapping != "" {
		plain, mappings = without(plain, r.tags.mapping), append(slices.Clip(mappings), r.tags.mapping)
	}
	mappedAs := func(mapping string, number int32) *reading {
		return m.changed(r, func(c *reading) {
			c.tags, c.number, c.state = m.tagListWith(append(slices.Clip(plain), mapping)), number, c.state&^mapped
			if closing {
				c.state |= mapped
			}
		})
	}
	others := mappings[:len(mappings)-1]
	number := r.number - int32(len(others))
	for _, mapping := range others {
		if len(d.readings) <= analyser.MaxReadings && !m.hasMapped(d, r, mapping) {
			d.add(mappedAs(mapping, number))
			number++
		}
	}
	return mappedAs(mappings[len(others)], r.number)
}

// partMappings parts tags into mapping tags and the others.
func (m *Machine) partMappings(tags []string) (plain, mappings []string) {
	for _, tag := range tags {
		if m.isMapping(tag) {
			mappings = append(mappings, tag)
		} else {
			plain = append(plain, tag)
		}
	}
	return plain, mappings
}
