package maxent

import (
	"github.com/fstag/fstag/internal/compile/learn"
	"github.com/fstag/fstag/internal/fstfile"
)

// makeGuessedContexts gives each centre the classes that suit the unknown words in it, as
// neighbours. Where those words are few, their mean is smoothed towards that of all unknown
// words with the same group and likeliest tag, then with the same tag, and then of all.
func (t *trainer) makeGuessedContexts(unknown []*wordType) {
	// priorWeight is how many words the broader mean counts for.
	const priorWeight = 1
	centres := t.model.centres().states
	leadOf := func(centre fstfile.Symbol) lead { return lead{centres[centre].group, centres[centre].belief[0].tag} }
	t.model.guessed = make([][maxSides]fstfile.Symbol, len(centres))
	learn.InParallel(len(t.neighbours), func(side int) {
		c := t.neighbours[side]
		var all mean
		byCentre, byLead, byTag := make([]mean, len(centres)), map[lead]mean{}, make([]mean, t.tags.Len())
		for _, v := range unknown {
			p, key := c.point(v), leadOf(v.state)
			sum := byLead[key]
			for _, m := range []*mean{&all, &byTag[key.tag], &sum, &byCentre[v.state]} {
				m.add(p.Values, p.Weight)
			}
			byLead[key] = sum
		}
		for centre := 1; centre < len(centres); centre++ {
			key, values := leadOf(fstfile.Symbol(centre)), make([]float32, len(c.centroids[0].Mean))
			for _, own := range []mean{all, byTag[key.tag], byLead[key], byCentre[centre]} {
				for i, x := range own.sum {
					values[i] = (x + priorWeight*values[i]) / (own.weight + priorWeight)
				}
			}
			t.model.guessed[centre][side] = c.cluster(learn.Point{Values: values})
		}
	})
}
