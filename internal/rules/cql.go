package rules

import (
	"regexp"
	regexpsyntax "regexp/syntax"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/fstag/fstag/internal/fstfile/wordform"
	"github.com/fstag/fstag/internal/rules/internal/syntax"
)

// The attributes of a word that are not features. A feature's name starts with a capital.
const (
	WordAttribute  = "word"
	LemmaAttribute = "lemma"
	TagAttribute   = "tag"
	UPOSAttribute  = "upos"
	XPOSAttribute  = "xpos"
	// SpaceAttribute is "No" if the next word follows with no space, as in CoNLL-U.
	SpaceAttribute = "SpaceAfter"
)

var (
	attributeNames = []string{WordAttribute, LemmaAttribute, TagAttribute, UPOSAttribute, XPOSAttribute, "pos"}

	cqlSpace = regexp.MustCompile(`^(?:[\s\p{Z}]|#.*)*`)
	cqlName  = regexp.MustCompile(`^\pL[\pL\d_]*(?:\[[a-z]+\])?`)
	cqlValue = regexp.MustCompile(`^(?:"((?:[^"\\\n]|\\.|"")*)"|'((?:[^'\\\n]|\\.|'')*)')(?:\s*%(\pL+))?`)
	cqlCount = regexp.MustCompile(`^\{\s*(\d*)\s*(,?)\s*(\d*)\s*\}`)
	// cqlComment matches a comment, or else a value, in which # starts none.
	cqlComment = regexp.MustCompile(`("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')|#.*`)
)

// lackedCQL names the parts of CWB's and Sketch Engine's languages that queries lack, by how each starts.
var lackedCQL = []struct{ start, name string }{
	{`within\b`, `"within"; a match always stays within one sentence`},
	{`!?\s*(containing|contains|matches|meet|union|MU|TAB|expand|cut|sort|ws|swap|ccoll)\b`, `"$1"`},
	{`\w+\s*:`, "labels; mark one word with @"},
	{`::|&\s*\w+\.`, "global constraints"},
	{`@\d`, "numbered anchors"},
	{`\[:`, "zero-width assertions"},
	{`\(\s*\?`, "matching strategies; a match is always the longest"},
	{`</?\s*\w`, "structures other than <s> and </s>"},
	{`!?==|[<>]=`, "comparisons other than = and !=; for a value that is no regular expression, add %l"},
	{`\$\w|RE\(`, "word lists"},
	{`/\w`, "macros"},
	{`~`, "a thesaurus"},
	{`\w+\(`, "functions"},
}

// queryParser reads CQL. After a fault, which it keeps, it is at the end of the text.
type queryParser struct {
	*Query
	at    syntax.Pos
	depth int
	err   error
}

func (p *queryParser) rest() string { return p.at.Source.Text[p.at.Offset:] }

// skip passes so many bytes, and any space and comments after them.
func (p *queryParser) skip(n int) {
	p.at.Offset += n
	p.at.Offset += len(cqlSpace.FindString(p.rest()))
}

// take passes a mark, if it comes next.
func (p *queryParser) take(mark string) bool {
	found := strings.HasPrefix(p.rest(), mark)
	if found {
		p.skip(len(mark))
	}
	return found
}

func (p *queryParser) fail(at syntax.Pos, format string, args ...any) {
	if p.err == nil {
		p.err = at.Errorf(format, args...)
	}
	p.at.Offset = len(p.at.Source.Text)
}

// expected fails at a place. If a part of CQL that queries lack starts there, it says so instead.
func (p *queryParser) expected(at syntax.Pos, what string) {
	rest := at.Source.Text[at.Offset:]
	for _, lacked := range lackedCQL {
		start := regexp.MustCompile("^(?:" + lacked.start + ")")
		if found := start.FindString(rest); found != "" {
			p.fail(at, "queries do not have CQL's %s", start.ReplaceAllString(found, lacked.name))
		}
	}
	if rest == "" {
		at.Offset = len(strings.TrimRight(at.Source.Text, " \t\r\n"))
	}
	p.fail(at, "expected %s", what)
}

// nested parses what follows an opening mark, and then its closing one.
func nested[T any](p *queryParser, parse func() T, closer string) T {
	if p.depth++; p.depth > syntax.MaxNesting {
		p.fail(p.at, "brackets are nested more than %d deep", syntax.MaxNesting)
	}
	inner := parse()
	if p.depth--; !p.take(closer) {
		p.expected(p.at, closer)
	}
	return inner
}

// list parses one or more parts, with a mark between each two.
func list[T any](p *queryParser, parse func() T, mark string) []T {
	parts := []T{parse()}
	for p.take(mark) {
		parts = append(parts, parse())
	}
	return parts
}

func (p *queryParser) query() *pattern {
	p.skip(0)
	body := p.alternatives()
	if p.take(";"); p.rest() != "" {
		p.expected(p.at, "the end of the query")
	}
	return body
}

func (p *queryParser) alternatives() *pattern {
	return &pattern{op: syntax.Alternatives, args: list(p, p.sequence, "|")}
}

func (p *queryParser) sequence() *pattern {
	parts := []*pattern{p.repeat()}
	for p.rest() != "" && !strings.ContainsRune("|);", rune(p.rest()[0])) {
		parts = append(parts, p.repeat())
	}
	return &pattern{op: syntax.Sequence, args: parts}
}

func repeated(part *pattern, least, most int) *pattern {
	return &pattern{op: syntax.Repeat, args: []*pattern{part}, min: least, max: most}
}

