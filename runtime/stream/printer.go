package stream

import (
	"cmp"
	"slices"

	"github.com/fstag/fstag/internal/format/block"
	"github.com/fstag/fstag/internal/format/conllu"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/internal/run/pipeline"
)

// A syntax writes sentences in one output format.
type syntax interface {
	token(dst []byte, t *token) []byte
	// end closes a sentence. If open is not set, the sentence had no words.
	end(dst []byte, open bool) []byte
}

// token is a slice of the input, with its one word or its several.
type token struct {
	// source is the slice. text is the same, but for a word that is broken across lines.
	source, text []byte
	// at is its place in the block. start and end are its offsets in the source, for JSON alone.
	at         int
	start, end int64
	// first is set on a sentence's first token, and glued if the next follows with no
	// space, whether in the same sentence or not.
	first, glued bool
	words        []word
}

// word is a tagged word. Its other fields are set only if the options ask for them: left lists
// the tags that the lexicon and the rules leave, and marked says that it was guessed.
type word struct {
	text, lemma []byte
	xpos, feats string
	tag         fstfile.Tag
	left        []fstfile.Tag
	marked      bool
	confidence  fstfile.Symbol
}

// style is what all syntaxes need of the model and the options.
type style struct {
	names                                    []string
	all, lemma, full, markGuessed, confident bool
	// filename is what the output writes to name the present input or record, if it does.
	filename []byte
}

// appendTags appends names, each by write, with a separator between them.
func (s *style) appendTags(dst []byte, tags []fstfile.Tag, separator byte, write func([]byte, string) []byte) []byte {
	for i, tag := range tags {
		if i > 0 {
			dst = append(dst, separator)
		}
		dst = write(dst, s.names[tag])
	}
	return dst
}

// appendConfidence writes a number of thousandths as a decimal, such as 0.985.
func appendConfidence(dst []byte, thousandths fstfile.Symbol) []byte {
	digit := func(unit fstfile.Symbol) byte { return '0' + byte(thousandths/unit%10) }
	return append(dst, digit(1000), '.', digit(100), digit(10), digit(1))
}

// printer writes one worker's batches of one input.
type printer struct {
	style
	frame
	stream *Stream
	in     *input
	worker *worker
	syntax syntax
	copier copier
	// labels is nil unless the fast path, appendBatch, can write this output. counting is set
	// if Stats are wanted.
	labels   []label
	counting bool

	// out is the present block's output, and offset counts the bytes of text before that block.
	out    *pipeline.Output
	offset int64
	// goesOn is set if more of the same text follows the block.
	goesOn bool
	// open is set once the present sentence has a word.
	open  bool
	token token
}

func (s *Stream) newPrinter(w *worker, in *input, labels []label) *printer {
	o, f := s.options, s.tagger.File()
	p := &printer{
		style:    style{f.Tags, o.All, o.Lemma, o.Full, o.MarkGuessed, o.Confidence, in.source},
		stream:   s,
		in:       in,
		worker:   w,
		labels:   labels,
		counting: o.Stats != nil,
	}
	switch {
	case in.to == visited:
	case in.to == Slash:
		p.syntax = slashSyntax{&p.style}
	case in.to == JSON:
		p.syntax = &jsonSyntax{&p.style, in.from.isRecords(), s.tagMembers()}
	case in.writesWordTable():
		p.syntax = wordTableSyntax{tsvSyntax{&p.style}, &s.sentences}
	case in.to == CSV:
		p.syntax = &csvSyntax{slashSyntax: slashSyntax{&p.style}}
	case in.to == TSV && in.from == Vertical:
		p.syntax, p.copier.between = verticalTSV{tsvSyntax{&p.style}, &p.copier}, appendMarkup
	case in.to == TSV:
		p.syntax = tsvSyntax{&p.style}
	case in.from == CoNLLU:
		fields := s.conlluFields(&p.style, in.layout)
		if f.Lemmas == nil {
			fields.lemmaless = s.tagger
		}
		p.syntax, p.copier.between = &conlluCopy{fields, &p.copier}, appendVerbatim
	default:
		p.syntax = &conlluSyntax{
			conlluFields: s.conlluFields(&p.style, &conllu.Standard),
			sentences:    &s.sentences,
			hasStrays:    in.from != Tokens && in.from != Vertical && f.Tokenizer.Heuristics&tokenfile.PlainSpelling != 0,
		}
	}
	return p
}

