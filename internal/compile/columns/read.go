package columns

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

const (
	// maxBundles leaves room for the states that hesitate between them.
	maxBundles = 20_000
	// openingWords show the tagset of XPOS, or that the corpus does without one.
	openingWords = 2000
	// unknown stands for a value that the text does not give. No field of CoNLL-U has a tab.
	unknown = "\t"
	// These are what a model-labelled word counts for, and one of other conventions, against a word of the corpus.
	labelledWeight, strayWeight = 0.25, 0.05
)

// reader makes a sample. Text that comes from several treebanks may lack a column in places, or
// fill it by other conventions. Those at the start of the corpus are the ones to learn.
type reader struct {
	*sample
	// given holds each token's label as the text has it, by its number among those met.
	given []int32
	met   fst.Numbering[label, int32]
	// tagset holds the values of XPOS that are followed.
	tagset map[string]bool
	// opening is the place from which XPOS must be of that tagset.
	// The XPOS of a sentence is counted while leading is set.
	opening int
	leading bool
	xpos    tally
	// foreign is set while XPOS is of another tagset, and mixed if it ever was.
	foreign, mixed bool
	// treebank names the corpus's first, whose tokens come before firstEnd.
	treebank string
	firstEnd int
}

// hint is what suggests the value of a word's column. Its form or its other column may be unknown.
type hint struct {
	use
	other string
}

func hints(u use, other string) [4]hint {
	return [...]hint{{u, other}, {use{unknown, u.tag}, other}, {u, unknown}, {use{unknown, u.tag}, unknown}}
}

// tally counts the values of a column that go with each hint.
type tally map[hint]votes

type votes struct {
	counts map[string]int
	usual  string
}

func (t tally) add(u use, other, value string) {
	for _, h := range hints(u, other) {
		v := t[h]
		if v.counts == nil {
			v.counts = map[string]int{}
		}
		if v.counts[value]++; v.counts[value] > v.counts[v.usual] {
			v.usual = value
		}
		t[h] = v
	}
}

// usual returns the commonest value for the narrowest hint that has one.
func (t tally) usual(u use, other string) string {
	h := hints(u, other)
	return cmp.Or(t[h[0]].usual, t[h[1]].usual, t[h[2]].usual, t[h[3]].usual)
}

// readSample reads the corpus, and then any model-labelled text. The bundles of the latter count
// only if the corpus has them, unless it fills a column that the corpus lacks.
func readSample(in model.Input, tags *model.Tagset) (*sample, error) {
	s := &sample{tags: tags, tokens: []token{{}}, uses: *fst.NewNumbering[int32](use{}), shapes: map[string]wordform.Shape{}}
	r := &reader{sample: s, given: []int32{0}, met: *fst.NewNumbering[int32](label{}),
		tagset: map[string]bool{}, opening: openingWords, leading: true, xpos: tally{}}
	if err := in.Corpus(r.addOwn); err != nil {
		return nil, err
	}
	// The tokens before trusted decide the bundles.
	trusted, foreignValues := len(s.tokens), r.foreignValues()
	if in.Labelled != nil {
		noXPOS, noFeats := len(r.tagset) == 0 && !r.mixed, !r.hasFeats()
		if noXPOS && noFeats {
			in.Corpus, in.Labelled = in.Labelled, nil
			return readSample(in, tags)
		}
		if r.leading = noXPOS; noXPOS {
			r.opening += trusted
		}
		if err := in.Labelled(func(sentence corpus.Sentence) error { return r.add(sentence, labelledWeight) }); err != nil {
			return nil, err
		}
		if noFeats && r.hasFeats() {
			r.lendFeats(trusted)
			trusted = len(s.tokens)
		} else if noXPOS && len(r.tagset) > 0 {
			trusted = len(s.tokens)
		}
	}
	numbers := map[label]symbol{}
	for i := range trusted {
		numbers[r.labelOf(i)] = 0
	}
	if len(numbers) > maxBundles {
		return nil, fmt.Errorf("the corpus has %d combinations of UPOS, XPOS and features, and the limit is %d; set `Column` to one column", len(numbers), maxBundles)
	}
	s.listLabels(numbers)
	for i := range s.tokens {
		if !foreignValues[r.given[i]] {
			s.tokens[i].bundle = numbers[r.labelOf(i)]
		}
	}
	if strays := r.discountStrays(trusted); strays != nil {
		in.Logf("the text changes which features it gives to %s; following the start of the corpus", strings.Join(strays, ", "))
	}
	if r.mixed {
		in.Logf("the text has XPOS of a tagset that the start of the corpus lacks; leaving those out")
	}
	return s, nil
}

func (r *reader) hasFeats() bool {
	return slices.ContainsFunc(r.met.Keys, func(l label) bool { return l.Feats != "" })
}

// lendFeats gives each word of the corpus the features that labelled text usually gives such a word.
func (r *reader) lendFeats(corpusEnd int) {
	const none = "_"
	feats := tally{}
	for i := corpusEnd; i < len(r.tokens); i++ {
		l := r.labelOf(i)
		feats.add(r.uses.Keys[r.tokens[i].use], l.XPOS, cmp.Or(l.Feats, none))
	}
	for i := range corpusEnd {
		l := r.labelOf(i)
		l.Feats = strings.TrimPrefix(feats.usual(r.uses.Keys[r.tokens[i].use], l.XPOS), none)
		r.given[i], r.tokens[i].weight = r.met.Number(l), r.tokens[i].weight*labelledWeight
	}
}

// addOwn adds a sentence of the corpus.
func (r *reader) addOwn(s corpus.Sentence) error {
	if r.firstEnd == 0 {
		r.treebank = s.Treebank
	}
	err := r.add(s, 1)
	if s.Treebank == r.treebank {
		r.firstEnd = len(r.tokens)
	}
	return err
}

