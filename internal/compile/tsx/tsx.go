// Package tsx reads Apertium's tagset definitions.
package tsx

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/format/textio"
	"github.com/fstag/fstag/internal/fstfile/cgfile"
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
	// Labels, Prefer and Discard are as in cgfile.Readings.
	Labels          []cgfile.Label
	Prefer, Discard []string
	// Open names the labels that an unknown word may take.
	Open []string

	// forbidden lists pairs of labels, and enforced a label with the only ones
	// that may follow it.
	forbidden, enforced [][]string
	// items has an entry for each label. It is empty but for a def-label.
	items map[string][]cgfile.Item
	// undefined holds the first use of each label that is not defined.
	undefined []*element
	// fault is the first that reading has met.
	fault *textio.LineError
}

// Parse reads UTF-8 text, which messages call name.
func Parse(name string, text []byte) (*Definition, error) {
	d := &Definition{items: map[string][]cgfile.Item{streamEndLabel: nil, undefinedLabel: nil}}
	for _, label := range builtIn {
		d.addLabel(label, []cgfile.Item{{Tags: pattern(strings.ToLower(label))}})
	}
	tagger := d.parseXML(text)
	d.readTagset(tagger)
	d.readConstraints(tagger)
	if d.readChoices(tagger); d.fault != nil {
		d.fault.Name = name
		return nil, d.fault
	}
	return d, nil
}

// pattern turns "n.*" into "<n><*>". As in Apertium, no tags mean any.
func pattern(dotted string) string {
	return "<" + strings.ReplaceAll(cmp.Or(dotted, "*"), ".", "><") + ">"
}

func (d *Definition) addLabel(name string, items []cgfile.Item) {
	d.items[name] = items
	d.Labels = append(d.Labels, cgfile.Label{Tag: name, Parts: [][]cgfile.Item{items}})
}

func (d *Definition) readTagset(tagger *element) {
	definitions := tagger.within("tagset")
	if len(definitions) == 0 {
		d.failf(tagger.line, "there is no <tagset> with a <def-label>")
	}
	// A def-mult may name a def-label that comes after it.
	for _, kind := range []string{"def-label", "def-mult"} {
		for _, e := range definitions {
			if e.name == kind {
				d.define(e)
			}
		}
	}
	// The first label that matches wins, so they keep the file's order.
	places := map[string]int{}
	for i, e := range definitions {
		places[e.attributes["name"]] = i + 1
	}
	slices.SortStableFunc(d.Labels, func(a, b cgfile.Label) int { return cmp.Compare(places[a.Tag], places[b.Tag]) })
}

// define reads a def-label or a def-mult.
func (d *Definition) define(e *element) {
	name := e.attributes["name"]
	switch _, defined := d.items[name]; {
	case slices.Contains(builtIn, name) || name == streamEndLabel || name == undefinedLabel:
		d.failf(e.line, "the label %s is built in, and cannot be defined", name)
	case defined:
		d.failf(e.line, "the label %s is defined twice", name)
	case name == "" || name == cgfile.UnknownTag:
		d.failf(e.line, "%q cannot name a label", name)
	case len(e.children) == 0:
		d.failf(e.line, "the label %s matches nothing", name)
	}
	switch closed := e.attributes["closed"]; closed {
	case "", "false":
		d.Open = append(d.Open, name)
	case "true":
	default:
		d.failf(e.line, `closed must be "true" or "false", not %q`, closed)
	}
	if e.name == "def-mult" {
		d.defineJoined(name, e)
		return
	}
	var items []cgfile.Item
	for _, child := range e.children {
		items = append(items, d.readItem(child)...)
	}
	d.addLabel(name, items)
}

func (d *Definition) defineJoined(name string, e *element) {
	for _, sequence := range e.children {
		label := cgfile.Label{Tag: name}
		for _, child := range sequence.children {
			label.Parts = append(label.Parts, d.readItem(child))
		}
		if len(label.Parts) == 0 {
			d.failf(sequence.line, "a sequence of %s is empty", name)
		}
		if !slices.ContainsFunc(label.Parts, func(items []cgfile.Item) bool { return items == nil }) {
			d.Labels = append(d.Labels, label)
		}
	}
	d.items[name] = nil
}

