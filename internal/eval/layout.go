package eval

import (
	"cmp"
	_ "embed" // For the page's template.
	"fmt"
	"html/template"
	"io"
	"maps"
	"math"
	"path/filepath"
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

// addCounts adds a row that ends in some counts, and leaves any further cells empty.
func (s *section) addCounts(cells []string, examples []Example, counts ...int) {
	for _, n := range counts {
		cells = append(cells, strconv.Itoa(n))
	}
	s.Rows = append(s.Rows, row{append(cells, make([]string, len(s.Columns)-len(cells))...), examples})
}

func percent(share float64) string { return fmt.Sprintf("%.2f%%", 100*share) }

// label names a tag that was given.
func label(tag string) string { return cmp.Or(tag, "(not found)") }

// summary returns the sections that come before the tags'.
func (r *Report) summary() (all []section) {
	if r.Spans != nil {
		s := measureSection("Spans", "", "gold", "given")
		s.Note = "A span is right if its type and both its ends are. Accuracy by words is far higher, since most words are in no span."
		s.markTrainingData("The tagger", r.TrainingData)
		s.addMeasures("all spans", r.Spans.Measures, r.Spans.Gold, r.Spans.Given)
		for _, kind := range slices.Sorted(maps.Keys(r.Spans.Types)) {
			s.addMeasures(kind, r.Spans.Types[kind].Measures, r.Spans.Types[kind].Gold, r.Spans.Types[kind].Given)
		}
		all = append(all, s)
	}
	if all = append(all, r.accuracySection()); r.Columns != nil {
		s := measureSection("Columns", "")
		s.Note = "These are the measures of Universal Dependencies' eval.py."
		for _, score := range r.Columns {
			s.addMeasures(score.Column, score.Measures)
		}
		all = append(all, s)
	}
	if c := r.Calibration; c != nil {
		s := section{Title: "Calibration", Columns: columns(1, "confidence", "mean", "accuracy", "words")}
		s.Note = fmt.Sprintf("The mean gap is %.2f points. The least sure tenth of the words has %.0f%% of the errors.", 100*c.Error, 100*c.LeastSureTenth)
		for _, b := range c.Bands {
			s.add(fmt.Sprintf("from %.2f", b.From), percent(b.Confidence), percent(b.Accuracy), strconv.Itoa(b.Total))
		}
		all = append(all, s)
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
		s := measureSection("Features", "feature", "gold", "given")
		for _, f := range r.Morphology.Features {
			s.addMeasures(f.Feature, f.Measures, f.Gold, f.Given)
		}
		all = append(all, s)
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
	s.addCounts([]string{name, percent(m.Precision), percent(m.Recall), percent(m.F1)}, nil, counts...)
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
		rules.addCounts([]string{t.Name}, t.Examples, t.Removed, t.Lost, t.Mended, t.Spoiled, t.Broken)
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

func (r *Raw) section(title string) section {
	s := measureSection(title, "")
	s.addMeasures("words", r.Words)
	s.addMeasures("sentences", r.Sentences)
	s.addMeasures("tagged words", r.Tags)
	return s
}

// confusionSections returns a table of at most top confusions, or none if m is nil.
func (m *Morphology) confusionSections(top int) []section {
	if m == nil {
		return nil
	}
	s := section{Title: "Confusions by feature", Searchable: true, Columns: columns(3, "feature", "gold", "given", "count")}
	s.Note = strings.TrimSpace(commonestNote(top, len(m.Confusions)) + " A word counts once for each wrong feature.")
	for _, c := range m.Confusions[:min(top, len(m.Confusions))] {
		if c.Feature == uposFeature {
			c.Given = label(c.Given)
		}
		s.addCounts([]string{c.Feature, cmp.Or(c.Gold, "(none)"), cmp.Or(c.Given, "(none)")}, c.Examples, c.Count)
	}
	return []section{s}
}

// longTag is the most letters that head a column of the matrix. Past it, columns
// are headed by the numbers of their rows.
const longTag = 6

// matrixView is the part of a confusion matrix that the text or the page shows.
type matrixView struct {
	Matrix
	Note string
	// Tags are those shown. Labels names their rows, and Heads their columns.
	Tags, Labels, Heads []string
	hottest             float64
}

// matrix shows the top tags that are in the most errors. Whole upos+feats tags are too many
// and too long for a matrix, so their parts of speech stand for them.
func (r *Report) matrix(top int) matrixView {
	m, scores := matrixView{Matrix: r.Matrix, Note: "Rows are gold tags, and columns are given tags."}, r.Tags
	if r.hasJointTags() {
		m.Matrix, m.Note, scores = r.Morphology.Matrix, m.Note+" Only the part of speech counts here.", r.Morphology.Tags
	}
	worst, note := worstTags(scores, top)
	m.Note = strings.TrimSpace(m.Note + " " + note)
	for _, row := range m.Shares {
		m.hottest = max(m.hottest, slices.Max(slices.Collect(maps.Values(row))))
	}
	for i, s := range worst {
		m.Tags, m.Labels, m.Heads = append(m.Tags, s.Tag), append(m.Labels, fmt.Sprintf("%2d %s", i+1, s.Tag)), append(m.Heads, strconv.Itoa(i+1))
	}
	if !slices.ContainsFunc(m.Tags, func(tag string) bool { return len([]rune(tag)) > longTag }) {
		m.Labels, m.Heads = m.Tags, m.Tags
	}
	return m
}

// Count spells that of a cell, or is empty for 0.
func (m matrixView) Count(gold, given string) string {
	return strings.TrimPrefix(strconv.Itoa(m.Counts[gold][given]), "0")
}

// Share spells a cell's percentage of all errors, or is empty for 0.
func (m matrixView) Share(gold, given string) string {
	if m.Shares[gold][given] == 0 {
		return ""
	}
	return fmt.Sprintf("%.2f", 100*m.Shares[gold][given])
}

// Heat runs up to 100, for the commonest error. The root keeps rare errors visible beside that.
func (m matrixView) Heat(gold, given string) int {
	return int(math.Ceil(100 * math.Sqrt(m.Shares[gold][given]/m.hottest)))
}

func (m matrixView) sections() []section {
	table := func(title, note string, cell func(gold, given string) string) section {
		s := section{Title: title, Note: note, Columns: columns(1, append([]string{""}, m.Heads...)...)}
		for i, gold := range m.Tags {
			cells := []string{m.Labels[i]}
			for _, given := range m.Tags {
				cells = append(cells, cmp.Or(cell(gold, given), "."))
			}
			s.add(cells...)
		}
		return s
	}
	return []section{table("Matrix, as counts", m.Note, m.Count), table("Matrix, as percentages of all errors", "", m.Share)}
}

// A page stays quick to open and to read at any size of tagset. The JSON form has
// what these leave out.
const (
	heatMapTags    = 50
	pageConfusions = 2000
)

//go:embed page.html
var pageSource string

type page struct {
	Title           string
	Summary, Detail []section
	HeatMap         matrixView
}

// WriteHTML writes the report as one page that needs no other file. It names no
// folder, as a page is made to be passed on.
func (r *Report) WriteHTML(w io.Writer, title string) error {
	t, err := template.New("page").Funcs(template.FuncMap{"pieces": pieces, "base": filepath.Base}).Parse(pageSource)
	if err != nil {
		return err
	}
	detail := append(r.Morphology.confusionSections(pageConfusions), r.confusionSection(pageConfusions), r.tagSection(math.MaxInt))
	return t.Execute(w, page{title, r.summary(), detail, r.matrix(heatMapTags)})
}

// piece is a part of a cell's text, after which a line may break.
type piece struct {
	Text string
	// Differs marks a feature that the tag beside it lacks.
	Differs bool
}

// pieces splits cell i of a row after each bar.
func pieces(s section, r row, i int) (all []piece) {
	for text := range strings.SplitAfterSeq(r.Cells[i], "|") {
		differs := s.Contrast && i < 2 && !slices.Contains(strings.Split(r.Cells[1-i], "|"), strings.TrimSuffix(text, "|"))
		all = append(all, piece{text, differs})
	}
	return all
}
