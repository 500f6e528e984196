package hunspell

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/htmlindex"

	"github.com/fstag/fstag/internal/format/textio"
)

// flag names a class of affixes, or a property of a stem.
type flag int

// affixes is the content of an .aff file.
type affixes struct {
	decoder
	spelling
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
	class flag
	// number counts the file's rules up to this one.
	number        int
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
	// derives is set by ds:, which marks a suffix that makes another word. isWord is set by
	// dp:, with which a prefix that has an apostrophe is an elided word, as in French l'ami.
	derives, isWord bool
}

// readAffixes reads an .aff file.
func readAffixes(path string, options textio.Options) (*affixes, error) {
	a := &affixes{prefixes: map[flag][]*affix{}, suffixes: map[flag][]*affix{}, special: map[string]flag{}}
	p := affixParser{affixes: a, left: map[flag]int{}, counted: map[string]bool{}}
	a.declared, _ = htmlindex.Get(options.Encoding) // Unless the user names one, it stays nil.
	// SET and FLAG hold for the whole file, wherever they stand.
	for _, parse := range []func([]string) error{p.parseSetting, p.parse} {
		if err := a.readLines(path, options, func(_ int, line string) error { return parse(splitFields(line)) }); err != nil {
			return nil, err
		}
	}
	return a, nil
}

func splitFields(line string) []string {
	return strings.FieldsFunc(line, func(r rune) bool { return r == ' ' || r == '\t' })
}

// affixParser knows which lines head a table, and which are its rows.
type affixParser struct {
	*affixes
	// left counts the rules still to come, by their class, and rules those that have come.
	left    map[flag]int
	rules   int
	cross   bool
	counted map[string]bool
}

func (p *affixParser) parseSetting(fields []string) (err error) {
	switch {
	case len(fields) < 2:
	case fields[0] == "SET":
		if p.declared, err = htmlindex.Get(strings.TrimPrefix(strings.TrimSuffix(strings.Replace(fields[1], "TIS620", "TIS-620", 1), "-2533"), "microsoft-")); err != nil {
			return fmt.Errorf("unknown encoding %.40q after SET", fields[1])
		}
	case fields[0] == "FLAG":
		if p.flagType = fields[1]; !slices.Contains([]string{"long", "num", "UTF-8"}, p.flagType) {
			return fmt.Errorf("FLAG is long, num or UTF-8, and not %.40q", p.flagType)
		}
	}
	return nil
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
	case keyword == "IGNORE":
		return p.ignore(p.text(args[0]))
	case keyword == "PSEUDOROOT":
		p.special[needAffix] = p.splitFlags(args[0])[0]
	case slices.Contains([]string{needAffix, forbiddenWord, onlyInCompound, circumfix, keepCase}, keyword):
		p.special[keyword] = p.splitFlags(args[0])[0]
	case (keyword == "AF" || keyword == "AM" || keyword == "ICONV") && !p.counted[keyword]:
		p.counted[keyword] = true
	case keyword == "AF":
		p.flagSets = append(p.flagSets, p.splitFlags(args[0]))
	case keyword == "AM":
		p.fieldSets = append(p.fieldSets, args)
	case keyword == "ICONV" && len(args) > 1:
		return p.convert(p.text(args[0]), p.text(args[1]))
	}
	return nil
}

func (p *affixParser) parseAffix(keyword string, args []string) (err error) {
	if len(args) < 3 {
		return fmt.Errorf("expected %s FLAG Y|N COUNT, or %[1]s FLAG STRIP ADD CONDITION", keyword)
	}
	class := p.splitFlags(args[0])[0]
	if count, err := strconv.Atoi(args[2]); p.left[class] <= 0 && err == nil {
		p.left[class], p.cross = count, args[1] == "Y"
		return nil
	}
	p.left[class]--
	p.rules++
	a := &affix{class: class, number: p.rules, prefix: keyword == "PFX", cross: p.cross}
	add, flags, _ := strings.Cut(args[2], "/")
	a.strip, a.add = p.letters(args[1]), p.withoutIgnored(p.letters(add))
	if a.flags, err = p.parseFlags(flags); err != nil {
		return err
	}
	if len(args) > 3 {
		if a.condition, err = parseCondition(p.text(args[3])); err != nil {
			return err
		}
		a.morphology = p.parseFields(args[4:])
		p.inflects = p.inflects || len(a.parts) > 1
	}
	switch {
	case !a.prefix:
		p.suffixes[class] = append(p.suffixes[class], a)
	case !a.isWord || !strings.ContainsAny(a.add, "'’"):
		p.prefixes[class] = append(p.prefixes[class], a)
	}
	return nil
}

// letters reads the text that an affix strips or adds, where 0 is none.
func (a *affixes) letters(field string) string {
	if field == "0" {
		return ""
	}
	return a.text(field)
}

// parseFlags reads flags, or the number of their alias.
func (a *affixes) parseFlags(field string) ([]flag, error) {
	if field == "" {
		return nil, nil
	}
	if len(a.flagSets) == 0 {
		return a.splitFlags(field), nil
	}
	if n := leadingNumber(field); 1 <= n && n <= len(a.flagSets) {
		return a.flagSets[n-1], nil
	}
	return nil, fmt.Errorf("%.40q is not the number of an AF line", field)
}

// leadingNumber reads the digits that a field starts with, as C's atoi does.
func leadingNumber(field string) int {
	n, _ := strconv.Atoi(field[:len(field)-len(strings.TrimLeft(field, "0123456789"))]) // With no digits, it is 0.
	return n
}

// splitFlags reads a field that is not empty. A flag is one byte unless FLAG says otherwise, even in UTF-8.
func (a *affixes) splitFlags(field string) (flags []flag) {
	switch a.flagType {
	case "num":
		for number := range strings.SplitSeq(field, ",") {
			flags = append(flags, flag(leadingNumber(number)))
		}
	case "UTF-8":
		for _, letter := range field {
			flags = append(flags, flag(letter))
		}
	case "long":
		for pair := range slices.Chunk([]byte(field), 2) {
			flags = append(flags, flag(len(pair))<<16|flag(pair[0])<<8|flag(pair[len(pair)-1]))
		}
	default:
		for _, b := range []byte(field) {
			flags = append(flags, flag(b))
		}
	}
	return flags
}

// parseFields reads morphological fields, or the number of their alias.
func (a *affixes) parseFields(fields []string) (m morphology) {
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
			m.parts = append(m.parts, a.text(value))
		case key == "st":
			m.stem = a.text(value)
		case key == "ds":
			m.derives = true
		case key == "dp":
			m.isWord = true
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
		return x.add + kept, ok && (kept != "" || fullStrip)
	}
	kept, ok := strings.CutSuffix(word, x.strip)
	return kept + x.add, ok && (kept != "" || fullStrip)
}
