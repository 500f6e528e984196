package analysed

import (
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/compile/tsx"
	"github.com/fstag/fstag/internal/fstfile/cgfile"
	"github.com/fstag/fstag/internal/run/readings"
)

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
	if e.offered.Unknown() {
		return
	}
	word := string(e.offered.Readings[0].AppendName(slices.Clone(e.offered.Surface)))
	if o.seen[word] {
		return
	}
	o.seen[word] = true
	for _, option := range w.Options {
		tag, share := names[option.Tag], e.share(option.Reading)
		if o.own[tag] == nil {
			o.own[tag] = tally{}
		}
		o.own[tag][string(e.offered.Readings[option.Reading].AppendTags(nil))] += share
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
