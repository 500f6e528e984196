package corpus

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/fstag/fstag/internal/format/conllu"
	"github.com/fstag/fstag/internal/format/table"
)

// treebank reads one CoNLL-U file.
type treebank struct {
	*parser
	layout conllu.Layout
	// name is that of the latest sentence's treebank.
	name string
	// text is the line in hand.
	text []byte
	// lastID is that of the latest word, and rangeEnd that of the last word of
	// the latest multiword token.
	lastID, rangeEnd int
	// blank, paragraph and document are marks that wait for the next row.
	blank, paragraph, document bool
	// firstGap is the first line whose XPOS is empty.
	firstGap int
	tagged   bool
}

func (p *parser) readCoNLLU() error {
	t := treebank{parser: p, layout: conllu.Standard}
	if err := p.reader.Lines(t.line); err != nil || t.firstGap == 0 {
		return err
	}
	if !t.tagged {
		return fmt.Errorf("%s: the XPOS column is _ throughout, so it has no tags to use", p.reader.Name())
	}
	// Some treebanks give no XPOS to punctuation, or to the words of a contraction.
	p.reader.Notef("some words have no XPOS, first at line %d; taking _ for their tag", t.firstGap)
	return nil
}

func (t *treebank) line(number int, line string) error {
	if line = strings.Trim(line, " \t"); line == "" {
		t.blank = true
		return nil
	}
	t.text = append(t.text[:0], line...)
	switch row, err := t.layout.Parse(t.text); {
	case err != nil:
		return t.errorf(number, "%w", err)
	case row.Kind == conllu.CommentRow:
		return t.comment(number, line)
	case row.Kind != conllu.EmptyNode:
		return t.row(number, line, row)
	}
	return nil
}

func (t *treebank) comment(number int, line string) error {
	layout, found, err := conllu.ParseColumns(line)
	if err != nil {
		return t.errorf(number, "%w", err)
	}
	if found {
		t.layout = layout
	}
	key, value := conllu.Comment(line)
	if name, _, found := strings.Cut(value, ":"); found && key == "sent_id" {
		t.name = strings.Clone(name)
	}
	t.document = t.document || strings.HasPrefix(key, "newdoc")
	t.paragraph = t.paragraph || t.document || strings.HasPrefix(key, "newpar")
	return nil
}

// field returns a field of the line in hand, or conllu.Empty if the file lacks it.
func (t *treebank) field(line string, index int) string {
	if index < 0 {
		return conllu.Empty
	}
	start, end := conllu.Field(t.text, index)
	return strings.Trim(line[start:end], " ")
}

func (t *treebank) row(number int, line string, row conllu.Row) error {
	first, last, form := row.First, row.Last, strings.Trim(line[row.FormStart:row.FormEnd], " ")
	if t.layout.ID < 0 {
		if first = 1; !t.blank {
			first = t.lastID + 1
		}
		last = first
	}
	switch {
	case first < 1 || last < first || row.Kind == conllu.RangeRow && last == first:
		return t.errorf(number, "the ID %.60q does not count from 1, or upwards", t.field(line, t.layout.ID))
	case form == "":
		return t.errorf(number, "the FORM field is empty")
	}
	if err := t.advance(first); err != nil {
		return err
	}
	if first > t.rangeEnd {
		glued := hasAttribute(t.field(line, t.layout.Misc), "SpaceAfter=No")
		t.sentence.Written = append(t.sentence.Written, Written{Form: strings.Clone(form), SpaceAfter: !glued})
		t.rangeEnd = last
	}
	if first < last {
		t.lastID = first - 1
		return nil
	}
	tag, err := t.tag(number, line)
	t.add(number, form, tag, table.GivenLemma(form, t.field(line, t.layout.Lemma)))
	feats := t.field(line, t.layout.Feats)
	t.describe(t.field(line, t.layout.XPOS), feats)
	t.sentence.Tokens[len(t.sentence.Tokens)-1].Nonstandard = hasAttribute(feats, "Typo=Yes") || hasAttribute(feats, "Abbr=Yes")
	t.sentence.Written[len(t.sentence.Written)-1].Words++
	t.lastID = first
	if err != nil {
		return err
	}
	return t.secondChoice(number, t.field(line, t.layout.Misc))
}

// secondChoice gives the latest word the second choice in its MISC, as in Or=VERB:0.44.
func (t *treebank) secondChoice(number int, misc string) error {
	for attribute := range strings.SplitSeq(misc, "|") {
		choice, found := strings.CutPrefix(attribute, "Or=")
		if !found || t.Column != conllu.UPOS || t.Rename != nil {
			continue
		}
		tag, chance, _ := strings.Cut(choice, ":")
		doubt, err := strconv.ParseFloat(chance, 32)
		if valid := err == nil && 0 <= doubt && doubt <= 1; !valid {
			return t.errorf(number, "%.60q should be a tag and its probability, as in Or=VERB:0.44", attribute)
		}
		token := &t.sentence.Tokens[len(t.sentence.Tokens)-1]
		token.Second, token.Doubt = t.normal(tag), float32(doubt)
	}
	return nil
}

// advance starts a sentence if the numbering starts again. Going by numbers
// forgives a blank line too many or too few.
func (t *treebank) advance(id int) error {
	if id != t.lastID+1 && (t.blank || id == 1) {
		if err := t.flush(); err != nil {
			return err
		}
		t.rangeEnd = 0
	}
	t.sentence.Paragraph, t.sentence.Document = t.sentence.Paragraph || t.paragraph, t.sentence.Document || t.document
	t.sentence.Treebank, t.blank, t.paragraph, t.document = t.name, false, false, false
	return nil
}

// hasAttribute looks for a whole attribute, since MISC may also have CorrectSpaceAfter=No.
func hasAttribute(misc, attribute string) bool {
	for other := range strings.SplitSeq(misc, "|") {
		if strings.TrimSpace(other) == attribute {
			return true
		}
	}
	return false
}

func (t *treebank) tag(number int, line string) (string, error) {
	name, tag := "UPOS", t.field(line, t.layout.UPOS)
	if t.Column == conllu.XPOS {
		name, tag = "XPOS", t.field(line, t.layout.XPOS)
	}
	switch {
	case tag != conllu.Empty && tag != "":
		t.tagged = true
	case t.Untagged:
		return "", nil
	case t.Column != conllu.XPOS && !t.tagged && t.field(line, t.layout.XPOS) != conllu.Empty:
		return "", t.errorf(number, "%.60q has no tag: its UPOS column is empty (_); to use its XPOS, set `Column` to xpos", t.field(line, t.layout.Form))
	case t.Column != conllu.XPOS || tag == "":
		return "", t.errorf(number, "%.60q has no tag: its %s column is empty (_)", t.field(line, t.layout.Form), name)
	case t.firstGap == 0:
		t.firstGap = number
	}
	if t.Column == conllu.UPOSFeats {
		tag = conllu.JoinTag(tag, t.field(line, t.layout.Feats))
	}
	return tag, nil
}
