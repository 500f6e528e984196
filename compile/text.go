package compile

import (
	"io/fs"
	"strings"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
)

// openText returns the untagged text that TrainOptions.Text names, split by the tokenizer of
// a model and its lexicon. It returns nil if there is no such text.
func (o *TrainOptions) openText(m *Model, lex *lexicon.Lexicon) (corpus.Source, error) {
	if len(o.Text) == 0 {
		return nil, nil
	}
	splitter, _, err := compileTokenizer(m.tokenizer, m.segmentation, lex)
	if err != nil {
		return nil, err
	}
	return o.openTextWith(o.Text, &splitter), nil
}

func (e Env) openTextWith(paths []string, splitter *tokenfile.Tokenizer) corpus.Source {
	reading := e.text()
	// The option that chooses a format applies to the corpora only.
	reading.Notify = func(message string) {
		e.notef("%s", strings.TrimSuffix(message, " (choose another format with `Format`)"))
	}
	return corpus.Files(paths, corpus.Options{Untagged: true, Text: reading, Tokenizer: splitter})
}

// checkText reports a text that does not exist, which would otherwise go unnoticed with
// a method that has no use for it.
func (o *TrainOptions) checkText() error {
	for _, path := range o.Text {
		if _, err := fs.Stat(o.text().Files(), path); path != "-" && err != nil {
			return err
		}
	}
	return nil
}
