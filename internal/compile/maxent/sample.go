package maxent

import (
	"math"
	"slices"

	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/compile/wordclass"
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
	// whole is the evidence of the corpus and the labelled text, and own that of the corpus alone.
	whole, own    *evidence
	labelledWords int
	// rarity is that of each evidence.
	rarity      float64
	inflections []string
	// text has margin boundaries before, between and after sentences.
	text []token
	// places indexes the tokens of text that are trained on.
	places []int32
	// types lists the distinct words of each part of the text, the boundary first.
	types  []*wordType
	byForm map[string][]*wordType
	// tagTypes describes each tag as the context of the next word.
	tagTypes []*wordType
}

// token is one word of the training text, or a boundary.
type token struct {
	*wordType
	label
	// given is the tag that later words see: the right one, until a first model has tagged the text.
	given fstfile.Tag
	// memory is as it stands before the word.
	memory        memory
	block, period uint8
	// copied is set unless the sentence is the corpus's own, and labelled if it is from labelled text.
	copied, labelled bool
}

// begin starts an example with the features of the token itself.
func (t *token) begin(e *example) {
	e.features, e.label, e.allowed, e.weight = append(e.features[:0], t.centre...), t.label, t.allowed, 1
	if t.labelled {
		e.weight /= corpusWeight
	}
}

// wordType is a form as some evidence describes it.
type wordType struct {
	form, fold string
	shape      wordform.Shape
	// known counts its tags, and like those of the forms that have its longest attested ending.
	known, like tagCounts
	inflection  string
	// allowed is nil unless a lexicon binds the form.
	allowed []fstfile.Tag
	// centre describes it as the word to be tagged. The features of its ending
	// come first, up to endingEnd, and then those of its lower-case form.
	centre             []feature
	endingEnd, foldEnd int
	// context describes it as a neighbour, and class does for each side.
	context []feature
	class   [tagSide + 1]fstfile.Symbol
	group   group
	// state is its centre, once there is a codebook.
	state fstfile.Symbol
	uses  int
}

