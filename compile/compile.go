package compile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/compile/build"
	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/lemma"
	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/compile/tokenizer"
	"github.com/fstag/fstag/internal/compile/wordclass"
	"github.com/fstag/fstag/internal/format/conllu"
	"github.com/fstag/fstag/internal/format/table"
	"github.com/fstag/fstag/internal/format/textio"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/rules"
)

// DefaultBudget is the budget where options give none. It keeps compiling under 2 GB.
const DefaultBudget = build.DefaultBudget

// Options are the settings of Compile. The zero value compiles a model as it is.
type Options struct {
	Env
	// Lexicon is the path of a lexicon to bind: a listed word gets only its listed tags.
	Lexicon string
	// MoreLexicons follow Lexicon. The last that lists a word decides its tags.
	MoreLexicons []string
	// Columns names those of the lexicon, as in "word,lemma,tag". If it is empty, a header names
	// them, or they are worked out from their contents.
	Columns string
	// TagMap is the path of a file that renames or drops the lexicon's tags.
	TagMap string
	// Rules are the paths of grammars that the output must obey, besides the model's own.
	// One with the same base name as one of those replaces it.
	Rules []string
	// CG is the path of a Constraint Grammar, as CG-3 source or as the output of cg-comp. It
	// runs on an analyser's readings before the tagger, or alone if there is no model or lexicon.
	CG string
	// Tokenizer is the path of a tokenizer file, which replaces the model's.
	Tokenizer string
	// Text holds the paths of plain texts, whose commonest words the file will list so as to
	// tag long inputs faster. They replace any that the model has, and change no tag.
	Text []string
	// Licence is the path of a text that the file will carry, after the model's own.
	Licence string
	// Budget bounds the transitions of each stage before it is minimized.
	Budget int
	// RuleStates bounds the states of one intersection of rules. 0 is the default.
	RuleStates int
	// Words applies only where there is no model.
	Words WordOptions
}

// Check reports settings that are out of range. It opens no file.
func (o Options) Check() error {
	if o.Budget < 0 || o.RuleStates < 0 {
		return errors.New("`Budget` and `RuleStates` cannot be negative")
	}
	switch columns, err := corpus.ParseColumns(o.Columns); {
	case err != nil:
		return err
	case columns != nil && !columns.Has(table.Tag):
		return fmt.Errorf("`Columns`: %v names no tag", columns)
	case o.Lexicon == "" && (cmp.Or(o.Columns, o.TagMap) != "" || len(o.MoreLexicons) > 0):
		return errors.New("`Columns` and `TagMap` need `Lexicon`")
	}
	return errors.Join(textio.CheckEncoding(o.Encoding), o.Words.check())
}

// Compile returns the bytes of the .fst file that tags as m does. If m is nil, the
// file gives each word of the options' lexicon its most frequent tag. The error for an
// automaton that outgrows its budget says what to change.
func Compile(m *Model, o Options) ([]byte, error) {
	compile := compileFile
	if o.CG != "" {
		compile = compileWithCG
	}
	f, err := compile(m, o)
	if err != nil {
		return nil, err
	}
	return sections.Encode(f)
}

func compileFile(m *Model, o Options) (*sections.File, error) {
	m, bound, err := o.resolve(m)
	if err != nil {
		return nil, err
	}
	budget := cmp.Or(o.Budget, DefaultBudget)
	plan, _, err := m.plan(budget)
	if err != nil {
		return nil, err
	}
	plan.Outputs = m.columns.Outputs()
	f, err := m.assemble(plan, budget, o)
	if err == nil && bound != nil {
		f.Info.Bound, err = recordBinding(bound, m.method.Tagset())
	}
	return f, err
}

