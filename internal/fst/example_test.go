package fst_test

import (
	"fmt"
	"log"
	"os"

	"github.com/fstag/fstag/internal/fst"
)

// This accepts the strings of a and b that end in "ab".
func ExampleNFA_Determinize() {
	letters := fst.NewSymbolTable()
	a, b := letters.Add("a"), letters.Add("b")
	n := fst.NewNFA(letters.Len())
	middle, end := n.AddState(fst.Reject), n.AddState(fst.Accept)
	n.AddArc(0, a, 0)
	n.AddArc(0, b, 0)
	n.AddArc(0, a, middle)
	n.AddArc(middle, b, end)

	d, err := n.Determinize(100)
	if err != nil {
		log.Fatal(err)
	}
	d = d.Minimize()
	fmt.Println(d.States(), d.Run([]fst.Symbol{b, a, b}) == fst.Accept)
	// Output: 3 true
}

// This machine reads two bits, and then writes whether they differ.
func ExampleWriteATT() {
	m := &fst.Mealy{Phases: []fst.Phase{
		{States: 1, Symbols: 2, Next: []fst.State{0, 1}},
		{States: 2, Symbols: 2, Next: []fst.State{0, 0, 0, 0}, Out: []fst.Symbol{0, 1, 1, 0}},
	}}
	err := fst.WriteATT(os.Stdout, m, fst.ATTOptions{
		Inputs:  fst.NewSymbolTable("x=0", "x=1", "y=0", "y=1"),
		Outputs: fst.NewSymbolTable("same", "differ"),
	})
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	// 0	1	x=0	<eps>
	// 0	2	x=1	<eps>
	// 1	0	y=0	same
	// 1	0	y=1	differ
	// 2	0	y=0	differ
	// 2	0	y=1	same
	// 0
	// 1
	// 2
}
