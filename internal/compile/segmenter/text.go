package segmenter

import (
	"cmp"
	"slices"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
)

const (
	// maxTextUnits is how much untagged text is read. It takes about 150 MB.
	maxTextUnits = 4_000_000
	// maxTextWord is the most units of a word that untagged text can suggest.
	maxTextWord = 6
	// unitsPerRepeat sets how often a key must recur in a long text, which bounds the keys.
	unitsPerRepeat = 250_000
)

// untagged is a text as one long run, with a number for each unit. Punctuation and edges have 0.
type untagged struct {
	run
	numbers  []int32
	survey   survey
	minCount int
	scratch  []int32
}

// addText measures the accessor variety of each key that recurs in a text.
func (s survey) addText(r reader, text corpus.Source) error {
	u, numbers := untagged{survey: s}, map[string]int32{}
	var keys []byte
	var places []int32
	err := text.First(maxTextUnits)(func(sentence corpus.Sentence) error {
		if len(u.numbers) >= maxTextUnits {
			return corpus.ErrEnough
		}
		for _, run := range r.runs(slices.Collect(writtenTokens(sentence))) {
			for i, kind := range run.kinds {
				key, number := run.key(i, i+1), int32(0)
				if kind > tokenfile.PunctuationUnit {
					number = cmp.Or(numbers[key], int32(len(numbers)+1))
					numbers[key], places = number, append(places, int32(len(u.numbers)))
				}
				u.numbers, u.starts, keys = append(u.numbers, number), append(u.starts, uint32(len(keys))), append(keys, key...)
			}
		}
		return nil
	})
	u.keys, u.minCount = string(keys), max(2, len(u.numbers)/unitsPerRepeat)
	u.divide(places, 0)
	return err
}

// divide takes places that start with the same so many units, and sorts them by the next. It
// returns how many different units come next.
func (u *untagged) divide(places []int32, length int32) (after int32) {
	slices.SortFunc(places, func(a, b int32) int { return cmp.Compare(u.numbers[a+length], u.numbers[b+length]) })
	for len(places) > 0 {
		n, next := 1, u.numbers[places[0]+length]
		// Each break in the text counts as a different unit.
		for next != 0 && n < len(places) && u.numbers[places[n]+length] == next {
			n++
		}
		if after++; n >= u.minCount && length < maxTextWord {
			u.measure(places[:n], length+1)
		}
		places = places[n:]
	}
	return after
}

// measure records the evidence on the key of so many units that stands at some places.
func (u *untagged) measure(places []int32, length int32) {
	u.scratch = u.scratch[:0]
	for _, at := range places {
		u.scratch = append(u.scratch, cmp.Or(u.numbers[at-1], -at))
	}
	slices.Sort(u.scratch)
	before := int32(len(slices.Compact(u.scratch)))
	if after := u.divide(places, length); length < windowUnits || min(before, after) > 1 {
		e := u.survey.enter(&u.run, int(places[0]), int(places[0]+length))
		e.inText, e.before, e.after = int32(len(places)), before, after
	}
}
