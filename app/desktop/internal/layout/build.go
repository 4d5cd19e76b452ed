package layout

import (
	"fmt"
	"strconv"

	"genprot/app/internal/view"
)

const (
	gap         = 8
	cardPadding = 12
	pagePadding = 16
	// target is the least height and width of a control.
	target        = 44
	controlRadius = 6
	cardRadius    = 6
	// inputWidth is the width of a field in a row.
	inputWidth = 180
)

// List is a widget of the desktop's own: a framed column of short buttons, which scrolls within a height.
type List struct {
	view.Box
	Height float64
}

// builder makes the elements of one page.
type builder struct {
	Palette
	// layer keeps the IDs of a dialog apart from those of the page under it.
	layer string
	// uses counts each ID, so that a key used twice still gives two.
	uses map[string]int
}

// siblings gives one element, or nil, for each node.
func (b *builder) siblings(parent string, nodes []view.Node) []*Element {
	elements, unkeyed := make([]*Element, len(nodes)), 0
	for i, node := range nodes {
		if node == nil {
			continue
		}
		key := view.KeyOf(node)
		id := b.layer + "#" + key
		if key == "" {
			id = fmt.Sprintf("%s/%T%d", parent, node, unkeyed)
			unkeyed++
		} else if b.uses[id]++; b.uses[id] > 1 {
			id += "#" + strconv.Itoa(b.uses[id])
		}
		if elements[i] = b.widget(id, node); elements[i] != nil {
			elements[i].Widget, elements[i].Key = true, key
		}
	}
	return elements
}

func (b *builder) widget(id string, node view.Node) *Element {
	switch w := node.(type) {
	case view.Box:
		return b.box(id, w)
	case view.Text:
		return b.text(w)
	case view.Badge:
		return b.badge(w)
	case view.Button:
		return b.button(id, w)
	case view.Field:
		return b.field(id, w)
	case view.Select:
		return b.choice(id, w)
	case view.Checkbox:
		return b.checkbox(id, w)
	case view.Slider:
		return b.slider(id, w)
	case view.Progress:
		return b.progress(w)
	case view.Fold:
		return b.fold(id, w)
	case view.Table:
		return b.table(id, w)
	case view.Drawing:
		return b.drawing(id, w)
	case List:
		return b.list(id, w)
	}
	return nil
}

var flows = [...]sizing{
	view.Column:  {flow: column, gap: gap},
	view.Row:     {flow: row, gap: gap, alignY: 0.5},
	view.Line:    {flow: line, gap: gap, alignY: 0.5},
	view.Grid:    {flow: grid, gap: 12},
	view.Columns: {flow: line, gap: 16},
}

func (b *builder) box(id string, box view.Box) *Element {
	e := &Element{sizing: flows[box.Layout]}
	e.grow, e.cellWidth, e.sticky = float64(box.Grow), box.MinWidth, box.Sticky
	if box.Tight {
		e.gap = 0
	}
	if box.Surface != view.Bare {
		e.Look, e.pad = b.card(), padding(cardPadding, cardPadding)
	}
	if box.Surface == view.Callout {
		tone := b.tone(box.Tone)
		if box.Tone == view.Neutral {
			tone = b.Muted
		}
		e.Fill, e.Border, e.Rule = mixed(b.Paper, tone, 0.08), mixed(b.Paper, tone, 0.3), Rule{Left, 4, tone}
		e.pad.left += e.Rule.Width
	}
	return nest(e, b.siblings(id, box.Children)...)
}

func (b *builder) card() Look { return Look{Fill: b.Paper, Border: b.Rule, Radius: cardRadius} }

// stack is a column.
func stack(gap float64, children ...*Element) *Element {
	return nest(&Element{sizing: sizing{gap: gap}}, children...)
}

// growing makes an element, which may be nil, take the spare width of its line.
func growing(e *Element) *Element {
	if e == nil {
		e = &Element{}
	}
	e.grow = 1
	return e
}

