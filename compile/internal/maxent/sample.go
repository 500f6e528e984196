package maxent

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/fstag/fstag/compile/internal/corpus"
	"github.com/fstag/fstag/compile/internal/lexicon"
	"github.com/fstag/fstag/compile/internal/model"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// heldOut is the number of slices that the corpus is cut into. A sentence is
// described by the evidence of the other slices, so that training meets unknown
// and rare words as often as new text does.
const heldOut = 10

// recaseEvery is how many sentences there are for each one that is added again in
// capitals, and for each in lower case.
const recaseEvery = 40

// unlistedEvery is how many slices there are for each in which the lexicon seems to lack
// the unknown words. A complete one would leave the guesser nothing to learn from.
const unlistedEvery = 3

// sample is the training text, as features.
type sample struct {
	tags    *model.Tagset
	outputs *outputs
	names   *featureNames
	bound   *lexicon.Lexicon
	hints   map[string]hint
	// whole is the evidence of the whole corpus.
	whole *evidence
	// text has margin boundaries before, between and after sentences.
	text []token
	// places indexes the words of text.
	places []int32
	// views lists the distinct words of text, the boundary first.
	views []*view
	// tagViews describes each tag as the context of the next word.
	tagViews []*view
}

// viewsOf lists what can stand on one side.
func (s *sample) viewsOf(side int) []*view {
	if side == tagSide {
		return s.tagViews
	}
	return s.views
}

// viewOf returns t as it is seen on one side.
func (s *sample) viewOf(side int, t token) *view {
	if side == tagSide {
		return s.tagViews[t.tag]
	}
	return t.view
}

// beside returns what stands on one side of the word at a place.
func (s *sample) beside(place int32, side int) *view {
	offset := -1
	if side != tagSide {
		offset = sides[side]
	}
	return s.viewOf(side, s.text[int(place)+offset])
}

// margin is the farthest that a word looks.
const margin = 2

type token struct {
	*view
	tag fstfile.Tag
}

// view is a form in the light of some evidence.
type view struct {
	form    string
	known   tally
	allowed []fstfile.Tag
	// centre describes it as the word to be tagged. The features of its ending
	// come first, up to endingEnd, and then those of its lower-case form.
	centre             []feature
	endingEnd, foldEnd int
	// neighbour and class describe it as context, for each of sides.
	neighbour [tagSide + 1][]feature
	class     [tagSide + 1]fstfile.Symbol
	group     group
	// state is its centre, once there is a codebook.
	state fstfile.Symbol
	uses  int
}

// sides gives the offsets of the context words, in the order that they are read.
var sides = [...]int{1, 2, -1, -2}

func newSample(in model.Input) (*sample, error) {
	sentences, err := in.Corpus.All()
	if err != nil {
		return nil, err
	}
	if len(sentences) == 0 {
		return nil, errors.New("the corpus is empty")
	}
	s := &sample{bound: in.Lexicon, names: &featureNames{
		byName: map[featureName]feature{}, ties: map[feature]tie{}, kinds: map[featureName]int32{},
	}}
	if s.tags, err = tagsOf(sentences, in.Lexicon); err != nil {
		return nil, err
	}
	s.hints = newHints(s.tags, in.Hints, in.Lexicon)
	s.whole = s.evidenceOf(sentences)
	uses := make([]int, s.tags.Len())
	for _, t := range s.whole.forms {
		for _, c := range t {
			uses[c.tag] += int(c.count)
		}
	}
	s.outputs = newOutputs(s.tags.Names(), uses)
	for tag, name := range s.tags.Names() {
		l := featureList{names: s.names, side: math.MinInt8}
		for _, out := range s.outputs.of[tag] {
			l.add("tag", "", int32(out), 0)
		}
		v := &view{form: name, uses: uses[tag]}
		v.neighbour[tagSide] = l.list
		s.tagViews = append(s.tagViews, v)
	}
	s.views = []*view{s.newView(s.whole, "")}
	s.addBoundary()
	for i := range heldOut {
		from, to := i*len(sentences)/heldOut, (i+1)*len(sentences)/heldOut
		e := s.evidenceOf(slices.Concat(sentences[:from], sentences[to:]))
		e.unlisted = s.bound != nil && !in.Complete && i%unlistedEvery == 1
		s.addSlice(sentences[from:to], e)
		in.Progress("reading", i+1, heldOut)
	}
	return s, nil
}

func tagsOf(sentences []corpus.Sentence, bound *lexicon.Lexicon) (*model.Tagset, error) {
	names := map[string]bool{}
	for _, sentence := range sentences {
		for _, t := range sentence.Tokens {
			if t.Tag == "" {
				return nil, fmt.Errorf("%s:%d: %q has no tag", sentence.File, sentence.Line, t.Form)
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

func (s *sample) evidenceOf(sentences []corpus.Sentence) *evidence {
	forms := map[string]tally{}
	for _, sentence := range sentences {
		for _, t := range sentence.Tokens {
			tag, _ := s.tags.Find(t.Tag)
			forms[t.Form] = forms[t.Form].plus(tag, 1)
		}
	}
	return newEvidence(forms)
}

// addSlice adds sentences to the text, and some of them again in capitals or in
// lower case, so that the model learns to tag such text too.
func (s *sample) addSlice(sentences []corpus.Sentence, e *evidence) {
	views := map[string]*view{}
	add := func(sentence corpus.Sentence, spell func(string) string) {
		for _, t := range sentence.Tokens {
			form := spell(t.Form)
			v := views[form]
			if v == nil {
				v = s.newView(e, form)
				views[form] = v
				s.views = append(s.views, v)
			}
			v.uses++
			tag, _ := s.tags.Find(t.Tag)
			if v.allowed == nil || slices.Contains(v.allowed, tag) {
				s.places = append(s.places, int32(len(s.text)))
			}
			s.text = append(s.text, token{v, tag})
		}
		s.addBoundary()
	}
	for i, sentence := range sentences {
		add(sentence, func(form string) string { return form })
		switch i % recaseEvery {
		case recaseEvery / 2:
			add(sentence, strings.ToUpper)
		case recaseEvery - 1:
			add(sentence, wordform.Fold)
		}
	}
}

func (s *sample) addBoundary() {
	s.views[0].uses++
	for range margin {
		s.text = append(s.text, token{view: s.views[0]})
	}
}

func (s *sample) newView(e *evidence, form string) *view {
	fold, shape := wordform.Fold(form), wordform.ShapeOf([]byte(form))
	v := &view{form: form, known: e.forms[form], allowed: allowedTags(s.tags, s.bound, form)}
	h := s.hints[fold]
	if e.unlisted && len(e.folded[fold]) == 0 {
		h, v.allowed = hint{}, nil
	}
	l := featureList{names: s.names}
	l.endingPart(e, shape, e.ending(shape, fold))
	v.endingEnd = len(l.list)
	l.foldPart(e, fold, casing(shape), h)
	v.foldEnd = len(l.list)
	l.beginningPart(e, e.beginning(fold))
	l.formPart(e, form, shape)
	v.centre = l.list
	for i, side := range sides {
		l := featureList{names: s.names, side: int8(side)}
		l.neighbour(e, form, h)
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
