package segmenter

import (
	"encoding/json"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
	"github.com/fstag/fstag/internal/run/tokenizer/segment"
	"github.com/fstag/fstag/internal/test/testenv"
)

var syllables = []string{"a", "b", "c", "D", ",", "7", "x@y"}

func randomUnits(r *rand.Rand, table fstfile.Letters, n, choices int) *segment.Units {
	u := &segment.Units{Table: table}
	u.Open()
	for range n {
		u.AddToken([]byte(syllables[r.IntN(choices)]))
	}
	u.Close()
	return u
}

func randomScores(r *rand.Rand) *Scores {
	const classes = 3
	set := func() (s weightSet) {
		for p := range s {
			s[p] = int16(r.IntN(40))
		}
		return s
	}
	s := &Scores{Windows: map[string]window{}, Classes: map[string]uint8{}, Words: map[string]int16{}}
	s.ByKinds = tabulateKinds(kindsFor(nil), func(_, _, _ tokenfile.UnitKind) weightSet { return set() })
	for range 2 * classes * classes {
		s.ByClasses = append(s.ByClasses, set())
	}
	for range 60 {
		u, first := randomUnits(r, nil, 3, len(syllables)), r.IntN(3)
		size, w := 1+r.IntN(windowUnits), window{}
		for slot := size - 1; slot < windowUnits; slot++ {
			weights := set()
			copy(w[slot*len(weights):], weights[:])
		}
		s.Windows[string(u.Key(first, first+size))], s.Classes[string(u.Key(1, 2))] = w, uint8(r.IntN(classes))
		u = randomUnits(r, nil, 2+r.IntN(7), 2)
		s.Words[string(u.Key(1, u.Len()-1))] = int16(r.IntN(200) - 20)
	}
	return s
}

// plainScore scores one way to group some units, straight from the uncompiled tables.
func plainScore(s *Scores, u *segment.Units, ends []int32) (score int) {
	class := func(i int) int { return int(s.Classes[string(u.Key(i, i+1))]) }
	r := newRun(u)
	clear(r.endsWord)
	r.endsWord[0] = true
	first := 1
	for _, end := range ends {
		if r.endsWord[end-1] = true; int(end) > first+1 {
			score += max(0, int(s.Words[r.key(first, int(end))]))
		}
		first = int(end)
	}
	for i, kinds, classes := 1, kindsFor(nil), s.classCount(); i < r.len()-1; i++ {
		p := int(r.place(i))
		if r.kinds[i] == tokenfile.ApartUnit && p != int(tokenfile.AlonePlace) {
			return math.MinInt
		}
		score += int(s.ByKinds[(int(r.kinds[i-1])*kinds+int(r.kinds[i]))*kinds+int(r.kinds[i+1])][p])
		score += int(s.ByClasses[2*(class(i-1)*classes+class(i))+1][p] + s.ByClasses[2*(class(i)*classes+class(i+1))][p])
		for start := i - 1; start <= i+1; start++ {
			for end := start + 1; end <= min(start+windowUnits, r.len()); end++ {
				score += int(s.Windows[r.key(start, end)][(i+1-start)*int(tokenfile.Places)+p])
			}
		}
	}
	return score
}

func TestTheLatticeFindsWhatBruteForceDoes(t *testing.T) {
	var lattice segment.Lattice
	for seed := range uint64(testenv.Trials(40)) {
		r := rand.New(rand.NewPCG(seed, 0))
		s := randomScores(r)
		packed, err := s.compile(tokenReader{}, nil)
		if err != nil {
			t.Fatal(err)
		}
		for range 10 {
			n := 1 + r.IntN(9)
			u, best := randomUnits(r, packed.Units, n, []int{2, len(syllables)}[r.IntN(2)]), math.MinInt
			for cuts := 1 << (n - 1); cuts < 1<<n; cuts++ {
				var ends []int32
				for i := range n {
					if cuts>>i&1 != 0 {
						ends = append(ends, int32(i+2))
					}
				}
				best = max(best, plainScore(s, u, ends))
			}
			if ends := lattice.Words(&packed, u, nil); plainScore(s, u, ends) != best {
				t.Fatalf("seed %d, %q: the words that end at %v score %d, and the best %d", seed, u.Keys, ends, plainScore(s, u, ends), best)
			}
		}
	}
}

func TestBadModels(t *testing.T) {
	for text, want := range map[string]string{
		`{"scripts": ["Klingon"]}`:                                         `scripts: "Klingon"`,
		`{"scripts": ["Han"]}`:                                             "need each other",
		`{"joiner": {"by_kinds": []}}`:                                     "joiner: by_kinds must have 343 rows",
		`{"clitics": {"prefixes": []}}`:                                    "clitics: prefixes: there must be",
		`{"clitics": {"prefixes": [{}], "suffixes": [{}, {"text": "a"}]}}`: "suffixes: affix 1",
		`{"clitics": {"prefixes": [{}], "suffixes": [{}], "stems": {"a": [0, 99, 0, 0]}}}`: `stems["a"]`,
	} {
		var m Model
		if err := json.Unmarshal([]byte(text), &m); err != nil {
			t.Fatal(err)
		}
		if err := m.Check(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
}

// FuzzKeys compiles a model that has any keys, and runs it.
func FuzzKeys(f *testing.F) {
	f.Add("北京\n", "a \u3099ハ", "\n0 北")
	f.Fuzz(func(t *testing.T, a, b, c string) {
		m := Model{Scripts: []string{"Han", "Katakana"}}
		m.Segmenter = dictionaryScores(m.Scripts)
		m.Segmenter.Words, m.Segmenter.Windows = map[string]int16{a: 50, b: 9}, map[string]window{b: {1}, c: {11: 7}}
		part := tokenfile.Tokenizer{Far: make(fstfile.Cells, 6), Traits: []byte{0}, Next: make(fstfile.Cells, 4), Accepts: []byte{0, 0}}
		if m.Compile(&part, nil) != nil {
			return
		}
		u := segment.Units{Table: part.Segmenter.Scores.Units}
		u.Open()
		segment.NewScripts(part.Segmenter).AddLetters(&u, []byte(a), 0)
		u.AddToken([]byte(b))
		u.Close()
		if ends := new(segment.Lattice).Words(&part.Segmenter.Scores, &u, nil); int(ends[len(ends)-1]) != u.Len()-1 {
			t.Errorf("the words of %d units end at %v", u.Len()-2, ends)
		}
	})
}
