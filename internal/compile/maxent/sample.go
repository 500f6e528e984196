package maxent

import (
	"errors"
	"maps"
	"math"
	"slices"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// The corpus is jackknifed: it is cut into parts, and a sentence is described by the counts
// of the other parts. So training meets unknown and rare words as often as new text does.
const (
	parts = 10
	// blocks is how many runs of sentences a part is cut into, to be held out of a fit.
	blocks = 20
	// In one part of every unlistedEvery, the lexicon seems to lack the unknown words. A
	// complete one would leave the guesser nothing to learn from.
	unlistedEvery = 3
	// With fewer than leastKnown tokens of known words, training cannot learn to trust the
	// counts. Such a corpus is added again, described by its own counts.
	leastKnown = 300
)

// tagSide stands after the sides, for the previous tag.
const tagSide = maxSides

// sample is the training text, as features.
type sample struct {
	tags    *model.Tagset
	outputs *outputs
	names   *featureNames
	bound   *lexicon.Lexicon
	hints   map[string]hint
	// sides gives the offsets of the neighbours that are read.
	sides []int
	// plain is nil unless there is untagged text.
	plain *plainText
	// whole is the evidence of the whole corpus.
	whole *evidence
	// text has margin boundaries before, between and after sentences.
	text []token
	// places indexes the tokens of text that are trained on.
	places []int32
	// types lists the distinct words of each part of the text, the boundary first.
	types []*wordType
	// tagTypes describes each tag as the context of the next word.
	tagTypes []*wordType
}

// token is one word of the training text, or a boundary.
type token struct {
	*wordType
	// tag is the right one. given is what later words see: the same, until a first model
	// has tagged the text.
	tag, given fstfile.Tag
	// memory is as it stands before the word.
	memory memory
	block  uint8
	// copied is set if the sentence was added by training, and is not the corpus's own.
	copied bool
}

// begin starts an example with the features of the token itself.
func (t *token) begin(e *example) {
	e.features, e.tag, e.allowed = append(e.features[:0], t.centre...), t.tag, t.allowed
}

// wordType is a form as some evidence describes it.
type wordType struct {
	form, fold string
	shape      wordform.Shape
	known      tagCounts
	// allowed is nil unless a lexicon binds the form.
	allowed []fstfile.Tag
	// centre describes it as the word to be tagged. The features of its ending
	// come first, up to endingEnd, and then those of its lower-case form.
	centre             []feature
	endingEnd, foldEnd int
	// neighbour and class describe it as context, for each side.
	neighbour [tagSide + 1][]feature
	class     [tagSide + 1]fstfile.Symbol
	group     group
	// state is its centre, once there is a codebook.
	state fstfile.Symbol
	uses  int
}

// typesOf lists what can stand on one side.
func (s *sample) typesOf(side int) []*wordType {
	if side == tagSide {
		return s.tagTypes
	}
	return s.types
}

// typeOf returns t as it is seen on one side.
func (s *sample) typeOf(side int, t *token) *wordType {
	if side == tagSide {
		return s.tagTypes[t.given]
	}
	return t.wordType
}

// beside returns what stands on one side of the word at a place.
func (s *sample) beside(place int32, side int) *wordType {
	offset := -1
	if side != tagSide {
		offset = s.sides[side]
	}
	return s.typeOf(side, &s.text[int(place)+offset])
}

// newSample reads the input. scale is that of the model's size.
func newSample(in model.Input, scale float64) (*sample, error) {
	sentences, err := in.Corpus.All()
	if err != nil {
		return nil, err
	}
	if len(sentences) == 0 {
		return nil, errors.New("the corpus is empty")
	}
	var synthetic []corpus.Sentence
	if in.Synthetic != nil {
		if synthetic, err = in.Synthetic.All(); err != nil {
			return nil, err
		}
	}
	s := &sample{bound: in.Lexicon, names: newFeatureNames()}
	if s.tags, err = tagsOf(slices.Concat(sentences, synthetic), in.Lexicon); err != nil {
		return nil, err
	}
	all, madeUp := gatherSeries(sentences, false), gatherSeries(synthetic, true)
	s.hints, s.whole = newHints(s.tags, in.Hints, in.Lexicon), s.evidenceOf(all)
	s.describeTags()
	if s.plain, err = s.readPlainText(in, scale); err != nil {
		return nil, err
	}
	s.types = []*wordType{s.newType(s.whole, "")}
	s.addBoundary()
	for i := range parts {
		from, to := i*len(all)/parts, (i+1)*len(all)/parts
		e := s.evidenceOf(slices.Concat(all[:from], all[to:]))
		e.unlisted = s.bound != nil && !in.Complete && i%unlistedEvery == 1
		s.addPart(slices.Concat(all[from:to], madeUp[i*len(madeUp)/parts:(i+1)*len(madeUp)/parts]), e)
		in.Progress("reading", i+1, parts)
	}
	known := 0
	for _, place := range s.places {
		known += min(len(s.text[place].known), 1)
	}
	if known < leastKnown {
		s.addPart(all, s.whole)
	}
	return s, nil
}

func tagsOf(sentences []corpus.Sentence, bound *lexicon.Lexicon) (*model.Tagset, error) {
	names := map[string]bool{}
	for _, sentence := range sentences {
		for _, t := range sentence.Tokens {
			if t.Tag == "" {
				return nil, sentence.Errorf("%q has no tag", t.Form)
			}
			names[t.Tag] = true
		}
	}
	if bound != nil {
		for _, readings := range bound.Words {
			for _, r := range readings {
				names[r.Tag] = true
			}
		}
	}
	return model.NewTagset(slices.Collect(maps.Keys(names)))
}

// describeTags sets the outputs, and the features of each tag as the previous one.
func (s *sample) describeTags() {
	uses := make([]int, s.tags.Len())
	for _, counts := range s.whole.forms {
		for _, c := range counts {
			uses[c.tag] += int(c.count)
		}
	}
	s.outputs = newOutputs(s.tags.Names(), uses)
	for tag, name := range s.tags.Names() {
		l := featureList{names: s.names, side: math.MinInt8}
		for _, out := range s.outputs.of[tag] {
			l.add("tag", "", int32(out), 0)
		}
		v := &wordType{form: name, uses: uses[tag]}
		v.neighbour[tagSide] = l.list
		s.tagTypes = append(s.tagTypes, v)
	}
}

func (s *sample) evidenceOf(all []series) *evidence {
	forms := map[string]tagCounts{}
	for _, sentence := range slices.Concat(all...) {
		for i, t := range sentence.tokens {
			if !sentence.echo[i] {
				tag, _ := s.tags.Find(t.Tag)
				forms[t.Form] = forms[t.Form].plus(tag, 1)
			}
		}
	}
	return newEvidence(forms)
}

// addPart adds sentences to the text, as some evidence describes them.
func (s *sample) addPart(all []series, e *evidence) {
	types := map[string]*wordType{}
	add := func(sentence sentence, like token) {
		if !slices.Contains(sentence.echo, false) {
			return
		}
		for i, t := range sentence.tokens {
			v := types[t.Form]
			if v == nil {
				v = s.newType(e, t.Form)
				types[t.Form], s.types = v, append(s.types, v)
			}
			v.uses++
			tag, _ := s.tags.Find(t.Tag)
			if !sentence.echo[i] && (v.allowed == nil || slices.Contains(v.allowed, tag)) {
				s.places = append(s.places, int32(len(s.text)))
			}
			like.wordType, like.tag, like.given = v, tag, tag
			s.text = append(s.text, like)
		}
		s.addBoundary()
	}
	for i, series := range all {
		block := uint8(i * blocks / len(all))
		for _, sentence := range series {
			add(sentence, token{block: block, copied: e == s.whole || sentence.synthetic})
		}
		if recased, ok := s.recase(series[0], i); ok {
			add(recased, token{block: block, copied: true})
		}
	}
}

func (s *sample) addBoundary() {
	s.types[0].uses++
	for range margin {
		s.text = append(s.text, token{wordType: s.types[0]})
	}
}

func (s *sample) newType(e *evidence, form string) *wordType {
	fold, shape := wordform.Fold(form), wordform.ShapeOf([]byte(form))
	v := &wordType{form: form, fold: fold, shape: shape, known: e.forms[form], allowed: allowedTags(s.tags, s.bound, form)}
	h := s.hints[fold]
	if e.unlisted && len(e.folded[fold]) == 0 {
		h, v.allowed = hint{}, nil
	}
	l := featureList{names: s.names}
	l.endingPart(e, shape, e.ending(shape, fold))
	v.endingEnd = len(l.list)
	l.foldPart(e, fold, casing(shape), h, s.plain)
	v.foldEnd = len(l.list)
	l.beginningPart(e, e.beginning(fold))
	l.formPart(e, form, shape)
	v.centre = l.list
	for i := range maxSides {
		l := featureList{names: s.names, side: int8(1 + i)}
		l.neighbour(e, v, h, s.plain)
		v.neighbour[i] = l.list
	}
	return v
}

// allowedTags returns the tags to which lex binds form, or nil.
func allowedTags(tags *model.Tagset, lex *lexicon.Lexicon, form string) []fstfile.Tag {
	var allowed []fstfile.Tag
	for _, r := range lex.Readings(form) {
		tag, _ := tags.Find(r.Tag)
		allowed = union(allowed, tag)
	}
	return allowed
}
