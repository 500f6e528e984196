package stream

import (
	"slices"
	"unsafe"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/run/pipeline"
)

// label is all that follows a word or its row in slash or TSV output, such as "/NOUN ".
type label struct {
	text   [29]byte
	length uint8
	// In slash output, a label ends in a space, which the newline after a sentence must
	// overwrite. To do that without a branch, such a label has spare set to 1, and the label
	// of a sentence boundary has back set to 1. Each word is then written earlier by the
	// previous label's spare ANDed with its own back.
	spare, back uint8
}

// labelSet holds the labels of one output format, by tag. Those of rows only part one row from the next.
// Words is nil if the output has more than words and tags, or a tag is too long.
type labelSet struct{ words, rows []label }

// labelsFor returns the labels of an input's output, or none if appendBatch cannot write it.
func (s *Stream) labelsFor(in *input) labelSet {
	o := s.options
	if o.WithFilename || in.to != Slash && (in.to != TSV || in.from == Vertical) {
		return labelSet{}
	}
	if _, ok := s.labels[in.to]; !ok {
		s.labels[in.to] = makeLabels(s.tagger.File().Tags, in.to, o.All || o.Lemma || o.MarkGuessed || o.Confidence)
	}
	return s.labels[in.to]
}

func makeLabels(names []string, to Format, hasMore bool) labelSet {
	before, after, between := "\t", "\n", label{}
	if to == Slash {
		before, after, between = "/", " ", label{text: [29]byte{' '}, length: 1, spare: 1}
	}
	set := labelSet{make([]label, len(names)), slices.Repeat([]label{between}, len(names))}
	// A boundary's span of the text is a newline, and its row is empty.
	set.words[fstfile.Boundary].back, set.rows[fstfile.Boundary] = 1, label{text: [29]byte{'\n'}, length: 1, back: 1}
	for tag := 1; tag < len(names); tag++ {
		l, text := &set.words[tag], before+names[tag]+after
		if hasMore || len(text) > len(l.text) {
			return labelSet{rows: set.rows}
		}
		l.length, l.spare = uint8(copy(l.text[:], text)), between.spare
	}
	return set
}

// appendBatch is the fast path for a batch of whole sentences. It writes what slashSyntax
// or tsvSyntax would, from the text of the words or, if rows is not nil, from their rows.
func (p *printer) appendBatch(dst []byte, b *pipeline.Batch, rows *rowCache) []byte {
	text, starts, ends, labels := b.Text, b.Starts, b.Ends, p.labels.words
	first, last := b.TextRange()
	room := last - first + (b.Len()+1)*int(unsafe.Sizeof(label{}))
	if rows != nil {
		text, starts, ends, labels = rows.text, rows.starts, rows.ends, p.labels.rows
		for i, start := range starts {
			room += int(ends[i] - start)
		}
	}
	for from, respelt := 0, b.Respelt; ; respelt = respelt[1:] {
		to := b.Len()
		if len(respelt) > 0 {
			to = respelt[0]
		}
		l := labelling{dst: slices.Grow(dst, room), text: text, starts: starts[from:to], ends: ends[from:to], tags: b.Tags[from:to], labels: labels}
		if from > 0 {
			l.spare = labels[b.Tags[from-1]].spare
		}
		if dst = l.dst[:copyLabelled(&l)]; to == b.Len() {
			return dst
		}
		from, p.token.first = p.readToken(b, to), true
		between := &p.labels.rows[b.Tags[from-1]]
		dst = append(p.syntax.token(dst, &p.token), between.text[:between.length]...)
	}
}

// labelling holds the arguments of copyLabelled. spare is that of the last label in dst.
type labelling struct {
	dst, text    []byte
	starts, ends []uint32
	tags         []fstfile.Tag
	labels       []label
	spare        uint8
}

// copyLabelledPortable returns the new length of dst. It copies each word and label at a
// fixed width, and then moves on by the true length.
func copyLabelledPortable(l *labelling) int {
	type wide = [16]byte
	dst, at, spare := l.dst[:cap(l.dst)], len(l.dst), l.spare
	for i, tag := range l.tags {
		next, word := &l.labels[tag], l.text[l.starts[i]:l.ends[i]]
		at -= int(spare & next.back)
		if *(*wide)(dst[at:]) = wide(word[:len(wide{})]); len(word) > len(wide{}) {
			copy(dst[at:], word)
		}
		at += len(word)
		if *(*wide)(dst[at:]) = wide(next.text[:]); int(next.length) > len(wide{}) {
			copy(dst[at:], next.text[:])
		}
		at, spare = at+int(next.length), next.spare
	}
	return at
}
