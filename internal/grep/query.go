package grep

import (
	"strings"
	"sync"

	"github.com/fstag/fstag/internal/format/conllu"
	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
	"github.com/fstag/fstag/internal/rules"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/internal/run/visit"
	"github.com/fstag/fstag/runtime"
)

// word has the attributes of a word. Each is empty if the word lacks it.
type word struct{ text, lemma, tag, upos, xpos, feats, spaceAfter string }

// spaceAfter returns the value of rules.SpaceAttribute.
func spaceAfter(glued bool) string {
	if glued {
		return "No"
	}
	return ""
}

func (w *word) value(attribute string) string {
	switch attribute {
	case rules.WordAttribute:
		return w.text
	case rules.LemmaAttribute:
		return w.lemma
	case rules.TagAttribute:
		return w.tag
	case rules.UPOSAttribute:
		return w.upos
	case rules.XPOSAttribute:
		return w.xpos
	case rules.SpaceAttribute:
		return w.spaceAfter
	}
	return runtime.Detail{Feats: w.feats}.Feature(attribute)
}

// inventory holds the values that some words have, by attribute. Of words and lemmas, it has only the names.
type inventory map[string]map[string]bool

func (v inventory) put(attribute, value string) {
	if v[attribute] == nil {
		v[attribute] = map[string]bool{}
	}
	v[attribute][value] = true
}

func (v inventory) add(w word) {
	v.put(rules.SpaceAttribute, spaceAfter(true))
	if v.put(rules.WordAttribute, ""); w.lemma != "" {
		v.put(rules.LemmaAttribute, "")
	}
	for _, name := range []string{rules.TagAttribute, rules.UPOSAttribute, rules.XPOSAttribute} {
		if value := w.value(name); value != "" {
			v.put(name, value)
		}
	}
	for feature := range strings.SplitSeq(w.feats, "|") {
		if name, values, ok := strings.Cut(feature, "="); ok {
			for _, value := range append(strings.Split(values, ","), values) {
				v.put(name, value)
			}
		}
	}
}

func (v inventory) merge(other inventory) {
	for attribute, values := range other {
		for value := range values {
			v.put(attribute, value)
		}
	}
}

// Query is a query for the words that one model tags. It is safe for concurrent use.
type Query struct {
	*rules.Query
	// tags names the model's, and column says where they belong in CoNLL-U.
	tags   []string
	column string
	model  inventory
	// tables has the class of each symbol, for each attribute that is in a column of symbols.
	tables  []table
	workers sync.Pool
}

// table gives an attribute's class by the word's tag or, if column is not empty, by its XPOS or its features.
type table struct {
	column  string
	classes []int
}

// Compile compiles a query. It leaves it to CheckModel to say whether the model has its tags.
// A user's lexicon may bring lemmas to a model that has none.
func Compile(source rules.Source, tagger *runtime.Tagger, hasLexicon bool) (*Query, error) {
	compiled, err := rules.CompileQuery(source)
	if err != nil {
		return nil, err
	}
	f := (*engine.Tagger)(tagger).File()
	q := &Query{Query: compiled, tags: f.Tags, column: f.TagColumn(), model: inventory{}}
	q.workers.New = func() any { return &worker{finder: finder{Query: compiled}, values: make([]int, len(q.Attributes))} }
	if f.Lemmas != nil || hasLexicon {
		q.model.put(rules.LemmaAttribute, "")
	}
	q.tables = make([]table, len(q.Attributes))
	q.tabulate("", f.Tags, func(tag string) word { return q.word("", runtime.Detail{Tag: tag}) })
	if c := f.Column(fstfile.XPOSColumn); c != nil {
		q.tabulate(c.Name, c.Values, func(xpos string) word { return word{xpos: xpos} })
	}
	if c := f.Column(fstfile.FeatsColumn); c != nil {
		q.tabulate(c.Name, c.Values, func(feats string) word { return word{feats: feats} })
	}
	return q, nil
}

