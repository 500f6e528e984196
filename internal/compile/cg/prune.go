package cg

import "github.com/fstag/fstag/internal/fstfile/cgfile"

// pruner copies the parts of a grammar that its rules use, each after its own parts.
type pruner struct {
	whole, kept *cgfile.Grammar
	// These have the number of each part that is copied already, by its number in the whole.
	tags      map[cgfile.TagID]cgfile.TagID
	sets      map[cgfile.SetID]cgfile.SetID
	contexts  map[cgfile.ContextID]cgfile.ContextID
	templates map[cgfile.TemplateID]cgfile.TemplateID
}

// prune returns a grammar without the tags, sets, contexts and templates that no rule uses.
func prune(whole *cgfile.Grammar) *cgfile.Grammar {
	g := *whole
	g.Tags, g.Sets, g.Contexts, g.Templates = g.Tags[:1:1], g.Sets[:1:1], g.Contexts[:1:1], g.Templates[:1:1]
	p := pruner{
		whole, &g, map[cgfile.TagID]cgfile.TagID{}, map[cgfile.SetID]cgfile.SetID{},
		map[cgfile.ContextID]cgfile.ContextID{}, map[cgfile.TemplateID]cgfile.TemplateID{},
	}
	g.Delimiters, g.SoftDelimiters = p.set(g.Delimiters), p.set(g.SoftDelimiters)
	g.Rules = each(g.Rules, func(r cgfile.Rule) cgfile.Rule {
		r.Form, r.Contexts = p.tag(r.Form), each(r.Contexts, p.context)
		r.Target, r.Old, r.New = p.set(r.Target), p.set(r.Old), p.set(r.New)
		return r
	})
	// A template may use itself, so its context is copied only once it has a number.
	for i := 1; i < len(g.Templates); i++ {
		context := p.context(g.Templates[i].Context)
		g.Templates[i].Context = context
	}
	return &g
}

// each returns what change makes of the entries of a list.
func each[T any](list []T, change func(T) T) (changed []T) {
	for _, entry := range list {
		changed = append(changed, change(entry))
	}
	return changed
}

// keep returns the number of a part among those kept. If it is not there yet, it appends its copy.
func keep[T any, ID ~int32](id ID, numbers map[ID]ID, kept *[]T, copyOf func() T) ID {
	if id != 0 && numbers[id] == 0 {
		part := copyOf()
		numbers[id], *kept = ID(len(*kept)), append(*kept, part)
	}
	return numbers[id]
}

func (p pruner) tag(id cgfile.TagID) cgfile.TagID {
	return keep(id, p.tags, &p.kept.Tags, func() cgfile.Tag {
		t := p.whole.Tags[id]
		t.Sets = each(t.Sets, p.set)
		return t
	})
}

func (p pruner) set(id cgfile.SetID) cgfile.SetID {
	return keep(id, p.sets, &p.kept.Sets, func() cgfile.Set {
		s := p.whole.Sets[id]
		s.Members = each(s.Members, func(member []cgfile.TagID) []cgfile.TagID { return each(member, p.tag) })
		s.Operands = each(s.Operands, p.set)
		return s
	})
}

func (p pruner) context(id cgfile.ContextID) cgfile.ContextID {
	return keep(id, p.contexts, &p.kept.Contexts, func() cgfile.Context {
		c := p.whole.Contexts[id]
		c.Set, c.Barrier, c.CarefulBarrier = p.set(c.Set), p.set(c.Barrier), p.set(c.CarefulBarrier)
		c.Link, c.Alternatives = p.context(c.Link), each(c.Alternatives, p.context)
		c.Template = keep(c.Template, p.templates, &p.kept.Templates, func() cgfile.Template { return p.whole.Templates[c.Template] })
		return c
	})
}
