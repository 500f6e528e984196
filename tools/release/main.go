// Release builds the archive of a release: both programs, the licences and the
// manual. Run it from the root of the repository. It prints the archive's path.
//
//	go run ./tools/release [-o DIR] [-target OS/ARCH]
//
// The same sources and Go version give the same bytes.
package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"path"
	"path/filepath"
	"runtime"
	"strings"
	"time"

	"github.com/fstag/fstag/internal/atomicfile"
	"github.com/fstag/fstag/internal/version"
	"github.com/fstag/fstag/tools/internal/script"
)

func main() {
	log.SetFlags(0)
	dir := flag.String("o", "dist", "write the archive in `DIR`")
	target := flag.String("target", runtime.GOOS+"/"+runtime.GOARCH, "build for `OS/ARCH`")
	flag.Parse()
	goos, goarch, ok := strings.Cut(*target, "/")
	if !ok || flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	name, data := release(goos, goarch)
	script.Check(os.MkdirAll(*dir, 0o777))
	script.Check(atomicfile.WriteBytes(filepath.Join(*dir, name), data))
	fmt.Println(filepath.Join(*dir, name))
}

func release(goos, goarch string) (name string, archive []byte) {
	texts := script.Files(".", "README.md", "CONTRIBUTING.md", "LICENSE*", "NOTICE*", "docs", "examples")
	members := append(script.Programs(goos, goarch, "./cmd/fstc", "./cmd/fstrun"), texts...)
	name = fmt.Sprintf("fstag-%s-%s-%s", version.Release, goos, goarch)
	for i := range members {
		members[i].Name = path.Join(name, members[i].Name)
	}
	if goos == "windows" {
		return name + ".zip", zipped(members)
	}
	return name + ".tar.gz", tarred(members)
}

// stamp dates every member, so that an archive depends only on its contents. It
// is the earliest time that a zip file can hold.
var stamp = time.Date(1980, time.January, 1, 0, 0, 0, 0, time.UTC)

func tarred(members []script.File) []byte {
	var out bytes.Buffer
	compressed := gzip.NewWriter(&out)
	archive := tar.NewWriter(compressed)
	for _, m := range members {
		script.Check(archive.WriteHeader(&tar.Header{Name: m.Name, Mode: int64(m.Mode), Size: int64(len(m.Data)), ModTime: stamp}))
		script.Must(archive.Write(m.Data))
	}
	script.Check(errors.Join(archive.Close(), compressed.Close()))
	return out.Bytes()
}

func zipped(members []script.File) []byte {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, m := range members {
		header := &zip.FileHeader{Name: m.Name, Method: zip.Deflate, Modified: stamp}
		header.SetMode(m.Mode)
		script.Must(script.Must(archive.CreateHeader(header)).Write(m.Data))
	}
	script.Check(archive.Close())
	return out.Bytes()
}
