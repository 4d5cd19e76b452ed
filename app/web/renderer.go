//go:build js

package web

import (
	"fmt"
	"syscall/js"

	"genprot/app/internal/scene"
	"genprot/app/internal/view"
	"genprot/app/web/internal/dom"
)

// renderer shows pages in the document.
type renderer struct {
	root *dom.Node
	// do makes a call into the program.
	do   func(func())
	last view.Page
	// patching is set while the document is being changed, when a loss of focus is not the user's doing.
	patching bool
	drawings map[*dom.Node]*drawing
	// pressedOutside is whether the last press began on the dialog's backdrop.
	pressedOutside bool
	frame
}

// frame is what is gathered while one page is shown, to be finished once the browser has laid it out.
type frame struct {
	focusKey      string
	lastID        int
	main, dialog  *dom.Node
	focus         *dom.Node
	tables        []*dom.Node
	shownDrawings []*drawing
}

func newRenderer(root js.Value, do func(func())) *renderer {
	for weight, font := range map[string]scene.Font{"400": {}, "700": {Bold: true}} {
		face := dom.Window.Get("FontFace").New("Go", dom.Array(font.TTF()), map[string]any{"weight": weight})
		dom.Document.Get("fonts").Call("add", face)
	}
	applyTheme(false)
	return &renderer{root: dom.Adopt(root), do: do}
}

// applyTheme gives the style sheet the colours that figures and the desktop use.
func applyTheme(dark bool) {
	theme, scheme := &scene.Light, "light"
	if dark {
		theme, scheme = &scene.Dark, "dark"
	}
	style := dom.Document.Get("documentElement").Get("style")
	style.Set("colorScheme", scheme)
	for c := scene.Paper; int(c) < len(theme); c++ {
		style.Call("setProperty", "--"+c.String(), fmt.Sprintf("#%02x%02x%02x", theme[c].R, theme[c].G, theme[c].B))
	}
}

func (r *renderer) show(page view.Page) {
	last := r.last
	r.last, r.frame = page, frame{focusKey: page.Focus}
	if page.Dark != last.Dark {
		applyTheme(page.Dark)
	}
	if page.Title != last.Title {
		dom.Document.Set("title", page.Title)
	}
	focused := dom.Document.Get("activeElement")
	r.patch(page)
	r.showDialog(page.Dialog != nil)
	if page.Key != last.Key {
		r.main.Set("scrollTop", 0)
		if current := dom.Document.Call("querySelector", ".side .selected"); current.Truthy() {
			current.Call("scrollIntoView", map[string]any{"block": "nearest"})
		}
	}
	r.fitTables()
	r.paintDrawings()
	r.placeFocus(focused)
}

func (r *renderer) patch(page view.Page) {
	r.patching = true
	defer func() { r.patching = false }()
	body := dom.New("div", "body")
	if len(page.Side) > 0 {
		body.Add(r.column("nav", "side", page.Side).Set("aria-label", "Study").Set("style", "width:"+number(view.SideWidth)+"px"))
	}
	main := dom.New("main", "main", r.column("div", "content", page.Main))
	body.Add(main.Set("tabindex", "-1").WhenShown(func(n *dom.Node) { r.main = n }))
	bar := dom.New("header", "bar line", r.widgets(page.Bar)...)
	notices := r.column("div", "notices", page.Notices).Set("role", "status")
	dialog := dom.New("dialog", "dialog").WhenShown(func(n *dom.Node) { r.dialog = n })
	if page.Dialog == nil {
		body.Add(notices)
	} else {
		// Nothing outside a modal dialog can be pressed or is announced.
		r.fillDialog(dialog, page.Dialog).Add(notices)
	}
	r.root.Show(bar, body, dialog)
}

func (r *renderer) fillDialog(dialog *dom.Element, d *view.Dialog) *dom.Element {
	dismiss := func(e dom.Event) {
		e.Prevent()
		r.call(d.OnClose)
	}
	onBackdrop := func(e dom.Event) bool { return e.Get("target").Equal(e.Node.Value) }
	closer := r.widget(view.Button{Key: "dialog-close", Label: "Close", Icon: view.IconClose, IconOnly: true, Style: view.Quiet, OnPress: d.OnClose})
	sheet := dom.New("div", "sheet",
		dom.New("div", "sheet-head line", dom.Text("h2", "text heading", d.Title), closer),
		r.column("div", "sheet-body", d.Children))
	sheet.Key = d.Title
	return dialog.Add(sheet).Set("aria-label", d.Title).
		On("cancel", dismiss).
		On("keydown", func(e dom.Event) {
			if e.Get("key").String() == "Escape" && !e.Get("defaultPrevented").Bool() {
				dismiss(e)
			}
		}).
		On("pointerdown", func(e dom.Event) { r.pressedOutside = onBackdrop(e) }).
		On("click", func(e dom.Event) {
			if r.pressedOutside && onBackdrop(e) {
				dismiss(e)
			}
		})
}

func (r *renderer) showDialog(open bool) {
	switch shown := r.dialog.Get("open").Bool(); {
	case open && !shown:
		r.dialog.Call("showModal")
		r.focusDialog()
	case !open && shown:
		r.dialog.Call("close")
	}
}

// focusDialog prefers the dialog's first control to its close button.
func (r *renderer) focusDialog() {
	first := r.dialog.Call("querySelector", ".sheet-body "+control)
	if !first.Truthy() {
		first = r.dialog.Call("querySelector", control)
	}
	first.Call("focus", withoutScrolling)
}

const control = ":is(input, textarea, select, button, [tabindex]):not(:disabled)"

var withoutScrolling = js.ValueOf(map[string]any{"preventScroll": true})

// placeFocus moves the focus where the page asks, and otherwise never lets a redraw drop it.
func (r *renderer) placeFocus(before js.Value) {
	body := dom.Document.Get("body")
	if r.focus != nil {
		r.focus.Call("scrollIntoView", map[string]any{"block": "nearest"})
		if r.focus.Call("matches", control).Bool() {
			r.focus.Call("focus", withoutScrolling)
			return
		}
	}
	switch {
	case !before.Truthy() || before.Equal(body) || !dom.Document.Get("activeElement").Equal(body):
	case before.Get("isConnected").Bool():
		before.Call("focus", withoutScrolling)
	case r.last.Dialog != nil:
		r.focusDialog()
	default:
		r.main.Call("focus", withoutScrolling)
	}
}

// call runs a handler of the program's, which may be nil.
func (r *renderer) call(handler func()) {
	if handler != nil {
		r.do(handler)
	}
}

// callWith runs a handler that takes a value, and redraws even if it is nil, which puts the control back.
func callWith[T any](r *renderer, handler func(T), value T) {
	r.do(func() {
		if handler != nil {
			handler(value)
		}
	})
}
