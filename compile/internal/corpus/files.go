package corpus

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/fstag/fstag/internal/format/conllu"
	"github.com/fstag/fstag/internal/format/textio"
	"github.com/fstag/fstag/internal/fstfile"
)

// Formats lists the values of Options.Format. tsv is another name for vertical.
var Formats = []string{"conllu", "slash", "vertical", "tsv", "tokens", "lines", "text"}

// Options says how to read a corpus.
type Options struct {
	// Format is one of Formats, or empty to detect each file's.
	Format string
	// Column is where CoNLL-U has the tags: upos, which is the default, xpos
	// or upos+feats.
	Column string
	// Untagged allows words without tags. Otherwise every token has one.
	Untagged bool
	Text     textio.Options
	// Tokenizer splits the text and lines formats. If it is nil, only white
	// space does.
	Tokenizer *fstfile.Tokenizer
}

// Check reports an unknown format, column or encoding.
func (o Options) Check() error {
	if o.Format != "" && !slices.Contains(Formats, o.Format) {
		return fmt.Errorf("unknown corpus format %q; use one of %s", o.Format, strings.Join(Formats, ", "))
	}
	if !slices.Contains([]string{"", conllu.UPOS, conllu.XPOS, conllu.UPOSFeats}, o.Column) {
		return fmt.Errorf("unknown tag column %q; use upos, xpos or upos+feats", o.Column)
	}
	return textio.CheckEncoding(o.Text.Encoding)
}

// Files returns the corpus at the given paths, as Find understands them.
func Files(paths []string, options Options) Source { return Read(Find(paths, options.Text), options) }

// Read returns the corpus in the given files. A corpus without a word is an error. Each
// guess is announced only once.
func Read(files []File, options Options) Source {
	options.Column = cmp.Or(options.Column, conllu.UPOS)
	options.Text.Notify = Once(options.Text.Notify)
	return func(visit func(Sentence) error) error {
		if err := options.Check(); err != nil {
			return err
		}
		p := newParser(options, visit)
		for _, file := range files {
			r, err := file.Open(options.Text)
			if err == nil {
				err = p.read(r)
				_ = r.Close() // A file that was only read has nothing to lose.
			}
			if err != nil {
				return err
			}
		}
		if p.sentences == 0 {
			return fmt.Errorf("%s: the corpus is empty", Names(files))
		}
		return nil
	}
}

// Once returns a function that passes each distinct message on to notify, or nil for nil.
func Once(notify func(string)) func(string) {
	if notify == nil {
		return nil
	}
	var told sync.Map
	return func(message string) {
		if _, again := told.LoadOrStore(message, true); !again {
			notify(message)
		}
	}
}

// read visits the sentences of one file.
func (p *parser) read(r *textio.Reader) error {
	p.reader = r
	format := p.Format
	if format == "" {
		head, err := r.Peek()
		if err != nil {
			return err
		}
		if format, err = p.detect(head); err != nil {
			return err
		}
	}
	var err error
	switch {
	case format == "conllu":
		err = p.readCoNLLU()
	case format == "vertical" || format == "tsv":
		err = r.Lines(p.verticalLine)
	case format == "slash" || !p.Untagged:
		err = r.Lines(p.slashLine)
	case format == "tokens":
		err = r.Lines(p.tokensLine)
	default:
		err = p.readRaw(format == "lines")
	}
	if err != nil {
		return err
	}
	return p.flush()
}
