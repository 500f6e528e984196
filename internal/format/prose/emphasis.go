package prose

import (
	"unicode"
	"unicode/utf8"
)

// delimiter is a run of *, _ or ~ that may open or close emphasis.
type delimiter struct {
	// start and end locate the marks that are not yet matched.
	start, end int32
	// previous is the index of the nearest delimiter before it that may still open, or -1.
	previous int32
	mark     byte
	// thirds is the length of the whole run, modulo 3.
	thirds        uint8
	opens, closes bool
}

// addDelimiter notes the run at a place, and returns the place after it.
func (p *inlineParser) addDelimiter(at int) int {
	mark := p.text[at]
	end := at + runLength(p.text[at:], mark)
	before, after := ' ', ' '
	if at > 0 {
		before, _ = utf8.DecodeLastRune(p.text[:at])
	}
	if end < len(p.text) {
		after, _ = utf8.DecodeRune(p.text[end:])
	}
	opens, closes := flanks(before, after), flanks(after, before)
	if mark == '_' {
		// An underscore within a word is text.
		opens, closes = opens && (!closes || isMark(before)), closes && (!opens || isMark(after))
	}
	// A single tilde most often means "about".
	if (opens || closes) && (mark != '~' || end-at == 2) {
		p.delimiters = append(p.delimiters, delimiter{
			start: int32(at), end: int32(end), mark: mark, thirds: uint8((end - at) % 3), opens: opens, closes: closes,
		})
	}
	return end
}

// flanks reports whether a run of marks with these characters on its two sides clings to the inner one.
func flanks(outer, inner rune) bool {
	return !unicode.IsSpace(inner) && (!isMark(inner) || unicode.IsSpace(outer) || isMark(outer))
}

func isMark(r rune) bool { return unicode.IsPunct(r) || unicode.IsSymbol(r) }

// matchEmphasis pairs up the delimiters from the given one on, drops the marks that pair, and
// forgets those delimiters. It is the procedure "process emphasis" of the CommonMark specification.
func (p *inlineParser) matchEmphasis(first int) {
	all := p.delimiters[first:]
	// No delimiter below floors[kind] can open for a closer of that kind, which keeps time linear.
	var floors [3 * 3 * 2]int32
	top := int32(-1)
	for i := range all {
		closer := &all[i]
		floor := &floors[closer.kind()]
		for closer.closes && closer.start < closer.end {
			k := top
			for k >= *floor && !all[k].pairsWith(closer) {
				k = all[k].previous
			}
			if k < *floor {
				*floor = int32(i)
				break
			}
			opener := &all[k]
			n := min(opener.end-opener.start, closer.end-closer.start)
			p.set(int(opener.end-n), int(opener.end), dropped)
			p.set(int(closer.start), int(closer.start+n), dropped)
			opener.end, closer.start = opener.end-n, closer.start+n
			if top = k; opener.start == opener.end {
				top = opener.previous
			}
		}
		if closer.opens && closer.start < closer.end {
			closer.previous, top = top, int32(i)
		}
	}
	p.delimiters = p.delimiters[:first]
}

// kind numbers the closers that pair with the same openers.
func (d *delimiter) kind() int {
	kind := 2 * int(d.thirds)
	if d.opens {
		kind++
	}
	switch d.mark {
	case '_':
		kind += 6
	case '~':
		kind += 12
	}
	return kind
}

// pairsWith applies the "rule of three", which keeps the ** of *a**b* from closing the first *.
func (d *delimiter) pairsWith(closer *delimiter) bool {
	bothWays := d.closes || closer.opens
	return d.mark == closer.mark && (!bothWays || d.thirds+closer.thirds != 3)
}
