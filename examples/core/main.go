// Command core prints the tags of some words: core TAGGER.fst She wrote a book .
package main

import (
	"fmt"
	"log"
	"os"

	"github.com/fstag/fstag/runtime/core"
)

func main() {
	if len(os.Args) < 3 {
		log.Fatal("usage: core TAGGER.fst WORD...")
	}
	data, err := os.ReadFile(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	tagger, err := core.Load(data)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(tagger.Tag(os.Args[2:]))
}
