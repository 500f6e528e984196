package wordclass

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// Options are the settings that all count-based methods share.
type Options struct {
	// OpenTags names the tags that unknown words may take. If it is empty,
	// they are found from the data.
	OpenTags []string
	// DropRare drops each reading of the lexicon that has less than this share
	// of its word's count.
	DropRare float64
	// Published trains on untagged text by the published algorithm alone, which takes a word's
	// readings in the lexicon's proportions at first.
	Published bool
}

// Check reports a setting that is out of range.
func (o Options) Check() error {
	if !(o.DropRare >= 0 && o.DropRare < 1) {
		return fmt.Errorf("`Words.DropRare` is %v; it takes a share from 0 to under 1, such as 0.05", o.DropRare)
	}
	return nil
}

func (o Options) open(tags *model.Tagset) ([]bool, error) {
	if len(o.OpenTags) == 0 {
		return nil, nil
	}
	open := make([]bool, tags.Len())
	for _, name := range o.OpenTags {
		tag, ok := tags.Find(name)
		if !ok || tag == fstfile.Boundary {
			return nil, fmt.Errorf("`Words.OpenTags`: %q is not a tag of the corpus or the lexicon", name)
		}
		open[tag] = true
	}
	return open, nil
}

// Counts holds smoothed tag counts for any word, the likeliest tag first.
type Counts struct {
	*Dictionary[Weights]
	Tags *model.Tagset
	// Seen counts the corpus's words; of an untagged corpus, the listed ones.
	Seen map[string]int

	lexicon *lexicon.Lexicon
}

// Count reads the corpus once and weighs the tags of its words, of the lexicon's
// and of unknown ones. An untagged corpus fills Seen and, unless o.Published is set, shifts
// each word's weights towards the tags that its contexts suggest.
func Count(in model.Input, o Options) (*Counts, error) {
	if !in.Unsupervised {
		return countTagged(in, o)
	}
	if in.Lexicon == nil {
		return nil, errors.New("unsupervised training needs a lexicon: give `Lexicon`")
	}
	c, err := countLexicon(in.Lexicon, in.Unknown, o)
	if err != nil {
		return nil, err
	}
	if in.Hints != nil {
		for word, readings := range in.Hints.Words {
			if w, _ := listedWeights(readings, c.Tags); len(w) > 0 && in.Lexicon.Words[word] == nil {
				c.Words[word] = w
			}
		}
	}
	if c.Seen, err = Survey(in, c.Dictionary); err != nil || o.Published {
		return c, err
	}
	return c, c.weighByContext(in, o)
}

// newCounts starts with the words of lex, which may be nil.
func newCounts(lex *lexicon.Lexicon, unknown *model.UnknownTags, tally map[Tagged]int, o Options) (*Counts, error) {
	if err := o.Check(); err != nil {
		return nil, err
	}
	lex = cmp.Or(lex, &lexicon.Lexicon{})
	tags, err := TagsOf(tally, lex, unknown.Tags()...)
	if err != nil {
		return nil, err
	}
	words := make(map[string]Weights, len(lex.Words))
	for word, readings := range lex.Words {
		w, counted := listedWeights(readings, tags)
		if counted {
			w = dropRare(w, o.DropRare)
		}
		words[word] = w
	}
	return &Counts{Dictionary: &Dictionary[Weights]{Words: words, Folds: map[string]Weights{}}, Tags: tags, lexicon: lex}, nil
}

func dropRare(w Weights, share float64) Weights { return w.top(len(w), share*w.Sum()/w[0].Value) }

func countLexicon(lex *lexicon.Lexicon, unknown *model.UnknownTags, o Options) (*Counts, error) {
	if len(lex.Words) == 0 {
		return nil, fmt.Errorf("%s: the lexicon is empty", lex.Name)
	}
	c, err := newCounts(lex, unknown, nil, o)
	if err != nil {
		return nil, err
	}
	if err := c.learnGuesser(evenSamples(c.Words), unknown, o, true); err != nil {
		return nil, err
	}
	c.listUnknown(unknown)
	return c, nil
}

func (c *Counts) learnGuesser(samples []sample, unknown *model.UnknownTags, o Options, byShape bool) error {
	open, err := o.open(c.Tags)
	if err == nil {
		c.Endings, c.Unknown = learnEndings(samples, open, c.Tags.Len(), byShape)
		c.restrictGuesses(unknown)
	}
	return err
}

func countTagged(in model.Input, o Options) (*Counts, error) {
	tally, err := Tally(in.Corpus)
	if err != nil {
		return nil, err
	}
	c, err := newCounts(in.Lexicon, in.Unknown, tally, o)
	if err != nil {
		return nil, err
	}
	c.Seen = map[string]int{}
	seen := map[string]Weights{}
	for t, n := range tally {
		tag, _ := c.Tags.Find(t.tag)
		seen[t.form] = seen[t.form].Add(tag, float64(n))
		c.Seen[t.form] += n
	}
	for _, w := range seen {
		slices.SortFunc(w, byTag)
	}
	if err := c.learnGuesser(c.samples(seen), in.Unknown, o, false); err != nil {
		return nil, err
	}
	c.smooth(seen, in.Hints)
	for form := range seen {
		if in.Private != nil && in.Private(form) {
			delete(c.Words, form)
			delete(c.Folds, wordform.Fold(form))
			delete(c.Seen, form)
		}
	}
	c.listUnknown(in.Unknown)
	return c, nil
}

// samples lists the corpus's rare words, and the lexicon's unseen ones.
func (c *Counts) samples(seen map[string]Weights) []sample {
	// A listed reading says less than a tag met in text, and a frequent word
	// matters only where no word is rare.
	const listedWeight, frequentWeight = 0.2, 0.01
	var samples []sample
	for _, word := range sortedKeys(seen) {
		weight := 1.0
		if c.Seen[word] > rareCount {
			weight = frequentWeight
		}
		samples = append(samples, sample{word: word, weights: seen[word].Scaled(weight)})
	}
	for _, word := range sortedKeys(c.Words) {
		if seen[word] == nil {
			samples = append(samples, sample{word: word, weights: c.Words[word].Scaled(listedWeight)})
		}
	}
	return samples
}