// readItem reads a tags-item, or a label-item that stands for a def-label's items. An
// undefined label has none.
func (d *Definition) readItem(e *element) []cgfile.Item {
	if e.name == "tags-item" {
		return []cgfile.Item{{Lemma: wordform.Fold(e.attributes["lemma"]), Tags: d.readTags(e)}}
	}
	label, defined := d.readLabel(e)
	if defined && d.items[label] == nil {
		d.failf(e.line, "a sequence can only hold a def-label, and %s is none", label)
	}
	return d.items[label]
}

func (d *Definition) readTags(e *element) string {
	tags := strings.TrimSpace(e.attributes["tags"])
	if strings.ContainsAny(tags, "<>") {
		d.failf(e.line, `write tags with dots, as in "n.pl", not as %q`, tags)
	}
	return pattern(tags)
}

// readLabel returns the label that e refers to, and whether it is defined. Real files keep
// rules about labels that they have dropped, and Apertium accepts them.
func (d *Definition) readLabel(e *element) (label string, defined bool) {
	label = e.attributes["label"]
	_, defined = d.items[label]
	if !defined && !slices.ContainsFunc(d.undefined, func(other *element) bool { return other.attributes["label"] == label }) {
		d.undefined = append(d.undefined, e)
	}
	return label, defined
}

// readLabels returns those of the elements' labels that are defined.
func (d *Definition) readLabels(elements ...*element) (labels []string) {
	for _, e := range elements {
		if label, defined := d.readLabel(e); defined {
			labels = append(labels, label)
		}
	}
	return labels
}

func (d *Definition) undefinedWarning() string {
	var uses []string
	for _, e := range d.undefined {
		uses = append(uses, fmt.Sprintf("%s (line %d)", e.attributes["label"], e.line))
	}
	return "ignoring these labels, which are used and not defined: " + strings.Join(uses, ", ")
}

func (d *Definition) readConstraints(tagger *element) {
	for _, e := range tagger.within("forbid") {
		if len(e.children) != 2 {
			d.failf(e.line, "a label-sequence needs two labels, and this has %d", len(e.children))
		}
		if labels := d.readLabels(e.children...); len(labels) == 2 {
			d.forbidden = append(d.forbidden, labels)
		}
	}
	for _, e := range tagger.within("enforce-rules") {
		if len(e.within("label-set")) == 0 {
			d.failf(e.line, "enforce-after lists no label that may follow %s", e.attributes["label"])
		}
		if first, followers := d.readLabels(e), d.readLabels(e.within("label-set")...); first != nil && followers != nil {
			d.enforced = append(d.enforced, append(first, followers...))
		}
	}
}

func (d *Definition) readChoices(tagger *element) {
	for _, e := range tagger.within("preferences") {
		d.Prefer = append(d.Prefer, d.readTags(e))
	}
	for _, e := range tagger.within("discard-on-ambiguity") {
		d.Discard = append(d.Discard, d.readTags(e))
	}
}

var declaration = regexp.MustCompile(`^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)["']`)

// Read reads a TSX file in the encoding that it declares, and gives one warning for all the
// labels that it uses and never defines.
func Read(path string, options textio.Options) (*Definition, error) {
	// Valid UTF-8 is taken as such whatever it declares, since an editor that converts a file
	// leaves its declaration alone.
	options.Declared = func(head []byte) (encoding string, final bool) {
		if match := declaration.FindSubmatch(head); match != nil {
			return string(match[1]), true
		}
		return "", false
	}
	text, err := textio.ReadFile(path, options)
	if err != nil {
		return nil, err
	}
	d, err := Parse(textio.Name(path), text)
	if err == nil && len(d.undefined) > 0 && options.Notify != nil {
		options.Notify("warning: " + textio.Name(path) + ": " + d.undefinedWarning())
	}
	return d, err
}
