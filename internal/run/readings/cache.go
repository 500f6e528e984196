package readings

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/fstag/fstag/internal/format/analyser"
	"github.com/fstag/fstag/internal/format/scan"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/internal/run/rulecheck"
)

// entry is all that tagging needs of a distinct unit.
type entry struct {
	// options and readings locate its own in the cache's lists.
	options, readings span
	// tags holds those of the first inlineTags options, if there is a choice.
	tags uint64
	// head and tail count the bytes before and after the readings.
	head, tail uint32
	// word is what the rules make of it. Its alternatives are the options, but
	// for an unknown word.
	word         rulecheck.Word
	alternatives uint32

	unknown, ambiguous, endsSentence bool
	// regular says that there are readings, and no text among them.
	regular bool
	// many says that tags does not hold those of all the options.
	many bool
}

// inlineTags fit in a register, and are enough for most units.
const inlineTags = 4

// option is an Option with its place in the unit.
type option struct {
	text span
	tag  fstfile.Tag
}

// cache does the slow work on each distinct unit once.
type cache struct {
	engine   *engine.Tagger
	tagset   *Tagset
	format   analyser.Format
	capacity int
	worker   *engine.Worker
	// matcher is nil if the file has no rules.
	matcher *rulecheck.Matcher

	entries  []entry
	options  []option
	readings []span

	unit         analyser.Unit
	word         Word
	form         []byte
	alternatives []rulecheck.Reading
	features     [][]byte
}

func newCache(e *engine.Tagger, tagset *Tagset, f analyser.Format, capacity int) *cache {
	c := &cache{engine: e, tagset: tagset, format: f, capacity: capacity, worker: e.NewWorker(capacity)}
	c.entries = []entry{engine.Boundary: {endsSentence: true}}
	if rules := e.File().Rules; rules != nil {
		c.matcher = rulecheck.New(rules)
	}
	return c
}

// find returns the numbers of the pieces of text, in the memory of ids. They are
// good until its next call. If a unit is faulty, it stops before it and says why.
func (c *cache) find(ids []engine.ID, text []byte, pieces scan.Spans) (_ []engine.ID, fault string) {
	if c.matcher != nil && c.matcher.Full() {
		*c = *newCache(c.engine, c.tagset, c.format, c.capacity)
	}
	if c.worker.Reserve(pieces.Len()) {
		c.entries, c.options, c.readings = c.entries[:1], c.options[:0], c.readings[:0]
	}
	good := pieces.Len()
	ids = slices.Grow(ids[:0], good)[:good]
	c.worker.Keys(ids, text, pieces.Starts, pieces.Ends, func(i int, id engine.ID) {
		// A faulty unit has taken a number too, which a later block may meet.
		raw := text[pieces.Starts[i]:pieces.Ends[i]]
		cause := c.unit.Parse(c.format, raw)
		if cause != "" {
			c.unit.Reset(raw)
		}
		if cause = cmp.Or(cause, c.add(id)); cause != "" && fault == "" {
			good, fault = i, cause
		}
	})
	return ids[:good], fault
}

const foreignTags = "none of this unit's readings bears a tag of the model, which was not trained on an analyser's output; " +
	"train one with `fstc train --from apertium` or `--from cg`"

// add makes the entry for the unit in hand.
func (c *cache) add(id engine.ID) (fault string) {
	f, u, w := c.format, &c.unit, &c.word
	c.tagset.Analyse(u, w)
	e := entry{head: uint32(u.Head), unknown: u.Unknown(), ambiguous: u.Ambiguous(), endsSentence: u.EndsSentence(f)}
	if e.ambiguous && !e.unknown && w.Set[len(w.Set)-1] == fstfile.Boundary {
		fault = foreignTags
	}
	c.form = c.tagset.AppendForm(c.form[:0], w)
	c.worker.Define(id, c.form, c.look())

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
	e.lay(f, u, w.Options)
	if c.matcher != nil {
		e.word = c.describe(e.unknown, possible)
		e.alternatives = uint32(len(c.alternatives))
	}
	c.entries = append(c.entries, e)
	return fault
}

// lay fills in what the fast paths need.
func (e *entry) lay(f analyser.Format, u *analyser.Unit, options []Option) {
	if e.ambiguous && !e.unknown {
		e.many = len(options) > inlineTags
		for i, o := range options[:min(len(options), inlineTags)] {
			e.tags |= uint64(o.Tag) << (16 * i)
		}
	}
	e.regular = len(options) > 0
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
		if symbols, ok := c.engine.Find(c.form); ok {
			return engine.Word{Symbols: symbols}
		}
	}
	return c.engine.Look(string(c.form))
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
	return c.matcher.Unit(c.word.Surface, c.alternatives)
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

// search is choose for an entry with many options.
func (c *cache) search(e *entry, tag fstfile.Tag) int {
	return max(0, slices.IndexFunc(c.options[e.options.start:e.options.end], func(o option) bool { return o.tag == tag }))
}

// choose returns the place among a unit's options of the best one with tag, or 0.
func (e *entry) choose(tag fstfile.Tag) int {
	// Find the lowest lane that is equal. With none, the count wraps round to 0.
	const lanes = 0x0001000100010001
	x := e.tags ^ uint64(tag)*lanes
	return bits.TrailingZeros64((x-lanes)&^x&(lanes<<15)) / 16 % inlineTags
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
