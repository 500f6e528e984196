package grep

import (
	"bytes"
	"cmp"
	"errors"
	"io"

	"github.com/fstag/fstag/internal/format/conllu"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/rules"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/internal/run/visit"
)

// Options says what a search writes.
type Options struct {
	// To is Concordance, JSON or CSV.
	To string
	// CountBy, if not empty, asks for a frequency list of this attribute in place of the matches.
	CountBy string
	// Limit ends the search after so many matches, unless it is 0.
	Limit int
	// Lemmas and Full add the columns of fstrun's --lemma and --full to those that the query names.
	Lemmas, Full bool
	// Context and Names are the widths of the text on each side of a match, and of the column of
	// files' names. A concordance has no such column if Names is 0.
	Context, Names int
	Colour         bool
	// Notify is given warnings.
	Notify func(message string)
}

// Search is the visitor that writes the matches of a query.
type Search struct {
	// Matches counts those that have been written or counted.
	Matches int

	query   *Query
	options Options
	request engine.Request
	// unfit is the error for any sentence that the model must tag.
	unfit error
	// input holds the values of the tagged CoNLL-U so far.
	input  inventory
	counts map[string]int
}

// errEnough ends a search that has reached its limit.
var errEnough = errors.New("enough matches")

// NewSearch returns a search that is good for one output.
func NewSearch(q *Query, o Options) *Search {
	r, lemmas := q.request()
	o.Lemmas = lemmas || o.Lemmas || o.Full || o.CountBy == rules.LemmaAttribute
	r.Outputs = r.Outputs || o.Full
	return &Search{query: q, options: o, request: r, unfit: q.CheckModel(), input: inventory{}, counts: map[string]int{}}
}

// Request implements visit.Visitor.
func (s *Search) Request() engine.Request { return s.request }

// Visit implements visit.Visitor.
func (s *Search) Visit(b *visit.Batch) func(io.Writer) error {
	w := s.query.workers.Get().(*worker)
	defer s.query.workers.Put(w)
	var lines [][]byte
	var err error
	seen := inventory{}
	for start, end := range engine.Sentences(b.IDs) {
		one := sentence{Search: s, batch: b, first: start, length: end - start, located: -1}
		w.classes = w.classes[:0]
		if b.Layout != nil && one.readRows() {
			b.Pretagged = true
			for _, row := range one.rows {
				seen.add(row)
				w.classes = append(w.classes, w.classify(row))
			}
		} else if err = s.unfit; err != nil {
			break
		}
		for i := start + len(w.classes); i < end; i++ {
			w.classes = append(w.classes, w.classifyAt(s.query.tables, b, i))
		}
		w.matches = w.find(w.matches[:0], w.classes)
		for _, m := range w.matches {
			lines = append(lines, one.line(m))
		}
	}
	return func(dst io.Writer) error {
		s.input.merge(seen)
		return cmp.Or(s.write(dst, lines), err)
	}
}

// write takes the next matches. Each is a line of output, or else what is to be counted.
func (s *Search) write(dst io.Writer, lines [][]byte) (err error) {
	if limit := s.options.Limit; limit > 0 && s.Matches+len(lines) >= limit {
		lines, err = lines[:limit-s.Matches], errEnough
	}
	var text []byte
	for _, line := range lines {
		if s.Matches++; s.options.CountBy != "" {
			s.counts[string(line)]++
			continue
		}
		if s.Matches == 1 {
			text = s.header()
		}
		text = append(text, line...)
	}
	if len(text) == 0 {
		return err
	}
	_, writeErr := dst.Write(text)
	return cmp.Or(writeErr, err)
}

// Finish implements visit.Visitor.
func (s *Search) Finish(dst io.Writer, err error) error {
	if errors.Is(err, errEnough) {
		err = nil
	} else if err == nil {
		err = s.checkInput()
	}
	if err == nil && (s.options.CountBy != "" || s.Matches == 0) {
		_, err = dst.Write(s.appendCounts(s.header()))
	}
	return err
}

// checkInput explains a search that found nothing. Tagged CoNLL-U may have tags that the model
// lacks, so a tag is a mistake only if both lack it.
func (s *Search) checkInput() error {
	if len(s.input) == 0 {
		return s.unfit
	}
	absent := s.query.Check("the input", s.input)
	s.input.merge(s.query.model)
	for _, tag := range sections.UniversalTags {
		s.input.put(rules.UPOSAttribute, tag)
	}
	mistake := s.query.Check("the input", s.input)
	if s.Matches == 0 && mistake != nil {
		return mistake
	}
	if s.Matches > 0 {
		absent = mistake
	}
	if warning, ok := errors.AsType[*rules.Diagnostic](absent); ok {
		warning.Warning = true
		s.options.Notify(warning.Error())
	}
	return nil
}

// field returns a field of the row of CoNLL-U that holds word i, or "" if it is empty or absent.
func (s *sentence) field(i, index int) string {
	text, at := s.batch.Text, s.batch.Starts[s.first+i]
	line, _, _ := bytes.Cut(text[bytes.LastIndexByte(text[:at], '\n')+1:], []byte("\n"))
	if index < 0 {
		return ""
	}
	start, end := conllu.Field(line, index)
	if value := string(bytes.TrimSpace(line[start:end])); value != conllu.Empty {
		return value
	}
	return ""
}

// readRows takes the sentence's attributes from its rows, and reports true, if they have tags.
func (s *sentence) readRows() (tagged bool) {
	l, rows := s.batch.Layout, make([]word, s.length)
	for i := range rows {
		w := &rows[i]
		*w = word{s.source(i), s.field(i, l.Lemma), "", s.field(i, l.UPOS), s.field(i, l.XPOS), s.field(i, l.Feats), ""}
		w.spaceAfter = spaceAfter(i+1 < s.length && s.gap(i+1) == "")
		switch w.tag = cmp.Or(w.upos, w.xpos); s.query.column {
		case conllu.XPOS:
			w.tag = cmp.Or(w.xpos, w.upos)
		case conllu.UPOSFeats:
			w.tag = conllu.JoinTag(w.tag, w.feats)
		}
		if w.upos+w.xpos != "" {
			tagged, s.rows = true, rows
		}
	}
	return tagged
}
