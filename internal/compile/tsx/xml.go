package tsx

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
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

// lineError is a fault at a line of the document.
type lineError struct {
	line int
	err  error
}

func (e *element) errorf(format string, args ...any) *lineError {
	return &lineError{e.line, fmt.Errorf(format, args...)}
}

// parseXML returns the tagger element of text, which is UTF-8 whatever it declares.
func parseXML(text []byte) (*element, *lineError) {
	d := xml.NewDecoder(bytes.NewReader(text))
	d.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	root := &element{line: 1}
	for open := []*element{root}; ; {
		line, _ := d.InputPos()
		token, err := d.Token()
		if errors.Is(err, io.EOF) {
			break
		}
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			return nil, &lineError{syntax.Line, errors.New("bad XML: " + syntax.Msg)}
		} else if err != nil {
			return nil, &lineError{line, err}
		}
		switch token := token.(type) {
		case xml.StartElement:
			child, err := open[len(open)-1].add(token, line)
			if err != nil {
				return nil, err
			}
			open = append(open, child)
		case xml.EndElement:
			open = open[:len(open)-1]
		}
	}
	if len(root.children) != 1 {
		return nil, root.errorf("a TSX file has one <tagger> element, and this has %d", len(root.children))
	}
	return root.children[0], nil
}

// add appends a child, if the grammar allows it and its attributes.
func (e *element) add(start xml.StartElement, line int) (*element, *lineError) {
	child := &element{name: start.Name.Local, line: line, attributes: map[string]string{}}
	switch allowed := grammar[e.name].children; {
	case len(allowed) == 0:
		return nil, child.errorf("<%s> cannot stand inside <%s>", child.name, e.name)
	case !slices.Contains(allowed, child.name):
		return nil, child.errorf("found <%s> in place of <%s>", child.name, strings.Join(allowed, "> or <"))
	}
	rule := grammar[child.name]
	for _, a := range start.Attr {
		name := a.Name.Local
		if name != "c" && a.Name.Space == "" && !slices.Contains(rule.required, name) && !slices.Contains(rule.optional, name) {
			return nil, child.errorf("<%s> has no attribute %q", child.name, name)
		}
		child.attributes[name] = a.Value
	}
	for _, name := range rule.required {
		if _, ok := child.attributes[name]; !ok {
			return nil, child.errorf("<%s> needs the attribute %q", child.name, name)
		}
	}
	e.children = append(e.children, child)
	return child, nil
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
