package tokenizer

import (
	"errors"
	"fmt"
	"maps"
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/build/pattern"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// maxPattern bounds a pattern with its names replaced, since each level of
// names can double its length.
const maxPattern = 1 << 16

// description is a parsed tokenizer file, with as much as has been compiled of it.
type description struct {
	tokenfile.Tokenizer
	size      sections.Size
	names     map[string]string
	patterns  []tokenPattern
	entries   []entry
	enclitics []tokenfile.Affix
	ends      [tokenfile.TokenClasses]uint16
	// hasInclude is set once an include line has been read.
	hasInclude bool

	suffixes, numbered, conjunctions, phrases, without []string
}

type tokenPattern struct {
	line  int
	class tokenfile.TokenClass
	expr  string
	prog  *syntax.Prog
}

// entry is an exception: text in one or more parts, and what it stands for.
type entry struct {
	parts, words []string
	class        tokenfile.TokenClass
	prefix       bool
}

var usages = map[string]string{
	"include":      includeLine + ", only once",
	"define":       "define NAME PATTERN, with a NAME in capitals and no space in the PATTERN",
	"token":        "token CLASS PATTERN, with no space in the PATTERN",
	"list":         "list CLASS WORD...",
	"prefix":       "prefix CLITIC...",
	"suffix":       "suffix CLITIC...",
	"enclitics":    "enclitics [stressed] ENDING... + CLITIC..., with at most three groups of clitics",
	"split":        "split PART PART...",
	"expand":       fmt.Sprintf("expand TOKEN WORD WORD..., with at most %d words", tokenfile.MaxMultiword),
	"join":         "join PART PART...",
	"thousands":    "thousands, with nothing after it",
	"without":      "without PART..., where each is segmenter, joiner or clitics",
	"numbered":     "numbered WORD...",
	"conjunctions": "conjunctions WORD...",
	"heuristics":   "heuristics NAME...",
	"end":          "end CLASS... before CLASS...",
}

// reference matches {NAME}, and the escapes such as \p{L} that look like it.
var reference = regexp.MustCompile(`\\[pPx]\{[^}]*\}|\\.|\{[A-Z][A-Z0-9_]*\}`)

func (d *description) parseLine(number int, line string) error {
	fields := strings.Fields(line)
	if len(fields) == 0 || strings.HasPrefix(fields[0], "#") {
		return nil
	}
	switch keyword, args := fields[0], fields[1:]; {
	case keyword == "define" && len(args) == 2 && reference.FindString("{"+args[0]+"}") == "{"+args[0]+"}":
		return d.define(args[0], args[1])
	case keyword == "token" && len(args) == 2:
		return d.addPattern(number, args[0], args[1])
	case keyword == "end" && slices.Contains(args, "before"):
		at := slices.Index(args, "before")
		return d.addEnds(args[:at], args[at+1:])
	case isInclude(line) && !d.hasInclude:
		// A file is checked before anything is learned, so the default stands in.
		d.hasInclude = true
		for _, included := range Default() {
			if err := d.parseLine(number, included); err != nil {
				return err
			}
		}
		return nil
	case keyword == "heuristics":
		return d.addHeuristics(args)
	case keyword == "enclitics" && slices.Contains(args, "+"):
		return d.addEnclitics(wordform.Fold(wordform.Composed(strings.Join(args, " "))))
	case keyword == "thousands" && len(args) == 0:
		d.Thousands = true
		return nil
	case keyword == "without" && len(args) > 0 && !slices.ContainsFunc(args, func(part string) bool { return dropTable[part] == nil }):
		d.without = append(d.without, args...)
		return nil
	case keyword == "prefix" || keyword == "suffix" || keyword == "numbered" || keyword == "conjunctions", keyword == "list" && len(args) > 0, (keyword == "split" || keyword == "join") && len(args) > 1,
		keyword == "expand" && len(args) > 2 && len(args) <= 1+tokenfile.MaxMultiword:
		return d.addWords(keyword, args)
	case usages[keyword] != "":
		return fmt.Errorf("expected %s", usages[keyword])
	}
	return fmt.Errorf("a line starts with one of %s, not %.60q", strings.Join(slices.Sorted(maps.Keys(usages)), ", "), fields[0])
}

// define gives a name its pattern, or one more alternative.
func (d *description) define(name, expr string) error {
	expr, _, err := d.parsePattern(expr)
	if d.names[name] != "" {
		expr = d.names[name] + "|" + expr
	}
	d.names[name] = expr
	return err
}

func (d *description) addPattern(number int, className, expr string) error {
	class, err := findClass(className)
	if err != nil {
		return err
	}
	expr, prog, err := d.parsePattern(expr)
	d.patterns = append(d.patterns, tokenPattern{number, class, expr, prog})
	return err
}

// parsePattern replaces the names in a pattern, and parses the result.
func (d *description) parsePattern(expr string) (string, *syntax.Prog, error) {
	var err error
	size := len(expr)
	expr = reference.ReplaceAllStringFunc(expr, func(match string) string {
		if match[0] != '{' || err != nil {
			return match
		}
		body, ok := d.names[match[1:len(match)-1]]
		if size += len(body); !ok {
			err = fmt.Errorf("%s is not defined above this line", match)
		} else if size > maxPattern {
			err = fmt.Errorf("the pattern is longer than %d bytes with its names replaced", maxPattern)
		}
		return "(?:" + body + ")"
	})
	if err != nil {
		return "", nil, err
	}
	prog, err := pattern.Parse(expr)
	return expr, prog, err
}

func (d *description) addWords(keyword string, args []string) (err error) {
	class := tokenfile.WordToken
	if keyword == "list" {
		if class, err = findClass(args[0]); err != nil {
			return err
		}
		args = args[1:]
	}
	for i, word := range args {
		if args[i] = wordform.Composed(word); len(word) > tokenfile.MaxListed {
			return fmt.Errorf("%.20q… is longer than %d bytes", word, tokenfile.MaxListed)
		}
	}
	whole := map[string]string{"join": strings.Join(args, " "), "split": strings.Join(args, "")}[keyword]
	if len(whole) > tokenfile.MaxListed {
		return fmt.Errorf("the parts are longer than %d bytes together", tokenfile.MaxListed)
	}
	switch keyword {
	case "suffix":
		d.suffixes = append(d.suffixes, args...)
	case "numbered":
		for _, word := range args {
			d.numbered = append(d.numbered, wordform.Fold(strings.TrimSuffix(word, ".")))
		}
	case "conjunctions":
		d.conjunctions = append(d.conjunctions, args...)
	case "join":
		d.phrases = append(d.phrases, wordform.Normal(whole))
	case "split":
		d.entries = append(d.entries, entry{parts: args})
	case "expand":
		d.entries = append(d.entries, entry{parts: args[:1], words: args[1:]})
	default:
		for _, word := range args {
			d.entries = append(d.entries, entry{parts: []string{word}, class: class, prefix: keyword == "prefix"})
		}
	}
	return nil
}

// addEnclitics adds a suffix for each way to take an ending, if there are any, and one clitic from each group.
func (d *description) addEnclitics(line string) error {
	rule, groups := tokenfile.Always, strings.Split(line, "+")
	if endings, ok := strings.CutPrefix(groups[0], "stressed "); ok {
		rule, groups[0] = tokenfile.IfStressed, endings
	}
	var suffixes []tokenfile.Affix
	for ending := range strings.SplitSeq(strings.TrimSpace(groups[0]), " ") {
		spellings := strings.Split(ending, "=")
		suffixes = append(suffixes, tokenfile.Affix{Text: spellings[0], Restore: spellings[len(spellings)-1], Rule: rule})
	}
	for _, group := range groups[1:] {
		hosts, clitics := suffixes, strings.Fields(group)
		if suffixes = nil; len(clitics) == 0 || len(hosts)*len(clitics) > tokenfile.MaxAffixes {
			return fmt.Errorf("the groups must make from 1 to %d suffixes", tokenfile.MaxAffixes)
		}
		for _, host := range hosts {
			for _, clitic := range clitics {
				words := slices.Concat(host.Words, []string{strings.TrimPrefix(clitic, "-")})
				suffixes = append(suffixes, tokenfile.Affix{Text: host.Text + clitic, Restore: host.Restore, Words: words, Rule: rule})
			}
		}
	}
	d.enclitics = append(d.enclitics, suffixes...)
	return tokenfile.CheckAffixes(slices.Concat([]tokenfile.Affix{{}}, d.enclitics))
}

func (d *description) addHeuristics(names []string) error {
	for _, name := range names {
		bit := slices.Index(tokenfile.HeuristicNames[:], name)
		if bit < 0 {
			return fmt.Errorf("unknown heuristic %.60q; use some of %s", name, strings.Join(tokenfile.HeuristicNames[:], ", "))
		}
		d.Heuristics |= 1 << bit
	}
	return nil
}

func (d *description) addEnds(tails, heads []string) error {
	for _, tailName := range tails {
		for _, headName := range heads {
			tail, err := findClass(tailName)
			if err != nil {
				return err
			}
			head, err := findClass(headName)
			if err != nil {
				return err
			}
			if tail == tokenfile.OpenToken {
				return errors.New("an opening mark cannot end a sentence")
			}
			d.ends[tail] |= 1 << head
		}
	}
	return nil
}

func findClass(name string) (tokenfile.TokenClass, error) {
	var names []string
	for class := range tokenfile.TokenClasses {
		if class.String() == name {
			return class, nil
		}
		names = append(names, class.String())
	}
	return 0, fmt.Errorf("unknown class %.60q; use one of %s", name, strings.Join(names, ", "))
}
