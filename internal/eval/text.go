package eval

import (
	"cmp"
	"io"
	"math"
	"slices"
)

// WriteText writes the report as tables, within 80 columns. It shows the top commonest
// confusions, and the matrix for the top tags that are in the most errors. Of upos+feats
// tags it scores only those, and its matrix is of the parts of speech. 0 shows all.
func (r *Report) WriteText(w io.Writer, top int) error {
	if top <= 0 {
		top = math.MaxInt
	}
	sections := r.summary()
	tags := math.MaxInt
	switch m := r.Morphology; {
	case r.hasJointTags():
		sections, tags = append(sections, m.sections(top)...), top
	case m != nil:
		sections = append(sections, slices.Delete(m.sections(top), 1, 2)...) // The tags are the parts of speech.
	}
	sections = append(sections, r.tagSection(tags), r.confusionSection(top))
	return writeSections(w, append(sections, r.matrix(top).sections()...))
}

func (m matrixView) sections() []section {
	rows, heads := matrixLabels(m.tags)
	counts := section{Title: "Matrix, as counts", Note: m.note, Columns: columns(1, append([]string{""}, heads...)...)}
	shares := section{Title: "Matrix, as percentages of all errors", Columns: counts.Columns}
	for i, gold := range m.tags {
		countRow, shareRow := []string{rows[i]}, []string{rows[i]}
		for _, given := range m.tags {
			count, share := m.cell(gold, given)
			countRow, shareRow = append(countRow, cmp.Or(count, ".")), append(shareRow, cmp.Or(share, "."))
		}
		counts.add(countRow...)
		shares.add(shareRow...)
	}
	return []section{counts, shares}
}
