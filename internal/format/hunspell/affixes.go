package hunspell

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/format/textio"
)

// flag names a class of affixes, or a property of a stem.
type flag string

// Affixes is the content of an .aff file.
type Affixes struct {
	// Encoding is that of the .dic file.
	Encoding string

	// flagType is the argument of FLAG.
	flagType           string
	prefixes, suffixes map[flag][]*affix
	// flagSets and fieldSets are the aliases that AF and AM number from 1.
	flagSets  [][]flag
	fieldSets [][]string
	// special holds the flags of NEEDAFFIX and the like, by that keyword.
	special map[string]flag
	// complexPrefixes allows two prefixes and one suffix, in place of the reverse.
	fullStrip, complexPrefixes bool
	ignored                    string
	// inflects is set if some affix has several po: fields, which cannot all be parts of speech.
	inflects bool
}

// The keywords of the special flags that decide which forms are words.
const (
	needAffix      = "NEEDAFFIX"
	forbiddenWord  = "FORBIDDENWORD"
	onlyInCompound = "ONLYINCOMPOUND"
	circumfix      = "CIRCUMFIX"
	keepCase       = "KEEPCASE"
)

// affix is one rule of a class.
type affix struct {
	prefix, cross bool
	strip, add    string
	condition     []letterSet
	// flags are the classes that may follow it, and its properties.
	flags []flag
	morphology
}

// letterSet is one place of a condition. The zero value, negated, is a dot.
type letterSet struct {
	letters string
	negated bool
}

// morphology is what the fields of a stem or an affix say.
type morphology struct {
	// parts are the values of po:, and stem is that of st:.
	parts []string
	stem  string
	// derives is set by ds:, which marks a suffix that makes another word.
	derives bool
}

// ReadAffixes reads an .aff file, in the encoding that it declares.
func ReadAffixes(path string, options textio.Options) (*Affixes, error) {
	// Any bytes can be read as Latin-1, and comments often are in that whatever the file declares.
	probe := options
	probe.Encoding, probe.Notify = "latin1", nil
	text, err := textio.ReadFile(path, probe)
	if err != nil {
		return nil, err
	}
	a := &Affixes{prefixes: map[flag][]*affix{}, suffixes: map[flag][]*affix{}, special: map[string]flag{}}
	number := 0
	for line := range strings.Lines(string(text)) {
		number++
		if fields := strings.Fields(line); len(fields) > 1 && fields[0] == "SET" && !strings.EqualFold(fields[1], "UTF-8") {
			options.Encoding = strings.TrimPrefix(strings.TrimSuffix(fields[1], "-2533"), "microsoft-")
			if err := textio.CheckEncoding(options.Encoding); err != nil {
				return nil, &textio.LineError{Name: path, Line: number, Err: err}
			}
		} else if len(fields) > 1 && fields[0] == "SET" {
			options.Encoding = ""
		}
	}
	a.Encoding = options.Encoding
	r, err := textio.Open(path, options)
	if err != nil {
		return nil, err
	}
	defer func() { _ = r.Close() }()
	p := affixParser{Affixes: a, left: map[string]int{}, counted: map[string]bool{}}
	return a, r.Lines(func(number int, line string) error {
		if err := p.parse(splitFields(line)); err != nil {
			return &textio.LineError{Name: path, Line: number, Err: err}
		}
		return nil
	})
}

func splitFields(line string) []string {
	return strings.FieldsFunc(line, func(r rune) bool { return r == ' ' || r == '\t' })
}

// affixParser knows which lines head a table, and which are its rows.
type affixParser struct {
	*Affixes
	// left counts the rules still to come, by keyword and flag.
	left    map[string]int
	cross   bool
	counted map[string]bool
}

// parse ignores the keywords that serve suggestions and compounds.
func (p *affixParser) parse(fields []string) error {
	if len(fields) == 0 {
		return nil
	}
	switch keyword, args := fields[0], fields[1:]; {
	case keyword == "FULLSTRIP":
		p.fullStrip = true
	case keyword == "COMPLEXPREFIXES":
		p.complexPrefixes = true
	case keyword == "PFX" || keyword == "SFX":
		return p.parseAffix(keyword, args)
	case len(args) == 0:
	case keyword == "FLAG":
		if p.flagType = args[0]; !slices.Contains([]string{"long", "num", "UTF-8"}, p.flagType) {
			return fmt.Errorf("FLAG is long, num or UTF-8, and not %.40q", p.flagType)
		}
	case keyword == "IGNORE":
		p.ignored = args[0]
	case keyword == "PSEUDOROOT":
		p.special[needAffix] = flag(args[0])
	case slices.Contains([]string{needAffix, forbiddenWord, onlyInCompound, circumfix, keepCase}, keyword):
		p.special[keyword] = flag(args[0])
	case (keyword == "AF" || keyword == "AM") && !p.counted[keyword]:
		p.counted[keyword] = true
	case keyword == "AF":
		p.flagSets = append(p.flagSets, p.splitFlags(args[0]))
	case keyword == "AM":
		p.fieldSets = append(p.fieldSets, args)
	}
	return nil
}

