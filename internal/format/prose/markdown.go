package prose

import (
	"bufio"
	"bytes"
	"errors"
	"io"
)

const (
	// maxPiece is the most of a line or a paragraph that is parsed at once. It is also how
	// far ahead the definitions of links are looked for.
	maxPiece = 128 << 10
	// maxContainers is how deeply quotations and lists may nest. Further markers are text.
	maxContainers = 100
	// codeIndent is the indent, in columns, that makes a line code.
	codeIndent = 4
)

// leaf names the kinds of block that hold no other, and go on from line to line.
type leaf uint8

const (
	noLeaf leaf = iota
	paragraphLeaf
	tableLeaf
	fenceLeaf
	htmlLeaf
)

// container is an open quotation or list item.
type container struct {
	// indent is that of an item's content, in columns. It is 0 for a quotation.
	indent int
	// empty is set for an item that has had no content yet.
	empty bool
}

// markdownReader is the syntax of CommonMark, with GitHub's tables, footnotes, task lists and
// strikethrough, and with front matter and $$ blocks. It follows the two phases that the
// CommonMark specification describes: this file finds the blocks, and inline.go their content.
//
// It stands in for goldmark, the tests' reference, which builds the tree of a whole document
// in memory, and 120 KB of tables at every start of the program.
type markdownReader struct {
	src    *bufio.Reader
	out    *builder
	inline inlineParser
	html   htmlParser

	// start is the source offset of the present line, and begun is set after the first.
	start int64
	begun bool
	// inLine is set if the last piece did not end its line.
	inLine bool

	containers []container
	leaf       leaf
	// fence is the marker that opened a fenced block. htmlEnd is what ends an HTML block,
	// or empty if a blank line does.
	fence, htmlEnd string
	// paragraph holds lines with their containers' markers blanked out, so that it is as
	// long as its source, which starts at paragraphStart. Its last line starts at lastLine.
	paragraph      []byte
	paragraphStart int64
	lastLine       int
}

func newMarkdownReader(out *builder) *markdownReader {
	r := &markdownReader{src: bufio.NewReaderSize(nil, maxPiece), out: out}
	r.inline.out, r.html.out, r.inline.labels = out, out, map[uint64]struct{}{}
	return r
}

func (r *markdownReader) reset(src io.Reader, start int64) {
	r.src.Reset(&stickyReader{src: src})
	r.start, r.begun, r.inLine, r.containers, r.leaf, r.paragraph = start, false, false, r.containers[:0], noLeaf, r.paragraph[:0]
}

// stickyReader repeats its first error, which bufio.Reader.Peek would otherwise use up.
type stickyReader struct {
	src io.Reader
	err error
}

func (s *stickyReader) Read(p []byte) (n int, err error) {
	if s.err == nil {
		n, s.err = s.src.Read(p)
	}
	return n, s.err
}

func (r *markdownReader) step() error {
	if !r.begun {
		r.begin()
	}
	piece, err := r.src.ReadSlice('\n')
	length := r.out.unit.Count(piece)
	if !r.inLine {
		r.line(piece)
	} else {
		r.continueLine(piece)
	}
	r.start += length
	if r.inLine = errors.Is(err, bufio.ErrBufferFull); r.inLine || err == nil {
		return nil
	}
	r.closeLeaf()
	return err
}

// begin notes the labels that the head of the document defines, and skips any front matter.
func (r *markdownReader) begin() {
	head, err := r.src.Peek(maxPiece)
	r.begun = true
	r.inline.learnLabels(head, err != nil)
	n := FrontMatter(head)
	r.start += r.out.unit.Count(head[:n])
	_, _ = r.src.Discard(n) // It cannot fail on what Peek has returned.
}

// continueLine takes a further piece of a very long line.
func (r *markdownReader) continueLine(piece []byte) {
	switch r.leaf {
	case htmlLeaf:
		r.addHTML(piece)
	case paragraphLeaf, tableLeaf:
		r.addText(piece)
	}
}

func (r *markdownReader) line(text []byte) {
	l := newLine(text)
	matched := r.matchContainers(&l)
	if matched == len(r.containers) {
		switch {
		case r.leaf == fenceLeaf:
			if l.indent() < codeIndent && closesFence(l.rest(), r.fence) {
				r.closeLeaf()
			}
			return
		case r.leaf == htmlLeaf && (r.htmlEnd != "" || !l.isBlank()):
			r.addHTML(l.blanked())
			return
		case r.leaf == paragraphLeaf && l.indent() < codeIndent && r.underlines(l.rest()):
			return
		}
	}
	matched = r.openContainers(&l, matched)
	if !l.isBlank() {
		for i := range matched {
			r.containers[i].empty = false
		}
	}
	r.addLeafLine(&l, matched)
}

// matchContainers passes over the markers of the open containers, and counts those that the line continues.
func (r *markdownReader) matchContainers(l *line) (matched int) {
	for i, c := range r.containers {
		switch {
		case c.indent == 0 && l.takeQuoteMarker():
		case c.indent > 0 && l.isBlank() && !c.empty:
		case c.indent > 0 && !l.isBlank() && l.indent() >= c.indent:
			l.base += c.indent
		default:
			return i
		}
	}
	return len(r.containers)
}

