package eval

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// section is a titled table. The text and the page show the same ones.
type section struct {
	Title string
	// Note is a sentence about the table, which may stand alone.
	Note    string
	Columns []column
	Rows    []row
	// Searchable marks a table that grows with the tagset or the grammar.
	Searchable bool
	// Contrast marks a table whose first two columns hold tags to compare.
	Contrast bool
}

type column struct {
	Name   string
	Number bool
}

type row struct {
	Cells    []string
	Examples []Example
}

// columns heads a table whose first few columns are text, and the rest numbers.
func columns(text int, names ...string) []column {
	all := make([]column, len(names))
	for i, name := range names {
		all[i] = column{name, i >= text}
	}
	return all
}

func (s *section) add(cells ...string) { s.Rows = append(s.Rows, row{Cells: cells}) }

func percent(share float64) string { return fmt.Sprintf("%.2f%%", 100*share) }

// label names a tag that was given.
func label(tag string) string { return cmp.Or(tag, "(not found)") }

// summary returns the sections that come before the tags'.
func (r *Report) summary() []section {
	all := []section{r.accuracySection()}
	if r.Spans != nil {
		all = slices.Insert(all, 0, r.Spans.section())
		all[0].markTrainingData("The tagger", r.TrainingData)
	}
	if r.Columns != nil {
		all = append(all, columnSection(r.Columns))
	}
	if r.Calibration != nil {
		all = append(all, r.Calibration.section())
	}
	if r.Raw != nil {
		all = append(all, r.Raw.section("From raw text"))
	}
	if c := r.Against; c != nil {
		s := section{Title: "Against the other tagger", Note: c.verdict("blocks"), Columns: columns(1, "", "accuracy")}
		s.markTrainingData("The other tagger", c.TrainingData)
		s.add("this tagger", percent(r.Accuracy))
		s.add("the other", percent(c.Accuracy))
		all = append(all, s)
	}
	if r.Grammar != nil {
		all = append(all, r.Grammar.sections()...)
	}
	if r.Morphology != nil {
		all = append(all, r.Morphology.featureSection())
	}
	if r.hasJointTags() {
		all = append(all, measureSection("Parts of speech", "UPOS", "gold", "given").withTags(r.Morphology.Tags))
	}
	return all
}

func (r *Report) accuracySection() section {
	s := section{Title: "Accuracy", Columns: columns(1, "", "accuracy", "correct", "total")}
	add := func(name string, score Score) {
		accuracy := percent(score.Accuracy)
		if score.Total == 0 {
			accuracy = "-"
		}
		s.add(name, accuracy, strconv.Itoa(score.Correct), strconv.Itoa(score.Total))
	}
	add("all words", Score{r.Accuracy, r.Tokens, r.Correct})
	add("known words", r.Known)
	add("unknown words", r.Unknown)
	add("ambiguous words", r.Ambiguous)
	add("whole sentences", r.Sentences)
	if m := r.Morphology; m != nil {
		if r.Columns == nil {
			add("UPOS alone", m.UPOS)
		}
		add("all features alone", m.AllFeatures)
	}
	if r.Lemmas != nil {
		add("lemmas", *r.Lemmas)
	}
	if r.Foreign > 0 {
		s.Note = fmt.Sprintf("The model lacks the gold tag of %d of the words, which count as errors.", r.Foreign)
	}
	s.markTrainingData("The tagger", r.TrainingData)
	return s
}

// markTrainingData says which gold files a tagger learned from, if any.
func (s *section) markTrainingData(who string, names []string) {
	if len(names) == 0 {
		return
	}
	which := names[0]
	if len(names) > 1 {
		which += fmt.Sprintf(" and %d more", len(names)-1)
	}
	s.Title += ", on training data"
	s.Note = strings.TrimSpace(fmt.Sprintf("%s learned from %s, so it will score lower on other text. %s", who, which, s.Note))
}

// measureSection starts a table of precision, recall and F1, with further columns for some counts.
func measureSection(title, first string, counts ...string) section {
	return section{Title: title, Columns: columns(1, append([]string{first, "precision", "recall", "F1"}, counts...)...)}
}

// addMeasures adds a row to such a table. It may lack the counts.
func (s *section) addMeasures(name string, m Measures, counts ...int) {
	cells := []string{name, percent(m.Precision), percent(m.Recall), percent(m.F1)}
	for _, n := range counts {
		cells = append(cells, strconv.Itoa(n))
	}
	s.add(append(cells, make([]string, len(s.Columns)-len(cells))...)...)
}

