package tagcmd

import (
	"bufio"
	"cmp"
	"compress/gzip"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/klauspost/compress/zstd"

	"github.com/fstag/fstag/internal/atomicfile"
)

// compressor returns what compresses a file of the given name, or nil if it is to be plain.
// Each takes its fastest level, since even that is slower than tagging.
func compressor(path string) (func(io.Writer) (io.WriteCloser, error), error) {
	switch ending := strings.ToLower(filepath.Ext(path)); ending {
	case ".gz":
		return func(w io.Writer) (io.WriteCloser, error) { return gzip.NewWriterLevel(w, gzip.BestSpeed) }, nil
	case ".zst", ".zstd":
		return func(w io.Writer) (io.WriteCloser, error) {
			return zstd.NewWriter(w, zstd.WithEncoderLevel(zstd.SpeedFastest), zstd.WithWindowSize(1<<20),
				zstd.WithEncoderConcurrency(1), zstd.WithZeroFrames(true))
		}, nil
	case ".bz2", ".xz", ".lz4", ".zip", ".7z":
		return nil, fmt.Errorf("cannot compress the output as %s: name it .gz or .zst, or use a pipe", ending)
	}
	return nil, nil
}

// WriteFile replaces a file with what write produces, compressed if its name ends in .gz or
// .zst. The file appears only when it is complete. "" and "-" are standard output.
func WriteFile(path string, write func(io.Writer) error) error {
	if path == "" || path == "-" {
		return write(os.Stdout)
	}
	compress, err := compressor(path)
	if err != nil {
		return err
	}
	if compress == nil {
		return atomicfile.Write(path, write)
	}
	return atomicfile.Write(path, func(file io.Writer) error {
		// The gzip writer passes on a few hundred bytes at a time.
		buffered := bufio.NewWriterSize(file, 64<<10)
		w, err := compress(buffered)
		if err != nil {
			return err
		}
		if err := write(w); err != nil {
			return err
		}
		return cmp.Or(w.Close(), buffered.Flush())
	})
}
