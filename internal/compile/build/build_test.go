package build

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/fstfile/wordform"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/internal/test/testenv"
)

const tagCount = 4

var words = []string{"a", "b", "c", "d", "e", "f", "g", "A", "unknown", "ending"}

// randomStage scrambles its state and input. Its states are sparse numbers, and many of
// them, like many of its symbols, behave alike.
func randomStage(r *rand.Rand, tapes, reach, outputs int) model.Stage {
	stage := model.Stage{Name: "random", Outputs: outputs, Delay: r.IntN(reach + 1)}
	for range 1 + r.IntN(3) {
		stage.Reads = append(stage.Reads, model.Read{Tape: fstfile.Tape(r.IntN(tapes)), Offset: r.IntN(2*reach+1) - reach})
	}
	seed, states, grain := r.Uint64(), 1+r.Uint64N(12), 1+r.Uint64N(3)
	stage.Step = func(phase int, from model.State, in fstfile.Symbol) (model.State, fstfile.Symbol) {
		hash := rand.NewPCG(seed+uint64(phase), uint64(from>>41)<<16|uint64(in)/grain).Uint64()
		return model.State(hash % states << 40), fstfile.Symbol(1 + hash>>32%uint64(outputs-1))
	}
	return stage
}

func randomPlan(seed uint64) (*model.Plan, *model.Tagset) {
	r := rand.New(rand.NewPCG(seed, 0))
	tags, _ := model.NewTagset([]string{"X", "Y", "Z"})
	p := &model.Plan{Sets: [][]fstfile.Tag{nil, {1, 2, 3}, {3, 2, 1}}, Tapes: []int{3, 12}, Words: map[string]model.Entry{}}
	for _, word := range words[:7] {
		e := model.Entry{Fold: fstfile.Symbol(r.IntN(3))}
		e.Symbols[0], e.Symbols[1] = fstfile.Symbol(1+r.IntN(2)), fstfile.Symbol(1+r.IntN(11))
		p.Words[word] = e
	}
	p.Guesser = model.Guesser{
		Suffixes: map[string]fstfile.Symbol{model.SuffixKey(wordform.Lower, "ing"): 1, model.SuffixKey(wordform.Lower, ""): 2},
		Prefixes: map[string]fstfile.Symbol{"un": 1},
		Clues:    [fstfile.ClueTapes]int{3, 3, 2},
		Stages:   []model.Stage{randomStage(r, 3, 0, 3), randomStage(r, 4, 0, 12)},
		Results:  []fstfile.Tape{3, 4},
	}
	p.Stages = []model.Stage{randomStage(r, 2, 2, 9), randomStage(r, 3, 2, tagCount)}
	return p, tags
}

