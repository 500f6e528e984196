package compile

import (
	"errors"
	"maps"
	"slices"

	"github.com/fstag/fstag/internal/build/letters"
	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/compile/tokenizer"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/rules"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/runtime"
)

// AddRules returns the bytes of a file that is a compiled tagger with the options' rules,
// lexicons, tokenizer and text, for when its model is not at hand. The tagger must take words
// rather than an analyser's readings, and takes rules only if it has none yet.
func AddRules(tagger *runtime.Tagger, o Options) ([]byte, error) {
	f := *(*engine.Tagger)(tagger).File()
	switch err := o.Check(); {
	case err != nil:
		return nil, err
	case len(o.Rules)+len(o.Text) == 0 && o.Lexicon+o.Tokenizer == "" || o.Licence != "":
		return nil, errors.New("a compiled tagger takes `Rules`, `Lexicon`, `Tokenizer` and `Text` alone; anything else needs its model")
	case f.Rules != nil && len(o.Rules) > 0 || f.NeedsReadings():
		return nil, errors.New("a compiled tagger that has rules, or reads an analyser's output, takes no more; compile its model with all of them")
	}
	if len(o.Rules) > 0 {
		grammar, err := o.compileRules(nil, rules.Options{Tags: f.Tags})
		if err != nil {
			return nil, err
		}
		f.Rules, f.Info.Unminimized = grammar.Part(), slices.Concat(f.Info.Unminimized, grammar.Unminimized())
	}
	words := vocabularyOf(&f)
	f.Vocabulary = nil // It would give each word what the old lexicon and patterns did.
	if err := o.amendWords(&f); err != nil {
		return nil, err
	}
	f.Info.Sources = slices.Concat(f.Info.Sources, o.ownSources())
	if err := o.addVocabulary(&f, words); err != nil {
		return nil, err
	}
	return sections.Encode(&f)
}

// amendWords gives a file the options' lexicons and tokenizer, if there are any.
func (o Options) amendWords(f *sections.File) error {
	if o.Lexicon+o.Tokenizer == "" {
		return nil
	}
	tags, err := model.NewTagset(f.Tags[1:])
	if err != nil {
		return err
	}
	lines, err := o.readTokenizer(o.Tokenizer)
	if err != nil {
		return err
	}
	lex, err := o.readLexicons(tags)
	if err != nil {
		return err
	}
	// The tokenizer must join the new words, and those that it joined before.
	whole := &lexicon.Lexicon{Words: map[string][]lexicon.Reading{}}
	for phrase := range letters.All(f.Tokenizer.Phrases) {
		whole.Words[phrase] = nil
	}
	if lex != nil {
		maps.Copy(whole.Words, lex.Words)
	}
	if f.Tokenizer, err = tokenizer.Rebuild(f.Tokenizer, lines, whole); err != nil || lex == nil {
		return err
	}
	if err := addWords(f, lex); err != nil {
		return err
	}
	amended := (*runtime.Tagger)(engine.New(f))
	for _, form := range slices.Sorted(maps.Keys(lex.Words)) {
		if sentences := amended.TagText(form); len(sentences) > 0 && len(sentences[0]) > 1 {
			o.notef("%s: warning: the tagger still splits %q in raw text; compile its model with this lexicon", lex.Name, form)
			break
		}
	}
	return nil
}
