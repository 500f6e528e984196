package fstfile

import (
	"errors"
	"fmt"
	"slices"
)

// Rules holds the automata of a grammar. They read one token a word: the word,
// its possible readings and the reading chosen. Each sorts every conceivable
// token into its classes, so none depends on the lexicon.
type Rules struct {
	// TagClasses gives each tag its class. Tags of one class pass the same
	// tests, and Boundary, which stands for no tag, is in class 0.
	TagClasses Cells `msgpack:"tag_classes"`
	// Words sorts normalized forms, and Lemmas the lemmas of readings.
	Words  Spellings `msgpack:"words"`
	Lemmas Spellings `msgpack:"lemmas"`
	// Features lists, in order, the single tags that rules seek in readings.
	Features []string `msgpack:"features"`
	// Readings holds the tests that OtherReadingFact refers to. Each has two
	// classes, of which 1 passes, and asks only about one reading.
	Readings []Diagram `msgpack:"readings"`
	// Rules has one automaton a rule, in the order of the source.
	Rules []Rule `msgpack:"rules"`
	// Groups is the intersection of Rules: one automaton, or several that run
	// in step.
	Groups []Group `msgpack:"groups"`
}

// Spellings sorts strings by the patterns that they match.
type Spellings struct {
	// Letters maps a string to its class. Class 0 matches no pattern.
	Letters Letters `msgpack:"letters"`
	Classes int     `msgpack:"classes"`
	// Patterns serves only to describe the classes.
	Patterns []Spelling `msgpack:"patterns"`
}

// Spelling is a word, a regular expression or a list of them.
type Spelling struct {
	Label string `msgpack:"label"`
	// Classes lists those whose strings match it.
	Classes Cells `msgpack:"classes"`
}

// Rule is one rule of the grammar.
type Rule struct {
	// Name is the rule's own, or else its file and line.
	Name string `msgpack:"name"`
	// Text is the rule as it was written, less its name.
	Text      string   `msgpack:"text"`
	Automaton Acceptor `msgpack:"automaton"`
	// Clauses says where the rule applies: at a word where all the conditions of one hold.
	Clauses [][]Condition `msgpack:"clauses"`
	// Then is nil unless the rule is an "if". Its class 1 has the tokens that the rule asks for.
	Then *Diagram `msgpack:"then"`
}

// Group is the intersection of some rules.
type Group struct {
	// Rules indexes Rules.Rules.
	Rules     []int    `msgpack:"rules"`
	Automaton Acceptor `msgpack:"automaton"`
	// Lenient is a state that accepts whatever any state accepts, or Rejected
	// if none is known. A run of tokens that it rejects is wrong in any context.
	Lenient int `msgpack:"lenient"`
}

// Rejected is the state of an Acceptor from which nothing is accepted.
const Rejected State = 0

// Acceptor is a minimal deterministic automaton over classes of tokens.
type Acceptor struct {
	Tokens Diagram `msgpack:"tokens"`
	// States counts the states, Rejected included.
	States int `msgpack:"states"`
	Start  int `msgpack:"start"`
	// Next has a row a state, with a cell for each class and one more for the
	// end of the sentence, which leads to Start or to Rejected.
	Next Cells `msgpack:"next"`
}

// End is the class of the end of a sentence.
func (a *Acceptor) End() Symbol { return Symbol(a.Tokens.Classes) }

// Step takes one transition.
func (a *Acceptor) Step(s State, class Symbol) State {
	return State(a.Next.At(int(s)*(a.Tokens.Classes+1) + int(class)))
}

// Final reports whether a sentence may end in s.
func (a *Acceptor) Final(s State) bool { return a.Step(s, a.End()) != Rejected }

// Fact is a kind of question about a token. Diagrams ask them in this order.
type Fact uint16

// The facts. Each is asked with a value.
const (
	// WordFact holds if the word has that class in Rules.Words.
	WordFact Fact = iota
	// TagFact holds if the chosen reading's tag has that class.
	TagFact
	// LemmaFact holds if its lemma has that class in Rules.Lemmas.
	LemmaFact
	// FeatureFact holds if it has that one of Rules.Features.
	FeatureFact
	// OtherTagFact holds if a reading not chosen has a tag of that class.
	OtherTagFact
	// OtherReadingFact holds if a reading not chosen passes that one of
	// Rules.Readings.
	OtherReadingFact
)

// Exclusive reports whether f holds for just one value. No diagram asks for
// the value 0 of such a fact: it is what remains.
func (f Fact) Exclusive() bool { return f <= LemmaFact }

