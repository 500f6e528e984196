package grep

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/format/record"
	"github.com/fstag/fstag/internal/format/terminal"
	"github.com/fstag/fstag/internal/fstfile/wordform"
	"github.com/fstag/fstag/internal/rules"
	"github.com/fstag/fstag/internal/run/visit"
	"github.com/fstag/fstag/runtime"
)

// The formats of the output.
const (
	Concordance = "concordance"
	JSON        = "json"
	CSV         = "csv"
)

// The terminal's codes for the parts of a concordance. The first two are grep's.
const (
	nameColour, matchColour = "\x1b[35m", "\x1b[1;31m"
	underline, noUnderline  = "\x1b[4m", "\x1b[24m"
	noColour                = "\x1b[m"
)

// sentence writes the matches in one sentence of a batch, in order. Its words count from 0.
type sentence struct {
	*Search
	batch         *visit.Batch
	first, length int
	// rows has the words of tagged CoNLL-U, or is nil.
	rows []word
	// start and end are the offsets of the token at the place located.
	located    int
	start, end int64
}

// source returns the token of word i, as it is written.
func (s *sentence) source(i int) string {
	return string(s.batch.Text[s.batch.Starts[s.first+i]:s.batch.Ends[s.first+i]])
}

func (s *sentence) word(i int) word {
	if s.rows != nil {
		return s.rows[i]
	}
	b, at := s.batch, s.first+i
	d := runtime.Detail{Tag: s.query.tags[b.Tags[at]], XPOS: b.XPOS.At(at), Feats: b.Feats.At(at)}
	if s.options.Lemmas {
		d.Lemma = string(b.Lemmas.At(at))
	}
	return s.query.word(string(b.Table.Text(b.IDs[at])), d)
}

// sharesToken reports whether word i is in the same token as the one before, as le is in French du.
func (s *sentence) sharesToken(i int) bool {
	return i > 0 && s.batch.Starts[s.first+i] == s.batch.Starts[s.first+i-1]
}

// gap returns the space before word i, if it has one.
func (s *sentence) gap(i int) string {
	b := s.batch
	if i == 0 || b.Starts[s.first+i] <= b.Ends[s.first+i-1] || b.Layout != nil && strings.Contains(s.field(i-1, b.Layout.Misc), "SpaceAfter=No") {
		return ""
	}
	return " "
}

// shown returns the token of word i on one line, or "" if an earlier word has shown it.
func (s *sentence) shown(i int) string {
	if s.sharesToken(i) {
		return ""
	}
	return terminal.Printable(strings.Join(strings.Fields(s.source(i)), " "))
}

// context returns as many whole words as fit a width, from word i on in the direction of a step.
func (s *sentence) context(i, step, width int) string {
	var pieces []string
	for ; 0 <= i && i < s.length; i += step {
		piece := s.gap(i) + s.shown(i)
		if width -= terminal.Width(piece); width < -1 { // The first space is dropped.
			break
		}
		pieces = append(pieces, piece)
	}
	if step < 0 {
		slices.Reverse(pieces)
	}
	return strings.TrimSpace(strings.Join(pieces, ""))
}

// text returns the tokens of a match, with the target's between two marks.
func (s *sentence) text(m Match, before, after string) string {
	var text strings.Builder
	for i := m.Start; i < m.End; i++ {
		if i > m.Start {
			text.WriteString(s.gap(i))
		}
		if i == m.Target {
			text.WriteString(before + s.shown(i) + after)
		} else {
			text.WriteString(s.shown(i))
		}
	}
	return text.String()
}

// values returns an attribute of each word of a match, with spaces between.
func (s *sentence) values(m Match, attribute string) string {
	var values []string
	for i := m.Start; i < m.End; i++ {
		w := s.word(i)
		values = append(values, w.value(attribute))
	}
	return strings.Join(values, " ")
}

