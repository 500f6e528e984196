package tokenizer

import (
	"errors"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// shapeClasses gives the class of the words of each shape that has a letter or a digit.
var shapeClasses = map[string][]wordform.Shape{
	"word":    {wordform.Lower, wordform.LowerHyphen, wordform.DigitFirst, wordform.Caseless},
	"capital": {wordform.Title, wordform.Upper, wordform.Initial, wordform.Mixed, wordform.CapitalHyphen, wordform.CapitalDotted, wordform.DigitLater},
	"number":  {wordform.Digits, wordform.Number},
	"address": {wordform.Address, wordform.LowerDotted},
}

// longerMarks are the common tokens of several marks whose last mark alone has another class.
var longerMarks = strings.Fields(`.. !. ?. :) :-) ;) ;-) =) :( :-( :)) :(( :/ :-/ :| :] :[ ^^ ^_^ -_- <3 :D :-D :P :-P :p`)

// CheckClass reports a name that is no class of single tokens.
func CheckClass(name string) error {
	if name == "quoted" {
		return errors.New("a mark is in the class quoted only by its place; give its tags to the class close")
	}
	_, err := findClass(name)
	return err
}

// UnknownTags spells out the tags of each class of a tokenizer file by what a guesser sees of a
// word: its shape and its ending. They then hold for words that no tokenizer has cut.
func UnknownTags(lines []string, byClass map[string][]string) (*model.UnknownTags, error) {
	d, err := compile(Part, lines)
	if err != nil {
		return nil, err
	}
	u := &model.UnknownTags{Endings: map[string][]string{}, Words: map[string][]string{}}
	for class, shapes := range shapeClasses {
		for _, shape := range shapes {
			u.Endings[model.SuffixKey(shape, "")] = byClass[class]
		}
	}
	u.Endings[model.SuffixKey(wordform.LowerDotted, ".")] = byClass["abbreviation"]
	if tags := byClass["abbreviation"]; tags != nil {
		u.Endings[model.SuffixKey(wordform.CapitalDotted, ".")] = tags
	}
	u.Endings[model.SuffixKey(wordform.Punctuation, "")], u.Endings[model.SuffixKey(wordform.Symbols, "")] = byClass["symbol"], byClass["symbol"]

	for _, mark := range append(singleMarks(), longerMarks...) {
		tags, shape := byClass[d.ClassOf(mark).String()], wordform.ShapeOf([]byte(mark))
		switch {
		case mark != wordform.Normal(mark):
		case shape != wordform.Punctuation && shape != wordform.Symbols:
			u.Words[mark] = tags
		default:
			key := model.SuffixKey(shape, mark)
			if !slices.Equal(tags, u.Of(key)) {
				u.Endings[key] = tags
			}
		}
	}
	for _, e := range d.entries {
		if len(e.parts) == 1 && e.class != tokenfile.WordToken {
			u.Words[e.parts[0]] = byClass[e.class.String()]
		}
	}
	maps.DeleteFunc(u.Words, func(_ string, tags []string) bool { return tags == nil })
	return u, nil
}

// singleMarks lists Unicode's punctuation and symbols.
func singleMarks() (marks []string) {
	const lastEmoji = 0x1FAFF
	for r := range rune(lastEmoji + 1) {
		if unicode.IsPunct(r) || unicode.IsSymbol(r) {
			marks = append(marks, string(r))
		}
	}
	return marks
}
