package compile

import (
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/compile/cg"
	"github.com/fstag/fstag/internal/format/cggrammar"
	"github.com/fstag/fstag/internal/fstfile/cgfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/runtime"
)

// AddCG returns the bytes of a file that is a compiled tagger with the Constraint Grammar
// that the options name, for when its model is not at hand. The grammar takes the place of
// any that the tagger has. Of the other options, only Env applies.
func AddCG(tagger *runtime.Tagger, o Options) ([]byte, error) {
	f := *(*engine.Tagger)(tagger).File()
	switch err := o.Check(); {
	case err != nil:
		return nil, err
	case o.CG == "" || len(o.Rules)+len(o.Text) > 0 || cmp.Or(o.Lexicon, o.Tokenizer, o.Licence) != "":
		return nil, errors.New("a compiled tagger takes `CG` alone; anything else needs its model")
	case f.CG != nil && f.CG.Alone:
		return nil, errors.New("that file holds a Constraint Grammar, and no tagger to go with another")
	}
	g, sources, err := o.compileCG()
	if err != nil {
		return nil, err
	}
	others := slices.DeleteFunc(slices.Clone(f.Info.Sources), func(line string) bool { return strings.HasPrefix(line, cgRole) })
	f.CG, f.Info.Sources = g, slices.Concat(others, sources)
	return sections.Encode(&f)
}

// compileWithCG is compileFile for options that name a Constraint Grammar.
func compileWithCG(m *Model, o Options) (f *sections.File, err error) {
	if err := o.Check(); err != nil {
		return nil, err
	}
	// A fault in the grammar is worth knowing before the long work starts.
	g, sources, err := o.compileCG()
	switch {
	case err != nil:
		return nil, err
	case m != nil || o.Lexicon != "":
		f, err = compileFile(m, o)
	case len(o.Rules)+len(o.Text) > 0 || o.Tokenizer != "":
		err = errors.New("`Rules`, `Text` and `Tokenizer` need a model or a lexicon")
	default:
		f = cg.Alone(g)
		f.Info.Licence, err = o.readLicence(o.Licence)
	}
	if err != nil {
		return nil, err
	}
	f.CG, f.Info.Sources = g, slices.Concat(f.Info.Sources, sources)
	return f, nil
}

// cgRole starts each line of provenance for a grammar's files.
const cgRole = "constraint grammar: "

// compileCG returns the options' grammar, and a line of provenance for each of its files.
func (o Options) compileCG() (g *cgfile.Grammar, sources []string, err error) {
	text := o.text()
	open := func(path string) ([]byte, error) {
		data, err := fs.ReadFile(text.Files(), path)
		if fault, ok := errors.AsType[*fs.PathError](err); ok {
			err = fmt.Errorf("%s: %w", path, fault.Err)
		}
		sources = append(sources, fmt.Sprintf("%s%s sha256:%x", cgRole, strings.ToValidUTF8(filepath.Base(path), "?"), sha256.Sum256(data)))
		return data, err
	}
	if g, err = cggrammar.Read(o.CG, open, text); err != nil {
		return nil, nil, err
	}
	if g.Delimiters == 0 && g.SoftDelimiters == 0 {
		o.notef("%s: warning: the grammar has no DELIMITERS, so its windows end only at their limit of 500 cohorts", o.CG)
	}
	return cg.Compile(g), sources, nil
}
