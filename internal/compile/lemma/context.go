package lemma

import (
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/fstfile/sections"
)

// Context is a sections.LemmaContext that names its tags.
type Context struct {
	Form  string        `json:"form"`
	Tag   string        `json:"tag"`
	Skip  []string      `json:"skip,omitempty"`
	Rules []ContextRule `json:"rules"`
}

// ContextRule is a sections.LemmaRule that names its tags.
type ContextRule struct {
	Tag       string `json:"tag"`
	Ending    string `json:"ending,omitempty"`
	Inflected bool   `json:"inflected,omitempty"`
	Then      string `json:"then,omitempty"`
	Lemma     string `json:"lemma"`
}

// decider is the word that decides another's lemma, with its form in lower case.
type decider struct {
	word
	inflected bool
	// then is the tag of the word after it, or "".
	then string
}

func (r ContextRule) matches(d decider) bool {
	return r.Tag == d.tag && strings.HasSuffix(d.form, r.Ending) && (d.inflected || !r.Inflected) && (r.Then == "" || r.Then == d.then)
}

// compileContexts numbers the tags of a model's contexts. It leaves out what refers to other
// tags, and the words to which the lexicon gives a lemma.
func compileContexts(m *Model, lex *lexicon.Lexicon, tags *model.Tagset) []sections.LemmaContext {
	if m == nil {
		return nil
	}
	var compiled []sections.LemmaContext
	for _, c := range m.Contexts {
		tag, ok := tags.Find(c.Tag)
		if !ok || slices.ContainsFunc(lex.Readings(c.Form), func(r lexicon.Reading) bool { return r.Tag == c.Tag && r.Lemma != "" }) {
			continue
		}
		context := sections.LemmaContext{Form: c.Form, Tag: tag}
		for _, name := range c.Skip {
			if skipped, ok := tags.Find(name); ok {
				context.Skip = append(context.Skip, skipped)
			}
		}
		for _, r := range c.Rules {
			tag, hasTag := tags.Find(r.Tag)
			if then, hasThen := tags.Find(r.Then); hasTag && hasThen {
				context.Rules = append(context.Rules, sections.LemmaRule{Tag: tag, Ending: r.Ending, Inflected: r.Inflected, Then: then, Lemma: r.Lemma})
			}
		}
		compiled = append(compiled, context)
	}
	return compiled
}
