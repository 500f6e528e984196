package languages_test

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"github.com/fstag/fstag/internal/test/testenv"
	"github.com/fstag/fstag/runtime/languages"
)

func packedFiles(t *testing.T) map[string][]byte {
	t.Helper()
	paths, _ := filepath.Glob("*.fst.zst")
	files := map[string][]byte{}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		files[path] = data
	}
	return files
}

func TestTheFilesAreSmallTogether(t *testing.T) {
	files, size := packedFiles(t), 0
	for _, data := range files {
		size += len(data)
	}
	if len(files) != 17 || size > 48_000_000 {
		t.Errorf("%d files take %d bytes", len(files), size)
	}
}

func TestCallsShareATagger(t *testing.T) {
	first, err := languages.German()
	if second, _ := languages.German(); err != nil || first != second {
		t.Errorf("got %p, then %p, and the error %v", first, second, err)
	}
}

func build(t *testing.T, args ...string) []byte {
	t.Helper()
	testenv.Slow(t)
	path := filepath.Join(t.TempDir(), "program")
	testenv.Go(t, append([]string{"build", "-o", path}, args...)...)
	program, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return program
}

func TestAProgramLinksOnlyWhatItNames(t *testing.T) {
	program := build(t, "./testdata/german")
	for name, data := range packedFiles(t) {
		if linked := bytes.Contains(program, data[len(data)/2:][:100]); linked != (name == "de.fst.zst") {
			t.Errorf("%s is linked: %v", name, linked)
		}
	}
}

func TestFstrunIsSmallWithoutModels(t *testing.T) {
	if size := len(build(t, "-tags", "nomodels", "../../cmd/fstrun")); size >= 12_000_000 {
		t.Errorf("it takes %d bytes", size)
	}
}
