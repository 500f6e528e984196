package corpus

import (
	"bytes"
	"cmp"

	"github.com/fstag/fstag/internal/format/block"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
	"github.com/fstag/fstag/internal/run/tokenizer"
	"github.com/fstag/fstag/internal/run/wordtable"
)

// maxRunning cuts running text that shows no sentence end, so that training
// need not hold it whole. No real sentence comes near it.
const maxRunning = 10_000

// rawText reads text through the splitter that tagging uses, so the two cannot disagree.
type rawText struct {
	*parser
	// byLine makes each line one sentence.
	byLine bool
	table  *wordtable.Table
	words  tokenizer.Words
	block  block.Block
	// line is the number of the line at counted, a place in the block.
	line, counted int
}

func (p *parser) readRaw(byLine bool) error {
	r := rawText{parser: p, byLine: byLine, table: wordtable.New()}
	t := tokenizer.New(cmp.Or(p.Tokenizer, &tokenfile.Tokenizer{}))
	splitter, cutter := tokenizer.NewSplitter(t, r.table, &r.words), t.Cutter()
	if byLine {
		cutter = t.LineCutter()
	}
	cutter.CountLines = true
	for blocks := block.NewReader(p.reader, cutter); !r.block.Last; {
		if err := blocks.Next(&r.block); err != nil {
			return err
		}
		r.words.Truncate(0)
		if r.table.Full() {
			r.table.Evict(nil)
		}
		splitter.Start(r.block.Data, byLine)
		for more := true; more; {
			more = splitter.Step()
		}
		if err := r.addWords(); err != nil {
			return err
		}
	}
	return nil
}

// addWords adds the words of the block.
func (r *rawText) addWords() error {
	w, text := &r.words, string(r.block.Data)
	r.table.Touch(w.IDs)
	r.line, r.counted = r.block.Line, 0
	for i, end := 0, 0; i < w.Len(); i = end {
		if w.IDs[i] == wordtable.Boundary || !r.byLine && len(r.sentence.Tokens) >= maxRunning {
			if err := r.flush(); err != nil {
				return err
			}
		}
		if end = i + 1; w.IDs[i] == wordtable.Boundary {
			continue
		}
		r.line, r.counted = r.line+bytes.Count(r.block.Data[r.counted:w.Starts[i]], []byte("\n")), int(w.Starts[i])
		written := text[w.Starts[i]:w.Ends[i]]
		if w.IsRespelt(i) {
			end = w.TokenEnd(i)
			for _, id := range w.IDs[i:end] {
				r.add(r.line, string(r.table.Text(id)), "", "")
			}
		} else {
			r.add(r.line, written, "", "")
		}
		next := end
		if next < w.Len() && w.IDs[next] == wordtable.Boundary {
			next++
		}
		touches := next < w.Len() && w.IDs[next] != wordtable.Boundary && w.Starts[next] == w.Ends[i]
		r.sentence.Written = append(r.sentence.Written, Written{Form: written, Words: end - i, SpaceAfter: !touches})
	}
	return nil
}
