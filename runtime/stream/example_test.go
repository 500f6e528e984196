package stream_test

import (
	"log"
	"os"
	"strings"

	"github.com/fstag/fstag/runtime/english"
	"github.com/fstag/fstag/runtime/stream"
)

func Example() {
	tagger, err := english.Tagger()
	if err != nil {
		log.Fatal(err)
	}
	s, err := stream.New(os.Stdout, tagger, stream.Options{From: stream.Lines, To: stream.Slash})
	if err != nil {
		log.Fatal(err)
	}
	if err := s.Tag(strings.NewReader("She wrote a book.\n"), "example"); err != nil {
		log.Fatal(err)
	}
	// Output: She/PRON wrote/VERB a/DET book/NOUN ./PUNCT
}
