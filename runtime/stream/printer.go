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
	"github.com/fstag/fstag/internal/run/wordtable"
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
	// labels is nil unless appendBatch can write this output, and filler unless templates can.
	labels []label
	filler filler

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
		style:  style{f.Tags, o.All, o.Lemma, o.Full, o.MarkGuessed, o.Confidence, in.source},
		stream: s,
		in:     in,
		worker: w,
		labels: labels,
	}
	switch {
	case in.to == visited:
	case in.to == Slash:
		p.syntax = slashSyntax{&p.style}
	case in.to == JSON:
		p.syntax = &jsonSyntax{&p.style, in.from.isRecords()}
	case in.writesWordTable():
		p.syntax = wordTableSyntax{tsvSyntax{&p.style}, p}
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
		fields := s.conlluFields(&p.style, &conllu.Standard)
		hasStrays := in.from != Tokens && in.from != Vertical && f.Tokenizer.Heuristics&tokenfile.PlainSpelling != 0
		p.syntax = &conlluSyntax{conlluFields: fields, hasStrays: hasStrays}
	}
	switch filler, fills := p.syntax.(filler); {
	case s.isPlain || o.All || o.MarkGuessed || o.Confidence && in.to == CoNLLU:
	case fills:
		p.filler = filler
	case labels == nil && !o.WithFilename && in.to == Slash:
		p.filler = columnFiller{p.syntax, " "}
	case labels == nil && !o.WithFilename && in.to == TSV && in.from != Vertical:
		p.filler = columnFiller{p.syntax, ""}
	}
	return p
}

// print writes a batch, by the fast path if it is whole sentences in a plain format.
func (p *printer) print(b *pipeline.Batch) {
	if p.stream.options.Stats != nil {
		p.worker.count(b)
	}
	if pretagged := p.in.to == visited && p.visit(b); !pretagged && !p.in.isDocuments {
		p.stream.scripts.Sample(p.in.name, b, p.in.from == Lines || p.in.from.hasDocuments())
	}
	if p.in.to == visited {
		return
	}
	if p.labels != nil && !p.open && b.IDs[len(b.IDs)-1] == engine.Boundary {
		p.out.Buf = p.appendBatch(p.out.Buf, b)
		p.out.Spill()
		return
	}
	if p.in.to == JSON {
		p.locateAll(b)
	}
	if p.filler != nil {
		p.worker.templates.start(p, b)
	}
	for i := 0; i < len(b.IDs); p.out.Spill() {
		if b.IDs[i] != engine.Boundary {
			i = p.printWords(b, i)
		} else {
			p.out.Buf, p.open, i = p.syntax.end(p.out.Buf, p.open), false, i+1
		}
	}
}

// printWords writes the words of a batch from the ith to the end of their sentence, and returns that end.
func (p *printer) printWords(b *pipeline.Batch, i int) int {
	if !p.open {
		p.startSentence(b.Text, int(b.Starts[i]))
	}
	whole, isWhole := p.syntax.(*conlluSyntax)
	if isWhole {
		whole.begin(b.Text, int(b.Starts[i]))
	}
	for t := &p.token; i < len(b.IDs) && b.IDs[i] != engine.Boundary; p.open = true {
		first := i
		if p.filler != nil && p.worker.templates.words[i].lemma.Length != wordtable.NoEdit {
			if i = p.filler.fill(p, b, i); i > first {
				continue
			}
		}
		i = p.readToken(b, i)
		if t.first, t.glued = !p.open, p.isGlued(b, i-1); p.in.to == JSON {
			t.start, t.end = p.offsets[first].start, p.offsets[first].end
		}
		p.out.Buf = p.syntax.token(p.out.Buf, t)
		p.out.Spill()
	}
	if isWhole {
		whole.finish(p.out, &p.stream.sentences)
	}
	return i
}

// isGlued reports whether more text follows the token that ends with word i, with no space between.
func (p *printer) isGlued(b *pipeline.Batch, i int) bool {
	if i+1 < len(b.IDs) && b.IDs[i+1] != engine.Boundary {
		return b.Starts[i+1] == b.Ends[i]
	}
	if rest := b.Text[b.Ends[i]:]; len(rest) > block.Slack {
		return !startsWithGap(rest)
	}
	return p.goesOn
}

// readToken makes p.token the one that starts at word i, and returns the index after it.
func (p *printer) readToken(b *pipeline.Batch, i int) (end int) {
	t := &p.token
	t.source, t.at, end = b.Text[b.Starts[i]:b.Ends[i]], int(b.Starts[i]), b.TokenEnd(i)
	t.words = slices.Grow(t.words[:0], end-i)[:end-i]
	for k := range t.words {
		p.readWord(&t.words[k], b, i+k)
	}
	if t.text = t.source; len(t.words) == 1 {
		t.text = t.words[0].text
	}
	return end
}

// readWord makes w word i.
func (p *printer) readWord(w *word, b *pipeline.Batch, i int) {
	w.text, w.tag, w.marked = b.Word(i), b.Tags[i], p.markGuessed && b.Guessed[i]
	if p.all {
		w.left = b.Remaining.At(i)
	}
	if p.lemma {
		w.lemma = b.Lemmas.At(i)
	}
	if p.full {
		w.xpos, w.feats = cmp.Or(b.XPOS.At(i), conllu.Empty), cmp.Or(b.Feats.At(i), conllu.Empty)
	}
	if p.confident {
		w.confidence = b.Confidence[i]
	}
}
