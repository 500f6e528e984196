//go:build !nomodels

package ready

import (
	"github.com/fstag/fstag/runtime"
	"github.com/fstag/fstag/runtime/english"
	"github.com/fstag/fstag/runtime/englishpenn"
	"github.com/fstag/fstag/runtime/languages"
)

var loaders = map[string]func() (*runtime.Tagger, error){
	"en":      english.Tagger,
	"en-penn": englishpenn.Tagger,
	"ca":      languages.Catalan,
	"de":      languages.German,
	"es":      languages.Spanish,
	"fi":      languages.Finnish,
	"fr":      languages.French,
	"hr":      languages.Croatian,
	"it":      languages.Italian,
	"ja":      languages.Japanese,
	"nb":      languages.Norwegian,
	"nl":      languages.Dutch,
	"pl":      languages.Polish,
	"pt":      languages.Portuguese,
	"ro":      languages.Romanian,
	"ru":      languages.Russian,
	"sl":      languages.Slovenian,
	"sv":      languages.Swedish,
	"zh":      languages.Chinese,
}
