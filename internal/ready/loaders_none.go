//go:build nomodels

package ready

import "github.com/fstag/fstag/runtime"

var loaders map[string]func() (*runtime.Tagger, error)
