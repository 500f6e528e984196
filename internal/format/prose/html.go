package prose

import (
	"bytes"
	"html"
	"slices"
	"unicode"
	"unicode/utf8"
)

// element is an open element of HTML.
type element struct {
	name string
	traits
	// within holds code, hidden and preformatted, if they apply to its text.
	within traits
}

// htmlTree keeps the standard's stack of open elements, and so ends each element where a
// browser does: https://html.spec.whatwg.org/multipage/parsing.html#tree-construction.
//
// It departs from the standard where that would lose prose or its order. It does not open
// <code> again in each later block, and it leaves a table's stray text in its place.
type htmlTree struct {
	out  *builder
	open []element
	// isXHTML is set if the document says that it is XML, in which <script/> is a whole element.
	isXHTML bool
	// inSuperscript is set from <sup> to its first text, and inMark from there to its end if
	// it is a mark, as of a footnote, and not the end of a word, as in 1st.
	inSuperscript, inMark bool
}

func (t *htmlTree) reset() { *t = htmlTree{out: t.out, open: t.open[:0]} }

// top returns the innermost open element, or the zero value.
func (t *htmlTree) top() element {
	if len(t.open) == 0 {
		return element{}
	}
	return t.open[len(t.open)-1]
}

func (t *htmlTree) allowsCDATA() bool { return t.top().has(foreign) }

func (t *htmlTree) declare(token []byte) {
	t.isXHTML = t.isXHTML || len(t.open) == 0 && bytes.HasPrefix(token, []byte("<?xml "))
}

func (t *htmlTree) text(from, to int, _ bool) {
	if t.admits(from, to) {
		t.out.decode(from, to, false)
	}
}

// admits reports whether a part of the builder's piece is prose, and prepares to add it if so.
func (t *htmlTree) admits(from, to int) bool {
	if within := t.top().within; within != 0 {
		t.out.hasCode = t.out.hasCode || within.has(code|preformatted)
		return false
	}
	if t.inSuperscript {
		first, _ := utf8.DecodeRuneInString(html.UnescapeString(string(t.out.piece[from:min(to, from+maxEntity)])))
		if t.inSuperscript, t.inMark = false, !unicode.IsLetter(first); t.inMark {
			t.out.separate(spaceGap)
		}
	}
	return true
}

func (t *htmlTree) start(name string, tag []byte, selfClosing bool) bool {
	e := element{name: name, traits: traitsOf[name]}
	if e.has(breakout) {
		t.leaveForeign()
	}
	if t.inForeign() {
		e.traits = foreign | foreignTraitsOf[name]
	} else {
		t.closeBefore(e)
	}
	t.isXHTML = t.isXHTML || name == "html" && bytes.Contains(tag, []byte("/1999/xhtml"))
	t.inSuperscript = t.inSuperscript || name == "sup"
	t.separate(e)
	if e.has(void) || selfClosing && (e.has(foreign) || t.isXHTML) || e.has(tablePart) && (!e.has(cell) || t.find("table", tableScope) < 0) {
		return false
	}
	if e.within = t.top().within; e.has(block) {
		e.within &^= code
	}
	if e.within |= e.traits & (code | hidden | preformatted); len(t.open) == maxDepth {
		t.open = slices.Delete(t.open, 0, 1)
	}
	t.open = append(t.open, e)
	return e.has(rawText)
}

// closeBefore closes the elements that a start tag implies the end of.
func (t *htmlTree) closeBefore(e element) {
	switch e.name {
	case "li", "dd", "dt":
		for i, o := range slices.Backward(t.open) {
			if o.name == e.name || e.name != "li" && (o.name == "dd" || o.name == "dt") {
				t.closeFrom(i)
			} else if !o.has(special) || o.name == "address" || o.name == "div" || o.name == "p" {
				continue
			}
			break
		}
	case "a", "button", "nobr", "option", "select":
		if t.find(e.name, scope) >= 0 {
			t.end(e.name)
		}
	case "rb", "rp", "rt", "rtc":
		if name := t.top().name; name == "rb" || name == "rp" || name == "rt" {
			t.closeFrom(len(t.open) - 1)
		}
	case "table":
		t.closeFrom(t.find("table", tableScope|cell))
	}
	if e.has(closesParagraph) {
		t.closeFrom(t.find("p", scope|buttonScope))
	}
	if e.has(heading) && t.top().has(heading) {
		t.closeFrom(len(t.open) - 1)
	}
	if e.has(tablePart) {
		t.closeCell()
	}
}

