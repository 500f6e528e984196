package grep

import (
	"bytes"
	"encoding/json"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/rules"
	"github.com/fstag/fstag/runtime/englishpenn"
	"github.com/fstag/fstag/runtime/stream"
)

// The search reads a batch's columns through tables, and Find reads each word's own attributes.
func TestASearchFindsWhatFindDoes(t *testing.T) {
	check := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	tagger, err := englishpenn.Tagger()
	check(err)
	page, err := os.ReadFile("../../docs/internals/architecture.md")
	check(err)
	phrases, err := os.ReadFile("../../examples/noun-phrases.cql")
	check(err)
	text := strings.Repeat(string(page)+"\nIt’s a well-known ﬁsh.\n\n", 40)
	sentences, err := tagger.TextDetails(text)
	check(err)
	for _, source := range []string{string(phrases), `[lemma="be"] [xpos="RB"]{0,2} [tag="VBN|DT"]`, `<s> [] | "fish" [SpaceAfter!="No"] </s>`} {
		q, err := Compile(rules.Source{Text: source}, tagger, false)
		check(err)
		var want, got [][2]int64
		for _, s := range sentences {
			for _, m := range q.Find(s) {
				want = append(want, [2]int64{s[m.Start].Start, s[m.End-1].End})
			}
		}
		var out bytes.Buffer
		search := NewSearch(q, Options{To: JSON})
		s, err := stream.New(&out, tagger, stream.Options{From: stream.Text, Workers: 3, Visitor: search})
		check(err)
		check(search.Finish(&out, s.Tag(strings.NewReader(text), "text")))
		for line := range bytes.Lines(out.Bytes()) {
			var m matchObject
			check(json.Unmarshal(line, &m))
			if got = append(got, [2]int64{m.Start, m.End}); m.Text != text[m.Start:m.End] {
				t.Fatalf("the offsets of %s give %q", line, text[m.Start:m.End])
			}
		}
		if len(want) < 100 || !slices.Equal(got, want) {
			t.Errorf("%.40q: the search has %d matches, and Find %d", source, len(got), len(want))
		}
	}
}
