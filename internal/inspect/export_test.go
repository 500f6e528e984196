package inspect_test

import (
	"bytes"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/fstag/fstag/compile"
	"github.com/fstag/fstag/internal/inspect"
	"github.com/fstag/fstag/internal/test/testenv"
	"github.com/fstag/fstag/runtime"
)

func check(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

func build(tb testing.TB, m *compile.Model, o compile.Options) *runtime.Tagger {
	tb.Helper()
	data, err := compile.Compile(m, o)
	check(tb, err)
	tagger, err := runtime.Load(data)
	check(tb, err)
	return tagger
}

func small(tb testing.TB, method string) *runtime.Tagger {
	tb.Helper()
	o := compile.DefaultTrainOptions()
	o.Method = method
	m, err := compile.Train([]string{"../../testdata/small.txt"}, o)
	check(tb, err)
	return build(tb, m, compile.Options{})
}

func fly(tb testing.TB) *runtime.Tagger {
	tb.Helper()
	return build(tb, nil, compile.Options{Lexicon: "../../examples/fly/fly.tsv", Rules: []string{"../../examples/fly/fly.rules"}})
}

// openFst pipes input through OpenFst's tools, each given with its arguments.
func openFst(t *testing.T, input []byte, commands ...[]string) []byte {
	t.Helper()
	for _, command := range commands {
		var messages bytes.Buffer
		cmd := exec.Command(testenv.Tool(t, command[0], "libfst-tools"), command[1:]...)
		cmd.Stdin, cmd.Stderr = bytes.NewReader(input), &messages
		var err error
		if input, err = cmd.Output(); err != nil || messages.Len() > 0 {
			t.Fatalf("%s: %v\n%s", command[0], err, &messages)
		}
	}
	return input
}

func save(t *testing.T, write func(io.Writer) error) string {
	t.Helper()
	var b bytes.Buffer
	check(t, write(&b))
	path := filepath.Join(t.TempDir(), "file")
	check(t, os.WriteFile(path, b.Bytes(), 0o600))
	return path
}

// compiled exports an automaton, and has OpenFst compile it.
func compiled(t *testing.T, tagger *runtime.Tagger, o inspect.ExportOptions) []byte {
	t.Helper()
	var text bytes.Buffer
	inputs, outputs, err := inspect.Export(&text, tagger, o)
	check(t, err)
	command := []string{"fstcompile"}
	if o.NameInputs {
		command = append(command, "--isymbols="+save(t, inputs.WriteATT))
	}
	if o.NameOutputs {
		command = append(command, "--osymbols="+save(t, outputs.WriteATT), "--keep_osymbols")
	}
	return openFst(t, text.Bytes(), command)
}

func expectMinimal(t *testing.T, tagger *runtime.Tagger, s inspect.Selection) {
	t.Helper()
	count := regexp.MustCompile(`# of states +(\d+)`)
	for _, named := range []bool{false, true} {
		machine := compiled(t, tagger, inspect.ExportOptions{Selection: s, NameInputs: named, NameOutputs: named})
		before := count.Find(openFst(t, machine, []string{"fstinfo"}))
		after := count.Find(openFst(t, machine, []string{"fstminimize"}, []string{"fstinfo"}))
		if before == nil || !bytes.Equal(before, after) {
			t.Errorf("%+v: %s before OpenFst minimizes it, and %s after", s, before, after)
		}
	}
}

func TestOpenFstFindsNoStateToMerge(t *testing.T) {
	testenv.Slow(t)
	for _, method := range compile.Methods() {
		tagger := small(t, method)
		info, err := inspect.Describe(tagger)
		check(t, err)
		stage := 0
		for _, part := range info.Parts {
			if strings.HasPrefix(part.Name, "tagger") {
				stage++
				expectMinimal(t, tagger, inspect.Selection{Stage: stage})
			}
		}
		expectMinimal(t, tagger, inspect.Selection{Part: inspect.Lexicon})
	}
	for _, s := range []inspect.Selection{{Part: inspect.Rules}, {Rule: "R2"}, {Part: inspect.Tokenizer}} {
		expectMinimal(t, fly(t), s)
	}
}

func TestOpenFstTagsAsWeDo(t *testing.T) {
	testenv.Slow(t)
	const text = "We will book a blorf. The fish can fly."
	for _, method := range compile.Methods() {
		tagger := small(t, method)
		var want, got []string
		for _, token := range slices.Concat(tagger.TagText(text)...) {
			want = append(want, token.Tag)
		}
		machine := save(t, func(w io.Writer) error {
			_, err := w.Write(compiled(t, tagger, inspect.ExportOptions{NameOutputs: true}))
			return err
		})
		input := compiled(t, tagger, inspect.ExportOptions{Sentence: text})
		for line := range strings.Lines(string(openFst(t, input, []string{"fstcompose", "-", machine}, []string{"fstprint"}))) {
			if fields := strings.Fields(line); len(fields) == 4 && fields[3] != "<eps>" && fields[3] != "<boundary>" {
				got = append(got, fields[3])
			}
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: OpenFst gives %v, and we give %v", method, got, want)
		}
	}
}
