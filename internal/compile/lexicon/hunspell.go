package lexicon

import (
	"fmt"
	"io/fs"
	"regexp"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/format/hunspell"
	"github.com/fstag/fstag/internal/format/lexfile"
	"github.com/fstag/fstag/internal/format/textio"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

var (
	hunspellName = regexp.MustCompile(`^(.*)\.(?i:dic|aff)(\.gz)?$`)
	// stemCount is how a .dic file starts, and a table does not.
	stemCount = regexp.MustCompile(`^\s*\d+\s*\n`)
)

// findHunspell returns the two files of the Hunspell dictionary that path is one of. Both
// are empty for any other lexicon, even if its name ends in .dic.
func findHunspell(path string, text textio.Options) (dic, aff string, err error) {
	match := hunspellName.FindStringSubmatch(path)
	if match == nil {
		return "", "", nil
	}
	beside := func(extension string) string {
		for _, name := range []string{extension, strings.ToUpper(extension), extension + ".gz"} {
			if _, err := fs.Stat(text.Files(), match[1]+name); err == nil {
				return match[1] + name
			}
		}
		return ""
	}
	if dic, aff = beside(".dic"), beside(".aff"); dic != "" && aff != "" {
		return dic, aff, nil
	}
	var head []byte
	text.Notify = nil
	err = textio.With(path, text, func(r *textio.Reader) (err error) { head, err = r.Peek(); return err })
	switch {
	case err == nil && aff != "":
		err = fmt.Errorf("%s: Hunspell's affixes need their stems, in %s.dic", path, match[1])
	case err == nil && stemCount.Match(head):
		err = fmt.Errorf("%s: a Hunspell dictionary needs its affixes, in %s.aff", path, match[1])
	}
	return "", "", err
}

// AffixFile returns the path of the .aff file that goes with a lexicon, or "" if it has none.
func AffixFile(path string, text textio.Options) string {
	_, aff, _ := findHunspell(path, text) // Open reports any fault.
	return aff
}

func (b *builder) readHunspell(dic, aff string, text textio.Options) error {
	all, err := hunspell.Read(dic, aff, text)
	if err != nil {
		return err
	}
	b.Name = dic
	forms, untagged, keepCase := 0, 0, map[int]bool{}
	for f := range all {
		e := lexfile.Entry{Form: wordform.Normal(f.Word), Lemma: wordform.Normal(f.Lemma), Line: f.Line}
		if forms++; len(f.Parts) == 0 {
			untagged++
		}
		if f.KeepCase {
			keepCase[f.Line] = true
		}
		for _, e.Tag = range f.Parts {
			b.add(e)
		}
	}
	switch {
	case forms > 0 && untagged == forms:
		return fmt.Errorf("%s: the dictionary has no po: fields, so it gives no tags", dic)
	case 10*untagged > forms && text.Notify != nil:
		text.Notify(fmt.Sprintf("warning: %s: leaving out %d of its %d forms, which have no po: field", dic, untagged, forms))
	}
	// To Hunspell, a word in small letters may also be written with capitals. French lists
	// La for the element, and La is still an article.
	for form := range b.Words {
		if lower := wordform.Fold(form); lower != form && wordform.ShapeOf([]byte(form)) != wordform.Mixed {
			for _, r := range slices.DeleteFunc(slices.Clone(b.Words[lower]), func(r Reading) bool { return keepCase[r.Line] }) {
				b.addReading(form, r)
			}
		}
	}
	return nil
}
