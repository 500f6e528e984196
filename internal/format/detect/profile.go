package detect

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/fstfile/sections"
)

// profile describes the cells of one column.
type profile struct {
	index int
	// cells has one for each row, which is empty where the row gives nothing.
	cells []string
	// filled counts the cells that are not empty, and values each distinct one.
	filled int
	values map[string]int
}

func newProfile(rows [][]string, index int) *profile {
	p := &profile{index: index, cells: make([]string, len(rows)), values: map[string]int{}}
	for i, row := range rows {
		if index < len(row) && !slices.Contains([]string{"", "_", "-", "<unknown>"}, row[index]) {
			p.cells[i] = row[index]
			p.filled++
			p.values[row[index]]++
		}
	}
	return p
}

// share returns the share of the cells that pass a test, among those that it applies to.
func (p *profile) share(applies, passes func(string) bool) float64 {
	all, passed := 0, 0
	for value, n := range p.values {
		if applies(value) {
			if all += n; passes(value) {
				passed += n
			}
		}
	}
	return float64(passed) / float64(max(all, 1))
}

// nearlyAll leaves room for typing errors.
const nearlyAll = 0.95

func (p *profile) mostly(passes func(string) bool) bool {
	return p.share(func(string) bool { return true }, passes) >= nearlyAll
}

// hasLetter picks the cells that say what a column is, since punctuation is often its own tag and lemma.
func hasLetter(cell string) bool { return strings.ContainsFunc(cell, unicode.IsLetter) }

// matcher compiles a pattern when it is first used, so that fstrun does not at each start.
func matcher(pattern string) func(string) bool {
	compiled := sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
	return func(text string) bool { return compiled().MatchString(text) }
}

var (
	number  = matcher(`^[-+]?\d[\d.,]*([eE][-+]?\d+)?$|^\d+[-:]\d+$`)
	chunk   = matcher(`^[BIESLU]-\S+$`)
	feature = matcher(`^\w+(\[\w+\])?=\S`)
	// relation matches the commonest of UD's dependency relations, and of those before them.
	relation = matcher(`(?i)^(root|[nc]subj\w*|sbj|[di]?obj|obl|pobj|\w+mod|case|det|punct|p|prep|aux|cop|mark|cc|conj|compound|\w?comp|acl|advcl|appos|flat|fixed|dep)(:\S+)?$`)
	// uniMorph matches a bundle of UniMorph's features.
	uniMorph = matcher(`^(N|V|ADJ|ADV|PROPN|PRO|DET|NUM|V\.[A-Z]+)(;|$)|^[A-Z][A-Z0-9.]*;[A-Z0-9]`)
)

func (p *profile) isNumeric() bool { return p.mostly(number) }

// steps returns the share of the rows whose number is that of the row before, plus step.
func (p *profile) steps(step int) float64 {
	found := 0
	for i := 1; i < len(p.cells); i++ {
		before, err1 := strconv.Atoi(p.cells[i-1])
		n, err2 := strconv.Atoi(p.cells[i])
		if err1 == nil && err2 == nil && n == before+step {
			found++
		}
	}
	return float64(found) / float64(max(len(p.cells)-1, 1))
}

// counts reports whether the column runs 1, 2, 3, perhaps starting again with each sentence.
func (p *profile) counts() bool { return p.steps(1) >= 0.5 }

// numbersSentences reports whether the column runs 1, 1, 1, 2, 2, 3.
func (p *profile) numbersSentences() bool {
	return p.isNumeric() && p.steps(0) >= 0.5 && p.steps(1) > 0 && p.steps(0)+p.steps(1) > 0.999
}

// isAnnotation reports whether the column holds chunks, names or dependency relations.
func (p *profile) isAnnotation() bool {
	isSubject := func(cell string) bool { return strings.EqualFold(cell, "root") || strings.Contains(cell, "subj") }
	return p.mostly(func(cell string) bool { return cell == "O" || chunk(cell) }) ||
		p.share(hasLetter, relation) > 0.7 && p.share(hasLetter, isSubject) > 0.02
}

// looksLikeTag reports whether a cell is spelt as most tags are: NN, NOUN|Case=Nom, V;PST, <n>.
func looksLikeTag(cell string) bool {
	head, _, _ := strings.Cut(strings.NewReplacer("|", ":", "(", ":", "_", ":").Replace(cell), ":")
	isCapital := func(r rune) bool { return 'A' <= r && r <= 'Z' }
	return strings.ContainsFunc(head, isCapital) && !strings.ContainsFunc(head, unicode.IsLower) || strings.HasPrefix(cell, "<") && strings.HasSuffix(cell, ">")
}

var pennTags = strings.Fields("CC CD DT EX FW IN JJ JJR JJS LS MD NN NNS NNP NNPS PDT POS PRP PRP$ RB RBR RBS RP TO UH VB VBD VBG VBN VBP VBZ WDT WP WP$ WRB")

// isWellKnownTag reports whether a text is a tag of the Penn Treebank, or of either version of Universal Dependencies.
func isWellKnownTag(text string) bool {
	return slices.Contains(pennTags, text) || slices.Contains(sections.UniversalTags, text) || text == "CONJ"
}

// resembles reports whether two cells could be a word and its lemma: they are the same but for
// case, or begin alike for most of the shorter one.
func resembles(a, b string) bool {
	a, b = strings.ToLower(a), strings.ToLower(b)
	common := 0
	for common < min(len(a), len(b)) && a[common] == b[common] {
		common++
	}
	return a == b || utf8.RuneCountInString(a[:common]) >= 3 && 2*common > min(len(a), len(b))
}

// matches returns the share of the rows with letters whose two cells pass a test.
func (p *profile) matches(other *profile, test func(a, b string) bool) float64 {
	all, passed := 0, 0
	for i, cell := range p.cells {
		if hasLetter(cell) && other.cells[i] != "" {
			if all++; test(cell, other.cells[i]) {
				passed++
			}
		}
	}
	return float64(passed) / float64(max(all, 1))
}

// pairsWith reports whether two columns look like words and their lemmas.
func (p *profile) pairsWith(other *profile) bool {
	return p.matches(other, func(a, b string) bool { return b == "=" || resembles(a, b) }) > 0.5
}

// repeats reports whether a column adds nothing to an earlier one: it is a copy, or a list that
// starts with one, as fstrun --all writes.
func (p *profile) repeats(earlier *profile) bool {
	return p.matches(earlier, func(list, first string) bool {
		return strings.HasPrefix(list+" ", strings.TrimSuffix(first, "*")+" ") || list == first
	}) >= nearlyAll
}
