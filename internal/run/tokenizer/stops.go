package tokenizer

import (
	"bytes"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
	"github.com/fstag/fstag/internal/run/wordtable"
)

// This file has the heuristics that overrule the classes of two tokens on whether a sentence
// ends between them. mayCutBetween keeps blocks from ending where one may say that it does not.

// opening is how a possible sentence starts: the head of its first token, and its text from there on.
type opening struct {
	head tokenfile.TokenClass
	text []byte
}

// word returns the opening's first letters, after any marks.
func (o opening) word() []byte {
	return firstLetters(bytes.TrimLeftFunc(o.text[:min(len(o.text), tokenfile.MaxListed)], unicode.IsPunct))
}

// isName reports whether the opening's first word is followed by another with a capital, as in "Academic Assembly".
func (o opening) isName() bool {
	rest, isSpaced := bytes.CutPrefix(o.text[len(firstLetters(o.text)):], []byte(" "))
	return isSpaced && wordform.ShapeOf(firstLetters(rest)) == wordform.Title
}

// dashes are those that open speech, and that part it from the words which report it.
const dashes = "-–—―"

// afterDash returns the first character after the dash that an opening starts with, or 0 if it has no dash.
func (o opening) afterDash() rune {
	if first, _ := utf8.DecodeRune(o.text); o.head != tokenfile.SymbolToken || !strings.ContainsRune(dashes, first) {
		return 0
	}
	rest := bytes.TrimLeft(o.text[:min(len(o.text), tokenfile.MaxListed)], dashes)
	r, _ := utf8.DecodeRune(bytes.TrimLeft(rest[nextLine(rest, 0):], " \u00A0"))
	return r
}

// endBefore ends the sentence if it ends before the token of the given kind at an offset.
func (s *Splitter) endBefore(next Kind, at int) {
	if s.tokenizer.MayEnd(s.last) {
		s.judgeEnd(next, at)
	}
}

func (s *Splitter) judgeEnd(kind Kind, at int) {
	t, next := s.tokenizer, opening{kind.Head(), s.text[at:s.end]}
	ends := t.Ends(s.last, kind)
	if !ends && next.head == tokenfile.CapitalToken && t.Ends(s.last, Kind(tokenfile.StarterToken)) {
		ends = t.isCommon(next.word()) && !s.expectsName() && !next.isName()
	}
	if ends && (t.part.Heuristics == 0 || !s.goesOnAfterStop(next) && !s.goesOnAfterOutcry(next)) && !s.byLine {
		s.endSentence()
	}
}

// expectsName reports whether the abbreviation that was last added makes a name of even a common
// word. So does an ordinal, and an initial, which is a letter that follows no word such as "vitamin".
// So do one or two small letters that are no unit after a number, as Polish "ul." is not.
func (s *Splitter) expectsName() bool {
	const minNoun = 4
	w, n := s.words, s.words.Len()
	if n > 1 && s.tokenizer.has(tokenfile.SplitStops) && w.Ends[n-2] == w.Starts[n-1] {
		n--
	}
	if n < 2 || w.IDs[n-2] == wordtable.Boundary {
		return true
	}
	last, before := s.text[w.Starts[n-1]:w.Ends[n-1]], s.text[w.Starts[n-2]:w.Ends[n-2]]
	switch first, _ := utf8.DecodeRune(last); {
	case unicode.IsDigit(first):
		return len(last) <= len("100.")
	case utf8.RuneCount(bytes.TrimSuffix(last, []byte("."))) > 2:
		return false
	case unicode.IsLower(first):
		return !isDigit(before[0]) && !isRomanNumber(before)
	}
	return utf8.RuneCount(bytes.TrimSuffix(last, []byte("."))) == 1 && (utf8.RuneCount(before) < minNoun || !s.tokenizer.isCommon(before))
}

// isCommon reports whether a word is not in capitals, and seldom has a capital but at the start
// of a sentence.
func (t *Tokenizer) isCommon(word []byte) bool {
	var buffer [tokenfile.MaxListed]byte
	last, _ := utf8.DecodeLastRune(word)
	return unicode.IsLower(last) && t.part.Common.Find(wordform.AppendFold(buffer[:0], word)) != 0
}

// Following returns the kind that a token has after another. A closing mark that stands apart
// from the end of a sentence, as in French, counts as if it touched it.
func (t *Tokenizer) Following(last, next Kind) Kind {
	if next != loneCloser {
		return next
	}
	return t.closerAfter(last)
}

func (t *Tokenizer) closerAfter(last Kind) Kind {
	if t.has(tokenfile.PairedMarks) && t.MayEnd(last) && !t.Ends(last, loneCloser) {
		return kindOf(gluedTail(last.Tail(), tokenfile.CloseToken), tokenfile.CloseToken)
	}
	return loneCloser
}

