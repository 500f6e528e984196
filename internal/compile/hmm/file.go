package hmm

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/fstag/fstag/internal/compile/jsonfile"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/compile/ngram"
	"github.com/fstag/fstag/internal/compile/wordclass"
	"github.com/fstag/fstag/internal/fstfile"
)

// file is the JSON form of a Model, as docs/reference/model-format.md describes it.
type file struct {
	Order     int                           `json:"order"`
	Weights   []json.RawMessage             `json:"weights,omitempty"`
	Unigrams  row                           `json:"unigrams,omitempty"`
	Bigrams   map[string]row                `json:"bigrams,omitempty"`
	Trigrams  map[string]map[string]row     `json:"trigrams,omitempty"`
	Forbidden [][]string                    `json:"forbidden,omitempty"`
	Emissions wordclass.DictionaryFile[row] `json:"emissions"`
}

// row gives probabilities by tag. They stay unparsed, so that a message about
// one can say where it is.
type row map[string]json.RawMessage

func writeNumber(p float64) json.RawMessage { return strconv.AppendFloat(nil, p, 'g', -1, 64) }

func readProbability(text json.RawMessage) (float64, error) {
	p, err := strconv.ParseFloat(string(text), 64)
	switch {
	case err != nil:
		return 0, fmt.Errorf("%.40s is not a number", text)
	case p < 0:
		return 0, fmt.Errorf("the probability %s is negative", text)
	case p > 1:
		return 0, fmt.Errorf("the probability %s is above 1", text)
	case p > 0:
		p = max(p, leastProbability)
	}
	return p, nil
}

// MarshalJSON implements model.Method.
func (m *Model) MarshalJSON() ([]byte, error) {
	f := file{Order: m.order, Unigrams: row{}, Bigrams: map[string]row{}, Trigrams: map[string]map[string]row{}}
	for n := m.order; n > 0; n-- {
		f.Weights = append(f.Weights, writeNumber(m.weights[n]))
		for g, p := range m.grams[n].All() {
			names := wordclass.TagNames(m.tags, g[:])
			switch n {
			case 1:
				f.Unigrams[names[2]] = writeNumber(p)
			case 2:
				inner(f.Bigrams, names[1])[names[2]] = writeNumber(p)
			default:
				inner(inner(f.Trigrams, names[0]), names[1])[names[2]] = writeNumber(p)
			}
		}
		for g := range m.forbidden[n] {
			f.Forbidden = append(f.Forbidden, wordclass.TagNames(m.tags, g[maxOrder-n:]))
		}
	}
	slices.SortFunc(f.Forbidden, slices.Compare)
	f.Emissions = wordclass.WriteDictionary(m.emissions, func(w wordclass.Weights) row {
		r := row{}
		for _, x := range w {
			r[m.tags.Name(x.Tag)] = writeNumber(x.Value)
		}
		return r
	})
	return json.Marshal(f)
}

// inner returns the map under key, adding one if there is none.
func inner[M ~map[string]V, V any](outer map[string]M, key string) M {
	if outer[key] == nil {
		outer[key] = M{}
	}
	return outer[key]
}

// Decode reads and checks the JSON form of a Model.
func Decode(data []byte, tags *model.Tagset) (*Model, error) {
	var f file
	if err := jsonfile.Unmarshal(data, &f); err != nil {
		return nil, err
	}
	switch {
	case f.Order != 2 && f.Order != maxOrder:
		return nil, fmt.Errorf("order: it is %d, and must be 2 or 3", f.Order)
	case f.Order < maxOrder && len(f.Trigrams) > 0:
		return nil, errors.New("trigrams: a model of order 2 has none")
	}
	m := &Model{tags: tags, transitions: newTransitions(f.Order, tags.Len())}
	m.end = false
	for _, read := range []func(*file) error{m.readGrams, m.readWeights, m.readForbidden, m.readEmissions} {
		if err := read(&f); err != nil {
			return nil, err
		}
	}
	m.cache()
	return m, nil
}

