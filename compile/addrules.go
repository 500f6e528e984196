package compile

import (
	"errors"
	"maps"
	"slices"

	"github.com/fstag/fstag/internal/build/letters"
	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/compile/tokenizer"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/rules"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/runtime"
)

// AddRules returns the bytes of a file that is a compiled tagger with the options' rules,
// lexicons, tokenizer and text, for when its model is not at hand. The rules join its own, as
// for a model. A tagger of an analyser's readings takes only rules.
func AddRules(tagger *runtime.Tagger, o Options) ([]byte, error) {
	f := *(*engine.Tagger)(tagger).File()
	switch err := o.Check(); {
	case err != nil:
		return nil, err
	case len(o.Rules)+len(o.Text) == 0 && o.Lexicon+o.Tokenizer == "" || o.Licence != "":
		return nil, errors.New("a compiled tagger takes `Rules`, `Lexicon`, `Tokenizer` and `Text` alone; anything else needs its model")
	case f.NeedsReadings() && (len(o.Text) > 0 || o.Lexicon+o.Tokenizer != ""):
		return nil, errors.New("a compiled tagger that reads an analyser's output takes `Rules` alone")
	case f.CG != nil && f.CG.Alone:
		return nil, errors.New("that file holds a Constraint Grammar, and no tagger to take `Rules`")
	case f.Readings != nil && len(f.Info.Features) == 0:
		return nil, errors.New("that file does not list its readings' tags; compile its model with the rules")
	}
	words := f.Vocabulary.List()
	f.Vocabulary = nil // It would give each word what the old lexicon and patterns did.
	if err := o.amendWords(&f); err != nil {
		return nil, err
	}
	if err := o.amendRules(&f); err != nil {
		return nil, err
	}
	f.Info.Sources = slices.Concat(f.Info.Sources, o.ownSources())
	if err := o.addVocabulary(&f, words); err != nil {
		return nil, err
	}
	return sections.Encode(&f)
}

// amendRules compiles the options' rules, if there are any, with a file's own.
func (o Options) amendRules(f *sections.File) error {
	if len(o.Rules) == 0 {
		return nil
	}
	settings := rules.Options{Tags: f.Tags, Features: f.Info.Features}
	if t := engine.New(f); f.Readings == nil {
		settings.Lexicon = &rules.Lexicon{Sets: f.Sets, SetOf: func(word string) int { return int(t.Look(word).Symbols[fstfile.SetTape]) }}
	}
	grammar, err := o.compileRules(rules.Stored(f), settings)
	if d, ok := errors.AsType[*rules.Diagnostic](err); ok && d.File == rules.Unsourced {
		return errors.New("that file lacks the sets and lists that its rules name; compile its model with all the rules")
	} else if err == nil {
		grammar.Store(f)
	}
	return err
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
