package main

import (
	"github.com/spf13/cobra"

	"github.com/fstag/fstag/internal/inspect"
)

func infoCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:     "info [--json] FILE",
		Short:   "Print a tagger's provenance, tagset, parts and licence",
		Example: "  fstc info en",
		Args:    arguments(1, 1),
	}
	asJSON := addJSONFlag(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		tagger, err := a.openTagger(args[0])
		if err != nil {
			return err
		}
		info, err := inspect.Describe(tagger)
		if err != nil {
			return err
		}
		return show(info, *asJSON)
	}
	return cmd
}
