package fstfile

// Binding records a lexicon that was bound to a model as it was compiled, so that
// the file can be verified against the model alone. Tagging never reads it.
type Binding struct {
	// Words maps a form to its line of Readings, counted from 1.
	Words Letters `msgpack:"words"`
	// Readings has a line for each distinct list of readings: a tag's number and a
	// count for each, all in decimal and apart by spaces.
	Readings string `msgpack:"readings"`
}
