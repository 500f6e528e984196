package analyser

import "bytes"

// nextApertium finds the first piece of data from at on.
func nextApertium(data []byte, at int, final bool) (p piece, start, end int) {
	for i := at; i < len(data); i++ {
		switch data[i] {
		case '^':
			end := unitEnd(data, i)
			if end < 0 {
				return partialUnit, i, i
			}
			if end != i+2 || data[i+1] != '$' {
				return unitPiece, i, end
			}
			i++ // "^$" is no word.
		case 0:
			return breakPiece, i, i + 1
		case '\\':
			if i+1 == len(data) && !final {
				return partialBlank, i, i
			}
			if i+1 < len(data) && data[i+1] != 0 {
				i++
			}
		case '[':
			end := superblankEnd(data, i+1, i+1 < len(data) && data[i+1] == '[')
			if end < 0 {
				return partialBlank, i, i
			}
			i = end - 1
		}
	}
	return endPiece, len(data), len(data)
}

// unitEnd returns the end of the unit that opens at start, or -1. A NUL ends it too, and
// parsing then finds that it is cut off.
func unitEnd(data []byte, start int) int {
	for i := start + 1; i < len(data); i++ {
		switch data[i] {
		case '$':
			return i + 1
		case 0:
			return i
		case '\\':
			if i+1 < len(data) && data[i+1] != 0 {
				i++
			}
		}
	}
	return -1
}

// superblankEnd returns the end of the [...], or the double [[...]], that is
// open at from, or -1. A NUL ends it too, since a NUL resets everything.
func superblankEnd(data []byte, from int, double bool) int {
	for i := from; i < len(data); i++ {
		switch data[i] {
		case 0:
			return i
		case '\\':
			if i+1 < len(data) && data[i+1] != 0 {
				i++
			}
		case ']':
			if !double {
				return i + 1
			}
			if i+1 < len(data) && data[i+1] == ']' {
				return i + 2
			}
		}
	}
	return -1
}

// isCutOff reports whether a unit lacks its $, or the start of another interrupts it.
func isCutOff(raw []byte) bool {
	body := raw[1:]
	if bytes.IndexByte(body, '\\') < 0 {
		return !bytes.HasSuffix(body, []byte("$")) || bytes.IndexByte(body, '^') >= 0
	}
	return indexUnescaped(body, '$') == len(body) || indexUnescaped(body, '^') < len(body)
}

// parseApertium splits "^surface/reading/reading$". A unit with no slash is a
// tagger's output: one reading and no surface.
func (u *Unit) parseApertium() (fault string) {
	raw := u.Raw
	if isCutOff(raw) {
		return cutOff
	}
	start := 1
	u.Head = start
	for i := 1; i < len(raw); i++ {
		switch b := raw[i]; {
		case b == '\\':
			i++
		case b == '/' && start == 1:
			u.text = appendUnescaped(u.text, raw[1:i])
			u.Surface, u.Head, start = u.text, i+1, i+1
		case b == '/' || b == '$':
			if i > start {
				u.addApertiumReading(start, i)
			}
			start = i + 1
		}
	}
	return ""
}

// deletedMark opens a reading that cg-proc -t shows although a rule has removed it.
const deletedMark = "¬"

func (u *Unit) addApertiumReading(start, end int) {
	text := u.Raw[start:end]
	if bytes.HasPrefix(text, []byte(deletedMark)) && len(u.Readings) > 0 && isTrace(text[bytes.LastIndexByte(text, '<')+1:]) {
		return
	}
	first := len(u.parts)
	for len(text) > 0 {
		text = u.addApertiumPart(text)
	}
	u.Readings = append(u.Readings, Reading{start, end, u.parts[first:]})
}

// addApertiumPart reads a lemma, its tags and its tail, and returns what follows the + after
// them. It leaves out the tags that grammars add.
func (u *Unit) addApertiumPart(text []byte) (rest []byte) {
	lemmaEnd := indexUnescaped(text, '<')
	tagsStart, tagsEnd := len(u.text), lemmaEnd
	for tagsEnd < len(text) && text[tagsEnd] == '<' {
		tag := text[tagsEnd : tagsEnd+tagLength(text[tagsEnd:])]
		if tagsEnd += len(tag); !isAdded(bytes.TrimSuffix(bytes.TrimPrefix(tag[1:], []byte(`\`)), []byte(">"))) {
			u.text = append(u.text, tag...)
		}
	}
	tailEnd := tagsEnd + indexUnescaped(text[tagsEnd:], '+')
	lemmaStart := len(u.text)
	u.text = appendUnescaped(u.text, text[:lemmaEnd])
	u.text = appendUnescaped(u.text, text[tagsEnd:tailEnd])
	u.addPart(u.text[lemmaStart:], u.text[tagsStart:lemmaStart:lemmaStart])
	return text[min(tailEnd+1, len(text)):]
}

// tagLength returns the length of the <tag> that text starts with. cg-proc escapes no bracket
// within a tag, as in <@>N> and <<W:0.5>>, so it runs to the last > before another tag or word.
func tagLength(text []byte) int {
	length := min(indexUnescaped(text, '>')+1, len(text))
	for i := length; i < len(text) && text[i] != '<' && text[i] != '+' && text[i] != '#'; i++ {
		switch text[i] {
		case '\\':
			i++
		case '>':
			length = i + 1
		}
	}
	return length
}

// indexUnescaped returns the index of the first b without a backslash, or len(text).
func indexUnescaped(text []byte, b byte) int {
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case b:
			return i
		case '\\':
			i++
		}
	}
	return len(text)
}

func appendUnescaped(dst, text []byte) []byte {
	for i := 0; i < len(text); i++ {
		if text[i] == '\\' && i+1 < len(text) {
			i++
		}
		dst = append(dst, text[i])
	}
	return dst
}
