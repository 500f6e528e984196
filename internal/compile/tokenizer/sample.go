package tokenizer

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/segmenter"
	"github.com/fstag/fstag/internal/fstfile/wordform"
	"github.com/fstag/fstag/internal/run/tokenizer/segment"
)

// maxSample is how many words are enough to show a corpus's habits.
const maxSample = 500_000

// unit is a written token, with the words that it stands for.
type unit struct {
	text  string
	words []string
	// hasClitics is set if learned clitics are to make it a multiword token.
	hasClitics bool
}

// slicesText reports whether the words are to be tokens, each a slice of the text.
func (u unit) slicesText() bool { return !u.hasClitics && strings.Join(u.words, "") == u.text }

// chunk is a run of units with no space between them.
type chunk struct {
	text  string
	units []unit
	// pieces are the texts that the tokenizer should cut it into.
	pieces []string
	count  int
}

// sample is the start of a corpus, cut into chunks.
type sample struct {
	// chunks has each distinct one once, in the order of the corpus.
	chunks    []*chunk
	index     map[string]*chunk
	sentences [][]*chunk
	words     int
	// read holds the sentences themselves, with their spacing.
	read  []corpus.Sentence
	needs segmenter.Needs
	// inScripts tells the letters that are a segmenter's business.
	inScripts func(rune) bool
}

func takeSample(src corpus.Source, isUntagged bool) (*sample, error) {
	s := &sample{index: map[string]*chunk{}}
	spaced := false
	err := src.First(maxSample)(func(sentence corpus.Sentence) error {
		s.read, s.words = append(s.read, sentence), s.words+len(sentence.Tokens)
		spaced = spaced || slices.ContainsFunc(sentence.Written, func(w corpus.Written) bool { return !w.SpaceAfter })
		return nil
	})
	if err != nil {
		return nil, err
	}
	for i := 0; i < len(s.read) && !spaced; i++ {
		s.read[i].Written = guessSpacing(s.read[i].Spelling())
	}
	s.needs = segmenter.FindNeeds(s.read)
	s.needs.Clitics, s.inScripts = s.needs.Clitics && !isUntagged, segmenter.InScripts(s.needs.Scripts)
	for _, sentence := range s.read {
		s.add(sentence)
	}
	return s, nil
}

// guessSpacing closes up what is all but sure to have been written as one, so
// that a corpus of bare tokens shows its clitics and its hyphens too.
func guessSpacing(written []corpus.Written) []corpus.Written {
	written = slices.Clone(written)
	for i := 1; i < len(written); i++ {
		a, b := wordform.Composed(written[i-1].Form), wordform.Composed(written[i].Form)
		hyphen := b == "-" && endsInLetter(a) && i+1 < len(written) && startsWithLetter(written[i+1].Form)
		clitic := endsInLetter(a) && (isMarkedAffix(b) && !startsWithLetter(b) || strings.EqualFold(b, "n't")) ||
			startsWithLetter(b) && isMarkedAffix(a) && strings.HasSuffix(a, "'")
		if hyphen {
			written[i].SpaceAfter = false
		}
		if hyphen || clitic || b == "." || isUnspaced(a) || isUnspaced(b) {
			written[i-1].SpaceAfter = false
		}
	}
	return written
}

// isUnspaced reports whether a word has a letter of a script that is commonly written without spaces.
func isUnspaced(word string) bool {
	return strings.ContainsFunc(word, func(r rune) bool { return segment.UnspacedScript(r) != "" })
}

func (s *sample) add(sentence corpus.Sentence) {
	var chunks []*chunk
	var units []unit
	tokens, written := sentence.Tokens, sentence.Spelling()
	for i, w := range written {
		u := unit{text: wordform.Composed(w.Form)}
		for _, token := range tokens[:w.Words] {
			u.words = append(u.words, token.Form)
		}
		u.hasClitics = s.needs.Clitics && segmenter.HasClitics(u.text, u.words)
		tokens, units = tokens[w.Words:], append(units, u)
		if w.SpaceAfter || i == len(written)-1 {
			s.countStretches(units)
			chunks, units = append(chunks, s.count(units)), nil
		}
	}
	s.sentences = append(s.sentences, chunks)
}

// countStretches counts, as chunks, what lies between the words that a segmenter will find.
func (s *sample) countStretches(units []unit) {
	for from, i := 0, 0; i <= len(units) && len(s.needs.Scripts) > 0; i++ {
		if i == len(units) && from > 0 || i < len(units) && strings.ContainsFunc(units[i].text, s.inScripts) {
			if from < i {
				s.count(units[from:i])
			}
			from = i + 1
		}
	}
}

func (s *sample) count(units []unit) *chunk {
	var key strings.Builder
	for _, u := range units {
		key.WriteString(u.text + "\t" + strings.Join(u.words, "\t") + "\n")
	}
	c := s.index[key.String()]
	if c == nil {
		c = &chunk{units: units}
		for _, u := range units {
			if c.text += u.text; u.slicesText() {
				c.pieces = append(c.pieces, u.words...)
			} else {
				c.pieces = append(c.pieces, u.text)
			}
		}
		s.index[key.String()] = c
		// The patterns can make no word with a space in it, and never see a segmenter's scripts.
		if !strings.ContainsFunc(key.String(), func(r rune) bool { return unicode.IsSpace(r) && r != '\t' && r != '\n' || s.inScripts(r) }) {
			s.chunks = append(s.chunks, c)
		}
	}
	c.count++
	return c
}

func startsWithLetter(s string) bool {
	r, _ := utf8.DecodeRuneInString(s)
	return unicode.IsLetter(r)
}

func endsInLetter(s string) bool {
	r, _ := utf8.DecodeLastRuneInString(s)
	return unicode.IsLetter(r) || unicode.IsMark(r)
}

func isLetters(s string) bool {
	return s != "" && !strings.ContainsFunc(s, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsMark(r) })
}

// isMarkedAffix reports whether s is letters with an apostrophe or a hyphen.
func isMarkedAffix(s string) bool {
	return strings.ContainsAny(s, "'-") && isLetters(unmark.Replace(s))
}

var unmark = strings.NewReplacer("'", "", "-", "")
