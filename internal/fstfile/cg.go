package fstfile

import "fmt"

// CG is a Constraint Grammar: ordered rules that act on an analyser's readings before
// the tagger sees them. docs/cg-rules.md says what the rules mean.
type CG struct {
	// Alone says that the file was compiled with no model. Its tagger is a placeholder
	// that no run uses.
	Alone bool `msgpack:"alone" since:"2"`
	// Files names the grammar's source files, for messages.
	Files []string `msgpack:"files" since:"2"`
	// MappingPrefix is the first character of every mapping tag.
	MappingPrefix string `msgpack:"mapping_prefix" since:"2"`
	// LeftToRight says that the first part of a joined reading is the reading proper.
	LeftToRight bool `msgpack:"left_to_right" since:"2"`

	// Entry 0 of Tags, Sets, Contexts and Templates is empty, and stands for none.
	Tags      []CGTag      `msgpack:"tags" since:"2"`
	Sets      []CGSet      `msgpack:"sets" since:"2"`
	Contexts  []CGContext  `msgpack:"contexts" since:"2"`
	Templates []CGTemplate `msgpack:"templates" since:"2"`
	// Rules are in order of their sections, and within one as they were written.
	Rules []CGRule `msgpack:"rules" since:"2"`

	Delimiters     CGSetID `msgpack:"delimiters" since:"2"`
	SoftDelimiters CGSetID `msgpack:"soft_delimiters" since:"2"`
	// Automata match the tags of kind CGPattern, many at once. A tag that none of them
	// lists is matched by its Pattern.
	Automata []CGAutomaton `msgpack:"automata" since:"2"`
}

// CGTagID indexes CG.Tags.
type CGTagID int32

// CGSetID indexes CG.Sets.
type CGSetID int32

// CGContextID indexes CG.Contexts.
type CGContextID int32

// CGTemplateID indexes CG.Templates.
type CGTemplateID int32

// CGTagKind says how a grammar's tag matches a reading.
type CGTagKind uint8

// The kinds of tag. A reading's own tags include its "lemma" and its "<word form>".
const (
	// CGLiteral matches a tag that is spelt as Text.
	CGLiteral CGTagKind = iota
	// CGAny matches every reading.
	CGAny
	// CGCaseless matches a tag that is spelt as Text but for case.
	CGCaseless
	// CGPattern matches a tag in which Pattern is found.
	CGPattern
	// CGAnyLemma, CGAnyForm and CGAnySecondary match any "lemma", "<form>" or <tag>.
	CGAnyLemma
	CGAnyForm
	CGAnySecondary
	// CGNumeric compares a tag such as <W:5> with the Text, such as <W>3>.
	CGNumeric
	// CGMeta matches if Pattern is found in the text that follows the cohort.
	CGMeta
	// CGVariable matches if the stream has set the variable, which Text gives as name or name=value.
	CGVariable
	// CGVarstring is the tag that Text spells once captures and bound sets are put into it.
	CGVarstring
	// CGNever matches nothing.
	CGNever

	cgTagKinds
)

// CGTag is a test of one tag, or a tag that a rule writes.
type CGTag struct {
	Kind CGTagKind `msgpack:"kind" since:"2"`
	Text string    `msgpack:"text" since:"2"`
	// Pattern is a regular expression in the syntax of Go.
	Pattern string `msgpack:"pattern" since:"2"`
	// Sets has the set that each {name} in a varstring's Text stands for.
	Sets []CGSetID `msgpack:"sets" since:"2"`
}

// CGOperator joins two operands of a set. CGOr binds least tightly.
type CGOperator uint8

// The operators OR, +, - and ^.
const (
	CGOr CGOperator = iota
	CGAnd
	CGExcept
	CGFailFast

	cgOperators
)

// CGUnification says what a set remembers of its first match within a rule.
type CGUnification uint8

// A set that unifies has one operand.
const (
	CGNoUnification CGUnification = iota
	// CGUnifyTags is $$, which remembers the member that matched.
	CGUnifyTags
	// CGUnifySets is &&, which remembers the operands of its operand that matched.
	CGUnifySets

	cgUnifications
)

// CGSet is a test of one reading: either a list of Members, or an expression of Operands.
type CGSet struct {
	Name string `msgpack:"name" since:"2"`
	// Members match a reading that has all the tags of any one of them.
	Members [][]CGTagID `msgpack:"members" since:"2"`
	// Operands are earlier sets. Between each two stands one of the Operators.
	Operands  []CGSetID     `msgpack:"operands" since:"2"`
	Operators []CGOperator  `msgpack:"operators" since:"2"`
	Unify     CGUnification `msgpack:"unify" since:"2"`
}

// CGLevel picks a part of a joined reading. 0 is the reading proper, 1 its first
// sub-reading, and -1 its deepest.
type CGLevel int16

// CGAllLevels pools the tags of all the parts.
const CGAllLevels CGLevel = 1<<15 - 1

// CGPosition holds the modifiers of a context's position.
type CGPosition uint32

