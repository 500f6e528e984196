package prose

import (
	"bytes"
	"fmt"
	"io"
	"math"

	"github.com/yuin/goldmark/v2/ast"
	"github.com/yuin/goldmark/v2/extension"
	gfm "github.com/yuin/goldmark/v2/extension/ast"
	"github.com/yuin/goldmark/v2/parser"
	"github.com/yuin/goldmark/v2/text"
	"github.com/yuin/goldmark/v2/util"
)

// A document's tree is held in memory, since a link's definition may come anywhere.
const (
	// maxMarkdown is the size of the largest document.
	maxMarkdown = 32 << 20
	// maxMarks bounds the lines, marks and cells, each of which may take 400 bytes of the tree.
	// An ordinary document of the largest size has half as many.
	maxMarks = 8_000_000
)

// ErrTooLarge refuses a Markdown document that is past the limit.
var ErrTooLarge = fmt.Errorf("a Markdown document may have at most %d MiB, and %d million lines, marks and table cells: split it, or read it with --from text",
	maxMarkdown>>20, maxMarks/1_000_000)

// markdownReader is the syntax of CommonMark, with GitHub's tables, footnotes, task lists and
// strikethrough, and with front matter and $$ blocks.
type markdownReader struct {
	parser parser.Parser
	src    io.Reader
	start  int64
	out    *builder
	// html reads the raw HTML of one block, and tree follows its elements.
	html tagReader
	tree htmlTree
	// endTags holds the names of the end tags in the present block of inline content.
	endTags map[string]bool
}

func newMarkdownReader(out *builder) *markdownReader {
	const formulaPriority = 750 // That of fenced code is 700.
	r := &markdownReader{out: out, tree: htmlTree{out: out}, parser: parser.New(
		parser.WithExtensions(extension.NewTableParser(), extension.NewFootnoteParser(), extension.NewTaskListItemParser(), extension.NewStrikethroughParser()),
		parser.WithBlockParsers(util.Prioritized[parser.BlockParser](formulaParser{}, formulaPriority)),
	)}
	r.html = tagReader{tree: &r.tree, out: out}
	return r
}

func (r *markdownReader) reset(src io.Reader, start int64) { r.src, r.start = src, start }

func (r *markdownReader) step() error {
	source, err := io.ReadAll(io.LimitReader(r.src, maxMarkdown+1))
	if err != nil {
		return err
	}
	if len(source) > maxMarkdown || countMarks(source) > maxMarks {
		return ErrTooLarge
	}
	n := frontMatter(source)
	r.out.begin(source[n:], r.start+r.out.unit.Count(source[:n]))
	if err := ast.Walk(r.parser.Parse(source[n:]), r.visit); err != nil {
		return err
	}
	return io.EOF
}

// countMarks estimates the nodes of a document's tree. Each row of a table has as many cells
// as its head, however short it is.
func countMarks(source []byte) (marks int64) {
	columns := 0
	for line := range bytes.Lines(source) {
		if len(bytes.Trim(line, spaces+">")) == 0 {
			columns = 0
		} else if len(bytes.Trim(line, spaces+">|:-")) == 0 {
			columns = max(columns, bytes.Count(line, []byte("|")))
		}
		marks += int64(1 + columns)
		for _, c := range line {
			if c == '*' || c == '_' || c == '~' || c == '`' || c == '[' || c == '<' || c == '>' {
				marks++
			}
		}
	}
	return marks
}

func (r *markdownReader) visit(node ast.Node, entering bool) (ast.WalkStatus, error) {
	if _, isBlock := node.(ast.BlockNode); isBlock {
		// An element that is left open ends with its block.
		r.out.separate(blockGap)
		r.tree.reset()
		r.html.raw, r.endTags = "", nil
	}
	if !entering {
		if row, ok := node.(*gfm.TableRow); ok {
			r.extraCells(row)
		}
		return ast.WalkContinue, nil
	}
	switch node := node.(type) {
	case *gfm.Table:
		// Where a line of dashes ends a table, goldmark puts the text above it after it.
		if next := node.NextSibling(); next != nil && textStart(next) < textStart(node) {
			node.Parent().RemoveChild(next)
			return ast.WalkContinue, ast.Walk(next, r.visit)
		}
	case *ast.Text:
		if r.text(node.Value.Index()); node.HardLineBreak() {
			r.out.separate(lineGap)
		} else if node.SoftLineBreak() {
			r.out.separate(spaceGap)
		}
	case *ast.AutoLink:
		if at := node.Label.Index(); r.tree.admits(at.Start, at.Stop) {
			r.out.keep(at.Start, at.Stop)
		}
	case *ast.CodeSpan, *ast.Image, *gfm.FootnoteReference:
		r.out.separate(spaceGap)
		r.out.hasCode = r.out.hasCode || node.Kind() == ast.KindCodeSpan
		return ast.WalkSkipChildren, nil
	case *ast.CodeBlock:
		if r.out.hasCode = true; node.CodeBlockKind == ast.CodeBlockKindFenced && r.endsDocument(node.Value.Segments()) {
			r.out.unclosed = "a code fence"
		}
	case *ast.RawHTML:
		r.inlineHTML(node)
	case *ast.HTMLBlock:
		r.blockHTML(node.Value.Segments())
	}
	return ast.WalkContinue, nil
}

