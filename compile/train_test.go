package compile_test

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"strings"
	"testing"
	"testing/fstest"
	"testing/iotest"

	"github.com/fstag/fstag/compile"
	"github.com/fstag/fstag/internal/test/testenv"
	"github.com/fstag/fstag/rules"
)

const tinyCorpus = "the/DET fly/NOUN ./PUNCT\nwe/PRON fly/VERB ./PUNCT\n"

// memory returns an Env whose files are the given names and texts, in turn.
func memory(pairs ...string) compile.Env {
	files := fstest.MapFS{}
	for i := 0; i < len(pairs); i += 2 {
		files[pairs[i]] = &fstest.MapFile{Data: []byte(pairs[i+1])}
	}
	return compile.Env{FS: files}
}

func trainTiny(tb testing.TB, o compile.TrainOptions) *compile.Model {
	tb.Helper()
	m, err := compile.TrainContext(tb.Context(), []compile.Corpus{{Name: "corpus", Reader: strings.NewReader(tinyCorpus)}}, o)
	check(tb, err)
	return m
}

func TestZeroOptionsAreTheDefaults(t *testing.T) {
	testenv.Slow(t)
	forMethods(t, func(t *testing.T, method string) {
		defaults := compile.DefaultTrainOptions()
		defaults.Method = method
		check(t, compile.TrainOptions{Method: method}.Check())
		if modelText(t, trainTiny(t, compile.TrainOptions{Method: method})) != modelText(t, trainTiny(t, defaults)) {
			t.Error("the models differ")
		}
	})
	env := memory("words", "the\tDET\nfly\tNOUN\nfly\tVERB\nwe\tPRON\n.\tPUNCT\n")
	if m := trainTiny(t, compile.TrainOptions{Env: env, Unsupervised: true, Lexicon: "words"}); m.Method() != "hmm" {
		t.Errorf("the unsupervised method is %s", m.Method())
	}
}

func TestAnExplicitZeroStaysZero(t *testing.T) {
	testenv.Slow(t)
	for _, c := range []struct {
		options compile.TrainOptions
		want    string
	}{
		{compile.TrainOptions{Method: "window", Window: compile.WindowOptions{Left: new(0)}, OwnWords: new(0)}, "--left 0 --right 1 --own-words 0"},
		{compile.TrainOptions{Method: "brill", Brill: compile.BrillOptions{MaxRules: new(0), Threshold: new(0), Penalty: new(0.0)}}, "--max-rules 0 --threshold 0 --penalty 0"},
	} {
		if text := modelText(t, trainTiny(t, c.options)); !strings.Contains(text, c.want) {
			t.Errorf("no %s in %.600s", c.want, text)
		}
	}
	if err := (compile.TrainOptions{Rounds: new(0)}).Check(); err == nil || err.Error() != "`Rounds` needs `Unsupervised`" {
		t.Errorf("got %v", err)
	}
}

func TestReadersTrainAsFilesDo(t *testing.T) {
	testenv.Slow(t)
	for name, text := range map[string]string{"words.txt": tinyCorpus, "units.txt": "^the/the<det>$ ^fly/fly<n>$^./.<sent>$\n"} {
		o := compile.TrainOptions{Method: "hmm"}
		fromFile, err := compile.Train([]string{tempFile(t, name, text)}, o)
		check(t, err)
		fromReader, err := compile.TrainContext(t.Context(), []compile.Corpus{{Name: name, Reader: iotest.OneByteReader(strings.NewReader(text))}}, o)
		check(t, err)
		o.Env = memory(name, text)
		fromFS, err := compile.Train([]string{"./" + name}, o)
		check(t, err)
		if want := modelText(t, fromFile); modelText(t, fromReader) != want || modelText(t, fromFS) != want {
			t.Errorf("%s: the models differ", name)
		}
	}
	broken := []compile.Corpus{{Name: "socket", Reader: iotest.ErrReader(os.ErrClosed)}}
	if _, err := compile.TrainContext(t.Context(), broken, compile.TrainOptions{}); !errors.Is(err, os.ErrClosed) {
		t.Errorf("from a reader that fails: got %v", err)
	}
	if _, err := compile.Train([]string{smallCorpus}, compile.TrainOptions{Env: memory()}); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("for a file outside FS: got %v", err)
	}
}

func TestTrainingStopsWithItsContext(t *testing.T) {
	forMethods(t, func(t *testing.T, method string) {
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		o := compile.TrainOptions{Method: method}
		if o.Progress = func(string, int, int) { cancel() }; method == "frequent" {
			o.Skip = func(int) bool { cancel(); return false }
		}
		if _, err := compile.TrainContext(ctx, []compile.Corpus{{Reader: strings.NewReader(tinyCorpus)}}, o); !errors.Is(err, context.Canceled) {
			t.Errorf("got %v", err)
		}
	})
}

func TestFaultsGiveTheirFileAndLine(t *testing.T) {
	const units = "^a/a<n>$\n"
	train := func(corpus string, o compile.TrainOptions) func(compile.Env) error {
		return func(env compile.Env) error {
			o.Env, o.Method = env, "frequent"
			_, err := compile.Train([]string{corpus}, o)
			return err
		}
	}
	model := trainTiny(t, compile.TrainOptions{Method: "brill"})
	build := func(o compile.Options) func(compile.Env) error {
		return func(env compile.Env) error {
			o.Env = env
			_, err := compile.Compile(model, o)
			return err
		}
	}
	for kind, c := range map[string]struct {
		text string
		run  func(compile.Env) error
	}{
		"corpus":        {"a/X b/Y\nc/X d\n", train("bad", compile.TrainOptions{})},
		"CoNLL-U":       {"# sent_id = 1\n1\ta\n", train("bad", compile.TrainOptions{})},
		"stream":        {units + "^b/b<n>", train("bad", compile.TrainOptions{})},
		"lexicon":       {"a\tX\nb\n", train("words", compile.TrainOptions{Lexicon: "bad"})},
		"hints":         {"a\tX\nb\n", train("words", compile.TrainOptions{Hints: "bad"})},
		"tokenizer":     {"\ntoken word (\n", train("words", compile.TrainOptions{Tokenizer: "bad"})},
		"TSX":           {"<tagger>\n<tagest/></tagger>", train("units", compile.TrainOptions{TSX: "bad"})},
		"bound lexicon": {"a\tDET\nb\tNONE\n", build(compile.Options{Lexicon: "bad"})},
		"rules":         {"\nnot(DET\n", build(compile.Options{Rules: []string{"bad"}})},
		"included":      {"\nnot(NONE)\n", build(compile.Options{Rules: []string{"includes"}})},
		"Brill rules":   {"\nnonsense\n", func(env compile.Env) error { _, err := model.WithBrillRules("bad", env); return err }},
		"model":         {"{\n,}", func(env compile.Env) error { _, err := compile.OpenModel("bad", env); return err }},
	} {
		err := c.run(memory("bad", c.text, "words", tinyCorpus, "units", units, "includes", `include "bad"`))
		if at, ok := errors.AsType[*compile.LineError](err); !ok || at.Name != "bad" || at.Line != 2 {
			t.Errorf("%s: got %v", kind, err)
		}
		if _, ok := errors.AsType[*rules.Diagnostic](err); ok != (kind == "rules" || kind == "included") {
			t.Errorf("%s: got a %T", kind, err)
		}
	}
}
