package main

import (
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/fstag/fstag/runtime/english"
)

// call tags a file as a user's Go program would, by the method of that name. Bench runs
// itself to do this, so that a whole process is timed, as it is for fstrun.
func call(method, path string) error {
	tagger, err := english.Tagger()
	if err != nil {
		return err
	}
	switch method {
	case "TagText":
		data, err := os.ReadFile(path)
		for paragraph := range strings.SplitSeq(string(data), "\n\n") {
			tagger.TagText(paragraph)
		}
		return err
	case "Sentences":
		file, err := os.Open(path)
		if err != nil {
			return err
		}
		for _, readErr := range tagger.Sentences(file) {
			err = readErr
		}
		return errors.Join(err, file.Close())
	}
	return fmt.Errorf("no call is named %q", method)
}