// goesOnAfterStop reports whether the stop that was last added only seems to end a sentence.
// If it belongs to an abbreviation, the two are made one.
func (s *Splitter) goesOnAfterStop(next opening) bool {
	t, w, n := s.tokenizer, s.words, s.words.Len()
	if n < 2 || w.IDs[n-2] == wordtable.Boundary || string(s.text[w.Starts[n-1]:w.Ends[n-1]]) != "." {
		return false
	}
	start, end := int(w.Starts[n-2]), int(w.Ends[n-1])
	if w.Ends[n-2] != w.Starts[n-1] {
		return t.goesOnAfterDots(s.text[start:w.Starts[n-1]], next.head)
	}
	if (n == 2 || w.IDs[n-3] == wordtable.Boundary) && t.has(tokenfile.ListItems) && itemNumber(s.text[start:end]) == end-start {
		return true
	}
	var before []byte
	if n > 2 && w.IDs[n-3] != wordtable.Boundary {
		before = s.text[:start]
	}
	if !t.isAbbreviation(s.text[start:end], before, next) || n > 2 && w.Ends[n-3] == w.Starts[n-2] && s.isInWord(start) || w.IsRespelt(n-2) {
		return false
	}
	if !t.has(tokenfile.SplitStops) {
		w.Truncate(n - 2)
		w.add(start, end, s.table.Find(s.text[start:end]))
	}
	return true
}

// goesOnAfterDots takes the text before a stop. It reports whether the stop ends a spaced
// ellipsis, after which the sentence goes on.
func (t *Tokenizer) goesOnAfterDots(before []byte, next tokenfile.TokenClass) bool {
	return t.has(tokenfile.Outcries) && next == tokenfile.WordToken && bytes.HasSuffix(bytes.TrimRightFunc(before, unicode.IsSpace), []byte("."))
}

// goesOnAfterOutcry reports whether the question or exclamation mark that was last added
// stands within its sentence, as in "Oh! he is late." It does before a word in lower case, if it
// ends a name, or if the sentence has a capital and so far is one short cry, or is speech that is
// still open. It also does before a dash and a word in lower case, which report the speech.
func (s *Splitter) goesOnAfterOutcry(next opening) bool {
	const maxWords, maxCry = 20, len("Alas!")
	if !s.tokenizer.mayBeOutcry(s.last, next) {
		return false
	}
	if next.head != tokenfile.WordToken {
		return unicode.IsLower(next.afterDash())
	}
	w, first := s.words, s.words.Len()-1
	for first > 0 && w.IDs[first-1] != wordtable.Boundary && w.Len()-first <= maxWords {
		first--
	}
	if mark := w.Len() - 1; mark > first && w.Ends[mark]-w.Starts[mark] == 1 {
		word := func(i int) []byte { return s.text[w.Starts[i]:w.Ends[i]] }
		isName := func(i int) bool {
			return i >= first && wordform.ShapeOf(word(i)) == wordform.Title && (i > first || len(s.tokenizer.part.Known) > 0 && !s.tokenizer.isCommon(word(i)))
		}
		// Many questions end with a name, so a title that asks one must have two capitals.
		if isName(mark-1) && (word(mark)[0] == '!' || isName(mark-2)) {
			return true
		}
	}
	sentence := s.text[w.Starts[first]:w.Ends[w.Len()-1]]
	words := bytes.TrimLeft(sentence, `"'“‘«„»”¿¡`+dashes)
	r, _ := utf8.DecodeRune(bytes.TrimLeftFunc(words, unicode.IsSpace))
	isCry := len(words) <= maxCry && bytes.HasSuffix(words, []byte("!"))
	isSpeech := len(words) < len(sentence) && !bytes.ContainsAny(words, `"”»`)
	return unicode.IsUpper(r) && (isCry || isSpeech) && w.Len()-first <= maxWords
}

func (t *Tokenizer) mayBeOutcry(last Kind, next opening) bool {
	return t.has(tokenfile.Outcries) && (last.Tail() == tokenfile.QuestionToken && next.head == tokenfile.WordToken ||
		last.Tail() != tokenfile.StopToken && next.afterDash() != 0)
}

// isInWord reports whether a token that touches the one before it goes on with a word, as
// a clitic or the second half of a compound does.
func (s *Splitter) isInWord(start int) bool {
	before, _ := utf8.DecodeLastRune(s.text[:start])
	return unicode.IsLetter(before) || unicode.IsDigit(before) || before == '-' || before == '/'
}

