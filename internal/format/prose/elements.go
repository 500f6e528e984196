package prose

import "strings"

// traits says what the HTML standard makes of an element, and what the element means for the
// prose around it and within it. An element with none, as any unknown one, may stand within a word.
type traits uint32

const (
	// An object, such as an image, separates words.
	object traits = 1 << iota
	// A block ends the sentence where it opens and where it closes.
	block
	// The text of code is skipped, but not that of a block within it. Such a block is a sign
	// that the end tag is missing.
	code
	// All within a hidden element is skipped.
	hidden
	// A preformatted element is hidden, though a browser shows it.
	preformatted

	// The rest are the categories of the standard's section on tree construction.
	void
	rawText
	special
	formatting
	heading
	closesParagraph
	// A scope is an element that an end tag within it cannot reach beyond.
	scope
	tableScope
	buttonScope
	listScope
	tablePart
	cell
	// A breakout ends any open SVG or MathML.
	breakout
	// A foreign element is one of SVG or MathML. Within an integration point, HTML starts again.
	foreign
	integration
)

// traitsOf holds the traits of HTML's elements.
var traitsOf = tabulate(map[traits]string{
	block | special | closesParagraph: `address article aside blockquote center dd details dialog dir div dl dt fieldset
		figcaption figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr li listing main menu nav ol p pre search section
		summary table ul xmp`,
	block | special:             "body button head html iframe select textarea title",
	block | special | tablePart: "caption col colgroup tbody td tfoot th thead tr",
	block:                       "legend optgroup option",
	object:                      "embed img input label q",
	object | code:               "code kbd samp",
	object | hidden | foreign:   "math svg",
	hidden:                      "iframe noembed noframes noscript rp rt script style template",
	hidden | preformatted:       "listing pre textarea xmp",
	// The html, head and body elements outlast all others, so they need not be held open.
	void:                 "area base basefont bgsound body br col embed frame head hr html img input keygen link meta param source track wbr",
	rawText:              "iframe noembed noframes noscript script style textarea title xmp",
	formatting:           "a b big code em font i nobr s small strike strong tt u",
	heading:              "h1 h2 h3 h4 h5 h6",
	special | scope:      "applet caption marquee object table td template th",
	special | tableScope: "table template",
	buttonScope:          "button",
	listScope:            "ol ul",
	cell:                 "caption td th",
	breakout: `b big blockquote body br center code dd div dl dt em embed h1 h2 h3 h4 h5 h6 head hr i img li listing menu
		meta nobr ol p pre ruby s small span strike strong sub sup table tt u ul var`,
})

// foreignTraitsOf holds the traits of the elements of SVG and MathML.
var foreignTraitsOf = tabulate(map[traits]string{
	special | scope | integration: "desc foreignobject mi mn mo ms mtext title",
	special | scope:               "annotation-xml",
})

func tabulate(lists map[traits]string) map[string]traits {
	table := map[string]traits{}
	for t, names := range lists {
		for name := range strings.FieldsSeq(names) {
			table[name] |= t
		}
	}
	return table
}

// has reports whether t has any of the given traits.
func (t traits) has(some traits) bool { return t&some != 0 }
