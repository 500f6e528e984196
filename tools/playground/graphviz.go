package main

import (
	"archive/tar"
	"bytes"
	"compress/gzip"
	"crypto/sha512"
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"os/exec"

	"github.com/fstag/fstag/tools/internal/script"
)

// Viz.js is Graphviz as WebAssembly. When its version changes, so must graphviz-notice.txt.
const (
	vizPackage = "@viz-js/viz@3.31.0"
	vizSHA512  = "r7zlQdRvcwvIpjHGgs+KNWHeE/P5/Dq7k8ZAKaMCbZqomxCBJV78gVuQYaHzFVca+kB0mX0fMW9UFevCOBG50A=="
	vizScript  = "package/dist/viz.js"
)

// graphviz has npm fetch the package's archive, which installs and runs nothing.
func graphviz() []byte {
	if _, err := exec.LookPath("npm"); err != nil {
		log.Fatal("npm is not on the PATH; it fetches Graphviz for the site (apt install npm, or from nodejs.org)")
	}
	dir := script.Must(os.MkdirTemp("", "fstag-graphviz"))
	script.Command{"npm", "pack", "--silent", "--ignore-scripts", "--prefer-offline", "--pack-destination", dir, vizPackage}.Run()
	archive := script.Files(dir, "*.tgz")[0].Data
	script.Check(os.RemoveAll(dir))
	return script.Must(extractViz(archive))
}

func extractViz(archive []byte) ([]byte, error) {
	if sum := sha512.Sum512(archive); base64.StdEncoding.EncodeToString(sum[:]) != vizSHA512 {
		return nil, errors.New("the archive of " + vizPackage + " does not have the expected checksum")
	}
	unzipped, err := gzip.NewReader(bytes.NewReader(archive))
	if err != nil {
		return nil, err
	}
	for files := tar.NewReader(unzipped); ; {
		if header, err := files.Next(); err != nil {
			return nil, fmt.Errorf("seeking %s: %w", vizScript, err)
		} else if header.Name == vizScript {
			return io.ReadAll(files)
		}
	}
}