// significance is the customary level, used only to word the verdict.
const significance = 0.05

func (t TTest) verdict(pairs string) string {
	statistic, verdict := "the same in each", "not significant"
	if t.T != nil {
		statistic = fmt.Sprintf("t = %.4f", *t.T)
	}
	if t.P < significance {
		verdict = "significant"
	}
	return fmt.Sprintf("Mean difference over %d %s: %+.2f points, standard deviation %.2f.\nPaired, two-tailed t-test: %s, df = %d, p = %.4g; %s at %g.",
		t.DegreesOfFreedom+1, pairs, 100*t.Difference, 100*t.Deviation, statistic, t.DegreesOfFreedom, t.P, verdict, significance)
}

func (g *Grammar) sections() []section {
	whole := section{Title: "Grammar", Columns: columns(1, "", "")}
	whole.add("readings a word, before the rules", fmt.Sprintf("%.3f", g.ReadingsBefore))
	whole.add("readings left a word", fmt.Sprintf("%.3f", g.ReadingsAfter))
	whole.add("right readings lost", fmt.Sprintf("%d of %d (%s)", g.Lost, g.Offered, percent(share(g.Lost, g.Offered))))
	whole.add("sentences with no accepted path", strconv.Itoa(g.Rejected))
	whole.add("accuracy without the rules", percent(g.AccuracyBefore))
	rules := section{Title: "Rules", Searchable: true, Columns: columns(1, "rule", "removed", "lost", "mended", "spoiled", "broken")}
	for _, t := range g.Rules {
		cells := []string{t.Name}
		for _, n := range []int{t.Removed, t.Lost, t.Mended, t.Spoiled, t.Broken} {
			cells = append(cells, strconv.Itoa(n))
		}
		rules.Rows = append(rules.Rows, row{cells, t.Examples})
	}
	return []section{whole, rules}
}

// tagSection scores the top tags that are in the most errors.
func (r *Report) tagSection(top int) section {
	s := measureSection("Tags", "tag", "gold", "given")
	s.addMeasures("plain mean", r.Mean)
	s.addMeasures("weighted mean", r.WeightedMean)
	worst, note := worstTags(r.Tags, top)
	s.Searchable, s.Note = true, note
	return s.withTags(worst)
}

func (s section) withTags(scores []TagScore) section {
	for _, t := range scores {
		s.addMeasures(t.Tag, t.Measures, t.Gold, t.TruePositives+t.FalsePositives)
	}
	return s
}

// commonestNote tells of a list of confusions that is empty, or cut to the top ones.
func commonestNote(top, count int) string {
	if count == 0 {
		return "There are none."
	} else if count > top {
		return fmt.Sprintf("The commonest %d of %d.", top, count)
	}
	return ""
}

// confusionSection lists at most top confusions.
func (r *Report) confusionSection(top int) section {
	s := section{
		Title: "Confusions", Note: commonestNote(top, len(r.Confusions)), Searchable: true, Contrast: r.hasJointTags(),
		Columns: columns(2, "gold", "given", "count", "of errors"),
	}
	for _, c := range r.Confusions[:min(top, len(r.Confusions))] {
		s.Rows = append(s.Rows, row{[]string{c.Gold, label(c.Given), strconv.Itoa(c.Count), percent(c.Share)}, c.Examples})
	}
	return s
}

// worstTags returns, by name, the top tags that are in the most errors. If that
// leaves some out, the note says so.
func worstTags(all []TagScore, top int) (worst []TagScore, note string) {
	worst = slices.Clone(all)
	slices.SortStableFunc(worst, func(a, b TagScore) int {
		return b.FalsePositives + b.FalseNegatives - a.FalsePositives - a.FalseNegatives
	})
	if len(worst) > top {
		worst, note = worst[:top], fmt.Sprintf("Of %d tags, these %d are in the most errors.", len(all), top)
	}
	slices.SortFunc(worst, func(a, b TagScore) int { return cmp.Compare(a.Tag, b.Tag) })
	return worst, note
}

// hasJointTags reports whether the tags are upos+feats.
func (r *Report) hasJointTags() bool { return r.Morphology != nil && r.Columns == nil }
