package main

import (
	"fmt"
	"strings"

	"github.com/spf13/pflag"

	"github.com/fstag/fstag/cmd/internal/tagcmd"
	"github.com/fstag/fstag/runtime/stream"
)

// option is what a shell needs to know of a flag.
type option struct {
	long, short, help string
	takesValue        bool
	// choices lists the values to offer, separated by spaces. If files is set, paths are offered too.
	choices string
	files   bool
}

// showCompletion prints a script made from the flags, so that it always has them all.
func showCompletion(shell string, set *pflag.FlagSet) error {
	script, ok := map[string]func([]option) string{"bash": bashScript, "zsh": zshScript, "fish": fishScript}[shell]
	if !ok {
		return tagcmd.UsageError{Err: fmt.Errorf("there is no completion for %q: choose from bash, zsh, fish", shell)}
	}
	choices := map[string]string{
		"model":      "en en-penn",
		"from":       tagcmd.List(stream.Inputs(), " "),
		"to":         tagcmd.List(stream.Outputs(), " "),
		"offsets":    "bytes chars utf16",
		"completion": "bash zsh fish",
	}
	var options []option
	set.VisitAll(func(f *pflag.Flag) {
		if f.Hidden {
			return
		}
		value, help := pflag.UnquoteUsage(f)
		// The help is cut at a colon or a parenthesis. What follows is detail, and is the only
		// part that a shell would need quoted.
		help = help[:strings.IndexAny(help+":", ":(")]
		options = append(options, option{f.Name, f.Shorthand, strings.TrimSpace(help), value != "", choices[f.Name], value == "FILE" || value == "MODEL"})
	})
	return show(script(options))
}

func (o option) spellings() []string {
	if o.short == "" {
		return []string{"--" + o.long}
	}
	return []string{"--" + o.long, "-" + o.short}
}

func bashScript(options []option) string {
	var names []string
	var cases strings.Builder
	for _, o := range options {
		names = append(names, o.spellings()...)
		if !o.takesValue {
			continue
		}
		files := ""
		if o.files {
			files = " -f"
		}
		fmt.Fprintf(&cases, "\t%s) offer=(-W '%s'%s) ;;\n", strings.Join(o.spellings(), "|"), o.choices, files)
	}
	return `_fstrun() {
	local offer=(-f) IFS=$' \n' word
	[[ $2 == -* ]] && offer=(-W '` + strings.Join(names, " ") + `')
	case $3 in
` + cases.String() + `	esac
	COMPREPLY=()
	while IFS= read -r word; do COMPREPLY+=("$word"); done < <(compgen "${offer[@]}" -- "$2")
}
complete -o filenames -F _fstrun fstrun
`
}

func zshScript(options []option) string {
	var specs strings.Builder
	for _, o := range options {
		action := ""
		switch {
		case o.files:
			action = ":file:{compadd " + o.choices + "; _files}"
		case o.takesValue:
			action = ":value:(" + o.choices + ")"
		}
		for _, name := range o.spellings() {
			fmt.Fprintf(&specs, "\t\t'%s[%s]%s' \\\n", name, o.help, action)
		}
	}
	return "#compdef fstrun\n_fstrun() {\n\t_arguments -s \\\n" + specs.String() + "\t\t'*:file:_files'\n}\n" +
		"if [[ $funcstack[1] == _fstrun ]]; then _fstrun \"$@\"; else compdef _fstrun fstrun; fi\n"
}

func fishScript(options []option) string {
	var script strings.Builder
	for _, o := range options {
		fmt.Fprintf(&script, "complete -c fstrun -l %s -d '%s'", o.long, o.help)
		if o.short != "" {
			script.WriteString(" -s " + o.short)
		}
		switch {
		case o.files:
			fmt.Fprintf(&script, " -r -a '%s'", o.choices)
		case o.takesValue:
			fmt.Fprintf(&script, " -x -a '%s'", o.choices)
		}
		script.WriteString("\n")
	}
	return script.String()
}
