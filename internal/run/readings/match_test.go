package readings

import (
	"regexp"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/fstag/fstag/internal/test/testenv"
)

func TestGlobAgreesWithRegexp(t *testing.T) {
	testenv.Property(t, func(t *rapid.T) {
		pattern := rapid.StringMatching(`[ab*]{0,6}`).Draw(t, "pattern")
		text := rapid.StringMatching(`[ab]{0,8}`).Draw(t, "text")
		expression, g := strings.ReplaceAll(pattern, "*", ".+"), newGlob(pattern)
		if want := regexp.MustCompile("^" + expression + "$").MatchString(text); g.covers([]byte(text)) != want {
			t.Errorf("covers is not %t", want)
		}
		if want := regexp.MustCompile(expression).MatchString(text); g.occursIn([]byte(text)) != want {
			t.Errorf("occursIn is not %t", want)
		}
	})
}
