package cggrammar

import (
	"cmp"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/fstag/fstag/internal/fstfile/cgfile"
)

// draft is a grammar as it has been read. Its parts may have any numbers, and may be unused.
type draft struct {
	// Grammar has the rules and the settings. paths has the path of each of its files.
	cgfile.Grammar
	paths     []string
	tags      parts[cgfile.TagID, cgfile.Tag]
	sets      parts[cgfile.SetID, cgfile.Set]
	contexts  parts[cgfile.ContextID, cgfile.Context]
	templates parts[cgfile.TemplateID, cgfile.Template]
}

// parts holds those of one kind, by their numbers in a draft.
type parts[ID ~int32, T any] map[ID]*part[ID, T]

type part[ID ~int32, T any] struct {
	value T
	// fault counts only if a rule uses the part.
	fault error
	// kept is its number in the finished grammar, once it has one.
	kept ID
}

func numbered[ID ~int32, T any](list []T) parts[ID, T] {
	all := make(parts[ID, T], len(list))
	for id, value := range list {
		all[ID(id)] = &part[ID, T]{value: value}
	}
	return all
}

// keeper copies the parts of a draft that its rules use, each after its own parts.
type keeper struct {
	// place has the line of the rule in hand.
	place
	*builder
	from  *draft
	depth int
}

// finish returns the grammar, with its rules in the order of their sections.
func (d *draft) finish() *cgfile.Grammar {
	k := &keeper{place: place{path: d.paths[0]}, builder: newBuilder(), from: d}
	k.Files, k.MappingPrefix, k.LeftToRight = each(d.paths, filepath.Base), cmp.Or(d.MappingPrefix, "@"), d.LeftToRight
	k.Delimiters, k.SoftDelimiters = k.set(d.Delimiters), k.set(d.SoftDelimiters)
	for _, r := range d.Rules {
		k.place = place{d.paths[r.File], int(r.Line)}
		r.Form, r.Contexts = k.tag(r.Form), each(r.Contexts, k.context)
		r.Target, r.Old, r.New = k.set(r.Target), k.set(r.Old), k.set(r.New)
		k.check(k.checkRule(&r))
		k.Rules = append(k.Rules, r)
	}
	slices.SortStableFunc(k.Rules, func(x, y cgfile.Rule) int { return cmp.Compare(x.Section, y.Section) })
	k.place = place{path: d.paths[0]}
	k.check(k.Check())
	return &k.Grammar
}

// each returns what change makes of the entries of a list.
func each[T, U any](list []T, change func(T) U) (changed []U) {
	for _, entry := range list {
		changed = append(changed, change(entry))
	}
	return changed
}

// keep returns the number of a part in the grammar, to which add adds it the first time.
func keep[ID ~int32, T any](k *keeper, all parts[ID, T], id ID, add func(T) ID) ID {
	p := all[id]
	switch {
	case id == 0:
		return 0
	case p == nil || k.depth > cgfile.MaxCGSets: // Only a part that holds itself lies so deep.
		k.fail(errDamaged)
	case p.kept == 0:
		k.check(p.fault)
		k.depth++
		p.kept = add(p.value)
		k.depth--
	}
	return p.kept
}

func (k *keeper) tag(id cgfile.TagID) cgfile.TagID {
	return keep(k, k.from.tags, id, func(t cgfile.Tag) cgfile.TagID {
		t.Sets = each(t.Sets, k.set)
		return k.addTag(t)
	})
}

func (k *keeper) set(id cgfile.SetID) cgfile.SetID {
	return keep(k, k.from.sets, id, func(s cgfile.Set) cgfile.SetID {
		s.Members = each(s.Members, func(m member) member { return each(m, k.tag) })
		s.Operands = each(s.Operands, k.set)
		return k.addSet(s)
	})
}

func (k *keeper) context(id cgfile.ContextID) cgfile.ContextID {
	return keep(k, k.from.contexts, id, func(c cgfile.Context) cgfile.ContextID {
		c.Set, c.Barrier, c.CarefulBarrier = k.set(c.Set), k.set(c.Barrier), k.set(c.CarefulBarrier)
		c.Template, c.Link, c.Alternatives = k.template(c.Template), k.context(c.Link), each(c.Alternatives, k.context)
		return k.addContext(c)
	})
}

// template numbers a template before it copies its context, which may use the template itself.
func (k *keeper) template(id cgfile.TemplateID) cgfile.TemplateID {
	return keep(k, k.from.templates, id, func(t cgfile.Template) cgfile.TemplateID {
		kept := cgfile.TemplateID(len(k.Templates))
		k.from.templates[id].kept, k.Templates = kept, append(k.Templates, t)
		t.Name, t.Context = cmp.Or(t.Name, strconv.Itoa(int(kept))), k.context(t.Context)
		k.Templates[kept] = t
		return kept
	})
}
