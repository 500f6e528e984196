// Package hunspell lists the forms of a Hunspell dictionary, with the parts of speech that
// its po: fields give them. It lists the words that libhunspell accepts, but for compounds.
package hunspell

import (
	"cmp"
	"fmt"
	"iter"
	"regexp"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/format/textio"
)

// maxForms keeps the compiling of a dictionary within about 4 GB. Those of agglutinating
// languages describe billions of forms, which no memory holds.
const maxForms = 5_000_000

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
	*affixes
	stems []*stem
	// categories holds the values that stand first among some stem's parts of speech.
	categories map[string]bool
}

// Read returns the forms of a .dic file and its .aff file, stem by stem. It leaves out those
// that start with an elided word, as French l'ami does, since a tagger takes that for two.
// It counts the forms first, so that too many are refused before any takes memory.
func Read(dic, aff string, options textio.Options) (iter.Seq[Form], error) {
	a, err := readAffixes(aff, options)
	if err != nil {
		return nil, err
	}
	d := &dictionary{affixes: a, categories: map[string]bool{}}
	if err := a.readLines(dic, options, d.parseStem); err != nil {
		return nil, err
	}
	count := 0
	for x := range d.derivations(d.stems) {
		for range d.spellings(x.word) {
			if count += max(len(d.parts(x)), 1); count > maxForms {
				err := fmt.Errorf("the stems up to here make more than %d million forms, which is the limit; keep fewer stems or affixes", maxForms/1_000_000)
				return nil, &textio.LineError{Name: dic, Line: x.stem.line, Err: err}
			}
		}
	}
	return d.forms, nil
}

// forms yields the derivations that libhunspell would try before any forbidden one of the same word.
func (d *dictionary) forms(yield func(Form) bool) {
	forbidden := map[string]rank{}
	for x := range d.derivations(slices.DeleteFunc(slices.Clone(d.stems), func(s *stem) bool { return !d.has(s.flags, forbiddenWord) })) {
		if first, ok := forbidden[x.word]; !ok || x.rank().before(first) {
			forbidden[x.word] = x.rank()
		}
	}
	for x := range d.derivations(d.stems) {
		if first, ok := forbidden[x.word]; ok && !x.rank().before(first) {
			continue
		}
		for word := range d.spellings(x.word) {
			if s := x.stem; !yield(Form{word, cmp.Or(s.stem, s.word), d.parts(x), d.has(s.flags, keepCase), s.line}) {
				return
			}
		}
	}
}

// firstField finds where a word ends, which may hold spaces.
var firstField = regexp.MustCompile(`\t| [^ /][^ /]:`)

func (d *dictionary) parseStem(number int, line string) (err error) {
	// The first line counts the stems, and one that starts with a tab or "# " is a comment.
	if fields := splitFields(line); len(fields) == 0 || line[0] == '\t' || fields[0] == "#" && !firstField.MatchString(line) || number == 1 && leadingNumber(fields[0]) > 0 {
		return nil
	}
	s := &stem{line: number}
	if at := firstField.FindStringIndex(line); at != nil {
		line, s.morphology = line[:at[0]], d.parseFields(splitFields(line[at[0]:]))
	}
	line = strings.Trim(line, " ")
	for i := 1; i < len(line); i++ {
		if line[i] == '/' && line[i-1] != '\\' {
			if s.flags, err = d.parseFlags(line[i+1:]); err != nil {
				return err
			}
			line = line[:i]
		}
	}
	if s.word = d.withoutIgnored(d.text(strings.ReplaceAll(line, `\/`, "/"))); s.word == "" {
		return nil
	}
	if len(s.parts) > 0 {
		d.categories[s.parts[0]] = true
	}
	d.stems = append(d.stems, s)
	return nil
}

// parts returns the parts of speech of a form: those of its last affix to give any, or else its
// stem's. Some dictionaries, such as the French, also put tenses and persons in po: fields. There,
// an affix counts only if it derives another word, or names nothing but what stems are.
func (d *dictionary) parts(x *derivation) []string {
	parts := x.stem.parts
	isInflection := func(part string) bool { return d.inflects && !d.categories[part] }
	order := [...]*affix{x.first, x.second, x.opposite}
	if d.complexPrefixes {
		order = [...]*affix{x.opposite, x.first, x.second}
	}
	for _, a := range order {
		if a != nil && len(a.parts) > 0 && (a.derives || len(parts) == 0 || !slices.ContainsFunc(a.parts, isInflection)) {
			parts = a.parts
		}
	}
	return parts
}
