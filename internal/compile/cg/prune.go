package cg

import (
	"slices"

	"github.com/fstag/fstag/internal/fstfile"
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
	tag      func(*fstfile.CGTagID)
	set      func(*fstfile.CGSetID)
	context  func(*fstfile.CGContextID)
	template func(*fstfile.CGTemplateID)
}

// each visits the entries of a list, in a copy of it.
func each[ID any](list *[]ID, visit func(*ID)) {
	*list = slices.Clone(*list)
	for i := range *list {
		visit(&(*list)[i])
	}
}

func (v visitor) ofRoots(g *fstfile.CG) {
	v.set(&g.Delimiters)
	v.set(&g.SoftDelimiters)
	each(&g.Rules, func(r *fstfile.CGRule) {
		v.tag(&r.Form)
		v.set(&r.Target)
		v.set(&r.Old)
		v.set(&r.New)
		each(&r.Contexts, v.context)
	})
}

func (v visitor) ofTag(t *fstfile.CGTag) { each(&t.Sets, v.set) }

func (v visitor) ofSet(s *fstfile.CGSet) {
	each(&s.Members, func(member *[]fstfile.CGTagID) { each(member, v.tag) })
	each(&s.Operands, v.set)
}

func (v visitor) ofContext(c *fstfile.CGContext) {
	v.set(&c.Set)
	v.set(&c.Barrier)
	v.set(&c.CarefulBarrier)
	v.context(&c.Link)
	v.template(&c.Template)
	each(&c.Alternatives, v.context)
}

func (v visitor) ofTemplate(t *fstfile.CGTemplate) { v.context(&t.Context) }

// prune returns a grammar without the tags, sets, contexts and templates that no rule uses.
func prune(whole *fstfile.CG) *fstfile.CG {
	g := *whole
	tags := renumbering[fstfile.CGTagID]{ids: make([]fstfile.CGTagID, len(g.Tags))}
	sets := renumbering[fstfile.CGSetID]{ids: make([]fstfile.CGSetID, len(g.Sets))}
	contexts := renumbering[fstfile.CGContextID]{ids: make([]fstfile.CGContextID, len(g.Contexts))}
	templates := renumbering[fstfile.CGTemplateID]{ids: make([]fstfile.CGTemplateID, len(g.Templates))}

	mark := visitor{tags.mark, sets.mark, contexts.mark, templates.mark}
	mark.ofRoots(&g)
	for more := true; more; {
		more = contexts.drain(func(id fstfile.CGContextID) { mark.ofContext(new(g.Contexts[id])) }) ||
			templates.drain(func(id fstfile.CGTemplateID) { mark.ofTemplate(new(g.Templates[id])) }) ||
			sets.drain(func(id fstfile.CGSetID) { mark.ofSet(new(g.Sets[id])) }) ||
			tags.drain(func(id fstfile.CGTagID) { mark.ofTag(new(g.Tags[id])) })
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
