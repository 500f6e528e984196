package eval

import (
	"bytes"
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/fstag/fstag/internal/test/testenv"
)

const hostile = `</td><script>window.ran=1</script><img src=x onerror="window.ran=1">"'&amp;`

// largeReport has a thousand tags, and markup wherever a user's text can be.
func largeReport() *Report {
	t := newTally()
	for i := range 1000 {
		tag := fmt.Sprintf("NOUN|Case=%03d", i)
		for j := range 4 {
			t.add(&sentence{words: []word{{form: "w", gold: tag, given: fmt.Sprintf("NOUN|Case=%03d", (i+j)%1000)}}})
		}
	}
	for range 9 {
		t.add(&sentence{file: hostile, words: []word{{form: hostile, gold: hostile, given: "NOUN|Case=000"}, {form: "<script>", gold: "NOUN|Case=001", given: hostile}}})
	}
	t.Grammar = &Grammar{Rules: []RuleTally{{Name: hostile}}}
	return t.finish()
}

func TestPageIsSelfContained(t *testing.T) {
	var page bytes.Buffer
	if err := largeReport().WriteHTML(&page, hostile); err != nil {
		t.Fatal(err)
	}
	if outside := regexp.MustCompile(`<(link|img|iframe)|<[^>]* (src|href)="|url\(|@import`).Find(page.Bytes()); outside != nil {
		t.Errorf("the page has %q", outside)
	}
	if n := strings.Count(page.String(), "<script>"); n != 1 || page.Len() > 1<<20 {
		t.Errorf("the page has %d scripts and %d bytes, want 1 and under a megabyte", n, page.Len())
	}
}

func TestPageNamesNoFolder(t *testing.T) {
	tally := newTally()
	tally.add(&sentence{file: filepath.Join("home", "alice", "gold.conllu"), line: 7, words: []word{{form: "w", gold: "A", given: "B"}}})
	var page strings.Builder
	if err := tally.finish().WriteHTML(&page, "title"); err != nil {
		t.Fatal(err)
	}
	if text := page.String(); strings.Contains(text, "alice") || !strings.Contains(text, `"gold.conllu:7"`) {
		t.Errorf("the page is\n%s", text)
	}
}

// probe works the page as a reader would, and leaves what it saw in the title.
const probe = `<script>
const all = query => [...document.querySelectorAll(query)];
const shown = query => all(query).filter(e => e.offsetParent).length;
const hottest = document.querySelector("#heat td[style]");
const seen = {
  ran: window.ran === 1, images: document.images.length, heading: all("h1")[0].textContent.startsWith("<\/td><script>"),
  word: all("mark").some(e => e.textContent === "<script>"), rows: shown("#heat tbody tr"),
  colour: getComputedStyle(hottest).backgroundColor.replace(/\W+/g, "-"), count: hottest.innerText,
};
document.getElementById("shares").click();
seen.share = hottest.innerText;
const box = all("input[type=search]").pop();
box.value = "Case=99";
box.dispatchEvent(new Event("input"));
seen.filtered = shown("body > section:last-of-type tbody tr");
document.title = Object.entries(seen).map(pair => pair.join("=")).join(" ");
</script>`

func TestPageInChromium(t *testing.T) {
	const want = "<title>ran=false images=0 heading=true word=true rows=50 colour=rgb-240-90-40- count=9 share=0.30 filtered=10</title>"
	if got := titleInChromium(t, largeReport(), probe); got != want {
		t.Errorf("got %s\nwant %s", got, want)
	}
}

// Long tags must not squeeze the examples into a column one letter wide.
func TestLongTagsLeaveRoomForExamples(t *testing.T) {
	const probe = `<script>
const narrowest = Math.min(...[...document.querySelectorAll(".example")].map(e => e.offsetWidth));
const bold = document.querySelector(".contrast tbody tr").querySelectorAll("b").length;
document.title = [narrowest > 200, bold > 0 && bold < 18].join(" ");
</script>`
	if got := titleInChromium(t, longTagReport(rand.New(rand.NewPCG(1, 0)), true), probe); got != "<title>true true</title>" {
		t.Error(got)
	}
}

// titleInChromium runs a script at the end of a report's page, and returns the title after it.
func titleInChromium(t *testing.T, report *Report, probe string) string {
	t.Helper()
	testenv.Slow(t)
	chromium := testenv.Tool(t, "chromium", "chromium")
	var page bytes.Buffer
	if err := report.WriteHTML(&page, hostile); err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	path := filepath.Join(dir, "report.html")
	if err := os.WriteFile(path, append(page.Bytes(), probe...), 0o600); err != nil {
		t.Fatal(err)
	}
	args := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--user-data-dir=" + filepath.Join(dir, "profile"),
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // Chromium refuses to start as root with it.
	}
	ctx, cancel := context.WithTimeout(t.Context(), 3*time.Minute)
	defer cancel()
	dom, err := exec.CommandContext(ctx, chromium, append(args, "--dump-dom", "file://"+path)...).Output()
	if err != nil {
		t.Fatal(err)
	}
	return string(regexp.MustCompile(`<title>.*</title>`).Find(dom))
}
