// Package kit is what every page is built from: the open study with its edits and undo, forms
// from the schema, values, findings, tables, live figures, notices and jobs.
package kit

import (
	"slices"
	"strconv"
	"time"

	"genprot/app/internal/view"
)

// The widths of window from which the navigation stands beside the page, and from which a page has two columns.
const (
	sideFrom    = 1000
	columnsFrom = 700
	// From here two wide fields fit in a column.
	roomyFrom = 1280
)

// Margins is the width that a page's padding and its scroll bar take.
const Margins = 48

const (
	noticeTime = 8 * time.Second
	maxNotices = 3
)

// UI is the state of the window that outlasts any one study.
type UI struct {
	Host view.Host
	Env  view.Env

	notices []*notice
	serial  int
	tasks   []*Task
	dialog  *dialog
	folds   map[string]bool
	focus   string
	tick    func(time.Duration)
}

type notice struct {
	key, text string
	tone      view.Tone
	actions   []view.Button
}

type dialog struct {
	title string
	body  func() []view.Node
}

// NewUI gives an empty window on a host.
func NewUI(host view.Host) *UI { return &UI{Host: host, folds: map[string]bool{}} }

// HasSide reports whether the navigation stands beside the page.
func (u *UI) HasSide() bool { return u.Env.Width >= sideFrom }

// Narrow reports whether there is room for only one column, as on a phone.
func (u *UI) Narrow() bool { return u.Env.Width < columnsFrom }

// Room is the width that a page of a study has for its content.
func (u *UI) Room() float64 {
	if u.HasSide() {
		return u.Env.Width - Margins - view.SideWidth
	}
	return u.Env.Width - Margins
}

func (u *UI) roomy() bool { return u.Env.Width >= roomyFrom }

// Tell shows a notice for a few seconds. Pressing one of its actions closes it.
func (u *UI) Tell(text string, actions ...view.Button) {
	u.notices = slices.DeleteFunc(u.notices, func(n *notice) bool { return n.tone == view.Accent })
	n := u.post(view.Accent, text, actions)
	u.Host.After(noticeTime, func() { u.dismiss(n) })
}

// Warn shows a notice until the user closes it.
func (u *UI) Warn(text string, actions ...view.Button) { u.post(view.Warning, text, actions) }

// Fail reports that something, such as "The file could not be read", went wrong, and why.
func (u *UI) Fail(what string, err error) { u.post(view.Bad, what+": "+Sentence(err.Error()), nil) }

func (u *UI) post(tone view.Tone, text string, actions []view.Button) *notice {
	u.serial++
	n := &notice{"notice." + strconv.Itoa(u.serial), text, tone, actions}
	u.notices = append(slices.DeleteFunc(u.notices, func(old *notice) bool { return old.text == text }), n)
	return n
}

func (u *UI) dismiss(n *notice) {
	u.notices = slices.DeleteFunc(u.notices, func(other *notice) bool { return other == n })
}

// Notice lays out a message with its buttons.
func Notice(key string, tone view.Tone, text string, buttons ...view.Node) view.Node {
	return view.Box{Key: key, Surface: view.Callout, Tone: tone, Layout: view.Line,
		Children: append([]view.Node{Grow(view.Text{Text: text})}, buttons...)}
}

func (u *UI) noticeView(n *notice) view.Node {
	var buttons []view.Node
	for _, action := range n.actions {
		press := action.OnPress
		action.OnPress = func() { u.dismiss(n); press() }
		buttons = append(buttons, action)
	}
	return Notice(n.key, n.tone, n.text, append(buttons, IconButton(n.key+".close", "Dismiss", view.IconClose, func() { u.dismiss(n) }))...)
}

// Ask opens a dialog, whose body is asked for with each page.
func (u *UI) Ask(title string, body func() []view.Node) { u.dialog = &dialog{title, body} }

// Asking reports whether a dialog is open.
func (u *UI) Asking() bool { return u.dialog != nil }

// Close closes the dialog.
func (u *UI) Close() { u.dialog = nil }

// Focus scrolls to the widget with that key, and focuses it, once the next page is drawn.
func (u *UI) Focus(key string) { u.focus = key }

// Animate has tick called before the next frame. Call it from each view for as long as something moves.
func (u *UI) Animate(tick func(elapsed time.Duration)) { u.tick = tick }

// IsOpen reports whether the fold with that key is open, given how it starts.
func (u *UI) IsOpen(key string, atFirst bool) bool {
	if open, set := u.folds[key]; set {
		return open
	}
	return atFirst
}

// SetOpen opens or closes a fold.
func (u *UI) SetOpen(key string, open bool) { u.folds[key] = open }

// Fold is a summary over a body that is built only while it is open.
func (u *UI) Fold(key string, openAtFirst bool, summary []view.Node, body func() []view.Node) view.Node {
	open := u.IsOpen(key, openAtFirst)
	fold := view.Fold{Key: key, Summary: summary, Open: open, OnToggle: func() { u.SetOpen(key, !open) }}
	if open {
		fold.Children = body()
	}
	return fold
}

// HelpButton opens and closes whatever asks [UI.IsOpen] with its key.
func (u *UI) HelpButton(key, label string) view.Button {
	open := u.IsOpen(key, false)
	button := IconButton(key, label, view.IconHelp, func() { u.SetOpen(key, !open) })
	button.Selected = open
	return button
}

// Complete adds the dialog, the notices, the running jobs, the focus and the animation to a page.
func (u *UI) Complete(page view.Page) view.Page {
	if u.dialog != nil {
		page.Dialog = &view.Dialog{Title: u.dialog.title, OnClose: u.Close, Children: u.dialog.body()}
	}
	for _, n := range u.notices[max(0, len(u.notices)-maxNotices):] {
		page.Notices = append(page.Notices, u.noticeView(n))
	}
	for _, t := range u.tasks {
		page.Notices = append(page.Notices, t.view())
	}
	page.Focus, page.Tick, u.focus, u.tick = u.focus, u.tick, "", nil
	return page
}

// When gives a date and time on the user's clock.
func (u *UI) When(t time.Time) string {
	return t.In(u.Host.Now().Location()).Format("2 Jan 2006, 15:04")
}
