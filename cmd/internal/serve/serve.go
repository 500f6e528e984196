// Package serve is fstrun's end of the connection to the Python package. Answers come as whole
// columns, laid out as Apache Arrow's are, which Python takes over with no loop of its own.
// The protocol is private, since a wheel carries both ends.
//
// Numbers are in the machine's byte order. A message is its length in 8 bytes, and then that many
// bytes. A request is a message of strings, with a NUL after each. The first string is a command:
//
//   - "lexicon" comes first, and only once. Each three of the others are a word, its tag and its lemma.
//   - "texts COLUMN...": each of the others is a running text.
//   - "words COLUMN...": each is a sentence, with a newline between each two words. No word is empty.
//
// An answer is written once the whole request has been read. It is a message of parts, each a message
// padded to a multiple of 8 bytes. The first is '-' and an error, or '+' and any notices. For "lexicon", the
// dictionaries of tag, upos, xpos and feats follow. Otherwise, each [column] that was named has two parts.
package serve

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/fstag/fstag/cmd/internal/tagcmd"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/runtime"
)

const lengthSize = 8

// Run answers requests until src ends. It tags with the model and the lexicons that the flags name.
func Run(flags tagcmd.Flags, src io.Reader, dst io.Writer) error {
	var request, notices bytes.Buffer
	flags.Options.Notify = func(notice string) { notices.WriteString(notice + "\n") }
	var t *table
	var answer []byte
	for src := bufio.NewReaderSize(src, 64<<10); ; notices.Reset() {
		var length int64
		if err := binary.Read(src, binary.NativeEndian, &length); errors.Is(err, io.EOF) {
			return nil
		} else if _, short := io.CopyN(&request, src, length); err != nil || short != nil {
			return errors.New("a request was cut short")
		}
		command, body, _ := bytes.Cut(request.Next(request.Len()), []byte{0})
		var parts [][]byte
		var fault error
		if t != nil {
			parts, fault = t.fill(string(command), body)
		} else if t, fault = open(flags, strings.Split(string(body), "\x00")); fault == nil {
			parts = [][]byte{t.columns["tag"].dictionary, t.columns["upos"].dictionary, t.columns["xpos"].dictionary, t.columns["feats"].dictionary}
		}
		if parts = slices.Insert(parts, 0, []byte("+"+notices.String())); fault != nil {
			parts = [][]byte{[]byte("-" + fault.Error())}
		}
		answer = compose(answer, parts)
		if _, err := dst.Write(answer); err != nil {
			return err
		}
	}
}

func open(flags tagcmd.Flags, lexicon []string) (*table, error) {
	tagger, err := tagcmd.Open(flags.Model)
	if err != nil {
		return nil, err
	} else if tagger.Info().NeedsReadings {
		return nil, errors.New(flags.Model + ": this model was trained on an analyser's output, and cannot tag words or text")
	}
	var entries []runtime.Entry
	for ; len(lexicon) >= 3; lexicon = lexicon[3:] {
		entries = append(entries, runtime.Entry{Word: lexicon[0], Tag: lexicon[1], Lemma: lexicon[2]})
	}
	if tagger, err = tagcmd.WithLexicons(tagger, flags.Lexicons, flags.Options); err == nil && entries != nil {
		tagger, err = tagger.WithLexicon(entries)
	}
	if err != nil {
		return nil, err
	}
	return newTable((*engine.Tagger)(tagger), flags.Options.Notify), nil
}

// compose returns an answer, in the memory of the last.
func compose(answer []byte, parts [][]byte) []byte {
	var zeros [lengthSize]byte
	answer = append(answer[:0], zeros[:]...)
	for _, part := range parts {
		answer = append(binary.NativeEndian.AppendUint64(answer, uint64(len(part))), part...)
		answer = append(answer, zeros[:-len(part)&(lengthSize-1)]...)
	}
	binary.NativeEndian.PutUint64(answer, uint64(len(answer)-lengthSize))
	return answer
}
