package segment

import (
	"sort"
	"unicode"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/fstfile"
)

// Unspaced names the scripts that are commonly written without spaces between words. Only
// where no treebank can show it does this list decide what needs splitting.
var Unspaced = []string{"Han", "Hiragana", "Katakana", "Thai", "Lao", "Khmer", "Myanmar", "Tibetan", "Yi", "Tai_Tham", "Javanese", "Balinese"}

// UnspacedScript returns which of those a character is of, or "".
func UnspacedScript(r rune) string {
	const firstThai = 0xE00
	for i := 0; i < len(Unspaced) && r >= firstThai; i++ {
		if unicode.Is(unicode.Scripts[Unspaced[i]], r) {
			return Unspaced[i]
		}
	}
	return ""
}

// Scripts tells the characters of a segmenter's scripts from all others.
type Scripts struct {
	ranges []fstfile.ScriptRange
	// basic has the kind of each character of Unicode's first plane.
	basic [1 << 16]fstfile.UnitKind
}

// NewScripts takes the ranges of a valid segmenter.
func NewScripts(ranges []fstfile.ScriptRange) *Scripts {
	s := &Scripts{ranges: ranges}
	for _, r := range ranges {
		for c := r.First; c <= r.Last && int(c) < len(s.basic); c++ {
			s.basic[c] = r.Kind
		}
	}
	s.basic[unicode.ReplacementChar] = 0
	return s
}

// At returns the size of the character at an offset, and its kind. That is 0 unless the
// character is of one of the scripts.
func (s *Scripts) At(text []byte, at int) (kind fstfile.UnitKind, size int) {
	// Most of these scripts take three bytes a character.
	if at+2 < len(text) {
		a, b, c := text[at]^0xE0, text[at+1]^0x80, text[at+2]^0x80
		if r := uint16(a)<<12 | uint16(b)<<6 | uint16(c); a < 0x10 && b|c < 0x40 && r >= 0x800 {
			return s.basic[r], 3
		}
	}
	return s.anyAt(text, at)
}

func (s *Scripts) anyAt(text []byte, at int) (kind fstfile.UnitKind, size int) {
	r, size := utf8.DecodeRune(text[at:])
	if int(r) < len(s.basic) {
		return s.basic[r], size
	}
	if i := sort.Search(len(s.ranges), func(i int) bool { return s.ranges[i].Last >= r }); i < len(s.ranges) && s.ranges[i].First <= r {
		return s.ranges[i].Kind, size
	}
	return 0, size
}

// IsLetter reports whether a unit of one of the scripts starts at an offset.
func (s *Scripts) IsLetter(text []byte, at int) bool {
	kind, _ := s.At(text, at)
	return kind != 0 && kind != fstfile.CombiningUnit
}

// Index returns where the first letter of one of the scripts is in a text, or the text's length.
func (s *Scripts) Index(text []byte) int {
	for at, b := range text {
		if b >= 0xC0 && s.IsLetter(text, at) {
			return at
		}
	}
	return len(text)
}

// AddLetters adds to a run the letters of the scripts that stand at an offset of a text, each
// with its marks. It returns their end. Their keys are their text.
func (s *Scripts) AddLetters(u *Units, text []byte, from int) (end int) {
	starts, kinds, shift := u.Starts, u.Kinds, uint32(len(u.Keys)-from)
	for end = from; end < len(text); {
		kind, size := s.At(text, end)
		if kind == 0 || kind == fstfile.CombiningUnit && end == from {
			break
		}
		if end += size; kind == fstfile.CombiningUnit {
			starts[len(starts)-1] = uint32(end) + shift
		} else {
			starts, kinds = append(starts, uint32(end)+shift), append(kinds, kind)
		}
	}
	u.Keys, u.Starts, u.Kinds = append(u.Keys, text[from:end]...), starts, kinds
	return end
}
