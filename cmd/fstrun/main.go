// Fstrun tags text with a compiled finite-state tagger. docs/reference/fstrun.md is its manual.
package main

import (
	"errors"
	"fmt"
	"os"
	"syscall"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/fstag/fstag/cmd/internal/serve"
	"github.com/fstag/fstag/cmd/internal/tagcmd"
	"github.com/fstag/fstag/internal/ready"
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

func main() {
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
	cmd := &cobra.Command{
		Use: "fstrun", Version: version.Release, SilenceErrors: true, SilenceUsage: true,
		Args: cobra.ArbitraryArgs, CompletionOptions: cobra.CompletionOptions{DisableDefaultCmd: true},
	}
	var flags tagcmd.Flags
	set := cmd.Flags()
	set.SortFlags = false
	set.StringVarP(&flags.Model, "model", "m", "en", "tag with `MODEL`: an .fst file, or a language that --models lists")
	listing := set.Bool("models", false, "list the ready models")
	flags.Register(cmd)
	// The Python package alone uses this flag, which may change with any release.
	serving := set.Bool("serve", false, "")
	set.Lookup("serve").Hidden = true
	shell := set.String("completion", "", "print the completion script for `SHELL`: bash, zsh or fish")
	tagcmd.Choices(cmd, "completion", "bash", "zsh", "fish")
	set.Bool("version", false, "print the version")
	set.BoolP("help", "h", false, "print this help")
	tagcmd.RefuseRepeats(set)
	cmd.SetHelpFunc(func(*cobra.Command, []string) { fmt.Print(usage, set.FlagUsagesWrapped(80)) })
	cmd.SetFlagErrorFunc(func(_ *cobra.Command, err error) error { return tagcmd.UsageError{Err: err} })
	cmd.RunE = func(_ *cobra.Command, paths []string) error {
		if set.Changed("completion") {
			return showCompletion(cmd, *shell)
		}
		if *listing {
			return listModels()
		}
		if *serving {
			return serve.Run(flags, serve.Stdin(), os.Stdout)
		}
		tagger, err := open(&flags)
		if err != nil {
			return err
		}
		return flags.Run(tagger, paths)
	}
	return cmd.Execute()
}

func listModels() error {
	table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	for _, m := range ready.All() {
		// Flush returns any error.
		_, _ = fmt.Fprintf(table, "%s\t%s\t%s\t%s%% right\t%s\n", m.Code, m.Language, m.Columns, m.Accuracy, m.Licence)
	}
	return table.Flush()
}

func showCompletion(cmd *cobra.Command, shell string) error {
	switch shell {
	case "bash":
		return cmd.GenBashCompletionV2(os.Stdout, true)
	case "zsh":
		return cmd.GenZshCompletion(os.Stdout)
	case "fish":
		return cmd.GenFishCompletion(os.Stdout, true)
	}
	return tagcmd.UsageError{Err: fmt.Errorf("there is no completion for %q: choose from bash, zsh, fish", shell)}
}
