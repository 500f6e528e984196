package tokenfile

// Heuristics is a set of the ways in which a tokenizer may look past its patterns, to deal
// with text from the web or from a printed page. docs/reference/untidy-text.md describes each.
type Heuristics uint16

// The heuristics.
const (
	// PlainSpelling sees through invisible characters, ligatures, look-alikes and entities.
	PlainSpelling Heuristics = 1 << iota
	// MarkupTags makes one token of a tag such as <br />.
	MarkupTags
	// NoteMarks keeps a mark such as [1] with the sentence before it.
	NoteMarks
	// MissingSpaces ends a sentence in "late.We".
	MissingSpaces
	// BrokenWords joins a word that is hyphenated at the end of a line.
	BrokenWords
	// ListItems starts a sentence at each item of a list, and not after its number.
	ListItems
	// UnlistedAbbreviations keeps the stop of "Thm. 2" with its word.
	UnlistedAbbreviations
	// Outcries ends no sentence in "Oh! he is late."
	Outcries
	// PairedMarks keeps a spaced closing mark with its sentence, and ends none within a title's brackets.
	PairedMarks
	// WordEdges lets no token such as .05 start right after a word.
	WordEdges
	// DroppedG keeps the apostrophe of "singin'" with its word.
	DroppedG
	// SplitStops makes each stop of an abbreviation a token of its own.
	SplitStops
)

// HeuristicNames has the name that tokenizer files use for each heuristic, by its bit.
var HeuristicNames = [...]string{
	"spelling", "tags", "notes", "spaces", "hyphens", "lists", "abbreviations", "outcries", "pairs", "edges", "dropped-g", "split-stops",
}
