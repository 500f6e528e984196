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

// asHTML5lib returns the prose of pages, by the standard or with our departures from it.
func asHTML5lib(t *testing.T, rules string, pages []string) (texts []string) {
	t.Helper()
	testenv.File(t, "/usr/lib/python3/dist-packages/html5lib", "python3-html5lib")
	request, err := json.Marshal(pages)
	if err != nil {
		t.Fatal(err)
	}
	cmd := exec.Command("/usr/bin/python3", "testdata/html5lib_prose.py", rules)
	cmd.Stdin, cmd.Stderr = bytes.NewReader(request), os.Stderr
	answer, err := cmd.Output()
	if err != nil {
		t.Fatal(err)
	}
	if err := json.Unmarshal(answer, &texts); err != nil {
		t.Fatal(err)
	}
	return texts
}

// lostWords returns the words of theirs that ours has less often. Ours may have them joined to others.
func lostWords(ours, theirs string) (lost []string) {
	counts := map[string]int{}
	for _, word := range regexp.MustCompile(`[\pL\pN]+`).FindAllString(theirs, -1) {
		counts[word]++
	}
	ours = strings.ReplaceAll(ours, " ", "")
	for word, n := range counts {
		if strings.Count(ours, word) < n {
			lost = append(lost, word)
		}
	}
	return lost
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
	var pages []string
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
		pages = append(pages, string(page), damaged)
	}
	// Where links are deeply misnested, html5lib moves text and copies <code>. A few damaged
	// pages may therefore differ, so long as they lose no word.
	differing := 0
	for i, theirs := range asHTML5lib(t, "departing", pages) {
		ours := strings.ReplaceAll(extract(t, NewHTML, pages[i]), " ¶ ", " ")
		if ours == strings.Join(strings.Fields(theirs), " ") {
			continue
		}
		if differing++; i%2 == 0 {
			t.Errorf("%s differs", paths[i/2])
		} else if lost := lostWords(ours, asHTML5lib(t, "standard", pages[i:i+1])[0]); len(lost) > 0 {
			t.Errorf("%s, damaged, loses %q", paths[i/2], lost)
		}
	}
	if t.Logf("%d of %d damaged pages differ", differing, len(paths)); differing > len(paths)/100 {
		t.Fail()
	}
}
