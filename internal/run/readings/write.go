package readings

import (
	"cmp"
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
	// surviving has an entry for each alternative from the unit in hand on, if the rules are asked.
	var surviving []bool
	if matcher := t.worker.Matcher(); matcher != nil && t.style.All {
		surviving = matcher.Surviving(nil, t.worker.RuleWords(t.ids[start:end]), t.choice[start:end])
	}
	for i := start; i < end; i++ {
		e, place := t.entry(t.ids[i]), t.places[i]
		dst = append(dst, data[t.written:place.start]...)
		raw := data[place.start:place.end]
		t.written = int(place.end)
		switch {
		case len(e.options) == 0:
			dst = append(dst, raw...)
		case t.style.All:
			dst = t.appendKept(dst, raw, e, e.left(surviving))
		case t.format == analyser.CG:
			dst = t.appendKept(dst, raw, e, []span{e.chosen(t.choice[i])})
		default:
			dst = t.appendUnit(dst, raw, e, e.chosen(t.choice[i]))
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
		for _, r := range e.readings {
			if r != chosen {
				dst = append(append(dst, '/'), raw[r.start:r.end]...)
			}
		}
	}
	return append(dst, '$')
}

// left locates the options that the rules, if any, leave, in the order of the unit.
func (e *entry) left(surviving []bool) (kept []span) {
	for i, o := range e.options {
		if surviving == nil || e.unknown || surviving[i] {
			kept = append(kept, o.text)
		}
	}
	slices.SortFunc(kept, func(a, b span) int { return cmp.Compare(a.start, b.start) })
	return kept
}

// appendKept appends raw with only some of its readings, which are given in order.
func (t *Tagger) appendKept(dst, raw []byte, e *entry, kept []span) []byte {
	at := uint32(0)
	for _, r := range e.readings {
		switch {
		case len(kept) > 0 && r == kept[0]:
			kept = kept[1:]
		case t.format == analyser.Apertium:
			// Its slash goes with it.
			dst, at = append(dst, raw[at:r.start-1]...), r.end
		default:
			dst, at = analyser.AppendText(append(dst, raw[at:r.start]...), raw[r.start:r.end]), r.end
		}
	}
	return append(dst, raw[at:]...)
}
