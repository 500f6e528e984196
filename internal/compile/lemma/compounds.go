package lemma

import (
	"cmp"
	"strings"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// mark is the sign that a corpus's lemmas have between the parts of a compound, or "".
type mark string

func markOf(counts lemmaCounts) mark {
	const rarest = 100
	for _, sign := range []string{"#", "_"} {
		n := 0
		for w := range counts {
			if lemma, _ := counts.commonest(w); strings.Contains(lemma, sign) && !strings.Contains(w.form, sign) {
				n++
			}
		}
		if n > fewUses && n*rarest > len(counts) {
			return mark(sign)
		}
	}
	return ""
}

// remove spells a compound's lemma as a word, with the letters that link its parts in a form.
// It also returns its first parts, each so spelt, with how the lemma has them.
func (m mark) remove(form, lemma string) (spelling string, firsts []replacement) {
	first, rest, _ := strings.Cut(lemma, string(m))
	if first == "" || rest == "" || strings.Contains(form, string(m)) {
		return lemma, nil
	}
	// The particle of a verb may stand elsewhere in the sentence.
	if !strings.HasPrefix(wordform.Fold(form), wordform.Fold(first[:min(len(first), 2)])) && strings.HasPrefix(wordform.Fold(form), rest[:1]) {
		return m.remove(form, rest)
	}
	after := strings.TrimPrefix(wordform.Fold(form), wordform.Fold(first))
	// Anything longer than a letter may be an infix, as in a participle.
	link := after[:max(0, strings.Index(after, wordform.Fold(rest[:min(len(rest), 3)])))]
	if rest, firsts = m.remove(after[len(link):], rest); len(link) > 2 || len(link) == 2 && !strings.HasSuffix(form, lastLetters(rest, 2)) {
		link = ""
	}
	return first + link + rest, append(firsts, replacement{first + link, first + string(m)})
}

// split adds the first parts of compounds to some known lemmas, and takes away the compounds that
// the corpus lacks, which are marked as they are met.
func (s *learner) split(known map[word]string, uses map[word]int) {
	// Any word can start a compound of a tag if one in openShare of its lemmas is one.
	const openShare = 8
	links, open := newParadigm(), map[string]int{}
	for _, w := range sortedWords(s.marked) {
		_, firsts := s.mark.remove(w.form, s.marked[w])
		for _, first := range firsts {
			links.count(first.from, first.to, 1)
			known[word{first.from + sections.FirstPart, w.tag}] = first.to
		}
		if open[w.tag] += openShare*min(len(firsts), 1) - 1; len(firsts) > 0 {
			known[word{"-" + sections.FirstPart, w.tag}] = string(s.mark)
		}
	}
	firsts, votes := map[word]string{}, map[int]int{}
	for w := range known {
		for at := range w.form {
			listed := known[word{w.form[:at] + sections.FirstPart, w.tag}] != "" || strings.HasSuffix(w.form[:at], "-")
			if known[word{w.form[at:], w.tag}] != "" && firsts[w] == "" && uses[w] > 0 &&
				(listed && len(w.form)-at >= sections.ShortPart || open[w.tag] > 0 && min(at, len(w.form)-at) > sections.ShortPart) {
				firsts[w] = w.form[:at]
			}
		}
		// A corpus may leave its common compounds whole.
		if firsts[w] != "" && s.marked[w] != "" {
			votes[int(logCount(uses[w]))] += cmp.Compare(2*strings.Count(s.marked[w], string(s.mark)), 1)
		}
	}
	added := map[word]string{}
	for w, first := range firsts {
		if s.marked[w] != "" || votes[int(logCount(uses[w]))] < 0 {
			continue
		}
		added[word{first + sections.FirstPart, w.tag}] = first + string(s.mark)
		if spellings := ranked(links.chances(first)); len(spellings) > 0 {
			to := spellings[0]
			if uses[word{first, w.tag}] == 0 && uses[word{strings.TrimSuffix(to, string(s.mark)), w.tag}] > 0 || strings.HasSuffix(first, "-") {
				added[word{first + sections.FirstPart, w.tag}] = to
			}
		}
		delete(known, w)
	}
	for tag, n := range open {
		if n > 0 {
			added[word{sections.FirstPart, tag}] = string(s.mark)
		}
	}
	for w, to := range added {
		known[w] = cmp.Or(known[w], to)
	}
}

// openCompounds lets any word start a compound, under the tags whose lemmas often end in another.
func openCompounds(known map[word]string) {
	const openShare = 4
	lower, open := map[word]string{}, map[string]int{}
	for _, w := range sortedWords(known) {
		lower[w.fold()] = wordform.Fold(known[w])
	}
	for w := range lower {
		open[w.tag]--
		for at := range w.form {
			if min(utf8.RuneCountInString(w.form[:at]), utf8.RuneCountInString(w.form[at:])) >= leastHead && lower[word{w.form[at:], w.tag}] != "" {
				open[w.tag] += openShare
				break
			}
		}
	}
	for w, lemma := range lower {
		if open[w.tag] > 0 {
			known[w], known[word{sections.FirstPart, w.tag}] = lemma, ""
		}
	}
}
