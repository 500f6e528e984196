// Fstc trains, compiles, checks and inspects finite-state taggers. docs/reference/fstc.md is
// its manual.
package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/fstag/fstag/cmd/internal/tagcmd"
	"github.com/fstag/fstag/compile"
	"github.com/fstag/fstag/internal/version"
)

// The exit statuses, after 0.
const (
	badInput = 1
	badUsage = 2
)

func main() { os.Exit(run(os.Args[1:])) }

func run(args []string) int {
	a := newApp()
	root := newRoot(a)
	root.SetArgs(args)
	cmd, err := root.ExecuteC()
	a.console.Stop()
	if err == nil || errors.Is(err, syscall.EPIPE) {
		return 0
	}
	if errors.Is(err, errNoMatch) {
		return badInput
	}
	fmt.Fprintln(os.Stderr, "fstc:", a.withFlags(err.Error()))
	if _, usage := errors.AsType[tagcmd.UsageError](err); a.started && !usage && !errors.Is(err, compile.ErrNoLexicon) {
		if cmd.Name() == "grep" {
			return badUsage
		}
		return badInput
	}
	fmt.Fprintf(os.Stderr, "Run '%s --help' for usage.\n", cmd.CommandPath())
	return badUsage
}

func newRoot(a *app) *cobra.Command {
	cobra.EnableCommandSorting = false
	root := &cobra.Command{
		Use:   "fstc",
		Short: "Train, compile, check and inspect finite-state taggers",
		Long: `Train, compile, check and inspect finite-state taggers. fstrun runs them.

A MODEL is the JSON that fstc train writes. A FILE is a compiled tagger: the path
of an .fst file, or one of the ready models that fstrun --models lists.`,
		Example: `  fstc train -o tagger.fst train.conllu
  fstc eval tagger.fst dev.conllu
  fstc explain en "We will book a room."`,
		Version:       version.Release,
		SilenceErrors: true,
		SilenceUsage:  true,
		RunE:          func(*cobra.Command, []string) error { return errors.New("name a command, such as train") },
	}
	root.PersistentFlags().StringVar(&a.encoding, "encoding", "", "read files in the encoding `NAME` (default: utf-8)")
	a.commands = []*cobra.Command{ // They are in the order of the help.
		trainCommand(a), compileCommand(a), tagCommand(a), grepCommand(a), verifyCommand(a),
		infoCommand(a), dotCommand(a), exportCommand(a), explainCommand(a),
		evalCommand(a), crossvalCommand(a), brillCommand(a), tokenizerCommand(a),
	}
	for _, cmd := range a.commands {
		cmd.Flags().SortFlags, cmd.DisableFlagsInUseLine = false, true
		cmd.RunE = a.start(cmd.RunE)
		tagcmd.RefuseRepeats(cmd.Flags())
		root.AddCommand(cmd)
	}
	tagcmd.RefuseRepeats(root.PersistentFlags())
	// Left alone, cobra answers an unknown shell with help and status 0.
	root.InitDefaultCompletionCmd()
	if completion, _, err := root.Find([]string{"completion"}); err == nil {
		completion.RunE = func(*cobra.Command, []string) error { return errors.New("name a shell: bash, zsh, fish or powershell") }
	}
	return root
}

// The libraries' messages name an option by its field, between backquotes. Its flag is the last
// part of that name, as --max-rules is for Brill.MaxRules, unless otherFlags has it.
var (
	optionName = regexp.MustCompile("`[A-Z][A-Za-z.]*`")
	wordStart  = regexp.MustCompile(`([a-z])([A-Z])`)
	otherFlags = map[string]string{
		"Beam.Ratio": "beam", "Beam.States": "beam-states", "Column": "tags", "Format": "from",
	}
)

// withFlags rewrites a library's message so that it names flags in place of options.
func (a *app) withFlags(message string) string {
	return optionName.ReplaceAllStringFunc(message, func(quoted string) string {
		option := strings.Trim(quoted, "`")
		field := option[strings.LastIndex(option, ".")+1:]
		flag := cmp.Or(otherFlags[option], strings.ToLower(wordStart.ReplaceAllString(field, "$1-$2")))
		if slices.ContainsFunc(a.commands, func(cmd *cobra.Command) bool { return cmd.Flag(flag) != nil }) {
			return "--" + flag
		}
		return quoted
	})
}
