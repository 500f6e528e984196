package analysed

import (
	"maps"
	"math"
	"slices"

	"github.com/fstag/fstag/internal/compile/privacy"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/cgfile"
	"github.com/fstag/fstag/internal/run/readings"
)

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
	if len(rivals) < 2 || privacy.Private(string(e.offered.Surface)) {
		return
	}
	for _, o := range rivals {
		r := e.offered.Readings[o.Reading]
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
