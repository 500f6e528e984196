// Package glossary explains UPOS tags, Penn Treebank tags and universal features in plain words.
package glossary

import (
	"cmp"
	_ "embed"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/fstfile/sections"
)

// table has a code and its meaning on each line. A code such as Case= stands for the values
// that have no line, and one such as [psor] for a layer of features.
//
//go:embed meanings.tsv
var table string

// Of returns the meanings of a tagger's tags and XPOS, and of each feature, such as Case=Nom.
func Of(f *sections.File) map[string]string {
	known, meanings := map[string]string{}, map[string]string{}
	for row := range strings.Lines(table) {
		code, meaning, _ := strings.Cut(strings.TrimSpace(row), "\t")
		known[code] = meaning
	}
	columns := [][]string{f.Tags[1:]}
	for _, o := range f.Outputs {
		for _, c := range o.Columns {
			columns = append(columns, c.Values)
		}
	}
	for _, values := range columns {
		codes := strings.FieldsFunc(strings.Join(values, "|"), func(r rune) bool { return r == '|' })
		tags := slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(codes))), func(code string) bool { return strings.Contains(code, "=") })
		// Other tagsets have some of the same codes in other senses: Swedish IN is an interjection.
		standard := 3*len(slices.DeleteFunc(slices.Clone(tags), func(tag string) bool { return known[tag] != "" })) <= len(tags)
		for _, code := range codes {
			if meaning := feature(known, code); meaning != "" {
				meanings[code] = meaning
			} else if standard && known[code] != "" {
				meanings[code] = known[code]
			}
		}
	}
	return meanings
}

// feature explains a code such as Gender[psor]=Masc,Neut, or returns "".
func feature(known map[string]string, code string) string {
	layered, values, ok := strings.Cut(code, "=")
	name, layer, _ := strings.Cut(layered, "[")
	if !ok || known[name+"="] == "" {
		return ""
	}
	var each []string
	for value := range strings.SplitSeq(values, ",") {
		each = append(each, cmp.Or(known[name+"="+value], known[name+"="]+": "+value))
	}
	return strings.TrimSuffix(strings.Join(each, "; or ")+", "+known["["+layer], ", ")
}
