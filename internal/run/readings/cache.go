package readings

import (
	"cmp"
	"slices"
	"unsafe"

	"github.com/fstag/fstag/internal/format/analyser"
	"github.com/fstag/fstag/internal/format/scan"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/internal/run/rulecheck"
	"github.com/fstag/fstag/internal/run/wordtable"
)

// entry is all that tagging needs of a distinct unit.
type entry struct {
	// options and readings locate its own in the cache's lists.
	options, readings span
	// head and tail count the bytes before and after the readings.
	head, tail uint32
	// alternatives counts those that the rules see. They are the options, but for an
	// unknown word. likeliest is the tag of the first.
	alternatives uint32
	likeliest    fstfile.Tag

	unknown, ambiguous, endsSentence bool
	// regular says that there are readings, and no text among them.
	regular bool
}

// option is an Option with its place in the unit.
type option struct {
	text span
	tag  fstfile.Tag
}

// maxCacheBytes bounds the cache's own lists, which are outside the word table.
const maxCacheBytes = 2 << 20

// cache does the slow work on each distinct unit once. A unit's bytes are its key in the
// word table, whose Details gives the index of its entry.
type cache struct {
	worker *engine.Worker
	tagset *Tagset
	format analyser.Format

	entries  []entry
	options  []option
	readings []span

	flags        []wordtable.Flags
	unit         analyser.Unit
	word         Word
	form         []byte
	alternatives []rulecheck.Reading
	features     [][]byte
}

func newCache(w *engine.Worker, tagset *Tagset, f analyser.Format) *cache {
	return &cache{worker: w, tagset: tagset, format: f, entries: []entry{engine.Boundary: {endsSentence: true}}}
}

func (c *cache) entry(id engine.ID) *entry { return &c.entries[c.worker.Table.Details[id]] }

// find returns the IDs of the units of text, in the memory of ids. An empty span gets
// Boundary. They are good until its next call. If a unit is faulty, it stops before it and
// says why. The text has wordtable.Slack bytes of spare capacity.
func (c *cache) find(ids []engine.ID, text []byte, units scan.Spans) (_ []engine.ID, fault string) {
	c.trim()
	n := units.Len()
	ids, c.flags = slices.Grow(ids[:0], n)[:n], slices.Grow(c.flags[:0], n)[:n]
	c.worker.Table.FindAll(ids, c.flags, text[:len(text)+wordtable.Slack], units)
	for i, flags := range c.flags {
		if flags != 0 || c.worker.Defined(ids[i]) {
			continue
		}
		raw := text[units.Starts[i]:units.Ends[i]]
		if len(raw) == 0 {
			ids[i] = engine.Boundary
			continue
		}
		if fault = c.unit.Parse(c.format, raw); fault == "" {
			fault = c.add(ids[i])
		}
		if fault != "" {
			return ids[:i], fault
		}
	}
	return ids, ""
}

// trim keeps the cache within its size. The units that the table keeps keep their
// entries, up to half that size.
func (c *cache) trim() {
	if c.bytes() > maxCacheBytes {
		c.worker.Evict(nil)
	} else if !c.worker.Trim(nil) {
		return
	}
	// The entries are in the order of their making, so each moves to a lower place.
	table := c.worker.Table
	owners := make([]engine.ID, len(c.entries))
	for id := range engine.ID(len(table.Entries)) {
		if c.worker.Defined(id) {
			owners[table.Details[id]] = id
		}
	}
	old := *c
	c.entries, c.options, c.readings = c.entries[:1], c.options[:0], c.readings[:0]
	for i, id := range owners {
		switch e := old.entries[i]; {
		case id == engine.Boundary:
		case c.bytes() > maxCacheBytes/2:
			table.Entries[id].Flags = 0
		default:
			e.options = appendSpanned(&c.options, old.options[e.options.start:e.options.end])
			e.readings = appendSpanned(&c.readings, old.readings[e.readings.start:e.readings.end])
			table.Details[id], c.entries = uint32(len(c.entries)), append(c.entries, e)
		}
	}
}

func (c *cache) bytes() int {
	return len(c.entries)*int(unsafe.Sizeof(entry{})) + len(c.options)*int(unsafe.Sizeof(option{})) + len(c.readings)*int(unsafe.Sizeof(span{}))
}

