package brill

import (
	"fmt"
	"runtime"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/compile/wordclass"
	"github.com/fstag/fstag/internal/fstfile"
)

// The defaults of Options.
const (
	DefaultMaxRules = 300
	// A rule that mends only one or two errors is as likely to fit an accident
	// as a pattern.
	DefaultThreshold = 2
	// On English, this halves the stages for about 0.15 points of accuracy.
	DefaultPenalty = 0.5
)

// folds is how many parts the corpus is cut into for the first tagger. With ten,
// each part has about as many unknown words as new text does.
const folds = 10

// Options steer Train.
type Options struct {
	// FirstName is the first tagger's method, as model files name it.
	FirstName string
	// TrainFirst trains the first tagger. It is called once for the whole
	// corpus, and once for each fold, perhaps from several goroutines.
	TrainFirst func(model.Input) (model.Method, error)
	// First, if not nil, is a trained tagger to use instead.
	First model.Method
	// Learning stops at MaxRules, or when no rule's gain is above Threshold.
	MaxRules, Threshold int
	// Penalty is how much more a rule must gain, as a share, for each costly
	// thing that it tests. At 0 the greatest gain wins, as it does for Brill.
	Penalty float64
	// Immediate lets a rule see its own changes to earlier words.
	Immediate bool
	// HeldOut, if not nil, is tagged text. Rules that harm it are dropped.
	HeldOut []corpus.Sentence
}

// Train learns rules that correct the first tagger's errors on a tagged corpus.
func Train(in model.Input, o Options) (*Model, error) {
	sentences, err := in.Corpus.All()
	if err != nil {
		return nil, err
	}
	m := &Model{immediate: o.Immediate}
	var samples []sample
	if m.first, err = o.firstTagger(in); err != nil {
		return nil, err
	}
	if o.First != nil || len(sentences) < 2 {
		samples, err = m.first.samples(sentences, m.Tagset())
	} else {
		samples, err = o.jackknife(in, sentences, m.Tagset())
	}
	if err != nil {
		return nil, err
	}
	m.rules = learn(samples, &o, func(done int) bool {
		in.Progress("learning rules", done, o.MaxRules)
		return in.Context.Err() == nil
	})
	if err := in.Context.Err(); err != nil {
		return nil, err
	}
	in.Progress("learning rules", o.MaxRules, o.MaxRules)
	in.Logf("rules learned: %d", len(m.rules))
	if o.HeldOut != nil {
		if samples, err = m.first.samples(o.HeldOut, m.Tagset()); err != nil {
			return nil, err
		}
		m.rules = prune(m.rules, samples, m.immediate)
		in.Logf("rules kept after pruning: %d", len(m.rules))
	}
	return m, nil
}

func (o *Options) firstTagger(in model.Input) (f firstTagger, err error) {
	method := o.First
	if method == nil {
		if method, err = o.TrainFirst(in); err != nil {
			return f, err
		}
	}
	return newFirstTagger(o.FirstName, method)
}

// jackknife tags each fold with a first tagger trained on the others. One that
// had seen the text would meet no unknown word, and make too few errors to
// learn from.
func (o *Options) jackknife(in model.Input, sentences []corpus.Sentence, tags *model.Tagset) ([]sample, error) {
	parts := make([][]sample, min(folds, len(sentences)))
	var group errgroup.Group
	var progress sync.Mutex
	done := 0
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i := range parts {
		group.Go(func() error {
			start, end := len(sentences)*i/len(parts), len(sentences)*(i+1)/len(parts)
			rest := in
			rest.Corpus = corpus.FromSentences(slices.Concat(sentences[:start], sentences[end:])).Until(in.Context)
			rest.Progress, rest.Logf = func(string, int, int) {}, func(string, ...any) {}
			first, err := o.firstTagger(rest)
			if err != nil {
				return err
			}
			parts[i], err = first.samples(sentences[start:end], tags)
			progress.Lock()
			defer progress.Unlock()
			done++
			in.Progress("tagging the corpus", done, len(parts))
			return err
		})
	}
	err := group.Wait()
	return slices.Concat(parts...), err
}

// samples tags sentences, and numbers the tags as the given tagset does.
func (f *firstTagger) samples(sentences []corpus.Sentence, tags *model.Tagset) ([]sample, error) {
	renumbered, err := wordclass.ReadTags(tags, f.method.Tagset().Names())
	if err != nil {
		return nil, fmt.Errorf("the first tagger has a tag only on part of the corpus: %w", err)
	}
	renumber := func(old []fstfile.Tag) (list []fstfile.Tag) {
		for _, tag := range old {
			list = append(list, renumbered[tag])
		}
		return list
	}
	samples := make([]sample, len(sentences))
	words, foreign := 0, 0
	for i, s := range sentences {
		forms, gold := s.Forms(), make([]fstfile.Tag, len(s.Tokens))
		for j, token := range s.Tokens {
			// A tag that the tagger lacks is an error that no rule can mend.
			if tag, ok := tags.Find(token.Tag); ok {
				gold[j] = tag
			} else {
				foreign++
			}
		}
		words += len(forms)
		seen, given := f.read(forms)
		for j := range seen {
			seen[j].possible = renumber(seen[j].possible)
		}
		samples[i] = sample{seen, renumber(given), gold}
	}
	if 2*foreign > words {
		return nil, fmt.Errorf("%s is in another tagset than the first tagger, which lacks the tags of %d of its %d words", sentences[0].File, foreign, words)
	}
	return samples, nil
}
