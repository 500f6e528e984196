package cg

import (
	"slices"

	"github.com/fstag/fstag/internal/fstfile/cgfile"
)

// renumbering gives new numbers to those entries of a list that are used. It keeps their
// order, so that each still comes after its parts.
type renumbering[ID ~int32] struct {
	// ids has each entry's new number. Until they are given, it is 1 for one that is used.
	ids []ID
	// unseen lists the used entries whose own parts are not yet marked.
	unseen []ID
}

func (r *renumbering[ID]) mark(id *ID) {
	if *id != 0 && r.ids[*id] == 0 {
		r.ids[*id], r.unseen = 1, append(r.unseen, *id)
	}
}

func (r *renumbering[ID]) change(id *ID) { *id = r.ids[*id] }

// drain calls visit for each unseen entry, and reports whether there was any.
func (r *renumbering[ID]) drain(visit func(ID)) (found bool) {
	for ; len(r.unseen) > 0; found = true {
		id := r.unseen[0]
		r.unseen = r.unseen[1:]
		visit(id)
	}
	return found
}

// keepUsed numbers the used entries, and returns them after entry 0.
func keepUsed[T any, ID ~int32](r *renumbering[ID], list []T) []T {
	kept := make([]T, 1)
	for i, used := range r.ids {
		if used != 0 {
			r.ids[i], kept = ID(len(kept)), append(kept, list[i])
		}
	}
	return kept
}

// visitor is called with each reference that a part of a grammar has.
type visitor struct {
	tag      func(*cgfile.TagID)
	set      func(*cgfile.SetID)
	context  func(*cgfile.ContextID)
	template func(*cgfile.TemplateID)
}

// each visits the entries of a list, in a copy of it.
func each[ID any](list *[]ID, visit func(*ID)) {
	*list = slices.Clone(*list)
	for i := range *list {
		visit(&(*list)[i])
	}
}

func (v visitor) ofRoots(g *cgfile.Grammar) {
	v.set(&g.Delimiters)
	v.set(&g.SoftDelimiters)
	each(&g.Rules, func(r *cgfile.Rule) {
		v.tag(&r.Form)
		v.set(&r.Target)
		v.set(&r.Old)
		v.set(&r.New)
		each(&r.Contexts, v.context)
	})
}

func (v visitor) ofTag(t *cgfile.Tag) { each(&t.Sets, v.set) }

func (v visitor) ofSet(s *cgfile.Set) {
	each(&s.Members, func(member *[]cgfile.TagID) { each(member, v.tag) })
	each(&s.Operands, v.set)
}

func (v visitor) ofContext(c *cgfile.Context) {
	v.set(&c.Set)
	v.set(&c.Barrier)
	v.set(&c.CarefulBarrier)
	v.context(&c.Link)
	v.template(&c.Template)
	each(&c.Alternatives, v.context)
}

func (v visitor) ofTemplate(t *cgfile.Template) { v.context(&t.Context) }

// prune returns a grammar without the tags, sets, contexts and templates that no rule uses.
func prune(whole *cgfile.Grammar) *cgfile.Grammar {
	g := *whole
	tags := renumbering[cgfile.TagID]{ids: make([]cgfile.TagID, len(g.Tags))}
	sets := renumbering[cgfile.SetID]{ids: make([]cgfile.SetID, len(g.Sets))}
	contexts := renumbering[cgfile.ContextID]{ids: make([]cgfile.ContextID, len(g.Contexts))}
	templates := renumbering[cgfile.TemplateID]{ids: make([]cgfile.TemplateID, len(g.Templates))}

	mark := visitor{tags.mark, sets.mark, contexts.mark, templates.mark}
	mark.ofRoots(&g)
	for more := true; more; {
		more = contexts.drain(func(id cgfile.ContextID) { mark.ofContext(new(g.Contexts[id])) }) ||
			templates.drain(func(id cgfile.TemplateID) { mark.ofTemplate(new(g.Templates[id])) }) ||
			sets.drain(func(id cgfile.SetID) { mark.ofSet(new(g.Sets[id])) }) ||
			tags.drain(func(id cgfile.TagID) { mark.ofTag(new(g.Tags[id])) })
	}
	g.Tags, g.Sets = keepUsed(&tags, g.Tags), keepUsed(&sets, g.Sets)
	g.Contexts, g.Templates = keepUsed(&contexts, g.Contexts), keepUsed(&templates, g.Templates)

	change := visitor{tags.change, sets.change, contexts.change, templates.change}
	change.ofRoots(&g)
	each(&g.Tags, change.ofTag)
	each(&g.Sets, change.ofSet)
	each(&g.Contexts, change.ofContext)
	each(&g.Templates, change.ofTemplate)
	return &g
}
