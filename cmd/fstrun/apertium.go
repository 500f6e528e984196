package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/fstag/fstag/cmd/internal/tagcmd"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/runtime/stream"
)

const taggerUsage = `Choose one reading for each unit of an Apertium stream, as apertium-tagger does.

Usage:
  fstrun -g [-p] [-f] [-m] [-z] MODEL [INPUT [OUTPUT]]

MODEL comes from 'fstc train --from apertium'. The flags that name one of
apertium-tagger's algorithms (-u, -w, -x), and -d and -e, have no effect.
If MODEL has a Constraint Grammar, that runs first, and -w is cg-proc's.

Flags:
`

// isTaggerCommand reports whether args are apertium-tagger's, as in -g or -zg.
func isTaggerCommand(args []string) bool {
	if end := slices.Index(args, "--"); end >= 0 {
		args = args[:end]
	}
	return slices.ContainsFunc(args, func(arg string) bool {
		letters, short := strings.CutPrefix(arg, "-")
		return arg == "--tagger" || short && strings.HasPrefix(strings.TrimLeft(letters, "pfmzwxde"), "g") && !strings.Contains(arg, ".")
	})
}

func runTagger(args []string) error {
	flags := tagcmd.Flags{Options: stream.Options{From: stream.Apertium}}
	o := &flags.Options
	set := pflag.NewFlagSet("fstrun", pflag.ContinueOnError)
	set.SortFlags = false
	set.BoolP("tagger", "g", false, "disambiguate the input")
	surface := set.BoolP("show-superficial", "p", false, "write each unit's surface form too")
	set.BoolVarP(&o.First, "first", "f", false, "write the surface form and all readings, the chosen one first")
	set.BoolVarP(&o.Mark, "mark", "m", false, "mark with = the units where there was a choice")
	set.BoolVarP(&o.NullFlush, "null-flush", "z", false, "at each NUL, end the sentence and write a NUL")
	set.IntVarP(&o.Workers, "jobs", "j", 0, "use `N` cores (default: all)")
	help := set.BoolP("help", "h", false, "print this help")
	usage := taggerUsage + set.FlagUsagesWrapped(80)
	// An Apertium language pair's modes file may pass these flags. They are accepted, so that
	// only the program's name need change there.
	set.StringP("unigram", "u", "", "")
	set.BoolVarP(&o.CG.SurfaceCase, "sliding-window", "w", false, "")
	set.BoolP("perceptron", "x", false, "")
	set.BoolP("debug", "d", false, "")
	set.BoolP("skip-on-error", "e", false, "")

	switch err := set.Parse(args); {
	case err != nil:
		return tagcmd.UsageError{Err: err}
	case *help:
		return show(usage)
	case set.NArg() < 1 || set.NArg() > 3:
		return tagcmd.UsageError{Err: fmt.Errorf("-g takes MODEL [INPUT [OUTPUT]], not %d arguments", set.NArg())}
	}
	o.Bare = !*surface
	return runPositional(&flags, set.Args())
}

// runPositional runs a command whose arguments are MODEL [INPUT [OUTPUT]].
func runPositional(flags *tagcmd.Flags, args []string) error {
	if err := flags.Check(); err != nil {
		return err
	}
	tagger, err := open(args[0], flags.Options.Workers)
	if err != nil {
		return err
	}
	return tagPaths(flags, tagger, args[1:])
}

// tagPaths writes straight to OUTPUT, if there is one, and not to a file that
// takes its place at the end: a later stage may be reading it as it grows.
func tagPaths(flags *tagcmd.Flags, tagger *engine.Tagger, paths []string) error {
	run := func(out io.Writer) error { return flags.Run(tagger, paths[:min(1, len(paths))], out, os.Stderr) }
	if len(paths) < 2 || paths[1] == "-" {
		return run(os.Stdout)
	}
	if paths[0] != "-" {
		input, err := os.Stat(paths[0])
		if err != nil {
			return err
		}
		if output, err := os.Stat(paths[1]); err == nil && input.Mode().IsRegular() && os.SameFile(input, output) {
			return tagcmd.UsageError{Err: fmt.Errorf("%s is both INPUT and OUTPUT", paths[1])}
		}
	}
	out, err := os.Create(paths[1])
	if err != nil {
		return err
	}
	return errors.Join(run(out), out.Close())
}
