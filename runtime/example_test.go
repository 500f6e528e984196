package runtime_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/fstag/fstag/runtime"
	"github.com/fstag/fstag/runtime/english"
)

func Example() {
	tagger, err := english.Tagger()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(tagger.Tag([]string{"We", "will", "book", "a", "room", "."}))
	// Output: [PRON AUX VERB DET NOUN PUNCT]
}

func ExampleOpen() {
	tagger, err := runtime.Open("englishpenn/en-penn.fst")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(tagger.Tag([]string{"She", "wrote", "a", "book", "."}))
	// Output: [PRP VBD DT NN .]
}

func ExampleTagger_AppendTags() {
	tagger, err := english.Tagger()
	if err != nil {
		log.Fatal(err)
	}
	var tags []string
	for _, words := range [][]string{{"Thank", "you"}, {"It", "works"}} {
		tags = tagger.AppendTags(tags[:0], words)
		fmt.Println(tags)
	}
	// Output:
	// [VERB PRON]
	// [PRON VERB]
}

func ExampleTagger_TagText() {
	tagger, err := english.Tagger()
	if err != nil {
		log.Fatal(err)
	}
	for _, token := range tagger.TagText("They didn't come.")[0] {
		fmt.Println(token.Start, token.End, token.Text, token.Tag, tagger.Lemma(token.Text, token.Tag))
	}
	// Output:
	// 0 4 They PRON they
	// 5 8 did AUX do
	// 8 11 n't PART not
	// 12 16 come VERB come
	// 16 17 . PUNCT .
}

func ExampleTagger_Sentences() {
	tagger, err := english.Tagger()
	if err != nil {
		log.Fatal(err)
	}
	for sentence, err := range tagger.Sentences(strings.NewReader("We will book a room. She wrote a book.")) {
		if err != nil {
			log.Fatal(err)
		}
		for _, token := range sentence {
			if token.Text == "book" {
				fmt.Println(token.Start, token.Tag)
			}
		}
	}
	// Output:
	// 8 VERB
	// 33 NOUN
}

func ExampleTagger_TextDetails() {
	tagger, err := english.Tagger()
	if err != nil {
		log.Fatal(err)
	}
	sentences, err := tagger.TextDetails("The cats slept.")
	if err != nil {
		log.Fatal(err)
	}
	for _, word := range sentences[0] {
		fmt.Println(word.Start, word.Text, word.Tag, word.Lemma, word.Confidence > 0.8)
	}
	// Output:
	// 0 The DET the true
	// 4 cats NOUN cat true
	// 9 slept VERB sleep true
	// 14 . PUNCT . true
}
