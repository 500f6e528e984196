package fstfile

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// maxSymbols counts the values that a cell can hold.
const maxSymbols = 1 << 16

// Validate checks every length and index, so that no run of f can leave a
// table. Its errors wrap ErrInvalid. It does not check that the machines keep
// their promises about boundaries and sets: a file that breaks those gives
// wrong tags, and no worse.
func (f *File) Validate() error {
	parts := []struct {
		name     string
		present  bool
		validate func(*File) error
	}{
		{"tags", true, (*File).validateTags},
		{"sets", true, (*File).validateSets},
		{"bigrams", f.Info.Bigrams != nil, f.Info.Bigrams.validate},
		{"stages", true, (*File).validateStages},
		{"confidence", f.Confidence != nil, f.Confidence.validate},
		{"lexicon", true, f.Lexicon.validate},
		{"guesser", true, f.Guesser.validate},
		{"vocabulary", f.Vocabulary != nil, f.Vocabulary.validate},
		{"tokenizer", true, f.Tokenizer.validate},
		{"lemmas", f.Lemmas != nil, f.Lemmas.validate},
		{"rules", f.Rules != nil, f.Rules.validate},
		{"readings", f.Readings != nil, f.Readings.validate},
		{"cg", f.CG != nil, f.CG.validate},
	}
	for _, part := range parts {
		if !part.present {
			continue
		}
		if err := part.validate(f); err != nil {
			return fmt.Errorf("%w: %s: %w", ErrInvalid, part.name, err)
		}
	}
	return nil
}

func (f *File) validateTags() error {
	if len(f.Tags) < 2 || len(f.Tags) > MaxTags+1 {
		return fmt.Errorf("there must be from 1 to %d", MaxTags)
	}
	if f.Tags[Boundary] != "" || slices.Contains(f.Tags[1:], "") {
		return errors.New("the first name, and no other, must be empty")
	}
	return nil
}

func (f *File) validateSets() error {
	if len(f.Sets) < 2 || len(f.Sets) > maxSymbols {
		return fmt.Errorf("there must be from 1 to %d", maxSymbols-1)
	}
	for i, set := range f.Sets {
		if (len(set) == 0) != (i == Boundary) {
			return errors.New("the first set, and no other, must be empty")
		}
		for _, tag := range set {
			if tag == Boundary || int(tag) >= len(f.Tags) {
				return fmt.Errorf("set %d holds %d, which is no tag", i, tag)
			}
		}
	}
	return nil
}

func (f *File) validateStages() error {
	if f.Lexicon.Tapes < 1 || f.Lexicon.Tapes > MaxWordTapes {
		return fmt.Errorf("the lexicon must write from 1 to %d tapes", MaxWordTapes)
	}
	if len(f.Stages) == 0 || f.Stages[len(f.Stages)-1].Outputs > len(f.Tags) {
		return errors.New("the last stage must write tags")
	}
	// The lexicon's symbols are checked against their readers later.
	_, err := validateCascade(f.Stages, slices.Repeat([]int{1}, f.Lexicon.Tapes))
	return err
}

// wordSymbols returns, for each tape that the lexicon writes, how many symbols
// all its readers take.
func (f *File) wordSymbols() []int {
	limits := slices.Repeat([]int{maxSymbols}, f.Lexicon.Tapes)
	limits[SetTape] = len(f.Sets)
	for _, stage := range f.AllStages() {
		for _, p := range stage.Phases {
			if int(p.Tape) < len(limits) {
				limits[p.Tape] = min(limits[p.Tape], p.Symbols())
			}
		}
	}
	return limits
}

func (l *Lexicon) validate(f *File) error {
	if len(f.Guesser.Clues) != int(ClueTapes) {
		return fmt.Errorf("the guesser must have %d clues", ClueTapes)
	}
	// A guess that has no set is given set 1.
	if f.wordSymbols()[SetTape] < 2 {
		return errors.New("a stage reads no set but the empty one")
	}
	if !l.Words.Below(l.Entries.Len()/(1+l.Tapes) + 1) {
		return errors.New("a word has no entry")
	}
	return f.validateEntries(l.Entries)
}

// validateEntries checks rows that are laid out as Lexicon.Entries is.
func (f *File) validateEntries(entries Cells) error {
	limits := append([]int{f.Guesser.Clues[FoldTape]}, f.wordSymbols()...)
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

func (g *Guesser) validate(f *File) error {
	if slices.Min(g.Clues) < 1 || slices.Max(g.Clues) > maxSymbols {
		return fmt.Errorf("a clue must have from 1 to %d symbols", maxSymbols)
	}
	if !g.Suffixes.Below(g.Clues[SuffixTape]) || !g.Prefixes.Below(g.Clues[PrefixTape]) {
		return errors.New("an affix has no class")
	}
	symbols, err := validateCascade(g.Stages, slices.Clone(g.Clues))
	if err != nil {
		return err
	}
	if len(g.Results) != f.Lexicon.Tapes {
		return fmt.Errorf("%d results for %d tapes", len(g.Results), f.Lexicon.Tapes)
	}
	for i, limit := range f.wordSymbols() {
		if tape := int(g.Results[i]); tape >= len(symbols) || symbols[tape] > limit {
			return fmt.Errorf("result %d has a symbol that nothing reads", i)
		}
	}
	return nil
}

// validateCascade checks stages that start from tapes with the given numbers
// of symbols, and appends the numbers for the tapes that they write.
func validateCascade(stages []Stage, symbols []int) ([]int, error) {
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
	case s.Outputs > maxSymbols || !s.Out.Below(s.Outputs):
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
	case min(p.States, p.Columns) < 1 || max(p.States, p.Columns) > maxSymbols:
		return fmt.Errorf("it must have from 1 to %d states and columns", maxSymbols)
	case !p.Merge.Below(p.Columns) || p.Symbols() < symbols[p.Tape]:
		return errors.New("a symbol has no column")
	case int64(p.Next.Len()) != p.cells() && (len(p.Next) > 0 || following != 1):
		return errors.New("its transitions do not fill its table")
	case !p.Next.Below(following):
		return errors.New("a transition leads to no state")
	}
	return nil
}
