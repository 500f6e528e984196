package lemma

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/compile/privacy"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// guesser finds the lemmas of the words that the corpus lacks. It ranks the teacher's lemmas
// and those of the likeliest changes, by weights that it learns from the corpus's own words,
// each of which is hidden in turn. Its words and lemmas are all in lower case.
type guesser struct {
	// sure has the lemmas of the corpus and the hints, and believed those with the latest guesses.
	sure, believed map[word]string
	paradigms      map[string]*paradigm
	// taught and uses count the labelled text's lemmas and words, and text the plain text's forms.
	taught lemmaCounts
	uses   map[word]int
	text   map[string]int
	// readings lists the words of each form that are sure.
	readings map[string][]word
	ranker   ranker
}

// learnGuesser learns from the words that are settled and typical.
func (s *learner) learnGuesser() {
	g := &guesser{sure: map[word]string{}, believed: map[word]string{}, paradigms: map[string]*paradigm{},
		taught: lemmaCounts{}, uses: map[word]int{}, text: map[string]int{}, readings: map[string][]word{}}
	s.guesser = g
	for tag := range s.corpus.capitals {
		g.paradigms[tag] = newParadigm()
	}
	// Lower case sorts last, and so has the last word.
	for _, w := range sortedWords(s.typical) {
		g.sure[w.fold()] = wordform.Fold(s.lemmas[w])
	}
	for _, w := range sortedWords(g.sure) {
		g.believe(w, g.sure[w])
		g.paradigms[w.tag].sure[g.sure[w]]++
		g.readings[w.form] = append(g.readings[w.form], w)
	}
	for form, usage := range s.Text {
		g.text[wordform.Fold(form)] += usage.All
	}
	for w, n := range s.labelled.uses {
		if g.paradigms[w.tag] != nil && !isSign(w.form) {
			g.uses[w.fold()] += n
		}
		for lemma, n := range s.labelled.lemmas[w] {
			lemma, _ = s.mark.remove(w.form, lemma)
			g.taught.add(w.fold(), wordform.Fold(lemma), n)
		}
	}
	open := slices.DeleteFunc(sortedWords(g.uses), func(w word) bool { return g.sure[w] != "" })
	untaught := 0
	for _, w := range open {
		untaught += 1 - min(1, len(g.taught[w]))
		// A teacher that knows no lemma gives the word itself.
		if lemma, _ := g.taught.commonest(w); lemma != w.form {
			g.believe(w, lemma)
		}
	}
	// The teacher's lemmas must be as scarce in training as they are for the open words.
	for i, w := range sortedWords(g.sure) {
		if i%100*len(open) < 100*untaught {
			delete(g.taught, w)
		}
	}
	for _, p := range g.paradigms {
		p.findRegular()
	}
	// Each guess is evidence for the next, since the forms of a lemma support each other.
	// Those in doubt are made again.
	const rounds, certain = 2, 0.98
	for round := 0; round < rounds && (len(open) > 0 || round == 0 && len(s.Text) > 0); round++ {
		g.ranker = s.trainRanker()
		open = slices.DeleteFunc(open, func(w word) bool {
			lemma, chance := g.guess(w)
			g.believe(w, lemma)
			return chance > certain
		})
	}
}

// believe changes the lemma of a word, which may be "" for none.
func (g *guesser) believe(w word, lemma string) {
	g.paradigms[w.tag].count(w.form, g.believed[w], -1)
	g.paradigms[w.tag].count(w.form, lemma, 1)
	g.believed[w] = lemma
}