// appendSpanned appends items to a list, and returns where they are.
func appendSpanned[T option | span](list *[]T, items []T) span {
	*list = append(*list, items...)
	return span{uint32(len(*list) - len(items)), uint32(len(*list))}
}

const foreignTags = "none of this unit's readings bears a tag of the model, which was not trained on an analyser's output; " +
	"train one with `fstc train --from apertium` or `--from cg`"

// add makes the entry for the unit in hand.
func (c *cache) add(id engine.ID) (fault string) {
	f, u, w := c.format, &c.unit, &c.word
	c.tagset.Analyse(u, w)
	e := entry{head: uint32(u.Head), unknown: u.Unknown(), ambiguous: u.Ambiguous(), endsSentence: u.EndsSentence(f)}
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
	e.options.start, e.readings.start = uint32(len(c.options)), uint32(len(c.readings))
	for _, r := range u.Readings {
		c.readings = append(c.readings, span{uint32(r.Start), uint32(r.End)})
	}
	for _, o := range w.Options {
		c.options = append(c.options, option{c.readings[int(e.readings.start)+o.Reading], o.Tag})
	}
	e.options.end, e.readings.end = uint32(len(c.options)), uint32(len(c.readings))
	e.lay(f, u)
	if c.worker.Matcher() != nil {
		c.worker.Table.Rules[id] = uint32(c.describe(e.unknown, possible))
		e.alternatives, e.likeliest = uint32(len(c.alternatives)), c.alternatives[0].Tag
	}
	c.worker.Table.Details[id], c.entries = uint32(len(c.entries)), append(c.entries, e)
	return ""
}

// lay fills in what the usual way of writing needs.
func (e *entry) lay(f analyser.Format, u *analyser.Unit) {
	e.regular = len(u.Readings) > 0
	if f == analyser.Apertium {
		e.tail = uint32(len("$"))
		return
	}
	for i := 1; i < len(u.Readings); i++ {
		e.regular = e.regular && u.Readings[i].Start == u.Readings[i-1].End
	}
	if e.regular {
		e.head = uint32(u.Readings[0].Start)
	}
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

// describe tells the rules of the unit in hand. An unknown word may be of any
// open tag or, if the file lists none, of any that the tagger finds possible.
func (c *cache) describe(unknown bool, possible []fstfile.Tag) rulecheck.Word {
	c.alternatives, c.features = c.alternatives[:0], c.features[:0]
	switch {
	case !unknown:
		for _, o := range c.word.Options {
			parts := c.unit.Readings[o.Reading].Parts
			c.addAlternative(o.Tag, parts[0].Head(), parts...)
		}
	case len(c.tagset.open) > 0:
		for _, open := range c.tagset.open {
			c.addAlternative(open.tag, nil, analyser.Part{Tags: open.tags})
		}
	default:
		for _, tag := range possible {
			c.addAlternative(tag, nil)
		}
	}
	return c.worker.Matcher().Unit(c.word.Surface, c.alternatives)
}

func (c *cache) addAlternative(tag fstfile.Tag, lemma []byte, parts ...analyser.Part) {
	first := len(c.features)
	for _, p := range parts {
		for rest := p.Tags; len(rest) > 0; {
			var feature []byte
			feature, rest = analyser.NextTag(rest)
			c.features = append(c.features, feature)
		}
	}
	c.alternatives = append(c.alternatives, rulecheck.Reading{Tag: tag, Lemma: lemma, Features: c.features[first:]})
}

// choose returns the place among a unit's options of the best one with tag, or 0.
func (c *cache) choose(e *entry, tag fstfile.Tag) int {
	if !e.ambiguous || e.unknown {
		return 0
	}
	return max(0, slices.IndexFunc(c.options[e.options.start:e.options.end], func(o option) bool { return o.tag == tag }))
}

// chosen locates the reading for a choice among the alternatives of a unit that
// has options.
func (c *cache) chosen(e *entry, choice int) span {
	first := int(e.options.start)
	if !e.unknown {
		first += choice
	}
	return c.options[first].text
}
