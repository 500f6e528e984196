package window

import (
	"cmp"
	"slices"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/hmm"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/compile/wordclass"
	"github.com/fstag/fstag/internal/fstfile"
)

// Auto leaves a setting to the method.
const Auto = -1

// Options are the settings of Train, which must be in range.
type Options struct {
	wordclass.Options
	// Light keys the counts by tags alone.
	Light bool
	// Left and Right count the window's words on each side, from 0 to 2.
	Left, Right int
	// OwnWords is how many frequent words get a class each, or Auto. The light
	// form has no use for them.
	OwnWords int
	// Rounds is how often unsupervised training re-estimates the window, or the hidden Markov
	// model that teaches it, or Auto.
	Rounds int
}

// DefaultOptions returns the default settings.
func DefaultOptions() Options { return Options{Left: 1, Right: 1, OwnWords: Auto, Rounds: Auto} }

// The defaults, which are the best on development data.
const (
	// In the published algorithm, a word in a class of its own only learns from fewer windows.
	taggedOwnWords, taughtOwnWords = 200, 100
	// Later rounds make the window's counts more extreme, and its tags worse.
	windowRounds, lightRounds = 2, 8
	// A word that no lexicon lists keeps unlistedTags tags, down to unlistedRatio of
	// its likeliest. More would make too many classes to count.
	unlistedTags, unlistedRatio = 3, 0.1
)

// withDefaults settles what is Auto.
func (o Options) withDefaults(unsupervised, tagged bool) Options {
	switch {
	case o.Light, o.OwnWords == Auto && !tagged:
		o.OwnWords = 0
	case o.OwnWords == Auto && unsupervised:
		o.OwnWords = taughtOwnWords
	case o.OwnWords == Auto:
		o.OwnWords = taggedOwnWords
	}
	switch {
	case o.Rounds == Auto && o.Light:
		o.Rounds = lightRounds
	case o.Rounds == Auto && tagged:
		o.Rounds = hmm.DefaultOptions().Rounds
	case o.Rounds == Auto:
		o.Rounds = windowRounds
	}
	return o
}

// trainer holds what training has found so far.
type trainer struct {
	in      model.Input
	options Options
	size    span
	// tagged is set if the corpus's words have tags: their own, or those that teacher gives.
	tagged  bool
	teacher *hmm.Model
	words   *wordclass.Counts
	classes *wordclass.Classes
	// seen holds the counts of each span that size backs off to.
	seen map[span]*counts
	// total counts the corpus's words.
	total float64
}

// counts holds what is known about the windows of one span.
type counts struct {
	// windows counts windows of classes.
	windows map[window]float64
	// tagged splits those counts by the centre's tag, if the corpus has tags.
	tagged map[taggedWindow]float64
	// contexts sums the tagged counts over all centres.
	contexts map[window]float64
	// cells is n[L, γ, R]. The centre is a tag, and in the light form all places are.
	cells map[window]float64
}

type taggedWindow struct {
	window window
	tag    fstfile.Tag
}

// Train reads the corpus twice, for its words and then for its windows. Memory
// follows the number of distinct windows.
func Train(in model.Input, o Options) (*Model, error) {
	tagged := !in.Unsupervised || !o.Published && !o.Light
	t := &trainer{in: in, options: o.withDefaults(in.Unsupervised, tagged), size: span{o.Left, o.Right}, tagged: tagged}
	if err := t.group(); err != nil {
		return nil, err
	}
	if err := t.count(); err != nil {
		return nil, err
	}
	if !t.tagged {
		if err := t.estimate(); err != nil {
			return nil, err
		}
	}
	return t.tabulate(), nil
}

func (t *trainer) group() (err error) {
	t.in.Progress("counting words", 0, 1)
	if t.words, err = wordclass.Count(t.in, t.options.Options); err != nil {
		return err
	}
	t.in.Progress("counting words", 1, 1)
	switch {
	case t.in.Unsupervised && t.tagged:
		if err := t.trainTeacher(); err != nil {
			return err
		}
	case t.in.Unsupervised && !t.options.Published:
		t.words.DropUnlikely()
	}
	t.classes, err = t.words.Group(wordclass.Grouping{
		Own:    wordclass.Commonest(t.words.Seen, t.options.OwnWords),
		Ranked: t.keyedByClass(),
		Limit:  unlistedTags, Ratio: unlistedRatio,
	})
	return err
}

