package main

import (
	"bytes"
	"fmt"
	"os"
	"strings"

	"github.com/fstag/fstag/internal/format/conllu"
)

// sentence is one of the treebank's, in each form that some program reads.
type sentence struct {
	words, tags  []string
	text, conllu string
}

func readTreebank(path string) ([]sentence, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var sentences []sentence
	for rows := range strings.SplitSeq(strings.TrimSpace(string(data)), "\n\n") {
		s := sentence{conllu: rows + "\n\n"}
		for row := range strings.SplitSeq(rows, "\n") {
			l, fields := conllu.Standard, strings.Split(row, "\t")
			if key, value := conllu.Comment(row); key == "text" {
				s.text = value
			} else if len(fields) == l.Count && !strings.ContainsAny(fields[l.ID], "-.#") {
				// The few forms with spaces must stay one word for every program.
				s.words = append(s.words, strings.Join(strings.Fields(fields[l.Form]), "_"))
				s.tags = append(s.tags, fields[l.UPOS])
			}
		}
		if len(s.words) == 0 {
			return nil, fmt.Errorf("%s: sentence %d has no words", path, len(sentences)+1)
		}
		sentences = append(sentences, s)
	}
	return sentences, nil
}

// A spelling writes a sentence in one format.
type spelling func(s sentence) string

func asTokens(s sentence) string { return strings.Join(s.words, " ") + "\n" }
func asText(s sentence) string   { return s.text + "\n" }
func asMBT(s sentence) string    { return strings.Join(s.words, "\n") + "\n<utt>\n" }

func asTagged(s sentence) string {
	var lines strings.Builder
	for i, word := range s.words {
		lines.WriteString(word + " " + s.tags[i] + "\n")
	}
	return lines.String() + "<utt>\n"
}

// recased spells CoNLL-U with the case of its forms changed.
func recased(recase func(string) string) spelling {
	return func(s sentence) string {
		rows := strings.Split(s.conllu, "\n")
		for i, row := range rows {
			if l, fields := conllu.Standard, strings.Split(row, "\t"); len(fields) == l.Count {
				fields[l.Form] = recase(fields[l.Form])
				rows[i] = strings.Join(fields, "\t")
			}
		}
		return strings.Join(rows, "\n")
	}
}

// input is a file of known length.
type input struct {
	path  string
	words int
}

// write saves sentences in order.
func (b *bench) write(name string, sentences []sentence, spell spelling) (input, error) {
	in := input{path: b.path(name)}
	var text bytes.Buffer
	for _, s := range sentences {
		text.WriteString(spell(s))
		in.words += len(s.words)
	}
	return in, os.WriteFile(in.path, text.Bytes(), 0o666)
}