// candidates returns the lemmas that a word may have, with the evidence of all other words.
func (g *guesser) candidates(w word) []candidate {
	const likeliest, unseenChance = 8, 0.002
	if lemma := g.believed[w]; lemma != "" {
		g.believe(w, "")
		defer g.believe(w, lemma)
	}
	p := g.paradigms[w.tag]
	chances := p.chances(w.form)
	// sources says where else each lemma comes from. An unlikely change counts if its lemma exists.
	sources := map[string][]string{w.form: nil}
	for i, lemma := range ranked(chances) {
		if i < likeliest/2 || p.lemmas[lemma] > 0 || g.uses[word{lemma, w.tag}] > 0 || i < 2*likeliest && g.text[lemma] > 0 {
			sources[lemma] = append(sources[lemma], "change")
		}
		if other, n := p.stems.commonest(word{form: lemma}); i < likeliest && n > 0 {
			chances[other], sources[other] = chances[other]+chances[lemma], append(sources[other], "stem")
		}
	}
	for lemma := range g.taught[w] {
		sources[lemma] = append(sources[lemma], "teacher")
	}
	for _, other := range g.readings[w.form] {
		if other != w {
			sources[g.sure[other]] = append(sources[g.sure[other]], "as "+other.tag+" "+w.tag)
		}
	}
	for at := range w.form {
		if head := g.believed[word{w.form[at:], w.tag}]; at > 1 && head != "" && utf8.RuneCountInString(w.form[at:]) >= leastHead {
			sources[w.form[:at]+head] = append(sources[w.form[:at]+head], fmt.Sprint("head", min(len(w.form)-at, 8)))
			break
		}
	}
	taught, _ := g.taught.commonest(w)
	var all []candidate
	for _, lemma := range slices.Sorted(maps.Keys(sources)) {
		c := candidate{lemma: lemma}
		c.note("chance", math.Log(chances[lemma]+unseenChance)/2, 1.4)
		for _, source := range sources[lemma] {
			c.note(source, 1, 0.2)
		}
		edit := changeOf(w.form, lemma)
		c.note(w.tag+" change "+edit.ending.from+" "+edit.ending.to, 1, 0)
		if taught != "" {
			// A teacher may differ from the corpus in a regular way.
			edit = changeOf(taught, lemma)
			c.note(w.tag+" retaught "+edit.ending.from+" "+edit.ending.to, 1, 0)
		}
		g.noteEvidence(&c, w)
		all = append(all, c)
	}
	return all
}

// guess returns a word's likeliest lemma, and its probability. With no teacher's lemma, it chooses
// among the regular readings, if the texts show one. A rare word would otherwise pass for an
// irregular form of a common one: "tuck" for "tick", as "stuck" is of "stick".
func (g *guesser) guess(w word) (string, float64) {
	candidates := g.candidates(w)
	if len(g.taught[w]) == 0 {
		regular := g.regularLemmas(w)
		kept := slices.DeleteFunc(slices.Clone(candidates), func(c candidate) bool { return !slices.Contains(regular, c.lemma) })
		if len(kept) > 0 {
			candidates = kept
		}
	}
	return g.ranker.best(candidates)
}

// regularLemmas returns the lemmas in use of which a word is a regular form, or the word itself.
func (g *guesser) regularLemmas(w word) (lemmas []string) {
	// A lemma that is so many times rarer than its form is a slip or a name.
	const severalForms, rarer, likely = 2, 20, 0.5
	p := g.paradigms[w.tag]
	for _, r := range p.regular {
		stem, ok := strings.CutSuffix(w.form, r.from)
		if lemma := stem + r.to; ok && g.text[lemma] > max(1, g.text[w.form]/rarer) &&
			(g.uses[word{lemma, w.tag}] > 1 || g.regularForms(lemma, w) >= severalForms || g.usually(w, lemma) > likely) {
			lemmas = append(lemmas, lemma)
		}
	}
	if forms := g.regularForms(w.form, w); forms >= severalForms || forms > 0 && lemmas != nil {
		lemmas = append(lemmas, w.form)
	}
	return lemmas
}

// usually returns the chance of a lemma by the endings of the other words.
func (g *guesser) usually(w word, lemma string) float64 {
	defer g.believe(w, g.believed[w])
	g.believe(w, "")
	return g.paradigms[w.tag].chances(w.form)[lemma]
}

