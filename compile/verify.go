package compile

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/compile/build"
	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/hmm"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/fstfile/wordform"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/runtime"
)

// sampleWords generated words measure a rate of difference to a tenth of a percent.
const sampleWords = 20_000

// errDiffers is wrapped by the error that Verify gives for a file that does not tag as
// its model does.
var errDiffers = errors.New("the file differs from the model")

// VerifyOptions are the settings of Verify.
type VerifyOptions struct {
	Env
	// Corpora are the paths of texts, tagged or not, on which the file is run beside the
	// model's own decoder. Without them, sentences are generated. Format is as in
	// TrainOptions.
	Corpora []string
	Format  string
	// Budget must be no less than the file was compiled with. 0 is DefaultBudget.
	Budget int
}

// Check reports settings that are out of range. It opens no file.
func (o VerifyOptions) Check() error {
	return errors.Join(Options{Budget: o.Budget}.Check(), corpus.Options{Format: o.Format, Text: o.text()}.Check())
}

// Report says what Verify has found equal.
type Report struct {
	// Proof counts the Words of the lexicon and the Affixes of the guesser, and the Stages,
	// States and Transitions of the model's machines, unminimized.
	build.Proof
	// Rules counts the file's rules. They act after its machines, and are not compared.
	Rules int
	// Approximate is set if the method's machines only approximate its decoder.
	Approximate bool
	// Tokens counts the words tagged both ways. Differences counts those with different
	// tags, and is 0 unless Approximate is set.
	Tokens, Differences int
}

// Verify proves that a compiled tagger has exactly the machines of a model: for every
// word of the lexicon, every affix of the guesser, and every reachable state and symbol
// of every stage. It then runs the tagger beside the model's own decoder. If they
// differ, the error gives a counterexample.
//
// A file remembers a lexicon that was bound as it was compiled, so m is the model that
// Compile was given.
func Verify(m *Model, tagger *runtime.Tagger, o VerifyOptions) (*Report, error) {
	t := (*engine.Tagger)(tagger)
	f, budget := t.File(), cmp.Or(o.Budget, DefaultBudget)
	if f.Info.Method != m.saved.Method {
		return nil, fmt.Errorf("%w: its method is %s, and the model's is %s", errDiffers, f.Info.Method, m.saved.Method)
	}
	if !m.sameReadings(f) {
		return nil, fmt.Errorf("%w: it makes other tags of an analyser's readings", errDiffers)
	}
	if !vocabularyHolds(t) {
		return nil, fmt.Errorf("%w: its vocabulary disagrees with its lexicon, guesser or tokenizer", errDiffers)
	}
	lex, err := recallBinding(f)
	if err != nil {
		return nil, err
	}
	if m, err = m.bind(lex); err != nil {
		return nil, fmt.Errorf("%w: %w", errDiffers, err)
	}
	plan, method, err := m.plan(budget)
	if err != nil {
		return nil, err
	}
	proof, err := build.Verify(plan, method.Tagset(), f, budget)
	if errors.Is(err, fst.ErrBudget) {
		return nil, err
	} else if err != nil {
		return nil, fmt.Errorf("%w: %w", errDiffers, err)
	}
	r := &Report{Proof: proof}
	if f.Rules != nil {
		r.Rules = len(f.Rules.Rules)
	}
	if err := r.compare(method, t, o.sentences(m, plan, method, t)); err != nil {
		return nil, err
	}
	return r, nil
}

// compare runs the file's stages beside the method's decoder.
func (r *Report) compare(method model.Method, t *engine.Tagger, text corpus.Source) error {
	_, r.Approximate = method.(*hmm.Model)
	names := method.Tagset().Names()
	return text(func(s corpus.Sentence) error {
		words := s.Forms()
		want, got := method.Tag(words), t.Trace(words).Tags
		for i := range words {
			if r.Tokens++; want[i] == got[i] {
				continue
			}
			if r.Differences++; !r.Approximate {
				return fmt.Errorf("%w: word %d of %q is %s by the model and %s by the file", errDiffers, i+1, words, names[want[i]], names[got[i]])
			}
		}
		return nil
	})
}

func (o VerifyOptions) sentences(m *Model, plan *model.Plan, method model.Method, t *engine.Tagger) corpus.Source {
	if len(o.Corpora) > 0 {
		return corpus.Files(o.Corpora, corpus.Options{Format: o.Format, Untagged: true, Text: o.text(), Tokenizer: &t.File().Tokenizer})
	}
	var sample [][]string
	if h, ok := method.(*hmm.Model); ok {
		sample = h.Sample(sampleWords)
	} else {
		sample = randomSentences(slices.Sorted(maps.Keys(plan.Words)), m.saved.Common)
	}
	sentences := make([]corpus.Sentence, len(sample))
	for i, words := range sample {
		for _, word := range words {
			sentences[i].Tokens = append(sentences[i].Tokens, corpus.Token{Form: wordform.Normal(word)})
		}
	}
	return corpus.FromSentences(sentences)
}

