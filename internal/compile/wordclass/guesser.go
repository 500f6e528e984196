package wordclass

import (
	"cmp"
	"iter"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

const (
	// maxEnding letters reach through three suffixes, or to a stem.
	maxEnding = 9
	// endingPrior is how many words the next shorter ending counts for.
	endingPrior = 2.5
	// An ending needs two words, and more in a large lexicon, so that there are
	// about this many endings of each length at most.
	maxEndings = 20000
	// A guess keeps this many tags, down to this ratio to the likeliest. Others
	// hardly ever win, and decoding time is cubic in their number.
	maxGuessed   = 16
	guessedRatio = 0.004
	// manySamples of one shape show which tags are open among its words.
	manySamples = 100
)

// sample is a word that unknown words are taken to resemble.
type sample struct {
	word    string
	key     string
	weights Weights
}

// openTags finds the tags that new words take: those that many and long words
// bear. Function words are few and short, which tells even in a tiny lexicon.
func openTags(samples []sample, tags int) []bool {
	const (
		// The heaviest tags that together hold this share of all letters are open.
		// In a fine tagset, many open tags are rare.
		openShare, fineOpenShare, fineTags = 0.975, 0.985, 64
		// Of those, one with under a third of the heaviest's letters needs this many.
		enoughLetters = 16
	)
	letters := make(Weights, tags)
	for tag := range letters {
		letters[tag].Tag = fstfile.Tag(tag)
	}
	for _, s := range samples {
		length := float64(utf8.RuneCountInString(s.word))
		for _, x := range s.weights {
			letters[x.Tag].Value += x.Value * length
		}
	}
	open := make([]bool, tags)
	left := openShare * letters.Sort().Sum()
	if tags > fineTags {
		left = fineOpenShare * letters.Sum()
	}
	for _, x := range letters {
		if left <= 0 || x.Value < min(enoughLetters, letters[0].Value/3) {
			break
		}
		open[x.Tag] = true
		left -= x.Value
	}
	return open
}

// guesser learns the weights of endings, each smoothed by the next shorter one
// (Brants 2000, "TnT").
type guesser struct {
	endings  map[string]Weights
	minWords int
}

// learnEndings returns the weights of endings, and those for any word. It
// reorders samples. If open is nil, the open tags are found from the samples,
// and bind only words of letters: punctuation is closed, yet "?!?" is new. With
// byShape, a shape also keeps the tags that are open among its own words: a dictionary's names are
// few beside its verb forms, and yet most new words with a capital are names.
func learnEndings(samples []sample, open []bool, tags int, byShape bool) (endings map[string]Weights, unknown Weights) {
	given := open != nil
	if !given {
		open = openTags(samples, tags)
	}
	closed := func(x Weight) bool { return !open[x.Tag] }
	for i, s := range samples {
		samples[i].key = endingKey(s.word)
	}
	slices.SortFunc(samples, func(a, b sample) int {
		return cmp.Or(strings.Compare(a.key, b.key), strings.Compare(a.word, b.word))
	})
	for shape := range groups(samples, 1) {
		closedHere := closed
		if byShape && !given && len(shape) >= manySamples {
			openHere := openTags(shape, tags)
			closedHere = func(x Weight) bool { return closed(x) && !openHere[x.Tag] }
		}
		for i, s := range shape {
			if slices.ContainsFunc(s.weights, closedHere) && (given || strings.ContainsFunc(s.word, unicode.IsLetter)) {
				shape[i].weights = slices.DeleteFunc(slices.Clone(s.weights), closedHere)
			}
		}
	}
	samples = slices.DeleteFunc(samples, func(s sample) bool { return len(s.weights) == 0 })
	g := guesser{map[string]Weights{}, max(2, len(samples)/maxEndings)}
	for tag, isOpen := range open {
		if isOpen {
			unknown = append(unknown, Weight{fstfile.Tag(tag), 0.01})
		}
	}
	unknown = slices.DeleteFunc(addSamples(samples, unknown), closed).top(maxGuessed, guessedRatio).Scaled(1)
	for group := range groups(samples, 1) {
		// One comma says more about punctuation than all words do.
		const shapePrior = 0.1
		g.learn(group, 1, 0, unknown, shapePrior)
	}
	return g.endings, unknown
}

// learn lists the ending that is the first size bytes of all the samples' keys,
// then the longer ones.
func (g *guesser) learn(samples []sample, size, letters int, shorter Weights, prior float64) {
	key := samples[0].key[:size]
	if size == 1 || utf8.RuneStart(key[size-1]) {
		shorter = addSamples(samples, nil).plus(shorter, prior).top(maxGuessed, guessedRatio)
		g.endings[key] = shorter.Scaled(min(float64(len(samples)), endingPrior))
		if letters++; letters > maxEnding || wordform.Shape(key[0]) == wordform.Digits {
			return
		}
	}
	for group := range groups(samples, size+1) {
		if len(group) >= g.minWords {
			g.learn(group, size+1, letters, shorter, endingPrior)
		}
	}
}

// addSamples adds the samples' weights to sum, and sorts it.
func addSamples(samples []sample, sum Weights) Weights {
	for _, s := range samples {
		for _, x := range s.weights {
			sum = sum.Add(x.Tag, x.Value)
		}
	}
	return sum.Sort()
}

// groups yields the runs of sorted samples whose keys share size bytes.
func groups(samples []sample, size int) iter.Seq[[]sample] {
	return func(yield func([]sample) bool) {
		for start, end := 0, 0; start < len(samples); start = end {
			key := samples[start].key
			if end = start + 1; len(key) < size {
				continue
			}
			for end < len(samples) && strings.HasPrefix(samples[end].key, key[:size]) {
				end++
			}
			if !yield(samples[start:end]) {
				return
			}
		}
	}
}

// OpenWeights guesses the tags of any unknown word from those of listed words.
// The weights sum to 1.
func OpenWeights(words map[string]Weights, tags int) Weights {
	_, unknown := learnEndings(evenSamples(words), nil, tags, false)
	return unknown
}

// evenSamples has each word count once.
func evenSamples(words map[string]Weights) (samples []sample) {
	for _, word := range sortedKeys(words) {
		samples = append(samples, sample{word: word, weights: words[word].Scaled(1)})
	}
	return samples
}
