// Bench measures fstrun beside wc -w and the taggers that Debian ships, and
// rewrites the tables of docs/benchmarks.md and the chart beside it. Run it from
// the root of the repository, on an idle Linux machine.
//
//	go run ./tools/bench -corpora DIR [-only TABLE,...]
//
// The page says what DIR holds. The peers come from the packages mbt, python3-nltk,
// python3-distributed, python3-venv, cg3 and the Apertium pairs that the page names. Some input
// comes from debian-handbook, and training is measured by time.
package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"log"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// bench holds the settings and the inputs of one run.
type bench struct {
	corpora, text, work, docs string
	runs                      int
	train, dev                []sentence
	texts                     map[string]text
}

// tables gives the measurement behind each marked table of the page.
var tables = map[string]func(*bench) (string, error){
	"speed":        (*bench).speedTable,
	"taggers":      (*bench).taggersTable,
	"streams":      (*bench).streamsTable,
	"grammars":     (*bench).grammarsTable,
	"embedded":     (*bench).embeddedTable,
	"languages":    (*bench).languagesTable,
	"segmentation": (*bench).segmentationTable,
	"sizes":        (*bench).sizesTable,
	"dictionary":   (*bench).dictionaryTable,
	"methods":      (*bench).methodsTable,
	"formats":      (*bench).formatsTable,
	"records":      (*bench).recordsTable,
	"python":       (*bench).pythonTable,
	"cluster":      (*bench).clusterTable,
	"costs":        (*bench).costsTable,
}

func main() {
	log.SetFlags(0)
	b := bench{texts: map[string]text{}}
	flag.StringVar(&b.corpora, "corpora", os.Getenv("FSTAG_CORPORA"), "find the corpora in `DIR`")
	flag.StringVar(&b.docs, "docs", "docs", "rewrite the page and the chart in `DIR`; if empty, only print")
	flag.StringVar(&b.work, "keep", "", "keep the programs, inputs and models in `DIR`")
	flag.StringVar(&b.text, "text", os.Getenv("FSTAG_TEXT"), "find the running text in `DIR` (default: the folder text beside the corpora)")
	method := flag.String("call", "", "only tag a file from Go, by the `METHOD` TagText or Sentences")
	flag.IntVar(&b.runs, "runs", 7, "take the best of `N` runs")
	only := flag.String("only", strings.Join(slices.Sorted(maps.Keys(tables)), ","), "measure the tables in `LIST`")
	flag.Parse()
	if *method != "" {
		if err := call(*method, flag.Arg(0)); err != nil {
			log.Fatal("bench: ", err)
		}
		return
	}
	b.text = cmp.Or(b.text, filepath.Join(b.corpora, "..", "text"))
	names := strings.Split(*only, ",")
	if b.corpora == "" || b.runs < 1 || flag.NArg() > 0 || slices.ContainsFunc(names, func(n string) bool { return tables[n] == nil }) {
		flag.Usage()
		os.Exit(2)
	}
	if err := b.run(names); err != nil {
		log.Fatal("bench: ", err)
	}
}

func (b *bench) run(names []string) (err error) {
	if b.work == "" {
		if b.work, err = os.MkdirTemp("", "fstag-bench"); err != nil {
			return err
		}
		defer func() { err = errors.Join(err, os.RemoveAll(b.work)) }()
	}
	if err := b.prepare(); err != nil {
		return err
	}
	for _, name := range names {
		log.Printf("measuring %s", name)
		table, err := tables[name](b)
		if err != nil {
			return err
		}
		fmt.Println(table)
		if b.docs == "" {
			continue
		}
		if err := rewrite(filepath.Join(b.docs, "benchmarks.md"), name, table); err != nil {
			return err
		}
	}
	return nil
}

// prepare reads the treebank, and builds the programs as a release does.
func (b *bench) prepare() (err error) {
	if b.work, err = filepath.Abs(b.work); err != nil {
		return err
	}
	if b.train, err = readTreebank(b.treebank("train")); err != nil {
		return err
	}
	if b.dev, err = readTreebank(b.treebank("dev")); err != nil {
		return err
	}
	return do(command{"env", "CGO_ENABLED=0", "go", "build", "-ldflags=-s -w", "-o", b.work + "/", "./cmd/fstc", "./cmd/fstrun"})
}

func (b *bench) treebank(split string) string {
	return b.corpus("en_ewt-ud-" + split + ".conllu")
}

func (b *bench) path(name string) string { return filepath.Join(b.work, name) }

func (b *bench) fstc(args ...string) command { return append(command{b.path("fstc")}, args...) }

func (b *bench) fstrun(args ...string) command { return append(command{b.path("fstrun")}, args...) }
