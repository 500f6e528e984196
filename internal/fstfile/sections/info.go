package sections

import "github.com/fstag/fstag/internal/fstfile"

// Info says where a file came from. It has no effect on the tags.
type Info struct {
	Method string `msgpack:"method"`
	// Column is the CoNLL-U column that the tags belong in: upos, xpos or
	// upos+feats.
	Column string `msgpack:"column"`
	// Sources names the inputs and the settings, a line each.
	Sources []string `msgpack:"sources"`
	Licence string   `msgpack:"licence"`
	// Unminimized records each automaton's size as it was first built.
	Unminimized []Size `msgpack:"unminimized"`
	// Common lists the commonest words of the corpus, a line each, to name symbols by.
	Common string `msgpack:"common"`
	// Bound is nil unless a lexicon was bound to the model as it was compiled.
	Bound *Binding `msgpack:"bound"`
	// Bigrams is nil if the file does not say how the common words follow each other.
	Bigrams *Bigrams `msgpack:"bigrams"`
	// Grammar holds the source of the rules, so that more can be compiled with them.
	Grammar []RuleFile `msgpack:"grammar"`
	// Features lists the single tags that an analyser's readings are known to have.
	Features []string `msgpack:"features"`
}

// RuleFile is a file of rules.
type RuleFile struct {
	Name string `msgpack:"name"`
	Text string `msgpack:"text"`
	// Included is set if it counts only where the last file without this mark includes it.
	Included bool `msgpack:"included"`
}

// Size measures one automaton.
type Size struct {
	Part    string `msgpack:"part"`
	States  int64  `msgpack:"states"`
	Symbols int64  `msgpack:"symbols"`
	Bytes   int64  `msgpack:"bytes"`
}

// Binding records a lexicon that was bound to a model as it was compiled, so that
// the file can be verified against the model alone. Tagging never reads it.
type Binding struct {
	// Words maps a form to its line of Readings, counted from 1.
	Words fstfile.Letters `msgpack:"words"`
	// Readings has a line for each distinct list of readings: a tag's number and a
	// count for each, all in decimal and apart by spaces.
	Readings string `msgpack:"readings"`
}
