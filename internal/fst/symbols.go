package fst

// SymbolTable numbers names in the order in which they are added. The zero value
// is an empty table.
type SymbolTable struct {
	names Numbering[string, State]
}

// NewSymbolTable returns a table of the given names.
func NewSymbolTable(names ...string) *SymbolTable {
	t := &SymbolTable{}
	for _, name := range names {
		t.Add(name)
	}
	return t
}

// Add returns the symbol of name, which is a new one unless the table has it.
func (t *SymbolTable) Add(name string) Symbol { return Symbol(t.names.Number(name)) }

// Find returns the symbol of name, if the table has it.
func (t *SymbolTable) Find(name string) (Symbol, bool) {
	s, ok := t.names.Numbers[name]
	return Symbol(s), ok
}

// Name returns the name of s.
func (t *SymbolTable) Name(s Symbol) string { return t.names.Keys[s] }

// Len counts the symbols.
func (t *SymbolTable) Len() int { return len(t.names.Keys) }
