package corpus

import (
	"regexp"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/format/detect"
)

var (
	pennEscapes = strings.NewReplacer(`\/`, "/", `\*`, "*")
	// treePart matches a parenthesis, a label or a word.
	treePart = regexp.MustCompile(`[()]|[^() \t]+`)
)

// readPenn reads the Penn Treebank's trees (.mrg) or its tagged text (.pos).
func (p *parser) readPenn(head string) error {
	if !detect.StartsTree(head) {
		return p.reader.Lines((&chunkedText{parser: p}).line)
	}
	t := trees{parser: p}
	if err := p.reader.Lines(t.line); err != nil || t.depth == 0 {
		return err
	}
	return p.errorf(t.start, "the tree that starts here is never closed")
}

// trees reads the leaves of bracketed trees, such as (NN dog).
type trees struct {
	*parser
	// depth counts the open parentheses, of which the first is on the line start.
	depth, start int
	// leaf holds the label and the words since the last parenthesis, if that was an opening one.
	leaf   []string
	inLeaf bool
}

func (t *trees) line(number int, line string) error {
	if t.depth == 0 && (detect.IsPennRule(line) || strings.HasPrefix(line, "#")) {
		return nil
	}
	for _, part := range treePart.FindAllString(line, -1) {
		switch {
		case part == "(" && len(t.leaf) > 1:
			return t.errorf(number, "%.60q has no tag; a leaf is written (TAG word)", t.leaf[1])
		case part == "(":
			if t.depth++; t.depth == 1 {
				t.start = number
			}
			t.leaf, t.inLeaf = t.leaf[:0], true
		case part == ")":
			if err := t.close(number); err != nil {
				return err
			}
		case !t.inLeaf:
			return t.errorf(number, "%.60q has no tag; a leaf is written (TAG word)", part)
		default:
			t.leaf = append(t.leaf, part)
		}
	}
	return nil
}

func (t *trees) close(number int) error {
	switch {
	case t.depth == 0:
		return t.errorf(number, "a parenthesis closes that was never opened")
	// -NONE- marks a trace, which is no word of the text.
	case len(t.leaf) > 1 && t.leaf[0] != "-NONE-":
		t.add(number, pennEscapes.Replace(strings.Join(t.leaf[1:], " ")), t.leaf[0], "")
	}
	if t.depth, t.leaf, t.inLeaf = t.depth-1, t.leaf[:0], false; t.depth == 0 {
		return t.flush()
	}
	return nil
}

// chunkedText reads word/TAG text whose noun phrases are in square brackets. Its sentences
// run over several lines, and may have blank ones within.
type chunkedText struct {
	*parser
	// ended is set after a full stop, while only closing marks follow.
	ended bool
}

func (c *chunkedText) line(number int, line string) error {
	if line = strings.TrimSpace(line); detect.IsPennRule(line) {
		return c.flush()
	}
	for chunk := range chunks(line) {
		if chunk == "[" || chunk == "]" {
			continue
		}
		word, tag, ok := cutLast(chunk, '/')
		if !ok {
			return c.errorf(number, "%.60q is not word/TAG", chunk)
		}
		closes := slices.Contains([]string{".", "''", ")", "-RRB-"}, tag)
		if c.ended && !closes {
			if err := c.flush(); err != nil {
				return err
			}
		}
		c.ended = tag == "." || c.ended && closes
		// Where its annotators could not decide, a word has two tags, as in JJ|NN.
		if first, _, _ := strings.Cut(tag, "|"); first != "" {
			tag = first
		}
		c.add(number, pennEscapes.Replace(word), tag, "")
	}
	return nil
}
