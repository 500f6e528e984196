package tsx

import (
	"errors"
	"io"
	"regexp"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/format/textio"
)

var declaration = regexp.MustCompile(`^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)["']`)

// Read reads a TSX file, and gives one warning for all the labels that it uses and never defines.
func Read(path string, options textio.Options) (*Definition, error) {
	file := corpus.Find([]string{path}, options)[0]
	text, err := decode(file, options)
	if err != nil {
		return nil, err
	}
	d, err := Parse(file.Name, text)
	if err == nil && len(d.undefined) > 0 && options.Notify != nil {
		options.Notify("warning: " + file.Name + ": " + d.undefinedWarning())
	}
	return d, err
}

// decode reads a file in the encoding that it declares. Valid UTF-8 is taken as such whatever
// it declares, since an editor that converts a file leaves its declaration alone.
func decode(file corpus.File, options textio.Options) ([]byte, error) {
	options.Declared = func(head []byte) (encoding string, final bool) {
		if match := declaration.FindSubmatch(head); match != nil {
			return string(match[1]), true
		}
		return "", false
	}
	r, err := file.Open(options)
	if err != nil {
		return nil, err
	}
	text, err := io.ReadAll(r)
	return text, errors.Join(err, r.Close())
}