// trainTeacher fits a hidden Markov model to the start of an untagged corpus. Its tags then
// stand in for those of a tagged corpus. The window's own re-estimation has no place for how likely each
// of a word's readings is, and so rare ones mislead it.
func (t *trainer) trainTeacher() (err error) {
	in, o := t.in, hmm.DefaultOptions()
	in.Corpus, o.Options, o.Rounds = in.Corpus.First(wordclass.SampleWords), t.options.Options, t.options.Rounds
	t.teacher, err = hmm.FromCounts(in, t.words, o)
	return err
}

// keyedByClass reports whether the counts tell the centre's classes apart.
func (t *trainer) keyedByClass() bool { return t.tagged && !t.options.Light }

// tally is one lane's counts of the widest windows.
type tally struct {
	windows map[taggedWindow]float64
	// tags counts windows of tags, for the supervised light form.
	tags map[window]float64
}

func (t *trainer) count() error {
	t.in.Progress("counting windows", 0, 1)
	tallies, err := wordclass.Scan(t.in.Corpus, func() tally {
		return tally{map[taggedWindow]float64{}, map[window]float64{}}
	}, t.countSentence)
	if err != nil {
		return err
	}
	t.seen = map[span]*counts{}
	for _, s := range t.size.backOff() {
		c := &counts{map[window]float64{}, map[taggedWindow]float64{}, map[window]float64{}, map[window]float64{}}
		for _, tally := range tallies {
			t.narrow(c, s, tally)
		}
		t.seen[s] = c
	}
	for _, n := range t.seen[span{}].windows {
		t.total += n
	}
	t.in.Progress("counting windows", 1, 1)
	return nil
}

func (t *trainer) countSentence(tally tally, s corpus.Sentence) {
	classes := make([]wordclass.Class, 2*len(s.Tokens))
	classes, tags := classes[:len(s.Tokens)], classes[len(s.Tokens):]
	for i, token := range s.Tokens {
		classes[i] = t.classes.Find(token.Form)
		if !t.in.Unsupervised {
			tag, _ := t.classes.Tags.Find(token.Tag)
			tags[i] = fstfile.Symbol(tag)
			// Words seen once stand in for the unknown words of later text.
			if t.words.Seen[token.Form] == 1 && t.in.Lexicon.Readings(token.Form) == nil {
				classes[i] = t.classes.Guess(token.Form)
			}
		}
	}
	if t.teacher != nil {
		for i, tag := range t.teacher.Tag(s.Forms()) {
			tags[i] = fstfile.Symbol(tag)
		}
	}
	for i := range classes {
		tally.windows[taggedWindow{windowAt(classes, i).cut(t.size), fstfile.Tag(tags[i])}]++
		if t.options.Light && !t.in.Unsupervised {
			tally.tags[windowAt(tags, i).cut(t.size)]++
		}
	}
}

// narrow adds a tally to the counts of span s. All are whole numbers, so the
// order of the maps does not show in the sums.
func (t *trainer) narrow(c *counts, s span, tally tally) {
	for key, n := range tally.windows {
		w := key.window.cut(s)
		c.windows[w] += n
		if t.keyedByClass() {
			c.tagged[taggedWindow{w, key.tag}] += n
			c.cells[w.with(key.tag)] += n
			c.contexts[w.with(fstfile.Boundary)] += n
		}
	}
	for w, n := range tally.tags {
		c.cells[w.cut(s)] += n
	}
}

// byFrequency lists the classes that the corpus has, the commonest first, with
// their shares of its words. The boundary gets the share of a sentence in ten words.
func (t *trainer) byFrequency() []share {
	shares := []share{{fstfile.Boundary, 0.1}}
	windows := t.seen[span{}].windows
	for _, w := range sortedWindows(windows) {
		shares = append(shares, share{w[centre], windows[w] / t.total})
	}
	slices.SortStableFunc(shares, func(a, b share) int { return cmp.Compare(b.share, a.share) })
	return shares
}

type share struct {
	class wordclass.Class
	share float64
}
