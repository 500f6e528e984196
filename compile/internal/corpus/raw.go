package corpus

func (p *parser) readRaw(bool) error { return p.reader.Lines(p.tokensLine) }
