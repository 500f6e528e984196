package maxent

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/fstag/fstag/internal/compile/learn"
	"github.com/fstag/fstag/internal/fstfile"
)

// smallTagset is the most tags for which every feature has a weight for every
// tag. In a larger tagset it has weights for what it was seen with, unless
// that is much of the tagset.
const smallTagset = 64

// output is something that weights vote for: a tag or, numbered after the tags,
// a part that tags share, such as Case=Dat.
type output int32

// outputs relates tags to their parts, so that what one rare tag teaches about
// a case or a number carries over to the others.
type outputs struct {
	tags, count int
	// names gives a part a prefix of plus signs that no tag has.
	names []string
	// of lists each tag's outputs, itself first.
	of [][]output
	// common lists the most frequent outputs, by which vectors are compared.
	common []output
	share  []float32
}

func newOutputs(names []string, uses []int) *outputs {
	o := &outputs{tags: len(names), count: len(names), of: make([][]output, len(names))}
	o.names = slices.Clone(names)
	prefix := "+"
	for slices.ContainsFunc(names, func(name string) bool { return strings.HasPrefix(name, prefix) }) {
		prefix += "+"
	}
	parts, sharers := map[string]output{}, map[string]int{}
	for _, name := range names {
		for _, part := range partsOf(name) {
			sharers[part]++
		}
	}
	for tag, name := range names {
		o.of[tag] = []output{output(tag)}
		if len(names) <= smallTagset || tag == fstfile.Boundary {
			continue
		}
		for _, part := range partsOf(name) {
			if sharers[part] < 2 {
				continue
			}
			if _, ok := parts[part]; !ok {
				parts[part] = output(o.count)
				o.names = append(o.names, prefix+part)
				o.count++
			}
			o.of[tag] = append(o.of[tag], parts[part])
		}
	}
	total, sum := make([]int, o.count), 1
	for tag, n := range uses {
		sum += n
		for _, out := range o.of[tag] {
			total[out] += n
		}
	}
	for out := 1; out < o.count; out++ {
		o.common = append(o.common, output(out))
	}
	slices.SortStableFunc(o.common, func(a, b output) int { return cmp.Compare(total[b], total[a]) })
	o.common = o.common[:min(len(o.common), smallTagset)]
	for _, out := range o.common {
		o.share = append(o.share, float32(total[out])/float32(sum))
	}
	return o
}

// partsOf splits a list of features at its separators, and any other tag into
// its positions.
func partsOf(tag string) []string {
	parts := strings.FieldsFunc(tag, func(r rune) bool { return strings.ContainsRune("|.+<>", r) })
	if len(parts) > 1 || len(tag) < 8 {
		return slices.Compact(slices.Sorted(slices.Values(parts)))
	}
	parts = nil
	for i, r := range tag {
		if r != '-' {
			parts = append(parts, strconv.Itoa(i)+string(r))
		}
	}
	return parts
}

// toTags adds the scores of parts to those of their tags, and returns the latter.
func (o *outputs) toTags(scores []float32) []float32 {
	if o.count > o.tags {
		for tag, outs := range o.of {
			for _, part := range outs[1:] {
				scores[tag] += scores[part]
			}
		}
	}
	return scores[:o.tags]
}

// sketch appends a short vector by which scores can be clustered: those of the common
// outputs, centred, and scaled by how frequent each output is.
func (o *outputs) sketch(dst, scores []float32) []float32 {
	var mean, total float32
	if o.count == o.tags {
		for i, out := range o.common {
			mean += o.share[i] * scores[out]
			total += o.share[i]
		}
		mean /= max(total, 1e-9)
	}
	for i, out := range o.common {
		dst = append(dst, (scores[out]-mean)*learn.Sqrt(learn.Sqrt(o.share[i])))
	}
	return dst
}

// commonShares returns the probability of each common output, given those of the tags.
func (o *outputs) commonShares(probabilities []float32) []float32 {
	sums := make([]float32, o.count)
	for tag, p := range probabilities {
		for _, out := range o.of[tag] {
			sums[out] += p
		}
	}
	shares := make([]float32, len(o.common))
	for i, out := range o.common {
		shares[i] = sums[out]
	}
	return shares
}
