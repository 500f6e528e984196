package segmenter

import (
	"cmp"
	"hash/crc32"
	"math/bits"
	"slices"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
)

// windowUnits is how many units the window holds: one, and its two neighbours.
const windowUnits = 3

// evidence is what is known of the key of some consecutive units.
type evidence struct {
	units uint8
	// words counts the treebank's words that are exactly the key, and occurs all its places there.
	words, occurs int32
	// classes is for a single unit.
	classes        classCounts
	listed, hinted bool
	// inText counts its places in the untagged text. before and after count the different
	// units that stand beside it there, which are many at the edges of a word.
	inText, before, after int32
}

// survey holds the evidence on each key, and an entry for every key that begins one.
type survey map[string]*evidence

// enter returns the evidence on the key of some units of a run, which it adds if it is new.
func (s survey) enter(r *run, first, end int) *evidence {
	e := s[r.key(first, end)]
	if e == nil {
		e = &evidence{units: uint8(end - first)}
		if s[r.key(first, end)] = e; end > first+1 {
			s.enter(r, first, end-1)
		}
	}
	return e
}

// enterRun adds the keys that a run of the treebank gives weights to: its windows and its words.
func (s survey) enterRun(r *run) {
	start := 0
	for i := range r.len() {
		if s.enter(r, i, min(i+windowUnits, r.len())); r.endsWord[i] {
			s.enter(r, start, min(i+1, start+tokenfile.MaxWordUnits))
			start = i + 1
		}
	}
}

// each gives visit every stretch of a run that has an entry.
func (s survey) each(r *run, visit func(first, end int, e *evidence)) {
	for first := range r.len() {
		for end := first + 1; end <= r.len(); end++ {
			e := s[r.key(first, end)]
			if e == nil {
				break
			}
			visit(first, end, e)
		}
	}
}

// count adds a sentence to the counts, or with a sign of -1 takes it out.
func (s survey) count(sentence []run, tags tagClasses, sign int32) {
	for i := range sentence {
		r := &sentence[i]
		s.each(r, func(first, end int, e *evidence) {
			if e.occurs += sign; r.kinds[first] == tokenfile.EdgeUnit {
				return
			}
			if r.isWord(first, end) {
				e.words += sign
			}
			if e.units == 1 {
				e.classes.add(tags.of(r.tags[first]), sign)
			}
		})
	}
}

// template names a family of features.
type template uint8

const (
	// These give weights to a unit's places.
	keyTemplate template = iota
	classTemplate
	classPairTemplate
	kindsTemplate
	beforeTemplate
	afterTemplate
	// These give a word its bonus.
	lengthTemplate
	countTemplate
	shareTemplate
	listedTemplate
	hintedTemplate
	varietyTemplate
)

// feature is one fact that has weights.
type feature struct {
	template template
	values   [3]uint8
	key      string
}

func featureOf(t template, a, b, c uint8) feature { return feature{t, [3]uint8{a, b, c}, ""} }

// magnitude is a count's logarithm to base 2, rounded up past it.
func magnitude(count int32) uint8 { return uint8(min(bits.Len32(uint32(count)), 12)) }

// lengthClasses is how many lengths of word are told apart. The last stands for all longer ones.
const lengthClasses = 5

// windowFeatures gives visit the features that a key lends to the units of the window at
// its first unit. Slot 0 is the unit before that one.
func (e *evidence) windowFeatures(key string, visit func(slot uint8, f feature)) {
	for slot := e.units - 1; slot < windowUnits; slot++ {
		visit(slot, feature{keyTemplate, [3]uint8{slot}, key})
		if class := e.classes.usual(); class != 0 {
			visit(slot, featureOf(classTemplate, slot, class, 0))
		}
		if slot > 0 && slot <= e.units && e.units < windowUnits && e.inText > 0 {
			visit(slot, featureOf(beforeTemplate, slot+e.units, magnitude(e.before), magnitude(e.inText)/2))
			visit(slot, featureOf(afterTemplate, slot+e.units, magnitude(e.after), magnitude(e.inText)/2))
		}
	}
}

// wordFeatures gives visit the features of a word that is exactly the key, but for that of the lexicon.
func (e *evidence) wordFeatures(visit func(f feature)) {
	length, several, known := min(e.units, lengthClasses), min(e.units, 2), uint8(min(e.words, 1))
	if e.words > 0 {
		visit(featureOf(lengthTemplate, length, 0, 0))
		visit(featureOf(countTemplate, several, min(magnitude(e.words), 5), 0))
		visit(featureOf(shareTemplate, several, uint8(min(e.words, 3)), uint8(5*e.words/e.occurs)))
	}
	if e.hinted {
		visit(featureOf(hintedTemplate, length, known, 0))
	}
	if variety := min(e.before, e.after); variety > 1 && e.units > 1 {
		visit(featureOf(varietyTemplate, length, known, magnitude(variety)))
	}
}

// listedFeature is that of a word of the lexicon. It stays apart in a model, since a lexicon
// may come only when that is compiled.
func listedFeature(units int, known bool) feature {
	if known {
		return featureOf(listedTemplate, uint8(min(units, lengthClasses)), 1, 0)
	}
	return featureOf(listedTemplate, uint8(min(units, lengthClasses)), 0, 0)
}

// isHidden picks a fifth of all keys. Training takes those out of the word lists where the rest
// of the treebank lacks them. A list that was made from the treebank would otherwise teach that
// there are no other words.
func isHidden(key string) bool { return crc32.ChecksumIEEE([]byte(key))%5 == 0 }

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
