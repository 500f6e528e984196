package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"unicode"
)

// part is one of WordNet's parts of speech.
type part struct {
	name string
	// senseTypes holds the digits that stand for it in sense keys.
	senseTypes string
	inflect    func(lemma) []form
}

var parts = []part{{"noun", "1", nounForms}, {"verb", "2", verbForms}, {"adj", "35", adjectiveForms}, {"adv", "4", adverbForms}}

// form is a spelling with its Penn tag.
type form struct{ text, tag string }

// lemma is a word of one part of speech.
type lemma struct {
	text string
	// uses counts it in WordNet's concordance.
	uses int
	// irregular holds the inflected forms that WordNet lists.
	irregular []string
	// quality is set if WordNet has a noun in -ness for it, and participle if it is spelt
	// like an irregular form of a verb.
	quality, participle bool
}

// read returns the part's lemmas that are single words of letters.
func (p part) read(dir string) ([]lemma, error) {
	uses, irregular, seen := map[string]int{}, map[string][]string{}, map[string]bool{}
	err := eachRecord(filepath.Join(dir, "cntlist.rev"), 3, func(f []string) error {
		word, sense, _ := strings.Cut(f[0], "%")
		n, err := strconv.Atoi(f[2])
		if sense != "" && strings.Contains(p.senseTypes, sense[:1]) {
			uses[word] += n
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	err = eachRecord(filepath.Join(dir, p.name+".exc"), 2, func(f []string) error {
		for _, base := range f[1:] {
			// A word that is listed as its own base, such as "archer", only looks inflected.
			if isWord(f[0]) && f[0] != base {
				irregular[base] = append(irregular[base], f[0])
			}
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	verbForms, err := firstFields(filepath.Join(dir, "verb.exc"))
	if err != nil {
		return nil, err
	}
	nouns, err := firstFields(filepath.Join(dir, "index.noun"))
	if err != nil {
		return nil, err
	}
	var lemmas []lemma
	// A synset lists its number of words, in hexadecimal, then each with an id.
	err = eachRecord(filepath.Join(dir, "data."+p.name), 6, func(f []string) error {
		n, err := strconv.ParseUint(f[3], 16, 8)
		for i := 4; i < min(len(f), 4+2*int(n)); i += 2 {
			text, _, _ := strings.Cut(f[i], "(")
			if isWord(text) && !seen[text] {
				seen[text] = true
				lemmas = append(lemmas, lemma{text, uses[text], irregular[text], nouns[text+"ness"], verbForms[text]})
			}
		}
		return err
	})
	return lemmas, err
}

// firstFields returns the words that start the records of a file.
func firstFields(path string) (map[string]bool, error) {
	words := map[string]bool{}
	return words, eachRecord(path, 1, func(f []string) error {
		words[f[0]] = true
		return nil
	})
}

func isWord(s string) bool {
	return s != "" && !strings.ContainsFunc(s, func(r rune) bool { return !unicode.IsLetter(r) && r != '-' })
}

// eachRecord visits the fields of each line but the indented licence header.
func eachRecord(path string, least int, visit func(fields []string) error) error {
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	number := 0
	for line := range strings.Lines(string(data)) {
		number++
		if line[0] == ' ' {
			continue
		}
		fields := strings.Fields(line)
		if len(fields) < least {
			return fmt.Errorf("%s:%d: fewer than %d fields", path, number, least)
		}
		if err := visit(fields); err != nil {
			return fmt.Errorf("%s:%d: %w", path, number, err)
		}
	}
	return nil
}
