package study

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"

	"genprot/engine/text"
	"genprot/internal/lazy"
)

// Parse reads a study file in any common encoding. It checks the syntax and no
// more: a value is judged when it is bound. Its error is a [Problems].
func Parse(data []byte) (*Document, error) {
	if len(data) > MaxBytes {
		return nil, Problems{{Message: fmt.Sprintf("the file is over the limit of %d MB for a study", MaxBytes>>20)}}
	}
	content, err := text.Decode(data)
	if err != nil {
		return nil, Problems{{Message: err.Error()}}
	}
	d, problem := parse(content)
	if problem != nil {
		if plain := straighten(codeFence().ReplaceAllString(content, "")); plain != content {
			d, problem = parse(plain)
		}
	}
	if problem != nil {
		return nil, Problems{*problem}
	}
	return d, nil
}

// codeFence is a line that Markdown puts round a study that was pasted into a message.
var codeFence = lazy.Regexp("(?m)^[ \t]*```[A-Za-z]*[ \t]*$")

// straighten undoes a word processor's quotes, dashes and spaces, except inside strings and comments.
func straighten(content string) string {
	var out strings.Builder
	var closer rune // what ends the string or comment in hand
	var curly, escaped bool
	for _, r := range content {
		plain := text.PlainRune(r)
		switch {
		case r == '\n':
			closer = 0
		case closer == 0:
			switch plain {
			case '"', '\'':
				closer, curly = plain, plain != r
			case '#':
				closer, curly = '\n', false
			}
			r = plain
		case !escaped && (r == closer || curly && plain == closer):
			r, closer = closer, 0
		}
		escaped = !escaped && closer == '"' && r == '\\'
		if r >= 0 {
			out.WriteRune(r)
		}
	}
	return out.String()
}

type builder struct {
	parser   unstable.Parser
	content  string
	lineEnds []int
	comments []string
	defined  map[*node]bool // tables that have had their header
	problem  *Problem
}

func parse(content string) (*Document, *Problem) {
	b := builder{content: content, defined: map[*node]bool{}, parser: unstable.Parser{KeepComments: true}}
	for i := range len(content) {
		if content[i] == '\n' {
			b.lineEnds = append(b.lineEnds, i)
		}
	}
	b.parser.Reset([]byte(content))
	root := &node{shape: table}
	current := root
	for b.problem == nil && b.parser.NextExpression() {
		expression := b.parser.Expression()
		var made *node
		switch expression.Kind {
		case unstable.Comment:
			b.comment(expression)
			continue
		case unstable.KeyValue:
			made = b.pair(current, expression, 1)
		default:
			made = b.header(root, expression)
			current = made
		}
		if after := expression.Next(); after.Valid() {
			made.beside = strings.TrimSpace(string(after.Data))
		}
	}
	if err := b.parser.Error(); err != nil && b.problem == nil {
		b.syntax(err)
	}
	return &Document{root, b.comments}, b.problem
}

func (b *builder) lineAt(offset uint32) int {
	before, _ := slices.BinarySearch(b.lineEnds, int(offset))
	return before + 1
}

func (b *builder) refuse(line int, key, message string) {
	if b.problem == nil {
		b.problem = &Problem{line, key, message}
	}
}

// syntax explains the parser's error in the terms of the line at fault.
func (b *builder) syntax(err error) {
	var cause *unstable.ParserError
	if !errors.As(err, &cause) || len(cause.Highlight) == 0 {
		b.refuse(len(b.lineEnds)+1, "", "the file ends too soon: close each quote and bracket")
		return
	}
	line := b.lineAt(b.parser.Range(cause.Highlight).Offset)
	start := 0
	if line > 1 {
		start = b.lineEnds[line-2] + 1
	}
	typed, _, _ := strings.Cut(b.content[start:], "\n")
	key, value, paired := strings.Cut(typed, "=")
	value, _, _ = strings.Cut(value, "#")
	key, value = strings.TrimSpace(key), strings.TrimSpace(value)
	switch {
	case !paired || len(typed) > 200:
		b.refuse(line, "", cause.Message+`: a line is key = "value" or [table], with a comma after each item of a list`)
	case strings.Contains(cause.Message, "escape"):
		b.refuse(line, key, "a backslash starts an escape here: write it twice, or use single quotes, and save the file as UTF-8")
	case value == "":
		b.refuse(line, key, "there is no value: enter one, or remove the line")
	case !strings.ContainsAny(value, `"'[{`):
		b.refuse(line, key, fmt.Sprintf("the value needs quotes: write %s = %q", key, value))
	default:
		b.refuse(line, key, cause.Message+": check the quotes, commas and brackets")
	}
}

