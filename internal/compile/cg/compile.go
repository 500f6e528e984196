// Package cg compiles a Constraint Grammar into its part of an .fst file.
package cg

import "github.com/fstag/fstag/internal/fstfile/cgfile"

// Compile returns a grammar with only the parts that its rules use, and with automata for
// its regular expressions.
func Compile(g *cgfile.Grammar) *cgfile.Grammar {
	g = prune(g)
	g.Automata = automata(g.Tags)
	return g
}
