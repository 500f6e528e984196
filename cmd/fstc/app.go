package main

import (
	"bufio"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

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
	console  *tagcmd.Console
	guard    *tagcmd.Guard
	commands []*cobra.Command
	// started is set once cobra has accepted the command line.
	started bool
}

func newApp() *app { return &app{console: tagcmd.NewConsole(os.Stderr)} }

type runFunc = func(*cobra.Command, []string) error

// start guards a command's inputs, and tells its own errors from those that cobra finds in
// its command line.
func (a *app) start(run runFunc) runFunc {
	return func(cmd *cobra.Command, args []string) error {
		if err := textio.CheckEncoding(a.encoding); err != nil {
			return err
		}
		a.started = true
		outputs, err := checkOutputs(cmd)
		if err != nil {
			return err
		}
		a.guard = tagcmd.NewGuard(outputs...)
		if err := a.guard.Check("-"); err != nil {
			return err
		}
		if err := run(cmd, args); err != nil {
			return err
		}
		a.guard.Done()
		return nil
	}
}

// checkOutputs returns the paths that a command will write, where "" and "-" are standard
// output. It fails at once where writing would fail, so that no long work is wasted.
func checkOutputs(cmd *cobra.Command) (paths []string, err error) {
	taken := map[string]bool{}
	for _, name := range []string{"output", "isymbols", "osymbols"} {
		path, _ := cmd.Flags().GetString(name) // It is empty if the command has no such flag.
		if path != "" || name == "output" {
			paths = append(paths, path)
		}
		if path == "" || path == "-" {
			continue
		}
		full, err := filepath.Abs(path)
		if err := cmp.Or(err, atomicfile.Check(path)); err != nil {
			return nil, err
		}
		if taken[full] {
			return nil, usagef("%s is named for two outputs", path)
		}
		taken[full] = true
	}
	return paths, nil
}

// env sends news to standard error, and reads files as --encoding says, through the guard.
func (a *app) env() compile.Env {
	return compile.Env{Encoding: a.encoding, FS: a.guard, Notify: a.notify, Progress: a.console.Progress}
}

func (a *app) notify(message string) { a.console.Print(a.withFlags(message)) }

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

// openTagger loads a compiled file or a ready model.
func (a *app) openTagger(name string) (*runtime.Tagger, error) {
	if err := a.guard.Check(tagcmd.ModelFile(name)...); err != nil {
		return nil, err
	}
	t, err := tagcmd.Open(name)
	if errors.Is(err, runtime.ErrForeign) {
		if _, notModel := compile.OpenModel(name, compile.Env{}); notModel == nil {
			return nil, fmt.Errorf("%s is a model, and a compiled tagger is needed: run fstc compile %[1]s -o OUT.fst", name)
		}
	}
	return t, err
}

// openModel reads a model file.
func openModel(path string, env compile.Env) (*compile.Model, error) {
	m, err := compile.OpenModel(path, env)
	if err != nil && tagcmd.ModelFile(path) == nil {
		err = fmt.Errorf("%s is a compiled tagger, and a model is needed: run it with fstrun -m %[1]s", path)
	}
	return m, err
}

// errNoOutput is for the commands that do not write to standard output unless they are told to.
var errNoOutput = usagef("name the output with -o")

// output is tagcmd.WriteFile with a buffer.
func output(path string, write func(io.Writer) error) error {
	return tagcmd.WriteFile(path, func(w io.Writer) error {
		b := bufio.NewWriterSize(w, 1<<16)
		if err := write(b); err != nil {
			return err
		}
		return b.Flush()
	})
}

func writeBytes(path string, data []byte) error {
	return output(path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

// onTagger returns a command's function, which opens the tagger that its first argument names.
func (a *app) onTagger(run func(tagger *runtime.Tagger, args []string) error) runFunc {
	return func(_ *cobra.Command, args []string) error {
		tagger, err := a.openTagger(args[0])
		if err != nil {
			return err
		}
		return run(tagger, args)
	}
}

// show writes a report to a path, as JSON or else as text.
func show[T any](path string, report T, asJSON bool, writeText func(io.Writer) error) error {
	if !asJSON {
		return output(path, writeText)
	}
	return output(path, func(w io.Writer) error {
		encoder := json.NewEncoder(w)
		encoder.SetEscapeHTML(false)
		encoder.SetIndent("", "  ")
		return encoder.Encode(report)
	})
}
