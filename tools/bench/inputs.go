package main

import (
	"math/rand/v2"
	"os"
	"strings"

	"github.com/fstag/fstag/internal/format/conllu"
	"github.com/fstag/fstag/internal/format/textio"
	"github.com/fstag/fstag/tools/internal/script"
)

// input is a file, with as many words as wc -w counts.
type input struct {
	path  string
	words int
}

func (in input) wc() command { return command{"wc", "-w", in.path} }

func read(path string) string { return string(script.Must(textio.ReadFile(path, textio.Options{}))) }

func (b *bench) write(name, text string) input {
	script.Check(os.WriteFile(b.path(name), []byte(text), 0o666))
	return input{b.path(name), len(strings.Fields(text))}
}

// text unpacks one of the texts that are kept for timing. No model learns from them.
func (b *bench) text(name string) input {
	return b.write(name+".txt", read(b.corpus("../text/time-"+name+".txt.gz")))
}

// tokenized writes the sentences that en finds in a text, one a line.
func (b *bench) tokenized(raw input) input {
	var lines []byte
	for row := range strings.Lines(b.fstrun("--from", "text", "--to", "tsv", raw.path).Output()) {
		if word, _, ok := strings.Cut(row, "\t"); ok {
			lines = append(append(lines, word...), ' ')
		} else {
			lines[len(lines)-1] = '\n'
		}
	}
	return b.write("tokens", string(lines))
}

// opening returns the first lines of a file, up to so many words. It is for a peer that
// would take many minutes over the whole.
func (in input) opening(words int) string {
	var lines strings.Builder
	for line := range strings.Lines(read(in.path)) {
		if words -= len(strings.Fields(line)); words < 0 {
			break
		}
		lines.WriteString(line)
	}
	return lines.String()
}

// neverRecurring writes lines of random words. No model knows them, and no cache helps.
func (b *bench) neverRecurring() input {
	const lines, perLine = 100_000, 20
	random := rand.New(rand.NewPCG(2, 0))
	var text strings.Builder
	for range lines {
		for range perLine {
			for range 6 + random.IntN(6) {
				text.WriteByte(byte('a' + random.IntN(26)))
			}
			text.WriteByte(' ')
		}
		text.WriteString(".\n")
	}
	return b.write("random.txt", text.String())
}

// forPeers spells a treebank as the peers read it: with a line for each word and its tag, and
// with a line of words for each sentence. It also lists the tags.
func forPeers(treebank string) (tagged, tokens string, tags []string) {
	var rows, lines strings.Builder
	for sentence := range strings.SplitSeq(strings.TrimSpace(treebank), "\n\n") {
		for row := range strings.SplitSeq(sentence, "\n") {
			if l, fields := conllu.Standard, strings.Split(row, "\t"); len(fields) == l.Count && !strings.ContainsAny(fields[l.ID], "-.#") {
				// The few forms with spaces must stay one word for every program.
				word := strings.Join(strings.Fields(fields[l.Form]), "_")
				rows.WriteString(word + " " + fields[l.UPOS] + "\n")
				lines.WriteString(word + " ")
				tags = append(tags, fields[l.UPOS])
			}
		}
		rows.WriteString(sentenceEnd + "\n")
		lines.WriteString("\n")
	}
	return rows.String(), lines.String(), tags
}

// recased changes the case of a treebank's forms.
func recased(treebank string, recase func(string) string) string {
	rows := strings.Split(treebank, "\n")
	for i, row := range rows {
		if l, fields := conllu.Standard, strings.Split(row, "\t"); len(fields) == l.Count {
			fields[l.Form] = recase(fields[l.Form])
			rows[i] = strings.Join(fields, "\t")
		}
	}
	return strings.Join(rows, "\n")
}
