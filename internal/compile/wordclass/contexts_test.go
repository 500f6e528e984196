package wordclass

import (
	"fmt"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/test/methodtest"
)

func letters(n int) string { return string([]rune{rune('a' + n/26), rune('a' + n%26)}) }

// misleading has a lexicon in which the article "la" may be a noun and "porte" is a noun or a
// verb. In its text "la" is never a noun, and "porte" is one three times in four.
func misleading() model.Input {
	entries := []string{"la N D", "porte V N"}
	var lines []string
	for i := range 200 {
		entries = append(entries, fmt.Sprint("nom", letters(i), " N"), fmt.Sprint("verbe", letters(i), " V"),
			fmt.Sprint("un", letters(i), " D"), fmt.Sprint("deux", letters(i), " Q"))
		spell := strings.NewReplacer("_", letters(i), "#", fmt.Sprint(i)).Replace
		lines = append(lines, spell("la nom_ verbe_"), spell("un_ nom_ verbe_"), spell([]string{"verbe_ deux_ nom_", "verbe_ # nom_"}[i%2]))
		if i < 40 {
			lines = append(lines, spell([]string{"un_ nom_ porte", "un_ porte verbe_"}[min(i%4, 1)]))
		}
	}
	return methodtest.Untagged(methodtest.Sentences(lines...), methodtest.Lexicon(entries...))
}

func TestContextsShowHowLikelyEachReadingIs(t *testing.T) {
	for _, c := range []struct {
		published   bool
		word, tag   string
		least, most float64
	}{
		{false, "la", "N", leastShare / 2, 0.05},
		{false, "porte", "N", 0.68, 0.8},
		{false, "7", "Q", 1, 1},
		{true, "la", "N", 0.5, 0.5},
	} {
		counts, err := Count(misleading(), Options{Published: c.published})
		if err != nil {
			t.Fatal(err)
		}
		tag, _ := counts.Tags.Find(c.tag)
		if share := counts.Find(c.word).Scaled(1).Of(tag); share < c.least || share > c.most {
			t.Errorf("%+v: the share is %v", c, share)
		}
	}
}
