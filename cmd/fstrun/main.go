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
	"github.com/fstag/fstag/cmd/internal/version"
)

const usage = `Tag text with its parts of speech.

Usage:
  fstrun [flags] [FILE...]
  fstrun -g [-p] [-f] [-m] [-z] MODEL [INPUT [OUTPUT]]

With no FILE, or for -, fstrun reads standard input. With -g, the command line
is apertium-tagger's.

Examples:
  echo "We will book a room." | fstrun
  fstrun -m en-penn --to json --lemma notes.txt

Flags:
`

// tuneCollector suits the garbage collector to a heap that is a few large tables and little
// garbage. Most runs end before their first collection, at 40 MB. After that, the heap may
// grow by a tenth between collections, which have few pointers to follow.
func tuneCollector() {
	if os.Getenv("GOGC") != "" {
		return
	}
	debug.SetGCPercent(1000)
	runtime.AddCleanup(new([32]byte), func(percent int) { debug.SetGCPercent(percent) }, 10)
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
	if isTaggerCommand(args) {
		return runTagger(args)
	}
	set := pflag.NewFlagSet("fstrun", pflag.ContinueOnError)
	set.SortFlags = false
	model := set.StringP("model", "m", "en", "tag with `MODEL`: an .fst file, en or en-penn")
	var flags tagcmd.Flags
	flags.Register(set)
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
	tagger, err := tagcmd.Open(*model)
	if err != nil {
		return err
	}
	return flags.Run(tagger, set.Args(), os.Stdout, os.Stderr)
}

func show(text string) error {
	_, err := os.Stdout.WriteString(text)
	return err
}
