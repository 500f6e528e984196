package main

import (
	"cmp"
	"fmt"
	"os"
	goruntime "runtime"
	"runtime/debug"
	"slices"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/fstag/fstag/cmd/internal/tagcmd"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/internal/run/memory"
	"github.com/fstag/fstag/runtime"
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

const cgProcUsage = `Run a Constraint Grammar on an Apertium stream, as cg-proc does.

Usage:
  fstrun --cg-proc [-w] [-1] [-n] [-g] [-z] MODEL [INPUT [OUTPUT]]

MODEL comes from 'fstc compile --cg GRAMMAR'. If it has a tagger too, only the
grammar runs. The flag -d has no effect.

Flags:
`

// isCGProcCommand reports whether args are cg-proc's, after --cg-proc.
func isCGProcCommand(args []string) bool {
	at, end := slices.Index(args, "--cg-proc"), slices.Index(args, "--")
	return at >= 0 && (end < 0 || at < end)
}

func runCGProc(args []string) error {
	flags := tagcmd.Flags{Options: stream.Options{From: stream.Apertium}}
	o := &flags.Options
	set := pflag.NewFlagSet("fstrun", pflag.ContinueOnError)
	set.BoolVar(&o.CG.Only, "cg-proc", false, "take cg-proc's command line")
	set.BoolVarP(&o.CG.SurfaceCase, "wordform-case", "w", false, "give lemmas the case of their surface forms")
	set.BoolVarP(&o.CG.First, "first", "1", false, "write only each unit's first reading")
	set.BoolVarP(&o.CG.NoSurface, "no-word-forms", "n", false, "leave out surface forms")
	set.BoolVarP(&o.CG.Generate, "generation", "g", false, "write lemmas alone, with no ^, $ or tags")
	set.BoolVarP(&o.NullFlush, "null-flush", "z", false, "at each NUL, end the window and write a NUL; this is always done")
	format := set.IntP("stream-format", "f", 1, "read and write `FORMAT`: 0 for CG, or 1 for Apertium")
	set.BoolP("disambiguation", "d", false, "")
	return runPositional("--cg-proc", cgProcUsage, set, args, &flags, func() error {
		if *format == 0 {
			o.From = stream.CG
		} else if *format != 1 {
			return fmt.Errorf("-f takes 0 or 1, not %d", *format)
		}
		return nil
	})
}

// open checks the flags, loads their model, and suits the garbage collector to it. A grammar's
// caches are many small objects, which it is best to collect only when memory runs short.
func open(flags *tagcmd.Flags) (*runtime.Tagger, error) {
	const firstWorker, furtherWorker = 52 << 20, 11 << 20
	if err := flags.Check(); err != nil {
		return nil, err
	}
	tagger, err := tagcmd.Open(flags.Model)
	if err != nil || (*engine.Tagger)(tagger).File().CG == nil || os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return tagger, err
	}
	workers := cmp.Or(flags.Options.Workers, goruntime.GOMAXPROCS(0))
	debug.SetMemoryLimit(firstWorker + int64(min(workers, 1<<12)-1)*furtherWorker)
	debug.SetGCPercent(-1)
	time.AfterFunc(shortRun, useHugePages)
	return tagger, nil
}

// shortRun is about how long a run on a few sentences takes. It is spared what only a long one gains by.
const shortRun = 8 * time.Millisecond

// useHugePages leaves the heap a free area of huge pages, where the caches then grow. First
// touching small pages would take a sixth of a run on a megabyte of text.
func useHugePages() {
	const size = 24 << 20
	memory.Make(size)
	goruntime.GC()
}
