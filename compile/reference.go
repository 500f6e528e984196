package compile

import (
	"math"

	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/runtime"
)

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
	lookUp.Stages, lookUp.Confidence = []model.Stage{model.LikeliestTag("likeliest tag", plan.Sets, method.Tagset())}, nil
	f, err := m.assemble(&lookUp, DefaultBudget, o.Options)
	if err != nil {
		return nil, nil, err
	}
	return f, method, f.Validate()
}
