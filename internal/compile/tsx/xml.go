package tsx

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/format/textio"
)

// element is a node of the document, checked against the grammar.
type element struct {
	name       string
	line       int
	attributes map[string]string
	children   []*element
}

// grammar says what each element may hold. No element can hold itself, which
// bounds the depth. Any element may have the comment attribute, c.
var grammar = map[string]struct{ children, required, optional []string }{
	"":                     {children: []string{"tagger"}},
	"tagger":               {children: []string{"tagset", "forbid", "enforce-rules", "preferences", "discard-on-ambiguity"}, optional: []string{"name"}},
	"tagset":               {children: []string{"def-label", "def-mult"}},
	"def-label":            {children: []string{"tags-item"}, required: []string{"name"}, optional: []string{"closed"}},
	"tags-item":            {required: []string{"tags"}, optional: []string{"lemma"}},
	"def-mult":             {children: []string{"sequence"}, required: []string{"name"}, optional: []string{"closed"}},
	"sequence":             {children: []string{"tags-item", "label-item"}},
	"label-item":           {required: []string{"label"}},
	"forbid":               {children: []string{"label-sequence"}},
	"label-sequence":       {children: []string{"label-item"}},
	"enforce-rules":        {children: []string{"enforce-after"}},
	"enforce-after":        {children: []string{"label-set"}, required: []string{"label"}},
	"label-set":            {children: []string{"label-item"}},
	"preferences":          {children: []string{"prefer"}},
	"prefer":               {required: []string{"tags"}},
	"discard-on-ambiguity": {children: []string{"discard"}},
	"discard":              {required: []string{"tags"}},
}

// failf records a fault at a line of the document, unless there is an earlier one.
func (d *Definition) failf(line int, format string, args ...any) {
	d.fault = cmp.Or(d.fault, &textio.LineError{Line: line, Err: fmt.Errorf(format, args...)})
}

// parseXML returns the tagger element of text, which is UTF-8 whatever it declares.
func (d *Definition) parseXML(text []byte) *element {
	decoder := xml.NewDecoder(bytes.NewReader(text))
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	root := &element{line: 1}
	for open := []*element{root}; d.fault == nil; {
		line, _ := decoder.InputPos()
		token, err := decoder.Token()
		switch syntax, isSyntax := errors.AsType[*xml.SyntaxError](err); {
		case errors.Is(err, io.EOF) && len(root.children) == 1:
			return root.children[0]
		case errors.Is(err, io.EOF):
			d.failf(root.line, "a TSX file has one <tagger> element, and this has %d", len(root.children))
		case isSyntax:
			d.failf(syntax.Line, "bad XML: %s", syntax.Msg)
		case err != nil:
			d.failf(line, "%w", err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			open = append(open, d.addChild(open[len(open)-1], token, line))
		case xml.EndElement:
			open = open[:len(open)-1]
		}
	}
	return root
}

// addChild appends a child to e, and checks that the grammar allows it and its attributes.
func (d *Definition) addChild(e *element, start xml.StartElement, line int) *element {
	child := &element{name: start.Name.Local, line: line, attributes: map[string]string{}}
	switch allowed := grammar[e.name].children; {
	case len(allowed) == 0:
		d.failf(line, "<%s> cannot stand inside <%s>", child.name, e.name)
	case !slices.Contains(allowed, child.name):
		d.failf(line, "found <%s> in place of <%s>", child.name, strings.Join(allowed, "> or <"))
	}
	rule := grammar[child.name]
	for _, a := range start.Attr {
		name := a.Name.Local
		if name != "c" && a.Name.Space == "" && !slices.Contains(rule.required, name) && !slices.Contains(rule.optional, name) {
			d.failf(line, "<%s> has no attribute %q", child.name, name)
		}
		child.attributes[name] = a.Value
	}
	for _, name := range rule.required {
		if _, ok := child.attributes[name]; !ok {
			d.failf(line, "<%s> needs the attribute %q", child.name, name)
		}
	}
	e.children = append(e.children, child)
	return child
}

// within returns the children of all the children with the given name.
func (e *element) within(name string) (found []*element) {
	for _, child := range e.children {
		if child.name == name {
			found = append(found, child.children...)
		}
	}
	return found
}