func (p *affixParser) parseAffix(keyword string, args []string) (err error) {
	if len(args) < 3 {
		return fmt.Errorf("expected %s FLAG Y|N COUNT, or %[1]s FLAG STRIP ADD CONDITION", keyword)
	}
	class := keyword + args[0]
	if count, err := strconv.Atoi(args[2]); p.left[class] <= 0 && err == nil && (args[1] == "Y" || args[1] == "N") {
		p.left[class], p.cross = count, args[1] == "Y"
		return nil
	}
	p.left[class]--
	a := &affix{prefix: keyword == "PFX", cross: p.cross}
	add, flags, _ := strings.Cut(args[2], "/")
	a.strip, a.add = p.letters(args[1]), p.letters(add)
	if a.flags, err = p.parseFlags(flags); err != nil {
		return err
	}
	if len(args) > 3 {
		if a.condition, err = parseCondition(args[3]); err != nil {
			return err
		}
		a.morphology = p.parseFields(args[4:])
		p.inflects = p.inflects || len(a.parts) > 1
	}
	classes := p.suffixes
	if a.prefix {
		classes = p.prefixes
	}
	classes[flag(args[0])] = append(classes[flag(args[0])], a)
	return nil
}

// letters reads the text that an affix strips or adds, where 0 is none.
func (a *Affixes) letters(text string) string {
	if text == "0" {
		return ""
	}
	return a.withoutIgnored(text)
}

func (a *Affixes) withoutIgnored(text string) string {
	return strings.Map(func(r rune) rune {
		if strings.ContainsRune(a.ignored, r) {
			return -1
		}
		return r
	}, text)
}

// parseFlags reads flags, or the number of their alias.
func (a *Affixes) parseFlags(text string) ([]flag, error) {
	if len(a.flagSets) == 0 || text == "" {
		return a.splitFlags(text), nil
	}
	if n, err := strconv.Atoi(text); err == nil && 1 <= n && n <= len(a.flagSets) {
		return a.flagSets[n-1], nil
	}
	return nil, fmt.Errorf("%.40q is not the number of an AF line", text)
}

func (a *Affixes) splitFlags(text string) (flags []flag) {
	if a.flagType == "num" {
		for number := range strings.SplitSeq(text, ",") {
			flags = append(flags, flag(number))
		}
		return flags
	}
	width := 1
	if a.flagType == "long" {
		width = 2
	}
	for letters := range slices.Chunk([]rune(text), width) {
		flags = append(flags, flag(letters))
	}
	return flags
}

// parseFields reads morphological fields, or the number of their alias.
func (a *Affixes) parseFields(fields []string) (m morphology) {
	if len(fields) > 0 {
		if n, err := strconv.Atoi(fields[0]); err == nil && 1 <= n && n <= len(a.fieldSets) {
			fields = a.fieldSets[n-1]
		}
	}
	for _, field := range fields {
		switch key, value, _ := strings.Cut(field, ":"); {
		case strings.HasPrefix(field, "#"):
			return m
		case key == "po" && value != "":
			m.parts = append(m.parts, value)
		case key == "st":
			m.stem = value
		case key == "ds":
			m.derives = true
		}
	}
	return m
}

func parseCondition(text string) (sets []letterSet, err error) {
	if text == "." {
		return nil, nil
	}
	for rest := text; rest != ""; {
		first, size := utf8.DecodeRuneInString(rest)
		set := letterSet{letters: rest[:size]}
		switch rest = rest[size:]; first {
		case '.':
			set = letterSet{negated: true}
		case '[':
			var closed bool
			if set.letters, rest, closed = strings.Cut(rest, "]"); !closed {
				return nil, fmt.Errorf("the condition %.40q lacks a ]", text)
			}
			set.letters, set.negated = strings.CutPrefix(set.letters, "^")
		}
		sets = append(sets, set)
	}
	return sets, nil
}

// apply returns the word with the affix, if the word meets its condition.
func (x *affix) apply(word string, fullStrip bool) (string, bool) {
	rest := word
	for i := range x.condition {
		letter, size := utf8.DecodeRuneInString(rest)
		set := x.condition[i]
		if x.prefix {
			rest = rest[size:]
		} else {
			letter, size = utf8.DecodeLastRuneInString(rest)
			set, rest = x.condition[len(x.condition)-1-i], rest[:len(rest)-size]
		}
		if size == 0 || strings.ContainsRune(set.letters, letter) == set.negated {
			return "", false
		}
	}
	if x.prefix {
		kept, ok := strings.CutPrefix(word, x.strip)
		return x.add + kept, ok && (kept != "" || fullStrip && x.add != "")
	}
	kept, ok := strings.CutSuffix(word, x.strip)
	return kept + x.add, ok && (kept != "" || fullStrip && x.add != "")
}
