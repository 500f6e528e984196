package compile

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"

	"github.com/fstag/fstag/internal/compile/analysed"
	"github.com/fstag/fstag/internal/compile/columns"
	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/jsonfile"
	"github.com/fstag/fstag/internal/compile/lemma"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/compile/segmenter"
	"github.com/fstag/fstag/internal/compile/tokenizer"
	"github.com/fstag/fstag/internal/format/conllu"
	"github.com/fstag/fstag/internal/format/textio"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/rules"
)

const (
	modelFormat = "fstag-model"
	// modelVersion is the version that is written. Each has only added optional fields to
	// the one before, so an earlier model is read as it is.
	modelVersion = 3
)

// envelope holds the fields of a model file but the method's own, as
// docs/reference/model-format.md describes them.
type envelope struct {
	Format       string           `json:"format"`
	Version      int              `json:"version"`
	Method       string           `json:"method"`
	Column       string           `json:"column"`
	Tags         []string         `json:"tags"`
	Provenance   []string         `json:"provenance,omitempty"`
	Licence      string           `json:"licence,omitempty"`
	Common       []string         `json:"common,omitempty"`
	Bigrams      *bigrams         `json:"bigrams,omitempty"`
	Vocabulary   []string         `json:"vocabulary,omitempty"`
	Tokenizer    []string         `json:"tokenizer,omitempty"`
	Segmentation *segmenter.Model `json:"segmentation,omitempty"`
	Lemmas       *lemma.Model     `json:"lemmas,omitempty"`
	Columns      *columns.Model   `json:"columns,omitempty"`
	Lexicon      lexiconFile      `json:"lexicon,omitempty"`
	Readings     *analysed.Model  `json:"readings,omitempty"`
	Rules        []rules.Source   `json:"rules,omitempty"`
}

// WriteTo writes the model as JSON.
func (m *Model) WriteTo(w io.Writer) (int64, error) {
	text, err := json.Marshal(envelope{
		Format: modelFormat, Version: modelVersion, Method: m.name, Column: m.column, Tags: m.Tagset(),
		Provenance: m.provenance, Licence: m.licence, Common: m.common, Bigrams: m.bigrams, Vocabulary: m.vocabulary,
		Tokenizer: m.tokenizer, Segmentation: m.segmentation, Lemmas: m.lemmas, Lexicon: writeLexicon(m.lexicon), Readings: m.readings,
		Rules: m.rules, Columns: m.columns,
	})
	if err != nil {
		return 0, err
	}
	compact := bytes.NewBuffer(fmt.Appendf(text[:len(text)-1], ",%q:", m.name))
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
	data, ok := fields[row.name]
	if !ok {
		return nil, fmt.Errorf("%s: the field is missing; it holds what the method learned", row.name)
	}
	delete(fields, row.name)
	e := envelope{Column: conllu.UPOS}
	if err := jsonfile.Decode(fields, &e); err != nil {
		return nil, err
	}
	if e.Column == "" || (corpus.Options{Column: e.Column}).Check() != nil {
		return nil, fmt.Errorf("column: %q is not upos, xpos or upos+feats", e.Column)
	}
	tags, err := model.NewTagset(e.Tags)
	if err != nil {
		return nil, fmt.Errorf("tags: %w", err)
	}
	if err := e.Bigrams.check(e.Common, tags); err != nil {
		return nil, err
	}
	if err := e.Lemmas.Check(); err != nil {
		return nil, err
	}
	m := &Model{name: row.name, data: data, column: e.Column, licence: e.Licence, provenance: e.Provenance, common: e.Common, bigrams: e.Bigrams, vocabulary: e.Vocabulary, lemmas: e.Lemmas}
	if m.tokenizer = e.Tokenizer; m.tokenizer != nil {
		if _, _, err := tokenizer.Compile(m.tokenizer); err != nil {
			return nil, fmt.Errorf("tokenizer: %w", err)
		}
	}
	if m.segmentation = e.Segmentation; m.segmentation != nil {
		if err := m.segmentation.Check(); err != nil {
			return nil, jsonfile.Within("segmentation", err)
		}
	}
	for _, source := range e.Rules {
		if source.Included == nil {
			source.Included = map[string]string{} // A model must not make the compiler read other files.
		}
		m.rules = append(m.rules, source)
	}
	if m.columns = e.Columns; m.columns != nil {
		if err := m.columns.Check(tags); err != nil {
			return nil, jsonfile.Within("columns", err)
		}
	}
	if m.lexicon, err = e.Lexicon.read(tags); err != nil {
		return nil, err
	}
	if m.readings = e.Readings; m.readings != nil {
		if err := m.readings.Check(tags.Names()); err != nil {
			return nil, fmt.Errorf("readings: %w", err)
		}
	}
	if m.method, err = row.decode(data, tags); err != nil {
		return nil, jsonfile.Within(row.name, err)
	}
	return m, nil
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
