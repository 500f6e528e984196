package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fstag/fstag/runtime/english"
	"github.com/fstag/fstag/tools/playground/internal/workshop"
)

// visits are what a newcomer may do. Each starts on a fresh page, with nothing stored.
var visits = map[string]func(*testing.T, *browser, *site){
	"Languages": languages, "Meanings": meanings, "BadFile": badFile, "RebuiltFile": rebuiltFile, "Overruled": overruled,
	"TwoTabs": twoTabs, "Reload": reload, "RefusedStorage": refusedStorage, "Paragraphs": paragraphs, "TypedLexicon": typedLexicon,
	"LongSentence": longSentence, "MisspeltKeyword": misspeltKeyword, "NarrowPicture": narrowPicture,
}

const (
	flyTags    = "I/PRP watch/VBP a/DT fly/NN ./."
	chosenWord = `document.querySelector("[aria-pressed=true] .form")?.textContent`
)

func value(id string) string { return fmt.Sprintf(`document.getElementById(%q).value`, id) }

func (b *browser) reload() { b.navigate(b.eval("location.href")) }

func (b *browser) startGrammar() {
	b.choose("grammar")
	b.await(shownTags, flyTags)
}

// openOwn compiles a lexicon to a file, and opens that in the page.
func (b *browser) openOwn(path, lexicon string) {
	_, file, err := workshop.Compile(workshop.Sources{Lexicon: lexicon}, nil)
	check(b.t, err)
	check(b.t, os.WriteFile(path, file, 0o600))
	b.choose("file")
	b.upload("file", path)
}

func languages(t *testing.T, b *browser, s *site) {
	b.await(`!!`+chosenWord, "true")
	for _, m := range testedModels() {
		if m.Code != "en" && s.requests(m.Code+".fst.gzip") > 0 {
			t.Errorf("%s is fetched before it is chosen", m.Code)
		}
		tagger, err := m.Tagger()
		check(t, err)
		b.chooseLanguage(m.Code)
		b.await(shownTags, tagged(tagger, samples(t)[m.Code]))
		// Each example that is offered finds something in the sample.
		for _, example := range strings.Fields(b.eval(`[...document.getElementById("examples").children].flatMap((e, i) => e.hidden ? [] : i + 1).join(" ")`)) {
			b.click("#examples :nth-child(" + example + ")")
			b.await(idle+" && "+lit+` != ""`, "true")
		}
		b.look(m.Code)
	}
}

func meanings(_ *testing.T, b *browser, _ *site) {
	b.replace("text", "My dog will bark if it can.")
	for word, want := range map[int][]string{
		1: {"PRP$ possessive pronoun", "Person=1 first person", "my its lemma"}, 3: {"AUX auxiliary verb", "MD modal verb"}, 5: {"SCONJ subordinating conjunction"},
	} {
		b.await(says("words", "bark"), "true")
		b.click(fmt.Sprintf(".word:nth-child(%d)", word))
		for _, text := range want {
			b.await(says("columns", text), "true")
		}
	}
}

func badFile(t *testing.T, b *browser, _ *site) {
	b.replace("text", "fly")
	b.openOwn(filepath.Join(t.TempDir(), "own.fst"), "fly NN\n")
	b.await(shownTags, "fly/NN")
	picture, err := filepath.Abs("docs/images/playground.png")
	check(t, err)
	b.upload("file", picture)
	b.await(says("file-status", "playground.png: ")+" && "+says("file-name", "own.fst"), "true")
	b.replace("text", "fly fly")
	b.await(shownTags, "fly/NN fly/NN")
}

func rebuiltFile(t *testing.T, b *browser, _ *site) {
	path := filepath.Join(t.TempDir(), "own.fst")
	b.replace("text", "fly")
	for _, tag := range []string{"NN", "VB"} {
		b.openOwn(path, "fly "+tag)
		b.await(shownTags, "fly/"+tag)
	}
}

func overruled(_ *testing.T, b *browser, _ *site) {
	b.startGrammar()
	b.replace("rules", b.eval(`document.querySelector("#rules-hint code:nth-of-type(2)").textContent`))
	b.await(says("rule-list", "Overrules fly/VB for NN")+" && "+says("reasons", "VB became NN by rules:1"), "true")
	b.await(says("reasons", "broken"), "false")
	b.look("overruled")
	b.replace("rules", "never: not(PRP | NN)")
	b.await(says("reasons", "these break never"), "true")
}

func twoTabs(_ *testing.T, first *browser, s *site) {
	const rules, lexicon = "mine: not(DT VB)", "a DT\nfly VB\nfly NN"
	second := first.driver.(*chromium).newTab()
	second.navigate(s.url)
	first.startGrammar()
	second.startGrammar()
	first.replace("rules", rules)
	second.replace("lexicon", lexicon)
	second.await(value("rules"), rules)
	first.reload()
	first.await(value("rules")+" + "+value("lexicon"), rules+lexicon)
}

