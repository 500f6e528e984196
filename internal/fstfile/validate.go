package fstfile

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
)

// Validate checks every length and index, so that no run of t can leave a
// table. Its errors wrap ErrInvalid. It does not check that the machines keep
// their promises about boundaries and sets: a file that breaks those gives
// wrong tags, and no worse. Further stages, which go on from the tagger's, must take
// the words' symbols too.
func (t *Tagger) Validate(further []Stage) error {
	if err := cmp.Or(Invalid("tags", t.validateTags()), Invalid("sets", t.validateSets())); err != nil {
		return err
	}
	if err := t.validateStages(); err != nil {
		return Invalid("stages", err)
	}
	if err := validateWords(&t.Lexicon, &t.Guesser, t.WordSymbols(further)); err != nil {
		return Invalid("lexicon and guesser", err)
	}
	for i := range t.Outputs {
		if err := t.Outputs[i].validate(len(t.Tags)); err != nil {
			return Invalid("outputs", err)
		}
	}
	if t.Rules == nil {
		return nil
	}
	return Invalid("rules", t.Rules.validate(t))
}

// Invalid returns nil, or else an ErrInvalid for a fault in a section.
func Invalid(section string, fault error) error {
	if fault == nil {
		return nil
	}
	return fmt.Errorf("%w: %s: %w", ErrInvalid, section, fault)
}

func (t *Tagger) validateTags() error {
	if len(t.Tags) < 2 || len(t.Tags) > MaxTags+1 {
		return fmt.Errorf("there must be from 1 to %d", MaxTags)
	}
	if t.Tags[Boundary] != "" || slices.Contains(t.Tags[1:], "") {
		return errors.New("the first name, and no other, must be empty")
	}
	return nil
}

func (t *Tagger) validateSets() error {
	if len(t.Sets) < 2 || len(t.Sets) > MaxSymbols {
		return fmt.Errorf("there must be from 1 to %d", MaxSymbols-1)
	}
	for i, set := range t.Sets {
		if (len(set) == 0) != (i == Boundary) {
			return errors.New("the first set, and no other, must be empty")
		}
		for _, tag := range set {
			if tag == Boundary || int(tag) >= len(t.Tags) {
				return fmt.Errorf("set %d holds %d, which is no tag", i, tag)
			}
		}
	}
	return nil
}

func (t *Tagger) validateStages() error {
	if t.Lexicon.Tapes < 1 || t.Lexicon.Tapes > MaxWordTapes {
		return errTapes
	}
	if len(t.Stages) == 0 || t.Stages[len(t.Stages)-1].Outputs > len(t.Tags) {
		return errors.New("the last stage must write tags")
	}
	// The lexicon's symbols are checked against their readers later.
	_, err := ValidateCascade(t.Stages, slices.Repeat([]int{1}, t.Lexicon.Tapes))
	return err
}

var errTapes = fmt.Errorf("the lexicon must write from 1 to %d tapes", MaxWordTapes)

func (o *Output) validate(tags int) error {
	if o.Lexicon.Tapes < 1 || o.Lexicon.Tapes > MaxWordTapes {
		return errTapes
	}
	symbols, err := ValidateCascade(o.Stages, append(slices.Repeat([]int{1}, o.Lexicon.Tapes), tags))
	if err != nil {
		return err
	}
	lacksValues := func(c Column) bool { return len(c.Values) < symbols[len(symbols)-1] }
	if len(o.Stages) == 0 || slices.ContainsFunc(o.Columns, lacksValues) {
		return errors.New("the last stage must write the values of each column")
	}
	return validateWords(&o.Lexicon, &o.Guesser, symbolsTaken(o.Lexicon.Tapes, o.Stages))
}

// WordSymbols returns, for each tape that the lexicon writes, how many symbols
// all its readers take, among them some further stages.
func (t *Tagger) WordSymbols(further []Stage) []int {
	limits := symbolsTaken(t.Lexicon.Tapes, slices.Concat(t.Stages, further))
	limits[SetTape] = min(limits[SetTape], len(t.Sets))
	return limits
}

func symbolsTaken(tapes int, stages []Stage) []int {
	limits := slices.Repeat([]int{MaxSymbols}, tapes)
	for _, stage := range stages {
		for _, p := range stage.Phases {
			if int(p.Tape) < tapes {
				limits[p.Tape] = min(limits[p.Tape], p.Symbols())
			}
		}
	}
	return limits
}

