package rules

import (
	"io/fs"
	"path/filepath"
	"slices"

	"github.com/fstag/fstag/internal/rules/internal/syntax"
)

// maxIncludeDepth ends a circle of includes that links hide.
const maxIncludeDepth = 32

type loader struct {
	read       func(path string) (Source, error)
	statements []*syntax.Statement
	warnings   []*Diagnostic
	// bundles holds each source as Bundle gives it.
	bundles []Source
	// counted holds each file by its base name, so that it counts once wherever a copy of it lies.
	counted map[file]bool
	// loaded holds the files of the source in hand by their absolute paths, and open those being read.
	loaded map[file]bool
	open   []file
}

type file struct{ name, text string }

// Bundle reads a file of rules and all that it includes, as a source that needs no other file
// and does not say which folder it came from.
func Bundle(path string, read func(path string) (Source, error)) (Source, error) {
	source, err := read(path)
	if err != nil {
		return source, err
	}
	l, err := load([]Source{source}, read)
	if err != nil {
		return source, err
	}
	return l.bundles[0], nil
}

// readIncluded reads a file from s.Included.
func (s Source) readIncluded(path string) (Source, error) {
	text, ok := s.Included[filepath.ToSlash(path)]
	if !ok {
		return Source{}, fs.ErrNotExist
	}
	return Source{Name: path, Text: text}, nil
}

// load parses the sources and what they include.
func load(sources []Source, read func(path string) (Source, error)) (*loader, error) {
	l := &loader{counted: map[file]bool{}}
	for _, source := range sources {
		if l.read, l.loaded = read, map[file]bool{}; source.Included != nil || read == nil {
			l.read = source.readIncluded
		}
		l.bundles = append(l.bundles, Source{filepath.Base(source.Name), source.Text, map[string]string{}})
		if err := l.load(source, "."); err != nil {
			return nil, err
		}
	}
	return l, nil
}

func identity(source Source) file {
	if path, err := filepath.Abs(source.Name); err == nil {
		source.Name = path
	}
	return file{source.Name, source.Text}
}

// load takes the folder that the source has in its bundle.
func (l *loader) load(source Source, folder string) error {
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
	own := file{filepath.Base(source.Name), source.Text}
	again := l.counted[own]
	if l.counted[own] = true; len(statements) == 0 && !again {
		l.warnings = append(l.warnings, syntax.Pos{Source: text}.Errorf("the file holds no rules"))
	}
	for _, s := range statements {
		if s.Kind == syntax.Include {
			if err := l.include(s, folder); err != nil {
				return err
			}
		} else if !again {
			l.statements = append(l.statements, s)
		}
	}
	l.open = l.open[:len(l.open)-1]
	return nil
}

func (l *loader) include(s *syntax.Statement, folder string) error {
	if len(l.open) > maxIncludeDepth {
		return s.Pos.Errorf("includes are nested too deeply: the limit is %d levels", maxIncludeDepth)
	}
	path := filepath.FromSlash(s.Name)
	bundled := path
	if !filepath.IsAbs(path) {
		path, bundled = filepath.Join(filepath.Dir(s.Pos.Source.Name), path), filepath.Join(folder, path)
	}
	source, err := l.read(path)
	if err != nil {
		return s.Pos.Errorf("cannot include %q: %v", s.Name, err)
	}
	if slices.Contains(l.open, identity(source)) {
		return s.Pos.Errorf("the includes form a circle: %s is already being read", source.Name)
	}
	l.bundles[len(l.bundles)-1].Included[filepath.ToSlash(bundled)] = source.Text
	return l.load(source, filepath.Dir(bundled))
}
