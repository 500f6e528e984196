package maxent

import (
	"maps"
	"slices"

	"github.com/fstag/fstag/internal/compile/embedding"
	"github.com/fstag/fstag/internal/compile/learn"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/compile/wordclass"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// clusterCounts gives the sizes of three clusterings of the words' vectors, from coarse to fine.
var clusterCounts = [...]int{24, 100, 400}

const (
	// At the default size, describedWords lower-case forms of the text get features.
	describedWords = 110_000
	// clusteredWords is how many of the commonest words choose the clusters.
	clusteredWords = 20_000
	// A dimension of a vector is a feature if it is extremeDeviations from its mean.
	extremeDeviations = 0.75
)

// plainText is what untagged text says of words.
type plainText struct {
	// profiles is keyed by lower-case form.
	profiles map[string]*profile
	// common counts the commonest spellings.
	common map[string]int
}

// profile sums up how a text uses one lower-case form.
type profile struct {
	clusters [len(clusterCounts)]int32
	// extremes holds 2d if dimension d of the word's vector is high, and 2d+1 if it is low.
	extremes []uint8
	// capitalized and upper grade how often it has a capital, or only capitals, in mid-sentence.
	capitalized, upper int32
}

// readPlainText returns nil if the input has no untagged text.
func (s *sample) readPlainText(in model.Input, scale float64) (*plainText, error) {
	if in.Text == nil {
		return nil, nil
	}
	const task = "learning from plain text"
	in.Progress(task, 0, 2)
	words, err := embedding.Learn(in.Text, in.TextCounts, int(float64(describedWords)*scale), s.roughTagger())
	if err != nil {
		return nil, err
	}
	in.Progress(task, 1, 2)
	p := &plainText{profiles: newProfiles(words), common: map[string]int{}}
	counts := map[string]int{}
	for form, usage := range in.TextCounts {
		if usage.All > 1 && p.profiles[wordform.Fold(form)] != nil {
			counts[form] = usage.All
		}
	}
	for _, form := range wordclass.Commonest(counts, int(2*listedWords*scale)) {
		p.common[form] = counts[form]
	}
	shared := len(slices.DeleteFunc(slices.Collect(maps.Keys(s.whole.folded)), func(fold string) bool { return p.profiles[fold] == nil }))
	// Too few shared words leave nothing to tie the text's clusters to tags.
	const fewPercent = 10
	if 100*shared < fewPercent*len(s.whole.folded) {
		in.Logf("the plain text has only %d of the corpus's %d words three times or more, so it will teach little; is it long enough, and in the same language?",
			shared, len(s.whole.folded))
	}
	in.Progress(task, 2, 2)
	return p, nil
}

// roughTagger returns a function that puts a form in a class, by its commonest tag in the
// corpus, or that of its ending, or else by its shape.
func (s *sample) roughTagger() func(form string) int {
	// The commonest tags come after the shapes. A large tagset's rare ones share a class.
	order := make([]int, s.tags.Len())
	for tag := range order {
		order[tag] = tag
	}
	slices.SortStableFunc(order, func(a, b int) int { return s.tagTypes[b].uses - s.tagTypes[a].uses })
	classes := make([]int, len(order))
	for rank, tag := range order {
		classes[tag] = int(wordform.Shapes) + rank
	}
	return func(form string) int {
		counts, shape := s.whole.forms[form], wordform.ShapeOf([]byte(form))
		if len(counts) == 0 && (shape == wordform.Lower || shape == wordform.Caseless) {
			if counts = s.whole.folded[form]; len(counts) == 0 {
				counts = s.whole.endingCounts(s.whole.ending(shape, form))
			}
		}
		if len(counts) == 0 {
			return int(shape)
		}
		return classes[counts[0].Tag]
	}
}

// newProfiles turns vectors, which the regression cannot take, into discrete features.
func newProfiles(words []embedding.Word) map[string]*profile {
	if len(words) == 0 {
		return nil
	}
	common := learn.Space{Dims: embedding.Dimensions}
	var mean, deviation [embedding.Dimensions]float32
	for _, w := range words[:min(len(words), clusteredWords)] {
		common.Points = append(common.Points, learn.Point{Values: w.Vector, Weight: 1})
		for d, x := range w.Vector {
			mean[d], deviation[d] = mean[d]+x, deviation[d]+x*x
		}
	}
	for d := range mean {
		mean[d] /= float32(len(common.Points))
		deviation[d] = learn.Sqrt(max(deviation[d]/float32(len(common.Points))-mean[d]*mean[d], 0))
	}
	var clusterings [len(clusterCounts)][]learn.Centroid
	learn.InParallel(len(clusterings), func(level int) { clusterings[level] = common.KMeans(clusterCounts[level], 2) })
	all, profiles := make([]profile, len(words)), make(map[string]*profile, len(words))
	learn.InParallel(len(words), func(i int) {
		w, p := &words[i], &all[i]
		p.capitalized, p.upper = gradeShare(w.Capitalized+w.Upper, w.Inner), gradeShare(w.Upper, w.Inner)
		for level, centroids := range clusterings {
			p.clusters[level] = int32(learn.Nearest(centroids, &learn.Point{Values: w.Vector}))
		}
		for d, x := range w.Vector {
			if limit := extremeDeviations * deviation[d]; x > mean[d]+limit {
				p.extremes = append(p.extremes, uint8(2*d))
			} else if x < mean[d]-limit {
				p.extremes = append(p.extremes, uint8(2*d+1))
			}
		}
	})
	for i, w := range words {
		profiles[w.Form] = &all[i]
	}
	return profiles
}

// gradeShare returns twice the grade of a share, plus 1 if it rests on many uses. It returns
// -2 if there are too few to say anything.
func gradeShare(part, whole int) int32 {
	const few, many, scale = 2, 8, 1000
	if whole < few {
		return -2
	}
	return 2*grade(float64(int64(part)*scale/int64(whole)), scale) + int32(min(whole/many, 1))
}

// profile returns nil if there is no text, or the text says nothing of a lower-case form.
func (p *plainText) profile(fold string) *profile {
	if p == nil {
		return nil
	}
	return p.profiles[fold]
}

// profilePart describes the word being tagged. seen grades its count in the corpus, since the
// text matters less for a word that the corpus knows well.
func (l *featureList) profilePart(p *profile, casing string, seen int32) {
	if p == nil {
		l.add("not in text", casing, seen, 0)
		return
	}
	l.clusters(p)
	l.add("cased cluster", casing, p.clusters[0], 0)
	for _, extreme := range p.extremes {
		l.add("extreme", "", int32(extreme), 0)
	}
	l.add("capitalized", casing, p.capitalized, 0)
	l.add("capitalized and seen", casing, p.capitalized/2, seen)
	l.add("upper", casing, p.upper, 0)
}

func (l *featureList) clusters(p *profile) {
	for level, cluster := range p.clusters {
		l.add("cluster", "", int32(level), cluster)
	}
}
