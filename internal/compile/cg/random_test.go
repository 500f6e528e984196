package cg_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// generator makes grammars and streams over a few words and tags, so that rules often apply.
type generator struct {
	*rand.Rand
	// features has those that this grammar uses. Each grammar has a few, so that they meet often.
	features map[string]bool
	apertium bool
	// mostReadings bounds those of a cohort.
	mostReadings int
	// repeats says that the grammar has had a SECTION, and removesCohorts a REMCOHORT.
	repeats, removesCohorts bool
	// overrides says that the context in hand may use no more templates. CG-3 overrides a
	// template in place, for any other use of it in the same chain too.
	overrides bool
}

var features = []string{
	"scan", "both ways", "link", "not", "negate", "origin", "absolute", "span", "parts", "or", "template", "override",
	"unify", "unify sets", "patterns", "fail-fast", "members", "map", "substitute", "append", "varstring", "meta", "attach",
	"target", "mark", "variables", "protect", "numbers", "cohorts", "unsafe", "static", "empty", "iff",
	"wildcards", "forms",
}

var onlyFeatures = flag.String("cg.features", "", "give random grammars only the features in this list")

func newGenerator(seed uint64) *generator {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 0)), features: map[string]bool{}, mostReadings: 4}
	g.apertium = g.chance(2)
	for _, f := range features {
		g.features[f] = g.chance(4) || slices.Index(features, f) < 4 && g.chance(2)
		if *onlyFeatures != "" {
			g.features[f] = slices.Contains(strings.Split(*onlyFeatures, ","), f) && !g.chance(4)
		}
	}
	// CG-3 leaves a cohort no reading if A matches its static tags.
	g.features["attach"] = g.features["attach"] && !g.features["static"]
	return g
}

func (g *generator) chance(oneIn int) bool { return g.IntN(oneIn) == 0 }

// with reports, now and then, whether the grammar uses a feature.
func (g *generator) with(feature string, oneIn int) bool {
	return g.features[feature] && g.chance(oneIn)
}

func (g *generator) pick(choices string) string {
	list := strings.Split(choices, "|")
	return list[g.IntN(len(list))]
}

const definitions = `DELIMITERS = "<.>" ;
LIST N = n v ; LIST G = m f ; LIST GN = (m sg) (f sg) (m pl) pl ; LIST W = "x" "<y>" (a sg) ;
SET U = N OR G ; SET V = N + G OR W OR (sg) - (v) ;
LIST L = ".*"r ; LIST LN = (".*"r n) (".*"r v) ; LIST Form = "<.*>"r ; SET LG = L + G ;`

func (g *generator) tag() string {
	switch {
	case g.with("patterns", 3):
		return g.pick(`"X"i|"<Y>"i|"x.*"r|"<[xy]+>"r|"[XZ]y?"ri|"<\\p{Lu}.*>"r|".*"r|"<.*>"r|/^s/r|/PL/i|"[^x]"r`)
	case g.with("numbers", 2):
		return "<W" + g.pick("=|<|>|<=|>=|!=") + g.pick("1|2|1.5|MIN|MAX") + ">"
	case g.with("map", 5):
		return g.pick("@a|@b|k")
	case g.with("meta", 5):
		return g.pick("META:/x/r|META:/-/r")
	case g.with("variables", 4):
		return g.pick("VAR:p|VAR:q|VAR:q=1")
	case g.chance(12):
		return g.pick(`>>>|<<<|"<x>"|"<y>"|"x"|"y"`)
	}
	return g.pick("n|v|a|n|v|a|m|f|sg|pl")
}

