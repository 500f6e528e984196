package eval

import (
	"fmt"
	"math"
	"strconv"

	"github.com/fstag/fstag/internal/fstfile/sections"
)

// Calibration compares the confidence of tags with how often they are right.
type Calibration struct {
	// Bands groups the words by confidence, from the least sure. It omits empty bands.
	Bands []Band `json:"bands"`
	// Error is the expected calibration error: the gap between a band's mean confidence and
	// its accuracy, averaged over the words.
	Error float64 `json:"error"`
	// LeastSureTenth is the share of the errors that fall in the least sure tenth of the words.
	LeastSureTenth float64 `json:"least_sure_tenth"`
}

// Band scores the words whose confidence is From or more, up to the next band's.
type Band struct {
	From float64 `json:"from"`
	// Confidence is the words' mean.
	Confidence float64 `json:"confidence"`
	Score
}

// bandEdges are in thousandths. Most words are nearly certain, so the upper bands are narrow.
var bandEdges = [...]int{0, 500, 700, 800, 900, 950, 990, sections.Certain + 1}

// byConfidence scores the words of each confidence, in thousandths.
type byConfidence [sections.Certain + 1]Score

func (all *byConfidence) calibration() *Calibration {
	c, words, errors := new(Calibration), 0, 0
	for i, from := range bandEdges[:len(bandEdges)-1] {
		band, sum := Band{From: share(from, sections.Certain)}, 0
		for confidence := from; confidence < bandEdges[i+1]; confidence++ {
			s := all[confidence]
			band.Total, band.Correct, sum = band.Total+s.Total, band.Correct+s.Correct, sum+confidence*s.Total
		}
		if band.Total == 0 {
			continue
		}
		band.Confidence, band.Accuracy = share(sum, band.Total)/sections.Certain, share(band.Correct, band.Total)
		c.Bands = append(c.Bands, band)
		c.Error += math.Abs(band.Confidence-band.Accuracy) * float64(band.Total)
		words, errors = words+band.Total, errors+band.Total-band.Correct
	}
	c.Error /= float64(max(words, 1))
	// The words of the confidence at which the tenth ends count in proportion.
	left := float64(words) / 10
	for _, s := range all {
		taken := min(left, float64(s.Total))
		c.LeastSureTenth += taken * share(s.Total-s.Correct, s.Total) / float64(max(errors, 1))
		left -= taken
	}
	return c
}

func (c *Calibration) section() section {
	s := section{
		Title: "Calibration", Columns: columns(1, "confidence", "mean", "accuracy", "words"),
		Note: fmt.Sprintf("The mean gap is %.2f points. The least sure tenth of the words has %.0f%% of the errors.", 100*c.Error, 100*c.LeastSureTenth),
	}
	for _, b := range c.Bands {
		s.add(fmt.Sprintf("from %.2f", b.From), percent(b.Confidence), percent(b.Accuracy), strconv.Itoa(b.Total))
	}
	return s
}