// openContainers opens those that start on the line, within the first matched ones. It
// returns how many the line then lies within.
func (r *markdownReader) openContainers(l *line, matched int) int {
	for matched < maxContainers && l.indent() < codeIndent && !isRule(l.rest()) {
		var c container
		if !l.takeQuoteMarker() {
			interrupts := r.leaf == paragraphLeaf && matched == len(r.containers)
			if c.indent = l.takeItemMarker(interrupts); c.indent == 0 {
				break
			}
			c.empty = l.isBlank()
		}
		r.closeAfter(matched)
		for i := range r.containers {
			r.containers[i].empty = false
		}
		r.containers = append(r.containers, c)
		matched++
	}
	return matched
}

// addLeafLine takes what is left of a line that lies within the first matched containers.
func (r *markdownReader) addLeafLine(l *line, matched int) {
	rest, inParagraph := l.rest(), r.leaf == paragraphLeaf
	if l.isBlank() || l.indent() >= codeIndent && !inParagraph {
		r.closeAfter(matched)
		return
	}
	if l.indent() < codeIndent && r.startLeaf(l, matched) {
		return
	}
	switch {
	case inParagraph:
		// A paragraph goes on even where the line lacks its containers' markers.
	case r.leaf == tableLeaf && matched == len(r.containers):
		r.flushRow()
	default:
		r.closeAfter(matched)
		r.leaf = paragraphLeaf
		if matched > 0 && r.containers[matched-1].indent > 0 {
			l.advance(checkboxLength(rest))
		}
	}
	r.lastLine = len(r.paragraph)
	r.addText(l.blanked())
}

// startLeaf reports whether the line starts a block other than a paragraph, and takes it if so.
func (r *markdownReader) startLeaf(l *line, matched int) bool {
	rest := l.rest()
	if from, to, ok := heading(rest); ok {
		r.closeAfter(matched)
		r.out.begin(l.text, r.start)
		r.inline.parse(l.at+from, l.at+to)
		r.endBlock()
	} else if fence := opensFence(rest); fence != "" {
		r.closeAfter(matched)
		r.leaf, r.fence = fenceLeaf, fence
	} else if end, ok := opensHTML(rest, r.leaf == paragraphLeaf); ok {
		r.closeAfter(matched)
		r.leaf, r.htmlEnd = htmlLeaf, end
		r.html.reset(r.start)
		r.addHTML(l.blanked())
	} else if isRule(rest) {
		r.closeAfter(matched)
	} else {
		return false
	}
	return true
}

// underlines reports whether a line makes the paragraph a heading, or its last line the head
// of a table, and acts on it if so.
func (r *markdownReader) underlines(rest []byte) bool {
	if isUnderline(rest) {
		// Definitions alone make no heading, and then the line is read like any other.
		if len(r.paragraph) > 0 && r.inline.skipDefinitions(r.paragraph) == len(r.paragraph) {
			return false
		}
		r.closeLeaf()
		return true
	}
	head := r.paragraph[r.lastLine:]
	if n := delimiterCells(rest); n == 0 || n != countCells(head) {
		return false
	}
	r.paragraph = r.paragraph[:r.lastLine]
	start := r.paragraphStart + r.out.unit.Count(r.paragraph)
	r.closeLeaf()
	r.leaf, r.paragraph, r.paragraphStart = tableLeaf, append(r.paragraph, head...), start
	r.flushRow()
	return true
}

// addText adds a piece of the present line to the paragraph or the table's row. If that is
// too long already, what it has is parsed first, and the sentence goes on.
func (r *markdownReader) addText(piece []byte) {
	if len(r.paragraph) >= maxPiece {
		r.flushText()
	}
	if len(r.paragraph) == 0 {
		r.paragraphStart = r.start
	}
	r.paragraph = append(r.paragraph, piece...)
}

func (r *markdownReader) flushText() {
	r.out.begin(r.paragraph, r.paragraphStart)
	if r.leaf == tableLeaf {
		for from, to := range cells(r.paragraph) {
			r.inline.parse(from, to)
			if to < len(r.paragraph) {
				r.endBlock()
			}
		}
	} else {
		r.inline.parse(r.inline.skipDefinitions(r.paragraph), len(r.paragraph))
	}
	r.paragraph, r.lastLine = r.paragraph[:0], 0
}

func (r *markdownReader) flushRow() {
	r.flushText()
	r.endBlock()
}

func (r *markdownReader) addHTML(piece []byte) {
	r.html.write(piece)
	if r.htmlEnd != "" && bytes.Contains(bytes.ToLower(piece), []byte(r.htmlEnd)) {
		r.closeLeaf()
	}
}

// closeAfter closes the open leaf, and all containers but the first n.
func (r *markdownReader) closeAfter(n int) {
	r.closeLeaf()
	r.containers = r.containers[:n]
}

func (r *markdownReader) closeLeaf() {
	switch r.leaf {
	case paragraphLeaf, tableLeaf:
		r.flushText()
	case htmlLeaf:
		r.html.parse(true)
	}
	r.leaf = noLeaf
	r.endBlock()
}

// endBlock ends the sentence, and with it any inline element that was left open.
func (r *markdownReader) endBlock() {
	r.out.separate(blockGap)
	r.inline.skipped, r.inline.inData = 0, false
}