func (g *generator) operand() string {
	switch {
	case g.with("unify", 3):
		return "$$" + g.pick("N|G|GN|U|V")
	case g.with("wildcards", 3):
		return "$$" + g.pick("L|L|LN|Form|LG")
	case g.with("unify sets", 3):
		return "&&" + g.pick("U|V|U|V|N")
	case g.with("members", 4):
		return g.pick("N|G|U|(n)|(m)") + g.pick(` \ | ∩ | ∆ `) + g.pick("U|(n)|(f)|(a)")
	case g.with("fail-fast", 6):
		return "F"
	case g.chance(6):
		return g.pick("N|G|GN|W|U|V|(*)")
	case g.chance(8):
		return "(" + g.tag() + " " + g.tag() + ")"
	}
	return "(" + g.tag() + ")"
}

func (g *generator) set() string {
	set := g.operand()
	for g.chance(3) {
		operator := g.pick(" OR | OR | + | - ")
		if g.with("fail-fast", 3) {
			operator = " ^ "
		}
		set += operator + g.operand()
	}
	return set
}

// partSet returns a set that no test of whole readings has, which keeps clear of CG-3's fault with sub-readings.
func (g *generator) partSet() string { return fmt.Sprintf("%s OR (z%d) - (z)", g.set(), g.Uint32()) }

func (g *generator) position() string {
	position := g.pick("1|-1|1|-1|0|2|-2|3")
	if g.with("scan", 2) && (position != "0" || g.features["both ways"]) {
		position += g.pick("*|*|**")
	} else if g.with("absolute", 4) {
		position += "@"
	}
	if g.chance(4) {
		position += "C"
	}
	for _, m := range [][2]string{{"origin", "O|O|o"}, {"span", "<|>|W"}, {"mark", "X|x"}} {
		if g.with(m[0], 3) {
			position += g.pick(m[1])
		}
	}
	if position == "0" && g.with("target", 2) {
		position += g.pick("T|t")
	}
	return position
}

// context returns a chain of tests. Templates that it uses have numbers below templates.
func (g *generator) context(depth, templates int) string {
	var c string
	if depth == 0 {
		g.overrides = false
	}
	if g.with("negate", 5) {
		c = "NEGATE "
	}
	if g.with("not", 3) {
		c += "NOT "
	}
	position := g.position()
	switch {
	case depth < 2 && g.with("or", 4):
		c += "(" + g.context(depth+1, templates) + ") OR (" + g.context(depth+1, templates) + ")"
	case depth < 2 && g.with("template", 12):
		c += "[" + g.set() + " , " + g.set() + " ]"
	case templates > 0 && !g.overrides && g.with("template", 3):
		if g.overrides = g.features["override"]; g.with("override", 2) {
			c += position + " "
		}
		c += fmt.Sprint("T:t", g.IntN(templates))
	default:
		switch {
		case strings.ContainsAny(position, "Tt"):
			// A pattern in the set keeps clear of the same fault.
			c += position + " " + g.set() + ` OR ("q"r)`
		case g.with("parts", 3):
			c += position + g.pick("/1|/*|/*|/-1|/2|/-2") + " " + g.partSet()
		default:
			c += position + " " + g.set()
		}
		if strings.Contains(position, "*") && g.chance(4) {
			c += " CBARRIER " + g.set()
		}
		if strings.Contains(position, "*") && g.chance(3) {
			c += " BARRIER " + g.set()
		}
	}
	if depth < 3 && g.with("link", 2) {
		c += " LINK " + g.context(depth+1, templates)
	}
	return c
}

func (g *generator) newTags() string {
	tags := g.pick("k|k l|sg|n k")
	if g.with("map", 2) {
		tags = g.pick("@a|@b|@a @b|k @c|@c @a l")
	}
	return tags
}

