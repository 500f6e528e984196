package build

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/build/letters"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
)

// Proof counts what Verify has compared.
type Proof struct {
	Words, Affixes, Stages int
	// States and Transitions are those of the plan, unminimized.
	States, Transitions int64
}

// Verify proves that a valid file does what a plan says: for every listed word and
// affix, and for every reachable state and symbol of every stage. Otherwise its
// error gives a counterexample.
func Verify(plan *model.Plan, tags *model.Tagset, f *sections.File, budget int) (Proof, error) {
	v := verifier{plan: plan, file: &f.Tagger, budget: budget, proof: new(Proof)}
	err := sameTags(tags.Names(), f.Tags)
	if err == nil {
		err = v.tagger(slices.Clone(plan.Tapes))
	}
	if err == nil {
		err = v.cascade(plan.Confidence, f.AllStages()[len(f.Stages):], confidenceSymbols(plan, tags), ConfidencePart)
	}
	if err == nil {
		err = v.outputs(tags)
	}
	return *v.proof, err
}

type verifier struct {
	plan   *model.Plan
	file   *fstfile.Tagger
	budget int
	proof  *Proof
}

// tagger compares the lexicons, the guessers and the stages, which start from tapes with so many symbols.
func (v *verifier) tagger(symbols []int) error {
	g := &v.plan.Guesser
	v.proof.Words += len(v.plan.Words)
	v.proof.Affixes += len(g.Suffixes) + len(g.Prefixes)
	checks := []func() error{
		v.lexicon,
		func() error { return sameAffixes("ending", g.Suffixes, v.file.Guesser.Suffixes) },
		func() error { return sameAffixes("beginning", g.Prefixes, v.file.Guesser.Prefixes) },
		v.wiring,
		func() error { return v.cascade(g.Stages, v.file.Guesser.Stages, clueCounts(g), GuesserPart) },
		func() error { return v.cascade(v.plan.Stages, v.file.Stages, symbols, StagePart) },
	}
	for _, check := range checks {
		if err := check(); err != nil {
			return err
		}
	}
	return nil
}

// outputs compares each output as a tagger that has no sets.
func (v *verifier) outputs(tags *model.Tagset) error {
	if len(v.plan.Outputs) != len(v.file.Outputs) {
		return errors.New("only one of the two has further columns")
	}
	sameColumn := func(a, b fstfile.Column) bool { return a.Name == b.Name && slices.Equal(a.Values, b.Values) }
	for i, want := range v.plan.Outputs {
		got := &v.file.Outputs[i]
		if !slices.EqualFunc(want.Columns, got.Columns, sameColumn) {
			return errors.New("the two have different columns, or different values in them")
		}
		inner := verifier{&want.Plan, &fstfile.Tagger{Lexicon: got.Lexicon, Guesser: got.Guesser, Stages: got.Stages}, v.budget, v.proof}
		if err := inner.tagger(outputSymbols(&want, tags)); err != nil {
			return fmt.Errorf("%s: %w", strings.TrimSpace(OutputPrefix(i)), err)
		}
	}
	return nil
}

func sameTags(want, got []string) error {
	for _, tag := range slices.Concat(want, got) {
		_, inModel := slices.BinarySearch(want, tag)
		if _, inFile := slices.BinarySearch(got, tag); inModel != inFile {
			return fmt.Errorf("only one of the two has the tag %q", tag)
		}
	}
	if !slices.Equal(want, got) {
		return errors.New("the file numbers the tags otherwise")
	}
	return nil
}

func (v *verifier) lexicon() error {
	l := &v.file.Lexicon
	if l.Tapes != len(v.plan.Tapes) {
		return fmt.Errorf("a word has %d symbols in the model and %d in the file", len(v.plan.Tapes), l.Tapes)
	}
	entryOf := func(row uint32) (e model.Entry) {
		if at := (int(row) - 1) * (1 + l.Tapes); row > 0 {
			e.Fold = fstfile.Symbol(l.Entries.At(at))
			for tape := range l.Tapes {
				e.Symbols[tape] = fstfile.Symbol(l.Entries.At(at + 1 + tape))
			}
		}
		return e
	}
	word, differs := firstDifference(v.plan.Words, l.Words, entryOf)
	if !differs {
		return nil
	}
	return fmt.Errorf("the word %q is %s in the model and %s in the file", word,
		v.describe(v.plan.Words[word], v.plan.Sets), v.describe(entryOf(l.Words.Find([]byte(word))), v.file.Sets))
}

