//go:build !unix

package serve

import (
	"io"
	"os"
)

// Stdin returns standard input for Run.
func Stdin() io.Reader { return os.Stdin }
