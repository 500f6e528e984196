package main

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// generator expands the patterns at random, from a fixed seed.
type generator struct {
	phrases harvest
	random  *rand.Rand
}

func newGenerator(trees []tree, verbs map[string]bool) (*generator, error) {
	g := &generator{gather(trees, verbs), rand.New(rand.NewPCG(1, 1))}
	var missing []string
	for _, choices := range patterns {
		for _, choice := range choices {
			for item := range strings.FieldsSeq(choice) {
				if name := strings.TrimSuffix(item, "?"); !isLiteral(item) && patterns[name] == nil && g.phrases[name] == nil {
					missing = append(missing, name)
				}
			}
		}
	}
	if missing != nil {
		return nil, fmt.Errorf("it has no phrase of the kind %q; an English treebank with universal and Penn tags is needed", slices.Min(missing))
	}
	return g, nil
}

func isLiteral(item string) bool { return strings.Contains(item, "|") }

// sentence returns the next sentence.
func (g *generator) sentence() phrase {
	p := g.expand(nil, "sentence")
	p[0].form = capitalize(p[0].form)
	return p
}

// expand appends the words of one item of a pattern to p.
func (g *generator) expand(p phrase, item string) phrase {
	if isLiteral(item) {
		f := strings.Split(item, "|")
		return append(p, word{f[0], f[len(f)-3], f[len(f)-2], f[len(f)-1]})
	}
	name, optional := strings.CutSuffix(item, "?")
	if optional && g.random.IntN(optionalOneIn) > 0 {
		return p
	}
	choices := patterns[name]
	if choices == nil {
		return append(p, g.phrases[name][g.random.IntN(len(g.phrases[name]))]...)
	}
	start := len(p)
	for item := range strings.FieldsSeq(choices[g.random.IntN(len(choices))]) {
		p = g.expand(p, item)
	}
	if name == "headline" {
		// Some styles leave the short words in lower case.
		all := g.random.IntN(2) == 0
		for i, w := range p[start:] {
			if all || len(w.form) > 3 || !slices.Contains([]string{"ADP", "DET", "PART", "SCONJ"}, w.upos) {
				p[start+i].form = capitalize(w.form)
			}
		}
	}
	return p
}

func capitalize(form string) string {
	first, size := utf8.DecodeRuneInString(form)
	return string(unicode.ToTitle(first)) + form[size:]
}
