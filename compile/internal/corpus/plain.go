package corpus

import (
	"strings"

	"github.com/fstag/fstag/internal/format/detect"
	"github.com/fstag/fstag/internal/format/lexfile"
)

// tokensLine reads a sentence of untagged words.
func (p *parser) tokensLine(number int, line string) error {
	for word := range chunks(line) {
		p.add(number, word, "", "")
	}
	return p.flush()
}

// slashLine reads a sentence of word/TAG pairs.
func (p *parser) slashLine(number int, line string) error {
	for pair := range chunks(line) {
		word, tag, ok := cutSlash(pair)
		if !ok {
			return p.errorf(number, "%.60q is not word/TAG", pair)
		}
		p.add(number, word, tag, "")
	}
	return p.flush()
}

// cutSlash splits at the last slash, since words such as 3/4 hold one.
func cutSlash(pair string) (word, tag string, ok bool) {
	i := strings.LastIndexByte(pair, '/')
	if i <= 0 || i == len(pair)-1 {
		return "", "", false
	}
	return pair[:i], pair[i+1:], true
}

// verticalLine reads a word, with its tag and lemma after tabs. A blank line
// ends a sentence, and so does the SGML tag <s> or </s>.
func (p *parser) verticalLine(number int, line string) error {
	word, rest, tabbed := strings.Cut(strings.TrimRight(line, " \t"), "\t")
	tag, rest, _ := strings.Cut(rest, "\t")
	lemma, _, _ := strings.Cut(rest, "\t")
	word, tag, lemma = strings.TrimSpace(word), strings.TrimSpace(tag), strings.TrimSpace(lemma)
	switch {
	case !tabbed && (word == "" || word == "<s>" || word == "</s>" || detect.IsMarkup(word) && strings.HasPrefix(word, "<s ")):
		return p.flush()
	case !tabbed && detect.IsMarkup(word):
		return nil
	case number == 1 && lexfile.IsHeader(word, tag):
		return nil
	case isQuoted(word) && isQuoted(tag):
		return p.errorf(number, "the word and its tag are in quotation marks; save the file without them")
	case word == "":
		return p.errorf(number, "the word is missing")
	case tag == "" && !p.Untagged:
		return p.errorf(number, "%.60q has no tag; write the word, a tab and its tag", word)
	}
	p.add(number, word, tag, givenLemma(word, lemma))
	return nil
}

func isQuoted(field string) bool {
	return len(field) > 2 && field[0] == '"' && field[len(field)-1] == '"'
}

// givenLemma drops the marks that files put where they have no lemma.
func givenLemma(form, lemma string) string {
	if lemma != form && (lemma == "_" || lemma == "<unknown>") {
		return ""
	}
	return lemma
}
