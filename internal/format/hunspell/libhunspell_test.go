package hunspell

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/fstag/fstag/internal/format/textio"
	"github.com/fstag/fstag/internal/test/testenv"
)

// save writes a dictionary, and returns its path without an extension.
func save(t *testing.T, aff, dic string) string {
	path := filepath.Join(t.TempDir(), "x")
	for extension, text := range map[string]string{".aff": aff, ".dic": dic} {
		if err := os.WriteFile(path+extension, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return path
}

func listed(t *testing.T, dictionary string) map[string]bool {
	forms, err := Read(dictionary+".dic", dictionary+".aff", textio.Options{})
	if err != nil {
		t.Fatal(err)
	}
	words := map[string]bool{}
	for f := range forms {
		words[f.Word] = true
	}
	return words
}

// differences returns those of the words on which we and Hunspell disagree.
func differences(t *testing.T, dictionary string, ours map[string]bool, words []string) (differing []string) {
	cmd := exec.Command(testenv.Tool(t, "hunspell", "hunspell"), "-i", "utf-8", "-G", "-d", dictionary)
	cmd.Stdin, cmd.Env = strings.NewReader(strings.Join(words, "\n")+"\n"), append(os.Environ(), "LC_ALL=C.UTF-8")
	out, err := cmd.Output()
	if err != nil {
		t.Fatal(err)
	}
	theirs := map[string]bool{}
	for word := range strings.FieldsSeq(string(out)) {
		theirs[word] = true
	}
	for _, word := range words {
		if ours[word] != theirs[word] {
			differing = append(differing, fmt.Sprintf("%s (we list it: %v)", word, ours[word]))
		}
	}
	return differing
}

// compareSample tries a sample of our forms, and as many each with the ending and the beginning of another.
func compareSample(t *testing.T, dictionary string) {
	ours := listed(t, dictionary)
	plain := slices.DeleteFunc(slices.Sorted(maps.Keys(ours)), func(word string) bool {
		return len([]rune(word)) < 8 || strings.ContainsFunc(word, func(c rune) bool { return !unicode.IsLower(c) || c > 'ű' })
	})
	random := rand.New(rand.NewPCG(1, 1))
	var words []string
	for range 5000 {
		a, b := []rune(plain[random.IntN(len(plain))]), []rune(plain[random.IntN(len(plain))])
		words = append(words, string(a), string(a[:len(a)-random.IntN(4)])+string(b[len(b)-random.IntN(4):]), string(b[:random.IntN(4)])+string(a[random.IntN(4):]))
	}
	if differing := differences(t, dictionary, ours, words); len(differing) > 0 {
		t.Errorf("Hunspell differs on %d words: %v", len(differing), differing[:min(len(differing), 20)])
	}
}

func TestHunspellAcceptsTheSameFrenchWords(t *testing.T) {
	compareSample(t, strings.TrimSuffix(testenv.File(t, "/usr/share/hunspell/fr.dic", "hunspell-fr-classical"), ".dic"))
}

func TestHunspellAcceptsTheSameHungarianWords(t *testing.T) {
	var files []string
	for _, extension := range []string{".aff", ".dic"} {
		text, err := os.ReadFile(testenv.File(t, "/usr/share/hunspell/hu_HU"+extension, "hunspell-hu"))
		if err != nil {
			t.Fatal(err)
		}
		files = append(files, string(text))
	}
	// We make no compounds, so Hunspell must make none.
	aff := regexp.MustCompile(`(?m)^COMPOUND.*$`).ReplaceAllString(files[0], "")
	// One noun has five million forms, so most rules get a condition that no word meets.
	random := rand.New(rand.NewPCG(1, 1))
	aff = regexp.MustCompile(`(?m)^[PS]FX [^ \n]+ [^ \n]+ [^ \n]+ .*$`).ReplaceAllStringFunc(aff, func(rule string) string {
		if random.IntN(8) == 0 {
			return rule
		}
		return strings.Join(splitFields(rule)[:2], " ") + " 0 x @"
	})
	stems := strings.Split(files[1], "\n")[1:]
	random.Shuffle(len(stems), func(i, j int) { stems[i], stems[j] = stems[j], stems[i] })
	compareSample(t, save(t, aff, "20\n"+strings.Join(stems[:20], "\n")+"\n"))
}

// randomDictionary has few letters and flags, so that its rules meet in every way.
func randomDictionary(random *rand.Rand) (aff, dic string) {
	some := func(letters string, most int) (text string) {
		for range random.IntN(most + 1) {
			text += string(letters[random.IntN(len(letters))])
		}
		return text
	}
	orZero := func(text string) string { return text + "0"[min(len(text), 1):] }
	aff = "SET UTF-8\nNEEDAFFIX N\nFORBIDDENWORD F\nONLYINCOMPOUND O\nCIRCUMFIX X\n"
	for _, option := range []string{"FULLSTRIP\n", "COMPLEXPREFIXES\n", "ICONV 2\nICONV c a\nICONV cc b\n"} {
		if random.IntN(4) == 0 {
			aff += option
		}
	}
	for _, class := range []string{"PFX P", "PFX Q", "SFX S", "SFX T"} {
		aff += fmt.Sprintf("%s %c 2\n", class, "YYYN"[random.IntN(4)])
		for range 2 {
			add := strings.TrimSuffix(orZero(some("ab", 2))+"/"+some("PQSTPQSTNOX", 3), "/")
			aff += fmt.Sprintf("%s %s %s %s\n", class, orZero(some("ab", 1)), add, []string{".", ".", "a", "[^a]"}[random.IntN(4)])
		}
	}
	// Hunspell accepts a forbidden stem whose homonym needs an affix, and we do not.
	dic, special := "4\n", "NF"[random.IntN(2):][:1]
	for range 4 {
		dic += strings.TrimSuffix("ab"[random.IntN(2):][:1]+some("ab", 2)+"/"+some("PQSTPQST"+special, 4), "/") + "\n"
	}
	return aff, dic
}

func TestHunspellAcceptsTheSameWordsOfRandomDictionaries(t *testing.T) {
	words := []string{""}
	for i := 0; len(words[i]) < 6; i++ {
		words = append(words, words[i]+"a", words[i]+"b", words[i]+"c")
	}
	random := rand.New(rand.NewPCG(1, 1))
	for range 100 {
		aff, dic := randomDictionary(random)
		dictionary := save(t, aff, dic)
		ours := listed(t, dictionary)
		if differing := differences(t, dictionary, ours, append(words[1:], slices.Sorted(maps.Keys(ours))...)); len(differing) > 0 {
			t.Errorf("%s\n%s\nHunspell differs on %v", aff, dic, differing[:min(len(differing), 4)])
		}
	}
}
