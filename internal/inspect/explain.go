package inspect

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/fstfile/wordform"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/internal/run/rulecheck"
	"github.com/fstag/fstag/runtime"
)

// Explanation says why each word of a text has its tag.
type Explanation struct {
	Sentences []Sentence `json:"sentences"`
	// Windows takes their place if the tagger has a Constraint Grammar.
	Windows []Window `json:"windows,omitempty"`
}

// Sentence explains one sentence.
type Sentence struct {
	Words []Word `json:"words"`
	// Broken names the rules that the tags break, because no path obeys them all.
	Broken []string `json:"broken,omitempty"`
	// Trial is nil unless the options name a rule.
	Trial *Trial `json:"trial,omitempty"`
}

// Word explains one tag.
type Word struct {
	Text string `json:"text"`
	Tag  string `json:"tag"`
	// Found is nil unless the word's edges are not all shown by spaces and punctuation.
	Found *Finding `json:"found,omitempty"`
	// Guess is nil if the lexicon lists the word.
	Guess *Guess `json:"guess,omitempty"`
	// Possible lists the tags that the lexicon or the guesser allows, the likeliest first.
	Possible []string `json:"possible"`
	// Proposed is the tag that the stages chose, and Context what swayed them most.
	Proposed string      `json:"proposed"`
	Context  []Influence `json:"context,omitempty"`
	// Beliefs follows the stages as they come to know the word, and then each neighbour. It
	// is empty if the word has one possible tag, or if they read no neighbours.
	Beliefs []Belief `json:"beliefs,omitempty"`
	// Overruled names the rules that changed Proposed to Tag.
	Overruled []string `json:"overruled,omitempty"`
	// Removed lists the possible tags that lie on no path which the rules accept.
	Removed []Removal `json:"removed,omitempty"`
	// Columns holds its XPOS and features, if the tagger gives those.
	Columns []ColumnValue `json:"columns,omitempty"`
}

// Guess lists the clues to an unknown word. Those that the guesser lacks are empty.
type Guess struct {
	Shape     string `json:"shape"`
	LowerCase string `json:"lower_case,omitempty"`
	Ending    string `json:"ending,omitempty"`
	Beginning string `json:"beginning,omitempty"`
}

// Removal is a tag, and the rules that remove it.
type Removal struct {
	Tag   string   `json:"tag"`
	Rules []string `json:"rules"`
}

// ExplainOptions are the settings of Explain.
type ExplainOptions struct {
	// Tokens says that the text has a sentence a line, with white space between its words.
	Tokens bool
	// Rule names a rule to try at each word, in place of finding what sways the stages.
	Rule string
}

// Explain tags running text, and gives the reasons for each tag.
// If the tagger has a Constraint Grammar, the text is an analyser's output, and Explain
// says what each of the grammar's rules does to it.
func Explain(tagger *runtime.Tagger, text string, o ExplainOptions) (*Explanation, error) {
	t := (*engine.Tagger)(tagger)
	if g := t.File().CG; g != nil && o != (ExplainOptions{}) {
		return nil, errors.New("`Rule` and tokens do not apply to a Constraint Grammar, whose explanation covers every rule")
	} else if g != nil {
		return explainGrammar(g, text)
	}
	all, err := sentences(tagger, text)
	if err == nil && o.Rule != "" {
		_, _, err = findAcceptor(t.File(), Selection{Rule: o.Rule})
	}
	if err != nil {
		return nil, err
	}
	g := newGenerator(t)
	e, probes := &Explanation{}, probeWords(g)
	split := tagger.TagText(text)
	if o.Tokens {
		all = splitTokens(text)
	}
	for k, words := range all {
		tokens := look(t, words)
		trace := traceTokens(t, tokens)
		s := decide(t, words, trace, o.Rule)
		s.addColumns(t)
		if e.Sentences = append(e.Sentences, s); s.Trial != nil {
			continue
		}
		if !o.Tokens {
			for i, found := range findings(t.Tokenizer(), &t.File().Tokenizer, split[k]) {
				s.Words[i].Found = found
			}
		}
		for i := range s.Words {
			if w := &s.Words[i]; len(w.Possible) > 1 && len(neighbourOrder(t.File())) > 1 {
				w.Context, w.Beliefs = influences(t, tokens, i, probes), g.beliefs(tokens, i, w.Proposed)
			}
		}
	}
	return e, nil
}

