package cggrammar

import (
	"fmt"
	"slices"

	"github.com/fstag/fstag/internal/fstfile/cgfile"
)

// builder makes a grammar in which equal tags, sets and contexts are one. That is part
// of the meaning: two lists with the same members share what $$ has bound.
type builder struct {
	cgfile.Grammar
	tags     map[string]cgfile.TagID
	sets     map[string]cgfile.SetID
	contexts map[string]cgfile.ContextID
}

func newBuilder() *builder {
	return &builder{
		Grammar: cgfile.Grammar{
			Tags:      make([]cgfile.Tag, 1),
			Sets:      make([]cgfile.Set, 1),
			Contexts:  make([]cgfile.Context, 1),
			Templates: make([]cgfile.Template, 1),
		},
		tags:     map[string]cgfile.TagID{},
		sets:     map[string]cgfile.SetID{},
		contexts: map[string]cgfile.ContextID{},
	}
}

func intern[T any, ID ~int32](list *[]T, ids map[string]ID, key string, item T) ID {
	id, ok := ids[key]
	if !ok {
		id = ID(len(*list))
		*list, ids[key] = append(*list, item), id
	}
	return id
}

func (b *builder) addTag(t cgfile.Tag) cgfile.TagID {
	return intern(&b.Tags, b.tags, fmt.Sprintf("%d %q %q %d", t.Kind, t.Text, t.Pattern, t.Sets), t)
}

func (b *builder) addSet(s cgfile.Set) cgfile.SetID {
	return intern(&b.Sets, b.sets, fmt.Sprintf("%d %d %d %d", s.Members, s.Operands, s.Operators, s.Unify), s)
}

func (b *builder) addContext(c cgfile.Context) cgfile.ContextID {
	return intern(&b.Contexts, b.contexts, fmt.Sprint(c), c)
}

// writable reports whether a rule can write the tags of a set: none may be a pattern.
func (b *builder) writable(id cgfile.SetID, seen map[cgfile.SetID]bool) bool {
	s := &b.Sets[id]
	if seen[id] || s.Unify != cgfile.NoUnification {
		return true
	}
	seen[id] = true
	return !slices.ContainsFunc(s.Operands, func(o cgfile.SetID) bool { return !b.writable(o, seen) }) &&
		!slices.ContainsFunc(slices.Concat(s.Members...), func(t cgfile.TagID) bool {
			kind := b.Tags[t].Kind
			return kind != cgfile.Literal && kind != cgfile.Any && kind != cgfile.Numeric && kind != cgfile.Varstring
		})
}