func mustBuild(t *testing.T, p *model.Plan, tags *model.Tagset) *sections.File {
	t.Helper()
	f, err := File(p, tags, Options{Budget: DefaultBudget})
	if err == nil {
		err = f.Validate()
	}
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func TestFileRunsAsThePlanDoes(t *testing.T) {
	merged := 0
	for seed := range uint64(200) {
		p, tags := randomPlan(seed)
		f := mustBuild(t, p, tags)
		if _, err := Verify(p, tags, f, DefaultBudget); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		r := rand.New(rand.NewPCG(seed, 1))
		sentence := make([]string, 30)
		for i := range sentence {
			sentence[i] = words[r.IntN(len(words))]
		}
		tapes := p.Run(sentence)
		same := func(tag fstfile.Tag, symbol fstfile.Symbol) bool { return tag == fstfile.Tag(symbol) }
		if got, want := engine.New(f).Trace(sentence).Tags, tapes[len(tapes)-1]; !slices.EqualFunc(got, want, same) {
			t.Fatalf("seed %d: got %v, want %v", seed, got, want)
		}
		for _, stage := range f.Stages {
			if m := Unpack(&stage); m.Minimize().States() != m.States() {
				t.Fatalf("seed %d: a stage is not minimal", seed)
			}
			merged += len(stage.Phases[0].Merge)
		}
	}
	if merged == 0 {
		t.Error("no symbols were ever merged")
	}
}

// The file is minimal, so any change to one cell changes what it does.
func TestVerifyFindsEveryChangedCell(t *testing.T) {
	for seed := range uint64(5) {
		p, tags := randomPlan(seed)
		f := mustBuild(t, p, tags)
		tables := []fstfile.Cells{f.Lexicon.Entries}
		for _, stage := range slices.Concat(f.Guesser.Stages, f.Stages) {
			tables = append(tables, stage.Out)
			for _, phase := range stage.Phases {
				tables = append(tables, phase.Next, phase.Merge)
			}
		}
		for n, table := range tables {
			for i := 0; i < len(table); i += cellBytes {
				table[i] ^= 1
				if f.Validate() == nil {
					if _, err := Verify(p, tags, f, DefaultBudget); err == nil {
						t.Fatalf("seed %d: a change to byte %d of table %d passes", seed, i, n)
					}
				}
				table[i] ^= 1
			}
		}
	}
}

func TestVerifyNamesTheDifference(t *testing.T) {
	for want, change := range map[string]func(*model.Plan){
		`the word "a" is unlisted in the model`: func(p *model.Plan) { delete(p.Words, "a") },
		`and unlisted in the file`:              func(p *model.Plan) { p.Words["new"] = p.Words["a"] },
		`beginning "un" has class 0`:            func(p *model.Plan) { p.Guesser.Prefixes = nil },
		`set 1 is {X Y} in the model`:           func(p *model.Plan) { p.Sets = [][]fstfile.Tag{nil, {1, 2}, {3}} },
		`with different delays`:                 func(p *model.Plan) { p.Stages[0].Delay++ },
		`the stage "tagger 2"`:                  func(p *model.Plan) { p.Stages = p.Stages[:1] },
		`the model writes 0 and the file`: func(p *model.Plan) {
			p.Stages[1].Step = func(int, model.State, fstfile.Symbol) (model.State, fstfile.Symbol) { return 0, 0 }
		},
	} {
		p, tags := randomPlan(1)
		f := mustBuild(t, p, tags)
		change(p)
		if _, err := Verify(p, tags, f, DefaultBudget); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

// counter is a stage whose states, all different, form a ring.
func counter(states model.State) *model.Stage {
	return &model.Stage{Name: "counter", Reads: []model.Read{{}}, Outputs: 2,
		Step: func(_ int, from model.State, in fstfile.Symbol) (model.State, fstfile.Symbol) {
			return (from + model.State(in)) % states, fstfile.Symbol(min(from, 1))
		}}
}

func TestLimitsSayWhatToLower(t *testing.T) {
	if _, size, err := Stage(counter(100), []int{2}, 200); err != nil || size != (sections.Size{States: 100, Symbols: 2, Bytes: 800}) {
		t.Errorf("at the budget: got %+v, %v", size, err)
	}
	for states, budget := range map[model.State]int{100: 199, 1 << 60: 1000, cellValues + 1: DefaultBudget} {
		if _, _, err := Stage(counter(states), []int{2}, budget); !errors.Is(err, fst.ErrBudget) || !strings.Contains(err.Error(), "`Maxent.Size`") {
			t.Errorf("%d states: got %v", states, err)
		}
	}
}

func TestCoresMakeNoDifference(t *testing.T) {
	testenv.Slow(t)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	var tables []fstfile.Cells
	for _, cores := range []int{1, 3} {
		runtime.GOMAXPROCS(cores)
		stage, _, err := Stage(counter(2000), []int{300}, DefaultBudget)
		if err != nil {
			t.Fatal(err)
		}
		tables = append(tables, stage.Phases[0].Next)
	}
	if !bytes.Equal(tables[0], tables[1]) {
		t.Error("the tables differ")
	}
}
