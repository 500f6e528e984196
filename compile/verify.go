package compile

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"

	"github.com/fstag/fstag/internal/compile/build"
	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/hmm"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/fst"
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
	// Words and Affixes count the keys of the lexicon and of the guesser.
	Words, Affixes int
	// Stages, States and Transitions measure the model's machines, unminimized.
	Stages              int
	States, Transitions int64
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
	if f.Info.Method != m.name {
		return nil, fmt.Errorf("%w: its method is %s, and the model's is %s", errDiffers, f.Info.Method, m.name)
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
	plan.Outputs = m.columns.Outputs()
	proof, err := build.Verify(plan, method.Tagset(), f, budget)
	if errors.Is(err, fst.ErrBudget) {
		return nil, err
	} else if err != nil {
		return nil, fmt.Errorf("%w: %w", errDiffers, err)
	}
	r := &Report{Words: proof.Words, Affixes: proof.Affixes, Stages: proof.Stages, States: proof.States, Transitions: proof.Transitions}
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
		sample = randomSentences(slices.Sorted(maps.Keys(plan.Words)), m.common)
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