// Diagram is a decision diagram that sorts tokens into classes. A target below
// Classes is a class, and target Classes+i is question i.
type Diagram struct {
	Classes int `msgpack:"classes"`
	Root    int `msgpack:"root"`
	// Questions has four cells a question: the fact, the value, and the
	// targets for yes and for no, both below the question's own.
	Questions Cells `msgpack:"questions"`
}

// Question is a node of a Diagram.
type Question struct {
	Fact           Fact
	Value, Yes, No int
}

const questionCells = 4

// MaxTargets bounds the classes and questions of one Diagram together.
const MaxTargets = 1<<16 - 1

// Targets counts the classes and the questions.
func (d *Diagram) Targets() int { return d.Classes + d.Questions.Len()/questionCells }

// Question returns the question at a target that is not a class.
func (d *Diagram) Question(target int) Question {
	q, i := d.Questions, questionCells*(target-d.Classes)
	return Question{Fact(q.At(i)), int(q.At(i + 1)), int(q.At(i + 2)), int(q.At(i + 3))}
}

// Classify returns the class of the token of which holds tells the facts.
func (d *Diagram) Classify(holds func(Fact, int) bool) Symbol {
	target := d.Root
	for target >= d.Classes {
		q := d.Question(target)
		if target = q.No; holds(q.Fact, q.Value) {
			target = q.Yes
		}
	}
	return Symbol(target)
}

// CountTagClasses counts the classes of tags.
func (r *Rules) CountTagClasses() int {
	most := 0
	for i := range r.TagClasses.Len() {
		most = max(most, int(r.TagClasses.At(i)))
	}
	return most + 1
}

func (r *Rules) validate(t *Tagger) error {
	tagClasses := r.CountTagClasses()
	if len(r.TagClasses) != 2*len(t.Tags) || tagClasses > len(t.Tags) {
		return errors.New("the classes of tags do not fit the tagset")
	}
	if !slices.IsSorted(r.Features) {
		return errors.New("the features are out of order")
	}
	if !r.Words.valid() || !r.Lemmas.valid() {
		return errors.New("a class of spellings is out of range")
	}
	values := []int{r.Words.Classes, tagClasses, r.Lemmas.Classes, len(r.Features), tagClasses, len(r.Readings)}
	for i := range r.Readings {
		if err := r.Readings[i].validate(values[:OtherTagFact]); err != nil {
			return fmt.Errorf("test %d of readings: %w", i, err)
		}
	}
	for i := range r.Rules {
		if err := r.Rules[i].validate(values); err != nil {
			return fmt.Errorf("rule %d: %w", i, err)
		}
	}
	for i := range r.Groups {
		if err := r.Groups[i].validate(values, len(r.Rules)); err != nil {
			return fmt.Errorf("group %d: %w", i, err)
		}
	}
	return nil
}

func (s *Spellings) valid() bool {
	return 1 <= s.Classes && s.Classes <= MaxSymbols && s.Letters.Below(s.Classes) &&
		!slices.ContainsFunc(s.Patterns, func(p Spelling) bool { return !p.Classes.Below(s.Classes) })
}

func (g *Group) validate(values []int, rules int) error {
	if slices.ContainsFunc(g.Rules, func(r int) bool { return r < 0 || r >= rules }) {
		return errors.New("a rule is out of range")
	}
	if g.Lenient < 0 || g.Lenient >= g.Automaton.States {
		return errors.New("the lenient state is out of range")
	}
	return g.Automaton.validate(values)
}

func (a *Acceptor) validate(values []int) error {
	if err := a.Tokens.validate(values); err != nil {
		return err
	}
	columns := a.Tokens.Classes + 1
	if a.Start < 0 || a.Start >= a.States || a.States > 1<<16 || int64(len(a.Next)) != 2*int64(a.States)*int64(columns) {
		return errors.New("the table does not fit its states and classes")
	}
	if !a.Next.Below(a.States) || !a.Next[:2*columns].Below(int(Rejected)+1) {
		return errors.New("a transition is out of range")
	}
	for s := range a.States {
		if to := a.Step(State(s), a.End()); to != Rejected && int(to) != a.Start {
			return errors.New("a sentence's end does not lead to the start")
		}
	}
	return nil
}

// validate checks d, given the number of values of each fact that it may ask.
func (d *Diagram) validate(values []int) error {
	if d.Classes < 1 || d.Classes > MaxTargets || len(d.Questions)%(2*questionCells) != 0 ||
		d.Targets() > MaxTargets || d.Root < 0 || d.Root >= d.Targets() {
		return errors.New("the diagram's sizes do not fit")
	}
	for target := d.Classes; target < d.Targets(); target++ {
		q := d.Question(target)
		if int(q.Fact) >= len(values) || q.Value >= values[q.Fact] || q.Yes >= target || q.No >= target {
			return errors.New("a question is out of range")
		}
	}
	return nil
}
