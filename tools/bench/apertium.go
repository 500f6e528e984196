package main

import (
	"html"
	"log"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"github.com/fstag/fstag/tools/internal/script"
)

const (
	// pairs begins the path of each of Debian's language pairs.
	pairs = "/usr/share/apertium/apertium-"
	tsx   = "examples/english.tsx"
)

// apertiumCorpus returns the arguments that give fstc a split of that corpus.
func (b *bench) apertiumCorpus(split string) command {
	stem := b.corpus("apertium-eng-" + split)
	return command{"--ambiguous", stem + ".ambiguous", stem + ".tagged"}
}

// analyse returns the path of an analyser's output for a text.
func (b *bench) analyse(text string, deformatter, analyser command) string {
	deformatted := b.write("deformatted", deformatter.With(b.write("sample", text).path).Output())
	return b.write("stream", analyser.With(deformatted.path).Output()).path
}

// oneCore runs fstrun with the flags of an Apertium program, which have no -j.
func (b *bench) oneCore(args ...string) command {
	return command{"env", "GOMAXPROCS=1", b.path("fstrun")}.With(args...)
}

// streamsTable measures a model's accuracy on an analyser's output, and its speed beside
// apertium-tagger's.
func (b *bench) streamsTable() string {
	const stem = pairs + "eng-spa/eng-spa"
	stream := b.analyse(b.tokenized(b.text("books")).opening(1_000_000), command{"apertium-destxt", "-n"}, command{"lt-proc", stem + ".automorf.bin"})
	n := len(units(read(stream)))
	t := newTable("Model", "Right readings, dev", "Units a second", "`apertium-tagger`", "Times as fast")
	add := func(name string, flags ...string) {
		model := b.train(b.apertiumCorpus("train").With(flags...)...).path
		took := race(min(b.runs, 3), b.oneCore("-g", model, stream), command{"apertium-tagger", "-g", stem + ".prob", stream})
		ours, peer := took[0], took[1]
		t.add(name, b.accuracy(model, b.apertiumCorpus("dev")...), rate(n, ours), rate(n, peer), times(peer/ours))
	}
	add("`maxent`")
	add("`maxent` with `"+tsx+"`", "--tsx", tsx)
	return t.String()
}

// grammarsTable measures fstrun --cg-proc beside cg-proc, on Constraint Grammars that Debian ships.
func (b *bench) grammarsTable() string {
	t := newTable("Grammar", "Rules", "Units", "Units that differ", "Units a second", "Times `cg-proc`")
	add := func(pair, name, language string, flags ...string) {
		stem, model := pairs+pair+"/"+name, b.path("grammar.fst")
		stream := b.analyse(handbook(language), command{"apertium-destxt"}, command{"lt-proc"}.With(flags...).With(stem+".automorf.bin"))
		b.fstc("compile", "--cg", stem+".rlx.bin", "-o", model).Run()
		rules := regexp.MustCompile(`rules: (\d+)`).FindStringSubmatch(b.fstc("info", model).Output())[1]
		ours, peer := b.oneCore("--cg-proc", "-w", model, stream), command{"cg-proc", "-w", stem + ".rlx.bin", stream}
		got, want, differing := units(ours.Output()), units(peer.Output()), 0
		if len(got) != len(want) {
			log.Fatalf("bench: with %s, fstrun wrote %d units and cg-proc %d", name, len(got), len(want))
		}
		for i := range got {
			if got[i] != want[i] {
				differing++
			}
		}
		took := race(min(b.runs, 3), ours, peer)
		t.add(name, rules, count(float64(len(got))), strconv.Itoa(differing), rate(len(got), took[0]), times(took[1]/took[0]))
	}
	add("eng-cat", "eng-cat", "en-US", "-w")
	add("bel-rus", "rus-bel", "ru-RU", "-w")
	add("spa-cat", "spa-cat", "es-ES", "-w")
	add("nno-nob", "nno-nob", "nb-NO", "-w", "-e")
	add("nno-nob", "nob-nno", "nb-NO", "-w", "-e")
	return t.String()
}

// handbook returns the paragraphs of the Debian handbook, one a line.
func handbook(language string) string {
	pages := script.Must(filepath.Glob("/usr/share/doc/debian-handbook/html/" + language + "/*.html"))
	if len(pages) == 0 {
		log.Fatalf("bench: the package debian-handbook has no pages in %s", language)
	}
	paragraph, markup := regexp.MustCompile(`(?s)<div class="para">(.*?)</div>`), regexp.MustCompile(`<[^>]*>`)
	var text strings.Builder
	for _, page := range pages {
		for _, match := range paragraph.FindAllStringSubmatch(read(page), -1) {
			text.WriteString(strings.Join(strings.Fields(html.UnescapeString(markup.ReplaceAllString(match[1], ""))), " ") + "\n")
		}
	}
	return text.String()
}

// units lists the units of an Apertium stream.
func units(stream string) (all []string) {
	for _, match := range regexp.MustCompile(`\\.|\^(?:[^$\\]|\\.)*\$`).FindAllString(stream, -1) {
		if match[0] == '^' {
			all = append(all, match)
		}
	}
	return all
}
