package compile_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/fstag/fstag/compile"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/runtime"
)

var secrets = []string{
	"marlowe@example.org", "https://example.org/case?id=73915", "555-010-0199", "7391502846173950", "804417", "qx7Lm2Zr9Tb4", "Hunter42",
}

// checkNoSecret looks for the secrets, their beginnings and their endings in a model, and
// for the secrets in the tagger that is compiled from it.
func checkNoSecret(t *testing.T, m *compile.Model, o compile.Options) *runtime.Tagger {
	t.Helper()
	var text strings.Builder
	for line := range strings.Lines(strings.ToLower(modelText(t, m))) {
		if !strings.Contains(line, "sha256") {
			text.WriteString(line)
		}
	}
	tagger, data := compileAndLoad(t, m, o)
	for _, part := range []string{"marlowe", "example.", "=73915", `"555-0`, "-0199", `"73915`, `73950"`, `"804417`, "qx7l", "r9tb4", "hunter", "ter42"} {
		if strings.Contains(text.String(), part) {
			t.Errorf("the model holds %s", part)
		}
	}
	for _, secret := range secrets {
		if !(*engine.Tagger)(tagger).Look(secret).Guessed || bytes.Contains(data, []byte(secret)) {
			t.Errorf("the file holds %s", secret)
		}
	}
	return tagger
}

func TestModelsHoldNoSecret(t *testing.T) {
	var corpus, text strings.Builder
	for i := range 20 {
		for _, secret := range secrets {
			fmt.Fprintf(&corpus, "1\tUse\tuse\tVERB\t_\t_\t_\t_\t_\t_\n2\t%s\t%s\tX\t_\t_\t_\t_\t_\tSpaceAfter=No\n3\t.\t.\tPUNCT\t_\t_\t_\t_\t_\t_\n\n", secret, strings.ToLower(secret))
			fmt.Fprintf(&text, "We use %s on day %d .\n", secret, i)
		}
		fmt.Fprintf(&corpus, "1\t%d\t_\tNUM\t_\t_\t_\t_\t_\t_\n2\tCOVID19\t_\tNOUN\t_\t_\t_\t_\t_\t_\n\n", i)
	}
	path, texts := tempFile(t, "mail.conllu", corpus.String()), []string{tempFile(t, "mail.txt", text.String())}
	forMethods(t, func(t *testing.T, method string) {
		m := trainSmall(t, method, func(o *compile.TrainOptions) { o.Text = texts }, path)
		tagger := checkNoSecret(t, m, compile.Options{Text: texts})
		if (*engine.Tagger)(tagger).Look("COVID19").Guessed {
			t.Error("a common term is not listed")
		}
	})
}

func TestAModelOfReadingsHoldsNoSecret(t *testing.T) {
	var corpus strings.Builder
	for _, secret := range slices.Repeat(secrets[2:], 20) {
		fmt.Fprintf(&corpus, "^use/use<vblex>$ ^%s/%[1]s<n><sg>$ ^./.<sent>$\n", secret)
	}
	m, err := compile.Train([]string{tempFile(t, "mail.tagged", corpus.String())}, compile.TrainOptions{Method: "hmm"})
	check(t, err)
	checkNoSecret(t, m, compile.Options{})
}

func TestCountsForPicturesSpellNoSentence(t *testing.T) {
	// Each word of the last sentence is common, and the sentence itself is there many times.
	var corpus strings.Builder
	for i := range 6 {
		for _, word := range []string{"tenant", "has", "measles"} {
			fmt.Fprintf(&corpus, "the/DET %s/X %c/NOUN\n", word, 'a'+i)
		}
		corpus.WriteString("tenant/X has/X measles/X upstairs/ADV\n")
	}
	m, err := compile.Train([]string{tempFile(t, "c.txt", corpus.String())}, compile.TrainOptions{Method: "frequent"})
	check(t, err)
	tagger, _ := compileAndLoad(t, m, compile.Options{Text: []string{tempFile(t, "t.txt", strings.Repeat("the the the the rosebud\n", 3))}})
	f := (*engine.Tagger)(tagger).File()
	common, pairs := f.Info.CommonWords(), []string{}
	for i := 0; i < f.Info.Bigrams.Pairs.Len(); i += sections.BigramCells {
		if a, b := int(f.Info.Bigrams.Pairs.At(i)), int(f.Info.Bigrams.Pairs.At(i+1)); min(a, b) > 0 && max(a, b) <= len(common) {
			pairs = append(pairs, common[a-1]+" "+common[b-1])
		}
	}
	if got := strings.Join(common, " ") + ": " + strings.Join(pairs, ", "); got != "the has measles tenant: the has, the measles, the tenant" {
		t.Errorf("got %s", got)
	}
	if words := f.Vocabulary.Words; !bytes.Contains(words, []byte("the")) || bytes.Contains(words, []byte("rosebud")) {
		t.Errorf("the vocabulary is %q", words)
	}
}
