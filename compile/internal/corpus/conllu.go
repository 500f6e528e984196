package corpus

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/fstag/fstag/internal/format/conllu"
)

// treebank reads one CoNLL-U file.
type treebank struct {
	*parser
	layout conllu.Layout
	fields []string
	// lastID is that of the latest word, and rangeEnd that of the last word of
	// the latest multiword token.
	lastID, rangeEnd int
	// blank and paragraph are marks that wait for the next row.
	blank, paragraph bool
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
	line = strings.Trim(line, " \t")
	switch {
	case line == "":
		t.blank = true
		return nil
	// Where FORM comes first, # can start a row.
	case line[0] == '#' && (t.layout.Form > 0 || strings.Count(line, "\t") != t.layout.Count-1):
		return t.comment(number, line)
	}
	t.fields = slices.AppendSeq(t.fields[:0], strings.SplitSeq(line, "\t"))
	if len(t.fields) != t.layout.Count {
		return t.errorf(number, "a CoNLL-U row has %d fields apart by tabs, and this one has %d", t.layout.Count, len(t.fields))
	}
	return t.row(number)
}

func (t *treebank) comment(number int, line string) error {
	layout, found, err := conllu.ParseColumns(line)
	if err != nil {
		return t.errorf(number, "%w", err)
	}
	if found {
		t.layout = layout
	}
	key, _ := conllu.Comment(line)
	t.paragraph = t.paragraph || strings.HasPrefix(key, "newpar") || strings.HasPrefix(key, "newdoc")
	return nil
}

// field returns a field of the row, or conllu.Empty if the file lacks it.
func (t *treebank) field(index int) string {
	if index < 0 {
		return conllu.Empty
	}
	return strings.Trim(t.fields[index], " ")
}

func (t *treebank) row(number int) error {
	id, form := t.field(t.layout.ID), t.field(t.layout.Form)
	if t.layout.ID < 0 {
		if id = "1"; !t.blank {
			id = strconv.Itoa(t.lastID + 1)
		}
	}
	first, last, ok := parseID(id)
	switch {
	case !ok:
		return t.errorf(number, "the ID %.60q is not a number, a range or a decimal", id)
	case form == "":
		return t.errorf(number, "the FORM field is empty")
	case last == 0:
		return nil
	}
	if err := t.advance(first); err != nil {
		return err
	}
	if first > t.rangeEnd {
		glued := strings.Contains(t.field(t.layout.Misc), "SpaceAfter=No")
		t.sentence.Written = append(t.sentence.Written, Written{Form: strings.Clone(form), SpaceAfter: !glued})
		t.rangeEnd = last
	}
	if first < last {
		t.lastID = first - 1
		return nil
	}
	tag, err := t.tag(number)
	t.add(number, form, tag, givenLemma(form, t.field(t.layout.Lemma)))
	t.sentence.Written[len(t.sentence.Written)-1].Words++
	t.lastID = first
	return err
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
	t.sentence.Paragraph = t.sentence.Paragraph || t.paragraph
	t.blank, t.paragraph = false, false
	return nil
}

// parseID returns the words that an ID covers. For an empty node, last is 0.
func parseID(id string) (first, last int, ok bool) {
	from, to := id, id
	cut := strings.IndexAny(id, "-.")
	if cut >= 0 {
		from, to = id[:cut], id[cut+1:]
	}
	first, err1 := strconv.Atoi(from)
	last, err2 := strconv.Atoi(to)
	if ok = err1 == nil && err2 == nil; cut >= 0 && id[cut] == '.' {
		return first, 0, ok
	}
	return first, last, ok && 0 < first && first <= last
}

func (t *treebank) tag(number int) (string, error) {
	name, tag := "UPOS", t.field(t.layout.UPOS)
	if t.Column == conllu.XPOS {
		name, tag = "XPOS", t.field(t.layout.XPOS)
	}
	switch {
	case tag != conllu.Empty && tag != "":
		t.tagged = true
	case t.Untagged:
		return "", nil
	case t.Column != conllu.XPOS || tag == "":
		return "", t.errorf(number, "%.60q has no tag: its %s column is empty (_)", t.field(t.layout.Form), name)
	case t.firstGap == 0:
		t.firstGap = number
	}
	if t.Column == conllu.UPOSFeats {
		tag = conllu.JoinTag(tag, t.field(t.layout.Feats))
	}
	return tag, nil
}
