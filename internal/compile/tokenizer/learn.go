package tokenizer

import (
	"maps"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/compile/segmenter"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
	"github.com/fstag/fstag/internal/run/tokenizer"
)

// learner edits the default tokenizer file until it suits a sample. It departs
// from the default only on evidence, so a tiny corpus changes little.
type learner struct {
	*sample
	input Input
	// lines are those that have been learned, and file includes them.
	lines, file []string
	tables      *segmenter.Model
	// usage is what the corpus and the text show of each word.
	usage census
	// endings counts how often each comes off a word, and stays on.
	endings votes
	// part and current are the lines as last compiled.
	part    tokenfile.Tokenizer
	current *tokenizer.Tokenizer
	pieces  []tokenizer.Token
	// err is the first fault of any step.
	err error
}

// Input is what a tokenizer is learned from.
type Input struct {
	Corpus corpus.Source
	// Untagged is set if a tokenizer may have found the corpus's words, so that they can teach no table.
	Untagged bool
	// Lines, if not nil, are those of a tokenizer file that is kept as it is, apart from what it includes.
	Lines          []string
	Lexicon, Hints *lexicon.Lexicon
	// Text, if not nil, opens some untagged text with a tokenizer.
	Text func(*tokenfile.Tokenizer) corpus.Source
}

// Learn returns the lines of a tokenizer file that cuts text as a corpus does, and any tables
// that it needs beside them. It learns most from CoNLL-U that records its spacing.
func Learn(in Input) ([]string, *segmenter.Model, error) {
	s, err := takeSample(in.Corpus, in.Untagged)
	if err != nil {
		return nil, nil, err
	}
	l := learner{sample: s, input: in, file: in.Lines}
	if in.Lines == nil {
		l.file = []string{includeLine}
	}
	steps := []func(){l.compile, l.readText, l.learnTables, l.learnWordLists}
	if slices.ContainsFunc(l.file, isInclude) {
		// The second round of exceptions mends what the first did to other cases
		// of the same letters.
		steps = []func(){
			l.start, l.compile, l.readText, l.learnAbbreviations, l.learnSplitStops, l.learnHabits, l.learnHyphens, l.learnTables,
			l.learnExceptions, l.learnExceptions, l.learnStarters, l.learnEnds, l.learnWordLists,
		}
	}
	for _, step := range steps {
		if step(); l.err != nil {
			return nil, nil, l.err
		}
	}
	return Include(l.file, l.lines), l.tables, nil
}

// start writes the lines that need no tokenizer to learn.
func (l *learner) start() {
	if l.lines = linesOf(general); l.mayBeEnglish() {
		l.lines = Default()
	}
	l.lines = append(l.lines, "", "# Learned from the corpus.")
	if len(l.needs.Scripts) > 0 {
		// The punctuation of scripts that have no spaces also ends an address. The particle と
		// goes on with a sentence after a quotation, which treebanks seldom show.
		const inAddress = "define INURL [^"
		l.lines = linesOf(strings.Replace(strings.Join(l.lines, "\n"), inAddress, inAddress+`\x{3001}-\x{303F}\x{FF01}-\x{FF65}`, 1))
		l.lines = append(l.lines, `token stop [｡．។။]`, `token pause [：；､]`, `token number \p{Nd}+．\p{Nd}+`, "list word と")
	}
	l.learnClitics()
	if !l.input.Untagged {
		l.learnJoins()
	}
}

// learnTables trains the tables that the corpus needs. The exceptions then mend only what they get wrong.
func (l *learner) learnTables() {
	if !l.needs.Any() || l.input.Untagged {
		return
	}
	clues := segmenter.Clues{Lexicon: l.input.Lexicon, Hints: l.input.Hints}
	if l.input.Text != nil {
		patterns := l.part
		clues.Text = l.input.Text(&patterns)
	}
	if l.tables, l.err = segmenter.Train(l.read, l.needs, l.part, clues); l.err == nil && l.lines != nil {
		l.err = l.tables.Compile(&l.part, l.input.Lexicon)
		l.current = tokenizer.New(&l.part)
	}
}

// mayBeEnglish is true of a sample that is too small to tell, or in which "the"
// has a fifth of its usual share.
func (s *sample) mayBeEnglish() bool {
	const minWords, wordsPerArticle = 1000, 100
	articles := 0
	for _, c := range s.chunks {
		if strings.EqualFold(c.text, "the") {
			articles += c.count
		}
	}
	return s.words < minWords || articles*wordsPerArticle > s.words
}

func (l *learner) compile() {
	if l.err == nil {
		l.part, _, l.err = Compile(Include(l.file, l.lines))
		l.current = tokenizer.New(&l.part)
	}
}

