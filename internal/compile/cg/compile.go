// Package cg compiles a Constraint Grammar into its part of an .fst file.
package cg

import "github.com/fstag/fstag/internal/fstfile/cgfile"

// Compile gives a grammar the automata for its regular expressions, and returns it.
func Compile(g *cgfile.Grammar) *cgfile.Grammar {
	g.Automata = automata(g.Tags)
	return g
}