// appendContext appends the features that v has on one side of a word.
func (v *wordType) appendContext(dst []feature, side int) []feature {
	for _, f := range v.context {
		dst = append(dst, f+feature(side))
	}
	return dst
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
func newSample(in model.Input, scale float64) (s *sample, err error) {
	s = &sample{bound: in.Lexicon, names: &featureNames{byName: map[featureName]feature{}, ties: map[feature]tie{}}, byForm: map[string][]*wordType{}}
	tally, err := wordclass.Tally(in.Corpus)
	if err != nil {
		return nil, err
	}
	if s.tags, err = wordclass.TagsOf(tally, in.Lexicon); err != nil {
		return nil, err
	}
	own, taught, err := s.readSeries(in, scale)
	if err != nil {
		return nil, err
	}
	s.hints, s.whole = newHints(in.Hints, in.Lexicon), s.evidenceOf(own, taught)
	s.inflections = findInflections(s.whole)
	s.describeTags()
	if s.plain, err = s.readPlainText(in, scale); err != nil {
		return nil, err
	}
	s.types = []*wordType{s.newType(s.whole, "")}
	s.addBoundary()
	for i := range parts {
		from, to := i*len(own)/parts, (i+1)*len(own)/parts
		start, end := i*len(taught)/parts, (i+1)*len(taught)/parts
		e := s.evidenceOf(own[:from], own[to:], taught[:start], taught[end:])
		e.unlisted = s.bound != nil && !in.Complete && i%unlistedEvery == 1
		s.addPart(e, own[from:to], taught[start:end])
		in.Progress("reading", i+1, parts)
	}
	known := 0
	for _, place := range s.places {
		known += min(len(s.text[place].known), 1)
	}
	if known < leastKnown {
		s.addPart(s.whole, own, taught)
	}
	s.text, s.byForm = slices.Clone(s.text), nil // That frees the room left to grow in.
	return s, nil
}

// readSeries returns the series that start in the corpus, and those of labelled text alone.
func (s *sample) readSeries(in model.Input, scale float64) (own, taught []series, err error) {
	sentences, err := readSentences(in.Corpus, s.tags, false)
	if err != nil {
		return nil, nil, err
	}
	labelled, err := readSentences(in.Labelled, s.tags, true)
	if err != nil {
		return nil, nil, err
	}
	sentences = withoutWholeCopies(sentences)
	forms := countForms(labelled, 1)
	overrule(labelled, forms, countForms(sentences, 1))
	// The guesser would grow with the labelled text, unless it asked more of an affix.
	s.rarity = 1 + math.Floor(float64(len(forms))/(listedWords*scale))
	all := gatherSeries(slices.Concat(sentences, labelled))
	s.own = newEvidence(countForms(sentences, 1), 1)
	for _, l := range labelled {
		s.labelledWords += len(l.items)
	}
	if first := slices.IndexFunc(all, func(s series) bool { return s[0].labelled }); first >= 0 {
		return all[:first], all[first:], nil
	}
	return all, nil, nil
}

// describeTags sets the outputs, and the features of each tag as the previous one.
func (s *sample) describeTags() {
	uses := make([]int, s.tags.Len())
	for _, counts := range s.whole.forms {
		for _, c := range counts {
			uses[c.Tag] += int(c.Value)
		}
	}
	s.outputs = newOutputs(s.tags.Names(), uses)
	for tag, name := range s.tags.Names() {
		l := featureList{names: s.names, context: true}
		for _, out := range s.outputs.of[tag] {
			l.add("tag", "", int32(out), 0)
		}
		s.tagTypes = append(s.tagTypes, &wordType{form: name, uses: uses[tag], context: l.list})
	}
}

func (s *sample) evidenceOf(lists ...[]series) *evidence {
	weight := 1.0
	if s.labelledWords > 0 {
		weight = corpusWeight
	}
	return newEvidence(countForms(slices.Concat(slices.Concat(lists...)...), weight), s.rarity)
}

// addPart adds sentences to the text, as some evidence describes them.
func (s *sample) addPart(e *evidence, lists ...[]series) {
	types := map[string]*wordType{}
	for _, all := range lists {
		for i, series := range all {
			block := uint8(i * blocks / len(all))
			for _, sentence := range series {
				s.addSentence(sentence, token{block: block, copied: e == s.whole || sentence.labelled}, e, types)
			}
			if recased, ok := s.recase(series[0], i); ok {
				s.addSentence(recased, token{block: block, copied: true}, e, types)
			}
		}
	}
}

// addSentence adds tokens like the given one. types holds those of the part so far.
func (s *sample) addSentence(sentence sentence, like token, e *evidence, types map[string]*wordType) {
	if !slices.ContainsFunc(sentence.items, func(t item) bool { return !t.ignored }) {
		return
	}
	like.period = s.periodOf(sentence)
	for _, t := range sentence.items {
		v := types[t.form]
		if v == nil {
			v = s.share(s.newType(e, t.form))
			types[t.form] = v
		}
		v.uses++
		if !t.ignored && (v.allowed == nil || slices.Contains(v.allowed, t.tag)) {
			s.places = append(s.places, int32(len(s.text)))
		}
		like.wordType, like.label, like.given, like.labelled = v, t.label, t.tag, sentence.labelled
		s.text = append(s.text, like)
	}
	s.addBoundary()
}

// share adds v to the types, unless an earlier part describes its form in the same way.
func (s *sample) share(v *wordType) *wordType {
	for _, old := range s.byForm[v.form] {
		if slices.Equal(old.centre, v.centre) && slices.Equal(old.context, v.context) && slices.Equal(old.allowed, v.allowed) {
			return old
		}
	}
	s.types, s.byForm[v.form] = append(s.types, v), append(s.byForm[v.form], v)
	return v
}

// periodOf returns how many passes of a fit there are for each that reads a sentence. Much labelled
// text needs few readings. Its short sentences get them all, since running text has few.
func (s *sample) periodOf(sentence sentence) uint8 {
	const short, wordsEach, longest = 8, 1_000_000, 4
	if !sentence.labelled || len(sentence.items) <= short {
		return 1
	}
	return uint8(min(1+s.labelledWords/wordsEach, longest))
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
	l := featureList{names: s.names, list: make([]feature, 0, 128)}
	endings := e.ending(shape, fold)
	v.like, v.inflection = e.endingCounts(endings), s.inflectionOf(fold)
	l.endingPart(e, shape, endings)
	v.endingEnd = len(l.list)
	l.foldPart(s, e, fold, casing(shape), h)
	v.foldEnd = len(l.list)
	l.beginningPart(e, e.beginning(fold))
	l.formPart(e, form, shape)
	v.centre = slices.Clone(l.list)
	l.context, l.list = true, l.list[:0]
	l.neighbour(e, v, h, s.plain)
	v.context = slices.Clone(l.list)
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
