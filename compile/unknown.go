package compile

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/compile/tokenizer"
)

// checkUnknown reports a class that no tokenizer has, or a tag that cannot be one.
func (o WordOptions) checkUnknown() error {
	for _, class := range slices.Sorted(maps.Keys(o.Unknown)) {
		if err := tokenizer.CheckClass(class); err != nil {
			return fmt.Errorf("`Words.Unknown`: %w", err)
		}
		bad := func(tag string) bool { return tag == "" || strings.ContainsFunc(tag, unicode.IsSpace) }
		if tags := o.Unknown[class]; len(tags) == 0 || slices.ContainsFunc(tags, bad) {
			return fmt.Errorf("`Words.Unknown`: the class %s needs one or more tags, with no space in them", class)
		}
	}
	return nil
}

// unknownTags returns nil if the options give no tags by class. The classes are those of a
// tokenizer file, where nil is the default one.
func (o WordOptions) unknownTags(lines []string) (*model.UnknownTags, error) {
	if len(o.Unknown) == 0 {
		return nil, nil
	}
	if lines == nil {
		lines = tokenizer.Default()
	}
	return tokenizer.UnknownTags(lines, o.Unknown)
}
