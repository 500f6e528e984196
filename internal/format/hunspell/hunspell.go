// Package hunspell lists the forms of a Hunspell dictionary, with the parts of speech that
// its po: fields give them. It follows hunspell(5), but makes no compounds.
package hunspell

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/fstag/fstag/internal/format/textio"
)

// maxForms is five times the largest full-form dictionaries. Those of agglutinating languages
// describe billions of forms, which no memory holds.
const maxForms = 50_000_000

// Form is a word that a stem and its affixes make.
type Form struct {
	Word, Lemma string
	// Parts are its parts of speech. It has none if the dictionary gives none.
	Parts []string
	// KeepCase is set if the word cannot be written with a capital.
	KeepCase bool
	// Line is that of its stem.
	Line int
}

type stem struct {
	word  string
	line  int
	flags []flag
	morphology
}

// dictionary expands the stems of a .dic file.
type dictionary struct {
	*Affixes
	stems []stem
	// categories holds the values that stand first among some stem's parts of speech.
	categories map[string]bool
	forbidden  map[string]bool
}

// Read visits the forms of a .dic file, stem by stem. It leaves out those whose prefix
// has an apostrophe, as French l'ami does, since a tagger takes that for two words.
func (a *Affixes) Read(r *textio.Reader, visit func(Form) error) error {
	d := dictionary{Affixes: a, categories: map[string]bool{}, forbidden: map[string]bool{}}
	err := r.Lines(func(number int, line string) error {
		if err := d.parseStem(number, line); err != nil {
			return &textio.LineError{Name: r.Name(), Line: number, Err: err}
		}
		return nil
	})
	if err != nil {
		return err
	}
	for i := range d.stems {
		if s := &d.stems[i]; d.has(s.flags, forbiddenWord) {
			d.expand(s, func(f Form) { d.forbidden[f.Word] = true })
		}
	}
	forms := 0
	for i := range d.stems {
		s := &d.stems[i]
		d.expand(s, func(f Form) {
			if forms++; err == nil && !d.forbidden[f.Word] {
				err = visit(f)
			}
		})
		if err == nil && forms > maxForms {
			err = fmt.Errorf("the stems up to here make more than %d forms", maxForms)
		}
		if err != nil {
			return &textio.LineError{Name: r.Name(), Line: s.line, Err: err}
		}
	}
	return nil
}

// firstField finds where a word ends, which may hold spaces.
var firstField = regexp.MustCompile(`\t| [a-z][a-z]:| \d+$`)

func (d *dictionary) parseStem(number int, line string) (err error) {
	// The first line counts the stems, and one that starts with a tab is a comment.
	head, _, _ := strings.Cut(strings.Join(splitFields(line), " "), " ")
	if _, notCount := strconv.Atoi(head); head == "" || line[0] == '\t' || line[0] == '#' || number == 1 && notCount == nil {
		return nil
	}
	s := stem{line: number}
	if at := firstField.FindStringIndex(line); at != nil {
		line, s.morphology = line[:at[0]], d.parseFields(splitFields(line[at[0]:]))
	}
	line = strings.TrimSpace(line)
	for i := 1; i < len(line); i++ {
		if line[i] == '/' && line[i-1] != '\\' {
			flags, _, _ := strings.Cut(line[i+1:], " ")
			if s.flags, err = d.parseFlags(flags); err != nil {
				return err
			}
			line = line[:i]
		}
	}
	if s.word = d.withoutIgnored(strings.ReplaceAll(line, `\/`, "/")); s.word == "" {
		return nil
	}
	if len(s.parts) > 0 {
		d.categories[s.parts[0]] = true
	}
	d.stems = append(d.stems, s)
	return nil
}

func (a *Affixes) has(flags []flag, keyword string) bool {
	special, ok := a.special[keyword]
	return ok && slices.Contains(flags, special)
}