func (r *reader) add(s corpus.Sentence, weight float32) error {
	followed := r.follows(s)
	for _, t := range s.Tokens {
		tag, ok := r.tags.Find(t.Tag)
		if !ok {
			continue
		}
		u := r.number(t.Form, tag)
		if !followed {
			t.XPOS = unknown
		} else if r.leading {
			r.tagset[t.XPOS] = true
			r.xpos.add(r.uses.Keys[u], t.Feats, t.XPOS)
		}
		r.tokens, r.given = append(r.tokens, token{use: u, weight: weight}), append(r.given, r.met.Number(label{tag, Bundle{t.XPOS, t.Feats}}))
	}
	r.tokens, r.given = append(r.tokens, token{}), append(r.given, 0)
	return nil
}

// follows reports whether a sentence has XPOS, and of the tagset that the corpus starts with.
func (r *reader) follows(s corpus.Sentence) bool {
	const telling = 10
	filled, known := 0, 0
	for _, t := range s.Tokens {
		if t.XPOS != "" {
			filled++
		}
		if r.tagset[t.XPOS] && t.XPOS != "" {
			known++
		}
	}
	// A short sentence says too little, and goes with the one before.
	if len(r.tokens) > r.opening && (filled >= telling || filled > 0 && len(r.tagset) == 0) {
		if r.foreign = 2*known < filled || r.foreign && 10*known < 9*filled; r.foreign {
			r.mixed = true
		}
	}
	return filled > 0 && !r.foreign
}

func (s *sample) number(form string, tag fstfile.Tag) int32 {
	fold, shape := wordform.Fold(form), listedShape(wordform.ShapeOf([]byte(form)))
	if have, ok := s.shapes[fold]; !ok || shape < have {
		s.shapes[strings.Clone(fold)] = shape
	}
	if number, ok := s.uses.Numbers[use{fold, tag}]; ok {
		return number
	}
	return s.uses.Number(use{strings.Clone(fold), tag})
}

// labelOf returns a token's label. One that lacks XPOS gets the usual one for such a word.
func (r *reader) labelOf(token int) label {
	l := r.met.Keys[r.given[token]]
	if l.XPOS == unknown {
		l.XPOS = r.xpos.usual(r.uses.Keys[r.tokens[token].use], l.Feats)
	}
	return l
}

// foreignValues returns the labels with a value of a feature that the later treebanks often give
// their tag, and that the first all but lacks.
func (r *reader) foreignValues() map[int32]bool {
	const often = 30
	// A tagged value with no feature counts all the words of its tag.
	type tagged struct {
		tag     fstfile.Tag
		feature string
	}
	var counts [2]map[tagged]float32
	for side, some := range [][]int32{r.given[:r.firstEnd], r.given[r.firstEnd:]} {
		counts[side] = map[tagged]float32{}
		for _, given := range some {
			l := r.met.Keys[given]
			counts[side][tagged{l.tag, ""}]++
			for feature := range strings.FieldsFuncSeq(l.Feats, isBar) {
				counts[side][tagged{l.tag, feature}]++
			}
		}
	}
	foreign := map[int32]bool{}
	for given, l := range r.met.Keys {
		for feature := range strings.FieldsFuncSeq(l.Feats, isBar) {
			value, all := tagged{l.tag, feature}, tagged{l.tag, ""}
			if expected := counts[0][all] * counts[1][value] / max(counts[1][all], 1); expected > often*max(counts[0][value], 1) {
				foreign[int32(given)] = true
			}
		}
	}
	return foreign
}

func isBar(r rune) bool { return r == '|' }

// discountStrays finds the runs of a tag's words that follow other conventions than its first
// words do, and has them count for little. It returns the tags of which that is a large share.
func (r *reader) discountStrays(trusted int) (tags []string) {
	const opening, run = 200, 40
	byTag := make([][]int32, r.tags.Len())
	for i, given := range r.given {
		tag := r.met.Keys[given].tag
		byTag[tag] = append(byTag[tag], int32(i))
	}
	// A corpus may start with a file that has no features.
	start := slices.IndexFunc(r.given, func(given int32) bool { return r.met.Keys[given].Feats != "" })
	for tag, tokens := range byTag {
		first, _ := slices.BinarySearch(tokens, int32(start))
		end, _ := slices.BinarySearch(tokens, int32(trusted))
		if end-first < run {
			continue
		}
		usual, strays := r.shares(tokens[first:min(first+opening, end)]), 0
		for some := range slices.Chunk(tokens, run) {
			if shares := r.shares(some); len(some) > run/4 && (lacks(usual, shares) || lacks(shares, usual)) {
				for _, i := range some {
					r.tokens[i].weight *= strayWeight
				}
				strays += len(some)
			}
		}
		if strays > max(opening, len(tokens)/10) {
			tags = append(tags, r.tags.Name(fstfile.Tag(tag)))
		}
	}
	return tags
}

// shares returns the share of some tokens that have each feature, with any value.
func (r *reader) shares(tokens []int32) map[string]float32 {
	shares := map[string]float32{}
	for _, i := range tokens {
		for feature := range strings.SplitSeq(r.met.Keys[r.given[i]].Feats, "|") {
			name, _, _ := strings.Cut(feature, "=")
			shares[name] += 1 / float32(len(tokens))
		}
	}
	return shares
}

// lacks reports whether b has a feature so much more rarely than a that no change of topic explains it.
func lacks(a, b map[string]float32) bool {
	const wide, rare = 0.55, 0.06
	for name, share := range a {
		if share-b[name] > wide && (b[name] < rare || share > 1-rare) {
			return true
		}
	}
	return false
}