// randomSentences mixes common words, other listed words and unknown ones.
func randomSentences(listed, common []string) [][]string {
	random := rand.New(rand.NewPCG(1, 1))
	listed = append(listed, "unlisted")
	var sentences [][]string
	for total := 0; total < sampleWords; {
		words := make([]string, 1+random.IntN(20))
		for i := range words {
			words[i] = listed[random.IntN(len(listed))]
			switch kind := random.IntN(8); {
			case kind == 0:
				words[i] = listed[random.IntN(len(listed))] + words[i]
			case kind < 6 && len(common) > 0:
				words[i] = common[random.IntN(1+random.IntN(len(common)))]
			}
		}
		sentences, total = append(sentences, words), total+len(words)
	}
	return sentences
}

// sameReadings reports whether a file treats an analyser's readings as m does.
func (m *Model) sameReadings(f *sections.File) bool {
	if m.saved.Readings == nil || f.Readings == nil {
		return m.saved.Readings == nil && f.Readings == nil
	}
	// Their JSON forms do not tell an empty list from none.
	own, errOwn := json.Marshal(m.saved.Readings.Readings)
	other, errOther := json.Marshal(f.Readings)
	return errOwn == nil && errOther == nil && bytes.Equal(own, other)
}

// vocabularyHolds reports whether a file's vocabulary says of each word what its other parts do.
func vocabularyHolds(t *engine.Tagger) bool {
	v := t.File().Vocabulary
	if v == nil {
		return true
	}
	want := t.NewVocabulary(v.List())
	return want != nil && bytes.Equal(want.Words, v.Words) && bytes.Equal(want.Guesses, v.Guesses) && (want.Hints != v.Hints || bytes.Equal(want.Rows, v.Rows))
}

// ReferenceOptions are the settings of Reference.
type ReferenceOptions struct {
	Options
	// Beam applies only to an hmm model.
	Beam Beam
}

// Reference returns a tagger that takes its tags from the model's own decoder, with no
// stage compiled. It is slow, and it is what a compiled file is judged by. Its
// tokenizer, lemmas and rules are those that Compile would give it.
func Reference(m *Model, o ReferenceOptions) (*runtime.Tagger, error) {
	f, method, err := o.prepare(m)
	if err == nil && o.Beam != (Beam{}) {
		method, err = asHMM(method, o.Beam)
	}
	if err != nil {
		return nil, err
	}
	return (*runtime.Tagger)(engine.New(f).WithDecoder(method.Tag)), nil
}

// prepare returns a file with all but the stages, and the method that takes their place.
func (o ReferenceOptions) prepare(m *Model) (*sections.File, model.Method, error) {
	m, _, err := o.resolve(m)
	if err != nil {
		return nil, nil, err
	}
	// The stages are never built, so no budget applies to them.
	plan, method, err := m.plan(math.MaxInt)
	if err != nil {
		return nil, nil, err
	}
	lookUp := *plan // A file must have one stage.
	lookUp.Stages, lookUp.Confidence, lookUp.Outputs = []model.Stage{model.LikeliestTag("likeliest tag", plan.Sets, method.Tagset())}, nil, nil
	f, err := m.assemble(&lookUp, DefaultBudget, o.Options)
	if err != nil {
		return nil, nil, err
	}
	return f, method, f.Validate()
}

// Beam prunes an hmm model's search after each word. Its Ratio, if not 0, drops the paths that are
// so many times less likely than the best. Its States, if not 0, keeps only so many of the best.
type Beam = hmm.Beam

// Score decodes the texts at the given paths with an hmm model. It writes a line for each sentence: its
// words and tags, their probability, and that of the words with any tags. Format is as in TrainOptions.
func Score(w io.Writer, m *Model, paths []string, format string, o ReferenceOptions) error {
	f, method, err := o.prepare(m)
	if err != nil {
		return err
	}
	h, err := asHMM(method, o.Beam)
	if err != nil {
		return err
	}
	text := corpus.Files(paths, corpus.Options{Format: format, Untagged: true, Text: o.text(), Tokenizer: &f.Tokenizer})
	return text(func(s corpus.Sentence) error {
		words := s.Forms()
		path, sentence := h.LogProbabilities(words)
		for i, tag := range h.Tag(words) {
			words[i] += "/" + f.Tags[tag]
		}
		_, err := fmt.Fprintf(w, "%s\tpath=%s\tsentence=%s\n", strings.Join(words, " "), hmm.FormatProbability(path), hmm.FormatProbability(sentence))
		return err
	})
}
