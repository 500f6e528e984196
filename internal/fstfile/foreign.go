package fstfile

import (
	"bytes"
	"fmt"
)

// foreign refuses data that is no .fst file, naming what it is where a user is
// likely to have mistaken it for one.
func foreign(data []byte) error {
	if bytes.HasPrefix(bytes.TrimLeft(data, "\uFEFF \t\r\n"), []byte("{")) {
		return fmt.Errorf("%w: it looks like a JSON model, which needs `fstc compile MODEL -o OUT.fst`", ErrForeign)
	}
	if isProb(data) {
		return fmt.Errorf("%w: %s", ErrForeign, probAdvice)
	}
	return ErrForeign
}