// textStart returns where the first text within a node lies, or the greatest offset if it has none.
func textStart(node ast.Node) int {
	start := math.MaxInt
	_ = ast.Walk(node, func(node ast.Node, _ bool) (ast.WalkStatus, error) {
		if block, ok := node.(ast.BlockNode); ok && len(block.Source()) > 0 {
			start = block.Source()[0].Start
			return ast.WalkStop, nil
		}
		return ast.WalkContinue, nil
	})
	return start
}

func (r *markdownReader) endsDocument(lines []text.Segment) bool {
	return len(lines) > 0 && lines[len(lines)-1].Stop == len(r.out.piece)
}

// text adds inline text, without the backslashes that escape its punctuation.
func (r *markdownReader) text(at text.Index) {
	if at.Start >= at.Stop || !r.tree.admits(at.Start, at.Stop) {
		return
	}
	for i := at.Start; i+1 < at.Stop; i++ {
		if r.out.piece[i] == '\\' && util.IsPunct(r.out.piece[i+1]) {
			r.out.decode(at.Start, i, true)
			r.out.keep(i+1, i+2)
			at.Start = i + 2
			i++
		}
	}
	r.out.decode(at.Start, at.Stop, true)
}

// extraCells adds the cells that a row has beyond those of its table's head, which goldmark drops.
func (r *markdownReader) extraCells(row *gfm.TableRow) {
	last, ok := row.LastChild().(*gfm.TableCell)
	if !ok || len(last.Source()) == 0 {
		return
	}
	at := last.Source()[0].Stop
	rest, _, _ := bytes.Cut(r.out.piece[at:], []byte("\n"))
	for cell := range bytes.SplitSeq(rest, []byte("|")) {
		r.text(text.NewIndex(at, at+len(cell)))
		r.out.separate(blockGap)
		at += len(cell) + len("|")
	}
}

// inlineHTML takes one tag or comment. A start tag hides text only if its block has the end
// tag too, since a writer may speak of "the <script> tag".
func (r *markdownReader) inlineHTML(node *ast.RawHTML) {
	tag := node.Value.Bytes(r.out.piece)
	switch name := tagName(tag); {
	case tag[1] == '/':
		r.tree.end(name)
	case traitsOf[name].has(code|hidden) && !r.hasEndTag(node, name):
		r.out.separate(spaceGap)
	case name != "":
		r.tree.start(name, tag, bytes.HasSuffix(tag, []byte("/>")))
	}
}

// hasEndTag reports whether the block that holds a node has an end tag of the given name.
func (r *markdownReader) hasEndTag(node ast.Node, name string) bool {
	for ; r.endTags == nil; node = node.Parent() {
		if b, ok := node.(ast.BlockNode); ok {
			r.endTags = map[string]bool{}
			for _, line := range b.Source() {
				for after := range bytes.SplitSeq(line.Bytes(r.out.piece), []byte("<")) {
					if bytes.HasPrefix(after, []byte("/")) {
						r.endTags[tagName(after)] = true
					}
				}
			}
		}
	}
	return r.endTags[name]
}

// tagName returns the name in a tag, in lower case. It is empty for a comment or a declaration.
func tagName(tag []byte) string {
	tag = bytes.TrimLeft(tag, "</")
	n := 0
	for n < len(tag) && (isLetter(tag[n]) || isDigit(tag[n]) || tag[n] == '-') {
		n++
	}
	return string(bytes.ToLower(tag[:n]))
}

func (r *markdownReader) blockHTML(lines []text.Segment) {
	if len(lines) == 0 {
		return
	}
	// The markers of quotations lie between the lines.
	for i, line := range lines[1:] {
		for at := lines[i].Stop; at < line.Start; at++ {
			r.out.piece[at] = ' '
		}
	}
	r.html.parse(lines[0].Start, lines[len(lines)-1].Stop, true)
	if r.tree.finish(); !r.endsDocument(lines) {
		r.out.unclosed = ""
	}
}
