package stream

import (
	"bytes"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/format/block"
	"github.com/fstag/fstag/internal/format/conllu"
	"github.com/fstag/fstag/internal/format/offset"
	"github.com/fstag/fstag/internal/format/record"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/internal/run/pipeline"
)

// frame is what a printer knows of its block's surroundings: where the tokens lie in their
// source, which document they belong to, and what is to be written between the sentences.
type frame struct {
	// locator covers a whole block, which starts at base. A request that ends in a NUL is
	// tagged as a block of its own, within that one.
	locator offset.Locator
	base    int64
	// offsets has those of the batch's tokens, for JSON.
	offsets []struct{ start, end int64 }
	// original is a copy of the block, since tagging may change the block's white space.
	original []byte
	// events and data hold what is left of the block's notes.
	events []event
	data   []byte
	// needsHeading is set until the source has been written into CoNLL-U that is copied.
	needsHeading bool
	progress     recordProgress
}

// recordProgress says whether the present record has had a sentence. That is unknown at the
// start of a block, which may lie within a record.
type recordProgress uint8

const (
	progressUnknown recordProgress = iota
	noSentence
	someSentence
)

// startBlock takes the notes of a block, which are nil if the output needs none.
func (p *printer) startBlock(b *block.Block, n *notes) {
	if n == nil {
		n = &notes{offset: b.Offset + int64(p.in.text.Skipped())}
	}
	text, unit := b.Data, p.stream.unit(p.in)
	if unit != offset.Bytes {
		p.original = append(p.original[:0], text...)
		text = p.original
	}
	p.locator, p.base = offset.NewLocator(unit, text, b.Offset, n.offset, n.jumps), b.Offset
	p.events, p.data, p.progress = n.events, n.data, progressUnknown
	p.needsHeading = n.first && p.in.from == CoNLLU && p.in.to == CoNLLU && len(p.in.source) > 0
	if p.in.isDocuments {
		p.filename = n.source
	}
}

// finishBlock writes what comes after the block's last sentence.
func (p *printer) finishBlock() {
	p.passEvents(math.MaxInt64)
	if progress := p.progress; progress != progressUnknown && p.marksFirstSentence() {
		p.out.Defer(func() error {
			p.in.progress = progress
			return nil
		})
	}
}

// passEvents acts on the events up to a place in the text.
func (p *printer) passEvents(through int64) {
	for ; len(p.events) > 0 && p.events[0].at <= through; p.events = p.events[1:] {
		e := p.events[0]
		data := p.data[:e.length]
		switch p.data = p.data[e.length:]; {
		case !e.begins:
			p.out.Buf = append(p.out.Buf, data...)
		default:
			p.filename, p.progress = data, noSentence
		}
	}
}

// marksFirstSentence reports whether a document's first sentence starts otherwise than the rest.
func (p *printer) marksFirstSentence() bool {
	return p.in.from.keepsRecords(p.in.to) || p.in.writesNewCoNLLU() && (p.in.isDocuments || len(p.in.source) > 0)
}

// startSentence writes what comes before a sentence, which is the text from a place in the block on.
func (p *printer) startSentence(text []byte, at int) {
	p.passEvents(p.offset + int64(at))
	if !p.marksFirstSentence() {
		return
	}
	var first, later string
	switch {
	case p.in.to == JSON:
		later = ","
	case p.in.to == CSV:
		if later = "\n"; record.StartsFormula(text[at:]) {
			first = record.FormulaGuard
		}
	case p.progress != someSentence:
		first = string(p.filename)
	}
	switch p.progress {
	case noSentence:
		p.out.Buf = append(p.out.Buf, first...)
	case someSentence:
		p.out.Buf = append(p.out.Buf, later...)
	default:
		p.deferSeparator(first, later)
	}
	p.progress = someSentence
}

// deferSeparator leaves the choice until the blocks before this one have been written.
func (p *printer) deferSeparator(first, later string) {
	p.out.Defer(func() (err error) {
		if p.in.progress == someSentence {
			first = later
		}
		if first != "" {
			_, err = io.WriteString(&p.stream.dst, first)
		}
		return err
	})
}

// locate returns the source offsets of a token that lies between two places in the block.
func (p *printer) locate(from, to int) (start, end int64) {
	shift := int(p.offset - p.base)
	return p.locator.Span(shift+from, shift+to)
}

// locateAll finds the offsets of a batch's tokens.
func (p *printer) locateAll(b *pipeline.Batch) {
	p.offsets = slices.Grow(p.offsets[:0], b.Len())[:b.Len()]
	shift, last := int(p.offset-p.base), -1
	for i, id := range b.IDs {
		if start := int(b.Starts[i]); id != engine.Boundary && start != last {
			p.offsets[i].start, p.offsets[i].end = p.locator.Span(shift+start, shift+int(b.Ends[i]))
			last = start
		}
	}
}

// writeHeading names the source in CoNLL-U that is being copied, before the first sentence.
// Where that sentence starts a document of its own, the source gets another key.
func (p *printer) writeHeading(data []byte) {
	at := 0
	for line := range bytes.Lines(data) {
		if key, _ := conllu.Comment(string(line)); !isBlank(line) && key != "global.columns" {
			break
		}
		at += len(line)
	}
	if at == len(data) {
		return
	}
	heading := p.in.source
	for line := range bytes.Lines(data[at:]) {
		if line[0] != '#' {
			break
		}
		if key, _ := conllu.Comment(string(line)); strings.HasPrefix(key, "newdoc") {
			heading = bytes.Replace(heading, []byte("newdoc id"), []byte("file"), 1)
			break
		}
	}
	p.out.Buf = append(append(p.out.Buf, data[:at]...), heading...)
	p.copier.done, p.needsHeading = at, false
}

// appendSource appends the name of a file, and the line of a record if that is not 0, as an
// output format writes it.
func appendSource(dst []byte, name string, line int, to Format) []byte {
	if name = printable(name); line > 0 {
		name += ":" + strconv.Itoa(line)
	}
	switch to {
	case JSON:
		return append(appendQuoted(append(dst, `"file":`...), name), ',')
	case CoNLLU:
		return append(appendCoNLLUText(append(dst, "# newdoc id = "...), []byte(name)), '\n')
	case CSV:
		return append(appendCell(dst, name), ',')
	case CG:
		return append(append(append(dst, "# file = "...), name...), '\n')
	case Apertium:
		dst = append(dst, '[')
		for _, b := range []byte(name) {
			if strings.IndexByte(`[]\^$/<>@{}`, b) >= 0 {
				dst = append(dst, '\\')
			}
			dst = append(dst, b)
		}
		return append(dst, ']')
	}
	return append(append(dst, name...), '\t')
}

// printable writes a name's control codes and any bytes that are not UTF-8 as Go's escapes,
// such as \n and \xe9, so that the name stays within its line and its column.
func printable(name string) string {
	isOdd := func(r rune) bool { return unicode.IsControl(r) || r == utf8.RuneError }
	if !strings.ContainsFunc(name, isOdd) {
		return name
	}
	var text strings.Builder
	for len(name) > 0 {
		r, size := utf8.DecodeRuneInString(name)
		if char := name[:size]; isOdd(r) {
			text.WriteString(strings.Trim(strconv.Quote(char), `"`))
		} else {
			text.WriteString(char)
		}
		name = name[size:]
	}
	return text.String()
}
