package readings

import (
	"slices"

	"github.com/fstag/fstag/internal/format/analyser"
)

// Style says how units are written. A CG stream heeds only All.
type Style struct {
	// Surface keeps the surface form before the reading.
	Surface bool
	// First keeps the surface and all readings, with the chosen one first.
	First bool
	// Mark puts = at the start of a unit where there was a choice.
	Mark bool
	// All keeps the surface and the readings that the rules leave, in their order.
	All bool
}

// write appends one sentence of the batch, and the blanks before its units.
func (t *Tagger) write(dst, data []byte, start, end int) []byte {
	surviving := t.surviving
	usual := !t.style.All && (t.format == analyser.CG || !t.style.First && !t.style.Mark)
	bare := t.format == analyser.Apertium && !t.style.Surface
	for i := start; i < end; i++ {
		e, place := t.cache.entry(t.ids[i]), t.places[i]
		if usual && e.regular {
			head, chosen := e.head, t.cache.chosen(e, t.choice[i])
			if bare {
				head = uint32(len("^"))
			}
			dst = append(dst, data[t.written:place.start+head]...)
			dst = append(dst, data[place.start+chosen.start:place.start+chosen.end]...)
			t.written = int(place.end - e.tail)
			continue
		}
		dst = append(dst, data[t.written:place.start]...)
		raw := data[place.start:place.end]
		t.written = int(place.end)
		switch {
		case e.options.start == e.options.end:
			dst = append(dst, raw...)
		case t.style.All:
			dst = t.appendSurviving(dst, raw, e, surviving)
		case t.format == analyser.CG:
			dst = t.appendKept(dst, raw, e, func(r span) bool { return r == t.cache.chosen(e, t.choice[i]) })
		default:
			dst = t.appendUnit(dst, raw, e, t.cache.chosen(e, t.choice[i]))
		}
		if surviving != nil {
			surviving = surviving[e.alternatives:]
		}
	}
	return dst
}

// appendUnit appends an Apertium unit with its chosen reading.
func (t *Tagger) appendUnit(dst, raw []byte, e *entry, chosen span) []byte {
	dst = append(dst, '^')
	if t.style.Mark && e.ambiguous {
		dst = append(dst, '=')
	}
	if t.style.Surface || t.style.First {
		dst = append(dst, raw[1:e.head]...)
	}
	dst = append(dst, raw[chosen.start:chosen.end]...)
	if t.style.First {
		for _, r := range t.cache.readings[e.readings.start:e.readings.end] {
			if r != chosen {
				dst = append(append(dst, '/'), raw[r.start:r.end]...)
			}
		}
	}
	return append(dst, '$')
}

// appendSurviving appends a unit with the options that the rules, if any, leave.
func (t *Tagger) appendSurviving(dst, raw []byte, e *entry, surviving []bool) []byte {
	t.kept = t.kept[:0]
	for i, o := range t.cache.options[e.options.start:e.options.end] {
		if surviving == nil || e.unknown || surviving[i] {
			t.kept = append(t.kept, o.text.start)
		}
	}
	slices.Sort(t.kept)
	return t.appendKept(dst, raw, e, func(r span) bool {
		_, kept := slices.BinarySearch(t.kept, r.start)
		return kept
	})
}

// appendKept appends raw without the readings that are not to be kept.
func (t *Tagger) appendKept(dst, raw []byte, e *entry, keep func(span) bool) []byte {
	at := uint32(0)
	for _, r := range t.cache.readings[e.readings.start:e.readings.end] {
		if keep(r) {
			continue
		}
		if t.format == analyser.Apertium {
			r.start-- // Its slash goes with it.
		}
		dst, at = append(dst, raw[at:r.start]...), r.end
	}
	return append(dst, raw[at:]...)
}
