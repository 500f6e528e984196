package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/fstag/fstag/cmd/internal/tagcmd"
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
	set.BoolP("tagger", "g", false, "disambiguate the input")
	surface := set.BoolP("show-superficial", "p", false, "write each unit's surface form too")
	set.BoolVarP(&o.First, "first", "f", false, "write the surface form and all readings, the chosen one first")
	set.BoolVarP(&o.Mark, "mark", "m", false, "mark with = the units where there was a choice")
	set.BoolVarP(&o.NullFlush, "null-flush", "z", false, "at each NUL, end the sentence and write a NUL")
	// An Apertium language pair's modes file may pass these flags. They are accepted, so that
	// only the program's name need change there.
	set.StringP("unigram", "u", "", "")
	set.BoolVarP(&o.CG.SurfaceCase, "sliding-window", "w", false, "")
	set.BoolP("perceptron", "x", false, "")
	set.BoolP("debug", "d", false, "")
	set.BoolP("skip-on-error", "e", false, "")
	return runPositional("-g", taggerUsage, set, args, &flags, func() error {
		o.Bare = !*surface
		return nil
	})
}

// runPositional runs a command whose arguments are MODEL [INPUT [OUTPUT]]. Its help leaves out
// the flags that have no description. settle is called once the flags have been parsed.
func runPositional(name, usage string, set *pflag.FlagSet, args []string, flags *tagcmd.Flags, settle func() error) error {
	set.IntVarP(&flags.Options.Workers, "jobs", "j", 0, "use `N` cores (default: all)")
	help := set.BoolP("help", "h", false, "print this help")
	set.SortFlags = false
	set.VisitAll(func(flag *pflag.Flag) { flag.Hidden = flag.Usage == "" })
	tagcmd.RefuseRepeats(set)
	switch err := cmp.Or(set.Parse(args), settle()); {
	case err != nil:
		return tagcmd.UsageError{Err: err}
	case *help:
		_, err := fmt.Print(usage, set.FlagUsagesWrapped(80))
		return err
	case set.NArg() < 1 || set.NArg() > 3:
		return tagcmd.UsageError{Err: fmt.Errorf("%s takes MODEL [INPUT [OUTPUT]], not %d arguments", name, set.NArg())}
	}
	flags.Model, flags.Output = set.Arg(0), set.Arg(2)
	tagger, err := open(flags)
	if err != nil {
		return err
	}
	return flags.Run(tagger, set.Args()[1:min(2, set.NArg())])
}
