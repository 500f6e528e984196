// Package compile trains taggers and compiles them to .fst files.
//
// [Train] makes a [Model] from corpora, and [OpenModel] reads one that was saved.
// [Compile] joins a model, a lexicon and rules into the bytes of a file that package
// runtime loads, and [Verify] proves such a file equal to its model.
//
// The same inputs give the same bytes, on any number of cores. Inputs are named by
// path, where "-" is standard input. [TrainContext] takes readers too, and Env.FS
// replaces the file system.
//
// A fault at a line of an input is a [LineError]. A message that is about an option
// names its field between backquotes, as in `Window.Left`.
package compile

import (
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/compile/build"
	"github.com/fstag/fstag/internal/compile/cg"
	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/lemma"
	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/compile/tokenizer"
	"github.com/fstag/fstag/internal/compile/wordclass"
	"github.com/fstag/fstag/internal/format/cggrammar"
	"github.com/fstag/fstag/internal/format/conllu"
	"github.com/fstag/fstag/internal/format/table"
	"github.com/fstag/fstag/internal/format/textio"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/cgfile"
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
	return o.withCG(func(g *cgfile.Grammar) (f *sections.File, err error) {
		if m != nil || o.Lexicon != "" || g == nil {
			return compileFile(m, o)
		} else if len(o.Rules)+len(o.Text) > 0 || o.Tokenizer != "" {
			return nil, errors.New("`Rules`, `Text` and `Tokenizer` need a model or a lexicon")
		}
		f = cg.Alone(g)
		f.Info.Licence, err = o.readLicence(o.Licence)
		return f, err
	})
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
	if m != nil && m.saved.Readings != nil && cmp.Or(o.Lexicon, o.Tokenizer) != "" {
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
			own.saved.Tokenizer, err = o.readTokenizer(o.Tokenizer)
			own.saved.Tokenizer = tokenizer.Include(own.saved.Tokenizer, orDefault(m.saved.Tokenizer))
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
	m = &Model{saved: envelope{Method: frequent, Column: conllu.UPOS}}
	if m.saved.Tokenizer, err = o.readTokenizer(o.Tokenizer); err == nil && m.saved.Tokenizer == nil {
		m.saved.Tokenizer, err = withClitics(tokenizer.Default(), lex)
	}
	if err != nil {
		return nil, err
	}
	unknown, err := o.Words.unknownTags(m.saved.Tokenizer)
	if err != nil {
		return nil, err
	}
	if m.method, err = wordclass.FromLexicon(lex, unknown, o.Words.counting()); err != nil {
		return nil, fmt.Errorf("%s: %w", lex.Name, err)
	}
	if m.lexicon = keepTags(lex, m.method.Tagset()); o.Words.flags() != "" {
		m.saved.Provenance = []string{"settings:" + o.Words.flags()}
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
	if m.saved.Readings == nil {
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
	if f.Tokenizer, tokenizerSize, err = tokenizer.Build(orDefault(m.saved.Tokenizer), m.saved.Segmentation, m.lexicon); err != nil {
		return nil, err
	}
	if f.Lemmas, lemmasSize, err = lemma.Compile(m.saved.Lemmas, m.lexicon, m.method.Tagset()); err != nil {
		return nil, err
	}
	if f.Info.Unminimized = append(f.Info.Unminimized, tokenizerSize); f.Lemmas != nil {
		f.Info.Unminimized = append(f.Info.Unminimized, lemmasSize)
	}
	if m.saved.Readings != nil {
		f.Readings = &m.saved.Readings.Readings
	}
	f.Info = sections.Info{
		Method: m.saved.Method, Column: m.saved.Column, Unminimized: f.Info.Unminimized,
		Licence: strings.TrimSpace(m.saved.Licence + "\n\n" + licence),
		Common:  strings.Join(m.saved.Common, "\n"), Bigrams: m.saved.Bigrams.part(),
		Sources: slices.Concat(m.saved.Provenance, plan.Notes, o.ownSources()), Features: settings.Features,
	}
	if grammar != nil {
		grammar.Store(f)
	}
	f.Lexicon.Plain = m.saved.Readings == nil
	return f, o.addVocabulary(f, m.saved.Vocabulary)
}

// cgRole starts each line of provenance for a grammar's files.
const cgRole = "constraint grammar: "

// withCG checks the options, and returns the bytes of the file that build makes. Their Constraint Grammar, if
// any, takes the place of the file's. It is read first, as a fault in it is worth knowing before the long work.
func (o Options) withCG(build func(*cgfile.Grammar) (*sections.File, error)) ([]byte, error) {
	var g *cgfile.Grammar
	var sources []string
	err := o.Check()
	if err == nil && o.CG != "" {
		g, sources, err = o.compileCG()
	}
	if err != nil {
		return nil, err
	}
	f, err := build(g)
	if err != nil {
		return nil, err
	} else if g != nil {
		f.CG, f.Info.Sources = g, append(slices.DeleteFunc(f.Info.Sources, func(line string) bool { return strings.HasPrefix(line, cgRole) }), sources...)
	}
	return sections.Encode(f)
}

// compileCG returns the options' grammar, and a line of provenance for each of its files.
func (o Options) compileCG() (g *cgfile.Grammar, sources []string, err error) {
	text := o.text()
	open := func(path string) ([]byte, error) {
		data, err := fs.ReadFile(text.Files(), path)
		if fault, ok := errors.AsType[*fs.PathError](err); ok {
			err = fmt.Errorf("%s: %w", path, fault.Err)
		}
		sources = append(sources, fmt.Sprintf("%s%s sha256:%x", cgRole, strings.ToValidUTF8(filepath.Base(path), "?"), sha256.Sum256(data)))
		return data, err
	}
	if g, err = cggrammar.Read(o.CG, open, text); err != nil {
		return nil, nil, err
	}
	if g.Delimiters == 0 && g.SoftDelimiters == 0 {
		o.notef("%s: warning: the grammar has no DELIMITERS, so its windows end only at their limit of 500 cohorts", o.CG)
	}
	return cg.Compile(g), sources, nil
}
