package corpus

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/fstag/fstag/internal/compile/sense"
	"github.com/fstag/fstag/internal/format/conllu"
	"github.com/fstag/fstag/internal/format/detect"
	"github.com/fstag/fstag/internal/format/table"
	"github.com/fstag/fstag/internal/format/textio"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
)

// Formats lists the values of Options.Format. tsv, csv and conll are other names for vertical.
var Formats = []string{"conllu", "slash", "underscore", "vertical", "tsv", "csv", "conll", "penn", "json", "tokens", "lines", "text"}

// Options says how to read a corpus.
type Options struct {
	// Format is one of Formats, or empty to detect each file's.
	Format string
	// Column is where CoNLL-U has the tags: upos, which is the default, xpos
	// or upos+feats.
	Column string
	// Columns, if not nil, are those of a table, or the parts of each word/TAG/lemma.
	Columns table.Columns
	// Rename, if not nil, gives the tag to use for each that is read. A word whose tag
	// becomes empty is left out.
	Rename func(tag string) string
	// Untagged allows words without tags. Otherwise every token has one.
	Untagged bool
	Text     textio.Options
	// Tokenizer splits the text and lines formats. If it is nil, only white
	// space does.
	Tokenizer *tokenfile.Tokenizer
}

// Check reports an unknown format, column or encoding.
func (o Options) Check() error {
	if o.Format != "" && !slices.Contains(Formats, o.Format) {
		return fmt.Errorf("unknown corpus format %q; use one of %s", o.Format, strings.Join(Formats, ", "))
	}
	if !slices.Contains([]string{"", conllu.UPOS, conllu.XPOS, conllu.UPOSFeats}, o.Column) {
		return fmt.Errorf("unknown tag column %q; use upos, xpos or upos+feats", o.Column)
	}
	switch {
	case o.Columns == nil:
	case slices.Contains([]string{"penn", "json", "tokens", "lines", "text"}, o.Format):
		return fmt.Errorf("`Columns` does not apply to the %s format", o.Format)
	case !o.Columns.Has(table.Tag) && !o.Untagged:
		return fmt.Errorf("`Columns`: %v names no tag", o.Columns)
	}
	return textio.CheckEncoding(o.Text.Encoding)
}

// ParseColumns reads the value of an option such as _,word,lemma,tag. It returns nil for none.
func ParseColumns(list string) (table.Columns, error) {
	if list == "" {
		return nil, nil
	}
	columns, err := table.ParseColumns(list)
	if err != nil {
		return nil, fmt.Errorf("`Columns`: %w", err)
	}
	return columns, nil
}

// Files returns the corpus at the given paths, as Find understands them.
func Files(paths []string, options Options) Source { return Read(Find(paths, options.Text), options) }

// Read returns the corpus in the given files. A corpus without a word is an error. Each
// guess is announced only once, and so is a doubt whether the corpus makes sense.
func Read(files []File, options Options) Source {
	options.Column = cmp.Or(options.Column, conllu.UPOS)
	options.Text.Notify, options.Text.DropFlushes = Once(options.Text.Notify), true
	var checked atomic.Bool
	return func(visit func(Sentence) error) error {
		if err := options.Check(); err != nil {
			return err
		}
		p := newParser(options, visit)
		if options.Text.Notify != nil && !checked.Load() {
			p.check = new(sense.Check)
		}
		for _, file := range files {
			if err := file.Read(options.Text, p.read); err != nil {
				return err
			}
		}
		if p.sentences == 0 {
			return fmt.Errorf("%s: the corpus is empty", Names(files))
		}
		if p.check != nil && !checked.Swap(true) {
			for _, warning := range p.check.Warnings("if the columns are misread, name them with `Columns`") {
				options.Text.Notify("warning: " + Names(files) + ": " + warning)
			}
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
	p.reader, p.marks = r, nil
	head, err := wholeLines(r)
	format := p.Format
	if err == nil && format == "" {
		format, err = p.detect(head)
	}
	switch sentences, isRecords := p.taggedRecords(head); {
	case err != nil:
	case format == "conllu" && p.Columns == nil:
		err = p.readCoNLLU()
	case isRecords:
		err = p.readPairsIn(sentences, '/', func(visit lineVisitor) error { return p.taggedLines(r, visit) })
	case slices.Contains([]string{"vertical", "tsv", "csv", "conll", "conllu"}, format):
		err = p.readTable(head)
	case format == "penn":
		err = p.readPenn(head)
	case format == "json":
		err = r.Lines(p.jsonLine)
	case format == "underscore":
		err = p.readPairs(head, '_')
	case format == "slash" || !p.Untagged:
		err = p.readPairs(head, '/')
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

func (o *Options) hints() detect.Hints { return detect.Hints{Columns: o.Columns, Untagged: o.Untagged} }

// detect names the format of the file in hand.
func (p *parser) detect(head string) (string, error) {
	format, guess := detect.Corpus(p.reader.Name(), head, p.hints())
	if format == "apertium" || format == "cg" {
		return "", fmt.Errorf("%s: this is a stream of readings; name its format with `Format` %s", p.reader.Name(), format)
	}
	if guess != "" {
		p.notef("reading it as %s (choose another format with `Format`)", guess)
	}
	return format, nil
}

// wholeLines returns the head of a file, without a last line or word that may be cut short.
func wholeLines(r *textio.Reader) (string, error) {
	const surelyWhole = 4 << 10
	peeked, err := r.Peek()
	head := string(peeked)
	if len(head) > surelyWhole {
		if end := strings.LastIndexByte(head, '\n'); end > len(head)/2 {
			return head[:end+1], err
		}
		head = head[:strings.LastIndexAny(head, " \n")+1]
	}
	return head, err
}

// tokensLine reads a sentence of untagged words.
func (p *parser) tokensLine(number int, line string) error {
	for word := range chunks(line) {
		p.add(number, word, "", "")
	}
	return p.flush()
}