// isAbbreviation guesses whether a word and its stop are an abbreviation, before a token that
// would otherwise start a sentence. Sentences seldom start with a number or in lower case, so
// before those a short word that looks like no other counts as one. Before a name it must
// look like a shortened word. Each half of "u. a." counts too, and so does an ordinal before lower case.
func (t *Tokenizer) isAbbreviation(dotted, before []byte, next opening) bool {
	const maxLetters = 4
	word, isName := dotted[:len(dotted)-1], next.head == tokenfile.CapitalToken
	if !isName && next.head != tokenfile.NumberToken && next.head != tokenfile.WordToken {
		return false
	}
	if isListed, _ := t.findPhrase(dotted); isListed {
		return !t.isCommon(next.word())
	}
	if t.hasOrdinals && next.head == tokenfile.WordToken && (isDigits(word) || isRomanNumber(word)) {
		return true
	}
	letters := utf8.RuneCount(word)
	isNumber := next.head == tokenfile.NumberToken || isName && isRomanNumber(next.text)
	if !t.has(tokenfile.UnlistedAbbreviations) || letters > maxLetters+1 && !isNumber || len(firstLetters(word)) < len(word) {
		return false
	}
	if isLetterAndStop(dotted) && (isLetterAndStop(next.text) || endsWithLetterAndStop(before) && !t.isCommon(next.word())) {
		return true
	}
	var form, buffer [tokenfile.MaxListed]byte
	folded := func() []byte { return wordform.AppendFold(buffer[:0], wordform.AppendNormal(form[:0], word)) }
	if isNumber && t.part.Numbered.Find(folded()) != 0 {
		return true
	}
	first, size := utf8.DecodeRune(word)
	isTitle := isName && unicode.IsUpper(first)
	if letters > maxLetters+1 || letters > maxLetters && !isTitle || bytes.ContainsFunc(word[size:], func(r rune) bool { return !unicode.IsLower(r) }) {
		return false
	}
	fold := folded()
	if isName {
		// What begins a common word may still be a surname, if it follows a name.
		previous := lastLetters(bytes.TrimRightFunc(before, unicode.IsSpace))
		beginsWord := (letters < maxLetters || letters == maxLetters && isTitle) && t.part.Common.Follow(fstfile.FirstLetter, fold) != fstfile.DeadLetter &&
			(wordform.ShapeOf(previous) != wordform.Title || t.isCommon(previous))
		looksShortened := letters > 1 && (isTitle && !hasVowel(fold[1:]) || beginsWord)
		return looksShortened && len(t.part.Known) > 0 && !t.knows(word) && !t.isCommon(next.word())
	}
	// A lexicon made from little text lacks many words of two letters.
	return !hasVowel(fold) || len(t.lexicon) > 0 && !t.knows(word) && (len(fold) > 2 || !bytes.Equal(fold, word))
}

// isDigits reports whether a text has digits, and otherwise only stops.
func isDigits(text []byte) bool {
	return len(text) > 0 && isDigit(text[0]) && len(bytes.TrimLeft(text, "0123456789.")) == 0
}

// freeStop cuts the stop off a small number that ends a sentence, and so is no ordinal.
func (s *Splitter) freeStop() {
	w, last := s.words, s.words.Len()-1
	start, end := int(w.Starts[last]), int(w.Ends[last])
	if text := s.text[start:end]; len(text) <= len("100.") && isDigits(text) && text[len(text)-1] == '.' {
		w.Truncate(last)
		w.add(start, end-1, s.table.Find(s.text[start:end-1]))
		w.add(end-1, end, s.table.Find(s.text[end-1:end]))
	}
}

// isLetterAndStop reports whether a text starts with one letter and a stop.
func isLetterAndStop(text []byte) bool {
	r, size := utf8.DecodeRune(text)
	return (unicode.IsLower(r) || unicode.IsUpper(r)) && size < len(text) && text[size] == '.'
}

// endsWithLetterAndStop reports whether a text ends with a word of one letter, a stop and one space.
func endsWithLetterAndStop(text []byte) bool {
	space, size := utf8.DecodeLastRune(text)
	text, isDotted := bytes.CutSuffix(text[:len(text)-size], []byte("."))
	return unicode.IsSpace(space) && isDotted && utf8.RuneCount(lastLetters(text)) == 1
}

// hasVowel takes a word in lower case. Any letter outside ASCII may be a vowel.
func hasVowel(word []byte) bool {
	return bytes.ContainsFunc(word, func(r rune) bool { return r >= utf8.RuneSelf || bytes.ContainsRune([]byte("aeiouy"), r) })
}

// isRomanNumber reports whether a text starts with a Roman number of several letters.
func isRomanNumber(text []byte) bool {
	n := 0
	for n < len(text) && (text[n] == 'I' || text[n] == 'V' || text[n] == 'X' || text[n] == 'L') {
		n++
	}
	return n > 1 && len(firstLetters(text[n:])) == 0
}
