package cggrammar

import (
	"fmt"
	"slices"

	"github.com/fstag/fstag/internal/format/cgtag"
	"github.com/fstag/fstag/internal/fstfile"
)

// ruleKind is a kind of rule that CG-3 has.
type ruleKind struct {
	keyword string
	// code stands for it in a binary file.
	code      uint32
	action    fstfile.CGAction
	supported bool
}

var ruleKinds = [...]ruleKind{
	{"ADD", 15, fstfile.CGAdd, true},
	{"MAP", 16, fstfile.CGMap, true},
	{"REPLACE", 17, fstfile.CGReplace, true},
	{"SELECT", 18, fstfile.CGSelect, true},
	{"REMOVE", 19, fstfile.CGRemove, true},
	{"IFF", 20, fstfile.CGIff, true},
	{"APPEND", 21, fstfile.CGAppend, true},
	{"SUBSTITUTE", 22, fstfile.CGSubstitute, true},
	{"REMCOHORT", 45, fstfile.CGRemoveCohort, true},
	{"UNMAP", 47, fstfile.CGUnmap, true},
	{"ADDCOHORT", 50, fstfile.CGAddCohortAfter, true},
	{"ADDCOHORT", 51, fstfile.CGAddCohortBefore, true},
	{"PROTECT", 60, fstfile.CGProtect, true},
	{"UNPROTECT", 61, fstfile.CGUnprotect, true},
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

// newRule returns a rule of the given kind, with the options that it has by default.
func newRule(kind ruleKind) (fstfile.CGRule, error) {
	if !kind.supported {
		return fstfile.CGRule{}, cgtag.Unsupported(kind.keyword)
	}
	return fstfile.CGRule{Action: kind.action, Iterate: kind.action <= fstfile.CGIff || kind.action == fstfile.CGRemoveCohort}, nil
}

func setOption(r *fstfile.CGRule, option string) error {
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
	position fstfile.CGPosition
}

// modifiers has longer spellings before those that they start with.
var modifiers = [...]modifier{
	{"C", 0, fstfile.CGCareful},
	{"NEGATE", 1, fstfile.CGNegate},
	{"NOT", 2, fstfile.CGNot},
	{"**", 4, fstfile.CGScanAll},
	{"*", 3, fstfile.CGScan},
	{"@", 5, fstfile.CGAbsolute},
	{">", 6, fstfile.CGSpanRight},
	{"<", 7, fstfile.CGSpanLeft},
	{"W", 8, fstfile.CGSpanLeft | fstfile.CGSpanRight},
	{"o", 12, fstfile.CGPassOrigin},
	{"O", 13, fstfile.CGStopAtOrigin},
	{"X", 20, fstfile.CGSetMark},
	{"x", 21, fstfile.CGFromMark},
	{"A", 27, fstfile.CGAttach},
	{"t", 39, fstfile.CGOthersOnly},
	{"T", 40, fstfile.CGTargetOnly},
	{"NONE", 17, 0}, {"ALL", 18, 0}, {"cc", 30, 0}, {"r:", 26, 0}, {"p", 9, 0}, {"s", 10, 0}, {"c", 11, 0},
	{"L", 14, 0}, {"R", 15, 0}, {"S", 16, 0}, {"D", 22, 0}, {"d", 23, 0}, {"f", 28, 0}, {"B", 29, 0},
	{"l", 32, 0}, {"r", 33, 0}, {"N", 36, 0}, {"w", 37, 0}, {"I", 38, 0},
}

func (m modifier) refusal() error { return cgtag.Unsupported("the position " + m.spelling) }

// checkRule refuses a rule whose parts do not go together.
func (b *builder) checkRule(r *fstfile.CGRule) error {
	if !b.writable(r.New, map[fstfile.CGSetID]bool{}) {
		return fmt.Errorf("%s cannot write a pattern", r.Action)
	}
	if r.Level == fstfile.CGAllLevels && r.Action > fstfile.CGIff {
		return cgtag.Unsupported("SUB:* with " + r.Action.String())
	}
	if r.Action != fstfile.CGIff && r.Action < fstfile.CGAddCohortAfter && r.Level == 0 {
		return nil
	}
	if seen := map[fstfile.CGContextID]bool{}; slices.ContainsFunc(r.Contexts, func(c fstfile.CGContextID) bool { return b.attaches(c, seen) }) {
		return cgtag.Unsupported("the position A with IFF, SUB:, ADDCOHORT or REMCOHORT")
	}
	return nil
}

// attaches reports whether a context has the position A anywhere in it.
func (b *builder) attaches(id fstfile.CGContextID, seen map[fstfile.CGContextID]bool) bool {
	if id == 0 || seen[id] {
		return false
	}
	seen[id] = true
	c := &b.Contexts[id]
	return c.Position&fstfile.CGAttach != 0 || b.attaches(c.Link, seen) || b.attaches(b.Templates[c.Template].Context, seen) ||
		slices.ContainsFunc(c.Alternatives, func(a fstfile.CGContextID) bool { return b.attaches(a, seen) })
}
