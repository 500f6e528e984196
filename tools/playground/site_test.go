package main

import (
	"fmt"
	"math"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/fstag/fstag/compile"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/test/testenv"
	"github.com/fstag/fstag/runtime"
	"github.com/fstag/fstag/runtime/english"
	"github.com/fstag/fstag/runtime/englishpenn"
)

const (
	// shownTags reads the page's words as word/TAG.
	shownTags = `[...document.querySelectorAll(".word")].map(w => w.children[0].textContent + "/" + w.children[1].textContent.replace(/(.)\*$/, "$1")).join(" ")`
	idle      = `!document.querySelector("[aria-busy=true]")`
	markup    = `<img src=x onerror="window.ran=1"> </script><b>&amp; "a\N" 😀`
)

// tagged gives what the page should show, from the tagger in this process.
func tagged(tagger *runtime.Tagger, text string) string {
	var pairs []string
	for _, tokens := range tagger.TagText(text) {
		forms := runtime.Forms(tokens)
		for i, tag := range tagger.Tag(forms) {
			pairs = append(pairs, forms[i]+"/"+tag)
		}
	}
	return strings.Join(pairs, " ")
}

// awaitConfidence compares the page's percentages with those of the tagger in this process.
func (b *browser) awaitConfidence(tagger *runtime.Tagger, text string) {
	b.t.Helper()
	var want []string
	for _, tokens := range tagger.TagText(text) {
		details, err := tagger.Details(runtime.Forms(tokens))
		check(b.t, err)
		for _, d := range details {
			if tagger.Info().HasConfidence {
				want = append(want, fmt.Sprint(math.Round(100*d.Confidence)))
			}
		}
	}
	b.await(`[...document.querySelectorAll(".confidence")].map(e => parseInt(e.textContent))`, strings.Join(want, ","))
}

func says(id, text string) string {
	return fmt.Sprintf(`document.getElementById(%q).innerText.includes(%q)`, id, text)
}

// pictured tests that a box holds a picture with a description, and that it has been decoded.
func pictured(id, description string) string {
	return fmt.Sprintf(`(i => !!i && i.naturalWidth > 100 && i.alt.includes(%q))(document.querySelector("#%s img"))`, description, id)
}

// look checks the page at the widths of a desktop and of a phone.
func (b *browser) look(name string) {
	b.t.Helper()
	b.await(idle, "true")
	for _, width := range []int{360, 1200} {
		b.resize(width, 700)
		b.await("document.documentElement.scrollWidth", strconv.Itoa(width))
		b.screenshot(fmt.Sprint(name, "-", width))
	}
}

func (b *browser) choose(tagger string) {
	b.t.Helper()
	b.eval(`document.querySelector("[value=` + tagger + `]").click()`)
}

func TestTheSiteInChromium(t *testing.T) {
	testenv.Slow(t)
	chromium := testenv.Tool(t, "chromium", "chromium")
	testenv.Tool(t, "npm", "npm")
	testenv.Go(t, "version") // The site is built from files that go test cannot see it read.
	out := filepath.Join(t.TempDir(), "site")
	t.Chdir("../..")
	build(out)
	// The site must work in a folder of a server, which httptest puts on loopback.
	server := httptest.NewServer(http.StripPrefix("/try/", http.FileServer(http.Dir(out))))
	defer server.Close()
	b := newBrowser(t, chromium)
	b.resize(1200, 700)
	b.call("Page.navigate", object{"url": server.URL + "/try/"})
	for _, part := range []func(*testing.T, *browser){tryEnglish, tryGrammar, tryFiles} {
		part(t, b)
	}
	if got := b.eval(`[window.ran, document.querySelectorAll("img:not(.picture > *), main script").length]`); got != ",0" || len(b.faults) > 0 {
		t.Errorf("a text became markup, or the page failed: %s %s", got, b.faults)
	}
	b.await(`performance.getEntriesByType("resource").filter(r => !r.name.startsWith(location.origin)).length`, "0")
	b.await(`(await (await fetch("licences.txt")).text()).match(/Eclipse|CC BY-SA|vmihailenco\/msgpack/g).length >= 3`, "true")
}

func tryEnglish(t *testing.T, b *browser) {
	en, err := english.Tagger()
	check(t, err)
	const first = "We will book a room, and she wrote a book."
	b.await(shownTags, tagged(en, first))
	t.Logf("the first tags came after %s ms", b.eval(`Math.round(performance.getEntriesByName("tagged")[0].startTime)`))
	b.await(pictured("lattice", "“book”"), "true")
	b.await(says("reasons", "makes it VERB"), "true")
	b.look("english")

	// From the top, Tab goes to the taggers, the text and the chosen word.
	b.press("Tab", "Tab", "Tab", "End", "ArrowLeft", "ArrowLeft", "ArrowLeft")
	b.await(`document.getElementById("why-title").textContent`, "Why “wrote” is VERB")
	b.await(`document.activeElement.querySelector(".lemma").textContent`, "write")
	b.awaitConfidence(en, first)
	b.press("Tab", "Tab", "Enter")
	b.await(pictured("part-picture", "All the parts"), "true")
	b.press("Tab", "End")
	b.await(pictured("part-picture", "Stage"), "true")
	b.look("inside")
	b.eval(`document.getElementById("inside").open = false`)

	b.replace("text", markup)
	b.await(shownTags, tagged(en, markup))
	b.await(idle+" && "+pictured("lattice", "")+` && !document.querySelector(".error")`, "true")
	penn, err := englishpenn.Tagger()
	check(t, err)
	b.choose("en-penn")
	b.await(shownTags, tagged(penn, markup))
	b.replace("text", first)
}

