package corpus

import "github.com/fstag/fstag/internal/format/textio"

// StreamOpener returns a function that starts an analyser's output afresh each
// time, even if it is a pipe. It announces each guess only once.
func StreamOpener(path string, options textio.Options) func() (*textio.Reader, error) {
	options.AllowNUL, options.Notify = true, once(options.Notify)
	return newOpener(path, options)
}
