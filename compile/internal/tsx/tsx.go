// Package tsx reads Apertium's tagset definitions.
package tsx

import (
	"cmp"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/format/textio"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// The labels that no item defines.
const (
	sentenceLabel  = "SENT"
	streamEndLabel = "kEOF"
	undefinedLabel = "kUNDEF"
)

// builtIn lists the labels that every tagset has. Each matches the tag of its
// name in lower case, before any other label is tried.
var builtIn = []string{"LPAR", "RPAR", "LQUEST", "CM", sentenceLabel}

// Definition is the content of a TSX file. The zero value defines nothing.
type Definition struct {
	// Labels, Prefer and Discard are as in fstfile.Readings.
	Labels          []fstfile.Label
	Prefer, Discard []string
	// Open names the labels that an unknown word may take.
	Open []string

	// forbidden lists pairs of labels, and enforced a label with the only ones
	// that may follow it.
	forbidden, enforced [][]string
	// items has an entry for each label. It is empty but for a def-label.
	items map[string][]fstfile.Item
}

// Read reads a TSX file.
func Read(path string, options textio.Options) (*Definition, error) {
	text, err := textio.ReadFile(path, options)
	if err != nil {
		return nil, err
	}
	return Parse(textio.Name(path), text)
}

// Parse reads UTF-8 text, which messages call name.
func Parse(name string, text []byte) (*Definition, error) {
	d := &Definition{items: map[string][]fstfile.Item{streamEndLabel: nil, undefinedLabel: nil}}
	for _, label := range builtIn {
		d.addLabel(label, []fstfile.Item{{Tags: pattern(strings.ToLower(label))}})
	}
	tagger, fault := parseXML(text)
	if fault == nil {
		fault = cmp.Or(d.readTagset(tagger), d.readConstraints(tagger), d.readChoices(tagger))
	}
	if fault != nil {
		return nil, &textio.LineError{Name: name, Line: fault.line, Err: fault.err}
	}
	return d, nil
}

// pattern turns "n.*" into "<n><*>". As in Apertium, no tags mean any.
func pattern(dotted string) string {
	return "<" + strings.ReplaceAll(cmp.Or(dotted, "*"), ".", "><") + ">"
}

func (d *Definition) addLabel(name string, items []fstfile.Item) {
	d.items[name] = items
	d.Labels = append(d.Labels, fstfile.Label{Tag: name, Parts: [][]fstfile.Item{items}})
}

func (d *Definition) readTagset(tagger *element) *lineError {
	definitions := tagger.within("tagset")
	if len(definitions) == 0 {
		return tagger.errorf("there is no <tagset> with a <def-label>")
	}
	for _, e := range definitions {
		if err := d.define(e); err != nil {
			return err
		}
	}
	return nil
}

// define reads a def-label or a def-mult.
func (d *Definition) define(e *element) *lineError {
	name := e.attributes["name"]
	switch _, defined := d.items[name]; {
	case slices.Contains(builtIn, name) || name == streamEndLabel || name == undefinedLabel:
		return e.errorf("the label %s is built in, and cannot be defined", name)
	case defined:
		return e.errorf("the label %s is defined twice", name)
	case name == "" || name == fstfile.UnknownTag:
		return e.errorf("%q cannot name a label", name)
	case len(e.children) == 0:
		return e.errorf("the label %s matches nothing", name)
	}
	switch closed := e.attributes["closed"]; closed {
	case "", "false":
		d.Open = append(d.Open, name)
	case "true":
	default:
		return e.errorf(`closed must be "true" or "false", not %q`, closed)
	}
	if e.name == "def-mult" {
		return d.defineJoined(name, e)
	}
	var items []fstfile.Item
	for _, child := range e.children {
		item, err := d.readItem(child)
		if err != nil {
			return err
		}
		items = append(items, item...)
	}
	d.addLabel(name, items)
	return nil
}

func (d *Definition) defineJoined(name string, e *element) *lineError {
	for _, sequence := range e.children {
		label := fstfile.Label{Tag: name}
		for _, child := range sequence.children {
			items, err := d.readItem(child)
			if err != nil {
				return err
			}
			label.Parts = append(label.Parts, items)
		}
		if len(label.Parts) == 0 {
			return sequence.errorf("a sequence of %s is empty", name)
		}
		d.Labels = append(d.Labels, label)
	}
	d.items[name] = nil
	return nil
}

// readItem reads a tags-item, or a label-item that stands for a def-label's items.
func (d *Definition) readItem(e *element) ([]fstfile.Item, *lineError) {
	if e.name == "tags-item" {
		tags, err := readTags(e)
		return []fstfile.Item{{Lemma: wordform.Fold(e.attributes["lemma"]), Tags: tags}}, err
	}
	label, err := d.readLabel(e)
	if err == nil && d.items[label] == nil {
		err = e.errorf("a sequence can only hold a def-label, and %s is none", label)
	}
	return d.items[label], err
}

func readTags(e *element) (string, *lineError) {
	tags := strings.TrimSpace(e.attributes["tags"])
	if strings.ContainsAny(tags, "<>") {
		return "", e.errorf(`write tags with dots, as in "n.pl", not as %q`, tags)
	}
	return pattern(tags), nil
}

// readLabel returns the label that e refers to.
func (d *Definition) readLabel(e *element) (string, *lineError) {
	label := e.attributes["label"]
	if _, ok := d.items[label]; !ok {
		return "", e.errorf("the label %q is not defined", label)
	}
	return label, nil
}

func (d *Definition) readLabels(elements []*element) (labels []string, _ *lineError) {
	for _, e := range elements {
		label, err := d.readLabel(e)
		if err != nil {
			return nil, err
		}
		labels = append(labels, label)
	}
	return labels, nil
}

func (d *Definition) readConstraints(tagger *element) *lineError {
	for _, e := range tagger.within("forbid") {
		labels, err := d.readLabels(e.children)
		if err != nil {
			return err
		}
		if len(labels) != 2 {
			return e.errorf("a label-sequence needs two labels, and this has %d", len(labels))
		}
		d.forbidden = append(d.forbidden, labels)
	}
	for _, e := range tagger.within("enforce-rules") {
		labels, err := d.readLabels(append([]*element{e}, e.within("label-set")...))
		if err != nil {
			return err
		}
		if len(labels) == 1 {
			return e.errorf("enforce-after lists no label that may follow %s", labels[0])
		}
		d.enforced = append(d.enforced, labels)
	}
	return nil
}

func (d *Definition) readChoices(tagger *element) *lineError {
	for _, e := range slices.Concat(tagger.within("preferences"), tagger.within("discard-on-ambiguity")) {
		tags, err := readTags(e)
		switch {
		case err != nil:
			return err
		case e.name == "prefer":
			d.Prefer = append(d.Prefer, tags)
		default:
			d.Discard = append(d.Discard, tags)
		}
	}
	return nil
}
