package cggrammar

import (
	"fmt"
	"slices"

	"github.com/fstag/fstag/internal/fstfile"
)

// builder makes a grammar in which equal tags, sets and contexts are one. That is part
// of the meaning: two lists with the same members share what $$ has bound.
type builder struct {
	fstfile.CG
	tags     map[string]fstfile.CGTagID
	sets     map[string]fstfile.CGSetID
	contexts map[string]fstfile.CGContextID
}

func newBuilder() *builder {
	return &builder{
		CG: fstfile.CG{
			MappingPrefix: "@",
			Tags:          make([]fstfile.CGTag, 1),
			Sets:          make([]fstfile.CGSet, 1),
			Contexts:      make([]fstfile.CGContext, 1),
			Templates:     make([]fstfile.CGTemplate, 1),
		},
		tags:     map[string]fstfile.CGTagID{},
		sets:     map[string]fstfile.CGSetID{},
		contexts: map[string]fstfile.CGContextID{},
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

func (b *builder) addTag(t fstfile.CGTag) fstfile.CGTagID {
	return intern(&b.Tags, b.tags, fmt.Sprintf("%d %q %q %d", t.Kind, t.Text, t.Pattern, t.Sets), t)
}

func (b *builder) addSet(s fstfile.CGSet) fstfile.CGSetID {
	return intern(&b.Sets, b.sets, fmt.Sprintf("%d %d %d %d", s.Members, s.Operands, s.Operators, s.Unify), s)
}

func (b *builder) addContext(c fstfile.CGContext) fstfile.CGContextID {
	return intern(&b.Contexts, b.contexts, fmt.Sprint(c), c)
}

// writable reports whether a rule can write the tags of a set: none may be a pattern.
func (b *builder) writable(id fstfile.CGSetID, seen map[fstfile.CGSetID]bool) bool {
	s := &b.Sets[id]
	if seen[id] || s.Unify != fstfile.CGNoUnification {
		return true
	}
	seen[id] = true
	return !slices.ContainsFunc(s.Operands, func(o fstfile.CGSetID) bool { return !b.writable(o, seen) }) &&
		!slices.ContainsFunc(slices.Concat(s.Members...), func(t fstfile.CGTagID) bool {
			kind := b.Tags[t].Kind
			return kind != fstfile.CGLiteral && kind != fstfile.CGAny && kind != fstfile.CGNumeric && kind != fstfile.CGVarstring
		})
}
