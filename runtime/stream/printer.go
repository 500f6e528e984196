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
	// labels is empty unless appendBatch can write this output, and hasRows is set if a rowCache
	// can serve it. counting is set if Stats are wanted.
	labels            labelSet
	hasRows, counting bool

	// out is the present block's output, and offset counts the bytes of text before that block.
	out    *pipeline.Output
	offset int64
	// goesOn is set if more of the same text follows the block.
	goesOn bool
	// open is set once the present sentence has a word.
	open  bool
	token token
}

func (s *Stream) newPrinter(w *worker, in *input, labels labelSet) *printer {
	o, f := s.options, s.tagger.File()
	p := &printer{
		style:    style{f.Tags, o.All, o.Lemma, o.Full, o.MarkGuessed, o.Confidence, in.source},
		stream:   s,
		in:       in,
		worker:   w,
		labels:   labels,
		hasRows:  labels.rows != nil && labels.words == nil,
		counting: o.Stats != nil,
	}
	switch {
	case in.to == visited:
	case in.to == Slash:
		p.syntax = slashSyntax{&p.style}
	case in.to == JSON:
		p.syntax, p.hasRows = &jsonSyntax{&p.style, in.from.isRecords()}, true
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
		p.syntax, p.hasRows = &conlluSyntax{conlluFields: fields, hasStrays: hasStrays}, !fields.changesMisc()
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
	rows := p.rowsFor(b)
	if (p.labels.words != nil || p.labels.rows != nil && rows != nil) && !p.open && b.IDs[len(b.IDs)-1] == engine.Boundary {
		p.out.Buf = p.appendBatch(p.out.Buf, b, rows)
		p.out.Spill()
		return
	}
	for start := 0; start < len(b.IDs); {
		n := slices.Index(b.IDs[start:], engine.Boundary)
		if n < 0 {
			p.printWords(b, rows, start, len(b.IDs))
			return
		}
		if n > 0 {
			p.printWords(b, rows, start, start+n)
		}
		p.out.Buf, p.open = p.syntax.end(p.out.Buf, p.open), false
		p.out.Spill()
		start += n + 1
	}
}

// printWords writes the words of a batch from start to end, which belong to one sentence.
func (p *printer) printWords(b *pipeline.Batch, rows *rowCache, start, end int) {
	if !p.open {
		p.startSentence(b.Text, int(b.Starts[start]))
	}
	whole, isWhole := p.syntax.(*conlluSyntax)
	if isWhole {
		whole.begin(b.Text, int(b.Starts[start]))
	}
	copier, copies := p.syntax.(rowCopier)
	for t, i := &p.token, start; i < end; p.open = true {
		if to := min(b.NextRespelt(i), end); copies && rows != nil && to > i {
			copier.copyRows(p, b, rows, i, to)
			i = to
			continue
		}
		i = p.readToken(b, i)
		if t.first, t.glued = !p.open, p.isGlued(b, i-1); p.in.to == JSON {
			t.start, t.end = p.locate(t.at, t.at+len(t.source))
		}
		p.out.Buf = p.syntax.token(p.out.Buf, t)
		p.out.Spill()
	}
	if isWhole {
		whole.finish(p.out, &p.stream.sentences)
	}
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
	t.source, t.at, t.words, end = b.Text[b.Starts[i]:b.Ends[i]], int(b.Starts[i]), t.words[:0], b.TokenEnd(i)
	for ; i < end; i++ {
		p.addWord(b, i)
	}
	if t.text = t.source; len(t.words) == 1 {
		t.text = t.words[0].text
	}
	return end
}

// addWord adds word i to the token. It reports whether the word's lemma may depend on its context.
func (p *printer) addWord(b *pipeline.Batch, i int) (mayVary bool) {
	n := len(p.token.words)
	p.token.words = slices.Grow(p.token.words, 1)[:n+1]
	w := &p.token.words[n]
	w.text, w.tag, w.marked = b.Word(i), b.Tags[i], p.markGuessed && b.Guessed[i]
	if p.all {
		w.left = b.Remaining.At(i)
	}
	if p.lemma {
		w.lemma, mayVary = b.Lemmas.Find(i)
	}
	if p.full {
		w.xpos, w.feats = cmp.Or(b.XPOS.At(i), conllu.Empty), cmp.Or(b.Feats.At(i), conllu.Empty)
	}
	if p.confident {
		w.confidence = b.Confidence[i]
	}
	return mayVary
}
