package corpus

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/format/textio"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// parser gathers tokens into sentences, for one pass over a corpus.
type parser struct {
	Options
	reader *textio.Reader
	visit  func(Sentence) error
	// forms and tags hold one copy of each string, so that a visitor that
	// keeps a word does not keep the block of the file around it.
	forms, tags map[string]string
	sentence    Sentence
	sentences   int
}

func newParser(options Options, visit func(Sentence) error) *parser {
	return &parser{Options: options, visit: visit, forms: map[string]string{}, tags: map[string]string{}}
}

// maxShared bounds the table of forms. The first words met are the common ones.
const maxShared = 1 << 20

// add appends a token to the sentence.
func (p *parser) add(line int, form, tag, lemma string) {
	if len(p.sentence.Tokens) == 0 {
		p.sentence.File, p.sentence.Line = p.reader.Name(), line
	}
	shared, ok := p.tags[tag]
	if !ok && tag != "" {
		shared = strings.Clone(tag)
		p.tags[shared] = shared
	}
	p.sentence.Tokens = append(p.sentence.Tokens, Token{Form: p.normal(form), Tag: shared, Lemma: p.normal(lemma)})
}

func (p *parser) normal(form string) string {
	if form == "" {
		return ""
	}
	normal, ok := p.forms[form]
	if !ok {
		form = strings.Clone(form)
		normal = wordform.Normal(form)
		if len(p.forms) < maxShared {
			p.forms[form] = normal
		}
	}
	return normal
}

// flush visits the sentence, if it has a token.
func (p *parser) flush() error {
	s := p.sentence
	if len(s.Tokens) == 0 {
		return nil
	}
	p.sentence = Sentence{Tokens: s.Tokens[:0], Written: s.Written[:0]}
	p.sentences++
	s.Tokens, s.Written = slices.Clone(s.Tokens), append([]Written(nil), s.Written...)
	return p.visit(s)
}

func (p *parser) errorf(line int, format string, args ...any) error {
	return &textio.LineError{Name: p.reader.Name(), Line: line, Err: fmt.Errorf(format, args...)}
}

// chunks yields the runs between ASCII white space, as the runtime splits them.
func chunks(line string) iter.Seq[string] {
	return func(yield func(string) bool) {
		start := 0
		for i := 0; i <= len(line); i++ {
			if i < len(line) && line[i] != ' ' && line[i]-'\t' > '\r'-'\t' {
				continue
			}
			if start < i && !yield(line[start:i]) {
				return
			}
			start = i + 1
		}
	}
}