// expand visits the forms of a stem. Suffixes come first, since a prefix's condition is on
// the word that they make.
func (d *dictionary) expand(s *stem, visit func(Form)) {
	if d.has(s.flags, onlyInCompound) {
		return
	}
	maxPrefixes, maxSuffixes := 1, 2
	if d.complexPrefixes {
		maxPrefixes, maxSuffixes = 2, 1
	}
	// A prefix of the stem may allow suffixes that the stem does not.
	var viaPrefix []flag
	for _, f := range s.flags {
		for _, p := range d.prefixes[f] {
			viaPrefix = append(viaPrefix, p.flags...)
		}
	}
	first := slices.Concat(s.flags, slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(viaPrefix))), func(f flag) bool { return slices.Contains(s.flags, f) }))
	d.attach(d.suffixes, s.word, first, nil, maxSuffixes, func(word string, suffixes []attached) {
		open := s.flags
		for _, x := range suffixes {
			open = append(slices.Clip(open), x.flags...)
		}
		d.attach(d.prefixes, word, open, nil, maxPrefixes, func(word string, prefixes []attached) {
			if d.isWord(s, prefixes, suffixes) {
				visit(Form{word, cmp.Or(s.stem, s.word), d.parts(s, slices.Concat(suffixes, prefixes)), d.has(s.flags, keepCase), s.line})
			}
		})
	})
}

// attached is an affix, with the class that it was taken from.
type attached struct {
	*affix
	class flag
}

// attach visits a word as it is, and with each chain of up to so many more affixes.
func (d *dictionary) attach(classes map[flag][]*affix, word string, open []flag, chain []attached, more int, visit func(string, []attached)) {
	visit(word, chain)
	if more == 0 {
		return
	}
	for i, class := range open {
		if slices.Contains(open[:i], class) {
			continue
		}
		for _, x := range classes[class] {
			if x.prefix && strings.ContainsAny(x.add, "'’") {
				continue
			}
			if longer, ok := x.apply(word, d.fullStrip); ok {
				d.attach(classes, longer, x.flags, append(slices.Clip(chain), attached{x, class}), more-1, visit)
			}
		}
	}
}

// isWord reports whether a stem with these affixes stands alone.
func (d *dictionary) isWord(s *stem, prefixes, suffixes []attached) bool {
	marked := func(keyword string) func(attached) bool {
		return func(x attached) bool { return d.has(x.flags, keyword) }
	}
	all := slices.Concat(prefixes, suffixes)
	switch {
	case len(all) == 0:
		return !d.has(s.flags, needAffix)
	case len(suffixes) > 0 && !slices.Contains(s.flags, suffixes[0].class) &&
		(len(prefixes) == 0 || !slices.Contains(prefixes[0].flags, suffixes[0].class) || !slices.Contains(s.flags, prefixes[0].class)),
		len(prefixes) > 0 && len(suffixes) > 0 && (!prefixes[0].cross || !suffixes[len(suffixes)-1].cross),
		slices.ContainsFunc(all, marked(onlyInCompound)),
		slices.ContainsFunc(prefixes, marked(circumfix)) != slices.ContainsFunc(suffixes, marked(circumfix)):
		return false
	}
	return slices.ContainsFunc(all, func(x attached) bool { return !d.has(x.flags, needAffix) })
}

// parts returns the parts of speech of a form: those of its last affix to give any, or else its
// stem's. Some dictionaries, such as the French, also put tenses and persons in po: fields. There,
// an affix counts only if it derives another word, or names nothing but what stems are.
func (d *dictionary) parts(s *stem, affixes []attached) []string {
	parts := s.parts
	isInflection := func(part string) bool { return d.inflects && !d.categories[part] }
	for _, x := range affixes {
		if len(x.parts) > 0 && (x.derives || len(parts) == 0 || !slices.ContainsFunc(x.parts, isInflection)) {
			parts = x.parts
		}
	}
	return parts
}
