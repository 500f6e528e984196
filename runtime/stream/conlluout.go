package stream

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/fstag/fstag/internal/format/conllu"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/internal/run/pipeline"
)

// conlluFields fills in the fields of a row that tagging decides.
type conlluFields struct {
	*style
	column string
	layout *conllu.Layout
	// lemmaless is the tagger, if it has no lemmas of its own and the input's are to be kept.
	lemmaless *engine.Tagger
	// xpos and feats are set if the model's further outputs fill those fields.
	xpos, feats bool
}

func (s *Stream) conlluFields(style *style, layout *conllu.Layout) conlluFields {
	return conlluFields{style: style, column: s.column, layout: layout, xpos: s.writes(fstfile.XPOSColumn), feats: s.writes(fstfile.FeatsColumn)}
}

// writes reports whether the options ask for a further column, and the model has it.
func (s *Stream) writes(column string) bool {
	return s.options.Full && s.tagger.File().Column(column) != nil
}

// changing returns the indexes of the first and last fields that may change.
func (c *conlluFields) changing() (first, last int) {
	l := c.layout
	first = l.UPOS
	if c.column == conllu.XPOS {
		first = l.XPOS
	}
	last = first
	include := func(changes bool, i int) {
		if changes {
			first, last = min(first, i), max(last, i)
		}
	}
	include(c.xpos, l.XPOS)
	include(c.feats || c.column == conllu.UPOSFeats, l.Feats)
	include(c.lemma, l.Lemma)
	include(c.changesMisc(), l.Misc)
	return first, last
}

func (c *conlluFields) changesMisc() bool { return c.all || c.markGuessed || c.confident }

// appendField appends field i of a word's row. Its value in the input was old.
func (c *conlluFields) appendField(dst []byte, i int, old []byte, w *word) []byte {
	switch l := c.layout; {
	case c.column == conllu.UPOSFeats && (i == l.UPOS || i == l.Feats):
		upos, feats := conllu.SplitTag(c.names[w.tag])
		if i == l.UPOS {
			return append(dst, upos...)
		}
		return append(dst, feats...)
	case c.column == conllu.XPOS && i == l.XPOS, c.column != conllu.XPOS && i == l.UPOS:
		return append(dst, c.names[w.tag]...)
	case c.xpos && i == l.XPOS:
		return append(dst, w.xpos...)
	case c.feats && i == l.Feats:
		return append(dst, w.feats...)
	case c.lemma && i == l.Lemma:
		// Any lemma but the word's own form comes from the user's lexicon.
		if c.lemmaless != nil && bytes.Equal(w.lemma, c.lemmaless.AppendForm(nil, w.text)) {
			break
		}
		return appendCoNLLUText(dst, w.lemma)
	case c.changesMisc() && i == l.Misc:
		return c.appendMisc(dst, old, w)
	}
	return append(dst, old...)
}

// appendMisc adds Confidence, Guessed and Tags to a MISC field, in place of any that an
// earlier run left.
func (c *conlluFields) appendMisc(dst, old []byte, w *word) []byte {
	start := len(dst)
	for item := range bytes.SplitSeq(old, []byte("|")) {
		stale := c.markGuessed && string(item) == "Guessed=Yes" || c.all && bytes.HasPrefix(item, []byte("Tags=")) ||
			c.confident && bytes.HasPrefix(item, []byte("Confidence="))
		if !stale && string(item) != conllu.Empty {
			dst = append(append(dst, item...), '|')
		}
	}
	if c.confident {
		dst = append(appendConfidence(append(dst, "Confidence="...), w.confidence), '|')
	}
	if w.marked {
		dst = append(dst, "Guessed=Yes|"...)
	}
	if c.all {
		dst = append(c.appendTags(append(dst, "Tags="...), w.left, ',', appendMiscValue), '|')
	}
	if len(dst) == start {
		return append(dst, conllu.Empty...)
	}
	return dst[:len(dst)-1]
}

