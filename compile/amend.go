package compile

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"golang.org/x/text/cases"
	"golang.org/x/text/language"

	"github.com/fstag/fstag/internal/build/letters"
	"github.com/fstag/fstag/internal/compile/lemma"
	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/compile/tokenizer"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/cgfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/rules"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/runtime"
)

// AddRules returns the bytes of a file that is a compiled tagger with the options' rules, lexicons,
// tokenizer, text and Constraint Grammar, for when its model is not at hand. The rules join its own,
// as for a model. A tagger of an analyser's readings takes only rules and a grammar.
func AddRules(tagger *runtime.Tagger, o Options) ([]byte, error) {
	f, words := *(*engine.Tagger)(tagger).File(), len(o.Text) > 0 || o.Lexicon+o.Tokenizer != ""
	switch {
	case !words && len(o.Rules) == 0 && o.CG == "" || o.Licence != "":
		return nil, errors.New("a compiled tagger takes `Rules`, `Lexicon`, `Tokenizer` and `Text` alone, or `CG`; anything else needs its model")
	case words && (f.NeedsReadings() || o.CG != ""):
		return nil, errors.New("a compiled tagger that reads an analyser's output takes `Rules` and `CG` alone")
	case f.CG != nil && f.CG.Alone:
		return nil, errors.New("that file holds a Constraint Grammar, and no tagger to take `Rules` or another `CG`")
	case f.Readings != nil && len(f.Info.Features) == 0 && len(o.Rules) > 0:
		return nil, errors.New("that file does not list its readings' tags; compile its model with the rules")
	}
	return o.withCG(func(*cgfile.Grammar) (*sections.File, error) {
		common := f.Vocabulary.List()
		f.Vocabulary = nil // It would give each word what the old lexicon and patterns did.
		if err := o.amendWords(&f); err != nil {
			return nil, err
		}
		if err := o.amendRules(&f); err != nil {
			return nil, err
		}
		f.Info.Sources = slices.Concat(f.Info.Sources, o.ownSources())
		return &f, o.addVocabulary(&f, common)
	})
}

// amendRules compiles the options' rules, if there are any, with a file's own.
func (o Options) amendRules(f *sections.File) error {
	if len(o.Rules) == 0 {
		return nil
	}
	settings := rules.Options{Tags: f.Tags, Features: f.Info.Features}
	if t := engine.New(f); f.Readings == nil {
		settings.Lexicon = &rules.Lexicon{Sets: f.Sets, SetOf: func(word string) int { return int(t.Look(word).Symbols[fstfile.SetTape]) }}
	}
	grammar, err := o.compileRules(rules.Stored(f), settings)
	if d, ok := errors.AsType[*rules.Diagnostic](err); ok && d.File == rules.Unsourced {
		return errors.New("that file lacks the sets and lists that its rules name; compile its model with all the rules")
	} else if err == nil {
		grammar.Store(f)
	}
	return err
}

// amendWords gives a file the options' lexicons and tokenizer, if there are any.
func (o Options) amendWords(f *sections.File) error {
	if o.Lexicon+o.Tokenizer == "" {
		return nil
	}
	tags, err := model.NewTagset(f.Tags[1:])
	if err != nil {
		return err
	}
	lines, err := o.readTokenizer(o.Tokenizer)
	if err != nil {
		return err
	}
	lex, err := o.readLexicons(tags)
	if err != nil {
		return err
	}
	// The tokenizer must join the new words, and those that it joined before.
	whole := &lexicon.Lexicon{Words: map[string][]lexicon.Reading{}}
	for phrase := range letters.All(f.Tokenizer.Phrases) {
		whole.Words[phrase] = nil
	}
	if lex != nil {
		maps.Copy(whole.Words, lex.Words)
	}
	if f.Tokenizer, err = tokenizer.Rebuild(f.Tokenizer, lines, whole); err != nil || lex == nil {
		return err
	}
	if err := addWords(f, lex); err != nil {
		return err
	}
	amended := (*runtime.Tagger)(engine.New(f))
	for _, form := range slices.Sorted(maps.Keys(lex.Words)) {
		if sentences := amended.TagText(form); len(sentences) > 0 && len(sentences[0]) > 1 {
			o.notef("%s: warning: the tagger still splits %q in raw text; compile its model with this lexicon", lex.Name, form)
			break
		}
	}
	return nil
}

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
