package hunspell

import (
	"errors"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/fstag/fstag/internal/format/textio"
	"github.com/fstag/fstag/internal/test/testenv"
)

func readFiles(name string, options textio.Options, visit func(Form) error) error {
	a, err := ReadAffixes(name+".aff", options)
	if err != nil {
		return err
	}
	options.Encoding = a.Encoding
	r, err := textio.Open(name+".dic", options)
	if err != nil {
		return err
	}
	return errors.Join(a.Read(r, visit), r.Close())
}

// expand returns the forms as word|lemma|parts.
func expand(aff, dic string) (forms []string, err error) {
	files := fstest.MapFS{"x.aff": {Data: []byte(aff)}, "x.dic": {Data: []byte(dic)}}
	err = readFiles("x", textio.Options{FS: files}, func(f Form) error {
		if forms = append(forms, f.Word+"|"+f.Lemma+"|"+strings.Join(f.Parts, ",")); len(forms) > 1000 {
			return errors.New("enough")
		}
		return nil
	})
	return forms, err
}

var examples = map[string]struct{ aff, dic, want string }{
	"conditions": {
		"SFX S Y 2\nSFX S y ies [^aeiou]y\nSFX S 0 s [aeiou]y\nPFX U Y 1\nPFX U 0 un .\nPFX R N 1\nPFX R 0 re t.\n",
		"2\ntry/SUR\tpo:v\nday/SR po:n po:x\n",
		"try|try|v untry|try|v retry|try|v tries|try|v untries|try|v day|day|n,x days|day|n,x",
	},
	"two suffixes": {
		"FLAG long\nSFX Aa Y 1\nSFX Aa 0 er/Bb . ds:er po:n\nSFX Bb Y 1\nSFX Bb 0 s .\nSFX Cc Y 1\nSFX Cc 0 ed . po:pp po:a\n",
		"1\nwalk/AaCc po:v\n",
		"walk|walk|v walker|walk|n walkers|walk|n walked|walk|v",
	},
	"an affix with a part of speech": {"SFX N Y 1\nSFX N 0 ness . po:n\n", "1\nkind/N po:a\n", "kind|kind|a kindness|kind|n"},
	"aliases": {
		"FLAG num\nAF 2\nAF 10,20\nAF 20\nAM 2\nAM po:v st:go\nAM po:n\nSFX 10 Y 1\nSFX 10 0 a .\nSFX 20 Y 1\nSFX 20 0 b .\n",
		"2\nwent/1\t1\nx/2\t2\n",
		"went|go|v wenta|go|v wentb|go|v x|x|n xb|x|n",
	},
	"special flags": {
		"NEEDAFFIX N\nFORBIDDENWORD F\nONLYINCOMPOUND C\nFULLSTRIP\nSFX S Y 3\nSFX S 0 s .\nSFX S 0 x/N .\nSFX S be am be\n",
		"4\nbe/NS po:v\nfoot/S po:n\nfoots/F\nen/C po:x\n",
		"bes|be|v am|be|v foot|foot|n",
	},
	"a circumfix": {
		"CIRCUMFIX X\nPFX G Y 1\nPFX G 0 ge/X .\nSFX T Y 2\nSFX T 0 t/GX .\nSFX T 0 e .\n",
		"1\nsag/T po:v\n",
		"sag|sag|v gesagt|sag|v sage|sag|v",
	},
	"a prefix that allows a suffix": {
		"PFX U Y 1\nPFX U 0 un/A .\nSFX A Y 1\nSFX A 0 able .\n",
		"1\ndo/U po:v\n",
		"do|do|v undo|do|v undoable|do|v",
	},
	"odd stems": {
		"SET UTF-8\nFLAG UTF-8\nPFX É Y 1\nPFX É 0 l' .\n",
		"3\n\ta comment\nkm\\/h po:n\nété/É po:n\na priori po:adv\n",
		"km/h|km/h|n été|été|n a priori|a priori|adv",
	},
}

func TestForms(t *testing.T) {
	for name, c := range examples {
		if forms, err := expand(c.aff, c.dic); err != nil || strings.Join(forms, " ") != c.want {
			t.Errorf("%s: got %v, %v", name, forms, err)
		}
	}
}

func TestErrors(t *testing.T) {
	for _, c := range []struct{ aff, dic, want string }{
		{"\nSET KLINGON\n", "", "x.aff:2: unknown encoding"},
		{"FLAG wide\n", "", "x.aff:1: FLAG is long"},
		{"SFX A Y\n", "", "x.aff:1: expected SFX"},
		{"SFX A Y 1\nSFX A 0 s [ab\n", "", "x.aff:2: the condition"},
		{"AF 1\nAF A\n", "1\na/2\n", `x.dic:2: "2" is not the number`},
	} {
		if _, err := expand(c.aff, c.dic); err == nil || !strings.HasPrefix(err.Error(), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}

// accepted returns those of the words that Hunspell takes for correct.
func accepted(t *testing.T, dictionary string, words []string) []string {
	t.Helper()
	cmd := exec.Command(testenv.Tool(t, "hunspell", "hunspell"), "-i", "utf-8", "-G", "-d", dictionary)
	cmd.Stdin, cmd.Env = strings.NewReader(strings.Join(words, "\n")+"\n"), append(os.Environ(), "LC_ALL=C.UTF-8")
	out, err := cmd.Output()
	if err != nil {
		t.Fatal(err)
	}
	return strings.Fields(string(out))
}

// TestHunspellAcceptsTheSameFrenchWords tries a sample of our forms, and as many that have the
// ending of another.
func TestHunspellAcceptsTheSameFrenchWords(t *testing.T) {
	testenv.Slow(t)
	dictionary := strings.TrimSuffix(testenv.File(t, filepath.FromSlash("/usr/share/hunspell/fr.dic"), "hunspell-fr-classical"), ".dic")
	ours := map[string]bool{}
	var plain [][]rune
	if err := readFiles(dictionary, textio.Options{}, func(f Form) error {
		if ours[f.Word] = true; len(f.Word) > 8 && strings.Trim(f.Word, "abcdefghijklmnopqrstuvwxyzéèêàçîô") == "" {
			plain = append(plain, []rune(f.Word))
		}
		return nil
	}); err != nil {
		t.Fatal(err)
	}
	random := rand.New(rand.NewPCG(1, 1))
	var words []string
	for range 5000 {
		a, b := plain[random.IntN(len(plain))], plain[random.IntN(len(plain))]
		words = append(words, string(a), string(a[:len(a)-random.IntN(4)])+string(b[len(b)-random.IntN(4):]))
	}
	theirs := accepted(t, dictionary, words)
	for _, word := range words {
		if ours[word] != slices.Contains(theirs, word) {
			t.Errorf("we list %q: %v, and Hunspell differs", word, ours[word])
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, c := range examples {
		f.Add(c.aff, c.dic)
	}
	f.Fuzz(func(t *testing.T, aff, dic string) {
		if forms, _ := expand(aff, dic); slices.ContainsFunc(forms, func(form string) bool { return form[0] == '|' }) && !strings.Contains(aff+dic, "|") {
			t.Errorf("a form is empty in %q", forms)
		}
	})
}