func tryGrammar(t *testing.T, b *browser) {
	b.choose("grammar")
	b.await(shownTags, "I/PRP watch/VBP a/DT fly/NN ./.")
	b.await(says("rule-list", "Removes a/NN"), "true")
	b.await(says("rules-problems", "Warning at line 16: rule R4 follows from rule R1"), "true")
	b.await(pictured("automaton", "R1"), "true")
	b.eval(`document.querySelector("[name=rule]").focus()`)
	b.press("ArrowDown")
	b.await(pictured("automaton", "R2"), "true")
	b.look("grammar")

	b.replace("rules", "good: not(DT VB)\nbad: not(DT VVB)\n")
	b.await(says("rules-problems", "Error at line 2"), "true")
	b.await(`[document.getElementById("download").disabled, document.getElementById("rules-lines").textContent.includes("✖ 2")]`, "true,true")
	b.press("Tab", "Enter")
	b.await(`document.activeElement.value.slice(document.activeElement.selectionStart)`, "VVB)\n")
	b.look("error")

	b.replace("rules", "only: not(DT VB)\n")
	b.replace("lexicon", "a DT\n<b> VB\n<b> <i>\nfly\n")
	b.await(says("lexicon-problems", "Error at line 4"), "true")
	b.replace("lexicon", "a DT\nfly VB\nfly <b>\n")
	b.replace("text", "a fly")
	b.await(shownTags, "a/DT fly/<b>")
	b.await(says("rule-list", "Removes fly/VB"), "true")
	b.await(idle+` && !document.getElementById("download").disabled && !document.querySelector(".error")`, "true")

	dir := t.TempDir()
	b.call("Browser.setDownloadBehavior", object{"behavior": "allow", "downloadPath": dir})
	b.eval(`document.getElementById("download").focus()`)
	b.press("Enter")
	tagger, err := runtime.Open(filepath.Join(dir, "tagger.fst"))
	for start := time.Now(); err != nil && time.Since(start) < patience; time.Sleep(50 * time.Millisecond) {
		tagger, err = runtime.Open(filepath.Join(dir, "tagger.fst"))
	}
	check(t, err)
	if got := tagged(tagger, "a fly"); got != "a/DT fly/<b>" {
		t.Errorf("the downloaded tagger gives %s", got)
	}
}

func tryFiles(t *testing.T, b *browser) {
	m, err := compile.Train([]string{"testdata/small.txt"}, compile.TrainOptions{Method: "hmm"})
	check(t, err)
	data, err := compile.Compile(m, compile.Options{})
	check(t, err)
	f, err := sections.Decode(data)
	check(t, err)
	// The file gets a confidence that differs from tag to tag.
	byTag := make([]fstfile.Symbol, len(f.Tags))
	for tag := 1; tag < len(byTag); tag++ {
		byTag[tag] = fstfile.Symbol(sections.Certain - 20*tag)
	}
	f.Confidence = &sections.Confidence{Stages: []fstfile.Stage{{
		Out: fstfile.PackCells(byTag), Outputs: sections.Certain + 1,
		Phases: []fstfile.Phase{{Tape: fstfile.Tape(f.Lexicon.Tapes + len(f.Stages) - 1), States: 1, Columns: len(byTag)}},
	}}}
	data, err = sections.Encode(f)
	check(t, err)
	own, err := runtime.Load(data)
	check(t, err)
	dir := t.TempDir()
	good, cut := filepath.Join(dir, "own.fst"), filepath.Join(dir, "cut.fst")
	check(t, os.WriteFile(good, data, 0o600))
	check(t, os.WriteFile(cut, data[:len(data)/2], 0o600))

	const text = "They can fish. We will blorf a room."
	b.choose("file")
	b.replace("text", text)
	b.upload("file", cut)
	b.await(says("status", "cut.fst: the file is cut short"), "true")
	b.await(shownTags, "")
	b.upload("file", good)
	b.await(shownTags, tagged(own, text))
	b.awaitConfidence(own, text)
	b.eval(`document.querySelectorAll(".word")[6].click()`)
	b.await(says("reasons", "The lexicon lacks it")+" && "+pictured("lattice", "“blorf”"), "true")
	b.look("file")
}

func TestAnAlteredGraphvizIsRefused(t *testing.T) {
	if _, err := extractViz([]byte("not the archive")); err == nil || !strings.Contains(err.Error(), "checksum") {
		t.Errorf("got %v", err)
	}
}
