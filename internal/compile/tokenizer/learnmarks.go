package tokenizer

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"unicode"
)

// markUse is a mark within a word, with what stands on each side of it: 'a' for a letter, '0'
// for a digit, or 0 for the word's edge.
type markUse struct{ before, mark, after rune }

// lines returns the lines of a tokenizer file that would keep the mark there, the narrowest first.
func (u markUse) lines() []string {
	mark := regexp.QuoteMeta(string(u.mark))
	switch {
	case u.before == '0' && u.after == '0':
		return []string{`token number {NUMBER}(` + mark + `{NUMBER})+`}
	case u.before == '0' && u.after == 0:
		return []string{`token number {NUMBER}` + mark}
	case u.before == 0 && u.after == '0':
		return []string{`token number ` + mark + `{NUMBER}`}
	case u.after == 0:
		return []string{`token word {WORD}` + mark}
	case u.before == 0:
		return []string{`token word ` + mark + `{WORD}`}
	}
	const host = `token word ({WORD}|{NUMBER}%?)`
	return []string{host + mark + `\pL\pM*`, host + mark + `\p{Ll}[\p{Ll}\pM]*`, host + `(` + mark + `{PART}({JOIN}{PART})*)+`}
}

// learnMarks adds patterns for the marks that the corpus keeps within words, as in Finnish
// EU:n. Of the patterns for each use of a mark, it takes the one that cuts best.
func (l *learner) learnMarks() {
	const wordsPerGain, maxUses = 4000, 6
	least, enough := l.countFaults(), max(minGain, l.words/wordsPerGain)
	counts := l.countMarkUses()
	uses := slices.SortedFunc(maps.Keys(counts), func(a, b markUse) int {
		return cmp.Or(counts[b]-counts[a], int(a.mark-b.mark), int(a.before-b.before), int(a.after-b.after))
	})
	// Each word that is kept whole mends at most two cuts.
	uses = slices.DeleteFunc(uses[:min(len(uses), maxUses)], func(u markUse) bool { return 2*counts[u] < enough })
	for _, use := range uses {
		without := l.lines
		best, limit := without, least-enough
		for _, line := range use.lines() {
			l.lines = slices.Concat(without, []string{line})
			if faults := l.countFaults(); faults <= limit {
				best, least, limit = l.lines, faults, faults-1
			}
		}
		l.lines = best
	}
	if len(uses) > 0 {
		l.compile()
	}
}

// countMarkUses counts the different chunks that have each use, in a word that is now cut apart.
func (l *learner) countMarkUses() map[markUse]int {
	side := func(r rune) rune {
		switch {
		case unicode.IsDigit(r):
			return '0'
		case unicode.IsLetter(r) || unicode.IsMark(r):
			return 'a'
		}
		return r
	}
	counts := map[markUse]int{}
	for _, c := range l.chunks {
		for _, piece := range c.pieces {
			if isLetters(piece) || len(l.cut(piece)) < 2 {
				continue
			}
			runes := []rune("\x00" + piece + "\x00")
			for i := 1; i < len(runes)-1; i++ {
				u := markUse{side(runes[i-1]), runes[i], side(runes[i+1])}
				if u.mayBeHabit() {
					counts[u]++
				}
			}
		}
	}
	return counts
}

// mayBeHabit leaves the ends of a) and etc. to the lists, since most such marks are no part of a word.
func (u markUse) mayBeHabit() bool {
	isSide := func(r rune) bool { return r == 0 || r == '0' || r == 'a' }
	return unicode.In(u.mark, unicode.P, unicode.S) && isSide(u.before) && isSide(u.after) &&
		!unicode.In(u.mark, unicode.Ps, unicode.Pe) && (u.mark != '.' || u.after != 0)
}
