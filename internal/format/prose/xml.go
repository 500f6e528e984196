package prose

import (
	"bytes"
	"slices"
)

// xmlTree finds the prose in XML whose vocabulary is unknown. All text is prose, and every tag
// separates words. A tag ends the sentence too, unless it stands in running text.
type xmlTree struct {
	out *builder
	// running says of each open element whether it holds running text: it is a paragraph or a
	// sentence, or lies in running text, or has had text of its own.
	running []bool
	// inSubset is set from the declarations within a document type to the first element.
	inSubset bool
}

func (t *xmlTree) reset() { *t = xmlTree{out: t.out, running: append(t.running[:0], false)} }

func (t *xmlTree) allowsCDATA() bool { return true }

func (t *xmlTree) finish() {}

func (t *xmlTree) declare(token []byte) {
	t.inSubset = t.inSubset || bytes.HasPrefix(token, []byte("<!DOCTYPE")) && bytes.Contains(token, []byte("["))
}

// isSentenceBound reports whether an element is a paragraph or a sentence, as corpora name them.
func isSentenceBound(name string) bool { return name == "p" || name == "s" }

func (t *xmlTree) start(name string, _ []byte, selfClosing bool) bool {
	running := t.running[len(t.running)-1]
	t.separate(isSentenceBound(name) || !running)
	if t.inSubset = false; !selfClosing {
		if len(t.running) == maxDepth {
			t.running = slices.Delete(t.running, 0, 1)
		}
		t.running = append(t.running, running || isSentenceBound(name))
	}
	return false
}

func (t *xmlTree) end(name string) {
	t.running = t.running[:max(len(t.running)-1, 1)]
	t.separate(isSentenceBound(name))
}

func (t *xmlTree) separate(endsSentence bool) {
	if t.out.separate(spaceGap); endsSentence {
		t.out.separate(blockGap)
	}
}

func (t *xmlTree) text(from, to int, literal bool) {
	if t.inSubset {
		return
	}
	if len(t.running) > 1 && len(bytes.TrimLeft(t.out.piece[from:to], spaces)) > 0 {
		t.running[len(t.running)-1] = true
	}
	if literal {
		t.out.keep(from, to)
	} else {
		t.out.decode(from, to, true)
	}
}
