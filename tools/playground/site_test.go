package main

import (
	_ "embed"
	"encoding/json"
	"fmt"
	"html"
	"math"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/fstag/fstag/compile"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/ready"
	"github.com/fstag/fstag/internal/test/testenv"
	"github.com/fstag/fstag/query"
	"github.com/fstag/fstag/runtime"
	"github.com/fstag/fstag/runtime/english"
	"github.com/fstag/fstag/runtime/englishpenn"
	"github.com/fstag/fstag/tools/playground/internal/workshop"
)

const (
	// shownTags reads the page's words as word/TAG.
	shownTags = `[...document.querySelectorAll(".word")].map(w => w.children[0].textContent + "/" + w.children[1].textContent.replace(/(.)\*$/, "$1")).join(" ")`
	// lit reads the matches of the query, with bars between them.
	lit    = `[...document.querySelectorAll(".match")].map(w => (w.matches(".first") ? "|" : " ") + w.firstChild.textContent).join("").slice(1)`
	idle   = `!document.querySelector("[aria-busy=true]")`
	markup = `<img src=x onerror="window.ran=1"> </script><b>&amp; "a\N" 😀`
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
		b.await("[innerWidth, document.documentElement.scrollWidth <= innerWidth]", fmt.Sprint(width, ",true"))
		b.screenshot(fmt.Sprint(name, "-", width))
	}
}

func (b *browser) choose(kind string) { b.click("[name=kind][value=" + kind + "]") }

func (b *browser) chooseLanguage(code string) {
	b.eval(fmt.Sprintf(`(e => [e.value = %q, e.dispatchEvent(new Event("change", {bubbles: true}))])(document.getElementById("language"))`, code))
}

// site serves the playground on loopback, in a folder of the server.
type site struct {
	url   string
	mutex sync.Mutex
	// asked counts the requests for each file, and failing names those that fail the next time.
	asked   map[string]int
	failing map[string]bool
}

func serve(t *testing.T, folder string, failing ...string) *site {
	s := &site{asked: map[string]int{}, failing: map[string]bool{}}
	for _, name := range failing {
		s.failing[name] = true
	}
	server := httptest.NewServer(http.StripPrefix("/try/", http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		s.mutex.Lock()
		s.asked[r.URL.Path]++
		fail := s.failing[r.URL.Path]
		delete(s.failing, r.URL.Path)
		s.mutex.Unlock()
		if fail {
			http.Error(w, "busy", http.StatusServiceUnavailable)
		} else {
			http.FileServer(http.Dir(folder)).ServeHTTP(w, r)
		}
	})))
	t.Cleanup(server.Close)
	s.url = server.URL + "/try/"
	return s
}

func (s *site) requests(name string) int {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.asked[name]
}

// testedModels are the English ones and one other, if there is one. All would take long to pack.
func testedModels() []ready.Model {
	return slices.DeleteFunc(ready.All(), func(m ready.Model) bool { return !slices.Contains([]string{"de", "en", "en-penn"}, m.Code) })
}

func TestTheSite(t *testing.T) {
	testenv.Slow(t)
	program := testenv.Tool(t, "chromium", "chromium")
	testenv.Tool(t, "npm", "npm")
	testenv.Go(t, "version") // The site is built from files that go test cannot see it read.
	out := filepath.Join(t.TempDir(), "site")
	t.Chdir("../..")
	build(out, testedModels())
	t.Run("Firefox", func(t *testing.T) {
		tour(t, startFirefox(t, testenv.Tool(t, "firefox-esr", "firefox-esr")), serve(t, out))
	})
	chromium := startChromium(t, program)
	t.Run("Chromium", func(t *testing.T) { tour(t, chromium.visitor(t), serve(t, out)) })
	t.Run("FailedDownloads", func(t *testing.T) { failedDownloads(t, chromium.visitor(t), out) })
	for name, visit := range visits {
		t.Run(name, func(t *testing.T) {
			b, s := chromium.visitor(t), serve(t, out)
			b.navigate(s.url)
			visit(t, b, s)
			if len(b.errors()) > 0 {
				t.Errorf("the page failed: %s", b.errors())
			}
		})
	}
}

// tour tries every part of the page.
func tour(t *testing.T, b *browser, s *site) {
	b.navigate(s.url)
	for _, part := range []func(*testing.T, *browser){tryEnglish, tryGrammar, tryFiles} {
		part(t, b)
	}
	if got := b.eval(`[window.ran, document.querySelectorAll("img:not(.picture *), main script").length]`); got != ",0" || len(b.errors()) > 0 {
		t.Errorf("a text became markup, or the page failed: %s %s", got, b.errors())
	}
	b.await(`performance.getEntriesByType("resource").filter(r => !r.name.replace("blob:", "").startsWith(location.origin) && r.name != "data:,").length`, "0")
	b.await(`new Set((await (await fetch("licences.txt")).text()).match(/Eclipse|CC BY-SA|vmihailenco\/msgpack/g)).size`, "3")
}

