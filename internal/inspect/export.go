package inspect

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/runtime"
)

// ExportOptions are the settings of Export.
type ExportOptions struct {
	Selection
	// NameInputs and NameOutputs put the symbols' names in the text, in place of their
	// numbers. fstcompile then needs that side's table.
	NameInputs, NameOutputs bool
	// Sentence, if it is not empty, replaces a stage by an acceptor of just the symbols
	// that the stage reads for this text. Composed with the stage, it yields the output.
	Sentence string
}

// Check reports settings that are wrong for any tagger.
func (o ExportOptions) Check() error {
	if err := o.Selection.Check(); err != nil {
		return err
	}
	if o.part() == Overview {
		return errors.New("`Part` overview is only a picture; use tagger, columns, rules, lexicon, tokenizer, segmenter, joiner or clitics")
	}
	if o.Sentence != "" && o.part() != Tagger {
		return errors.New("`Sentence` applies only to `Part` tagger")
	}
	return nil
}

// Export writes one automaton as AT&T text, and returns the tables of its input and
// output symbols. A stage is a transducer in which every state is final. The other parts
// are acceptors, where one last symbol gives a word's tags or a token's class.
func Export(w io.Writer, tagger *runtime.Tagger, o ExportOptions) (inputs, outputs *fst.SymbolTable, err error) {
	if err := o.Check(); err != nil {
		return nil, nil, err
	}
	text, _ := newSample(tagger, "") // Only a given text can be at fault.
	p, err := DrawOptions{Selection: o.Selection}.open(text)
	if err != nil {
		return nil, nil, err
	}
	machine, att := p.export()
	if o.Sentence != "" {
		all, err := sentences(tagger, o.Sentence)
		if err != nil {
			return nil, nil, err
		}
		tokens := slices.Concat(each(all, func(words []string) []token { return append(look(text.tagger, words), token{}) })...)
		chain, steps := fst.NewNFA(0), traceTokens(text.tagger, tokens[:len(tokens)-1]).Steps
		for i, step := range steps[cmp.Or(o.Stage, len(steps))-1] {
			_, before := machine.(*fst.Mealy).Bases(step.Phase)
			chain.AddArc(fst.State(i), before+fst.Symbol(step.In), chain.AddState(fst.Reject))
		}
		chain.SetLabel(fst.State(chain.States()-1), fst.Accept)
		machine, att.Outputs, att.Acceptor = chain, att.Inputs, true
	}
	inputs, outputs = att.Inputs, att.Outputs
	if !o.NameInputs {
		att.Inputs = nil
	}
	if !o.NameOutputs {
		att.Outputs = nil
	}
	return inputs, outputs, fst.WriteATT(w, machine, att)
}

// withLabelArcs turns each label of m into one more arc, to a new final state, since AT&T text
// has no labels. It names the symbols that m reads, and numbers them again without gaps.
func withLabelArcs(m fst.Machine, symbols []fst.Symbol, name func(fst.Symbol) string, labelName func(fst.Label) string) (fst.Machine, fst.ATTOptions) {
	n, result, names := fst.Reachable(m), new(fst.NFA), each(symbols, name)
	var labels fst.Numbering[fst.Label, fst.Symbol]
	for s := range fst.State(n.States()) {
		result.AddState(fst.Reject)
		for arc := range n.Arcs(s) {
			in, _ := slices.BinarySearch(symbols, arc.In)
			result.AddArc(s, fst.Symbol(in), arc.To)
		}
		if label := n.Label(s); label != fst.Reject {
			result.AddArc(s, fst.Symbol(len(symbols))+labels.Number(label), fst.State(n.States()))
		}
	}
	result.AddState(fst.Accept)
	return named(result, append(names, each(labels.Keys, labelName)...), nil)
}

// named gives a machine the tables of its symbols. An acceptor has no outputs.
func named(m fst.Machine, inputs, outputs []string) (fst.Machine, fst.ATTOptions) {
	if outputs == nil {
		return m, fst.ATTOptions{Inputs: symbolTable(inputs), Outputs: symbolTable(inputs), Acceptor: true}
	}
	return m, fst.ATTOptions{Inputs: symbolTable(inputs), Outputs: symbolTable(outputs)}
}

// upTo lists the first n symbols.
func upTo(n int) []fst.Symbol {
	symbols := make([]fst.Symbol, n)
	for i := range symbols {
		symbols[i] = fst.Symbol(i)
	}
	return symbols
}

// symbolTable puts a symbol's number after its name, if that is taken.
func symbolTable(names []string) *fst.SymbolTable {
	table := fst.NewSymbolTable()
	for i, name := range names {
		for int(table.Add(name)) != i {
			name += fmt.Sprintf("#%d", i+1)
		}
	}
	return table
}
