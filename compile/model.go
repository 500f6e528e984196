package compile

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"slices"

	"github.com/fstag/fstag/internal/compile/analysed"
	"github.com/fstag/fstag/internal/compile/columns"
	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/jsonfile"
	"github.com/fstag/fstag/internal/compile/lemma"
	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/compile/segmenter"
	"github.com/fstag/fstag/internal/compile/tokenizer"
	"github.com/fstag/fstag/internal/format/conllu"
	"github.com/fstag/fstag/internal/format/textio"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
	"github.com/fstag/fstag/internal/rules"
)

// Model is a trained tagger of any method, not yet compiled. It is immutable.
type Model struct {
	saved envelope
	// data is the JSON form of method.
	data   json.RawMessage
	method model.Method
	// lexicon is nil unless one is bound.
	lexicon *lexicon.Lexicon
	summary Summary
}

// Method returns the name of the method that trained the model.
func (m *Model) Method() string { return m.saved.Method }

// Tagset returns the names of the model's tags.
func (m *Model) Tagset() []string { return slices.Clone(m.method.Tagset().Names()[1:]) }

// adopt makes a newly trained method the model's. It goes by way of the JSON form, so
// that a model compiles to the same bytes whether or not it was saved in between.
func (m *Model) adopt(trained model.Method) error {
	row, err := findMethod(m.saved.Method)
	if err != nil {
		return err
	}
	if m.data, err = trained.MarshalJSON(); err != nil {
		return err
	}
	if m.method, err = row.decode(m.data, trained.Tagset()); err != nil {
		return fmt.Errorf("training gave a model that is not valid: %w", err)
	}
	return nil
}

const (
	modelFormat = "fstag-model"
	// modelVersion is the version that is written. Each has only added optional fields to
	// the one before, so an earlier model is read as it is.
	modelVersion = 3
)

// envelope holds the fields of a model file but the method's own, as
// docs/reference/model-format.md describes them. A part that the model lacks is nil.
type envelope struct {
	Format       string                       `json:"format"`
	Version      int                          `json:"version"`
	Method       string                       `json:"method"`
	Column       string                       `json:"column"`
	Tags         []string                     `json:"tags"`
	Provenance   []string                     `json:"provenance,omitempty"`
	Licence      string                       `json:"licence,omitempty"`
	Common       []string                     `json:"common,omitempty"`
	Bigrams      *bigrams                     `json:"bigrams,omitempty"`
	Vocabulary   []string                     `json:"vocabulary,omitempty"`
	Tokenizer    []string                     `json:"tokenizer,omitempty"`
	Segmentation *segmenter.Model             `json:"segmentation,omitempty"`
	Lemmas       *lemma.Model                 `json:"lemmas,omitempty"`
	Columns      *columns.Model               `json:"columns,omitempty"`
	Lexicon      map[string][]lexicon.Reading `json:"lexicon,omitempty"`
	Readings     *analysed.Model              `json:"readings,omitempty"`
	Rules        []rules.Source               `json:"rules,omitempty"`
}

// WriteTo writes the model as JSON.
func (m *Model) WriteTo(w io.Writer) (int64, error) {
	e := m.saved
	if e.Format, e.Version, e.Tags, e.Lexicon = modelFormat, modelVersion, m.Tagset(), nil; m.lexicon != nil {
		e.Lexicon = m.lexicon.Words
	}
	text, err := json.Marshal(e)
	if err != nil {
		return 0, err
	}
	compact := bytes.NewBuffer(fmt.Appendf(text[:len(text)-1], ",%q:", m.saved.Method))
	if err := json.Compact(compact, m.data); err != nil {
		return 0, err
	}
	n, err := w.Write(jsonfile.Layout(append(compact.Bytes(), '}')))
	return int64(n), err
}

// OpenModel reads and checks the model file at path.
func OpenModel(path string, env Env) (*Model, error) {
	if isCompiled(env.text().Files(), path) {
		return nil, fmt.Errorf("%s is a compiled tagger, and a model is needed: fstc train writes one when its output does not end in .fst", path)
	}
	env.Encoding = "" // That is meant for the user's own files: JSON is Unicode.
	text, err := textio.ReadFile(path, env.text())
	if err != nil {
		return nil, err
	}
	name := textio.Name(path)
	fields, err := jsonfile.Parse(text, name)
	if err != nil {
		return nil, fmt.Errorf("%w; a model file is the JSON that fstc train writes", err)
	}
	m, err := decodeFields(fields)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return m, nil
}

