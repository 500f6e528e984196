package tokenizer

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/fstfile/wordform"
)

const (
	// maxClitics is more than any language has. The shortest are taken, since a dictionary may
	// also list every plural possessive, such as dogs'.
	maxClitics = 64
	// maxKeptWhole bounds the listed words that the clitics must not be cut from.
	maxKeptWhole = 5000
)

// WithClitics returns the lines of a tokenizer file that also cuts off the clitics which a
// dictionary lists as words, such as l', 's and -il. Its other words stay whole, as d'accord
// does. If the dictionary has only whole words where the file cuts off a suffix, the suffix goes.
func WithClitics(lines []string, forms iter.Seq[string]) ([]string, error) {
	d, err := parse(Part, lines)
	if err != nil {
		return nil, err
	}
	var marked, prefixes, suffixes []string
	for form := range forms {
		if strings.ContainsAny(form, "'-") && isListable(form) && !strings.Contains(form, " ") {
			marked = append(marked, form)
		}
	}
	slices.SortFunc(marked, func(a, b string) int { return cmp.Or(cmp.Compare(len(a), len(b)), cmp.Compare(a, b)) })
	for _, form := range marked {
		switch known := slices.Contains(d.suffixes, form) || slices.ContainsFunc(d.entries, func(e entry) bool { return e.parts[0] == form }); {
		case known || len(form) > maxClitic || form != wordform.Fold(form):
		case strings.HasSuffix(form, "'") && isLetters(form[:len(form)-1]) && len(prefixes) < maxClitics:
			prefixes = append(prefixes, form)
		case !startsWithLetter(form) && startsWithLetter(form[1:]) && isLetters(strings.ReplaceAll(form[1:], "-", "")) && len(suffixes) < maxClitics:
			suffixes = append(suffixes, form)
		}
	}
	l := learner{lines: slices.Clone(lines)}
	l.remove("suffix", func(suffix string) bool {
		const minHosts = 3
		return !slices.Contains(marked, suffix) && len(hostsOf(marked, nil, []string{suffix})) >= minHosts
	})
	if len(prefixes)+len(suffixes) > 0 {
		whole := hostsOf(marked, prefixes, suffixes)
		l.lines = slices.Concat(l.lines, []string{"", "# Learned from the lexicon."},
			wrap("prefix", prefixes), wrap("suffix", suffixes), wrap("list word", whole[:min(len(whole), maxKeptWhole)]))
	}
	return l.lines, nil
}

// hostsOf returns the words that one of the clitics would be cut from.
func hostsOf(words, prefixes, suffixes []string) []string {
	return slices.DeleteFunc(slices.Clone(words), func(word string) bool {
		return !slices.ContainsFunc(prefixes, func(p string) bool { return word != p && strings.HasPrefix(word, p) }) &&
			!slices.ContainsFunc(suffixes, func(s string) bool { return word != s && strings.HasSuffix(word, s) })
	})
}