// splitTokens reads text as fstrun reads tokens, in which a no-break space is part of a word.
func splitTokens(text string) (all [][]string) {
	for line := range strings.Lines(text) {
		words := strings.FieldsFunc(line, func(r rune) bool { return unicode.IsSpace(r) && !strings.ContainsRune("\u00a0\u2007\u202f", r) })
		all = slices.AppendSeq(all, slices.Chunk(words, fstfile.MaxSentence))
	}
	return all
}

// decide fills in all but the context. It tries the rule of the given name, if there is one.
func decide(t *engine.Tagger, words []string, trace *engine.Trace, rule string) Sentence {
	f := t.File()
	s := Sentence{Words: make([]Word, len(words))}
	for i, word := range trace.Words {
		tag := f.Tags[trace.Tags[i]]
		s.Words[i] = Word{Text: words[i], Tag: tag, Proposed: tag, Possible: tagNames(f, t.Possible(word))}
		if word.Guessed {
			s.Words[i].Guess = describeGuess(f, string(t.AppendForm(nil, []byte(words[i]))), word.Clues)
		}
	}
	if f.Rules != nil {
		s.applyRules(t, trace, rule)
	}
	return s
}

func (s *Sentence) applyRules(t *engine.Tagger, trace *engine.Trace, rule string) {
	f := t.File()
	matcher := rulecheck.New(f.Rules)
	words := make([]rulecheck.Word, len(s.Words))
	for i, word := range trace.Words {
		words[i] = matcher.Word(t.AppendForm(nil, []byte(s.Words[i].Text)), t.Possible(word))
	}
	proposed := matcher.Choices(nil, words, trace.Tags)
	verdict := matcher.Explain(words, proposed)
	s.Broken = ruleNames(f, verdict.Broken)
	for i := range s.Words {
		w := &s.Words[i]
		w.Tag, w.Overruled = w.Possible[verdict.Choice[i]], ruleNames(f, verdict.Overruled[i])
		for alternative, rules := range verdict.Removed[i] {
			if len(rules) > 0 {
				w.Removed = append(w.Removed, Removal{w.Possible[alternative], ruleNames(f, rules)})
			}
		}
	}
	if i := slices.IndexFunc(f.Rules.Rules, func(r fstfile.Rule) bool { return r.Name == rule }); i >= 0 {
		s.Trial = hearing{s, &f.Rules.Rules[i], matcher, words, proposed, verdict.Choice}.trial()
	}
}

func describeGuess(f *sections.File, form string, clues fstfile.Clues) *Guess {
	shape, fold := wordform.ShapeOf([]byte(form)), wordform.Fold(form)
	suffixes := f.Guesser.Suffixes
	g := &Guess{Shape: shape.String()}
	if clues[fstfile.FoldTape] != 0 {
		g.LowerCase = fold
	}
	ending := longestListed(suffixes, suffixes.Step(fstfile.FirstLetter, byte(shape)), reversed(fold))
	// An affix may end within a character, which is then not shown.
	g.Ending = strings.ToValidUTF8(fold[len(fold)-ending:], "")
	g.Beginning = strings.ToValidUTF8(fold[:longestListed(f.Guesser.Prefixes, fstfile.FirstLetter, fold)], "")
	return g
}

func reversed(text string) string {
	b := []byte(text)
	slices.Reverse(b)
	return string(b)
}

// longestListed returns the length of the longest beginning of key that has a value.
func longestListed(l fstfile.Letters, s fstfile.LetterState, key string) (length int) {
	for i := range len(key) {
		if s = l.Step(s, key[i]); l.Value(s) != 0 {
			length = i + 1
		}
	}
	return length
}