// action returns a rule's keyword, and the lists of tags that follow its options.
func (g *generator) action() (keyword, lists string) {
	switch {
	case g.with("map", 3):
		return g.pick("MAP|ADD"), "(" + g.newTags() + ")"
	case g.with("map", 20):
		return "UNMAP" + g.pick("| UNSAFE"), ""
	case g.with("substitute", 4):
		return "SUBSTITUTE", g.pick(`(n)|(m sg)|(sg n)|(a)|(v pl f)`) + " (" + g.pick(g.newTags()+"|*") + ")"
	case g.with("substitute", 8):
		return "SUBSTITUTE", g.pick(`("x")|("x" n)|(".*"r)|("[xy]"r a)`) + " " + g.pick(`("z")|("z" k)`)
	case g.with("forms", 3):
		return "SUBSTITUTE", g.pick(`("<x>") ("<y>")|("<.*>"r n) ("<z>" k)|(a) (a "<x>")|("<y>") (k)|("<(.)>"r) ("<$1z>"v)|("(.)y"r) ("$1"v)|("(x)"r sg) ("z" VSTR:k$1)`)
	case g.with("substitute", 7):
		return "REPLACE", "(" + g.newTags() + ")"
	case g.with("append", 4):
		return "APPEND", `("` + g.pick("x|z") + `" ` + g.newTags() + ")"
	case g.with("protect", 4):
		return g.pick("PROTECT|PROTECT|UNPROTECT"), ""
	case g.with("cohorts", 6):
		return "ADDCOHORT", `("<w>" "w" k` + g.pick(`| "u" l`) + ") " + g.pick("BEFORE|AFTER")
	case !g.repeats && !g.removesCohorts && g.with("cohorts", 5):
		// CG-3 loses text if it removes a cohort that has taken in the text of another.
		g.removesCohorts = true
		return "REMCOHORT", ""
	case g.with("iff", 3):
		return "IFF", ""
	case g.with("unsafe", 4):
		return "REMOVE UNSAFE", ""
	}
	return g.pick("SELECT|REMOVE"), ""
}

func (g *generator) rule(templates int) string {
	keyword, lists := g.action()
	target := g.set()
	// CG-3 tries a rule again on a cohort where its target has failed only once the cohort
	// gains a literal tag of that target.
	if g.repeats && (g.features["map"] || g.features["substitute"] || g.features["forms"] || g.features["append"] || g.features["varstring"]) {
		target = g.pick("(n)|(v)|(a sg)|G|(k)|(@a) OR (pl)|N + (m)")
	}
	switch {
	case strings.HasSuffix(keyword, "COHORT"):
		target = "(" + g.pick("n|v|a") + " " + g.pick("m|f|sg") + ")"
	case g.with("varstring", 4):
		keyword, lists = "ADD", g.pick(`(VSTR:k$1)|(VSTR:%U$1_$2)|(VSTR:k%u$1$2)`)
		target = g.pick(`("<(.)(.*)>"r)|("([xy])(y?)"r)|("<(.)>"r) + ("([xz])"r)`)
	case g.with("varstring", 3):
		return g.pick("SELECT|REMOVE") + ` ("([xyz]).*"r) (` + g.position() + g.pick(` ("$1"v)| (VSTR:"$1.*"r)| ("<$1>"vi)`) + ") ;"
	case g.features["unify"] && g.with("varstring", 4):
		return "ADD " + g.pick("$$G|(VSTR:k{$$G})") + " (n) (" + g.position() + " $$G) ;"
	case g.with("parts", 5) && keyword != "APPEND":
		keyword, target = keyword+" SUB:"+g.pick("1|-1|1|*"), g.partSet()
		if strings.HasSuffix(keyword, "*") && lists != "" || strings.Contains(keyword, "PROTECT") || strings.Contains(lists, "@") || strings.Contains(keyword, "UNMAP") {
			keyword, _, _ = strings.Cut(keyword, " SUB")
		}
	}
	rule := keyword + " " + lists + " TARGET " + target
	// CG-3 runs a rule with a word form out of turn once a form has changed.
	if g.chance(15) && !g.features["forms"] {
		rule = g.pick(`"<x>" |"<Y>"i |"<x.*>"r `) + rule
	}
	for range g.IntN(3) {
		rule += " (" + g.context(0, templates) + ")"
	}
	if keyword == "REMCOHORT" {
		// CG-3 loses the text of a window that has no cohort left.
		rule += g.pick(" (1 (*))| (-2 (*))")
	}
	if g.with("attach", 2) && !strings.HasSuffix(keyword, "COHORT") && keyword != "IFF" && !strings.Contains(keyword, "SUB:") {
		rule += " (" + g.pick("1|-1|1*|-1C|2") + "A " + g.set() + ")"
	}
	return rule + " ;"
}