// print writes a batch, by the fast path if it is whole sentences in a plain format.
func (p *printer) print(b *pipeline.Batch) {
	if p.counting {
		p.worker.count(b)
	}
	if pretagged := p.in.to == visited && p.visit(b); !pretagged && !p.in.isDocuments {
		p.stream.scripts.sample(p.in.name, b, p.in.from == Lines || p.in.from.hasDocuments())
	}
	if p.in.to == visited {
		return
	}
	if p.labels != nil && !p.open && b.IDs[len(b.IDs)-1] == engine.Boundary {
		p.out.Buf = appendBatch(p.out.Buf, b, p.labels, p.worker.Engine.Table)
		p.out.Spill()
		return
	}
	for start := 0; start < len(b.IDs); {
		n := slices.Index(b.IDs[start:], engine.Boundary)
		if n < 0 {
			p.printWords(b, start, len(b.IDs))
			return
		}
		if n > 0 {
			p.printWords(b, start, start+n)
		}
		p.out.Buf, p.open = p.syntax.end(p.out.Buf, p.open), false
		p.out.Spill()
		start += n + 1
	}
}

// printWords writes the words of a batch from start to end, which belong to one sentence.
func (p *printer) printWords(b *pipeline.Batch, start, end int) {
	if !p.open {
		p.startSentence(b.Text, int(b.Starts[start]))
	}
	if c, ok := p.syntax.(*conlluSyntax); ok {
		p.out.Buf = c.begin(p.out.Buf, b, start, end)
	}
	for t, i := &p.token, start; i < end; i++ {
		respelt := len(b.Respelt) > 0 && b.IsRespelt(i)
		p.addWord(b, i, respelt)
		if respelt {
			for last := b.TokenEnd(i) - 1; i < last; {
				i++
				p.addWord(b, i, respelt)
			}
		}
		t.source, t.at = b.Text[b.Starts[i]:b.Ends[i]], int(b.Starts[i])
		if p.in.to == JSON {
			t.start, t.end = p.locate(t.at, int(b.Ends[i]))
		}
		if t.text = t.source; len(t.words) == 1 {
			t.text = t.words[0].text
		}
		if t.first = !p.open; i+1 < end {
			t.glued = b.Starts[i+1] == b.Ends[i]
		} else if rest := b.Text[b.Ends[i]:]; len(rest) > block.Slack {
			t.glued = !startsWithGap(rest)
		} else {
			t.glued = p.goesOn
		}
		p.out.Buf = p.syntax.token(p.out.Buf, t)
		p.open, t.words = true, t.words[:0]
		p.out.Spill()
	}
}

// addWord adds word i to the token.
func (p *printer) addWord(b *pipeline.Batch, i int, respelt bool) {
	n := len(p.token.words)
	p.token.words = slices.Grow(p.token.words, 1)[:n+1]
	w := &p.token.words[n]
	w.text, w.tag = b.Text[b.Starts[i]:b.Ends[i]], b.Tags[i]
	w.marked = p.markGuessed && b.Guessed[i]
	if respelt {
		w.text = p.worker.Engine.Table.Text(b.IDs[i])
	}
	if p.all {
		w.left = b.Remaining.At(i)
	}
	if p.lemma {
		w.lemma = b.Lemmas.At(i)
	}
	if p.full {
		w.xpos, w.feats = cmp.Or(b.XPOS.At(i), conllu.Empty), cmp.Or(b.Feats.At(i), conllu.Empty)
		// Some models have one of these columns in their tags.
		switch p.stream.column {
		case conllu.XPOS:
			w.xpos = p.names[w.tag]
		case conllu.UPOSFeats:
			_, w.feats = conllu.SplitTag(p.names[w.tag])
		}
	}
	if p.confident {
		w.confidence = b.Confidence[i]
	}
}
