package main

import (
	"fmt"
	"html"
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

// debianGrammars are Constraint Grammars that Debian ships, each with the language of the
// handbook that it is run on, and the flags of its analyser.
var debianGrammars = []struct{ pair, name, language, flags string }{
	{"eng-cat", "eng-cat", "en-US", "-w"},
	{"bel-rus", "rus-bel", "ru-RU", "-w"},
	{"spa-cat", "spa-cat", "es-ES", "-w"},
	{"nno-nob", "nno-nob", "nb-NO", "-w -e"},
	{"nno-nob", "nob-nno", "nb-NO", "-w -e"},
}

// grammarsTable measures fstrun --cg-proc beside cg-proc.
func (b *bench) grammarsTable() (string, error) {
	t := newTable("Grammar", "Rules", "Units", "Units that differ", "Units a second", "Times `cg-proc`", "Start, ms", "`cg-proc`'s start, ms", "Compiling, s")
	for _, g := range debianGrammars {
		row, err := b.measureGrammar("/usr/share/apertium/apertium-"+g.pair+"/"+g.name, g.language, g.flags)
		if err != nil {
			return "", err
		}
		t.add(append([]string{g.name}, row...)...)
	}
	return b.setting("The input is every paragraph of the package `debian-handbook` in the grammar's language, as the pair's analyser gives it. "+
		"Both programs have `-w` and one core, and at most 3 runs. Start is the median time to the answer to a request of one word, with `-z`.") + t.String(), nil
}

// measureGrammar returns a row for the grammar and the analyser whose paths start with stem.
func (b *bench) measureGrammar(stem, language, flags string) ([]string, error) {
	text, stream, model, binary := b.path("handbook.txt"), b.path("handbook.stream"), b.path("grammar.fst"), stem+".rlx.bin"
	if err := writeHandbook(text, language); err != nil {
		return nil, err
	}
	analyse := command{"bash", "-o", "pipefail", "-c", `apertium-destxt "$1" | lt-proc $2 "$3" >"$4"`, "analyse", text, flags, stem + ".automorf.bin", stream}
	if err := do(analyse); err != nil {
		return nil, err
	}
	compiling, err := race(1, b.fstc("compile", "--cg", binary, "-o", model))
	if err != nil {
		return nil, err
	}
	info, err := b.fstc("info", model).output()
	if err != nil {
		return nil, err
	}
	rules, err := numberAfter(`rules: `, info)
	if err != nil {
		return nil, err
	}
	ours, peer := command{"env", "GOMAXPROCS=1", b.path("fstrun"), "--cg-proc", "-w", model, stream}, command{"cg-proc", "-w", binary, stream}
	units, differing, err := compareUnits(ours, peer)
	if err != nil {
		return nil, err
	}
	seconds, err := race(min(b.runs, 3), ours, peer)
	if err != nil {
		return nil, err
	}
	row := []string{fmt.Sprint(rules), count(float64(units)), fmt.Sprint(differing), rate(units, seconds[0]), times(seconds[1] / seconds[0])}
	for _, server := range []command{b.fstrun("--cg-proc", "-z", model), {"cg-proc", "-z", binary}} {
		start, err := firstOutput(server, "^a/a<n>$\x00")
		if err != nil {
			return nil, err
		}
		row = append(row, times(1000*start.Seconds()))
	}
	return append(row, times(compiling[0])), nil
}

// writeHandbook writes the paragraphs of the Debian handbook, one a line.
func writeHandbook(path, language string) error {
	pages, _ := filepath.Glob("/usr/share/doc/debian-handbook/html/" + language + "/*.html") // The pattern is well formed.
	if len(pages) == 0 {
		return fmt.Errorf("the package debian-handbook has no pages in %s", language)
	}
	paragraph, markup := regexp.MustCompile(`(?s)<div class="para">(.*?)</div>`), regexp.MustCompile(`<[^>]*>`)
	var text strings.Builder
	for _, page := range pages {
		data, err := os.ReadFile(page)
		if err != nil {
			return err
		}
		for _, match := range paragraph.FindAllStringSubmatch(string(data), -1) {
			fmt.Fprintln(&text, strings.Join(strings.Fields(html.UnescapeString(markup.ReplaceAllString(match[1], ""))), " "))
		}
	}
	return os.WriteFile(path, []byte(text.String()), 0o600)
}

// compareUnits counts the units that two commands write, and those in which they differ.
func compareUnits(ours, peer command) (units, differing int, err error) {
	var outputs [2][]string
	for i, c := range []command{ours, peer} {
		output, err := c.output()
		if err != nil {
			return 0, 0, err
		}
		outputs[i] = regexp.MustCompile(`\\.|\^(?:[^$\\]|\\.)*\$`).FindAllString(output, -1)
	}
	if len(outputs[0]) != len(outputs[1]) {
		return 0, 0, fmt.Errorf("fstrun wrote %d units, and %s wrote %d", len(outputs[0]), peer[0], len(outputs[1]))
	}
	for i, unit := range outputs[0] {
		if unit[0] == '^' {
			units++
		}
		if unit != outputs[1][i] {
			differing++
		}
	}
	return units, differing, nil
}
