package main

import (
	"fmt"
	"io"
	"os"
	"syscall"

	"github.com/spf13/pflag"

	"github.com/fstag/fstag/cmd/internal/serve"
	"github.com/fstag/fstag/cmd/internal/tagcmd"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/runtime"
)

// pythonFlags are for the Python package alone. They are hidden, and may change with any release.
type pythonFlags struct{ serve, supervised bool }

func (p *pythonFlags) register(set *pflag.FlagSet) {
	set.BoolVar(&p.serve, "serve", false, "answer the requests of package serve")
	set.BoolVar(&p.supervised, "supervised", false, "give up when standard input is closed")
	set.Lookup("serve").Hidden, set.Lookup("supervised").Hidden = true, true
}

func runServer(flags *tagcmd.Flags, tagger *engine.Tagger) error {
	prepared, err := flags.WithLexicon((*runtime.Tagger)(tagger), func(message string) { fmt.Fprintln(os.Stderr, message) })
	if err != nil {
		return err
	}
	return serve.Run((*engine.Tagger)(prepared), os.Stdin, os.Stdout)
}

// stopWithParent ends the program when standard input does, which it will if the process that
// holds that pipe is killed. A signal lets any temporary file be removed first.
func stopWithParent() {
	_, _ = io.Copy(io.Discard, os.Stdin) // An error ends the input too.
	if self, err := os.FindProcess(os.Getpid()); err != nil || self.Signal(syscall.SIGTERM) != nil {
		os.Exit(1)
	}
}
