package main

import (
	"os"
	"strings"

	"github.com/fstag/fstag/cmd/internal/serve"
	"github.com/fstag/fstag/cmd/internal/tagcmd"
	"github.com/fstag/fstag/runtime"
)

// runServer answers the Python package, on standard input and output.
func runServer(flags *tagcmd.Flags, tagger *runtime.Tagger) error {
	var messages strings.Builder
	session, err := flags.NewSession(tagger, &messages)
	if err != nil {
		return err
	}
	return serve.Run(session.Tagger(), serve.Stdin(), os.Stdout, func(source, target string) (string, error) {
		messages.Reset()
		if err := session.Run([]string{source}, target); err != nil {
			return "", err
		}
		return messages.String(), nil
	})
}
