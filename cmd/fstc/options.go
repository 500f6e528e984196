package main

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"
)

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