// The modifiers, with their spellings in a grammar.
const (
	CGCareful      CGPosition = 1 << iota // C
	CGNot                                 // NOT
	CGNegate                              // NEGATE
	CGScan                                // *
	CGScanAll                             // **
	CGAbsolute                            // @
	CGSpanLeft                            // <
	CGSpanRight                           // >
	CGStopAtOrigin                        // O
	CGPassOrigin                          // o
	CGSetMark                             // X
	CGFromMark                            // x
	CGAttach                              // A
	CGTargetOnly                          // T
	CGOthersOnly                          // t
	// CGOverride says that the context's position replaces that of its template.
	CGOverride

	cgPositions
)

// CGContext is a test of the cohorts around a rule's target. It has just one of Set,
// Alternatives and Template.
type CGContext struct {
	Position CGPosition `msgpack:"position" since:"2"`
	Offset   int32      `msgpack:"offset" since:"2"`
	Level    CGLevel    `msgpack:"level" since:"2"`
	Set      CGSetID    `msgpack:"set" since:"2"`
	// Alternatives and Link are earlier contexts.
	Alternatives   []CGContextID `msgpack:"alternatives" since:"2"`
	Template       CGTemplateID  `msgpack:"template" since:"2"`
	Barrier        CGSetID       `msgpack:"barrier" since:"2"`
	CarefulBarrier CGSetID       `msgpack:"careful_barrier" since:"2"`
	Link           CGContextID   `msgpack:"link" since:"2"`
}

// CGTemplate names a context, which may use the template itself.
type CGTemplate struct {
	Name    string      `msgpack:"name" since:"2"`
	Context CGContextID `msgpack:"context" since:"2"`
}

// CGAction is what a rule does.
type CGAction uint8

// The actions.
const (
	CGSelect CGAction = iota
	CGRemove
	CGIff
	CGMap
	CGAdd
	CGReplace
	CGSubstitute
	CGAppend
	CGUnmap
	CGProtect
	CGUnprotect
	CGAddCohortAfter
	CGAddCohortBefore
	CGRemoveCohort

	cgActions
)

// String returns the action's keyword.
func (a CGAction) String() string {
	return [cgActions]string{
		"SELECT", "REMOVE", "IFF", "MAP", "ADD", "REPLACE", "SUBSTITUTE", "APPEND", "UNMAP", "PROTECT", "UNPROTECT",
		"ADDCOHORT", "ADDCOHORT", "REMCOHORT",
	}[a]
}

// WritesTags reports whether the action takes a list of new tags.
func (a CGAction) WritesTags() bool {
	return CGMap <= a && a <= CGAppend || a == CGAddCohortAfter || a == CGAddCohortBefore
}

// CGSection numbers a grammar's sections from 1.
type CGSection int16

// The sections whose rules run once, before and after the others.
const (
	CGBeforeSections CGSection = 0
	CGAfterSections  CGSection = 1000
)

// CGRule is one rule.
type CGRule struct {
	Action CGAction `msgpack:"action" since:"2"`
	Name   string   `msgpack:"name" since:"2"`
	// File indexes the grammar's Files.
	File    int32     `msgpack:"file" since:"2"`
	Line    int32     `msgpack:"line" since:"2"`
	Section CGSection `msgpack:"section" since:"2"`
	// Form, if not 0, must match the cohort's word form.
	Form     CGTagID       `msgpack:"form" since:"2"`
	Target   CGSetID       `msgpack:"target" since:"2"`
	Level    CGLevel       `msgpack:"level" since:"2"`
	Contexts []CGContextID `msgpack:"contexts" since:"2"`
	// Old lists the tags that SUBSTITUTE takes out, and New those that a rule writes.
	Old CGSetID `msgpack:"old" since:"2"`
	New CGSetID `msgpack:"new" since:"2"`
	// Unsafe lets the rule remove a cohort's last reading, or unmap an ambiguous cohort.
	Unsafe bool `msgpack:"unsafe" since:"2"`
	// Iterate says that a change by the rule earns its section another pass.
	Iterate bool `msgpack:"iterate" since:"2"`
	// KeepMark keeps the mark that X sets from one context to the next.
	KeepMark bool `msgpack:"keep_mark" since:"2"`
}

// Label returns the rule's keyword, with its name if it has one, as in SELECT:name.
func (r *CGRule) Label() string {
	if r.Name == "" {
		return r.Action.String()
	}
	return r.Action.String() + ":" + r.Name
}

// Place returns the file and line of a rule, as in "eng.rlx:12".
func (g *CG) Place(r *CGRule) string { return fmt.Sprintf("%s:%d", g.Files[r.File], r.Line) }

// CGAutomaton is a deterministic automaton over the bytes of a tag. It starts in state 0.
type CGAutomaton struct {
	// Merge gives each of the 256 bytes its column.
	Merge   []byte `msgpack:"merge" since:"2"`
	Columns int    `msgpack:"columns" since:"2"`
	// Next holds a state at state*Columns+column.
	Next Cells `msgpack:"next" since:"2"`
	// Ends gives each state the index in Matches of the tags that match a text which ends there.
	Ends    Cells       `msgpack:"ends" since:"2"`
	Matches [][]CGTagID `msgpack:"matches" since:"2"`
}

// NeedsReadings reports whether the file runs on an analyser's readings, and not on words.
func (f *File) NeedsReadings() bool { return f.Readings != nil || f.CG != nil }