func tryEnglish(t *testing.T, b *browser) {
	en, err := english.Tagger()
	check(t, err)
	first := samples(t)["en"]
	b.await(shownTags, tagged(en, first))
	t.Logf("the first tags came after %s ms", b.eval(`Math.round(performance.getEntriesByName("tagged")[0].startTime)`))
	b.await(pictured("lattice", "“book”"), "true")
	b.await(says("reasons", "(word -1): VERB"), "true")
	b.click("#examples button")
	b.await(lit, "a room|a book|The old trains")
	b.look("english")

	// From the last example, Tab goes to the chosen word.
	b.eval(`document.querySelector("#examples :last-child").focus()`)
	b.press("Tab", "End", "Home", "ArrowDown", "ArrowUp")
	b.press(slices.Repeat([]string{"ArrowRight"}, 9)...)
	b.press("ArrowLeft")
	b.await(`document.getElementById("why-title").textContent`, "Why “wrote” is VERB")
	b.await(`[...document.activeElement.children].slice(0, 5).map(e => e.textContent)`, "wrote,VERB,VBD,write,Ind Sing 3 Past Fin")
	b.awaitConfidence(en, first)
	b.eval(`document.querySelector("summary").focus()`)
	b.press("Enter")
	b.await(pictured("part-picture", "All the parts"), "true")
	b.press("Tab", "End")
	b.await(pictured("part-picture", "Stage"), "true")
	b.look("inside")
	b.eval(`document.getElementById("inside").open = false`)

	b.replace("query", `[upos="NUON"]`)
	b.await(says("found", "did you mean NOUN?"), "true")
	b.await(lit, "")
	b.replace("query", `"a|<"`)
	b.replace("text", markup)
	b.await(shownTags, tagged(en, markup))
	b.await(idle+" && "+pictured("lattice", "")+` && !document.querySelector(".error:not([hidden])")`, "true")
	penn, err := englishpenn.Tagger()
	check(t, err)
	b.chooseLanguage("en-penn")
	b.await(shownTags, tagged(penn, markup))
	b.click("#sample")
	b.await(shownTags, tagged(penn, first))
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
	b.await(idle+` && !document.getElementById("download").disabled && !document.querySelector(".error:not([hidden])")`, "true")

	dir := b.downloads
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
	b.await(says("file-status", "cut.fst: the file is cut short"), "true")
	b.await(shownTags, "")
	b.upload("file", good)
	b.await(shownTags, tagged(own, text))
	b.awaitConfidence(own, text)
	b.eval(`document.querySelectorAll(".word")[6].click()`)
	b.await(says("reasons", "guessed")+" && "+pictured("lattice", "“blorf”"), "true")
	b.look("file")
}

func samples(t *testing.T) (texts map[string]string) {
	t.Helper()
	check(t, json.Unmarshal(samplesFile, &texts))
	return texts
}

//go:embed samples.json
var samplesFile []byte

func TestEveryModelHasASample(t *testing.T) {
	for _, m := range ready.All() {
		if samples(t)[m.Code] == "" {
			t.Errorf("samples.json has no text for %s", m.Code)
		}
	}
}

func TestTheExamplesOfSyntaxCompile(t *testing.T) {
	examples := map[string][]string{}
	for _, section := range strings.Split(read("site/syntax.html"), `<section id="`)[1:] {
		id, _, _ := strings.Cut(section, `"`)
		for _, row := range regexp.MustCompile(`<tr><td><code>(.*?)</code>`).FindAllStringSubmatch(section, -1) {
			examples[id] = append(examples[id], html.UnescapeString(row[1]))
		}
	}
	lexicon := strings.Join(examples["lexicon"], "\n") + "\na DT\nold JJ\nI PRP\nfly VB\nfly VBP\n"
	problems, file, err := workshop.Compile(workshop.Sources{Lexicon: lexicon, Rules: strings.Join(examples["rules"], "\n")}, nil)
	if err != nil || len(file) == 0 || len(examples) != 3 {
		t.Errorf("the lexicon and rules give %+v, %v", problems, err)
	}
	en, err := english.Tagger()
	check(t, err)
	for _, text := range examples["queries"] {
		if _, err := query.Compile(text, en); err != nil {
			t.Error(err)
		}
	}
}
