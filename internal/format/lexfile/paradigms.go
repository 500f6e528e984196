package lexfile

import (
	"cmp"
	"slices"
	"strings"
)

const (
	// maxForms is five times the largest full-form dictionaries. Continuations
	// multiply, so a short file could otherwise fill any memory.
	maxForms = 50_000_000
	// maxDepth is far above the slots of any language's words.
	maxDepth = 100
	// noLetters stands for an empty ending.
	noLetters = "-"
)

// ending adds letters and a part of the tag, then ends the word or continues.
type ending struct {
	line         int
	letters, tag string
	next         []string
}

type paradigm struct {
	line    int
	endings []ending
	// forms is 0 until the paradigm is checked.
	forms int
}

// stem is an ending that starts a word. A full form is one with no continuation.
type stem struct {
	ending
	lemma string
}

type morphology struct {
	*source
	paradigms map[string]*paradigm
	// names lists the paradigms in the file's order.
	names []string
	stems []stem
}

// hasParadigms tells this format from a table whose first word is "stem".
func (s *source) hasParadigms() bool {
	first := slices.IndexFunc(s.lines, func(l line) bool { return !isComment(l) })
	if first < 0 || !slices.Contains([]string{"paradigm", "ending", "stem", "form"}, strings.Fields(s.lines[first].text)[0]) {
		return false
	}
	return slices.ContainsFunc(s.lines, func(l line) bool {
		text := strings.TrimSpace(l.text)
		return (strings.HasPrefix(text, "paradigm ") || strings.HasPrefix(text, "stem ")) && !strings.ContainsAny(text, "\t,;")
	})
}

func isComment(l line) bool { return strings.HasPrefix(strings.TrimSpace(l.text), "#") }

func (s *source) readParadigms() error {
	m := morphology{source: s, paradigms: map[string]*paradigm{}}
	for _, l := range s.lines {
		if isComment(l) {
			continue
		}
		if err := m.parse(l.number, strings.Fields(l.text)); err != nil {
			return err
		}
	}
	if err := m.check(); err != nil {
		return err
	}
	for _, st := range m.stems {
		if err := m.expand(Entry{Lemma: cmp.Or(st.lemma, st.letters), Line: st.line}, st.ending); err != nil {
			return err
		}
	}
	return nil
}

func (m *morphology) parse(number int, fields []string) error {
	keyword, args := fields[0], fields[1:]
	lemma := ""
	if n := len(args); n > 3 && args[n-2] == "=" && (keyword == "stem" || keyword == "form") {
		args, lemma = args[:n-2], args[n-1]
	}
	switch {
	case keyword == "paradigm" && len(args) == 1:
		if earlier := m.paradigms[args[0]]; earlier != nil {
			return m.errorf(number, "paradigm %q is already defined at line %d", args[0], earlier.line)
		}
		m.paradigms[args[0]], m.names = &paradigm{line: number}, append(m.names, args[0])
	case keyword == "ending" && len(args) >= 2:
		return m.parseEnding(number, args)
	case keyword == "stem" && len(args) >= 2:
		m.stems = append(m.stems, stem{ending{line: number, letters: args[0], next: args[1:]}, lemma})
	case keyword == "form" && len(args) == 2:
		m.stems = append(m.stems, stem{ending{line: number, letters: args[0], tag: args[1]}, lemma})
	case usages[keyword] != "":
		return m.errorf(number, "expected %s", usages[keyword])
	default:
		return m.errorf(number, "a line starts with paradigm, ending, stem or form, not %.60q", keyword)
	}
	return nil
}

var usages = map[string]string{
	"paradigm": "paradigm NAME",
	"ending":   "ending LETTERS TAG, or ending LETTERS [TAG] -> PARADIGM...",
	"stem":     "stem LETTERS PARADIGM... [= LEMMA]",
	"form":     "form WORD TAG [= LEMMA]",
}

func (m *morphology) parseEnding(number int, args []string) error {
	if len(m.names) == 0 {
		return m.errorf(number, "an ending stands before any paradigm")
	}
	e, tags := ending{line: number}, args[1:]
	if args[0] != noLetters {
		e.letters = args[0]
	}
	arrow := slices.Index(tags, "->")
	if arrow >= 0 {
		tags, e.next = tags[:arrow], tags[arrow+1:]
	}
	if len(tags) > 1 || arrow >= 0 && len(e.next) == 0 {
		return m.errorf(number, "expected %s", usages["ending"])
	}
	e.tag = strings.Join(tags, "")
	p := m.paradigms[m.names[len(m.names)-1]]
	p.endings = append(p.endings, e)
	return nil
}

// check finds undefined names, loops and excess before any form is made.
func (m *morphology) check() error {
	for _, name := range m.names {
		if _, err := m.countForms(ending{line: m.paradigms[name].line, next: []string{name}}, nil); err != nil {
			return err
		}
	}
	total := 0
	for _, st := range m.stems {
		n, err := m.countForms(st.ending, nil)
		if err != nil {
			return err
		}
		if total += n; total > maxForms {
			return m.errorf(st.line, "the stems up to here make more than %d forms", maxForms)
		}
	}
	return nil
}

// countForms counts the ways to finish a word from e, up to just over maxForms.
// The path lists the paradigms that led to e.
func (m *morphology) countForms(e ending, path []string) (int, error) {
	total := 0
	for _, name := range e.next {
		p := m.paradigms[name]
		switch at := slices.Index(path, name); {
		case p == nil:
			return 0, m.errorf(e.line, "paradigm %q is undefined", name)
		case len(p.endings) == 0:
			return 0, m.errorf(p.line, "paradigm %q has no endings", name)
		case at >= 0:
			return 0, m.errorf(e.line, "paradigm %q loops endlessly: %s -> %s", name, strings.Join(path[at:], " -> "), name)
		case len(path) == maxDepth:
			return 0, m.errorf(e.line, "continuations go more than %d deep", maxDepth)
		}
		if p.forms == 0 {
			for _, inner := range p.endings {
				n, err := m.countForms(inner, append(path, name))
				if err != nil {
					return 0, err
				}
				p.forms = min(p.forms+n, maxForms+1)
			}
		}
		total = min(total+p.forms, maxForms+1)
	}
	return max(total, 1), nil
}

func (m *morphology) expand(entry Entry, e ending) error {
	entry.Form += e.letters
	entry.Tag += e.tag
	if len(e.next) == 0 {
		return m.emit(entry)
	}
	for _, name := range e.next {
		for _, inner := range m.paradigms[name].endings {
			if err := m.expand(entry, inner); err != nil {
				return err
			}
		}
	}
	return nil
}
