package segment

import (
	"bytes"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/fstfile/tokenfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// Affixes finds the affixes that fit a token. It is safe for concurrent use.
type Affixes struct {
	prefixes, suffixes affixList
}

type affixList struct {
	all []tokenfile.Affix
	// byText lists the affixes that are written so. It has every part that leads to one too.
	byText map[string][]int
}

// NewAffixes indexes the lists of a valid file.
func NewAffixes(prefixes, suffixes []tokenfile.Affix) *Affixes {
	index := func(all []tokenfile.Affix, part func(text string, size int) string) affixList {
		l := affixList{all, map[string][]int{}}
		for i, a := range all {
			for size := range len(a.Text) {
				key := part(a.Text, size)
				l.byText[key] = slices.Clip(l.byText[key])
			}
			l.byText[a.Text] = append(l.byText[a.Text], i)
		}
		return l
	}
	return &Affixes{
		index(prefixes, func(text string, size int) string { return text[:size] }),
		index(suffixes, func(text string, size int) string { return text[len(text)-size:] }),
	}
}

// Reading is one way to take a token apart. It numbers a prefix and a suffix, and 0 is none.
type Reading struct{ Prefix, Suffix int }

// Analyser weighs the readings of one token after another. It is for one goroutine.
type Analyser struct {
	*Affixes
	// form is the token in its normalized form, and fold that in lower case.
	form, fold         []byte
	shape              wordform.Shape
	prefixes, suffixes []int
	readings           []Reading
	stem, key          []byte
}

// Readings starts on a token, and returns its readings. The first leaves it whole.
func (a *Analyser) Readings(token []byte) []Reading {
	a.form = wordform.AppendComposed(a.form[:0], token)
	a.fold, a.shape = wordform.AppendFold(a.fold[:0], a.form), wordform.ShapeOf(a.form)
	a.prefixes = a.Affixes.prefixes.appendFitting(a.prefixes[:0], len(a.fold), func(size int) []byte { return a.fold[:size] })
	a.suffixes = a.Affixes.suffixes.appendFitting(a.suffixes[:0], len(a.fold), func(size int) []byte { return a.fold[len(a.fold)-size:] })
	a.readings = a.readings[:0]
	for _, p := range a.prefixes {
		for _, s := range a.suffixes {
			if prefix, suffix := a.affixesOf(Reading{p, s}); len(prefix.Text)+len(suffix.Text) < len(a.fold) && len(a.readings) < maxReadings {
				a.readings = append(a.readings, Reading{p, s})
			}
		}
	}
	return a.readings
}

// maxReadings is several times what any real token has.
const maxReadings = 256

func (l *affixList) appendFitting(dst []int, length int, part func(size int) []byte) []int {
	for size := 0; size < length && len(dst) < maxReadings; size++ {
		found, goesOn := l.byText[string(part(size))]
		if !goesOn {
			break
		}
		dst = append(dst, found...)
	}
	return dst
}

func (a *Analyser) affixesOf(r Reading) (prefix, suffix *tokenfile.Affix) {
	return &a.Affixes.prefixes.all[r.Prefix], &a.Affixes.suffixes.all[r.Suffix]
}

// inner returns what the affixes of a reading leave of the token, in lower case.
func (a *Analyser) inner(r Reading) []byte {
	prefix, suffix := a.affixesOf(r)
	return a.fold[len(prefix.Text) : len(a.fold)-len(suffix.Text)]
}

// Stem returns the key in Clitics.Stems of a reading's stem. It is good until the next call.
func (a *Analyser) Stem(r Reading) []byte {
	prefix, suffix := a.affixesOf(r)
	a.stem = append(append(append(a.stem[:0], prefix.Restore...), a.inner(r)...), suffix.Restore...)
	if suffix.Rule == tokenfile.IfStressed {
		a.stem = append(a.stem[:0], unstress.Replace(string(a.stem))...)
	}
	return StemKey(a.stem)
}

var unstress = strings.NewReplacer("á", "a", "é", "e", "í", "i", "ó", "o", "ú", "u", "Á", "A", "É", "E", "Í", "I", "Ó", "O", "Ú", "U")

// StemKey returns the key of a word in lower case. Some treebanks mark with an underscore
// where a word has lost a clitic, and that is no part of the key.
func StemKey(word []byte) []byte { return bytes.Trim(word, "_") }

// Features gives visit the key of each feature of a reading. A key starts with a letter for
// its template. The numbers in it take bytes below 128, and the token's own text comes last.
func (a *Analyser) Features(r Reading, stem tokenfile.Stem, visit func(key []byte)) {
	const maxLength = 7
	inner := a.inner(r)
	length := byte(min(utf8.RuneCount(inner), maxLength))
	prefix, suffix := [2]byte{byte(r.Prefix >> 7), byte(r.Prefix & 127)}, [2]byte{byte(r.Suffix >> 7), byte(r.Suffix & 127)}
	sides, listed := byte(min(r.Prefix, 1)+2*min(r.Suffix, 1)), byte(0)
	if stem.Listed {
		listed = 1
	}
	emit := func(text []byte, head ...byte) {
		a.key = append(append(a.key[:0], head...), text...)
		visit(a.key)
	}
	emit(nil, 'a', prefix[0], prefix[1], suffix[0], suffix[1])
	emit(nil, 'b', sides, length, stem.Corpus)
	emit(nil, 'c', sides, min(stem.Corpus, 1), listed)
	emit(nil, 'd', sides, min(stem.Corpus, 1), stem.Text)
	emit(nil, 'e', sides, byte(a.shape))
	emit(nil, 'f', sides, stem.Class)
	emit(nil, 'g', min(stem.Corpus, 1), listed, min(stem.Text, 1))
	for side, affix := range [][2]byte{prefix, suffix} {
		template := "hm"[side]
		emit(nil, template, affix[0], affix[1])
		emit(nil, template+1, affix[0], affix[1], length)
		emit(nil, template+2, affix[0], affix[1], stem.Class)
	}
	head, tail := 0, len(inner)
	for n := 1; n <= 4 && head < len(inner); n++ {
		_, first := utf8.DecodeRune(inner[head:])
		_, last := utf8.DecodeLastRune(inner[:tail])
		head, tail = head+first, tail-last
		emit(inner[tail:], 'p', suffix[0], suffix[1])
		if n <= 3 {
			emit(inner[:head], 'k', prefix[0], prefix[1])
			emit(inner[tail:], 'r', sides)
			emit(inner[:head], 's', sides)
		}
		if n <= 2 {
			emit(inner[tail:], 'l', prefix[0], prefix[1])
			emit(inner[:head], 't', length)
		}
	}
}

// Score returns the weight of a reading of the present token.
func (a *Analyser) Score(c *tokenfile.Clitics, r Reading) (score int) {
	const certain = 20 * tokenfile.WeightScale
	stem := tokenfile.StemOf(c.Stems.Find(a.Stem(r)))
	if _, suffix := a.affixesOf(r); suffix.Rule != tokenfile.Weighed {
		whole := tokenfile.StemOf(c.Stems.Find(a.fold))
		fits := suffix.Rule == tokenfile.Always || bytes.ContainsAny(a.fold, "áéíóú") && stem.Corpus+stem.Text > whole.Text
		if !fits || whole.Corpus > 0 || r.Prefix != 0 {
			return -certain
		}
		return certain + len(suffix.Words)
	}
	a.Features(r, stem, func(key []byte) {
		if value := c.Weights.Find(key); value != 0 {
			score += int(value) - tokenfile.ZeroWeight
		}
	})
	return score
}

// Analyse returns the words of a token, or nil if it is one word.
func (a *Analyser) Analyse(c *tokenfile.Clitics, token []byte) []string {
	if len(token) > tokenfile.MaxListed {
		return nil
	}
	readings := a.Readings(token)
	if len(readings) < 2 || tokenfile.StemOf(c.Stems.Find(a.fold)).Whole {
		return nil
	}
	best, top := readings[0], a.Score(c, readings[0])
	for _, r := range readings[1:] {
		if score := a.Score(c, r); score > top {
			best, top = r, score
		}
	}
	if best == (Reading{}) {
		return nil
	}
	return a.Words(best)
}

// Words spells the words of a reading of the present token, with the token's own capitals.
func (a *Analyser) Words(r Reading) []string {
	prefix, suffix := a.affixesOf(r)
	// A letter and its capital may differ in size.
	inner := a.form
	for range prefix.Text {
		_, size := utf8.DecodeRune(inner)
		inner = inner[size:]
	}
	for range suffix.Text {
		_, size := utf8.DecodeLastRune(inner)
		inner = inner[:len(inner)-size]
	}
	if len(inner) == 0 {
		return nil
	}
	stem := prefix.Restore + string(inner) + suffix.Restore
	if suffix.Rule == tokenfile.IfStressed {
		stem = unstress.Replace(stem)
	}
	words := slices.Concat(prefix.Words, []string{stem}, suffix.Words)
	switch first, _ := utf8.DecodeRune(a.form); {
	case a.shape == wordform.Upper:
		for i := range words {
			words[i] = strings.ToUpper(words[i])
		}
	case unicode.IsUpper(first) && r.Prefix != 0:
		first, size := utf8.DecodeRuneInString(words[0])
		words[0] = string(unicode.ToTitle(first)) + words[0][size:]
	}
	return words
}
