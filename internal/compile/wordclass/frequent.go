package wordclass

import (
	"encoding/json"
	"errors"

	"github.com/fstag/fstag/internal/compile/jsonfile"
	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/fstfile"
)

// Frequent is the model.Method that gives each word its most frequent tag.
type Frequent struct {
	classes *Classes
}

// Train counts the tags of a tagged corpus's words.
func Train(in model.Input, o Options) (*Frequent, error) {
	if in.Unsupervised {
		return nil, errors.New("most frequent tags cannot be counted in untagged text")
	}
	counts, err := Count(in, o)
	if err != nil {
		return nil, err
	}
	return newFrequent(counts)
}

// FromLexicon makes a tagger of a lexicon alone. Where a word has no counts,
// its first reading wins. unknown may be nil.
func FromLexicon(lex *lexicon.Lexicon, unknown *model.UnknownTags, o Options) (*Frequent, error) {
	counts, err := countLexicon(lex, unknown, o)
	if err != nil {
		return nil, err
	}
	return newFrequent(counts)
}

func newFrequent(counts *Counts) (*Frequent, error) {
	classes, err := counts.Group(Grouping{Ranked: true, Limit: 8, Ratio: 0.004})
	return &Frequent{classes}, err
}

// Decode reads and checks the JSON form of a Frequent.
func Decode(data []byte, tags *model.Tagset) (*Frequent, error) {
	var f ClassesFile
	if err := jsonfile.Unmarshal(data, &f); err != nil {
		return nil, err
	}
	classes, err := f.Read(tags)
	return &Frequent{classes}, err
}

// MarshalJSON implements model.Method.
func (f *Frequent) MarshalJSON() ([]byte, error) { return json.Marshal(f.classes.File()) }

// Tagset implements model.Method.
func (f *Frequent) Tagset() *model.Tagset { return f.classes.Tags }

// Possible returns the tags that word can take, the likeliest first. Callers
// must not change them.
func (f *Frequent) Possible(word string) []fstfile.Tag { return f.classes.Sets[f.classes.Find(word)] }

// Tag implements model.Method.
func (f *Frequent) Tag(words []string) []fstfile.Tag {
	tags := make([]fstfile.Tag, len(words))
	for i, word := range words {
		tags[i] = f.Possible(word)[0]
	}
	return tags
}

// Bind implements model.Method.
func (f *Frequent) Bind(lex *lexicon.Lexicon) (model.Method, error) {
	classes, _, err := f.classes.Bind(lex)
	return &Frequent{classes}, err
}

// Plan implements model.Method. Its one stage has a transition a class.
func (f *Frequent) Plan(int) (*model.Plan, error) {
	p := f.classes.Plan()
	p.Stages = []model.Stage{model.LikeliestTag("most frequent tag", p.Sets, f.Tagset())}
	return p, nil
}
