package readings

import (
	"cmp"
	"slices"

	"github.com/fstag/fstag/internal/format/analyser"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/internal/run/rulecheck"
)

// entry is all that tagging needs of a distinct unit.
type entry struct {
	readings []span
	// options are the readings that may be chosen, the likeliest first.
	options []option
	// head counts the bytes before the readings of an Apertium unit.
	head uint32
	// alternatives counts those that the rules see. They are the options, but for an
	// unknown word. likeliest is the tag of the first.
	alternatives uint32
	likeliest    fstfile.Tag

	unknown, ambiguous, endsSentence bool
}

// option is an Option with its place in the unit.
type option struct {
	text span
	tag  fstfile.Tag
}

// maxCached bounds the readings in the cache, which then takes a few megabytes beside the word table.
const maxCached = 1 << 17

// cache does the slow work on each distinct unit once. A unit's bytes are its key in the
// word table, whose Details gives the index of its entry.
type cache struct {
	worker *engine.Worker
	tagset *Tagset
	format analyser.Format

	// entries starts with the boundary's. cached counts their readings.
	entries []entry
	cached  int

	unit analyser.Unit
	word Word
	form []byte
}

func (c *cache) entry(id engine.ID) *entry { return &c.entries[c.worker.Table.Details[id]] }

// define makes the entry of a unit, unless it has one, or says what is wrong with the unit.
func (c *cache) define(id engine.ID, raw []byte) (fault string) {
	if c.worker.Defined(id) {
		return ""
	}
	if fault = c.unit.Parse(c.format, raw); fault != "" {
		return fault
	}
	return c.add(id)
}

// trim empties the cache if it, or the worker, is full. No ID is good after that.
func (c *cache) trim() {
	if c.worker.Trim(nil) || c.cached > maxCached {
		c.worker.Evict(nil)
		c.worker.Table.Clear()
		c.entries, c.cached = slices.Delete(c.entries, 1, len(c.entries)), 0
	}
}

const foreignTags = "none of this unit's readings bears a tag of the model, which was not trained on an analyser's output; " +
	"train one with `fstc train --from apertium` or `--from cg`"

// add makes the entry for the unit in hand.
func (c *cache) add(id engine.ID) (fault string) {
	u, w := &c.unit, &c.word
	c.tagset.Analyse(u, w)
	e := entry{head: uint32(u.Head), unknown: u.Unknown(), ambiguous: u.Ambiguous(), endsSentence: u.EndsSentence(c.format)}
	if e.ambiguous && !e.unknown && w.Set[len(w.Set)-1] == fstfile.Boundary {
		return foreignTags
	}
	c.form = c.tagset.AppendForm(c.form[:0], w)
	word := c.look()
	c.worker.Define(id, c.form, &word)

	// The likeliest option stands in for a tag that is not offered.
	possible := c.worker.Possible(id)
	slices.SortStableFunc(w.Options, func(a, b Option) int {
		return cmp.Compare(uint(slices.Index(possible, a.Tag)), uint(slices.Index(possible, b.Tag)))
	})
	e.readings, e.options = make([]span, len(u.Readings)), make([]option, len(w.Options))
	for i, r := range u.Readings {
		e.readings[i] = span{uint32(r.Start), uint32(r.End)}
	}
	for i, o := range w.Options {
		e.options[i] = option{e.readings[o.Reading], o.Tag}
	}
	if matcher := c.worker.Matcher(); matcher != nil {
		alternatives := c.alternatives(possible)
		c.worker.Table.Rules[id] = uint32(matcher.Unit(w.Surface, alternatives))
		e.alternatives, e.likeliest = uint32(len(alternatives)), alternatives[0].Tag
	}
	c.worker.Table.Details[id], c.entries = uint32(len(c.entries)), append(c.entries, e)
	c.cached += len(u.Readings)
	return ""
}

// look finds the form in the lexicon. Only a plain tagger may have to guess.
func (c *cache) look() engine.Word {
	if !c.tagset.plain {
		if symbols, ok := c.worker.Tagger().File().Lexicon.Find(c.form); ok {
			return engine.Word{Word: fstfile.Word{Symbols: symbols}}
		}
	}
	return c.worker.Tagger().Look(string(c.form))
}

// alternatives returns what the rules see of the unit in hand. An unknown word may be of any
// open tag or, if the file lists none, of any that the tagger finds possible.
func (c *cache) alternatives(possible []fstfile.Tag) (list []rulecheck.Reading) {
	switch {
	case !c.unit.Unknown():
		for _, o := range c.word.Options {
			r := c.unit.Readings[o.Reading]
			list = append(list, rulecheck.Reading{Tag: o.Tag, Lemma: r.Parts[0].Head(), Features: analyser.SplitTags(r.AppendTags(nil))})
		}
	case len(c.tagset.open) > 0:
		return c.tagset.open
	default:
		for _, tag := range possible {
			list = append(list, rulecheck.Reading{Tag: tag})
		}
	}
	return list
}

// choose returns the place among a unit's options of the best one with tag, or 0.
func (e *entry) choose(tag fstfile.Tag) int {
	if !e.ambiguous || e.unknown {
		return 0
	}
	return max(0, slices.IndexFunc(e.options, func(o option) bool { return o.tag == tag }))
}

// chosen locates the reading for a choice among the alternatives of a unit that has options.
func (e *entry) chosen(choice int) span {
	if e.unknown {
		choice = 0
	}
	return e.options[choice].text
}