// noteEvidence adds the signs that a candidate is a lemma of the word's tag.
func (g *guesser) noteEvidence(c *candidate, w word) {
	p, kind, prior := g.paradigms[w.tag], "other ", 1.0
	// The text has the form whichever lemma is right.
	if c.lemma == w.form {
		kind, prior = "own ", 0
		c.note(w.tag+" own", 1, 1)
	}
	sure := p.sure[c.lemma]
	if g.sure[w] == c.lemma {
		sure--
	}
	counts := []int{sure, p.lemmas[c.lemma], g.uses[word{c.lemma, w.tag}], g.text[c.lemma]}
	attested := ""
	for i, n := range counts {
		if name := kind + "count" + string(rune('0'+i)); n > 0 {
			c.note(name, logCount(n), 0.3*prior)
			c.note(name+"any", 1, max(prior, float64(1-i/2))*1.5)
			c.note(name+w.tag, 1, 0)
			attested += name
		}
	}
	forms := logCount(g.regularForms(c.lemma, w))
	c.note("forms", forms, 3)
	c.note(kind+"forms"+w.tag, forms, 0)
	if n := g.text[c.lemma]; n > 0 && n < g.text[w.form] {
		c.note("rarer", logCount(g.text[w.form])-logCount(n), -1)
	}
	if n := g.taught[w][c.lemma]; n > 0 {
		share := float64(n) / float64(g.uses[w])
		c.note(kind+"taught", share, 1+4*prior)
		c.note(kind+"taught"+w.tag, share, 0)
		c.note(kind+"taught"+attested, share, 0)
		// A teacher's lemma that no change gives is an irregular one.
		c.note(kind+"taught chance", share*float64(c.features[0].value), -0.5*prior)
	}
	// The word should end as lemmas do, and not as only their forms do.
	for i, ending := range endings(c.lemma, telling)[1:] {
		n := float64(p.lemmaEndings[ending])
		c.note("look"+string(rune('0'+i)), math.Log((n+0.2)/(n+float64(p.forms[ending])+1))/2, 0.3)
		c.note("ends"+string(rune('0'+i)), logCount(min(p.lemmaEndings[ending], 20)), 0.2)
	}
	// A word that is a form of another is seldom a lemma too.
	if other := g.believed[word{c.lemma, w.tag}]; other != "" && other != c.lemma {
		c.note("inflected", 1, -1)
	}
}

// regularForms counts the regular forms of a lemma that the text has, besides one word.
func (g *guesser) regularForms(lemma string, w word) (n int) {
	for _, r := range g.paradigms[w.tag].regular {
		if stem, ok := strings.CutSuffix(lemma, r.to); ok && stem+r.from != w.form && g.text[stem+r.from] > 0 {
			n++
		}
	}
	return n
}

// recase gives a lemma the capitals that its word has inside the text's sentences.
func (s *learner) recase(w word, lemma string) string {
	title := string(wordform.AppendTitle(nil, []byte(w.form)))
	switch isName, inner := s.corpus.isNameTag(w.tag), s.Text[w.form].Inner; {
	case isName && hasCapital(w.form) && s.Text[title].Inner > 2*inner:
		return withCapitalsOf(title, lemma)
	case isName, inner > s.Text[w.fold().form].Inner && s.corpus.kept[w.tag] > fewUses, wordform.ShapeOf([]byte(w.form)) == wordform.Mixed:
		return withCapitalsOf(w.form, lemma)
	}
	return lemma
}

// guessText settles words of the plain text, under each tag that their endings suggest, where
// the table would invent a lemma and the text has a better one.
func (s *learner) guessText(t *table) {
	// An ending suggests a tag if one in rarestTag of the known forms with it has that.
	const rarestTag, letters = 10, 2
	totals := map[string]int{}
	for _, p := range s.paradigms {
		for ending, n := range p.forms {
			totals[ending] += n
		}
	}
	for form, usage := range s.Text {
		ending := lastLetters(wordform.Fold(form), letters)
		for tag, p := range s.paradigms {
			w := word{form, tag}
			if s.lemmas[w] != "" || usage.All == 1 || p.forms[ending]*rarestTag < totals[ending] || hasCapital(form) != s.corpus.isNameTag(tag) ||
				isSign(form) || strings.Contains(form, ":") || privacy.Private(form) || p.lemmas[wordform.Fold(t.lemma(w))] > 0 {
				continue
			}
			if lemma, _ := s.guess(w.fold()); s.text[lemma] > 0 {
				s.lemmas[w] = s.recase(w, lemma)
			} else if s.regularForms(form, w) > 0 {
				// A word that takes regular endings, as "scorn" does, is no irregular form of another.
				s.lemmas[w] = form
			}
		}
	}
}

// mendSlips gives a rare word of the corpus a commoner lemma, if that is clearly the likelier one.
func (s *learner) mendSlips() {
	const clearly = 0.7
	for w, uses := range s.corpus.uses {
		if uses <= fewUses && s.typical[w] && len(s.Text) > 0 && !s.corpus.isNameTag(w.tag) && wordform.ShapeOf([]byte(w.form)) <= wordform.Title {
			lemma, chance := s.guess(w.fold())
			if chance > clearly && lemma != w.form && s.paradigms[w.tag].lemmas[lemma] > 0 && s.Text[lemma].All > s.Text[s.lemmas[w]].All {
				s.lemmas[w] = lemma
			}
		}
	}
}
