// Package ready lists the models that are built into the commands, and finds one by its name.
package ready

import (
	_ "embed"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/language"

	"github.com/fstag/fstag/internal/suggest"
	"github.com/fstag/fstag/runtime"
)

// table has a header, and a row for each model. scripts/build-models reads it too.
//
//go:embed models.tsv
var table string

// Model describes a ready model.
type Model struct {
	// Code is the model's own name, such as "de", and Language is in English, such as "German".
	Code, Language string
	// Columns lists what it gives each word, with commas between.
	Columns string
	// Accuracy is the F1 of its tags in per cent, from the raw text of its treebank's test set.
	Accuracy string
	Licence  string
}

func described() []Model {
	var models []Model
	for row := range strings.Lines(table) {
		fields := strings.Split(row, "\t")
		models = append(models, Model{fields[0], fields[1], fields[2], fields[3], fields[4]})
	}
	return models[1:]
}

// All returns the models that this program holds.
func All() []Model {
	return slices.DeleteFunc(described(), func(m Model) bool { return loaders[m.Code] == nil })
}

// Tagger loads the model. All calls share the result.
func (m Model) Tagger() (*runtime.Tagger, error) {
	if load := loaders[m.Code]; load != nil {
		return load()
	}
	return nil, fmt.Errorf("this program was built without the model %s; name an .fst file with -m", m.Code)
}

// Find returns the model that has a code or a language's English name, in any case, or that
// serves a locale such as pt-BR or de_AT.UTF-8.
func Find(name string) (Model, bool) {
	name = strings.ReplaceAll(strings.ToLower(name), "_", "-")
	models := described()
	i := slices.IndexFunc(models, func(m Model) bool { return name == m.Code || strings.EqualFold(name, m.Language) })
	if i < 0 {
		code := languageOf(name)
		i = slices.IndexFunc(models, func(m Model) bool { return m.Code == code })
	}
	if i < 0 {
		return Model{}, false
	}
	return models[i], true
}

// languageOf returns the code of a locale's language, or "" if the name is no locale.
func languageOf(locale string) string {
	tag, err := language.Parse(strings.TrimSuffix(strings.TrimSuffix(locale, ".utf-8"), ".utf8"))
	if err != nil || len(tag.Extensions()) > 0 {
		return ""
	}
	base, _, _ := tag.Raw()
	// Norwegian's locales mostly have the code that covers both its written standards.
	if base.String() == "no" {
		return "nb"
	}
	return base.String()
}

// Suggest returns the end of a message that offers the names nearest to a misspelt one, if any are near.
func Suggest(name string) string {
	var names []string
	for _, m := range All() {
		names = append(names, m.Code, m.Language)
	}
	return suggest.Nearest(name, names)
}
