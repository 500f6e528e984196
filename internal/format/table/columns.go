package table

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// Role says what a column holds.
type Role string

// The roles, as users write them.
const (
	Ignored Role = "_"
	Word    Role = "word"
	Tag     Role = "tag"
	Lemma   Role = "lemma"
	// Count is how often a lexicon's reading occurs.
	Count Role = "count"
	// Sentence names or numbers the sentence, which ends where the value changes.
	Sentence Role = "sentence"
	// Features holds CoNLL-U's FEATS.
	Features Role = "feats"
	// ID numbers the words of each sentence.
	ID Role = "id"
)

// Columns gives the role of each column. Any further columns are ignored.
type Columns []Role

// Standard is the layout that needs no explaining. A corpus has no Count.
var Standard = Columns{Word, Tag, Lemma, Count}

// Field returns a row's first field of the given role, or "" if it has none.
func (c Columns) Field(row []string, role Role) string {
	if i := slices.Index(c, role); 0 <= i && i < len(row) {
		return row[i]
	}
	return ""
}

// Has reports whether some column has the role.
func (c Columns) Has(role Role) bool { return slices.Contains(c, role) }

// IsStandard reports whether the columns are the first few of Standard.
func (c Columns) IsStandard() bool {
	return len(c) <= len(Standard) && slices.Equal(c, Standard[:len(c)])
}

// String writes the columns as ParseColumns reads them.
func (c Columns) String() string {
	names := make([]string, len(c))
	for i, role := range c {
		names[i] = string(role)
	}
	return strings.Join(names, ",")
}

// spellings lists the names that headers give to each role, in lower case and with only
// their letters.
var spellings = map[Role]string{
	Word: "word words form forms wordform token tokens surface surfaceform term text orth orthography " +
		"mot forme wort wortform palabra forma parola palavra woord",
	Tag: "tag tags pos postag postags upos upostag universalpos xpos xpostag cpostag partofspeech category wordclass msd " +
		"label labels wortart catégorie étiquette categoría categoria etiqueta",
	Lemma:    "lemma lemmas lemmata base baseform headword lemme lema grundform",
	Count:    "count counts freq frequency occurrences",
	Sentence: "sentence sentenceid sentenceno sentencenumber sentenceidx sentenceindex sent sentid sentno",
	Features: "feats feat features",
	ID:       "id index idx no nr number position tokenid wordid",
}

func lettersOf(name string) string {
	return strings.Join(strings.FieldsFunc(strings.ToLower(name), func(r rune) bool { return !unicode.IsLetter(r) }), "")
}

func roleOf(name string) Role {
	name = lettersOf(name)
	for role, names := range spellings {
		if slices.Contains(strings.Fields(names), name) {
			return role
		}
	}
	return Ignored
}

// ParseColumns reads a list such as _,word,lemma,tag. It also takes the names that a header may have.
func ParseColumns(list string) (Columns, error) {
	var c Columns
	for name := range strings.SplitSeq(list, ",") {
		name = strings.TrimSpace(name)
		role := roleOf(name)
		switch {
		case role == Ignored && name != string(Ignored) && name != "-":
			return nil, fmt.Errorf("unknown column %q; use word, tag, lemma, feats, id, sentence, count, or _ for one to ignore", name)
		case role != Ignored && c.Has(role):
			return nil, fmt.Errorf("%s names the %s twice; write _ for a column to ignore", list, role)
		}
		c = append(c, role)
	}
	if !c.Has(Word) {
		return nil, fmt.Errorf("%s names no word", list)
	}
	return c, nil
}

// ParseHeader reports whether a row is a header, and returns the columns that it names.
// Where several hold tags, it takes the one whose name starts with prefer, such as upos.
// Next comes one that is named for parts of speech, since a "tag" beside it is a name's
// or a phrase's.
func ParseHeader(row []string, prefer string) (Columns, bool) {
	c, tag, best := make(Columns, len(row)), -1, -1
	for i, name := range row {
		role := roleOf(name)
		if c[i] = Ignored; role != Tag && !c.Has(role) {
			c[i] = role
		}
		if rank := tagRank(lettersOf(name), prefer); role == Tag && rank > best {
			tag, best = i, rank
		}
	}
	if tag >= 0 {
		c[tag] = Tag
	}
	// Any one name may be a word of the text, and its lemma or its tag may be a second.
	named := c.Has(Word) && (c.Has(Tag) || c.Has(Lemma) && c.Has(Count) || !c.Has(Ignored) && (c.Has(ID) || c.Has(Sentence)))
	return c, named || c.Has(Tag) && c.Has(Lemma) && (c.Has(Count) || c.Has(ID))
}

func tagRank(name, prefer string) int {
	switch {
	case prefer != "" && strings.HasPrefix(name, prefer):
		return 3
	case name == "cpostag" || name == "msd" || strings.HasPrefix(name, "label"):
		return 0
	case strings.Contains(name, "pos") || name == "partofspeech":
		return 2
	}
	return 1
}

// maxTitleRows bounds the rows of titles and notes above a header.
const maxTitleRows = 5

// FindHeader returns the index of the header among the first rows of a table, or -1. The
// rows above it are titles.
func FindHeader(rows [][]string, prefer string) (int, Columns) {
	for i, row := range rows[:min(len(rows), maxTitleRows+1)] {
		if c, ok := ParseHeader(row, prefer); ok {
			return i, c
		} else if len(row) > 1 {
			break
		}
	}
	return -1, nil
}

// GivenLemma returns the lemma that a field gives to a form. It drops the marks that files put
// where they have none, and takes MULTEXT's = for the form itself.
func GivenLemma(form, field string) string {
	switch {
	case field == form:
	case field == "_" || field == "<unknown>" || field == "@card@" || field == "@ord@":
		return ""
	case !strings.ContainsFunc(form, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }):
	case field == "-" || field == "--":
		return ""
	case field == "=":
		return form
	}
	return field
}
