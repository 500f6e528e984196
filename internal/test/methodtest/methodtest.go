// Package methodtest lets a method's tests run its model as a compiled file.
package methodtest

import (
	"slices"

	"github.com/fstag/fstag/internal/compile/build"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/run/engine"
)

// T is what testing.TB and rapid.T have in common.
type T interface {
	Helper()
	Fatalf(format string, args ...any)
}

// Compiled is a model as the runtime runs it.
type Compiled struct {
	Plan   *model.Plan
	Tagger *engine.Tagger
	// Bytes is the size of the file.
	Bytes int
	t     T
}

// Compile builds a method's file, proves it equal to the plan, and loads it from
// its bytes.
func Compile(t T, method model.Method) *Compiled {
	t.Helper()
	must := func(step string, err error) {
		t.Helper()
		if err != nil {
			t.Fatalf("%s: %v", step, err)
		}
	}
	plan, err := method.Plan(build.DefaultBudget)
	must("planning", err)
	file, err := build.File(plan, method.Tagset(), build.Options{Budget: build.DefaultBudget})
	must("compiling", err)
	data, err := sections.Encode(file)
	must("encoding", err)
	tagger, err := engine.Load(data)
	must("loading", err)
	_, err = build.Verify(plan, method.Tagset(), tagger.File(), build.DefaultBudget)
	must("verifying", err)
	return &Compiled{plan, tagger, len(data), t}
}

// Tag tags one sentence on the engine's fast path. It fails the test if a tag is
// outside its word's set.
func (c *Compiled) Tag(words []string) []fstfile.Tag {
	c.t.Helper()
	tags := c.Tagger.Tag(words)
	for i, word := range words {
		if !slices.Contains(c.Tagger.Possible(c.Tagger.Look(word)), tags[i]) {
			c.t.Fatalf("word %d of %q has the tag %d, which is not in its set", i, words, tags[i])
		}
	}
	return tags
}

// CheckBoundaries runs the stages over all the sentences at once, as the runtime
// does over a text. It fails the test if a stage writes anything but Boundary for a
// boundary, or anything for a sentence that it does not write for it alone.
func (c *Compiled) CheckBoundaries(sentences [][]string) {
	c.t.Helper()
	var text []engine.Word
	for _, sentence := range sentences {
		text = append(append(text, c.Tagger.Trace(sentence).Words...), engine.Word{})
	}
	together := c.Tagger.TraceWords(text).Tapes
	for _, sentence := range sentences {
		for tape, alone := range c.Tagger.Trace(sentence).Tapes {
			got, want := together[tape][:len(sentence)+1], append(slices.Clip(alone), fstfile.Boundary)
			if !slices.Equal(got, want) {
				c.t.Fatalf("tape %d of %q is %v within a text, and %v alone", tape, sentence, got, want)
			}
			together[tape] = together[tape][len(sentence)+1:]
		}
	}
}

// CheckExact compiles a method, and fails the test unless the file gives its decoder's
// tags for each sentence, alone and within a text.
func CheckExact(t T, method model.Method, sentences [][]string) {
	t.Helper()
	c := Compile(t, method)
	for _, words := range sentences {
		if got, want := c.Tag(words), method.Tag(words); !slices.Equal(got, want) {
			t.Fatalf("%q is %v by the machine, and %v by the decoder", words, got, want)
		}
	}
	c.CheckBoundaries(sentences)
}

// CheckSaved fails the test unless a method tags as before once it is written and read.
func CheckSaved[M model.Method](t T, method M, decode func([]byte, *model.Tagset) (M, error), sentences [][]string) {
	t.Helper()
	data, err := method.MarshalJSON()
	if err != nil {
		t.Fatalf("writing: %v", err)
	}
	saved, err := decode(data, method.Tagset())
	if err != nil {
		t.Fatalf("reading: %v", err)
	}
	for _, words := range sentences {
		if got, want := saved.Tag(words), method.Tag(words); !slices.Equal(got, want) {
			t.Fatalf("%q was %v, and is %v once saved", words, want, got)
		}
	}
}
