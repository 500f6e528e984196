// Package cgfile defines the sections of an .fst file that serve an analyser's streams:
// a Constraint Grammar, and the way from readings to tags and back.
package cgfile

import (
	"fmt"

	"github.com/fstag/fstag/internal/fstfile"
)

// Grammar is a Constraint Grammar: ordered rules that act on an analyser's readings before
// the tagger sees them. docs/reference/cg-rules.md says what the rules mean.
type Grammar struct {
	// Alone says that the file was compiled with no model. Its tagger is a placeholder
	// that no run uses.
	Alone bool `msgpack:"alone"`
	// Files names the grammar's source files, for messages.
	Files []string `msgpack:"files"`
	// MappingPrefix is the first character of every mapping tag.
	MappingPrefix string `msgpack:"mapping_prefix"`
	// LeftToRight says that the first part of a joined reading is the reading proper.
	LeftToRight bool `msgpack:"left_to_right"`

	// Entry 0 of Tags, Sets, Contexts and Templates is empty, and stands for none.
	Tags      []Tag      `msgpack:"tags"`
	Sets      []Set      `msgpack:"sets"`
	Contexts  []Context  `msgpack:"contexts"`
	Templates []Template `msgpack:"templates"`
	// Rules are in order of their sections, and within one as they were written.
	Rules []Rule `msgpack:"rules"`

	Delimiters     SetID `msgpack:"delimiters"`
	SoftDelimiters SetID `msgpack:"soft_delimiters"`
	// Automata match the tags of kind Pattern, many at once. A tag that none of them
	// lists is matched by its Pattern.
	Automata []Automaton `msgpack:"automata"`
}

// TagID indexes CG.Tags.
type TagID int32

// SetID indexes CG.Sets.
type SetID int32

// ContextID indexes CG.Contexts.
type ContextID int32

// TemplateID indexes CG.Templates.
type TemplateID int32

// TagKind says how a grammar's tag matches a reading.
type TagKind uint8

// The kinds of tag. A reading's own tags include its "lemma" and its "<word form>".
const (
	// Literal matches a tag that is spelt as Text.
	Literal TagKind = iota
	// Any matches every reading.
	Any
	// Caseless matches a tag that is spelt as Text but for case.
	Caseless
	// Pattern matches a tag in which Pattern is found.
	Pattern
	// AnyLemma, AnyForm and AnySecondary match any "lemma", "<form>" or <tag>.
	AnyLemma
	AnyForm
	AnySecondary
	// Numeric compares a tag such as <W:5> with the Text, such as <W>3>.
	Numeric
	// Meta matches if Pattern is found in the text that follows the cohort.
	Meta
	// Variable matches if the stream has set the variable, which Text gives as name or name=value.
	Variable
	// Varstring is the tag that Text spells once captures and bound sets are put into it.
	Varstring
	// Never matches nothing.
	Never

	cgTagKinds
)

// Tag is a test of one tag, or a tag that a rule writes.
type Tag struct {
	Kind TagKind `msgpack:"kind"`
	Text string  `msgpack:"text"`
	// Pattern is a regular expression in the syntax of Go.
	Pattern string `msgpack:"pattern"`
	// Sets has the set that each {name} in a varstring's Text stands for.
	Sets []SetID `msgpack:"sets"`
}

// Operator joins two operands of a set. Or binds least tightly.
type Operator uint8

// The operators OR, +, - and ^.
const (
	Or Operator = iota
	And
	Except
	FailFast

	cgOperators
)

// Unification says what a set remembers of its first match within a rule.
type Unification uint8

// A set that unifies has one operand.
const (
	NoUnification Unification = iota
	// UnifyTags is $$, which remembers the member that matched.
	UnifyTags
	// UnifySets is &&, which remembers the operands of its operand that matched.
	UnifySets

	cgUnifications
)

// Set is a test of one reading: either a list of Members, or an expression of Operands.
type Set struct {
	Name string `msgpack:"name"`
	// Members match a reading that has all the tags of any one of them.
	Members [][]TagID `msgpack:"members"`
	// Operands are earlier sets. Between each two stands one of the Operators.
	Operands  []SetID     `msgpack:"operands"`
	Operators []Operator  `msgpack:"operators"`
	Unify     Unification `msgpack:"unify"`
}

// Level picks a part of a joined reading. 0 is the reading proper, 1 its first
// sub-reading, and -1 its deepest.
type Level int16

// AllLevels pools the tags of all the parts.
const AllLevels Level = 1<<15 - 1

// Position holds the modifiers of a context's position.
type Position uint32

