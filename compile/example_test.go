package compile_test

import (
	"fmt"
	"log"

	"github.com/fstag/fstag/compile"
	"github.com/fstag/fstag/runtime"
)

func Example() {
	model, err := compile.Train([]string{"../testdata/small.txt"}, compile.TrainOptions{Method: "hmm"})
	if err != nil {
		log.Fatal(err)
	}
	data, err := compile.Compile(model, compile.Options{})
	if err != nil {
		log.Fatal(err)
	}
	tagger, err := runtime.Load(data)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(tagger.Tag([]string{"I", "can", "fish", "."}))
	// Output: [PRON AUX VERB PUNCT]
}