// resolve returns the model that the options make of m, and any lexicon bound to it.
func (o Options) resolve(m *Model) (resolved *Model, bound *lexicon.Lexicon, err error) {
	if err := o.Check(); err != nil {
		return nil, nil, err
	}
	if m != nil && m.readings != nil && cmp.Or(o.Lexicon, o.Tokenizer) != "" {
		return nil, nil, errors.New("`Lexicon` and `Tokenizer` do not apply to a model that takes its words from an analyser")
	}
	var known *model.Tagset
	if m != nil {
		known = m.method.Tagset()
	}
	lex, err := o.readLexicons(known)
	switch {
	case err != nil:
		return nil, nil, err
	case m != nil:
		if resolved, err = m.bind(lex); err == nil && o.Tokenizer != "" {
			own := *resolved
			own.tokenizer, err = o.readTokenizer(o.Tokenizer)
			own.tokenizer = tokenizer.Include(own.tokenizer, orDefault(m.tokenizer))
			resolved = &own
		}
		return resolved, lex, err
	case lex == nil:
		return nil, nil, errors.New("there is neither a model nor a lexicon to compile")
	}
	resolved, err = o.fromLexicon(lex)
	return resolved, nil, err
}

// fromLexicon returns the model that gives each word of a lexicon its most frequent tag.
func (o Options) fromLexicon(lex *lexicon.Lexicon) (m *Model, err error) {
	m = &Model{name: frequent, column: conllu.UPOS}
	if m.tokenizer, err = o.readTokenizer(o.Tokenizer); err == nil && m.tokenizer == nil {
		m.tokenizer, err = lexiconTokenizer(lex)
	}
	if err != nil {
		return nil, err
	}
	unknown, err := o.Words.unknownTags(m.tokenizer)
	if err != nil {
		return nil, err
	}
	if m.method, err = wordclass.FromLexicon(lex, unknown, o.Words.counting()); err != nil {
		return nil, fmt.Errorf("%s: %w", lex.Name, err)
	}
	if m.lexicon = keepTags(lex, m.method.Tagset()); o.Words.flags() != "" {
		m.provenance = []string{"settings:" + o.Words.flags()}
	}
	return m, nil
}

// ownSources returns a line of provenance for each of the options' files.
func (o Options) ownSources() []string {
	return slices.Concat(o.lexiconSources("lexicon", o.Lexicon, o.MoreLexicons...), o.sources("tag map", o.TagMap),
		o.sources("tokenizer", o.Tokenizer), o.sources("rules", o.Rules...), o.sources("text", o.Text...))
}

// assemble builds the automata of a plan, and adds every other part of the file.
func (m *Model) assemble(plan *model.Plan, budget int, o Options) (*sections.File, error) {
	licence, err := o.readLicence(o.Licence)
	if err != nil {
		return nil, err
	}
	// A fault in the rules is worth knowing before the long work starts.
	own, settings := m.rulesFor(m.method.Tagset().Names())
	if m.readings == nil {
		settings.Lexicon = &rules.Lexicon{Sets: plan.Sets, SetOf: func(word string) int { return int(plan.Symbols(word)[fstfile.SetTape]) }}
	}
	grammar, err := o.compileRules(own, settings)
	if err != nil {
		return nil, err
	}
	f, err := build.File(plan, m.method.Tagset(), build.Options{Budget: budget, Progress: o.Progress})
	if err != nil {
		return nil, err
	}
	var tokenizerSize, lemmasSize sections.Size
	if f.Tokenizer, tokenizerSize, err = compileTokenizer(m.tokenizer, m.segmentation, m.lexicon); err != nil {
		return nil, err
	}
	if f.Lemmas, lemmasSize, err = lemma.Compile(m.lemmas, m.lexicon, m.method.Tagset()); err != nil {
		return nil, err
	}
	if f.Info.Unminimized = append(f.Info.Unminimized, tokenizerSize); f.Lemmas != nil {
		f.Info.Unminimized = append(f.Info.Unminimized, lemmasSize)
	}
	if m.readings != nil {
		f.Readings = &m.readings.Readings
	}
	f.Info = sections.Info{
		Method: m.name, Column: m.column, Unminimized: f.Info.Unminimized,
		Licence: strings.TrimSpace(m.licence + "\n\n" + licence),
		Common:  strings.Join(m.common, "\n"), Bigrams: m.bigrams.part(),
		Sources: slices.Concat(m.provenance, plan.Notes, o.ownSources()), Features: settings.Features,
	}
	if grammar != nil {
		grammar.Store(f)
	}
	f.Lexicon.Plain = m.readings == nil
	return f, o.addVocabulary(f, m.vocabulary)
}
