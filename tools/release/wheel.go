package main

import (
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"log"
	"path"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/version"
	"github.com/fstag/fstag/tools/internal/script"
)

// wheelPlatforms gives Python's name for each target. On Linux, fstrun needs no C library, so
// one wheel serves every distribution.
var wheelPlatforms = map[string]string{
	"linux/amd64":   "manylinux_2_17_x86_64.manylinux2014_x86_64.musllinux_1_1_x86_64",
	"linux/arm64":   "manylinux_2_17_aarch64.manylinux2014_aarch64.musllinux_1_1_aarch64",
	"darwin/amd64":  "macosx_12_0_x86_64",
	"darwin/arm64":  "macosx_12_0_arm64",
	"windows/amd64": "win_amd64",
	"windows/arm64": "win_arm64",
}

const wheelMetadata = `Metadata-Version: 2.1
Name: fstag
Version: ` + version.Release + `
Summary: A fast finite-state part-of-speech tagger
License: MIT; the embedded models are under CC BY-SA 4.0
Requires-Python: >=3.9
Provides-Extra: cluster
Requires-Dist: distributed>=2022.12; extra == "cluster"
Provides-Extra: label
Requires-Dist: spacy>=3.8; extra == "label"
Requires-Dist: torch>=2.6; extra == "label"
Requires-Dist: transformers>=5; extra == "label"
Description-Content-Type: text/markdown

`

// wheel returns the Python package with fstrun inside. The format is a zip file with a few lists,
// so making it here spares the build any tool of Python's.
func wheel(goos, goarch string) (string, []byte) {
	platform, ok := wheelPlatforms[goos+"/"+goarch]
	if !ok {
		log.Fatalf("there is no wheel for %s/%s", goos, goarch)
	}
	texts := script.Files(".", "python/README.md", "LICENSE*", "NOTICE*", "runtime/english/LICENSE")
	members := slices.DeleteFunc(script.Files("python", "fstag"), func(m script.File) bool { return path.Ext(m.Name) != ".py" && path.Ext(m.Name) != ".typed" })
	programs := script.Programs(goos, goarch, "./cmd/fstrun")
	const name, info = "fstag-" + version.Release, "fstag-" + version.Release + ".dist-info/"
	programs[0].Name = name + ".data/scripts/" + programs[0].Name
	members = append(members, programs[0])
	add := func(name, text string) {
		members = append(members, script.File{Name: info + name, Mode: 0o644, Data: []byte(text)})
	}
	for _, licence := range texts[1:] {
		add("licenses/"+licence.Name, string(licence.Data))
	}
	add("METADATA", wheelMetadata+string(texts[0].Data))
	add("WHEEL", "Wheel-Version: 1.0\nGenerator: fstag\nRoot-Is-Purelib: false\nTag: py3-none-"+strings.ReplaceAll(platform, ".", "\nTag: py3-none-")+"\n")
	add("entry_points.txt", "[console_scripts]\nfstag-cluster = fstag.cluster.__main__:main\nfstag-label = fstag.label.__main__:main\n")
	var record strings.Builder
	for _, m := range members {
		digest := sha256.Sum256(m.Data)
		fmt.Fprintf(&record, "%s,sha256=%s,%d\n", m.Name, base64.RawURLEncoding.EncodeToString(digest[:]), len(m.Data))
	}
	add("RECORD", record.String()+info+"RECORD,,\n")
	return name + "-py3-none-" + platform + ".whl", zipped(members)
}