func (m *Model) readGrams(f *file) error {
	err := jsonfile.Within("unigrams", m.readContext(f.Unigrams))
	read := func(field string, rows map[string]row, before ...string) {
		for _, name := range slices.Sorted(maps.Keys(rows)) {
			err = cmp.Or(err, jsonfile.Within(fmt.Sprintf("%s[%q]", field, name), m.readContext(rows[name], append(before, name)...)))
		}
	}
	read("bigrams", f.Bigrams)
	for _, name := range slices.Sorted(maps.Keys(f.Trigrams)) {
		read(fmt.Sprintf("trigrams[%q]", name), f.Trigrams[name], name)
	}
	return err
}

// readContext reads the probabilities of the tags after those of one context.
func (m *Model) readContext(r row, context ...string) error {
	before, badContext := wordclass.ReadTags(m.tags, context)
	w, err := m.readRow(r)
	if w.Sum() > 1+sumSlack {
		err = fmt.Errorf("the probabilities sum to %.4g, more than 1", w.Sum())
	}
	for _, x := range w {
		m.grams[len(before)+1].Add(ngram.Of(append(before, x.Tag)...), x.Value)
		m.end = m.end || x.Tag == fstfile.Boundary
	}
	return cmp.Or(badContext, err)
}

// readRow returns the probabilities that are not 0.
func (m *Model) readRow(r row) (w wordclass.Weights, err error) {
	names := slices.Sorted(maps.Keys(r))
	tags, err := wordclass.ReadTags(m.tags, names)
	if err != nil {
		return nil, err
	}
	for i, name := range names {
		p, err := readProbability(r[name])
		if err != nil {
			return nil, fmt.Errorf("tag %q: %w", name, err)
		}
		if p > 0 {
			w = append(w, wordclass.Weight{Tag: tags[i], Value: p})
		}
	}
	return ordered(w), nil
}

func (m *Model) readWeights(f *file) error {
	weights := make([]float64, len(f.Weights))
	for i, text := range f.Weights {
		var err error
		if weights[i], err = readProbability(text); err != nil {
			return fmt.Errorf("weights[%d]: %w", i, err)
		}
	}
	if len(weights) == 0 {
		weights = append([]float64{1}, make([]float64, m.order-1)...)
	}
	if err := CheckWeights(weights, m.order); err != nil {
		return fmt.Errorf("weights: %w", err)
	}
	m.setWeights(weights)
	for n, rows := range []int{1: len(f.Unigrams), 2: len(f.Bigrams), 3: len(f.Trigrams)} {
		if m.weights[n] > 0 && rows == 0 {
			return fmt.Errorf("%sgrams: there are none, yet their weight is %v", []string{1: "uni", 2: "bi", 3: "tri"}[n], m.weights[n])
		}
	}
	return nil
}

func (m *Model) readForbidden(f *file) error {
	for i, names := range f.Forbidden {
		run, err := wordclass.ReadTags(m.tags, names)
		if err == nil && (len(run) < 2 || len(run) > m.order) {
			err = fmt.Errorf("it must have from 2 to %d tags", m.order)
		}
		if err != nil {
			return fmt.Errorf("forbidden[%d]: %w", i, err)
		}
		m.forbidden[len(run)][ngram.Of(run...)] = true
	}
	return nil
}

func (m *Model) readEmissions(f *file) (err error) {
	m.emissions, err = wordclass.ReadDictionary(f.Emissions, func(r row) (wordclass.Weights, error) {
		w, err := m.readRow(r)
		if err == nil && (len(w) == 0 || w.Of(fstfile.Boundary) > 0) {
			err = errors.New(`it needs a probability above 0 for some tag, and none for ""`)
		}
		return w, err
	})
	if err != nil {
		return fmt.Errorf("emissions.%w", err)
	}
	if f.Emissions.Unknown == nil {
		// Any small number gives the same tags.
		const unknownWord = 1e-6
		m.emissions.Unknown = tidy(wordclass.OpenWeights(m.emissions.Words, m.tagCount).Scaled(unknownWord))
	}
	return nil
}