func (t *htmlTree) end(name string) {
	for i := len(t.open) - 1; i >= 0 && t.open[i].has(foreign); i-- {
		if t.open[i].name == name {
			t.closeFrom(i)
			return
		}
	}
	if name == "p" || name == "br" {
		t.leaveForeign()
	}
	e := element{name: name, traits: traitsOf[name]}
	switch {
	case name == "template":
		t.closeFrom(t.find(name, 0))
	case name == "p":
		t.closeFrom(t.find(name, scope|buttonScope))
	case name == "li":
		t.closeFrom(t.find(name, scope|listScope))
	case name == "table" || e.has(cell):
		t.closeFrom(t.find(name, tableScope))
	case e.has(tablePart):
		t.closeCell()
	case e.has(formatting):
		t.adopt(t.find(name, scope))
	case e.has(special):
		t.closeFrom(t.find(name, scope))
	default:
		t.closeFrom(t.find(name, special))
	}
	// Even a stray end tag, as a fragment of a page has, shows that a block ends.
	t.separate(e)
}

// find returns the place of the innermost element of HTML with a name, or -1 if there is none
// within the innermost boundary. Any heading stands for any other.
func (t *htmlTree) find(name string, boundary traits) int {
	kind := traitsOf[name] & heading
	for i, e := range slices.Backward(t.open) {
		if e.name == name && !e.has(foreign) || e.has(kind) {
			return i
		} else if e.has(boundary) {
			break
		}
	}
	return -1
}

// closeFrom closes the element at a place and all within it, unless the place is -1.
func (t *htmlTree) closeFrom(place int) {
	for place >= 0 && len(t.open) > place {
		e := t.top()
		if t.open = t.open[:len(t.open)-1]; e.name == "sup" {
			if t.inMark {
				e.traits |= object
			}
			t.inSuperscript, t.inMark = false, false
		}
		t.separate(e)
	}
}

// closeCell closes all within the innermost table. Rows and their groups are not held open.
func (t *htmlTree) closeCell() {
	if table := t.find("table", tableScope); table >= 0 {
		t.closeFrom(table + 1)
	}
}

// adopt closes a formatting element as the adoption agency algorithm does: the special
// elements within it stay open.
func (t *htmlTree) adopt(place int) {
	if place < 0 {
		return
	}
	for len(t.open) > place && !t.top().has(special) {
		t.closeFrom(len(t.open) - 1)
	}
	kept := slices.DeleteFunc(t.open[place:], func(e element) bool { return !e.has(special) })
	t.open = t.open[:place+len(kept)]
}

func (t *htmlTree) inForeign() bool { return t.top().traits&(foreign|integration) == foreign }

func (t *htmlTree) leaveForeign() {
	for t.inForeign() {
		t.closeFrom(len(t.open) - 1)
	}
}

// separate adds the white space that stands for either tag of an element.
func (t *htmlTree) separate(e element) {
	switch {
	case t.top().within.has(hidden):
	case e.has(block):
		t.out.separate(blockGap)
	case e.name == "br" && t.top().within == 0:
		t.out.breakLine()
	case e.has(object):
		t.out.separate(spaceGap)
	}
}

func (t *htmlTree) finish() {
	if i := slices.IndexFunc(t.open, func(e element) bool { return e.has(hidden) }); i >= 0 {
		t.out.unclosed = "<" + t.open[i].name + ">"
	} else if t.top().within.has(code) {
		t.out.unclosed = "inline code"
	}
}
