package rules

import (
	"path/filepath"
	"slices"

	"github.com/fstag/fstag/internal/rules/internal/syntax"
)

// maxIncludeDepth ends a circle of includes that links hide.
const maxIncludeDepth = 32

type loader struct {
	read       func(path string) (Source, error)
	statements []*syntax.Statement
	warnings   []*syntax.Error
	// loaded holds each source by its absolute path, so that it counts once.
	loaded map[Source]bool
	open   []Source
}

// load parses the sources and what they include.
func load(sources []Source, read func(path string) (Source, error)) (*loader, error) {
	l := &loader{read: read, loaded: map[Source]bool{}}
	for _, source := range sources {
		if err := l.load(source); err != nil {
			return nil, err
		}
	}
	return l, nil
}

func identity(source Source) Source {
	if path, err := filepath.Abs(source.Name); err == nil {
		source.Name = path
	}
	return source
}

func (l *loader) load(source Source) error {
	id := identity(source)
	if l.loaded[id] {
		return nil
	}
	l.loaded[id], l.open = true, append(l.open, id)
	text := &syntax.Source{Name: source.Name, Text: source.Text}
	statements, err := syntax.Parse(text)
	if err != nil {
		return err
	}
	if len(statements) == 0 {
		l.warnings = append(l.warnings, syntax.Pos{Source: text}.Errorf("the file holds no rules"))
	}
	for _, s := range statements {
		if s.Kind != syntax.Include {
			l.statements = append(l.statements, s)
		} else if err := l.include(s); err != nil {
			return err
		}
	}
	l.open = l.open[:len(l.open)-1]
	return nil
}

func (l *loader) include(s *syntax.Statement) error {
	if len(l.open) > maxIncludeDepth {
		return s.Pos.Errorf("includes are nested too deeply: the limit is %d levels", maxIncludeDepth)
	}
	path := filepath.FromSlash(s.Name)
	if !filepath.IsAbs(path) {
		path = filepath.Join(filepath.Dir(s.Pos.Source.Name), path)
	}
	source, err := l.read(path)
	if err != nil {
		return s.Pos.Errorf("cannot include %q: %v", s.Name, err)
	}
	if slices.Contains(l.open, identity(source)) {
		return s.Pos.Errorf("the includes form a circle: %s is already being read", source.Name)
	}
	return l.load(source)
}
