//go:build js

package web

import (
	"strconv"

	"genprot/app/internal/view"
	"genprot/app/web/internal/dom"
)

func (r *renderer) table(w view.Table) *dom.Element {
	alignment := func(column int) string {
		if w.Headers[column].Numeric {
			return "cell numeric"
		}
		return "cell"
	}
	head, body := dom.New("tr", ""), dom.New("tbody", "")
	for i, h := range w.Headers {
		tag := "th"
		if h.Text == "" {
			tag = "td"
		}
		cell := dom.New(tag, alignment(i), dom.Text("div", "", h.Text))
		if h.Detail != "" {
			cell.Add(dom.Text("div", "detail", h.Detail))
		}
		head.Add(cell)
	}
	for _, cells := range w.Rows {
		row := dom.New("tr", "")
		for i, cell := range cells[:min(len(cells), len(w.Headers))] {
			row.Add(dom.New("td", alignment(i), r.widget(cell)).Set("data-heading", w.Headers[i].Text))
		}
		body.Add(row)
	}
	table := dom.New("table", "", dom.New("thead", "", head), body).Set("aria-label", w.Label)
	return r.named(w.Key, dom.New("div", "table", table).WhenShown(func(n *dom.Node) { r.tables = append(r.tables, n) }))
}

// stackedAt marks a table whose cells the style sheet sets one under another. It holds the width that was too little.
const stackedAt = "data-stacked"

// fitTables stacks each table that is too wide for its frame. A stacked one is tried again only
// at another width, since laying it out at its shorter height would move the page.
func (r *renderer) fitTables() {
	for _, frame := range r.tables {
		width := frame.Get("clientWidth").Int()
		if frame.Call("getAttribute", stackedAt).String() == strconv.Itoa(width) {
			continue
		}
		frame.Call("removeAttribute", stackedAt)
		if frame.Get("scrollWidth").Int() > width {
			frame.Call("setAttribute", stackedAt, width)
		}
	}
}
