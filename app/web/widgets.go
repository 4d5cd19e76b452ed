//go:build js

package web

import (
	"strconv"

	"genprot/app/internal/scene"
	"genprot/app/internal/view"
	"genprot/app/web/internal/dom"
)

// The style sheet's names for the widgets' looks.
var (
	layoutClasses = [...]string{
		view.Column: "column", view.Row: "row", view.Line: "line", view.Grid: "grid", view.Columns: "line columns",
	}
	surfaceClasses = [...]string{view.Bare: "", view.Card: " card", view.Callout: " card callout"}
	toneClasses    = [...]string{
		view.Neutral: "", view.Good: " good", view.Warning: " warning", view.Bad: " bad", view.Unknown: " unknown", view.Accent: " accent",
	}
	buttonClasses = [...]string{
		view.Outlined: "button outlined", view.Primary: "button primary", view.Quiet: "button quiet",
		view.Danger: "button danger", view.Item: "button item", view.Tile: "button item tile",
	}
	textLooks = [...]struct{ tag, class string }{
		view.Body: {"div", "text"}, view.Title: {"h1", "text title"}, view.Heading: {"h2", "text heading"},
		view.Subheading: {"h3", "text subheading"}, view.Strong: {"div", "text strong"},
		view.Muted: {"div", "text muted"}, view.Code: {"div", "text code"},
	}
)

func classIf(on bool, class string) string {
	if on {
		return " " + class
	}
	return ""
}

func (r *renderer) widgets(nodes []view.Node) []*dom.Element {
	elements := make([]*dom.Element, 0, len(nodes))
	for _, n := range nodes {
		if e := r.widget(n); e != nil {
			elements = append(elements, e)
		}
	}
	return elements
}

func (r *renderer) column(tag, class string, nodes []view.Node) *dom.Element {
	return &dom.Element{Tag: tag, Class: class + " column", Children: r.widgets(nodes)}
}

func (r *renderer) widget(n view.Node) *dom.Element {
	var e *dom.Element
	switch w := n.(type) {
	case view.Box:
		e = r.box(w)
	case view.Text:
		look := textLooks[w.Style]
		if w.Style != view.Code {
			w.Text = scene.Unparted(w.Text)
		}
		e = dom.Text(look.tag, look.class+toneClasses[w.Tone]+classIf(w.Clip, "clip"), w.Text)
	case view.Badge:
		e = badge(w)
	case view.Button:
		e = r.button(w)
	case view.Field:
		e = r.field(w)
	case view.Select:
		e = r.choice(w)
	case view.Checkbox:
		e = r.checkbox(w)
	case view.Slider:
		e = r.slider(w)
	case view.Progress:
		e = progress(w)
	case view.Fold:
		e = r.fold(w)
	case view.Table:
		e = r.table(w)
	case view.Drawing:
		e = r.drawing(w)
	default:
		return nil
	}
	e.Key = view.KeyOf(n)
	return e
}

// named marks the element that stands for a widget's key: its control, if it has one.
func (r *renderer) named(key string, e *dom.Element) *dom.Element {
	if key != "" && key == r.focusKey {
		e.WhenShown(func(n *dom.Node) { r.focus = n })
	}
	return e.Set("data-key", key)
}

func (r *renderer) box(w view.Box) *dom.Element {
	e := &dom.Element{Tag: "div", Children: r.widgets(w.Children)}
	e.Class = "box " + layoutClasses[w.Layout] + surfaceClasses[w.Surface] + classIf(w.Tight, "tight") +
		classIf(w.Sticky, "sticky") + classIf(w.Grow > 0, "grow") + toneClasses[w.Tone]
	style := ""
	if w.Grow > 0 {
		style = "--grow:" + strconv.Itoa(w.Grow) + ";"
	}
	if w.Layout == view.Grid {
		style += "--least:" + number(max(w.MinWidth, 1)) + "px"
	}
	if w.Label != "" {
		e.Set("role", "group").Set("aria-label", w.Label)
	}
	return r.named(w.Key, e.Set("style", style))
}

func badge(w view.Badge) *dom.Element {
	return dom.New("span", "badge"+toneClasses[w.Tone], icon(w.Tone.Icon()), dom.Text("span", "", w.Text))
}

func (r *renderer) button(w view.Button) *dom.Element {
	e := dom.New("button", buttonClasses[w.Style]+classIf(w.IconOnly, "icon-only")+classIf(w.Selected, "selected"), icon(w.Icon))
	if w.IconOnly {
		e.Set("aria-label", w.Label).Set("title", w.Label)
	} else {
		words := dom.New("span", "words", dom.Text("span", "label", scene.Unparted(w.Label)))
		if w.Detail != "" {
			words.Add(dom.Text("span", "detail", scene.Unparted(w.Detail)))
		}
		e.Add(words)
	}
	if w.Badge.Text != "" {
		e.Add(badge(w.Badge))
	}
	if w.Indent > 0 {
		e.Set("style", "--indent:"+strconv.Itoa(w.Indent))
	}
	state := "aria-pressed"
	if w.Style == view.Item || w.Style == view.Tile {
		state = "aria-current"
	}
	e.Flag(state, w.Selected).Flag("disabled", w.Disabled)
	return r.named(w.Key, e.On("click", func(dom.Event) { r.call(w.OnPress) }))
}

func progress(w view.Progress) *dom.Element {
	bar := dom.New("progress", "").Set("aria-label", w.Label)
	if w.Done >= 0 {
		bar.Set("value", strconv.FormatFloat(w.Done, 'f', 3, 64))
	}
	return dom.New("div", "progress", dom.Text("span", "caption", w.Label), bar)
}

func (r *renderer) fold(w view.Fold) *dom.Element {
	summary := dom.New("button", "summary", icon(view.IconRight), dom.New("div", "line", r.widgets(w.Summary)...)).
		Set("aria-expanded", strconv.FormatBool(w.Open)).
		On("click", func(dom.Event) { r.call(w.OnToggle) })
	e := dom.New("div", "fold", r.named(w.Key, summary))
	if w.Open {
		e.Add(r.column("div", "unfolded", w.Children))
	}
	return e
}
