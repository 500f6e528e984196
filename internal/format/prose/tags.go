package prose

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"strings"

	"golang.org/x/net/html"
)

const (
	// window is how much HTML or XML is tokenized at once.
	window = 64 << 10
	// maxDepth is how many open elements are remembered. Past it, the outermost is forgotten.
	maxDepth = 512

	cdataStart, cdataEnd = "<![CDATA[", "]]>"
)

// A tree follows the elements of a document, far enough to give the builder its prose.
type tree interface {
	reset()
	// start takes a start tag, by its name and as it is written. It reports whether nothing
	// but the element's own end tag is markup within it.
	start(name string, tag []byte, selfClosing bool) (rawText bool)
	end(name string)
	// text takes a part of the builder's piece. Literal text has no character references.
	text(from, to int, literal bool)
	// declare takes a comment, a document type or a processing instruction.
	declare(token []byte)
	// allowsCDATA reports whether a CDATA section may start here.
	allowsCDATA() bool
	// finish takes the end of the document.
	finish()
}

// tagReader is the syntax of HTML and XML.
//
// It gives html.Tokenizer one window at a time, since that would hold a script or an embedded
// image whole. It calls none of the tokenizer's methods that decode text: they would link a
// table of entities that is built at every start of the program.
type tagReader struct {
	src  io.Reader
	tree tree
	out  *builder
	// pending has yet to be parsed, and start is its source offset.
	pending []byte
	start   int64
	// raw is the start tag, such as <script>, of an element whose raw text pending starts within.
	raw string
}

func (r *tagReader) reset(src io.Reader, start int64) {
	r.src, r.pending, r.start, r.raw = src, r.pending[:0], start, ""
	r.tree.reset()
}

func (r *tagReader) step() error {
	held := len(r.pending)
	r.pending = slices.Grow(r.pending, window-held)
	n, err := io.ReadFull(r.src, r.pending[held:window])
	r.pending = r.pending[:held+n]
	r.out.begin(r.pending, r.start)
	done, resumption := r.parse(0, len(r.pending), err != nil)
	r.start = r.out.locator.Start(done) - int64(len(resumption))
	r.pending = slices.Replace(r.pending, 0, done, []byte(resumption)...)
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		r.tree.finish()
		return io.EOF
	}
	return err
}

// parse takes the tokens in a part of the builder's piece. Unless the source ends there, it
// leaves the last, which may be incomplete. Its results are those of shorten.
func (r *tagReader) parse(from, to int, ended bool) (done int, resumption string) {
	data := r.out.piece[:to]
	z := html.NewTokenizer(io.MultiReader(strings.NewReader(r.raw), bytes.NewReader(data[from:])))
	if r.raw != "" {
		z.Next()
	}
	for at, end := from, 0; at < to; at = end {
		z.AllowCDATA(r.tree.allowsCDATA())
		kind := z.Next()
		if end = at + len(z.Raw()); kind == html.ErrorToken {
			end = to
		}
		switch {
		case end < to || ended:
			r.token(z, kind, at, end)
		case at == 0:
			return r.shorten(kind, data)
		default:
			return at, ""
		}
	}
	return to, ""
}

func (r *tagReader) token(z *html.Tokenizer, kind html.TokenType, from, to int) {
	token, raw := r.out.piece[from:to], ""
	switch name, _ := z.TagName(); {
	case kind == html.TextToken && r.isCDATA(token):
		r.tree.text(from+len(cdataStart), from+len(bytes.TrimSuffix(token, []byte(cdataEnd))), true)
	case kind == html.TextToken:
		r.tree.text(from, to, false)
	case kind == html.EndTagToken:
		r.tree.end(string(name))
	case kind == html.ErrorToken:
		r.out.unclosed = "a tag"
	case kind == html.CommentToken || kind == html.DoctypeToken:
		if r.tree.declare(token); to == len(r.out.piece) && bytes.HasPrefix(token, []byte("<!--")) && !bytes.HasSuffix(token, []byte("-->")) {
			r.out.unclosed = "a comment"
		}
	case r.tree.start(string(name), token, kind == html.SelfClosingTagToken):
		raw = "<" + string(name) + ">"
	default:
		z.NextIsNotRawText()
	}
	r.raw = raw
}

func (r *tagReader) isCDATA(text []byte) bool {
	return r.raw == "" && r.tree.allowsCDATA() && bytes.HasPrefix(text, []byte(cdataStart))
}

// shorten deals with a token that fills the window. It returns how much of it is done with,
// and a short beginning that leaves a tokenizer in the same state as that part does.
func (r *tagReader) shorten(kind html.TokenType, token []byte) (done int, resumption string) {
	switch {
	case kind == html.TextToken && r.isCDATA(token):
		done = len(token) - len(cdataEnd)
		r.tree.text(len(cdataStart), done, true)
		return done, cdataStart
	case kind == html.TextToken:
		// The tail may hold the start of an end tag or of a character reference.
		done = len(token) - maxEntity
		if i := bytes.LastIndexByte(token[done-maxEntity:done], '&'); i >= 0 {
			done += i - maxEntity
		}
		r.tree.text(0, done, false)
		return done, ""
	case bytes.HasPrefix(token, []byte("<!--")):
		return len(token) - len("--!>"), "<!-- "
	case kind == html.CommentToken || kind == html.DoctypeToken:
		return len(token) - len(">"), "<?"
	}
	done = len(token) - len("/>")
	const longestName = 32
	name := token[:longestName]
	if i := bytes.IndexFunc(name[2:], func(r rune) bool { return r > 'z' || !isLetter(byte(r)) && !isDigit(byte(r)) }); i >= 0 {
		name = name[:2+i]
	}
	return done, string(name) + " " + openAttribute(token[:done])
}

// openAttribute returns the start of an attribute that is as far along as a tag's last one.
func openAttribute(tag []byte) string {
	for {
		_, value, found := bytes.Cut(tag, []byte("="))
		if !found {
			return ""
		}
		if tag = bytes.TrimLeft(value, spaces); len(tag) == 0 {
			return "a="
		}
		if quote := tag[0]; quote == '"' || quote == '\'' {
			if _, tag, found = bytes.Cut(tag[1:], []byte{quote}); !found {
				return "a=" + string(quote)
			}
		}
	}
}

// DeclaredEncoding returns the encoding that the head of a page names in a meta tag or an
// XML declaration, or "".
func DeclaredEncoding(head []byte) string {
	for z := html.NewTokenizer(bytes.NewReader(head)); z.Next() != html.ErrorToken; {
		tag := bytes.ToLower(z.Raw())
		key := "encoding"
		if !bytes.HasPrefix(tag, []byte("<?xml")) {
			key, tag = "charset", metaCharset(z.Token())
		}
		_, value, _ := bytes.Cut(tag, []byte(key))
		if value, ok := bytes.CutPrefix(bytes.TrimSpace(value), []byte("=")); ok {
			value = bytes.TrimLeft(value, " \"'")
			if end := bytes.IndexAny(value, " \"';/>?"); end > 0 {
				return string(value[:end])
			}
		}
	}
	return ""
}

// metaCharset returns the text in which a meta tag says charset=NAME, if it does. Any other
// content may be prose about character sets.
func metaCharset(t html.Token) []byte {
	values := map[string]string{}
	for _, a := range t.Attr {
		values[a.Key] = strings.ToLower(a.Val)
	}
	switch {
	case t.Data != "meta":
	case values["charset"] != "":
		return []byte("charset=" + values["charset"] + ";")
	case values["http-equiv"] == "content-type":
		return []byte(values["content"] + ";")
	}
	return nil
}
