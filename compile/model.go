package compile

import (
	"encoding/json"
	"fmt"
	"slices"

	"github.com/fstag/fstag/internal/compile/analysed"
	"github.com/fstag/fstag/internal/compile/columns"
	"github.com/fstag/fstag/internal/compile/lemma"
	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/compile/segmenter"
	"github.com/fstag/fstag/internal/rules"
)

// Model is a trained tagger of any method, not yet compiled. It is immutable.
type Model struct {
	// name is the method's, and data is its JSON form.
	name   string
	data   json.RawMessage
	method model.Method

	column, licence string
	provenance      []string
	// common holds the commonest words of the corpus, and vocabulary those of any plain text.
	common, vocabulary []string
	// bigrams is nil if the model does not say how the common words follow each other.
	bigrams *bigrams
	// tokenizer holds the lines of a tokenizer file, or nil for the default.
	tokenizer []string
	// segmentation is nil unless the corpus has words that spaces do not show.
	segmentation *segmenter.Model
	// lemmas is nil if the corpus had none.
	lemmas *lemma.Model
	// columns is nil unless the model gives XPOS or features beside its tags.
	columns *columns.Model
	// lexicon is nil unless one is bound.
	lexicon *lexicon.Lexicon
	// readings is nil unless the model is for an analyser's output.
	readings *analysed.Model
	// rules are those that were given to training.
	rules   []rules.Source
	summary Summary
}

// Method returns the name of the method that trained the model.
func (m *Model) Method() string { return m.name }

// Tagset returns the names of the model's tags.
func (m *Model) Tagset() []string { return slices.Clone(m.method.Tagset().Names()[1:]) }

// adopt makes a newly trained method the model's. It goes by way of the JSON form, so
// that a model compiles to the same bytes whether or not it was saved in between.
func (m *Model) adopt(trained model.Method) error {
	row, err := findMethod(m.name)
	if err != nil {
		return err
	}
	if m.data, err = trained.MarshalJSON(); err != nil {
		return err
	}
	if m.method, err = row.decode(m.data, trained.Tagset()); err != nil {
		return fmt.Errorf("training gave a model that is not valid: %w", err)
	}
	return nil
}
