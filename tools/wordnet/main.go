// Command wordnet writes WordNet's words, with their inflected forms, as a
// lexicon for fstc train --hints.
package main

import (
	"bufio"
	"flag"
	"fmt"
	"io"
	"maps"
	"os"
	"slices"
)

// universal maps the Penn tags that WordNet can give to UPOS.
var universal = map[string]string{
	"NN": "NOUN", "NNS": "NOUN", "NNP": "PROPN", "JJ": "ADJ", "JJR": "ADJ", "JJS": "ADJ",
	"RB": "ADV", "RBR": "ADV", "RBS": "ADV",
	"VB": "VERB", "VBP": "VERB", "VBZ": "VERB", "VBG": "VERB", "VBD": "VERB", "VBN": "VERB",
}

func main() {
	dir := flag.String("dir", "/usr/share/wordnet", "WordNet's database `folder`")
	penn := flag.Bool("penn", false, "write Penn tags, not UPOS")
	flag.Parse()
	if err := write(os.Stdout, *dir, *penn); err != nil {
		fmt.Fprintln(os.Stderr, "wordnet:", err)
		os.Exit(1)
	}
}

// write prints a line a reading. Its count is one more than the number of
// times that WordNet's concordance uses the lemma in that part of speech.
func write(w io.Writer, dir string, penn bool) error {
	counts := map[string]int{}
	for _, part := range parts {
		lemmas, err := part.read(dir)
		if err != nil {
			return err
		}
		for _, l := range lemmas {
			for _, f := range part.inflect(l) {
				if !penn {
					f.tag = universal[f.tag]
				}
				counts[f.text+"\t"+f.tag+"\t"+l.text] = l.uses + 1
			}
		}
	}
	out := bufio.NewWriter(w)
	for _, reading := range slices.Sorted(maps.Keys(counts)) {
		if _, err := fmt.Fprintf(out, "%s\t%d\n", reading, counts[reading]); err != nil {
			return err
		}
	}
	return out.Flush()
}
