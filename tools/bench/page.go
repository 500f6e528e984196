package main

import (
	"fmt"
	"log"
	"math"
	"strconv"
	"strings"

	"github.com/fstag/fstag/internal/atomicfile"
	"github.com/fstag/fstag/tools/internal/script"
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

func percent(share float64) string { return fmt.Sprintf("%.2f", 100*share) }

func round(x float64) float64 {
	unit := math.Pow(10, math.Floor(math.Log10(x))-2)
	return math.Round(x/unit) * unit
}

// rewrite puts text between a table's marks in the page.
func rewrite(path, name, text string) {
	begin, end := "<!-- bench:"+name+" -->\n", "<!-- /bench:"+name+" -->\n"
	before, rest, _ := strings.Cut(read(path), begin)
	_, after, found := strings.Cut(rest, end)
	if !found {
		log.Fatalf("bench: %s lacks the marks of the table %s", path, name)
	}
	script.Check(atomicfile.WriteBytes(path, []byte(before+begin+text+end+after)))
}
