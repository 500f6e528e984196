package tokenizer

import (
	"bytes"
	"unicode"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
	"github.com/fstag/fstag/internal/run/wordtable"
)

// This file finds the words that are always joined: listed phrases, and numbers in groups.

// nextPhrase returns the first such word that starts before stop and ends by end: its first
// token, and how many it has. If there is none, it returns stop and 0.
func (j *joiner) nextPhrase(stop, end int) (first, size int) {
	for i, id := range j.words.IDs[j.read:stop] {
		// This is all that nearly every word of a spaced language costs.
		if int(id) < len(j.facts) && j.facts[id].era == j.era && !j.facts[id].mayStart {
			continue
		}
		if first = j.read + i; j.factsOf(id).mayStart && !j.isMultiword(first) {
			if size = max(j.phraseAt(first, end), j.numberAt(first, end)); size > 1 {
				return first, size
			}
		}
	}
	return stop, 0
}

// phraseAt counts the tokens of the longest phrase that starts with the given one.
func (j *joiner) phraseAt(first, end int) (size int) {
	w := j.words
	j.form = j.form[:0]
	for i := first; i < end && len(j.form) <= tokenfile.MaxListed && !j.isMultiword(i); i++ {
		if i > first && w.Starts[i] > w.Ends[i-1] {
			j.form = append(j.form, ' ')
		}
		j.form = wordform.AppendNormal(j.form, j.table.Text(w.IDs[i]))
		isPhrase, goesOn := j.findPhrase(j.form)
		if isPhrase || i > first && j.hidesPhrase(j.form) {
			size = i + 1 - first
		}
		if !goesOn {
			break
		}
	}
	return size
}

// findPhrase reports whether a text is a phrase, as it is or in lower case, and whether one may
// start with it.
func (t *Tokenizer) findPhrase(text []byte) (isPhrase, goesOn bool) {
	if len(t.part.Phrases)+len(t.own.phrases) == 0 {
		return false, false
	}
	var buffer [tokenfile.MaxListed]byte
	for _, spelling := range [...][]byte{text, wordform.AppendFold(buffer[:0], text)} {
		state := t.part.Phrases.Follow(fstfile.FirstLetter, spelling)
		isOwn, startsOwn := t.own.phrases[string(spelling)]
		isPhrase, goesOn = isPhrase || isOwn || t.part.Phrases.Value(state) != 0, goesOn || startsOwn || state != fstfile.DeadLetter
	}
	return isPhrase, goesOn
}

// hidesPhrase reports whether a text is a phrase and a stop, which has been taken for that of
// an initial, as in "hepatitis B."
func (t *Tokenizer) hidesPhrase(text []byte) bool {
	stem, isDotted := bytes.CutSuffix(text, []byte("."))
	if last, _ := utf8.DecodeLastRune(stem); !isDotted || !unicode.IsUpper(last) {
		return false
	}
	isWhole, _ := t.findPhrase(text)
	isPhrase, _ := t.findPhrase(stem)
	return isPhrase && !isWhole
}

const groupDigits = 3

// digitGroup counts the digits that a text starts with, up to a group's worth.
func digitGroup(text []byte) (n int) {
	for n < min(len(text), groupDigits) && isDigit(text[n]) {
		n++
	}
	return n
}

// numberAt counts the tokens of a number such as 1 500 000,25 that starts with the given one.
// A single space parts its groups. So may a line break, unless the number starts its line, as
// those of a column do.
func (j *joiner) numberAt(first, end int) int {
	const maxGroups = 5
	w := j.words
	text := j.text[w.Starts[first]:w.Ends[first]]
	previous := first - 1
	if first == j.read {
		previous = j.kept - 1
	}
	mayWrap := previous >= 0 && w.IDs[previous] != wordtable.Boundary && !bytes.Contains(j.text[w.Ends[previous]:w.Starts[first]], []byte("\n"))
	i := first + 1
	for ; j.part.Thousands && i < min(end, first+maxGroups) && digitGroup(text) == len(text) && !j.isMultiword(i); i++ {
		text = j.text[w.Starts[i]:w.Ends[i]]
		isGroup := digitGroup(text) == groupDigits && (len(text) == groupDigits || text[groupDigits] == ',' || text[groupDigits] == '.')
		gap := string(j.text[w.Ends[i-1]:w.Starts[i]])
		if isWrapped := mayWrap && nextLine(j.text, int(w.Ends[i-1])) == int(w.Starts[i]); !isGroup || !isWrapped && gap != " " && gap != "\u00A0" && gap != "\u202F" && gap != "\u2009" {
			break
		}
	}
	return i - first
}