// WriteText writes the explanation for people, a paragraph a word.
func (e *Explanation) WriteText(w io.Writer) error {
	var b strings.Builder
	for i, window := range e.Windows {
		b.WriteString("\n"[:min(i, 1)])
		window.describe(&b)
	}
	for i, s := range e.Sentences {
		if i > 0 {
			b.WriteString("\n")
		}
		fmt.Fprintln(&b, strings.Join(each(s.Words, func(w Word) string { return w.Text + "/" + w.Tag }), " "))
		if len(s.Broken) > 0 {
			fmt.Fprintf(&b, "No path obeys every rule. This one breaks: %s\n", strings.Join(s.Broken, ", "))
		}
		if s.Trial != nil {
			s.Trial.describe(&b, s.Words)
			continue
		}
		for _, word := range s.Words {
			b.WriteString(word.String())
		}
	}
	_, err := io.WriteString(w, b.String())
	return err
}

// String gives the word, and then a heading and a reason on each indented line.
func (w Word) String() string {
	b := new(strings.Builder)
	line := func(heading, text string) { fmt.Fprintf(b, "  %-10s %s\n", heading, text) }
	fmt.Fprintf(b, "\n%s  %s\n", w.Text, w.Tag)
	if w.Found != nil {
		line("found", w.Found.String())
	}
	if w.Guess == nil {
		line("known", "from the lexicon")
	} else {
		line("guessed", "from "+w.Guess.clues())
	}
	line("possible", strings.Join(w.Possible, " "))
	for _, c := range w.Context {
		line("context", fmt.Sprintf("%q (%s) makes it %s; %q there would make it %s", c.Word, place(c.Offset), w.Proposed, c.Instead, c.Tag))
	}
	if len(w.Context) == 0 && len(w.Possible) > 1 {
		line("context", "no one neighbour would change it from "+w.Proposed)
	}
	for i, belief := range w.Beliefs {
		if lines := strings.Join(beliefLines(belief.Tags), ", "); i == 0 && len(w.Beliefs) > 1 {
			line("alone", lines)
		} else if i > 0 && moved(w.Beliefs[i-1].Tags, belief.Tags) {
			line("with", fmt.Sprintf("%s (%s): %s", belief.neighbour(), place(belief.Offset), lines))
		}
	}
	if w.Tag != w.Proposed {
		line("overruled", fmt.Sprintf("%s became %s by %s", w.Proposed, w.Tag, strings.Join(w.Overruled, ", ")))
	}
	for _, r := range w.Removed {
		line("removed", r.Tag+" by "+strings.Join(r.Rules, ", "))
	}
	for _, c := range w.Columns {
		if c.Alone != c.Value {
			line(c.Name, fmt.Sprintf("%s by its context; alone it would have %s", cmp.Or(c.Value, "_"), cmp.Or(c.Alone, "_")))
		} else if c.Value != "" {
			line(c.Name, c.Value)
		}
	}
	return b.String()
}

func (g *Guess) clues() string {
	all := []string{fmt.Sprintf("lower-case form %q", g.LowerCase), "shape " + g.Shape, fmt.Sprintf("ending %q", g.Ending), fmt.Sprintf("beginning %q", g.Beginning)}
	return strings.Join(slices.DeleteFunc(all, func(clue string) bool { return strings.HasSuffix(clue, ` ""`) }), ", ")
}

// ColumnValue is what a further column says of a word.
type ColumnValue struct {
	Name  string `json:"name"`
	Value string `json:"value"`
	// Alone is the value that the word has under its tag with no other word around it.
	Alone string `json:"alone"`
}

// addColumns gives the words of a sentence their further columns, which follow from their final tags.
func (s *Sentence) addColumns(t *engine.Tagger) {
	keys, tags := make([][]byte, len(s.Words)), make([]fstfile.Tag, len(s.Words))
	for i, w := range s.Words {
		keys[i] = keyOf(t, w.Text)
		tags[i], _ = t.FindTag(w.Tag)
	}
	for _, o := range t.File().Outputs {
		for i, symbol := range fstfile.RunAll(o.Stages, o.TapesFor(keys, tags)) {
			alone := fstfile.RunAll(o.Stages, o.TapesFor(keys[i:i+1], tags[i:i+1]))[0]
			for _, c := range o.Columns {
				s.Words[i].Columns = append(s.Words[i].Columns, ColumnValue{c.Name, c.Values[symbol], c.Values[alone]})
			}
		}
	}
}

func keyOf(t *engine.Tagger, word string) []byte {
	return t.File().Lexicon.Key(t.AppendForm(nil, []byte(word)))
}
