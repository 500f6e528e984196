package main

import (
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"io"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/atomicfile"
	"github.com/fstag/fstag/internal/version"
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
License: MIT; the embedded models are under CC BY-SA 4.0 and WordNet's licence
Requires-Python: >=3.9
Provides-Extra: cluster
Requires-Dist: distributed>=2022.12; extra == "cluster"
Description-Content-Type: text/markdown

`

// wheel writes the Python package with fstrun inside. The format is a zip file with a few lists,
// so making it here spares the build any tool of Python's.
func wheel(dir, goos, goarch string) (archive string, err error) {
	platform, ok := wheelPlatforms[goos+"/"+goarch]
	if !ok {
		return "", fmt.Errorf("there is no wheel for %s/%s", goos, goarch)
	}
	texts, err := collect(os.DirFS("."), "python/README.md", "LICENSE*", "NOTICE*", "runtime/english/LICENSE")
	if err != nil {
		return "", err
	}
	members, err := collect(os.DirFS("python"), "fstag")
	if err != nil {
		return "", err
	}
	members = slices.DeleteFunc(members, func(m member) bool { return path.Ext(m.name) != ".py" && path.Ext(m.name) != ".typed" })
	programs, err := build(goos, goarch, "./cmd/fstrun")
	if err != nil {
		return "", err
	}
	const name, info = "fstag-" + version.Release, "fstag-" + version.Release + ".dist-info/"
	programs[0].name = name + ".data/scripts/" + programs[0].name
	members = append(members, programs[0])
	add := func(name, text string) { members = append(members, member{info + name, 0o644, []byte(text)}) }
	for _, licence := range texts[1:] {
		add("licenses/"+licence.name, string(licence.data))
	}
	add("METADATA", wheelMetadata+string(texts[0].data))
	add("WHEEL", "Wheel-Version: 1.0\nGenerator: fstag\nRoot-Is-Purelib: false\nTag: py3-none-"+strings.ReplaceAll(platform, ".", "\nTag: py3-none-")+"\n")
	add("entry_points.txt", "[console_scripts]\nfstag-cluster = fstag.cluster.__main__:main\n")
	var record strings.Builder
	for _, m := range members {
		digest := sha256.Sum256(m.data)
		fmt.Fprintf(&record, "%s,sha256=%s,%d\n", m.name, base64.RawURLEncoding.EncodeToString(digest[:]), len(m.data))
	}
	add("RECORD", record.String()+info+"RECORD,,\n")

	if err := os.MkdirAll(dir, 0o777); err != nil {
		return "", err
	}
	archive = filepath.Join(dir, name+"-py3-none-"+platform+".whl")
	return archive, atomicfile.Write(archive, func(w io.Writer) error { return writeZip(w, members) })
}