func (b *builder) comment(n *unstable.Node) {
	b.comments = append(b.comments, strings.TrimSpace(string(n.Data)))
	for more := n.Children(); more.Next(); {
		b.comment(more.Node())
	}
}

func (b *builder) takeComments() []string {
	taken := b.comments
	b.comments = nil
	return taken
}

// walk follows a dotted key to the table that holds its last name.
func (b *builder) walk(in *node, expression *unstable.Node) (parent *node, name string, line int) {
	depth := 0
	for parts := expression.Key(); parts.Next() && b.problem == nil; depth++ {
		name, line = string(parts.Node().Data), b.lineAt(parts.Node().Raw.Offset)
		if parts.IsLast() {
			break
		}
		next := in.child(name)
		switch {
		case depth+1 >= MaxDepth:
			b.tooDeep(line)
		case next == nil:
			in = b.add(in, &node{name: name, shape: table, line: line, inline: in.inline})
		case next.shape == table:
			in = next
		case next.shape == list && len(next.children) > 0 && next.children[len(next.children)-1].shape == table:
			in = next.children[len(next.children)-1]
		default:
			b.twice(next, line)
		}
	}
	return in, name, line
}

func (b *builder) tooDeep(line int) {
	b.refuse(line, "", fmt.Sprintf("tables and lists are nested over the limit of %d deep", MaxDepth))
}

func (b *builder) twice(first *node, line int) {
	b.refuse(line, first.name, "this was already given on line "+strconv.Itoa(first.line)+": keep one of the two")
}

func (b *builder) add(parent, child *node) *node {
	if parent.shape == table && len(parent.children) >= MaxKeys {
		b.refuse(child.line, parent.name, fmt.Sprintf("the table is over the limit of %d keys", MaxKeys))
	} else if len(parent.children) >= MaxItems {
		b.refuse(child.line, parent.name, fmt.Sprintf("the list is over the limit of %d items", MaxItems))
	}
	parent.children = append(parent.children, child)
	return child
}

func (b *builder) header(root *node, expression *unstable.Node) *node {
	parent, name, line := b.walk(root, expression)
	n := parent.child(name)
	want := table
	if expression.Kind == unstable.ArrayTable {
		want = list
	}
	if n == nil {
		n = b.add(parent, &node{name: name, shape: want, line: line})
	} else if n.shape != want || n.inline || b.defined[n] {
		b.twice(n, line)
	}
	if want == list {
		n = b.add(n, &node{shape: table})
	}
	n.line, n.above, b.defined[n] = line, b.takeComments(), true
	return n
}

func (b *builder) pair(in *node, expression *unstable.Node, depth int) *node {
	parent, name, line := b.walk(in, expression)
	if first := parent.child(name); first != nil {
		b.twice(first, line)
	}
	n := &node{name: name, line: line}
	b.value(n, expression.Value(), depth)
	n.above = b.takeComments() // those from inside a list as well
	return b.add(parent, n)
}

func (b *builder) value(n *node, parsed *unstable.Node, depth int) {
	switch parsed.Kind {
	case unstable.Array:
		n.shape, n.inline = list, true
	case unstable.InlineTable:
		n.shape, n.inline = table, true
	default:
		n.text, n.quoted = string(parsed.Data), parsed.Kind == unstable.String
		if n.quoted {
			n.line = b.lineAt(parsed.Raw.Offset)
		}
		return
	}
	if depth >= MaxDepth {
		b.tooDeep(n.line)
	}
	for items := parsed.Children(); items.Next() && b.problem == nil; {
		switch item := items.Node(); {
		case item.Kind == unstable.Comment:
			b.comment(item)
		case n.shape == table:
			held := b.takeComments()
			made := b.pair(n, item, depth+1)
			b.comments, made.above = slices.Concat(held, made.above), nil
		default:
			b.value(b.add(n, &node{line: n.line}), item, depth+1)
		}
	}
}
