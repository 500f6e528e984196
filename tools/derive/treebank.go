package main

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/fstag/fstag/internal/format/conllu"
	"github.com/fstag/fstag/internal/format/textio"
)

// word is a form with its labels.
type word struct{ form, lemma, upos, xpos string }

// phrase is a run of words.
type phrase []word

// node is a word of a dependency tree.
type node struct {
	word
	// head is the index of the word that it depends on, or -1.
	head     int
	relation string
	// odd marks a misspelt, abbreviated or foreign word.
	odd bool
}

// tree is a sentence of the treebank.
type tree []node

// The fields of a standard CoNLL-U row that conllu.Layout does not locate.
const headField, relationField = 6, 7

func readTreebank(path string) ([]tree, error) {
	r, err := textio.Open(path, textio.Options{})
	if err != nil {
		return nil, err
	}
	defer func() { _ = r.Close() }()
	var trees []tree
	layout := conllu.Standard
	err = r.Lines(func(number int, line string) error {
		if strings.TrimSpace(line) == "" {
			return nil
		}
		row, err := layout.Parse([]byte(line))
		if err != nil {
			return &textio.LineError{Name: r.Name(), Line: number, Err: err}
		}
		if row.Kind != conllu.WordRow {
			return nil
		}
		f := strings.Split(line, "\t")
		head, err := strconv.Atoi(f[headField])
		if err != nil {
			return &textio.LineError{Name: r.Name(), Line: number, Err: fmt.Errorf("the HEAD %.60q is not a number", f[headField])}
		}
		if row.First == 1 || trees == nil {
			trees = append(trees, nil)
		}
		feats := f[layout.Feats]
		trees[len(trees)-1] = append(trees[len(trees)-1], node{
			word{f[layout.Form], f[layout.Lemma], f[layout.UPOS], f[layout.XPOS]}, head - 1, f[relationField],
			strings.Contains(feats, "Typo") || strings.Contains(feats, "Abbr") || strings.Contains(feats, "Foreign") || strings.Contains(feats, "Style"),
		})
		return nil
	})
	return trees, err
}

// conllu spells a sentence. Punctuation and clitics follow the word before them with no
// space. Only clitics and their hosts have a lemma, so that the sentences leave the
// treebank's counts of lemmas as they are.
func (p phrase) conllu() string {
	var b strings.Builder
	isClitic := func(i int) bool { return i < len(p) && strings.Contains(p[i].form, "'") }
	spacing := func(next int) string {
		if next < len(p) && p[next].upos == "PUNCT" {
			return "SpaceAfter=No"
		}
		return conllu.Empty
	}
	for i, w := range p {
		lemma, misc := conllu.Empty, spacing(i+1)
		if isClitic(i + 1) {
			fmt.Fprintf(&b, "%d-%d\t%s\t_\t_\t_\t_\t_\t_\t_\t%s\n", i+1, i+2, w.form+p[i+1].form, spacing(i+2))
		}
		if isClitic(i) || isClitic(i+1) {
			lemma, misc = w.lemma, conllu.Empty
		}
		fmt.Fprintf(&b, "%d\t%s\t%s\t%s\t%s\t_\t_\t_\t_\t%s\n", i+1, w.form, lemma, w.upos, w.xpos, misc)
	}
	return b.String() + "\n"
}
