package wordclass

import (
	"math"
	"slices"

	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/fstfile"
)

// The settings of weighByContext, chosen on French, English and Turkish development data.
const (
	// SampleWords of a text are enough to weigh the readings of all but its rare words.
	SampleWords = 1_000_000
	// maxUses of one word settle its shares to a few percent.
	maxUses = 2000
	// A neighbour stands for itself if it is one in ownShare of the text, and at least ownUses.
	// Any other stands for its set of tags. Only the maxFeatures commonest are told apart.
	ownShare, ownUses, maxFeatures = 2000, 5, 1000
	// damping makes a word of n uses count as n^(1-damping) when it teaches a tag's contexts.
	damping = 0.7
	// contextPrior is how many uses the whole text's contexts count for, beside a tag's own.
	contextPrior = 30
	// readingPrior is how many uses a word's first shares count for, beside its contexts.
	readingPrior = 4
	// The tags' contexts are counted so many times, and each time a word's shares take so many steps.
	passes, steps = 2, 10
	// leastShare keeps every listed reading possible.
	leastShare = 1e-4
)

// contexts estimates which neighbours each tag has.
type contexts struct {
	// byTag holds, for each tag, a weight for each feature. Each side's sum to totals[tag].
	byTag  [][]float32
	totals []float64
	// overall holds each feature's share of the text.
	overall []float64
}

// weighByContext estimates how often each word of an untagged text takes each of its readings,
// which a dictionary does not say. Most of a real one's readings are rare, such as French "est"
// as a noun, and re-estimation that starts from even shares never finds that out.
//
// A word's neighbours are taken for a mixture of those of its tags, whose shares are fitted by
// expectation maximization. A tag's neighbours are counted over all the words that have it, with
// the frequent words damped: otherwise one of those could make any tag look like itself.
func (c *Counts) weighByContext(in model.Input, o Options) error {
	words, overall, err := c.sampleUses(in, o)
	if err != nil {
		return err
	}
	favourClosedTags(words, c.Tags.Len())
	var learned *contexts
	for pass := range passes + 1 {
		in.Progress("weighing readings", pass, passes+1)
		next := &contexts{make([][]float32, c.Tags.Len()), make([]float64, c.Tags.Len()), overall}
		for _, w := range words {
			next.add(w, learned.fit(w))
		}
		learned = next
	}
	in.Progress("weighing readings", passes+1, passes+1)
	c.adopt(words)
	return nil
}

// favourClosedTags moves a frequent word's first shares towards the tags whose words are frequent.
// An article is likelier than a noun to be used a thousand times.
func favourClosedTags(words []*textWord, tags int) {
	types, uses := make([]float64, tags), make([]float64, tags)
	for _, w := range words {
		for _, x := range w.prior {
			if w.listed {
				types[x.Tag], uses[x.Tag] = types[x.Tag]+x.Value, uses[x.Tag]+x.Value*w.count
			}
		}
	}
	for _, w := range words {
		for i, x := range w.prior {
			if mean := (uses[x.Tag] + 1) / (types[x.Tag] + 1); w.listed && w.evidence == readingPrior {
				w.prior[i].Value *= math.Sqrt(mean / (mean + w.count))
			}
		}
		w.prior = w.prior.Scaled(1)
	}
}

// add counts a word's contexts. posteriors has the share of each of its tags, use by use.
func (c *contexts) add(w *textWord, posteriors []float64) {
	if w.pooled {
		return
	}
	weight := math.Pow(w.count, 1-damping) / float64(len(w.uses))
	for i, x := range w.prior {
		if c.byTag[x.Tag] == nil {
			c.byTag[x.Tag] = make([]float32, len(c.overall))
		}
		for j, u := range w.uses {
			n := weight * posteriors[j*len(w.prior)+i]
			c.byTag[x.Tag][u[0]] += float32(n)
			c.byTag[x.Tag][u[1]] += float32(n)
			c.totals[x.Tag] += n
		}
	}
}

// likelihood returns the probability of a use's neighbours, given the tag.
func (c *contexts) likelihood(tag fstfile.Tag, u use) float64 {
	p := 1.0
	for _, feature := range u {
		n := contextPrior * c.overall[feature]
		if row := c.byTag[tag]; row != nil {
			n += float64(row[feature])
		}
		p *= n / (c.totals[tag] + contextPrior)
	}
	return p
}

// fit sets a word's shares, and returns their posteriors as add takes them. Nil contexts
// leave the first shares as they are.
func (c *contexts) fit(w *textWord) []float64 {
	tags := len(w.prior)
	likelihoods, posteriors := make([]float64, tags*len(w.uses)), make([]float64, tags*len(w.uses))
	w.shares = slices.Clone(w.prior)
	for j, u := range w.uses {
		for i, x := range w.prior {
			if posteriors[j*tags+i] = x.Value; c != nil && tags > 1 {
				likelihoods[j*tags+i] = c.likelihood(x.Tag, u)
			}
		}
	}
	for step := 0; step < steps && c != nil && tags > 1; step++ {
		next := w.prior.Scaled(w.evidence)
		for j := range w.uses {
			p, sum := posteriors[j*tags:][:tags], 0.0
			for i, x := range w.shares {
				p[i] = x.Value * likelihoods[j*tags+i]
				sum += p[i]
			}
			for i := range p {
				p[i] /= sum
				next[i].Value += p[i]
			}
		}
		w.shares = next.Scaled(1)
	}
	return posteriors
}

// adopt makes the estimates the dictionary's weights, as counts in the text. A pooled shape
// gets its likeliest tag.
func (c *Counts) adopt(words []*textWord) {
	for word, w := range c.Words {
		c.Words[word] = w.Scaled(unseenCount)
	}
	for _, w := range words {
		for i, x := range w.shares {
			w.shares[i].Value = max(x.Value, leastShare)
		}
		switch w.shares.Sort(); {
		case w.listed:
			c.Words[w.key] = w.shares.Scaled(w.count)
		case w.pooled:
			c.Endings[w.key] = w.shares[:1].Scaled(w.count)
		}
	}
}

// DropUnlikely is for a method that cannot tell likely readings from unlikely ones. It drops those
// that weighByContext found rare. If many words have such readings, the lexicon was not pruned, and
// it drops the doubtful ones too.
func (c *Counts) DropUnlikely() {
	const rareShare, doubtfulShare, manyWords = 0.02, 0.2, 0.1
	all, misleading := 0, 0
	for word, n := range c.Seen {
		w := c.Find(word)
		if all += n; len(dropRare(w, rareShare)) < len(w) {
			misleading += n
		}
	}
	share := rareShare
	if float64(misleading) > manyWords*float64(all) {
		share = doubtfulShare
	}
	for word, w := range c.Words {
		c.Words[word] = dropRare(w, share)
	}
}
