package segment

import (
	"encoding/binary"
	"sort"
	"unicode"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/fstfile/tokenfile"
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

// ScriptFinder names the scripts of letters, which mostly come in runs of one.
type ScriptFinder struct{ last string }

// ScriptOf returns the name that package unicode has for the script of a letter.
func (f *ScriptFinder) ScriptOf(r rune) string {
	if r < utf8.RuneSelf {
		return "Latin"
	}
	if f.last == "" || !unicode.Is(unicode.Scripts[f.last], r) {
		for name, script := range unicode.Scripts {
			if unicode.Is(script, r) {
				f.last = name
			}
		}
	}
	return f.last
}

// Scripts tells the characters of a segmenter's scripts from all others.
type Scripts struct {
	segmenter *tokenfile.Segmenter
	// basic is for Unicode's first plane.
	basic [1 << 16]character
}

// character has a kind of 0 unless it is of one of the scripts. Its number is that of a unit with no marks.
type character struct {
	number tokenfile.UnitNumber
	kind   tokenfile.UnitKind
}

// NewScripts takes a valid segmenter, or one that has only its ranges.
func NewScripts(segmenter *tokenfile.Segmenter) *Scripts {
	s := &Scripts{segmenter: segmenter}
	for _, r := range segmenter.Ranges {
		for c := r.First; c <= r.Last && int(c) < len(s.basic); c++ {
			s.basic[c] = s.character(c, r.Kind)
		}
	}
	s.basic[unicode.ReplacementChar] = character{}
	return s
}

func (s *Scripts) character(r rune, kind tokenfile.UnitKind) character {
	var text [utf8.UTFMax]byte
	return character{tokenfile.UnitNumber(s.segmenter.Scores.Units.Find(utf8.AppendRune(text[:0], r))), kind}
}

// threeBytes decodes a character of three bytes, as most in these scripts are. It returns 0 for
// any other, and for the last in a text.
func threeBytes(text []byte, at int) uint16 {
	if at+4 > len(text) {
		return 0
	}
	x := binary.BigEndian.Uint32(text[at:])
	if r := uint16(x>>12&0xF000 | x>>10&0xFC0 | x>>8&0x3F); x&0xF0C0C000 == 0xE0808000 && r >= 0x800 {
		return r
	}
	return 0
}

// at returns the character at an offset, and its size.
func (s *Scripts) at(text []byte, at int) (c character, size int) {
	r, size := utf8.DecodeRune(text[at:])
	if int(r) < len(s.basic) {
		return s.basic[r], size
	}
	ranges := s.segmenter.Ranges
	if i := sort.Search(len(ranges), func(i int) bool { return ranges[i].Last >= r }); i < len(ranges) && ranges[i].First <= r {
		return s.character(r, ranges[i].Kind), size
	}
	return character{}, size
}

// IsLetter reports whether a unit of one of the scripts starts at an offset.
func (s *Scripts) IsLetter(text []byte, at int) bool {
	r := threeBytes(text, at)
	c := s.basic[r]
	if r == 0 {
		c, _ = s.at(text, at)
	}
	return c.kind != 0 && c.kind != tokenfile.CombiningUnit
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

// Skip returns an offset, from the given one on, before which a text has only letters and marks of the scripts.
func (s *Scripts) Skip(text []byte, at int) int {
	for s.basic[threeBytes(text, at)].kind != 0 {
		at += 3
	}
	return at
}

// AddLetters adds to a run the letters of the scripts that stand at an offset of a text, each
// with its marks. It returns their end. Their keys are their text.
func (s *Scripts) AddLetters(u *Units, text []byte, from int) (end int) {
	starts, kinds, numbers, shift := u.Starts, u.Kinds, u.Numbers, uint32(len(u.Keys)-from)
	for end = from; end < len(text); {
		c, size := s.basic[threeBytes(text, end)], 3
		if c.kind == 0 {
			if c, size = s.at(text, end); c.kind == 0 {
				break
			}
		}
		if c.kind != tokenfile.CombiningUnit {
			end += size
			starts, kinds, numbers = append(starts, uint32(end)+shift), append(kinds, c.kind), append(numbers, c.number)
			continue
		}
		if end == from {
			break
		}
		end += size
		last := len(numbers) - 1
		starts[last+1], numbers[last] = uint32(end)+shift, tokenfile.UnitNumber(u.Table.Find(text[starts[last]-shift:end]))
	}
	u.Keys, u.Starts, u.Kinds, u.Numbers = append(u.Keys, text[from:end]...), starts, kinds, numbers
	return end
}