// tabulate takes in one of the model's columns, and makes the tables of the attributes that it holds.
func (q *Query) tabulate(column string, values []string, parse func(string) word) {
	held, words := inventory{}, make([]word, len(values))
	for i, value := range values {
		words[i] = parse(value)
		held.add(words[i])
	}
	q.model.merge(held)
	for i, a := range q.Attributes {
		if held[a.Name] != nil && !a.IsText() && a.Name != rules.SpaceAttribute {
			q.tables[i] = table{column, make([]int, len(words))}
			for symbol, w := range words {
				q.tables[i].classes[symbol] = a.Class([]byte(w.value(a.Name)))
			}
		}
	}
}

// word returns the attributes of a word that the model has tagged.
func (q *Query) word(text string, d runtime.Detail) word {
	w := word{text: text, lemma: d.Lemma, tag: d.Tag, xpos: d.XPOS, feats: d.Feats}
	switch q.column {
	case conllu.XPOS:
		w.xpos = d.Tag
	case conllu.UPOSFeats:
		w.upos, w.feats = conllu.SplitTag(d.Tag)
	default:
		w.upos = d.Tag
	}
	return w
}

// CheckModel returns an error if the query names a tag or a feature that the model lacks.
func (q *Query) CheckModel() error { return q.Check("the model", q.model) }

// request returns the columns that the query names, and whether it names lemmas.
func (q *Query) request() (r engine.Request, lemmas bool) {
	for i, a := range q.Attributes {
		lemmas, r.Outputs = lemmas || a.Name == rules.LemmaAttribute, r.Outputs || q.tables[i].column != ""
	}
	return r, lemmas
}

// Find returns the matches in a sentence that the model has tagged.
func (q *Query) Find(sentence []runtime.WordDetail) []Match {
	w := q.workers.Get().(*worker)
	defer q.workers.Put(w)
	w.classes = w.classes[:0]
	for i, d := range sentence {
		one := q.word(d.Text, d.Detail)
		one.spaceAfter = spaceAfter(i+1 < len(sentence) && sentence[i+1].Start <= d.End)
		w.classes = append(w.classes, w.classify(one))
	}
	return w.find(nil, w.classes)
}

// worker sorts words into the query's classes, and finds matches. It is for one goroutine.
type worker struct {
	finder
	classes []fst.Symbol
	// values has the class of each attribute of one word.
	values  []int
	form    []byte
	matches []Match
}

func (w *worker) classify(one word) fst.Symbol {
	for i, a := range w.Attributes {
		if value := []byte(one.value(a.Name)); a.IsText() {
			w.values[i] = w.textClass(a, value)
		} else {
			w.values[i] = a.Class(value)
		}
	}
	return w.Class(w.values)
}

func (w *worker) textClass(a *rules.Attribute, text []byte) int {
	if !wordform.IsNormal(text) {
		w.form = wordform.AppendNormal(w.form[:0], text)
		text = w.form
	}
	return a.Class(text)
}

// classifyAt is the fast twin of classify, for word i of a batch.
func (w *worker) classifyAt(tables []table, b *visit.Batch, i int) fst.Symbol {
	for k, a := range w.Attributes {
		switch t := &tables[k]; {
		case t.classes == nil && a.Name == rules.LemmaAttribute:
			w.values[k] = w.textClass(a, b.Lemmas.At(i))
		case t.classes == nil && a.Name == rules.SpaceAttribute:
			w.values[k] = a.Class([]byte(spaceAfter(i+1 < b.Len() && b.IDs[i+1] != engine.Boundary && b.Starts[i+1] <= b.Ends[i])))
		case t.classes == nil:
			w.values[k] = w.textClass(a, b.Table.Text(b.IDs[i]))
		case t.column == "":
			w.values[k] = t.classes[b.Tags[i]]
		case t.column == fstfile.XPOSColumn:
			w.values[k] = t.classes[b.XPOS.Symbols[i]]
		default:
			w.values[k] = t.classes[b.Feats.Symbols[i]]
		}
	}
	return w.Class(w.values)
}
