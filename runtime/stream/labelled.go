package stream

import (
	"slices"
	"unsafe"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/run/segment"
)

// label is all that follows a word in plain slash or TSV output, such as "/NOUN ".
type label struct {
	text   [30]byte
	length uint8
	// A boundary after a word starts as many bytes back as the word's label has
	// spare: it overwrites the space in slash output.
	spare uint8
}

// wide is what appendLabelled copies of a word before it looks at the length.
type wide = [16]byte

// plainLabels returns the label of each tag, or nil if the output needs more.
func (s *Stream) plainLabels(in *input) []label {
	o := s.options
	if o.All || o.Lemma || o.MarkGuessed || in.to != Slash && (in.to != TSV || in.from == Vertical) {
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
	for tag := 1; tag < len(names); tag++ {
		l, text := &labels[tag], before+names[tag]+after
		if len(text) > len(l.text) {
			return nil
		}
		l.length, l.spare = uint8(copy(l.text[:], text)), spare
	}
	return labels
}

// appendLabelled is the fast twin of slashSyntax and tsvSyntax, for a batch of
// whole sentences. It copies each word and label at a fixed width and then moves
// on by the true length. A boundary needs no case of its own: its text is "\n".
func appendLabelled(dst []byte, b *segment.Batch, labels []label) []byte {
	// The words lie in order between the first and the last; a boundary may not.
	n := b.Len()
	textBytes := 0
	if first, last := wordRange(b); first <= last {
		textBytes = int(b.Ends[last] - b.Starts[first])
	}
	dst = slices.Grow(dst, textBytes+(n+1)*int(unsafe.Sizeof(label{})))
	out, text := unsafe.Pointer(unsafe.SliceData(dst)), unsafe.Pointer(unsafe.SliceData(b.Text))
	at, spare := uintptr(len(dst)), uintptr(0)
	starts, ends, tags := b.Starts[:n], b.Ends[:n], b.Tags[:n]
	for i, tag := range tags {
		if tag != fstfile.Boundary {
			spare = 0
		}
		at -= spare
		length := uintptr(ends[i] - starts[i])
		*(*wide)(unsafe.Add(out, at)) = *(*wide)(unsafe.Add(text, starts[i]))
		if length > uintptr(len(wide{})) {
			copy(dst[at:at+length], b.Text[starts[i]:])
		}
		at += length
		l := &labels[tag]
		*(*label)(unsafe.Add(out, at)) = *l
		at, spare = at+uintptr(l.length), uintptr(l.spare)
	}
	return dst[:at]
}

// wordRange returns the indexes of the first and last words of a batch.
func wordRange(b *segment.Batch) (first, last int) {
	for last = b.Len() - 1; last >= 0 && b.Text[b.Starts[last]] == '\n'; {
		last--
	}
	for first < last && b.Text[b.Starts[first]] == '\n' {
		first++
	}
	return first, last
}