// line returns a match as it is written, or what is counted of it.
func (s *sentence) line(m Match) []byte {
	o, target := &s.options, Match{}
	if m.Target >= 0 {
		target = Match{m.Target, m.Target + 1, -1}
	}
	if o.CountBy != "" {
		if s.query.HasTarget {
			m = target
		}
		return []byte(wordform.Composed(s.values(m, o.CountBy)))
	}
	file, whole := s.batch.Source(int(s.batch.Starts[s.first+m.Start])), m
	for s.sharesToken(whole.Start) {
		whole.Start--
	}
	switch o.To {
	case JSON:
		return jsonLine(s.object(file, m))
	case CSV:
		found := s.object(file, m)
		return csvLine(file, fmt.Sprint(found.Start), fmt.Sprint(found.End),
			s.context(whole.Start-1, -1, o.Context), s.text(whole, "", ""), s.context(m.End, 1, o.Context),
			s.values(target, rules.WordAttribute), s.values(m, rules.TagAttribute), strings.TrimSpace(s.values(m, rules.LemmaAttribute)))
	}
	// A name that is wider than its column takes the room of the context.
	room, text := o.Context, s.text(whole, "", "")
	if o.Names == 0 {
		file = ""
	} else {
		file += ": "
		room += o.Names + len(": ") - terminal.Width(file)
	}
	left := s.context(whole.Start-1, -1, min(room, o.Context)-1)
	if o.Colour {
		file, text = nameColour+file+noColour, matchColour+s.text(whole, underline, noUnderline)+noColour
	}
	padding := strings.Repeat(" ", max(room-terminal.Width(left), 0))
	return []byte(strings.TrimRight(file+padding+left+"  "+text+"  "+s.context(m.End, 1, o.Context), " ") + "\n")
}

// matchObject and tokenObject are the objects of JSON.
type (
	matchObject struct {
		File   string        `json:"file"`
		Start  int64         `json:"start"`
		End    int64         `json:"end"`
		Text   string        `json:"text"`
		Tokens []tokenObject `json:"tokens"`
	}
	tokenObject struct {
		Text   string `json:"text"`
		Tag    string `json:"tag"`
		Start  int64  `json:"start"`
		End    int64  `json:"end"`
		Lemma  string `json:"lemma,omitempty"`
		XPOS   string `json:"xpos,omitempty"`
		Feats  string `json:"feats,omitempty"`
		Target bool   `json:"target,omitempty"`
	}
)

func (s *sentence) object(file string, m Match) matchObject {
	b, tokens := s.batch, []tokenObject{}
	for i := m.Start; i < m.End; i++ {
		if at := int(b.Starts[s.first+i]); at != s.located {
			s.located = at
			s.start, s.end = b.Locate(at, int(b.Ends[s.first+i]))
		}
		w := s.word(i)
		tokens = append(tokens, tokenObject{w.text, w.tag, s.start, s.end, w.lemma, w.xpos, w.feats, i == m.Target})
	}
	text := string(b.Text[b.Starts[s.first+m.Start]:b.Ends[s.first+m.End-1]])
	if b.HasRows {
		text = s.text(m, "", "")
	}
	return matchObject{file, tokens[0].Start, s.end, text, tokens}
}

// header returns what starts the output. Without the byte-order mark, Excel would take CSV for a legacy encoding.
func (s *Search) header() []byte {
	switch {
	case s.options.To != CSV:
		return nil
	case s.options.CountBy != "":
		return []byte("\ufeffcount," + s.options.CountBy + "\n")
	}
	return []byte("\ufefffile,start,end,left,match,right,target,tags,lemmas\n")
}

// countObject is a line of a frequency list in JSON.
type countObject struct {
	Count int    `json:"count"`
	Text  string `json:"text"`
}

// appendCounts appends the frequency list, with the commonest first.
func (s *Search) appendCounts(dst []byte) []byte {
	delete(s.counts, "") // These matches had no target.
	commoner := func(a, b string) int { return cmp.Or(s.counts[b]-s.counts[a], strings.Compare(a, b)) }
	for _, text := range slices.SortedFunc(maps.Keys(s.counts), commoner) {
		switch count := s.counts[text]; s.options.To {
		case JSON:
			dst = append(dst, jsonLine(countObject{count, text})...)
		case CSV:
			dst = append(dst, csvLine(fmt.Sprint(count), text)...)
		default:
			dst = fmt.Appendf(dst, "%d\t%s\n", count, terminal.Printable(text))
		}
	}
	return dst
}

func jsonLine[T matchObject | countObject](object T) []byte {
	var line bytes.Buffer
	encoder := json.NewEncoder(&line)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(object) // Neither these types nor a buffer can fail.
	return line.Bytes()
}

func csvLine(cells ...string) []byte {
	for i, cell := range cells {
		if record.StartsFormula([]byte(cell)) {
			cells[i] = record.FormulaGuard + cell
		}
	}
	var line bytes.Buffer
	_ = csv.NewWriter(&line).WriteAll([][]string{cells}) // A buffer cannot fail.
	return line.Bytes()
}
