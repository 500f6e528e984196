package analysed

import (
	"slices"

	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/compile/privacy"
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
