package analysed

import (
	"os"

	"github.com/fstag/fstag/internal/format/analyser"
	"github.com/fstag/fstag/internal/format/detect"
	"github.com/fstag/fstag/internal/format/textio"
)

// Detect reports whether a corpus is a stream of readings, and of which format.
// name is the format that the user gave, if any. Without one, the file at path
// tells; and if it does not, implied says that other options call for a stream.
func Detect(name, path string, implied bool, options textio.Options) (analyser.Format, bool) {
	if name != "" {
		return analyser.FindFormat(name)
	}
	if format, ok := analyser.FindFormat(sniffFile(path, options.Encoding)); ok {
		return format, true
	}
	return analyser.Apertium, implied
}

// sniffFile looks only at a regular file, as a pipe cannot be read twice. It
// leaves faults for the file's own reader to report.
func sniffFile(path, encoding string) string {
	if info, err := os.Stat(path); path == "-" || err != nil || !info.Mode().IsRegular() {
		return ""
	}
	r, err := textio.Open(path, textio.Options{Encoding: encoding, AllowNUL: true})
	if err != nil {
		return ""
	}
	defer func() { _ = r.Close() }()
	head, _ := r.Peek()
	return detect.Format(path, head)
}
