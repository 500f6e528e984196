package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/fstag/fstag/cmd/internal/tagcmd"
	"github.com/fstag/fstag/compile"
	"github.com/fstag/fstag/internal/atomicfile"
	"github.com/fstag/fstag/internal/format/textio"
	"github.com/fstag/fstag/runtime"
)

// app holds what the commands share.
type app struct {
	encoding string
	console  *console
	// started is set once cobra has accepted the command line.
	started bool
}

func newApp() *app { return &app{console: newConsole()} }

type runFunc = func(*cobra.Command, []string) error

// start tells a command's own errors from those that cobra finds in its command line.
func (a *app) start(run runFunc) runFunc {
	return func(cmd *cobra.Command, args []string) error {
		if err := textio.CheckEncoding(a.encoding); err != nil {
			return err
		}
		a.started = true
		return run(cmd, args)
	}
}

// env sends news to standard error, and reads files as --encoding says.
func (a *app) env() compile.Env {
	return compile.Env{Encoding: a.encoding, Notify: a.console.notify, Progress: a.console.progress}
}

// usage marks err, unless it is nil, as a fault in the command line.
func usage(err error) error {
	if err == nil {
		return nil
	}
	return tagcmd.UsageError{Err: err}
}

func usagef(format string, args ...any) error { return usage(fmt.Errorf(format, args...)) }

// arguments accepts from least to most arguments, or any number more if most is negative.
func arguments(least, most int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		switch {
		case len(args) < least:
			return fmt.Errorf("too few arguments: fstc %s", cmd.Use)
		case most >= 0 && len(args) > most:
			return fmt.Errorf("unexpected argument %q: fstc %s", args[most], cmd.Use)
		}
		return nil
	}
}

// choices makes the shell complete a flag with the given values.
func choices(cmd *cobra.Command, flag string, values ...string) {
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp)))
}

// openTagger loads a compiled file, or en or en-penn.
func openTagger(name string) (*runtime.Tagger, error) {
	t, err := tagcmd.Open(name)
	if errors.Is(err, runtime.ErrForeign) {
		if _, notModel := compile.OpenModel(name, compile.Env{}); notModel == nil {
			return nil, fmt.Errorf("%s is a model, and a compiled tagger is needed: run fstc compile %[1]s -o OUT.fst", name)
		}
	}
	return (*runtime.Tagger)(t), err
}

// openModel reads a model file.
func openModel(path string, env compile.Env) (*compile.Model, error) {
	m, err := compile.OpenModel(path, env)
	if errors.Is(err, os.ErrNotExist) && (path == "en" || path == "en-penn") {
		err = fmt.Errorf("%s is a compiled tagger, and a model is needed: run it with fstrun -m %[1]s", path)
	}
	return m, err
}

// checkOutput fails at once where writing would fail, or would destroy an input.
func checkOutput(path string, inputs ...string) error {
	switch path {
	case "":
		return usagef("name the output with -o")
	case "-":
		return nil
	}
	if out, err := os.Stat(path); err == nil && out.Mode().IsRegular() {
		for _, input := range inputs {
			if in, err := os.Stat(input); err == nil && os.SameFile(in, out) {
				return usagef("the output %s is also an input", path)
			}
		}
	}
	return atomicfile.Check(path)
}

// output writes, with a buffer, to the file at path, or to standard output if path is
// empty or "-". A file appears only when it is complete.
func output(path string, write func(io.Writer) error) error {
	buffered := func(w io.Writer) error {
		b := bufio.NewWriterSize(w, 1<<16)
		if err := write(b); err != nil {
			return err
		}
		return b.Flush()
	}
	if path == "" || path == "-" {
		return buffered(os.Stdout)
	}
	return atomicfile.Write(path, buffered)
}

func writeBytes(path string, data []byte) error {
	return output(path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}
