//go:build !unix

package tagcmd

import (
	"io"
	"os"
)

func openRegular(path string) (io.ReadCloser, error) { return os.Open(path) }
