package prose

import (
	"bytes"
	"encoding/json"
	"flag"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/test/testenv"
)

var wholeHandbook = flag.Bool("handbook", false, "compare every page of debian-handbook with html5lib, and not a sample")

// compareWithHTML5lib checks that each page has the same words as in html5lib's tree.
func compareWithHTML5lib(t *testing.T, names, pages []string) {
	t.Helper()
	testenv.File(t, "/usr/lib/python3/dist-packages/html5lib", "python3-html5lib")
	request, err := json.Marshal(pages)
	if err != nil {
		t.Fatal(err)
	}
	cmd := exec.Command("/usr/bin/python3", "testdata/html5lib_prose.py")
	cmd.Stdin, cmd.Stderr = bytes.NewReader(request), os.Stderr
	answer, err := cmd.Output()
	if err != nil {
		t.Fatal(err)
	}
	var theirs []string
	if err := json.Unmarshal(answer, &theirs); err != nil {
		t.Fatal(err)
	}
	for i, page := range pages {
		got, want := strings.ReplaceAll(extract(t, NewHTML, page), " ¶ ", " "), strings.Join(strings.Fields(theirs[i]), " ")
		if got != want {
			same := 0
			for same < min(len(got), len(want)) && got[same] == want[same] {
				same++
			}
			same = max(same-20, 0)
			t.Errorf("%s\ngot  %.80s\nwant %.80s", names[i], got[same:], want[same:])
		}
	}
}

// TestTheHandbookReadsAsInHTML5lib tries each page as it is, and with some of its end tags removed.
func TestTheHandbookReadsAsInHTML5lib(t *testing.T) {
	paths, err := filepath.Glob(testenv.File(t, "/usr/share/doc/debian-handbook/html", "debian-handbook") + "/*/*.html")
	if err != nil || len(paths) == 0 {
		t.Fatalf("there are no pages: %v", err)
	}
	random := rand.New(rand.NewPCG(1, 1))
	random.Shuffle(len(paths), func(i, j int) { paths[i], paths[j] = paths[j], paths[i] })
	if !*wholeHandbook {
		paths = paths[:100]
	}
	endTag := regexp.MustCompile(`</\w+>`)
	var names, pages []string
	for _, path := range paths {
		page, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		share := []float64{0.01, 0.1, 0.5}[random.IntN(3)]
		damaged := endTag.ReplaceAllStringFunc(string(page), func(tag string) string {
			// Without the title's end tag, a page is only its title.
			if tag != "</title>" && random.Float64() < share {
				return ""
			}
			return tag
		})
		names, pages = append(names, path, path+", damaged"), append(pages, string(page), damaged)
	}
	compareWithHTML5lib(t, names, pages)
}
