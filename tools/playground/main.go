// Playground writes a static site on which to try fstag in a browser. Run it from the
// repository's root, as make playground does:
//
//	go run ./tools/playground dist/playground
package main

import (
	"fmt"
	"log"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/atomicfile"
	"github.com/fstag/fstag/tools/internal/script"
)

const folder = "./tools/playground"

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 || strings.HasPrefix(os.Args[1], "-") {
		fmt.Fprintln(os.Stderr, "usage: playground OUT")
		os.Exit(2)
	}
	build(os.Args[1])
	fmt.Printf("Wrote %s. Serve it, for example with:\n  python3 -m http.server --bind 127.0.0.1 --directory %[1]s\n", os.Args[1])
}

// build writes the site. Nothing in out changes until all of it is made.
func build(out string) {
	goRoot := strings.TrimSpace(script.Command{"go", "env", "GOROOT"}.Output())
	files := slices.Concat(
		script.Files(folder, "site"), script.Files(goRoot, "lib/wasm/wasm_exec.js"),
		script.Files(".", "runtime/english/en.fst", "runtime/englishpenn/en-penn.fst", "examples/fly/fly.tsv", "examples/fly/fly.rules"),
		[]script.File{{Name: "viz.js", Data: graphviz()}, {Name: "licences.txt", Data: licences(goRoot)}})
	// The tagger is small, so as to give tags while the compiler is still loading.
	for _, program := range script.Programs("js", "wasm", folder+"/wasm/tagger", folder+"/wasm/compiler") {
		files = append(files, script.File{Name: program.Name + ".wasm", Data: program.Data})
	}
	script.Check(os.MkdirAll(out, 0o755))
	for _, file := range files {
		script.Check(atomicfile.WriteBytes(filepath.Join(out, path.Base(file.Name)), file.Data))
	}
}

// licences gathers the terms of all that the site holds into one file.
func licences(goRoot string) []byte {
	// The mark makes a browser read the file as UTF-8, whatever the server says.
	all := []byte("\uFEFF")
	credit := func(what, path string) {
		all = fmt.Appendf(all, "%s\n%s\n\n%s\n\n", what, strings.Repeat("=", len(what)), script.Must(os.ReadFile(path)))
	}
	credit("fstag", "LICENSE")
	credit("The models en and en-penn", "runtime/english/LICENSE")
	credit("viz.js", folder+"/graphviz-notice.txt")
	credit("Go, in the .wasm files and wasm_exec.js", filepath.Join(goRoot, "LICENSE"))
	list := script.Command{"go", "list", "-deps", "-f", "{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}", folder + "/wasm/compiler"}
	for _, line := range slices.Compact(slices.Sorted(strings.Lines(list.Output("GOOS=js", "GOARCH=wasm")))) {
		module, dir, _ := strings.Cut(strings.TrimSpace(line), " ")
		credit(module, filepath.Join(dir, "LICENSE"))
	}
	return all
}