// grammar returns the lines of a grammar. Any of them but the first can be left out.
func (g *generator) grammar() []string {
	head := definitions + " LIST F = n ^sg a ;"
	if g.with("parts", 3) {
		head += " SUBREADINGS = LTR ;"
	}
	templates := 0
	for ; g.features["template"] && templates < 3; templates++ {
		g.overrides = false
		head += fmt.Sprintf("\nTEMPLATE t%d = %s ;", templates, g.context(1, templates))
	}
	lines := []string{head}
	for range 2 + g.IntN(10) {
		if g.chance(4) {
			lines = append(lines, g.pick("SECTION|SECTION|SECTION|SECTION|BEFORE-SECTIONS|AFTER-SECTIONS"))
			g.repeats = g.repeats || lines[len(lines)-1] == "SECTION"
		}
		lines = append(lines, g.rule(templates))
	}
	return lines
}

func (g *generator) tags() []string {
	tags := []string{g.pick("n|v|a")}
	for _, choices := range []string{"m|f", "sg|pl"} {
		if !g.chance(3) {
			tags = append(tags, g.pick(choices))
		}
	}
	if g.chance(12) {
		tags = append(tags, g.pick("n|m|f|sg"))
	}
	if !g.apertium && g.with("numbers", 2) {
		tags = append(tags, "<W:"+g.pick("1|2|1.5|3")+">")
	}
	return tags
}

func (g *generator) reading() string {
	var text string
	parts := 1
	for g.with("parts", 4) && parts < 3 {
		parts++
	}
	for i := range parts {
		lemma, tags := g.pick("x|y|z|xy"), g.tags()
		if parts == 1 && g.with("map", 8) {
			tags = append(tags, strings.Fields(g.pick("@a|@b|@b @c"))...)
		}
		if g.apertium {
			text += "/+"[min(i, 1):][:1] + lemma + "<" + strings.Join(tags, "><") + ">"
		} else {
			text += strings.Repeat("\t", i+1) + `"` + lemma + `" ` + strings.Join(tags, " ") + "\n"
		}
	}
	return text
}

// cohort returns a cohort with the text after it.
func (g *generator) cohort() string {
	form, static, readings, text := g.pick("x|y|x|y|Xy|XY|."), "", "", ""
	if g.with("static", 5) {
		static = g.pick("n|sg|m")
	}
	for n := 1 + g.IntN(g.mostReadings); n > 0 && (static == "" || !g.with("empty", 3)); n-- {
		readings += g.reading()
	}
	command := "<STREAMCMD:" + g.pick("SETVAR:p|SETVAR:q=1|SETVAR:q=2|REMVAR:p") + ">"
	if g.apertium {
		if text = g.pick(" | | |[x]|-|"); g.with("variables", 6) {
			text = "[" + command + "]"
		}
		if static != "" {
			static = "<" + static + ">"
		}
		return "^" + form + static + readings + "$" + text
	}
	if g.chance(5) {
		text = g.pick("x\n|-\n|\n")
	}
	return strings.TrimSpace(`"<`+form+`>" `+static) + "\n" + readings + text
}

func (g *generator) stream(cohorts int) []string {
	var stream []string
	if g.features["variables"] && !g.apertium {
		stream = append(stream, "<STREAMCMD:"+g.pick("SETVAR:p|SETVAR:q=1|SETVAR:q=2")+">\n")
	}
	for range cohorts {
		stream = append(stream, g.cohort())
	}
	return stream
}
