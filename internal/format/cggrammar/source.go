package cggrammar

import (
	"bytes"
	"errors"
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
	// including lists the files that are being read, the outermost first.
	including []string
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

func readSource(b *builder, path string, data []byte, include func(string) ([]byte, error), text textio.Options) (err error) {
	defer catch(&err)
	p := &parser{
		builder: b, include: include, text: text,
		ranks:     map[cgfile.TagID]uint32{},
		setNames:  map[string]cgfile.SetID{},
		declared:  map[string]bool{},
		templates: map[string]cgfile.TemplateID{},
		undefined: map[cgfile.TemplateID]error{},
	}
	if err := p.readFile(path, data); err != nil {
		return err
	}
	for id := range b.Templates {
		if use := p.undefined[cgfile.TemplateID(id)]; use != nil {
			return use
		}
	}
	if len(b.Rules) == 0 && b.Delimiters == 0 && len(p.setNames) == 0 {
		return faultAt(path, 0, errors.New("the grammar is empty"))
	}
	return nil
}

// readFile reads all the statements of a file. Its error is one of decoding.
func (p *parser) readFile(path string, data []byte) error {
	text, err := io.ReadAll(textio.NewReader(bytes.NewReader(data), path, p.text))
	if err != nil {
		return err
	}
	outer := p.scanner
	p.scanner = scanner{place{path, 1}, int32(len(p.Files)), string(text)}
	p.Files, p.including = append(p.Files, filepath.Base(path)), append(p.including, filepath.Clean(path))
	for p.skip(); p.rest != "" && !p.takeKeyword("END"); p.skip() {
		if !p.take(";") {
			p.statement()
		}
	}
	p.scanner, p.including = outer, p.including[:len(p.including)-1]
	return nil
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
	if len(p.Files) == maxDepth {
		p.failf("a grammar may include at most %d files", maxDepth)
	}
	data, err := p.include(path)
	p.check(err)
	p.need(";")
	setsOnly := p.setsOnly
	p.setsOnly = setsOnly || static
	p.check(p.readFile(path, data))
	p.setsOnly = setsOnly
}
