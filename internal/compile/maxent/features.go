package maxent

import (
	"math/bits"
	"strconv"
	"strings"

	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

const (
	// mostCounts is how many tags of a word are described.
	mostCounts = 5
	// A neighbour seen leastNeighbour times has weights of its own, and one seen
	// commonNeighbour times needs no help from its ending or from hints.
	leastNeighbour, commonNeighbour = 10, 300
)

// featureNames numbers features.
type featureNames struct {
	count  feature
	byName map[featureName]feature
	ties   map[feature]tie
	kinds  fst.Numbering[featureName, int32]
	// closed is set once training is over, when a new feature has no weight.
	closed bool
}

// featureName says what a feature tests: a template, and the values put in it.
type featureName struct {
	context        bool
	template, text string
	a, b           int32
}

// unnamed reserves n features, and returns the first.
func (n *featureNames) unnamed(count int) feature {
	n.count += feature(count)
	return n.count - feature(count)
}

// featureList collects the features of one word in one role.
type featureList struct {
	names *featureNames
	// context is set unless the word is the one being tagged. Each feature is then the first of a
	// run, which has one for each side.
	context bool
	list    []feature
}

func (l *featureList) add(template, text string, a, b int32) {
	name := featureName{l.context, template, text, a, b}
	f, ok := l.names.byName[name]
	if !ok && l.names.closed {
		return
	}
	if !ok {
		f = l.names.unnamed(1)
		if l.names.byName[name] = f; l.context {
			l.names.unnamed(tagSide)
		}
	}
	l.list = append(l.list, f)
}

// vote adds a feature that raises the score of one tag, by a weight that is tied across all tags.
func (l *featureList) vote(template, text string, strength int32, tag fstfile.Tag) {
	n := l.names
	kindName := featureName{template: template, text: text, a: strength}
	if _, met := n.kinds.Numbers[kindName]; !met && n.closed {
		return
	}
	kind := n.kinds.Number(kindName)
	l.add("vote", "", kind, int32(tag))
	if !n.closed {
		n.ties[l.list[len(l.list)-1]] = tie{kind, tag}
	}
}

// grade puts a share of a total into one of a few bands.
func grade(count, total float64) int32 {
	for band, percent := range [...]float64{100, 90, 65, 35, 12, 3} {
		if 100*count >= percent*total {
			return int32(band)
		}
	}
	return 6
}

// magnitude puts a count into one of a few bands: 0, 1, 2, 3 to 7, 8 to 31, more.
func magnitude(n float64) int32 {
	if n < 3 {
		return int32(n)
	}
	return min(int32(bits.Len32(uint32(n))/2+2), 5)
}

// counts describes some counts by their commonest tags and the share of each.
func (l *featureList) counts(template, text string, t tagCounts) {
	total := t.Sum()
	l.add(template+" total", text, magnitude(total), 0)
	for _, c := range t[:min(len(t), mostCounts)] {
		l.vote(template, text, grade(c.Value, total)*8+magnitude(total), c.Tag)
		l.add(template, "", int32(c.Tag), grade(c.Value, total)/2)
	}
}

// casing is a word's shape, as far as it bears on what its lower-case form says.
func casing(shape wordform.Shape) string {
	switch caseOf(shape) {
	case titleCase:
		return "Aa"
	case upperCase:
		return "AA"
	}
	return "aa"
}

// The features of the word being tagged fall into four parts, whose votes add
// up. An unknown word has no form part, and the guesser reads one class for
// each of the others.

func (l *featureList) endingPart(e *evidence, shape wordform.Shape, endings []string) {
	l.add("bias", "", 0, 0)
	l.add("shape", "", int32(shape), 0)
	for i, s := range endings {
		l.add("ending", s, 0, 0)
		if i < shortEnding {
			l.add("shaped ending", s, int32(shape), 0)
		}
	}
	for i := max(0, len(endings)-2); i < len(endings); i++ {
		l.counts("ending counts", strconv.Itoa(i*8+len(endings)-i), e.endings[endings[i]])
	}
}

func (l *featureList) beginningPart(e *evidence, beginnings []string) {
	for _, s := range beginnings[:min(len(beginnings), shortBeginning)] {
		l.add("beginning", s, 0, 0)
	}
	if n := len(beginnings); n > 0 {
		l.counts("beginning counts", strconv.Itoa(n), e.beginnings[beginnings[n-1]])
	}
}

func (l *featureList) foldPart(s *sample, e *evidence, fold, casing string, h hint) {
	t := e.folded[fold]
	l.counts("fold counts", casing, t)
	if len(t) > 0 {
		l.add("fold", fold, 0, 0)
	}
	seen := min(magnitude(t.Sum()), 2)
	l.add("hints", h.signature+casing, 0, 0)
	l.add("hints and seen", h.signature, seen, 1)
	for _, r := range h.readings {
		l.add("hint", r.name, grade(r.count, h.total), min(magnitude(h.total), 4)/2)
		l.add("cased hint", r.name+casing, min(seen, 1), 0)
		if tag, ok := s.tags.Find(r.name); ok {
			l.vote("hint", "", grade(r.count, h.total)*8+seen, tag)
		}
	}
	p := s.plain.profile(fold)
	if s.plain != nil {
		l.profilePart(p, casing, seen)
	}
	// The guesser has no class for any other form.
	if len(t) > 0 || p != nil {
		l.paradigm(s, e, fold)
	}
}

func (l *featureList) formPart(e *evidence, form string, shape wordform.Shape) {
	t := e.forms[form]
	if len(t) == 0 {
		return
	}
	l.add("known", "", int32(shape), 0)
	l.add("form", form, 0, 0)
	l.counts("form counts", casing(shape), t)
}

// neighbour describes a word as context. The empty form is the boundary.
func (l *featureList) neighbour(e *evidence, v *wordType, h hint, text *plainText) {
	form, fold, shape := v.form, v.fold, v.shape
	if form == "" {
		l.add("boundary", "", 0, 0)
		return
	}
	l.add("shape", "", int32(shape), 0)
	t := e.forms[form]
	if len(t) == 0 {
		t = e.folded[fold]
	}
	total := t.Sum()
	if e.folded[fold].Sum() >= leastNeighbour {
		l.add("fold", fold, 0, 0)
	}
	var set strings.Builder
	for _, c := range t[:min(len(t), 3)] {
		if g := grade(c.Value, total); g < 6 {
			l.add("tag", "", int32(c.Tag), g/2)
			set.WriteString(strconv.Itoa(int(c.Tag)) + " ")
		}
	}
	l.add("set", set.String(), 0, 0)
	if total < commonNeighbour {
		endings := e.ending(shape, fold)
		for _, s := range endings[:min(len(endings), shortEnding)] {
			l.add("ending", s, 0, 0)
		}
		l.add("hints", h.signature, 0, 0)
	}
	if p := text.profile(fold); p != nil {
		l.clusters(p)
		l.add("capitalized", casing(shape), p.capitalized/2, 0)
	}
}
