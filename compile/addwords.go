package compile

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"golang.org/x/text/cases"
	"golang.org/x/text/language"

	"github.com/fstag/fstag/internal/build/letters"
	"github.com/fstag/fstag/internal/compile/lemma"
	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/runtime"
)

// addWords writes into a file's lexicon and lemmas what its tagger makes of lex at run time.
// The stages stay as they are, so each word takes the symbols of one that they know.
func addWords(f *sections.File, lex *lexicon.Lexicon) (err error) {
	forms := slices.Sorted(maps.Keys(lex.Words))
	var entries []runtime.Entry
	for _, form := range forms {
		for _, r := range slices.SortedStableFunc(slices.Values(lex.Words[form]), func(a, b lexicon.Reading) int { return cmp.Compare(b.Count, a.Count) }) {
			entries = append(entries, runtime.Entry{Word: form, Tag: r.Tag, Lemma: r.Lemma})
		}
	}
	plain := engine.New(f)
	withWords, err := (*runtime.Tagger)(plain).WithLexicon(entries)
	if err != nil {
		return err
	}
	own, l := (*engine.Tagger)(withWords), f.Lexicon
	rows := maps.Collect(letters.All(l.Words))
	l.Entries = slices.Clone(l.Entries)
	added := map[string]uint32{}
	var lemmas []lemma.Own
	for _, form := range forms {
		for _, spelling := range spellings(form) {
			w := own.Look(spelling)
			if slices.ContainsFunc(f.Sets[w.Symbols[fstfile.SetTape]], func(tag fstfile.Tag) bool { return !slices.Contains(w.Only, tag) }) {
				if spelling != form {
					continue // The entry does not cover this spelling, or the tagger knows it as a name.
				}
				return fmt.Errorf("%s: the tagger has no word that takes only the tags of %q; compile its model with this lexicon", lex.Name, form)
			}
			row := fstfile.PackCells(append([]fstfile.Symbol{f.Lexicon.FoldClue(l.Words.Find([]byte(spelling)))}, w.Symbols[:l.Tapes]...))
			if added[string(row)] == 0 {
				l.Entries = append(l.Entries, row...)
				added[string(row)] = uint32(l.Entries.Len() / (1 + l.Tapes))
			}
			rows[spelling] = added[string(row)]
			for _, tag := range w.Only {
				if want := string(own.AppendLemma(nil, []byte(spelling), tag)); want != string(plain.AppendLemma(nil, []byte(spelling), tag)) {
					lemmas = append(lemmas, lemma.Own{Form: spelling, Tag: tag, Lemma: want})
				}
			}
		}
	}
	if l.Words, _, err = letters.FromMap(rows); err != nil {
		return err
	}
	f.Lexicon = l
	f.Lemmas, err = lemma.Amend(f.Lemmas, lemmas)
	return err
}

// spellings returns a form as it is, at the start of a sentence, in a title and in capitals.
func spellings(form string) []string {
	first := string([]rune(form)[0])
	return []string{form, strings.ToTitle(first) + form[len(first):], cases.Title(language.Und, cases.NoLower).String(form), strings.ToUpper(form)}
}
