package study

import (
	"fmt"
	"slices"
	"strings"

	"genprot/internal/lazy"
)

// Edit is one change to a Document.
type Edit struct {
	// Key is the full path: "protection.40.zone2.delay", "system.line[2].name".
	// An index one past the end adds a table to the run.
	Key string `json:"key"`
	// Text is the new value as typed. Rows, where not nil, is a table of points
	// instead, and List a list of values.
	Text string     `json:"text,omitempty"`
	Rows [][]string `json:"rows,omitempty"`
	List []string   `json:"list,omitempty"`
	// Table makes Key an empty table if it is absent, as applies a function.
	Table bool `json:"table,omitempty"`
	// Remove deletes Key and all that is under it. The table that held it stays.
	Remove bool `json:"remove,omitempty"`
}

// Apply gives a copy of the document with the edits made. Any text is taken:
// it is judged when it is bound. The error, a [Problems], is for a key that cannot be.
func (d *Document) Apply(edits ...Edit) (*Document, error) {
	edited := &Document{d.root.clone(), d.footer}
	for _, e := range edits {
		steps, err := splitKey(e.Key)
		if err == nil && e.Remove {
			remove(edited.root, steps)
		} else if err == nil {
			err = e.set(edited.root, steps)
		}
		if err != nil {
			return nil, Problems{{Key: e.Key, Message: err.Error()}}
		}
	}
	return edited, nil
}

func remove(in *node, steps []step) {
	n := steps[0].from(in)
	if n == nil {
		return
	}
	if len(steps) > 1 {
		remove(n, steps[1:])
	}
	if len(steps) == 1 || n.shape == list && len(n.children) == 0 {
		in.children = slices.DeleteFunc(in.children, func(c *node) bool { return c == n })
	}
}

func (e Edit) set(n *node, steps []step) error {
	if len(e.Rows) > MaxItems || len(e.List) > MaxItems {
		return fmt.Errorf("the list is over the limit of %d items", MaxItems)
	}
	for i, s := range steps {
		next := s.from(n)
		if next == nil {
			if err := s.fits(n); err != nil {
				return err
			}
			next = &node{name: s.name, shape: table, inline: n.inline}
			if i+1 < len(steps) && steps[i+1].index > 0 {
				next.shape = list
			}
			n.children = append(n.children, next)
		}
		n = next
	}
	if e.Table && n.shape == table {
		return nil
	}
	value := &node{shape: table}
	switch {
	case e.Table:
	case e.Rows != nil:
		value.shape = list
		for _, row := range e.Rows {
			value.children = append(value.children, listOf(row))
		}
	case e.List != nil:
		value = listOf(e.List)
	default:
		value = scalarOf(e.Text)
	}
	value.name, value.above, value.beside = n.name, n.above, n.beside
	*n = *value
	return nil
}

// fits says why the step cannot be added to n, if it cannot.
func (s step) fits(n *node) error {
	switch {
	case s.index == 0 && n.shape != table, s.index > 0 && n.shape != list:
		return fmt.Errorf("%s holds something else: remove it first", n.name)
	case s.index > len(n.children)+1:
		return fmt.Errorf("%s has only %d items", n.name, len(n.children))
	case s.index > MaxItems || s.index == 0 && len(n.children) >= MaxKeys:
		return fmt.Errorf("%s is full", n.name)
	}
	return nil
}

var unquoted = lazy.Regexp(`^(true|false|-?(0|[1-9][0-9]{0,14})(\.[0-9]+)?)$`)

func scalarOf(text string) *node {
	return &node{text: strings.ToValidUTF8(text, "\uFFFD"), quoted: !unquoted().MatchString(text)}
}

func listOf(texts []string) *node {
	n := &node{shape: list, inline: true}
	for _, text := range texts {
		n.children = append(n.children, scalarOf(text))
	}
	return n
}
