package analyser

import (
	"bytes"
	"unicode"
	"unicode/utf8"
)

// isAdded reports whether a tag is one that grammars and tools add, or that varies freely,
// and so says nothing of which reading this is. Those are functions, whatever their mapping
// prefix; #links, <secondary> tags and "forms"; weights; and the traces of rules.
func isAdded(tag []byte) bool {
	if len(tag) < 2 {
		return false
	}
	switch r, size := utf8.DecodeRune(tag); {
	case 'a' <= r && r <= 'z':
		return false
	case 'A' <= r && r <= 'Z':
		return isTrace(tag)
	case r == '@' || r == '#' || r == '<' || r == '"':
		return true
	case r == '+' || r == '-' || r == '*' || r == '_':
		// Tagsets have such as +Pl and -LRB-.
		return false
	default:
		// They also have such as $( and ``, which have no letter.
		return (unicode.IsSymbol(r) || unicode.IsPunct(r)) && bytes.ContainsFunc(tag[size:], unicode.IsLetter)
	}
}

// isTrace reports whether a tag is such as SELECT:12:name, ADDRELATION(obj):7 or the weight W:0.5.
func isTrace(tag []byte) bool {
	end := bytes.IndexAny(tag, ":(")
	if end < 0 {
		return false
	}
	keyword, _, _ := bytes.Cut(tag[:end], []byte("-"))
	switch string(keyword) {
	case "ADD", "ADDCOHORT", "ADDRELATION", "ADDRELATIONS", "APPEND", "COPY", "COPYCOHORT", "DELIMIT", "ENCL", "EXTERNAL", "IFF",
		"JUMP", "MAP", "MATCH", "MERGECOHORTS", "MOVE", "PROTECT", "REMCOHORT", "REMOVE", "REMPARENT", "REMRELATION", "REMRELATIONS",
		"REMVARIABLE", "REPLACE", "RESTORE", "SELECT", "SETCHILD", "SETPARENT", "SETRELATION", "SETRELATIONS", "SETVARIABLE",
		"SPLITCOHORT", "SUBSTITUTE", "SWITCH", "SWITCHPARENT", "UNMAP", "UNPROTECT", "WITH", "ID", "R":
		return true
	case "W", "WA":
		return len(bytes.Trim(tag[end+1:], "+-.0123456789e")) == 0
	}
	return false
}