// validateWords checks that every word gets symbols below the limits.
func validateWords(l *Lexicon, g *Guesser, limits []int) error {
	switch {
	case len(g.Clues) != int(ClueTapes):
		return fmt.Errorf("the guesser must have %d clues", ClueTapes)
	case limits[SetTape] < 2:
		// A guess that has no set is given set 1.
		return errors.New("a stage reads no set but the empty one")
	case !l.Words.Below(l.Entries.Len()/(1+l.Tapes) + 1):
		return errors.New("a word has no entry")
	}
	return cmp.Or(g.ValidateEntries(l.Entries, limits), g.validate(limits))
}

// ValidateEntries checks rows that are laid out as Lexicon.Entries is.
func (g *Guesser) ValidateEntries(entries Cells, limits []int) error {
	limits = append([]int{g.Clues[FoldTape]}, limits...)
	if len(entries)%(2*len(limits)) != 0 {
		return errors.New("the entries are not whole rows")
	}
	for row := 1; len(entries) > 0; row, entries = row+1, entries[2*len(limits):] {
		for column, limit := range limits {
			if int(entries.At(column)) >= limit {
				return fmt.Errorf("entry %d has a symbol that nothing reads", row)
			}
		}
	}
	return nil
}

func (g *Guesser) validate(limits []int) error {
	if slices.Min(g.Clues) < 1 || slices.Max(g.Clues) > MaxSymbols {
		return fmt.Errorf("a clue must have from 1 to %d symbols", MaxSymbols)
	}
	if !g.Suffixes.Below(g.Clues[SuffixTape]) || !g.Prefixes.Below(g.Clues[PrefixTape]) {
		return errors.New("an affix has no class")
	}
	symbols, err := ValidateCascade(g.Stages, slices.Clone(g.Clues))
	if err != nil {
		return err
	}
	if len(g.Results) != len(limits) {
		return fmt.Errorf("%d results for %d tapes", len(g.Results), len(limits))
	}
	for i, limit := range limits {
		if tape := int(g.Results[i]); tape >= len(symbols) || symbols[tape] > limit {
			return fmt.Errorf("result %d has a symbol that nothing reads", i)
		}
	}
	return nil
}

// ValidateCascade checks stages that start from tapes with the given numbers
// of symbols, and appends the numbers for the tapes that they write.
func ValidateCascade(stages []Stage, symbols []int) ([]int, error) {
	if len(symbols)+len(stages) > math.MaxUint8+1 {
		return nil, fmt.Errorf("%d stages need more than %d tapes", len(stages), math.MaxUint8+1)
	}
	for i := range stages {
		if err := stages[i].validate(symbols); err != nil {
			return nil, fmt.Errorf("stage %d: %w", i, err)
		}
		symbols = append(symbols, stages[i].Outputs)
	}
	return symbols, nil
}

func (s *Stage) validate(symbols []int) error {
	switch {
	case len(s.Phases) == 0:
		return errors.New("it has no phase")
	case s.Delay < 0 || s.Delay > MaxOffset:
		return fmt.Errorf("its delay is not from 0 to %d", MaxOffset)
	case s.Outputs > MaxSymbols || !s.Out.Below(s.Outputs):
		return errors.New("an output is out of range")
	}
	for i := range s.Phases {
		following := s.Phases[(i+1)%len(s.Phases)].States
		if err := s.Phases[i].validate(symbols, following); err != nil {
			return fmt.Errorf("phase %d: %w", i, err)
		}
	}
	if int64(s.Out.Len()) != s.Phases[len(s.Phases)-1].cells() {
		return errors.New("its outputs do not fill the last phase's table")
	}
	return nil
}

func (p *Phase) cells() int64 { return int64(p.States) * int64(p.Columns) }

func (p *Phase) validate(symbols []int, following int) error {
	switch {
	case int(p.Tape) >= len(symbols):
		return fmt.Errorf("tape %d is not yet written", p.Tape)
	case p.Offset < -MaxOffset || p.Offset > MaxOffset:
		return fmt.Errorf("its offset is beyond %d", MaxOffset)
	case min(p.States, p.Columns) < 1 || max(p.States, p.Columns) > MaxSymbols:
		return fmt.Errorf("it must have from 1 to %d states and columns", MaxSymbols)
	case !p.Merge.Below(p.Columns) || p.Symbols() < symbols[p.Tape]:
		return errors.New("a symbol has no column")
	case int64(p.Next.Len()) != p.cells() && (len(p.Next) > 0 || following != 1):
		return errors.New("its transitions do not fill its table")
	case !p.Next.Below(following):
		return errors.New("a transition leads to no state")
	}
	return nil
}
