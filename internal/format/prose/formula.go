package prose

import (
	"bytes"

	"github.com/yuin/goldmark/v2/ast"
	"github.com/yuin/goldmark/v2/parser"
	"github.com/yuin/goldmark/v2/text"
)

const dollars = "$$"

// formulaParser is a parser.BlockParser for a displayed formula: a line of $$, and all up to a
// line that ends in $$. As in TeX, it holds no blank line, so a stray $$ is only text.
type formulaParser struct{}

func (formulaParser) Trigger() []byte { return []byte("$") }

func (formulaParser) Open(_ ast.Node, reader text.Reader, _ parser.Context) (ast.Node, parser.State) {
	if line, at := reader.PeekLine(); string(bytes.TrimSpace(line)) == dollars {
		for line := range bytes.Lines(reader.Source()[at.Stop:]) {
			if closesFormula(line) {
				reader.AdvanceToEOL()
				return ast.NewCodeBlock(ast.CodeBlockKindIndented, text.Lines{}), parser.NoChildren
			}
			if len(bytes.Trim(line, spaces+">")) == 0 {
				break
			}
		}
	}
	return nil, parser.NoChildren
}

func closesFormula(line []byte) bool { return bytes.HasSuffix(bytes.TrimSpace(line), []byte(dollars)) }

func (formulaParser) Continue(_ ast.Node, reader text.Reader, _ parser.Context) parser.State {
	line, _ := reader.PeekLine()
	if reader.AdvanceToEOL(); closesFormula(line) {
		return parser.Close
	}
	return parser.Continue | parser.NoChildren
}

func (formulaParser) Close(ast.Node, text.Reader, parser.Context) {}

func (formulaParser) CanInterruptParagraph() bool { return true }

func (formulaParser) CanAcceptIndentedLine() bool { return false }
