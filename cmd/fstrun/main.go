// Fstrun tags text with a compiled finite-state tagger. docs/fstrun.md is its manual.
package main

import (
	"errors"
	"fmt"
	"os"
	"runtime"
	"runtime/debug"
	"syscall"

	"github.com/spf13/pflag"

	"github.com/fstag/fstag/cmd/internal/tagcmd"
	"github.com/fstag/fstag/internal/version"
)

const usage = `Tag text with its parts of speech.

Usage:
  fstrun [flags] [FILE|FOLDER...]
  fstrun -g [-p] [-f] [-m] [-z] MODEL [INPUT [OUTPUT]]
  fstrun --cg-proc [-w] [-1] [-n] [-z] MODEL [INPUT [OUTPUT]]

With no FILE, or for -, fstrun reads standard input. With -g, the command line
is apertium-tagger's.
With --cg-proc, it is cg-proc's.

Examples:
  echo "We will book a room." | fstrun
  fstrun -m en-penn --to json --lemma notes.txt
  fstrun --field body --offsets chars -o tagged.jsonl.zst posts.jsonl.gz

Flags:
`

// afterFirstCollection is the second step of tuneCollector.
var afterFirstCollection runtime.Cleanup

// tuneCollector sets the garbage collector for a heap that holds a few large tables and little
// garbage. It delays the first collection until the heap has 40 MB, which most runs never
// reach. After that, the heap may grow by only a tenth between collections. Those are cheap,
// since the tables have few pointers to follow.
func tuneCollector() {
	if os.Getenv("GOGC") != "" {
		return
	}
	debug.SetGCPercent(1000)
	afterFirstCollection = runtime.AddCleanup(new([32]byte), func(percent int) { debug.SetGCPercent(percent) }, 10)
}

func main() {
	tuneCollector()
	err := run(os.Args[1:])
	if err == nil || errors.Is(err, syscall.EPIPE) {
		return
	}
	fmt.Fprintln(os.Stderr, "fstrun:", err)
	if _, ok := errors.AsType[tagcmd.UsageError](err); ok {
		fmt.Fprintln(os.Stderr, "Run 'fstrun --help' for usage.")
		os.Exit(2)
	}
	os.Exit(1)
}

func run(args []string) error {
	if isCGProcCommand(args) {
		return runCGProc(args)
	}
	if isTaggerCommand(args) {
		return runTagger(args)
	}
	set := pflag.NewFlagSet("fstrun", pflag.ContinueOnError)
	set.SortFlags = false
	model := set.StringP("model", "m", "en", "tag with `MODEL`: an .fst file, en or en-penn")
	var flags tagcmd.Flags
	flags.Register(set)
	// The Python package alone uses this flag, which may change with any release.
	serving := set.Bool("serve", false, "")
	set.Lookup("serve").Hidden = true
	shell := set.String("completion", "", "print the completion script for `SHELL`: bash, zsh or fish")
	showVersion := set.Bool("version", false, "print the version")
	help := set.BoolP("help", "h", false, "print this help")
	if err := set.Parse(args); err != nil {
		return tagcmd.UsageError{Err: err}
	}
	switch {
	case *help:
		return show(usage + set.FlagUsagesWrapped(80))
	case *showVersion:
		return show("fstrun version " + version.Release + "\n")
	case set.Changed("completion"):
		return showCompletion(*shell, set)
	}
	if err := flags.Check(); err != nil {
		return err
	}
	tagger, err := open(*model, flags.Options.Workers)
	if err != nil {
		return err
	}
	if *serving {
		return runServer(&flags, tagger)
	}
	return flags.Run(tagger, set.Args(), os.Stdout, os.Stderr)
}

func show(text string) error {
	_, err := os.Stdout.WriteString(text)
	return err
}