// compileLists is compile for when no pattern has changed.
func (l *learner) compileLists() {
	var d *description
	if d, l.err = parse(Part, Include(l.file, l.lines)); l.err == nil {
		l.err = d.packLists(&l.part)
	}
}

// cut tokenizes text. The result lasts until the next call.
func (l *learner) cut(text string) []tokenizer.Token {
	l.pieces = l.current.AppendTokens(l.pieces[:0], []byte(text))
	return l.pieces
}

// learnHabits turns each optional pattern on or off, where that cuts better.
func (l *learner) learnHabits() {
	// gain is how many cuts a change must mend.
	const wordsPerGain = 4000
	least, gain := l.countFaults(), 5
	first := slices.IndexFunc(l.lines, func(line string) bool { return strings.HasPrefix(line, "# Habits") })
	for i := first + 1; !strings.HasPrefix(l.lines[i], "# End") && least >= gain; i++ {
		was := l.lines[i]
		if strings.HasPrefix(was, "# Marks") {
			gain = max(gain, l.words/wordsPerGain)
			continue
		}
		// Other lines need these two.
		if strings.HasPrefix(was, "define WORD ") || strings.HasPrefix(was, "define NUMBER ") {
			continue
		}
		if l.lines[i] = strings.TrimPrefix(was, "#"); l.lines[i] == was {
			l.lines[i] = "#" + was
		}
		if faults := l.countFaults(); faults <= least-gain {
			least = faults
		} else {
			l.lines[i] = was
		}
	}
	l.compile()
}

// countFaults compiles the lines, and counts the cuts that are missing or too many. A frequent
// chunk counts for little more than a rare one, as an exception can mend it.
func (l *learner) countFaults() int {
	const maxWeight = 3
	if l.compile(); l.err != nil {
		return 0
	}
	total := 0
	for _, c := range l.chunks {
		got, at, shared := l.cut(c.text), 0, 0
		rest := got
		for _, piece := range c.pieces {
			for at += len(piece); len(rest) > 0 && rest[0].End <= at; rest = rest[1:] {
				if rest[0].End == at {
					shared++
				}
			}
		}
		total += (len(got) + len(c.pieces) - 2*shared) * min(c.count, maxWeight)
	}
	return total
}

// votes counts the cases for and against each of some strings.
type votes struct{ pro, con map[string]int }

func newVotes() votes { return votes{map[string]int{}, map[string]int{}} }

// winners returns, in order, the strings with votes in favour that pass a test.
func (v votes) winners(pass func(s string, pro, con int) bool) []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(v.pro)), func(s string) bool { return !pass(s, v.pro[s], v.con[s]) })
}

// learnHyphens lists the beginnings, such as anti-, that keep their hyphen in a
// treebank that splits at others.
func (l *learner) learnHyphens() {
	if len(l.cut("a-b")) == 1 {
		return
	}
	v := newVotes()
	for _, c := range l.chunks {
		for i, piece := range c.pieces {
			if head, tail, _ := strings.Cut(piece, "-"); isLetters(head) && startsWithLetter(tail) {
				v.pro[wordform.Fold(head)] += c.count
			} else if i+2 < len(c.pieces) && c.pieces[i+1] == "-" {
				v.con[wordform.Fold(piece)] += c.count
			}
		}
	}
	const maxLetters = 7
	heads := v.winners(func(s string, pro, con int) bool { return pro > 1 && pro > con && len([]rune(s)) <= maxLetters })
	if len(heads) > 0 {
		l.lines = append(l.lines, "token word (?i:"+strings.Join(heads, "|")+")-{WORD}?")
	}
}

// remove takes the words that fail a test out of the lists under a keyword.
func (l *learner) remove(keyword string, unwanted func(word string) bool) {
	for i, line := range l.lines {
		if words, ok := strings.CutPrefix(line, keyword+" "); ok {
			l.lines[i] = strings.Join(append([]string{keyword}, slices.DeleteFunc(strings.Fields(words), unwanted)...), " ")
		}
	}
	l.lines = slices.DeleteFunc(l.lines, func(line string) bool { return line == keyword })
}

// extend adds to the lists under a keyword the words that they lack.
func (l *learner) extend(keyword string, words []string) {
	for _, line := range l.lines {
		if listed, ok := strings.CutPrefix(line, keyword+" "); ok {
			have := strings.Fields(listed)
			words = slices.DeleteFunc(words, func(word string) bool { return slices.Contains(have, word) })
		}
	}
	l.lines = append(l.lines, wrap(keyword, words)...)
}
