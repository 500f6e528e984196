package compile

import (
	"errors"
	"slices"

	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/runtime"
)

// AddRules returns the bytes of a file that is a compiled tagger with the options' rules,
// for when its model is not at hand. The tagger must have no rules yet, and take words
// rather than an analyser's readings. Of the other options, only Env, RuleStates and Text
// apply, and with Text there need be no rules.
func AddRules(tagger *runtime.Tagger, o Options) ([]byte, error) {
	f := *(*engine.Tagger)(tagger).File()
	switch err := o.Check(); {
	case err != nil:
		return nil, err
	case len(o.Rules)+len(o.Text) == 0 || o.Lexicon != "" || o.Tokenizer != "" || o.Licence != "":
		return nil, errors.New("a compiled tagger takes `Rules` and `Text` alone; anything else needs its model")
	case f.Rules != nil && len(o.Rules) > 0 || f.NeedsReadings():
		return nil, errors.New("a compiled tagger that has rules, or reads an analyser's output, takes no more; compile its model with all of them")
	}
	if len(o.Rules) > 0 {
		grammar, err := o.wordRules(f.Tags, nil)
		if err != nil {
			return nil, err
		}
		f.Rules, f.Info.Unminimized = grammar.Part(), slices.Concat(f.Info.Unminimized, grammar.Unminimized())
	}
	f.Info.Sources = slices.Concat(f.Info.Sources, o.sources("rules", o.Rules...), o.sources("text", o.Text...))
	if err := o.addVocabulary(&f, nil); err != nil {
		return nil, err
	}
	return sections.Encode(&f)
}
