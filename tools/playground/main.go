// Playground writes a static site on which to try fstag in a browser. Run it from the
// repository's root, as make playground does:
//
//	go run ./tools/playground dist/playground
package main

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"fmt"
	"html/template"
	"log"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/atomicfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/ready"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/tools/internal/script"
)

const folder = "./tools/playground"

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 || strings.HasPrefix(os.Args[1], "-") {
		fmt.Fprintln(os.Stderr, "usage: playground OUT")
		os.Exit(2)
	}
	build(os.Args[1], ready.All())
	fmt.Printf("Wrote %s. Serve it, for example with:\n  python3 -m http.server --bind 127.0.0.1 --directory %[1]s\n", os.Args[1])
}

// build writes the site. Nothing in out changes until all of it is made.
func build(out string, models []ready.Model) {
	goRoot := strings.TrimSpace(script.Command{"go", "env", "GOROOT"}.Output())
	files := slices.Concat(
		script.Files(folder, "site"), script.Files(goRoot, "lib/wasm/wasm_exec.js"),
		[]script.File{{Name: "index.html", Data: page(models)}, {Name: "viz.js", Data: graphviz()}, {Name: "licences.txt", Data: licences(goRoot, models)}})
	for _, m := range models {
		// Some servers would unpack a file whose name ends in .gz, and others would not.
		files = append(files, script.File{Name: m.Code + ".fst.gzip", Data: packed(m)})
	}
	// The tagger is small, so as to give tags while the compiler is still loading.
	for _, program := range script.Programs("js", "wasm", folder+"/wasm/tagger", folder+"/wasm/compiler") {
		files = append(files, script.File{Name: program.Name + ".wasm", Data: program.Data})
	}
	script.Check(os.MkdirAll(out, 0o755))
	for _, file := range files {
		script.Check(atomicfile.WriteBytes(filepath.Join(out, path.Base(file.Name)), file.Data))
	}
}

// page fills in the list of models, their sample texts, and the example of a grammar.
func page(models []ready.Model) []byte {
	var samples map[string]string
	script.Check(json.Unmarshal([]byte(read(folder+"/samples.json")), &samples))
	var html bytes.Buffer
	script.Check(template.Must(template.ParseFiles(folder+"/index.html")).Execute(&html, struct {
		Models         []ready.Model
		Samples        map[string]string
		Lexicon, Rules string
	}{models, samples, read("examples/fly/fly.tsv"), read("examples/fly/fly.rules")}))
	return html.Bytes()
}

// packed returns a model's file in gzip, which every browser can unpack.
func packed(m ready.Model) []byte {
	var file bytes.Buffer
	w := gzip.NewWriter(&file)
	script.Must(w.Write(script.Must(sections.Encode((*engine.Tagger)(script.Must(m.Tagger())).File()))))
	script.Check(w.Close())
	return file.Bytes()
}

// graphviz has npm fetch Viz.js, and check it against the lock file. None of its scripts is run.
func graphviz() []byte {
	dir := script.Must(os.MkdirTemp("", "fstag-graphviz"))
	defer func() { script.Check(os.RemoveAll(dir)) }()
	script.Check(os.CopyFS(dir, os.DirFS(folder+"/graphviz")))
	script.Command{"npm", "ci", "--loglevel=error", "--ignore-scripts", "--prefer-offline", "--no-audit", "--prefix", dir}.Output()
	return []byte(read(dir + "/node_modules/@viz-js/viz/dist/viz.js"))
}

func read(path string) string { return string(script.Must(os.ReadFile(path))) }

// licences gathers the terms of all that the site holds into one file.
func licences(goRoot string, models []ready.Model) []byte {
	// The mark makes a browser read the file as UTF-8, whatever the server says.
	all := []byte("\uFEFF")
	credit := func(what, terms string) {
		all = fmt.Appendf(all, "%s\n%s\n\n%s\n\n", what, strings.Repeat("=", len(what)), terms)
	}
	credit("fstag", read("LICENSE"))
	for _, m := range models {
		credit("The model "+m.Code+", "+m.Licence, script.Must(m.Tagger()).Info().Licence)
	}
	credit("viz.js", read(folder+"/graphviz/notice.txt"))
	credit("Go, in the .wasm files and wasm_exec.js", read(filepath.Join(goRoot, "LICENSE")))
	list := script.Command{"go", "list", "-deps", "-f", "{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}", folder + "/wasm/compiler"}
	for _, line := range slices.Compact(slices.Sorted(strings.Lines(list.Output("GOOS=js", "GOARCH=wasm")))) {
		module, dir, _ := strings.Cut(strings.TrimSpace(line), " ")
		credit(module, read(filepath.Join(dir, "LICENSE")))
	}
	return all
}
