package main

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/fstag/fstag/internal/inspect"
)

func explainCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:     "explain [--json] FILE TEXT",
		Short:   "Say why each word of a text gets its tag",
		Example: `  fstc explain en "We will book a room."`,
		Args:    arguments(2, -1),
	}
	asJSON := addJSONFlag(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		tagger, err := a.openTagger(args[0])
		if err != nil {
			return err
		}
		explanation, err := inspect.Explain(tagger, strings.Join(args[1:], " "))
		if err != nil {
			return err
		}
		return show(explanation, *asJSON)
	}
	return cmd
}
