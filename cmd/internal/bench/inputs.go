package main

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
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
func asCoNLLU(s sentence) string { return s.conllu }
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

// hardened puts random letters in place of the start of a third of the words.
// They are unknown to any model and, as they hardly recur, to any cache.
func hardened(sentences []sentence) []sentence {
	random := rand.New(rand.NewPCG(2, 0))
	hard := make([]sentence, len(sentences))
	for i, s := range sentences {
		hard[i].words = slices.Clone(s.words)
		for j, word := range s.words {
			if random.IntN(3) > 0 {
				continue
			}
			start, runes := make([]byte, 5+random.IntN(3)), []rune(word)
			for k := range start {
				start[k] = byte('a' + random.IntN(26))
			}
			hard[i].words[j] = string(start) + string(runes[max(0, len(runes)-3):])
		}
	}
	return hard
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

// shuffled returns at least so many words: all the sentences in a random order,
// again and again.
func shuffled(sentences []sentence, words int) (all []sentence) {
	random := rand.New(rand.NewPCG(1, 0))
	for {
		for _, i := range random.Perm(len(sentences)) {
			all = append(all, sentences[i])
			if words -= len(sentences[i].words); words <= 0 {
				return all
			}
		}
	}
}