// The modifiers, with their spellings in a grammar.
const (
	Careful      Position = 1 << iota // C
	Not                               // NOT
	Negate                            // NEGATE
	Scan                              // *
	ScanAll                           // **
	Absolute                          // @
	SpanLeft                          // <
	SpanRight                         // >
	StopAtOrigin                      // O
	PassOrigin                        // o
	SetMark                           // X
	FromMark                          // x
	Attach                            // A
	TargetOnly                        // T
	OthersOnly                        // t
	// Override says that the context's position replaces that of its template.
	Override

	cgPositions
)

// Context is a test of the cohorts around a rule's target. It has just one of Set,
// Alternatives and Template.
type Context struct {
	Position Position `msgpack:"position"`
	Offset   int32    `msgpack:"offset"`
	Level    Level    `msgpack:"level"`
	Set      SetID    `msgpack:"set"`
	// Alternatives and Link are earlier contexts.
	Alternatives   []ContextID `msgpack:"alternatives"`
	Template       TemplateID  `msgpack:"template"`
	Barrier        SetID       `msgpack:"barrier"`
	CarefulBarrier SetID       `msgpack:"careful_barrier"`
	Link           ContextID   `msgpack:"link"`
}

// Template names a context, which may use the template itself.
type Template struct {
	Name    string    `msgpack:"name"`
	Context ContextID `msgpack:"context"`
}

// Action is what a rule does.
type Action uint8

// The actions.
const (
	Select Action = iota
	Remove
	Iff
	Map
	Add
	Replace
	Substitute
	Append
	Unmap
	Protect
	Unprotect
	AddCohortAfter
	AddCohortBefore
	RemoveCohort

	cgActions
)

// String returns the action's keyword.
func (a Action) String() string {
	return [cgActions]string{
		"SELECT", "REMOVE", "IFF", "MAP", "ADD", "REPLACE", "SUBSTITUTE", "APPEND", "UNMAP", "PROTECT", "UNPROTECT",
		"ADDCOHORT", "ADDCOHORT", "REMCOHORT",
	}[a]
}

// WritesTags reports whether the action takes a list of new tags.
func (a Action) WritesTags() bool {
	return Map <= a && a <= Append || a == AddCohortAfter || a == AddCohortBefore
}

// Section numbers a grammar's sections from 1.
type Section int16

// The sections whose rules run once, before and after the others.
const (
	BeforeSections Section = 0
	AfterSections  Section = 1000
)

// Rule is one rule.
type Rule struct {
	Action Action `msgpack:"action"`
	Name   string `msgpack:"name"`
	// File indexes the grammar's Files.
	File    int32   `msgpack:"file"`
	Line    int32   `msgpack:"line"`
	Section Section `msgpack:"section"`
	// Form, if not 0, must match the cohort's word form.
	Form     TagID       `msgpack:"form"`
	Target   SetID       `msgpack:"target"`
	Level    Level       `msgpack:"level"`
	Contexts []ContextID `msgpack:"contexts"`
	// Old lists the tags that SUBSTITUTE takes out, and New those that a rule writes.
	Old SetID `msgpack:"old"`
	New SetID `msgpack:"new"`
	// Unsafe lets the rule remove a cohort's last reading, or unmap an ambiguous cohort.
	Unsafe bool `msgpack:"unsafe"`
	// Iterate says that a change by the rule earns its section another pass.
	Iterate bool `msgpack:"iterate"`
	// KeepMark keeps the mark that X sets from one context to the next.
	KeepMark bool `msgpack:"keep_mark"`
}

// Label returns the rule's keyword, with its name if it has one, as in SELECT:name.
func (r *Rule) Label() string {
	if r.Name == "" {
		return r.Action.String()
	}
	return r.Action.String() + ":" + r.Name
}

// Place returns the file and line of a rule, as in "eng.rlx:12".
func (g *Grammar) Place(r *Rule) string { return fmt.Sprintf("%s:%d", g.Files[r.File], r.Line) }

// Automaton is a deterministic automaton over the bytes of a tag. It starts in state 0.
type Automaton struct {
	// Merge gives each of the 256 bytes its column.
	Merge   []byte `msgpack:"merge"`
	Columns int    `msgpack:"columns"`
	// Next holds a state at state*Columns+column.
	Next fstfile.Cells `msgpack:"next"`
	// Ends gives each state the index in Matches of the tags that match a text which ends there.
	Ends    fstfile.Cells `msgpack:"ends"`
	Matches [][]TagID     `msgpack:"matches"`
}
