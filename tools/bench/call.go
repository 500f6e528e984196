package main

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"os"

	"github.com/fstag/fstag/runtime/english"
)

// call tags a file as a user's Go program would, by the method of that name. Bench runs
// itself to do this, so that a whole process is timed, as it is for fstrun.
func call(method, path string) (err error) {
	tagger, err := english.Tagger()
	if err != nil {
		return err
	}
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, file.Close()) }()
	switch method {
	case "TagText":
		paragraphs := bufio.NewScanner(file)
		paragraphs.Buffer(make([]byte, 128<<10), 1<<30)
		paragraphs.Split(scanParagraphs)
		for paragraphs.Scan() {
			tagger.TagText(paragraphs.Text())
		}
		return paragraphs.Err()
	case "Sentences":
		for _, readErr := range tagger.Sentences(file) {
			err = readErr
		}
		return err
	}
	return fmt.Errorf("no call is named %q", method)
}

// scanParagraphs is a bufio.SplitFunc that ends each piece at a blank line.
func scanParagraphs(data []byte, atEOF bool) (advance int, paragraph []byte, err error) {
	if before, _, found := bytes.Cut(data, []byte("\n\n")); found {
		return len(before) + 2, before, nil
	}
	if atEOF && len(data) > 0 {
		return len(data), data, nil
	}
	return 0, nil, nil
}