// isCompiled looks only at a regular file, as a pipe cannot be read twice.
func isCompiled(files fs.FS, path string) bool {
	if info, err := fs.Stat(files, path); err != nil || !info.Mode().IsRegular() {
		return false
	}
	f, err := files.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = f.Close() }()
	head := make([]byte, 64)
	n, _ := f.Read(head)
	return fstfile.HasMagic(head[:n])
}

func decodeFields(fields jsonfile.Object) (*Model, error) {
	row, err := identify(fields)
	if err != nil {
		return nil, err
	}
	m := &Model{saved: envelope{Column: conllu.UPOS}, data: fields[row.name]}
	if m.data == nil {
		return nil, fmt.Errorf("%s: the field is missing; it holds what the method learned", row.name)
	}
	delete(fields, row.name)
	if err := jsonfile.Decode(fields, &m.saved); err != nil {
		return nil, err
	}
	tags, err := model.NewTagset(m.saved.Tags)
	if err != nil {
		return nil, fmt.Errorf("tags: %w", err)
	}
	if m.lexicon, err = m.saved.check(tags); err != nil {
		return nil, err
	}
	m.method, err = row.decode(m.data, tags)
	return m, jsonfile.Within(row.name, err)
}

// check reports the first fault of the fields, and returns the lexicon that they hold, if any.
func (e *envelope) check(tags *model.Tagset) (*lexicon.Lexicon, error) {
	if e.Column == "" || (corpus.Options{Column: e.Column}).Check() != nil {
		return nil, fmt.Errorf("column: %q is not upos, xpos or upos+feats", e.Column)
	}
	err := cmp.Or(e.Bigrams.check(e.Common, tags), e.Lemmas.Check())
	if err == nil && e.Tokenizer != nil {
		if _, _, err := tokenizer.Compile(e.Tokenizer); err != nil {
			return nil, fmt.Errorf("tokenizer: %w", err)
		}
	}
	if err == nil && e.Segmentation != nil {
		err = jsonfile.Within("segmentation", e.Segmentation.Check())
	}
	if err == nil && e.Columns != nil {
		err = jsonfile.Within("columns", e.Columns.Check(tags))
	}
	if err == nil && e.Readings != nil {
		if err := e.Readings.Check(tags.Names()); err != nil {
			return nil, fmt.Errorf("readings: %w", err)
		}
	}
	for i, source := range e.Rules {
		if source.Included == nil {
			e.Rules[i].Included = map[string]string{} // A model must not make the compiler read other files.
		}
	}
	if err != nil || len(e.Lexicon) == 0 {
		return nil, err
	}
	lex := &lexicon.Lexicon{Name: "the model's lexicon", Words: map[string][]lexicon.Reading{}}
	for _, form := range slices.Sorted(maps.Keys(e.Lexicon)) {
		readings, normal := e.Lexicon[form], wordform.Composed(form)
		if form == "" || len(readings) == 0 {
			return nil, fmt.Errorf("lexicon[%q]: an entry needs a form and one or more readings", form)
		}
		for _, r := range readings {
			if !hasTag(tags, r.Tag) {
				return nil, fmt.Errorf("lexicon[%q]: the tag %q is not in tags", form, r.Tag)
			} else if r.Count < 0 {
				return nil, fmt.Errorf("lexicon[%q]: the count %d is negative", form, r.Count)
			}
		}
		lex.Words[normal] = append(lex.Words[normal], readings...)
	}
	e.Lexicon = nil
	return lex, nil
}

// identify checks the fields that say how to read the others.
func identify(fields jsonfile.Object) (method, error) {
	var format, name string
	var version int
	if err := jsonfile.Field(fields, "format", &format); err != nil || format != modelFormat {
		return method{}, errors.New(`format: this is not an fstag model, which has "format": "` + modelFormat + `"`)
	}
	if err := jsonfile.Field(fields, "version", &version); err != nil {
		return method{}, err
	}
	if version < 1 || version > modelVersion {
		return method{}, fmt.Errorf("version: the model has version %d, and this program reads up to version %d; upgrade fstag, or train again", version, modelVersion)
	}
	if err := jsonfile.Field(fields, "method", &name); err != nil {
		return method{}, err
	}
	row, err := findMethod(name)
	return row, jsonfile.Within("method", err)
}

// Summary says how much training read. It is not saved with a model.
type Summary struct {
	// Sentences and Words count those of the corpora.
	Sentences, Words int
	// Labelled counts the further words of labelled text.
	Labelled int
	// Forms and Readings count those of the lexicon and the hints.
	Forms, Readings int
}

// Summary returns what was read to train the model. It is zero for a model that was read from a file.
func (m *Model) Summary() Summary { return m.summary }
