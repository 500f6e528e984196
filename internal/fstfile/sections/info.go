package sections

import (
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/fstfile"
)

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
	Part    string `msgpack:"part" json:"-"`
	States  int64  `msgpack:"states" json:"states"`
	Symbols int64  `msgpack:"symbols" json:"symbols"`
	Bytes   int64  `msgpack:"bytes" json:"bytes"`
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

// JointColumn is the Column of tags that are UPOS, a bar, and the features.
const JointColumn = "upos+feats"

// UniversalTags lists the values of UPOS.
var UniversalTags = strings.Fields("ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X")

// TagColumn returns the column in which to write the tags. A corpus that is not CoNLL-U names
// no column, so a file may claim UPOS for any tags. Only the universal ones belong there.
func (f *File) TagColumn() string {
	column := f.Info.Column
	for _, tag := range f.Tags[1:] {
		switch upos, feats, _ := strings.Cut(tag, "|"); {
		case f.Info.Column == fstfile.XPOSColumn || f.Info.Column == JointColumn:
		case !slices.Contains(UniversalTags, upos) && tag != "_":
			return fstfile.XPOSColumn
		case feats != "" && feats != "_":
			column = JointColumn
		}
	}
	return column
}
