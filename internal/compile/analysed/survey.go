package analysed

import (
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/compile/privacy"
	"github.com/fstag/fstag/internal/compile/tsx"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/cgfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
	"github.com/fstag/fstag/internal/run/readings"
)

const (
	// maxClasses keeps the sets of tags far below the 16 bits that number them.
	// The rarest back off to the nearest, as unseen ones do.
	maxClasses = 8000
	// maxClues bounds the lexicon, however long the corpus.
	maxClues = 5000
	// minClueUnits leaves rarer words to teach what an unseen word is like.
	minClueUnits = 4
)

// vocabulary counts the surfaces of each set of tags, by the set's bare form.
type vocabulary struct {
	names    []string
	units    tally
	tags     map[string][]string
	surfaces map[string]tally
}

func newVocabulary(names []string) *vocabulary {
	return &vocabulary{names, tally{}, map[string][]string{}, map[string]tally{}}
}

func (v *vocabulary) add(surface []byte, set []fstfile.Tag) {
	key := string(readings.AppendSet(nil, set))
	if v.units[key]++; v.tags[key] == nil {
		for _, tag := range set {
			v.tags[key] = append(v.tags[key], v.names[tag])
		}
		v.surfaces[key] = tally{}
	}
	if len(surface) > 0 && !privacy.Private(string(surface)) {
		v.surfaces[key][wordform.Composed(string(surface))]++
	}
}

// classes lists the sets, and each tag alone so that any set has one near it.
func (v *vocabulary) classes() []cgfile.Class {
	keys := v.units.commonest()
	keys = keys[:min(len(keys), maxClasses)]
	var classes []cgfile.Class
	for least := minClueUnits; ; least *= 2 {
		classes = classes[:0]
		clues := 0
		for _, key := range keys {
			class := cgfile.Class{Tags: v.tags[key], Clues: chooseClues(v.surfaces[key], least)}
			classes, clues = append(classes, class), clues+len(class.Clues)
		}
		if clues <= maxClues {
			break
		}
	}
	for tag := range v.names[1:] {
		if !slices.Contains(keys, string(readings.AppendSet(nil, []fstfile.Tag{fstfile.Tag(tag + 1)}))) {
			classes = append(classes, cgfile.Class{Tags: []string{v.names[tag+1]}})
		}
	}
	return classes
}

// chooseClues keeps each level's frequent clues, and leaves the other surfaces
// to the next level, which so learns from words as rare as those it will meet.
func chooseClues(surfaces tally, need int) (clues []string) {
	left := surfaces.commonest()
	for level := range readings.ClueLevels {
		clueOf := func(surface string) string { return string(readings.AppendClue(nil, []byte(surface), level)) }
		units := tally{}
		for _, surface := range left {
			units[clueOf(surface)] += surfaces[surface]
		}
		for _, clue := range units.commonest() {
			if units[clue] >= need {
				clues = append(clues, clue)
			}
		}
		left = slices.DeleteFunc(left, func(surface string) bool { return units[clueOf(surface)] >= need })
	}
	return clues
}

// bind returns the lexicon that gives each form its set of tags.
func bind(classes []cgfile.Class) *lexicon.Lexicon {
	lex := &lexicon.Lexicon{Name: "the analyser's readings", Words: map[string][]lexicon.Reading{}}
	for _, class := range classes {
		var listed []lexicon.Reading
		for _, tag := range class.Tags {
			listed = append(listed, lexicon.Reading{Tag: tag})
		}
		for _, clue := range append([]string{""}, class.Clues...) {
			lex.Words[readings.Form(class.Tags, clue)] = listed
		}
	}
	return lex
}

// openShare is the least part of the vocabulary, as one in so many, that a tag
// must cover to count as open where no definition says which are.
const openShare = 100

// openness finds the tags that new words take, by counting distinct words.
type openness struct {
	seen map[string]bool
	// words weighs each tag, and own the readings' own tags under it.
	words tally
	own   map[string]tally
	total int
}

func newOpenness() *openness {
	return &openness{seen: map[string]bool{}, words: tally{}, own: map[string]tally{}}
}

func (o *openness) add(e example, w *readings.Word, names []string) {
	if e.Unknown() {
		return
	}
	word := string(e.Readings[0].AppendName(slices.Clone(e.Surface)))
	if o.seen[word] {
		return
	}
	o.seen[word] = true
	for _, option := range w.Options {
		tag, share := names[option.Tag], e.share(option.Reading)
		if o.own[tag] == nil {
			o.own[tag] = tally{}
		}
		o.own[tag][string(e.Readings[option.Reading].AppendTags(nil))] += share
		o.words[tag] += share
		o.total += share
	}
}

// open lists the open tags, the likeliest first, each with typical tags of its own.
func (o *openness) open(definition *tsx.Definition) (open []cgfile.Derivation) {
	defined := len(definition.Labels) > 0
	for _, tag := range o.words.commonest() {
		if defined && slices.Contains(definition.Open, tag) || !defined && o.words[tag] >= o.total/openShare {
			open = append(open, cgfile.Derivation{Tags: o.own[tag].commonest()[0], Tag: tag})
		}
	}
	for _, label := range definition.Labels {
		listed := slices.ContainsFunc(open, func(d cgfile.Derivation) bool { return d.Tag == label.Tag })
		if !listed && slices.Contains(definition.Open, label.Tag) {
			open = append(open, cgfile.Derivation{Tags: strings.ReplaceAll(label.Parts[0][0].Tags, "<*>", ""), Tag: label.Tag})
		}
	}
	return open
}

// contests counts, for readings that shared the right tag with a rival, how
// often each was the right one. It counts them by their tags alone too.
type contests struct {
	entered, won tally
	// tagsOf gives a reading's tags.
	tagsOf map[string]string
}

func newContests() *contests { return &contests{tally{}, tally{}, map[string]string{}} }

func (c *contests) add(e example, w *readings.Word) {
	tag := rightTag(e, w)
	rivals := slices.DeleteFunc(slices.Clone(w.Options), func(o readings.Option) bool { return o.Tag != tag })
	if len(rivals) < 2 || privacy.Private(string(e.Surface)) {
		return
	}
	for _, o := range rivals {
		r := e.Readings[o.Reading]
		name, tags := string(r.AppendName(nil)), string(r.AppendTags(nil))
		c.tagsOf[name] = tags
		for _, key := range []string{name, tags} {
			if c.entered[key]++; o.Reading == e.right {
				c.won[key]++
			}
		}
	}
}

// weights turns each rate of winning into thousandths above or below a half. A
// reading's rate leans on that of its tags, which leans on a half.
func (c *contests) weights() (weights []cgfile.Weight) {
	const even, scale = 0.5, 1000
	rate := func(key string, prior float64) float64 {
		return (float64(c.won[key]) + prior) / float64(c.entered[key]+1)
	}
	for _, key := range slices.Sorted(maps.Keys(c.entered)) {
		prior := even
		if tags, ok := c.tagsOf[key]; ok {
			prior = rate(tags, even)
		}
		weights = append(weights, cgfile.Weight{Reading: key, Weight: int(math.Round(scale * (rate(key, prior) - even)))})
	}
	return weights
}

// rightTag returns the tag of the right reading or, if that was discarded, any.
func rightTag(e example, w *readings.Word) fstfile.Tag {
	for _, o := range w.Options {
		if o.Reading == e.right {
			return o.Tag
		}
	}
	return w.Set[0]
}
