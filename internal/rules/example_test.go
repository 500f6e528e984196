package rules_test

import (
	"fmt"

	"github.com/fstag/fstag/internal/rules"
)

func ExampleCompile() {
	source := rules.Source{Name: "tiny.rules", Text: "R1: not(DT not NN)\nR2: not(DT VB)"}
	grammar, err := rules.Compile([]rules.Source{source}, rules.Options{Tags: []string{"DT", "NN", "VB"}})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(grammar.Forbidden("DT", "VB"), grammar.Forbidden("DT", "NN"))
	fmt.Println(grammar.Warnings[0])
	// Output:
	// true false
	// tiny.rules:2:1: warning: rule R2 follows from rule R1, and so adds nothing
	//     R2: not(DT VB)
	//     ^
}