func reload(t *testing.T, b *browser, _ *site) {
	const screen = `[` + shownTags + `, ` + lit + `, ` + chosenWord + `, document.getElementById("inside").open]`
	b.chooseLanguage("en-penn")
	b.replace("text", "The dogs bark")
	b.await(shownTags, "The/DT dogs/NNS bark/VBP")
	b.replace("query", `"dogs"`)
	b.click(".word")
	b.click("summary")
	b.await(pictured("part-picture", "All the parts"), "true")
	b.reload()
	b.await(screen, "The/DT dogs/NNS bark/VBP,dogs,The,true")

	b.openOwn(filepath.Join(t.TempDir(), "own.fst"), "dogs N")
	b.await(idle+" && "+screen, "The/N dogs/N bark/N,dogs,The,true")
	b.reload()
	b.await(screen, "The/N dogs/N bark/N,dogs,The,true")
	b.await(`document.getElementById("unsaved").hidden`, "true")
}

func refusedStorage(_ *testing.T, b *browser, _ *site) {
	b.driver.(*chromium).call("Page.addScriptToEvaluateOnNewDocument", object{
		"source": `for (const name of ["localStorage", "sessionStorage"]) Object.defineProperty(window, name, {get() { throw new DOMException("", "SecurityError") }})`,
	})
	b.reload()
	b.startGrammar()
	b.await(`document.body.innerText.includes("refuses to store your work")`, "true")
}

func failedDownloads(t *testing.T, b *browser, folder string) {
	failing := []string{"en.fst.gzip", "worker.js", "tagger.wasm", "compiler.wasm", "viz.js"}
	s := serve(t, folder, failing...)
	b.navigate(s.url)
	b.await(pictured("lattice", "“book”")+" && "+says("reasons", "(word -1): VERB")+` && !document.querySelector(".error:not([hidden])")`, "true")
	for _, name := range failing {
		if s.requests(name) < 2 {
			t.Errorf("%s is not fetched again", name)
		}
	}
}

func paragraphs(t *testing.T, b *browser, _ *site) {
	text := strings.Repeat("The old ferry left the harbour at dawn, and nobody waved. Its engine coughed twice. We watched the gulls until the town was gone.\n\n", 3)
	en, err := english.Tagger()
	check(t, err)
	b.replace("text", text)
	b.await(shownTags, tagged(en, text))
	b.look("paragraphs")
	const place = `(r => [r.top + scrollY, r.left + r.width / 2])(document.activeElement.getBoundingClientRect())`
	for _, width := range []int{1200, 360} {
		b.resize(width, 700)
		b.await(`["text", "words"].map(id => document.getElementById(id)).map(e => e.scrollHeight <= e.clientHeight + 1)`, "true,true")

		// Down goes to the word beneath, in the next row, and Up comes back.
		b.click(".word:nth-child(3)")
		b.eval(`window.from = ` + place)
		b.press("ArrowDown")
		b.await(`((to, tops) => to[0] == tops.find(top => top > from[0]) && Math.abs(to[1] - from[1]) < 60)(`+place+
			`, [...document.querySelectorAll(".word")].map(w => w.getBoundingClientRect().top + scrollY))`, "true")
		b.press("ArrowUp")
		b.await(place+`[0] == from[0]`, "true")
	}
}

func typedLexicon(_ *testing.T, b *browser, _ *site) {
	b.startGrammar()
	b.replace("rules", "# None.")
	b.replace("text", "1,000 #")
	// The example has tabs, and the second lexicon has none.
	for i, lexicon := range []string{b.eval(value("lexicon")), "a DT\n"} {
		tag := fmt.Sprint("NUM", i)
		b.replace("lexicon", lexicon+"# my words\n1,000 "+tag)
		b.await(shownTags+`.startsWith("1,000/`+tag+`")`, "true")
		b.await(`document.querySelectorAll(".tag")[1].matches(".guessed") && !`+says("lexicon-problems", "Error"), "true")
	}
}

func longSentence(_ *testing.T, b *browser, _ *site) {
	long := strings.Repeat("a fly ", 110) + "."
	b.startGrammar()
	b.replace("text", long)
	b.await(says("rule-hint", "The first sentence has over 200 words")+" && !"+says("rule-list", "nothing"), "true")
	b.replace("text", "I watch a fly.\n\n"+long)
	b.await(says("rule-hint", "the first sentence of 2"), "true")
}

func misspeltKeyword(_ *testing.T, b *browser, _ *site) {
	b.startGrammar()
	b.replace("rules", "if -1 NOUN them VERB")
	b.await(says("rules-problems", `found "them"; did you mean then?`), "true")
	b.navigate(b.eval(`document.querySelector("#rules-hint a").href`))
	b.await(`document.querySelector(":target").innerText.includes("if -1 DT then NN")`, "true")
	b.look("syntax")
}

func narrowPicture(_ *testing.T, b *browser, _ *site) {
	const width = `document.querySelector("#lattice img").getBoundingClientRect().width`
	b.resize(360, 700)
	b.await(pictured("lattice", "“book”"), "true")
	b.await(width+` <= document.getElementById("lattice").clientWidth`, "true")
	b.click("#lattice img")
	b.await(width+` > 400 && document.getElementById("lattice").scrollLeft > 0 && document.documentElement.scrollWidth == 360`, "true")
}