func (v *verifier) describe(e model.Entry, sets [][]fstfile.Tag) string {
	if e == (model.Entry{}) {
		return "unlisted"
	}
	name := "listed"
	if sets != nil {
		name = v.setName(sets[e.Symbols[fstfile.SetTape]])
	}
	return fmt.Sprintf("%s (symbols %v, fold %d)", name, e.Symbols[:len(v.plan.Tapes)], e.Fold)
}

func (v *verifier) setName(set []fstfile.Tag) string {
	names := make([]string, len(set))
	for i, tag := range set {
		names[i] = v.file.Tags[tag]
	}
	return "{" + strings.Join(names, " ") + "}"
}

// firstDifference finds a key to which a map and an automaton give different values.
func firstDifference[V comparable](want map[string]V, got fstfile.Letters, valueOf func(uint32) V) (key string, found bool) {
	for _, key := range slices.Sorted(maps.Keys(want)) {
		if want[key] != valueOf(got.Find([]byte(key))) {
			return key, true
		}
	}
	for key, value := range letters.All(got) {
		if want[key] != valueOf(value) {
			return key, true
		}
	}
	return "", false
}

func sameAffixes(kind string, want map[string]fstfile.Symbol, got fstfile.Letters) error {
	key, differs := firstDifference(want, got, func(v uint32) fstfile.Symbol { return fstfile.Symbol(v) })
	if !differs {
		return nil
	}
	return fmt.Errorf("the guesser's %s %q has class %d in the model and %d in the file", kind, key, want[key], got.Find([]byte(key)))
}

// wiring compares what the symbols stand for.
func (v *verifier) wiring() error {
	want, got := v.plan.Sets, v.file.Sets
	for i := range min(len(want), len(got)) {
		if !slices.Equal(want[i], got[i]) {
			return fmt.Errorf("set %d is %s in the model and %s in the file", i, v.setName(want[i]), v.setName(got[i]))
		}
	}
	if len(want) != len(got) {
		return fmt.Errorf("the model has %d sets of tags and the file %d", len(want), len(got))
	}
	if g := &v.plan.Guesser; !slices.Equal(g.Results, v.file.Guesser.Results) {
		return fmt.Errorf("the guesser's results are on tapes %v in the model and %v in the file", g.Results, v.file.Guesser.Results)
	}
	return nil
}

func (v *verifier) cascade(want []model.Stage, got []fstfile.Stage, symbols []int, part func(int) string) error {
	if len(want) != len(got) {
		return fmt.Errorf("only one of the two has the stage %q", part(min(len(want), len(got))))
	}
	for i := range want {
		if err := v.stage(&want[i], &got[i], symbols); err != nil {
			return fmt.Errorf("%s (%s): %w", part(i), want[i].Name, err)
		}
		symbols = append(symbols, want[i].Outputs)
	}
	return nil
}

func (v *verifier) stage(want *model.Stage, got *fstfile.Stage, symbols []int) error {
	sameRead := func(r model.Read, p fstfile.Phase) bool {
		return r.Tape == p.Tape && r.Offset == p.Offset && symbols[r.Tape] == p.Symbols()
	}
	if want.Delay != got.Delay || !slices.EqualFunc(want.Reads, got.Phases, sameRead) {
		return errors.New("the two read different symbols, or write with different delays")
	}
	explored, err := Explore(want, symbols, v.budget)
	if err != nil {
		return err
	}
	unpacked := Unpack(got)
	if input, equal := explored.Equivalent(unpacked); !equal {
		last := func(m *fst.Mealy) fst.Symbol { return m.Run(input)[len(input)/len(want.Reads)-1] }
		return fmt.Errorf("on the symbols %v, the model writes %d and the file %d",
			slices.Collect(slices.Chunk(input, len(want.Reads))), last(explored), last(unpacked))
	}
	v.proof.Stages++
	for _, p := range explored.Phases {
		v.proof.States += int64(p.States)
		v.proof.Transitions += int64(len(p.Next))
	}
	return nil
}
