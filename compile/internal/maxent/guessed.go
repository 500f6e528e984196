package maxent

import "github.com/fstag/fstag/internal/fstfile"

// makeGuessedContexts gives each centre the context classes that suit the unknown
// words in it. Where those are few, it leans on all that share its group and
// likeliest tag, and they on all unknown words.
func (t *trainer) makeGuessedContexts(unknown []*view) {
	// lean is how many words the broader mean counts for.
	const lean = 1
	centres := t.model.centres().states
	leadOf := func(centre fstfile.Symbol) lead { return lead{centres[centre].group, centres[centre].belief[0].tag} }
	t.model.guessed = make([][len(sides)]fstfile.Symbol, len(centres))
	for side := range sides {
		c := t.contexts[side]
		var all mean
		byCentre, byLead, byTag := make([]mean, len(centres)), map[lead]mean{}, make([]mean, t.tags.Len())
		for _, v := range unknown {
			p, key := c.point(v), leadOf(v.state)
			sum := byLead[key]
			for _, m := range []*mean{&all, &byTag[key.tag], &sum, &byCentre[v.state]} {
				m.add(p.values, p.weight)
			}
			byLead[key] = sum
		}
		for centre := 1; centre < len(centres); centre++ {
			key, votes := leadOf(fstfile.Symbol(centre)), make([]float32, len(t.outputs.common))
			for _, own := range []mean{all, byTag[key.tag], byLead[key], byCentre[centre]} {
				for i, x := range own.sum {
					votes[i] = (x + lean*votes[i]) / (own.weight + lean)
				}
			}
			t.model.guessed[centre][side] = c.cluster(point{values: votes})
		}
	}
}
