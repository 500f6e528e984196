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
	// openingWords are the first that have an XPOS. They show what its tagset is.
	openingWords = 2000
	// unknown stands for a value that the text does not give. No field of CoNLL-U has a tab.
	unknown = "\t"
)

// labelledWeight is what a model-labelled word counts for, against a word of the corpus.
const labelledWeight = 0.25

// reader makes a sample. Text that comes from several treebanks may lack a column in places, or
// fill XPOS from several tagsets.
type reader struct {
	*sample
	// given holds each token's label as the text has it, by its number among those met.
	given []int32
	met   fst.Numbering[label, int32]
	// tagset holds the values of XPOS that are followed, and words counts their uses.
	tagset map[string]bool
	words  int
	// counts and usual tally the XPOS that goes with a hint.
	counts map[hint]map[string]int
	usual  map[hint]string
	// foreign is the first sentence whose XPOS is of another tagset.
	foreign *corpus.Sentence
	// files lists the files in order.
	files []file
}

// hint is what suggests a word's XPOS. Its form or its features may be unknown.
type hint struct {
	use
	feats string
}

func hints(u use, feats string) [4]hint {
	return [...]hint{{u, feats}, {use{unknown, u.tag}, feats}, {u, unknown}, {use{unknown, u.tag}, unknown}}
}

// file says where a file's tokens end, and whether any of them has features.
type file struct {
	name     string
	end      int
	featured bool
}

// readSample reads the corpus, and then any model-labelled text, whose bundles count only if the corpus has them.
func readSample(in model.Input, tags *model.Tagset) (*sample, error) {
	s := &sample{tags: tags, tokens: []token{{}}, uses: *fst.NewNumbering[int32](use{}), shapes: map[string]wordform.Shape{}}
	r := &reader{sample: s, given: []int32{0}, met: *fst.NewNumbering[int32](label{}),
		tagset: map[string]bool{}, counts: map[hint]map[string]int{}, usual: map[hint]string{}}
	if err := in.Corpus(func(sentence corpus.Sentence) error { return r.add(sentence, 1) }); err != nil {
		return nil, err
	}
	numbers := map[label]symbol{}
	r.eachLabel(func(_ int, l label) { numbers[l] = 0 })
	if len(numbers) > maxBundles {
		return nil, fmt.Errorf("the corpus has %d combinations of UPOS, XPOS and features, and the limit is %d; set `Column` to one column", len(numbers), maxBundles)
	}
	s.listLabels(numbers)
	if in.Labelled != nil {
		if err := in.Labelled(func(sentence corpus.Sentence) error { return r.add(sentence, labelledWeight) }); err != nil {
			return nil, err
		}
	}
	r.eachLabel(func(i int, l label) { s.tokens[i].bundle = numbers[l] })
	if r.foreign != nil {
		in.Logf("%v", r.foreign.Errorf("this sentence's XPOS is not of the tagset that the corpus starts with; leaving out the XPOS of all such"))
	}
	return s, nil
}

func (r *reader) add(s corpus.Sentence, weight float32) error {
	if len(r.files) == 0 || r.files[len(r.files)-1].name != s.File {
		r.files = append(r.files, file{name: s.File})
	}
	f, followed := &r.files[len(r.files)-1], r.follows(s)
	for _, t := range s.Tokens {
		tag, ok := r.tags.Find(t.Tag)
		if !ok {
			continue
		}
		u := r.number(t.Form, tag)
		if !followed {
			t.XPOS = unknown
		} else if weight == 1 {
			r.count(r.uses.Keys[u], t)
		}
		r.tokens, r.given = append(r.tokens, token{use: u, weight: weight}), append(r.given, r.met.Number(label{tag, Bundle{t.XPOS, t.Feats}}))
		f.featured = f.featured || t.Feats != ""
	}
	r.tokens, r.given = append(r.tokens, token{}), append(r.given, 0)
	f.end = len(r.tokens)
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
	followed := filled > 0 && (r.words < openingWords || 2*known > filled)
	if r.foreign == nil && filled >= telling && !followed && 3*known < filled {
		r.foreign = &s
	}
	return followed
}

func (r *reader) count(u use, t corpus.Token) {
	r.tagset[t.XPOS], r.words = true, r.words+1
	for _, h := range hints(u, t.Feats) {
		if r.counts[h] == nil {
			r.counts[h] = map[string]int{}
		}
		if r.counts[h][t.XPOS]++; r.counts[h][t.XPOS] > r.counts[h][r.usual[h]] {
			r.usual[h] = t.XPOS
		}
	}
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

// eachLabel visits the words that can be learned from. One that lacks XPOS gets the usual one
// for such a word. A file with no features is passed over if another has them.
func (r *reader) eachLabel(visit func(token int, l label)) {
	featured, start := slices.ContainsFunc(r.files, func(f file) bool { return f.featured }), 0
	for _, f := range r.files {
		for i := start; i < f.end && f.featured == featured; i++ {
			l := r.met.Keys[r.given[i]]
			if l.XPOS == unknown {
				h := hints(r.uses.Keys[r.tokens[i].use], l.Feats)
				l.XPOS = cmp.Or(r.usual[h[0]], r.usual[h[1]], r.usual[h[2]], r.usual[h[3]])
			}
			if l.tag != fstfile.Boundary {
				visit(i, l)
			}
		}
		start = f.end
	}
}
