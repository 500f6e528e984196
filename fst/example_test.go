package fst_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/fstag/fstag/fst"
)

func ExampleReadATT() {
	tags, err := fst.ReadSymbolTable(strings.NewReader("<eps> 0\nDET 1\nNOUN 2\n"))
	if err != nil {
		log.Fatal(err)
	}
	words := &fst.SymbolTable{}
	t, err := fst.ReadATT(strings.NewReader("0 1 a DET\n1 2 fly NOUN\n2\n"), fst.ATTOptions{Inputs: words, Outputs: tags})
	if err != nil {
		log.Fatal(err)
	}
	for s := range fst.State(t.States()) {
		for arc := range t.Arcs(s) {
			fmt.Println(s, arc.To, words.Name(arc.In), tags.Name(arc.Out))
		}
	}
	// Output:
	// 0 1 a DET
	// 1 2 fly NOUN
}
