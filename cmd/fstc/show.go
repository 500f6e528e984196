package main

import (
	"encoding/json"
	"io"

	"github.com/spf13/cobra"
)

// result is what a command prints, as text or as JSON.
type result interface {
	WriteText(io.Writer) error
}

func addJSONFlag(cmd *cobra.Command) *bool {
	return cmd.Flags().Bool("json", false, "print JSON")
}

// show prints a result on standard output.
func show(r result, asJSON bool) error {
	if !asJSON {
		return output("", r.WriteText)
	}
	return output("", func(w io.Writer) error { return writeJSON(w, r) })
}

func writeJSON[T any](w io.Writer, report T) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(report)
}
