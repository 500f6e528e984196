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
			if data[i+1] != '$' {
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

// unitEnd returns the end of the unit that opens at start, or -1. A unit that a
// NUL cuts off may run past it, and parsing finds that out.
func unitEnd(data []byte, start int) int {
	for at := start + 1; ; {
		n := bytes.IndexByte(data[at:], '$')
		if n < 0 {
			if bytes.IndexByte(data[start:], 0) >= 0 {
				return len(data)
			}
			return -1
		}
		at += n + 1
		escapes := 0
		for data[at-2-escapes] == '\\' {
			escapes++
		}
		if escapes%2 == 0 {
			return at
		}
	}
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

// parseApertium splits "^surface/reading/reading$". A unit with no slash is a
// tagger's output: one reading and no surface.
func (u *Unit) parseApertium() (fault string) {
	raw := u.Raw
	if bytes.IndexByte(raw, 0) >= 0 {
		return cutOff
	}
	start := 1
	u.Head = start
	for i := 1; i < len(raw); i++ {
		switch b := raw[i]; {
		case b == '\\':
			i++
		case b == '^':
			return cutOff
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

func (u *Unit) addApertiumReading(start, end int) {
	first := len(u.parts)
	for text := u.Raw[start:end]; len(text) > 0; {
		text = u.addApertiumPart(text)
	}
	u.Readings = append(u.Readings, Reading{start, end, u.parts[first:]})
}

// addApertiumPart reads a lemma, its tags and its tail, and returns what
// follows the + after them.
func (u *Unit) addApertiumPart(text []byte) (rest []byte) {
	lemmaEnd := indexUnescaped(text, '<')
	tagsEnd := lemmaEnd
	for tagsEnd < len(text) && text[tagsEnd] == '<' {
		tagsEnd = min(tagsEnd+indexUnescaped(text[tagsEnd:], '>')+1, len(text))
	}
	tailEnd := tagsEnd + indexUnescaped(text[tagsEnd:], '+')
	start := len(u.text)
	u.text = appendUnescaped(u.text, text[:lemmaEnd])
	u.text = appendUnescaped(u.text, text[tagsEnd:tailEnd])
	u.addPart(u.text[start:], text[lemmaEnd:tagsEnd])
	return text[min(tailEnd+1, len(text)):]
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
