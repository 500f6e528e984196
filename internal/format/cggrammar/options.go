package cggrammar

import (
	"fmt"
	"slices"

	"github.com/fstag/fstag/internal/format/cgtag"
	"github.com/fstag/fstag/internal/fstfile/cgfile"
)

// ruleKind is a kind of rule that CG-3 has.
type ruleKind struct {
	keyword string
	// code stands for it in a binary file.
	code      uint32
	action    cgfile.Action
	supported bool
}

var ruleKinds = [...]ruleKind{
	{"ADD", 15, cgfile.Add, true},
	{"MAP", 16, cgfile.Map, true},
	{"REPLACE", 17, cgfile.Replace, true},
	{"SELECT", 18, cgfile.Select, true},
	{"REMOVE", 19, cgfile.Remove, true},
	{"IFF", 20, cgfile.Iff, true},
	{"APPEND", 21, cgfile.Append, true},
	{"SUBSTITUTE", 22, cgfile.Substitute, true},
	{"REMCOHORT", 45, cgfile.RemoveCohort, true},
	{"UNMAP", 47, cgfile.Unmap, true},
	{"ADDCOHORT", 50, cgfile.AddCohortAfter, true},
	{"ADDCOHORT", 51, cgfile.AddCohortBefore, true},
	{"PROTECT", 60, cgfile.Protect, true},
	{"UNPROTECT", 61, cgfile.Unprotect, true},
	{keyword: "JUMP", code: 27},
	{keyword: "REMVARIABLE", code: 28},
	{keyword: "SETVARIABLE", code: 29},
	{keyword: "DELIMIT", code: 30},
	{keyword: "SETPARENT", code: 32},
	{keyword: "SETCHILD", code: 33},
	{keyword: "ADDRELATION", code: 34},
	{keyword: "SETRELATION", code: 35},
	{keyword: "REMRELATION", code: 36},
	{keyword: "ADDRELATIONS", code: 37},
	{keyword: "SETRELATIONS", code: 38},
	{keyword: "REMRELATIONS", code: 39},
	{keyword: "MOVE", code: 42},
	{keyword: "MOVE", code: 43},
	{keyword: "SWITCH", code: 44},
	{keyword: "COPY", code: 48},
	{keyword: "EXTERNAL", code: 53},
	{keyword: "EXTERNAL", code: 54},
	{keyword: "SPLITCOHORT", code: 59},
	{keyword: "MERGECOHORTS", code: 62},
	{keyword: "RESTORE", code: 63},
	// These came after the binary format that is read here.
	{keyword: "WITH"},
	{keyword: "COPYCOHORT"},
	{keyword: "REMPARENT"},
	{keyword: "SWITCHPARENT"},
}

// ruleOptions has each option of a rule at the number of its bit in a binary file.
var ruleOptions = [...]string{
	"NEAREST", "ALLOWLOOP", "DELAYED", "IMMEDIATE", "LOOKDELETED", "LOOKDELAYED", "UNSAFE", "SAFE",
	"REMEMBERX", "RESETX", "KEEPORDER", "VARYORDER", "ENCL_INNER", "ENCL_OUTER", "ENCL_FINAL", "ENCL_ANY",
	"ALLOWCROSS", "WITHCHILD", "NOCHILD", "ITERATE", "NOITERATE", "UNMAPLAST", "REVERSE", "SUB",
	"OUTPUT", "CAPTURE_UNIF", "REPEAT", "BEFORE", "AFTER", "IGNORED", "LOOKIGNORED", "NOMAPPED",
}

// setKind gives a rule its action, and the options that it has by default.
func setKind(r *cgfile.Rule, kind ruleKind) error {
	if !kind.supported {
		return cgtag.Unsupported(kind.keyword)
	}
	r.Action, r.Iterate = kind.action, kind.action <= cgfile.Iff || kind.action == cgfile.RemoveCohort
	return nil
}

func setOption(r *cgfile.Rule, option string) error {
	switch option {
	case "UNSAFE", "SAFE":
		r.Unsafe = r.Unsafe || option == "UNSAFE"
	case "ITERATE", "NOITERATE":
		r.Iterate = option == "ITERATE"
	case "REMEMBERX", "RESETX":
		r.KeepMark = option == "REMEMBERX"
	case "KEEPORDER", "VARYORDER", "IMMEDIATE", "SUB":
		// Contexts always keep their order here, and removal is always immediate.
	default:
		return cgtag.Unsupported("the option " + option)
	}
	return nil
}

// modifier is a letter or sign in a context's position.
type modifier struct {
	spelling string
	// bit stands for it in a binary file.
	bit uint
	// position is 0 if it is not supported.
	position cgfile.Position
}

// modifiers has longer spellings before those that they start with.
var modifiers = [...]modifier{
	{"C", 0, cgfile.Careful},
	{"NEGATE", 1, cgfile.Negate},
	{"NOT", 2, cgfile.Not},
	{"**", 4, cgfile.ScanAll},
	{"*", 3, cgfile.Scan},
	{"@", 5, cgfile.Absolute},
	{">", 6, cgfile.SpanRight},
	{"<", 7, cgfile.SpanLeft},
	{"W", 8, cgfile.SpanLeft | cgfile.SpanRight},
	{"o", 12, cgfile.PassOrigin},
	{"O", 13, cgfile.StopAtOrigin},
	{"X", 20, cgfile.SetMark},
	{"x", 21, cgfile.FromMark},
	{"A", 27, cgfile.Attach},
	{"t", 39, cgfile.OthersOnly},
	{"T", 40, cgfile.TargetOnly},
	{"NONE", 17, 0}, {"ALL", 18, 0}, {"cc", 30, 0}, {"r:", 26, 0}, {"p", 9, 0}, {"s", 10, 0}, {"c", 11, 0},
	{"L", 14, 0}, {"R", 15, 0}, {"S", 16, 0}, {"D", 22, 0}, {"d", 23, 0}, {"f", 28, 0}, {"B", 29, 0},
	{"l", 32, 0}, {"r", 33, 0}, {"N", 36, 0}, {"w", 37, 0}, {"I", 38, 0},
}

func (m modifier) refusal() error { return cgtag.Unsupported("the position " + m.spelling) }

// checkRule refuses a rule whose parts do not go together.
func (b *builder) checkRule(r *cgfile.Rule) error {
	if !b.writable(r.New, map[cgfile.SetID]bool{}) {
		return fmt.Errorf("%s cannot write a pattern", r.Action)
	}
	if r.Level == cgfile.AllLevels && r.Action > cgfile.Iff {
		return cgtag.Unsupported("SUB:* with " + r.Action.String())
	}
	if r.Action != cgfile.Iff && r.Action < cgfile.AddCohortAfter && r.Level == 0 {
		return nil
	}
	if seen := map[cgfile.ContextID]bool{}; slices.ContainsFunc(r.Contexts, func(c cgfile.ContextID) bool { return b.attaches(c, seen) }) {
		return cgtag.Unsupported("the position A with IFF, SUB:, ADDCOHORT or REMCOHORT")
	}
	return nil
}

// attaches reports whether a context has the position A anywhere in it.
func (b *builder) attaches(id cgfile.ContextID, seen map[cgfile.ContextID]bool) bool {
	if id == 0 || seen[id] {
		return false
	}
	seen[id] = true
	c := &b.Contexts[id]
	return c.Position&cgfile.Attach != 0 || b.attaches(c.Link, seen) || b.attaches(b.Templates[c.Template].Context, seen) ||
		slices.ContainsFunc(c.Alternatives, func(a cgfile.ContextID) bool { return b.attaches(a, seen) })
}