func (b *builder) fold(id string, fold view.Fold) *Element {
	chevron := view.IconRight
	var content *Element
	if fold.Open {
		chevron = view.IconDown
		ruled := &Element{Look: Look{Rule: Rule{Left, 1, b.Rule}}, sizing: sizing{gap: gap, pad: insets{2, 0, 2, 16}}}
		content = nest(&Element{sizing: sizing{pad: insets{0, 0, gap, 12}}}, nest(ruled, b.siblings(id+"/content", fold.Children)...))
	}
	summary := &Element{
		ID: id, Control: view.Button{Style: view.Item, OnPress: fold.OnToggle},
		Look:   Look{Hover: b.hover(), Radius: controlRadius},
		sizing: sizing{flow: line, gap: gap, pad: insets{4, gap, 4, 4}, minHeight: target, alignY: 0.5},
	}
	parts := append([]*Element{icon(chevron, 16, b.Muted)}, b.siblings(id, fold.Summary)...)
	return stack(0, nest(summary, parts...), content)
}

func (b *builder) table(id string, t view.Table) *Element {
	if len(t.Headers) == 0 {
		return nil
	}
	titles := make([]*Element, len(t.Headers))
	for i, header := range t.Headers {
		if titles[i] = words(header.Text, smallBold, b.Muted); header.Detail != "" {
			titles[i] = stack(0, titles[i], words(header.Detail, small, b.Muted))
		}
	}
	rows := []*Element{b.tableRow(t.Headers, titles)}
	rows[0].Fill = b.Panel
	for i, nodes := range t.Rows {
		rows = append(rows, b.tableRow(t.Headers, b.siblings(id+"/"+strconv.Itoa(i), nodes)))
	}
	e := nest(&Element{ID: id, Scrolls: Horizontal, sizing: sizing{flow: table}}, rows...)
	e.least, rows[len(rows)-1].Rule = min(e.least, inputWidth), Rule{}
	return growing(nest(&Element{Look: Look{Fill: b.Paper, Border: b.Rule, Radius: 3}, sizing: sizing{pad: padding(1, 1)}}, e))
}

func (b *builder) tableRow(headers []view.Header, contents []*Element) *Element {
	cells := make([]*Element, len(headers))
	for i, header := range headers {
		cells[i] = &Element{sizing: sizing{pad: padding(6, gap)}}
		var content *Element
		if i < len(contents) {
			content = contents[i]
		}
		if content.Find((*Element).TakesInput) != nil {
			cells[i].pad = padding(2, 4)
		}
		if header.Numeric && content != nil && content.Find((*Element).isInput) == nil {
			cells[i].alignX, content.hugs = 1, true
			content.least = min(content.natural, longestWord) // a number stays with its unit
		}
		if content != nil && content.natural <= narrowestInput {
			content.least = content.natural // too short to be worth wrapping
		}
		nest(cells[i], content)
	}
	return nest(&Element{Look: Look{Rule: Rule{Bottom, 1, b.Rule}}, sizing: sizing{flow: line, alignY: 0.5}}, cells...)
}

func (e *Element) isInput() bool {
	switch e.Control.(type) {
	case view.Field, view.Select, view.Slider:
		return true
	}
	return false
}

func (b *builder) drawing(id string, d view.Drawing) *Element {
	if d.Height == nil || d.Scene == nil {
		return nil
	}
	e := &Element{ID: id, Control: d, sizing: sizing{natural: 2 * inputWidth, grow: 1}}
	e.heightFor = func(width float64) float64 {
		if width < 1 {
			return 0
		}
		height := d.Height(width)
		e.Scene = d.Scene(width, height)
		return height
	}
	return e
}

func (b *builder) list(id string, list List) *Element {
	items := b.siblings(id, list.Children)
	for _, item := range items {
		if item != nil {
			item.minHeight = shortItem
		}
	}
	frame := &Element{Look: b.card(), sizing: sizing{pad: padding(1, 1)}}
	return nest(frame, nest(scroller(id, 0, 4, list.Height, list.Height), items...))
}

// scroller is a column whose height stays within limits.
func scroller(id string, gap, pad, minHeight, maxHeight float64) *Element {
	return &Element{ID: id, Scrolls: Vertical, sizing: sizing{gap: gap, pad: padding(pad, pad), minHeight: minHeight, maxHeight: maxHeight}}
}
