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
