package analysed

import (
	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/format/analyser"
	"github.com/fstag/fstag/internal/format/detect"
	"github.com/fstag/fstag/internal/format/textio"
)

// Detect reports whether a corpus is a stream of readings, and of which format.
// name is the format that the user gave, if any. Without one, its first file
// tells; and if it does not, implied says that other options call for a stream.
func Detect(name string, first corpus.File, implied bool, options textio.Options) (analyser.Format, bool) {
	if name != "" {
		return analyser.FindFormat(name)
	}
	if format, ok := analyser.FindFormat(sniff(first, options)); ok {
		return format, true
	}
	return analyser.Apertium, implied
}

// sniff leaves faults and guesses for the file's own reader to report.
func sniff(file corpus.File, options textio.Options) string {
	options.AllowNUL, options.Notify = true, nil
	r, err := file.Open(options)
	if err != nil {
		return ""
	}
	defer func() { _ = r.Close() }()
	head, _ := r.Peek()
	return detect.Format(file.Name, head)
}
