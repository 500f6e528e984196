package prose

import "golang.org/x/net/html/atom"

// role says what an HTML element means for the prose around it and within it.
type role uint8

const (
	// An inline element changes nothing, so it may stand within a word. Unknown ones are inline.
	inline role = iota
	// An object, such as an image, separates words.
	object
	lineBreak
	// A block ends the sentence where it opens and where it closes.
	block
	// Inline code is skipped, and separates words. If it is left open, the next block closes it.
	inlineCode
	// A code block is skipped, and ends the sentence.
	codeBlock
	// A hidden element is skipped as if it were not there.
	hidden
)

func roleOf(name atom.Atom) role {
	switch name {
	case atom.Img, atom.Input, atom.Embed, atom.Label, atom.Q:
		return object
	case atom.Br:
		return lineBreak
	case atom.Address, atom.Article, atom.Aside, atom.Blockquote, atom.Body, atom.Button, atom.Caption, atom.Center,
		atom.Dd, atom.Details, atom.Dialog, atom.Dir, atom.Div, atom.Dl, atom.Dt, atom.Fieldset, atom.Figcaption,
		atom.Figure, atom.Footer, atom.Form, atom.H1, atom.H2, atom.H3, atom.H4, atom.H5, atom.H6, atom.Head, atom.Header,
		atom.Hgroup, atom.Hr, atom.Html, atom.Legend, atom.Li, atom.Main, atom.Menu, atom.Nav, atom.Ol, atom.Optgroup,
		atom.Option, atom.P, atom.Section, atom.Select, atom.Summary, atom.Table, atom.Tbody, atom.Td, atom.Tfoot,
		atom.Th, atom.Thead, atom.Title, atom.Tr, atom.Ul:
		return block
	case atom.Code, atom.Kbd, atom.Samp, atom.Svg, atom.Math:
		return inlineCode
	case atom.Pre, atom.Listing, atom.Xmp, atom.Textarea, atom.Iframe:
		return codeBlock
	case atom.Script, atom.Style, atom.Template, atom.Noscript, atom.Noembed, atom.Noframes:
		return hidden
	}
	return inline
}

// elements follows the tags of a document, far enough to know which text is prose.
type elements struct {
	out *builder
	// skipped is the element whose text is being skipped, or 0. depth counts how many of
	// that name are open.
	skipped atom.Atom
	depth   int
}

// tag takes a start tag, an end tag, or one such as <br/> that both opens and closes.
func (e *elements) tag(name atom.Atom, opens, closes bool) {
	r := roleOf(name)
	// A drawing may have a title of its own.
	if r == block && name != atom.Title && roleOf(e.skipped) == inlineCode {
		e.skipped = 0
	}
	if e.skipped == 0 {
		switch r {
		case object, inlineCode:
			e.out.separate(spaceGap)
		case lineBreak:
			e.out.breakLine()
		case block, codeBlock:
			e.out.separate(blockGap)
		}
	}
	switch {
	case r < inlineCode || opens == closes:
	case e.skipped == 0 && opens:
		e.skipped, e.depth = name, 1
	case e.skipped == name && opens:
		e.depth++
	case e.skipped == name:
		if e.depth--; e.depth == 0 {
			e.skipped = 0
		}
	case r > inlineCode && opens && roleOf(e.skipped) == inlineCode && e.skipped != atom.Svg:
		e.out.separate(blockGap)
		e.skipped, e.depth = name, 1
	}
}