func (p *queryParser) repeat() *pattern {
	part := p.item()
	switch {
	case p.take("?"):
		return repeated(part, 0, 1)
	case p.take("*"):
		return repeated(part, 0, syntax.Unbounded)
	case p.take("+"):
		return repeated(part, 1, syntax.Unbounded)
	case !strings.HasPrefix(p.rest(), "{"):
		return part
	}
	count := cqlCount.FindStringSubmatch(p.rest())
	if count == nil || count[1]+count[3] == "" || count[2] == "" && count[3] != "" {
		p.expected(p.at, "a count such as {2}, {0,3} or {2,}")
		return part
	}
	// Atoi gives 0 for no digits, and its greatest value for too many.
	least, _ := strconv.Atoi(count[1])
	most, _ := strconv.Atoi(count[3])
	if count[3] == "" {
		most = least
	}
	if least > most || most > syntax.MaxCount {
		p.fail(p.at, "the counts of a repeat must rise, to at most %d", syntax.MaxCount)
		return part
	}
	if p.skip(len(count[0])); count[2] != "" && count[3] == "" {
		most = syntax.Unbounded
	}
	return repeated(part, least, most)
}

func (p *queryParser) item() *pattern {
	switch at := p.at; {
	case p.take("<s>"):
		return &pattern{op: syntax.Start}
	case p.take("</s>"):
		return &pattern{op: syntax.End}
	case p.take("("):
		if strings.HasPrefix(p.rest(), "?") {
			p.expected(at, "a word")
		}
		return nested(p, p.alternatives, ")")
	case p.take("@"):
		p.HasTarget = true
		marked := p.token(at, "one word after @, as in @[]")
		return &pattern{op: syntax.Sequence, args: []*pattern{targetPattern, marked}}
	}
	return p.token(p.at, `a word, such as "the", [upos="NOUN"] or []`)
}

// token parses the test of one word. If there is none, it reports what was wanted at a place.
func (p *queryParser) token(at syntax.Pos, wanted string) *pattern {
	start, test := p.at.Offset, &formula{op: allOf}
	switch rest := p.rest(); {
	case strings.HasPrefix(rest, `"`) || strings.HasPrefix(rest, "'"):
		test = p.value(WordAttribute, p.at)
	case strings.HasPrefix(rest, "[:") || !p.take("["):
		p.expected(at, wanted)
	case !p.take("]"):
		test = nested(p, p.disjunction, "]")
	}
	text := strings.Join(strings.Fields(cqlComment.ReplaceAllString(p.at.Source.Text[start:p.at.Offset], "$1")), " ")
	p.tests, p.testTexts = append(p.tests, test), append(p.testTexts, text)
	return oneToken(test)
}

func (p *queryParser) disjunction() *formula { return join(oneOf, list(p, p.conjunction, "|")...) }

func (p *queryParser) conjunction() *formula { return join(allOf, list(p, p.comparison, "&")...) }

func (p *queryParser) comparison() *formula {
	switch {
	case p.take("!"):
		return not(nested(p, p.comparison, ""))
	case p.take("("):
		return nested(p, p.disjunction, ")")
	}
	at, name := p.at, cqlName.FindString(p.rest())
	switch p.skip(len(name)); {
	case name == "" || strings.HasPrefix(p.rest(), "("):
		p.expected(at, `a test, such as lemma="be"`)
	case !slices.Contains(attributeNames, name) && !unicode.IsUpper([]rune(name)[0]):
		hint := suggest(name, attributeNames)
		if hint == "" {
			hint = "; there are " + strings.Join(attributeNames, ", ") + ", and features such as Case"
		}
		p.fail(at, "unknown attribute %q%s", name, hint)
	case strings.HasPrefix(strings.TrimPrefix(p.rest(), "!"), "=="):
	case p.take("="):
		return p.value(name, at)
	case p.take("!="):
		return not(p.value(name, at))
	}
	p.expected(p.at, "= or !=")
	return &formula{op: allOf}
}

// value parses a regular expression in quotes, with its flags, as a test of an attribute.
func (p *queryParser) value(name string, nameAt syntax.Pos) *formula {
	at, found := p.at, cqlValue.FindStringSubmatch(p.rest())
	if found == nil {
		p.expected(at, `a value between two straight quotation marks, such as "NOUN"`)
		return &formula{op: allOf}
	}
	p.skip(len(found[0]))
	v := &queryValue{at: at, nameAt: nameAt, caseless: strings.Contains(found[3], "c")}
	if flag := strings.Trim(found[3], "cl"); flag != "" {
		p.fail(at, "queries do not have CQL's flag %%%s; they have %%c and %%l", flag)
	}
	quote := found[0][:1]
	text := strings.NewReplacer(`\\`, `\\`, `\`+quote, quote, quote+quote, quote).Replace(found[1] + found[2])
	isText := name == WordAttribute || name == LemmaAttribute
	if literal := strings.Contains(found[3], "l") || regexp.QuoteMeta(text) == text; literal && isText {
		text = regexp.QuoteMeta(wordform.Normal(text))
	} else if literal {
		text = regexp.QuoteMeta(text)
	} else if isText {
		text = wordform.Composed(text)
	}
	parsed, err := regexpsyntax.Parse(text, regexpsyntax.Perl)
	if err != nil {
		p.fail(at, "%v; for the text itself, add %%l", err)
		return &formula{op: allOf}
	}
	// The parsed form prints with its groups and quotes closed, so it is safe to join to others.
	expr := "(?:" + parsed.String() + ")"
	if v.text = text; v.caseless {
		expr = "(?i:" + expr + ")"
	}
	if name == "pos" {
		name = TagAttribute
	} else if !slices.Contains(attributeNames, name) {
		expr = "(?:.*,)?" + expr + "(?:,.*)?" // Case=Acc,Nom has both values.
	}
	v.test = &formula{op: wordIn, spelling: &spelling{at, found[0], []string{expr}}}
	p.addValue(name, v)
	return v.test
}