// miscEscapes writes a bar as \p, as Universal Dependencies does, and a comma as \c.
var miscEscapes = strings.NewReplacer("|", `\p`, ",", `\c`, `\`, `\\`)

func appendMiscValue(dst []byte, value string) []byte {
	return append(dst, miscEscapes.Replace(value)...)
}

// conlluCopy writes CoNLL-U input back, and changes only the fields that tagging decides.
type conlluCopy struct {
	conlluFields
	copier *copier
}

func (*conlluCopy) end(dst []byte, _ bool) []byte { return dst }

func (c *conlluCopy) token(dst []byte, t *token) []byte {
	dst, line := c.copier.take(dst, t)
	row := trimLineEnd(line)
	first, last := c.changing()
	at, end := conllu.Field(row, first)
	dst = c.appendField(append(dst, row[:at]...), first, row[at:end], &t.words[0])
	for i := first + 1; i <= last; i++ {
		at = end + 1
		_, n := conllu.Field(row[at:], 0)
		end = at + n
		dst = c.appendField(append(dst, '\t'), i, row[at:end], &t.words[0])
	}
	return append(dst, line[end:]...)
}

func appendVerbatim(dst, lines []byte) []byte { return append(dst, lines...) }

// conlluSyntax writes new CoNLL-U, for input in any other format.
type conlluSyntax struct {
	conlluFields
	// hasStrays is set if the tokenizer passes over invisible characters that stand alone.
	hasStrays bool
	// words counts those of the present sentence.
	words int
	// text and rows are held until the sentence ends, since the text must come first. mayCompose is
	// set once a token has begun with a mark, which may compose with the token before it.
	text, rows []byte
	mayCompose bool
	// The sentence lies in block, where it has been written up to done.
	block []byte
	done  int
}

// begin starts a sentence at a place in a block. Each piece of an overlong sentence is written
// as a sentence of its own.
func (c *conlluSyntax) begin(block []byte, at int) {
	c.words, c.text, c.rows, c.block, c.done = 0, c.text[:0], c.rows[:0], block, at
	c.addStrays(gapBefore(block, at))
}

// finish writes the sentence.
func (c *conlluSyntax) finish(out *pipeline.Output, sentences *int64) {
	c.addStrays(gapAfter(c.block, c.done))
	text := bytes.TrimSuffix(c.text, []byte(" "))
	if c.mayCompose {
		text = norm.NFC.Bytes(text)
	}
	dst := out.AppendCount(append(out.Buf, "# sent_id = "...), sentences, 1)
	dst = append(append(dst, "\n# text = "...), text...)
	out.Buf = append(append(append(dst, '\n'), c.rows...), '\n')
}

var emptyField, noSpaceAfter = []byte(conllu.Empty), []byte("SpaceAfter=No")

// token only adds to the sentence.
func (c *conlluSyntax) token(out []byte, t *token) []byte {
	c.addStrays(c.block[min(c.done, t.at):t.at])
	c.done = t.at + len(t.source)
	dst, misc, start := c.rows, noSpaceAfter, len(c.text)
	c.text = appendCoNLLUText(c.text, t.text)
	if c.mayCompose = c.mayCompose || startsWithMark(c.text[start:]); !t.glued {
		c.text, misc = append(c.text, ' '), emptyField
	}
	if len(t.words) > 1 {
		dst = append(strconv.AppendInt(dst, int64(c.words+1), 10), '-')
		dst = append(strconv.AppendInt(dst, int64(c.words+len(t.words)), 10), '\t')
		dst = append(appendCoNLLUText(dst, t.text), "\t_\t_\t_\t_\t_\t_\t_\t"...)
		dst, misc = append(append(dst, misc...), '\n'), emptyField
	}
	for i := range t.words {
		c.words++
		dst = c.appendFields(strconv.AppendInt(dst, int64(c.words), 10), &t.words[i])
		dst = append(c.appendField(dst, c.layout.Misc, misc, &t.words[i]), '\n')
	}
	c.rows = dst
	return out
}

func startsWithMark(form []byte) bool {
	return wordform.MayCompose(form) && !norm.NFC.Properties(form).BoundaryBefore()
}

// appendFields appends all of a row between ID and MISC.
func (c *conlluSyntax) appendFields(dst []byte, w *word) []byte {
	dst = appendCoNLLUText(append(dst, '\t'), w.text)
	for f := c.layout.Lemma; f <= c.layout.Feats; f++ {
		dst = c.appendField(append(dst, '\t'), f, emptyField, w)
	}
	// HEAD, DEPREL and DEPS stay empty.
	return append(dst, "\t_\t_\t_\t"...)
}

func (c *conlluSyntax) template(dst []byte, t *token) (out []byte, gaps int) {
	return c.appendFields(dst, &t.words[0]), 1
}

func (*conlluSyntax) escape(dst, text []byte) []byte { return appendCoNLLUText(dst, text) }

// addStrays keeps the invisible characters of a gap between tokens. Universal Dependencies
// allows nothing in the text that is not in a row, so each run of them is a word, tagged X.
func (c *conlluSyntax) addStrays(gap []byte) {
	if !c.hasStrays || len(gap) <= 1 {
		return
	}
	upos := "X"
	if c.column == conllu.XPOS {
		upos = conllu.Empty
	}
	for stray := range bytes.FieldsFuncSeq(gap, partsWords) {
		c.words, c.mayCompose = c.words+1, true
		c.text = append(append(c.text, stray...), ' ')
		c.rows = fmt.Appendf(c.rows, "%d\t%s\t_\t%s\t_\t_\t_\t_\t_\t_\n", c.words, stray, upos)
	}
}

func (*conlluSyntax) end(dst []byte, _ bool) []byte { return dst }
