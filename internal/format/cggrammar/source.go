package cggrammar

import (
	"bytes"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/format/cgtag"
	"github.com/fstag/fstag/internal/format/textio"
	"github.com/fstag/fstag/internal/fstfile/cgfile"
)

// parser reads CG-3 source.
type parser struct {
	scanner
	*builder
	include func(path string) ([]byte, error)
	text    textio.Options
	// paths lists all the files, and including those that are being read, the outermost first.
	paths, including []string
	// setsOnly says that an INCLUDE STATIC is being read, whose rules are left out.
	setsOnly bool

	ranks     map[cgfile.TagID]uint32
	setNames  map[string]cgfile.SetID
	templates map[string]cgfile.TemplateID
	// declared has the tags of LIST-TAGS and STRICT-TAGS. Each is a set, unless another has its name.
	declared map[string]bool
	// undefined has the first use of each template that is not yet defined.
	undefined map[cgfile.TemplateID]error
	// section is where rules go now, and sections counts the numbered ones. Rules under
	// NULL-SECTION never run.
	section, sections cgfile.Section
	nullSection       bool
	depth             int
}

func readSource(path string, data []byte, include func(string) ([]byte, error), text textio.Options) *draft {
	p := &parser{
		builder: newBuilder(), include: include, text: text,
		ranks:     map[cgfile.TagID]uint32{},
		setNames:  map[string]cgfile.SetID{},
		declared:  map[string]bool{},
		templates: map[string]cgfile.TemplateID{},
		undefined: map[cgfile.TemplateID]error{},
	}
	p.readFile(path, data)
	for id := range p.Templates {
		if use := p.undefined[cgfile.TemplateID(id)]; use != nil {
			panic(stop{use})
		}
	}
	if p.path = path; len(p.Rules) == 0 && p.Delimiters == 0 && len(p.setNames) == 0 {
		p.failf("the grammar is empty")
	}
	return &draft{
		p.Grammar, p.paths, numbered[cgfile.TagID](p.Tags), numbered[cgfile.SetID](p.Sets),
		numbered[cgfile.ContextID](p.Contexts), numbered[cgfile.TemplateID](p.Templates),
	}
}

// readFile reads all the statements of a file.
func (p *parser) readFile(path string, data []byte) {
	text, err := io.ReadAll(textio.NewReader(bytes.NewReader(data), path, p.text))
	if err != nil {
		panic(stop{err})
	}
	outer := p.scanner
	p.scanner = scanner{place{path, 1}, int32(len(p.paths)), string(text)}
	p.paths, p.including = append(p.paths, path), append(p.including, filepath.Clean(path))
	for p.skip(); p.rest != "" && !p.takeKeyword("END"); p.skip() {
		if !p.take(";") {
			p.statement()
		}
	}
	p.scanner, p.including = outer, p.including[:len(p.including)-1]
}

func (p *parser) statement() {
	keyword := p.peekKeyword()
	if p.at(`"`) || slices.ContainsFunc(ruleKinds[:], func(k ruleKind) bool { return k.keyword == keyword }) {
		p.rule()
		return
	}
	before := p.scanner
	switch p.advance(len(keyword)); keyword {
	case "LIST":
		p.listDefinition()
	case "SET":
		p.setDefinition()
	case "TEMPLATE":
		p.templateDefinition()
	case "DELIMITERS":
		p.delimiters(&p.Delimiters, "_S_DELIMITERS_")
	case "SOFT-DELIMITERS":
		p.delimiters(&p.SoftDelimiters, "_S_SOFT_DELIMITERS_")
	case "SECTION", "CONSTRAINTS", "BEFORE-SECTIONS", "MAPPINGS", "CORRECTIONS", "AFTER-SECTIONS", "NULL-SECTION":
		p.header(keyword)
	case "INCLUDE":
		p.includeFile()
	case "MAPPING-PREFIX", "SUBREADINGS", "OPTIONS", "LIST-TAGS", "STRICT-TAGS", "PREFERRED-TARGETS", "STATIC-SETS":
		p.setting(keyword)
	case "ANCHOR":
		p.word(";", "the anchor's name")
		p.need(";")
	case "SETS":
	case "PARENTHESES", "TEXT-DELIMITERS", "REOPEN-MAPPINGS", "UNDEF-SETS", "CMDARGS", "CMDARGS-OVERRIDE":
		p.fail(cgtag.Unsupported(keyword))
	default:
		before.expected("a rule or a definition")
	}
}

// header starts a section. A name may follow on its line, which only JUMP would use.
func (p *parser) header(keyword string) {
	if name, _, _ := strings.Cut(p.restOfLine(), "#"); strings.Trim(name, " \t\r;") != "" {
		p.word(";", "the section's name")
		if !p.take(";") {
			p.expected("; after the section's name")
		}
	}
	if p.setsOnly {
		return
	}
	switch p.nullSection = keyword == "NULL-SECTION"; keyword {
	case "SECTION", "CONSTRAINTS":
		if p.sections++; p.sections == cgfile.AfterSections {
			p.failf("a grammar may have at most %d sections", p.sections-1)
		}
		p.section = p.sections
	case "AFTER-SECTIONS":
		p.section = cgfile.AfterSections
	default:
		p.section = cgfile.BeforeSections
	}
}

// setting reads a statement of the form KEYWORD = values ;
func (p *parser) setting(keyword string) {
	p.take("+")
	p.need("=")
	for !p.take(";") {
		switch value := p.tagText(";"); keyword {
		case "MAPPING-PREFIX":
			if p.MappingPrefix = value; utf8.RuneCountInString(value) != 1 {
				p.failf("the mapping prefix must be one character, not %q", value)
			}
		case "SUBREADINGS":
			if p.LeftToRight = strings.EqualFold(value, "LTR"); !p.LeftToRight && !strings.EqualFold(value, "RTL") {
				p.failf("SUBREADINGS must be LTR or RTL, not %q", value)
			}
		case "OPTIONS":
			// These only make CG-3 refuse more grammars, or concern rules that are refused here.
			name := strings.ToLower(value)
			if !strings.HasPrefix(name, "strict-") && !strings.HasPrefix(name, "no-inline-") && name != "safe-setparent" && name != "self-no-barrier" {
				p.fail(cgtag.Unsupported("the option " + value))
			}
		case "LIST-TAGS", "STRICT-TAGS":
			p.declared[value] = true
		}
	}
}

func (p *parser) includeFile() {
	static := p.takeKeyword("STATIC")
	path := p.word(";", "the name of a file")
	if !filepath.IsAbs(path) {
		path = filepath.Join(filepath.Dir(p.path), path)
	}
	if slices.Contains(p.including, filepath.Clean(path)) {
		p.failf("%s includes itself", path)
	}
	if len(p.paths) == maxDepth {
		p.failf("a grammar may include at most %d files", maxDepth)
	}
	data, err := p.include(path)
	p.check(err)
	p.need(";")
	setsOnly := p.setsOnly
	p.setsOnly = setsOnly || static
	p.readFile(path, data)
	p.setsOnly = setsOnly
}
