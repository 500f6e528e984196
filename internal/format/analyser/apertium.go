package analyser

import "bytes"

// nextApertium finds the first piece of data from at on.
func nextApertium(data []byte, at int, final bool) (p Piece, start, end int) {
	for i := at; i < len(data); i++ {
		switch data[i] {
		case '^':
			last := i + indexUnescaped(data[i:], '$')
			if last == len(data) {
				return PartialUnit, i, i
			}
			// "^$" is no word.
			if last > i+1 {
				return UnitPiece, i, last + 1
			}
		case '\\':
			if i++; i == len(data) && !final {
				return PartialBlank, i - 1, i - 1
			}
		case '[':
			end := superblankEnd(data, i+1, i+1 < len(data) && data[i+1] == '[')
			if end < 0 {
				return PartialBlank, i, i
			}
			i = end - 1
		}
	}
	return EndPiece, len(data), len(data)
}

// superblankEnd returns the end of the [...], or the double [[...]], that is open at from, or -1.
func superblankEnd(data []byte, from int, double bool) int {
	for {
		switch from += indexUnescaped(data[from:], ']') + 1; {
		case from > len(data):
			return -1
		case !double:
			return from
		case from < len(data) && data[from] == ']':
			return from + 1
		}
	}
}

// parseApertium splits "^surface/reading/reading$". A unit with no slash is a
// tagger's output: one reading and no surface.
func (u *Unit) parseApertium() {
	body := u.Raw[:len(u.Raw)-len("$")]
	u.Head = len("^")
	if slash := indexUnescaped(body, '/'); slash < len(body) {
		u.text = appendUnescaped(u.text, body[1:slash])
		u.Surface, u.Head = u.text, slash+1
	}
	for start, end := u.Head, 0; start < len(body); start = end + 1 {
		if end = start + indexUnescaped(body[start:], '/'); end > start {
			u.addApertiumReading(start, end)
		}
	}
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
	for at := 0; ; at++ {
		n := bytes.IndexByte(text[at:], b)
		if n < 0 {
			return len(text)
		}
		if at += n; !endsInEscape(text[:at]) {
			return at
		}
	}
}

// endsInEscape reports whether text ends in a backslash that escapes what follows.
func endsInEscape(text []byte) (escapes bool) {
	for i := len(text) - 1; i >= 0 && text[i] == '\\'; i-- {
		escapes = !escapes
	}
	return escapes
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
