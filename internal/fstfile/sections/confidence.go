package sections

import (
	"errors"
	"slices"

	"github.com/fstag/fstag/internal/fstfile"
)

// Certain is the confidence of a tag that is sure to be right. Confidences count thousandths.
const Certain = 1000

// Confidence says how likely each tag is to be right. Its stages run only when a caller
// asks for that, after the tagger's stages and the rules.
type Confidence struct {
	// Stages go on from the tagger's, and may read every tape before their own. The
	// tagger's last tape then holds the tags as the rules and a user's lexicon have
	// left them. The last stage writes a number from 0 to Certain.
	Stages []fstfile.Stage `msgpack:"stages"`
}

// AllStages returns the tagger's stages, and then those of its confidence. Stage i
// writes tape Lexicon.Tapes+i.
func (f *File) AllStages() []fstfile.Stage { return slices.Concat(f.Stages, f.confidenceStages()) }

func (f *File) confidenceStages() []fstfile.Stage {
	if f.Confidence == nil {
		return nil
	}
	return f.Confidence.Stages
}

func (c *Confidence) validate(f *File) error {
	if len(c.Stages) == 0 || c.Stages[len(c.Stages)-1].Outputs > Certain+1 {
		return errors.New("the last stage must write thousandths")
	}
	// Rules may give a word any tag, even one that the tagger's stages never write.
	symbols := slices.Repeat([]int{1}, f.Lexicon.Tapes)
	for _, stage := range f.Stages {
		symbols = append(symbols, stage.Outputs)
	}
	symbols[len(symbols)-1] = len(f.Tags)
	_, err := fstfile.ValidateCascade(c.Stages, symbols)
	return err
}
