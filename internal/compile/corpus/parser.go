package corpus

import (
	"fmt"
	"iter"
	"slices"
	"strings"
	"unique"

	"github.com/fstag/fstag/internal/compile/sense"
	"github.com/fstag/fstag/internal/format/conllu"
	"github.com/fstag/fstag/internal/format/detect"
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
	// marks, if not nil, takes fstrun's marks off the tags of the file in hand.
	marks *detect.TagMarks
	// check is nil after the first pass.
	check *sense.Check
	// told holds the guesses announced so far, which in a folder each file would repeat.
	told map[string]bool
}

func newParser(options Options, visit func(Sentence) error) *parser {
	return &parser{Options: options, visit: visit, forms: map[string]string{}, tags: map[string]string{}, told: map[string]bool{}}
}

// maxShared bounds the table of forms. The first words met are the common ones.
const maxShared = 1 << 20

// describe gives the latest word its XPOS and features. Equal values share their memory.
func (p *parser) describe(xpos, feats string) {
	share := func(value string) string {
		if value == conllu.Empty || value == "" {
			return ""
		}
		return unique.Make(value).Value()
	}
	token := &p.sentence.Tokens[len(p.sentence.Tokens)-1]
	token.XPOS, token.Feats = share(xpos), share(feats)
}

// add appends a token to the sentence.
func (p *parser) add(line int, form, tag, lemma string) {
	if len(p.sentence.Tokens) == 0 {
		p.sentence.File, p.sentence.Line = p.reader.Name(), line
	}
	if p.Untagged {
		tag = ""
	} else if p.marks != nil {
		tag = p.marks.Remove(form, tag, func(guess string) { p.notef("%s", guess) })
	}
	shared, ok := p.tags[tag]
	if !ok && tag != "" {
		tag = strings.Clone(tag)
		if shared = tag; p.Rename != nil {
			shared = p.Rename(tag)
		}
		p.tags[tag] = shared
	}
	token := Token{Form: p.normal(form), Tag: shared, Lemma: p.normal(lemma)}
	if token.Form != form {
		token.spelling = strings.Clone(form)
	}
	p.sentence.Tokens = append(p.sentence.Tokens, token)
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
	if dropped := func(t Token) bool { return t.Tag == "" }; p.Rename != nil && !p.Untagged && slices.ContainsFunc(s.Tokens, dropped) {
		if s.Tokens, s.Written = slices.DeleteFunc(s.Tokens, dropped), nil; len(s.Tokens) == 0 {
			return nil
		}
	}
	if p.sentences++; p.check != nil && (!p.Untagged || len(s.Written) == 0) {
		for _, t := range s.Tokens {
			p.check.Add(t.Form, t.Tag)
		}
	}
	s.Tokens, s.Written = slices.Clone(s.Tokens), append([]Written(nil), s.Written...)
	return p.visit(s)
}

// notef announces a guess about the file in hand, unless an earlier file gave rise to the same.
func (p *parser) notef(format string, args ...any) {
	if guess := fmt.Sprintf(format, args...); !p.told[guess] {
		p.told[guess] = true
		p.reader.Notef("%s", guess)
	}
}

func (p *parser) errorf(line int, format string, args ...any) error {
	return &textio.LineError{Name: p.reader.Name(), Line: line, Err: fmt.Errorf(format, args...)}
}

// chunks yields the runs between ASCII white space, as the runtime splits them.
func chunks(line string) iter.Seq[string] {
	return strings.FieldsFuncSeq(line, func(r rune) bool { return r == ' ' || '\t' <= r && r <= '\r' })
}
