package cg_test

import (
	"fmt"
	"io"
	"strings"

	compiler "github.com/fstag/fstag/internal/compile/cg"
	"github.com/fstag/fstag/internal/format/block"
	"github.com/fstag/fstag/internal/format/cggrammar"
	"github.com/fstag/fstag/internal/format/textio"
	"github.com/fstag/fstag/internal/fstfile/cgfile"
	"github.com/fstag/fstag/internal/run/cg"
	"github.com/fstag/fstag/internal/run/pipeline"
)

// compile compiles a grammar of either form.
func compile(grammar []byte) (*cgfile.Grammar, error) {
	g, err := cggrammar.Read("test.rlx", func(string) ([]byte, error) { return grammar, nil }, textio.Options{})
	if err != nil {
		return nil, err
	}
	g = compiler.Compile(g)
	return g, g.Check()
}

func runProgram(dst io.Writer, src io.Reader, p *cg.Program, o cg.Options, workers int) error {
	if p.Serial() {
		workers = 1
	}
	if o.CacheBytes == 0 {
		o.CacheBytes = cg.CacheBytes(workers)
	}
	return pipeline.Run(dst, block.NewReader(src, p.Cutter(o)), workers, func(int) pipeline.Processor {
		return p.NewMachine(o).Process
	})
}

// run returns the output for a stream, and then the error if there is one.
func run(grammar []byte, input string, o cg.Options) string {
	g, err := compile(grammar)
	var out strings.Builder
	if err == nil {
		err = runProgram(&out, strings.NewReader(input), cg.New(g), o, 1)
	}
	if err != nil {
		fmt.Fprint(&out, "error: ", err)
	}
	return out.String()
}
