package stream

import (
	"slices"
	"unsafe"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/run/pipeline"
)

// label is all that follows a word in plain slash or TSV output, such as "/NOUN ".
type label struct {
	text   [29]byte
	length uint8
	// In slash output, a label ends in a space, which the newline after a sentence must
	// overwrite. To do that without a branch, such a label has spare set to 1, and the label
	// of a sentence boundary has back set to 1. Each word is then written earlier by the
	// previous label's spare ANDed with its own back.
	spare, back uint8
}

// plainLabels returns the label of each tag, or nil if the output has more than words and tags.
func (s *Stream) plainLabels(in *input) []label {
	o := s.options
	if s.isPlain || o.All || o.Lemma || o.MarkGuessed || o.Confidence || o.WithFilename || in.to != Slash && (in.to != TSV || in.from == Vertical) {
		return nil
	}
	if _, ok := s.labels[in.to]; !ok {
		s.labels[in.to] = makeLabels(s.tagger.File().Tags, in.to)
	}
	return s.labels[in.to]
}

func makeLabels(names []string, to Format) []label {
	before, after, spare := "\t", "\n", uint8(0)
	if to == Slash {
		before, after, spare = "/", " ", 1
	}
	labels := make([]label, len(names))
	labels[fstfile.Boundary].back = 1
	for tag := 1; tag < len(names); tag++ {
		l, text := &labels[tag], before+names[tag]+after
		if len(text) > len(l.text) {
			return nil
		}
		l.length, l.spare = uint8(copy(l.text[:], text)), spare
	}
	return labels
}

// appendBatch is the fast path for a batch of whole sentences. It writes what slashSyntax
// or tsvSyntax would.
func (p *printer) appendBatch(dst []byte, b *pipeline.Batch) []byte {
	start, end := b.TextRange()
	room := end - start + (b.Len()+1)*int(unsafe.Sizeof(label{}))
	// A boundary needs no case of its own, since its text is a newline and its label is empty.
	for from, spare := 0, uint8(0); ; {
		to := b.NextRespelt(from)
		l := labelling{slices.Grow(dst, room), b.Text, b.Starts[from:to], b.Ends[from:to], b.Tags[from:to], p.labels, spare}
		if dst = l.dst[:copyLabelled(&l)]; to == b.Len() {
			return dst
		}
		from, p.token.first = p.readToken(b, to), true
		if dst = p.syntax.token(dst, &p.token); p.in.to == Slash {
			dst, spare = append(dst, ' '), 1
		}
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
