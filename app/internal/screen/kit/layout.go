package kit

import (
	"strings"

	"genprot/app/internal/view"
	"genprot/engine/result"
)

// Column stacks widgets.
func Column(children ...view.Node) view.Box { return view.Box{Children: children} }

// Row sets widgets side by side, and wraps.
func Row(children ...view.Node) view.Box { return view.Box{Layout: view.Row, Children: children} }

// Line sets widgets side by side, and never wraps.
func Line(children ...view.Node) view.Box { return view.Box{Layout: view.Line, Children: children} }

// Grow stacks widgets in the width that the rest of a Line leaves.
func Grow(children ...view.Node) view.Box { return view.Box{Grow: 1, Tight: true, Children: children} }

// Grid has as many columns of that least width as fit.
func Grid(least float64, children ...view.Node) view.Box {
	return view.Box{Layout: view.Grid, MinWidth: least, Children: children}
}

// Card frames widgets under a heading, which may be empty.
func Card(heading string, children ...view.Node) view.Box {
	if heading != "" {
		children = append([]view.Node{Heading(heading)}, children...)
	}
	return view.Box{Surface: view.Card, Label: heading, Children: children}
}

// Callout sets widgets apart in a tone.
func Callout(tone view.Tone, children ...view.Node) view.Box {
	return view.Box{Surface: view.Callout, Tone: tone, Children: children}
}

// Heading heads a part of a page.
func Heading(text string) view.Node { return view.Text{Text: text, Style: view.Heading} }

// Strong is bold text.
func Strong(text string) view.Node { return view.Text{Text: text, Style: view.Strong} }

// Body is plain text, or nil for none.
func Body(text string) view.Node { return styled(text, view.Body) }

// Muted is quiet text, or nil for none.
func Muted(text string) view.Node { return styled(text, view.Muted) }

func styled(text string, style view.TextStyle) view.Node {
	if text == "" {
		return nil
	}
	return view.Text{Text: text, Style: style}
}

// Paragraphs lays out prose whose paragraphs are parted by blank lines.
func Paragraphs(prose string) []view.Node {
	var nodes []view.Node
	for paragraph := range strings.SplitSeq(prose, "\n\n") {
		nodes = append(nodes, Body(paragraph))
	}
	return nodes
}

// IconButton is a quiet button whose label is left to its tooltip.
func IconButton(key, label string, icon view.Icon, press func()) view.Button {
	return view.Button{Key: key, Label: label, Icon: icon, IconOnly: true, Style: view.Quiet, OnPress: press}
}

// Title heads a page, with its verdict if it has one, and then any buttons.
func Title(text string, verdict result.Verdict, buttons ...view.Node) view.Node {
	row := []view.Node{view.Text{Text: text, Style: view.Title}}
	if verdict != "" {
		row = append(row, Badge(verdict))
	}
	if len(buttons) == 0 {
		return Row(row...)
	}
	return Line(append([]view.Node{Grow(Row(row...))}, buttons...)...)
}

// Badge shows a verdict as a word, a shape and a colour. It is empty for no verdict.
func Badge(v result.Verdict) view.Badge {
	switch v {
	case result.Fail:
		return view.Badge{Text: "Fail", Tone: view.Bad}
	case result.Advisory:
		return view.Badge{Text: "Advisory", Tone: view.Warning}
	case result.NotEvaluated:
		return view.Badge{Text: "Needs data", Tone: view.Unknown}
	case result.Pass:
		return view.Badge{Text: "Pass", Tone: view.Good}
	}
	return view.Badge{}
}

// Beside sets controls to the left of what they change; the shorter stays in view. On a phone it stacks them.
func (u *UI) Beside(controls, results []view.Node) view.Node {
	left, right := view.Box{Key: "left", Children: controls}, view.Box{Key: "right", Children: results}
	if u.Narrow() {
		return view.Box{Key: "beside", Children: []view.Node{left, right}}
	}
	left.Grow, right.Grow, left.Sticky, right.Sticky = 5, 6, true, true
	return view.Box{Key: "beside", Layout: view.Columns, Children: []view.Node{left, right}}
}

// Table shows a table of text with its title and note.
func Table(key string, t result.Table) view.Node {
	return Column(styled(t.Title, view.Heading), grid(key, t), Muted(t.Note))
}

func grid(key string, t result.Table) view.Table {
	table := view.Table{Key: key, Label: t.Title}
	for _, column := range t.Columns {
		table.Headers = append(table.Headers, view.Header{Text: column})
	}
	for _, row := range t.Rows {
		cells := make([]view.Node, len(t.Columns))
		for i, cell := range row[:min(len(row), len(cells))] {
			cells[i] = Body(cell)
		}
		table.Rows = append(table.Rows, cells)
	}
	return table
}
