package main

import (
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"regexp"
	"runtime"
	"strconv"
	"strings"

	"github.com/fstag/fstag/internal/atomicfile"
)

// table is Markdown.
type table struct{ strings.Builder }

func newTable(headings ...string) *table {
	t := new(table)
	t.add(headings...)
	t.WriteString("|" + strings.Repeat(" --- |", len(headings)) + "\n")
	return t
}

func (t *table) add(cells ...string) { t.WriteString("| " + strings.Join(cells, " | ") + " |\n") }

// count spells a number to three figures, which is all that timing warrants.
func count(n float64) string {
	if n >= 1e6 {
		return times(n/1e6) + " million"
	}
	digits := strconv.Itoa(int(round(n)))
	if len(digits) <= 3 {
		return digits
	}
	return digits[:len(digits)-3] + "," + digits[len(digits)-3:]
}

func rate(items int, seconds float64) string { return count(float64(items) / seconds) }

func times(ratio float64) string { return strconv.FormatFloat(round(ratio), 'f', -1, 32) }

// ratio spells a ratio near 1.
func ratio(r float64) string { return fmt.Sprintf("%.2f", r) }

func round(x float64) float64 {
	unit := math.Pow(10, math.Floor(math.Log10(x))-2)
	return math.Round(x/unit) * unit
}

// setting returns the paragraph above a table.
func (b *bench) setting(details string) string {
	cpu := runtime.GOARCH
	if info, err := os.ReadFile("/proc/cpuinfo"); err == nil {
		if match := regexp.MustCompile(`model name\s*: (.*)`).FindSubmatch(info); match != nil {
			cpu = string(match[1])
		}
	}
	return fmt.Sprintf("Measured on %s with %d cores, %s, %s. Speeds are the wall time of the whole process, "+
		"from a cached file to `/dev/null`, with `LC_ALL=C.UTF-8`. Each is the best of %d runs, unless it says median.\n\n%s\n\n", cpu, runtime.NumCPU(), runtime.GOOS, runtime.Version(), b.runs, details)
}

// rewrite puts text between a table's marks in the page. It adds them at the end
// of a page that has none.
func rewrite(path, name, text string) error {
	page, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	begin, end := "<!-- bench:"+name+" -->\n", "<!-- /bench:"+name+" -->\n"
	before, rest, opened := strings.Cut(string(page), begin)
	_, after, closed := strings.Cut(rest, end)
	if opened && !closed {
		return fmt.Errorf("%s lacks the mark %s", path, strings.TrimSpace(end))
	}
	return atomicfile.WriteBytes(path, []byte(before+begin+text+end+after))
}
