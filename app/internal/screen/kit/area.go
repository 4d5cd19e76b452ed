package kit

import (
	"strings"

	"genprot/app/internal/view"
	"genprot/engine/result"
	"genprot/engine/study"
)

// Area is one step of the job, such as Protection or Relays: a heading of the navigation and its
// pages. One is made for each study that is opened, and keeps its own state.
type Area interface {
	// Entries lists the heading, and then the pages that stand under it while the area is open.
	// It is called for every page drawn, so keep what is slow in a [Memo].
	Entries() []Entry
	// View gives the page with an entry's ID. The ID may also be one of the area's that is
	// not listed, or that no longer exists.
	View(id string) []view.Node
}

// Entry is a page in the navigation. Its button's key is "nav." and its ID.
type Entry struct {
	// ID is the heading's, such as "relays", or that and more, such as "relays/sel-300g".
	ID, Label string
	// Detail, if any, stands under the label.
	Detail string
	// Verdict is empty for a page that judges nothing.
	Verdict result.Verdict
	// Keys are the study's tables or fields that the page edits. A finding leads to the closest.
	Keys []string
	// Unlisted keeps the page out of the navigation until it is on show.
	Unlisted bool
	// Inner marks a tab of another entry's page, which stands for it in the navigation.
	Inner bool
}

// Receiver is an area that takes files dropped on the window.
type Receiver interface {
	// Receive reports whether the files were the area's kind. If so, it has dealt with them.
	Receive(files []view.File) bool
}

// Title is the entry's name on one line.
func (e Entry) Title() string { return strings.TrimSpace(e.Label + " " + e.Detail) }

// Worst is the worst of the entries' verdicts.
func Worst(entries []Entry) (worst result.Verdict) {
	for _, e := range entries {
		if e.Verdict.Severity() > worst.Severity() {
			worst = e.Verdict
		}
	}
	return worst
}

// Tile leads to a page from its area's first.
func (w *Workspace) Tile(e Entry, detail string) view.Node {
	return view.Button{Key: "tile." + e.ID, Label: e.Title(), Detail: detail, Style: view.Tile, Badge: Badge(e.Verdict), OnPress: func() { w.Go(e.ID) }}
}

// Under reports whether a study's key is the table's own, or lies inside it.
func Under(key, table string) bool {
	rest, ok := strings.CutPrefix(key, table)
	return ok && (rest == "" || rest[0] == '.' || rest[0] == '[')
}

// Memo keeps something worked out from the study until the study changes.
type Memo[T any] struct {
	from  *study.Document
	value T
	known bool
}

// Get gives the value for the study as it stands.
func (m *Memo[T]) Get(w *Workspace, compute func() T) T {
	if !m.known || m.from != w.Document {
		m.from, m.value, m.known = w.Document, compute(), true
	}
	return m.value
}

// Settled is Get, but keeps the old value until the user pauses in typing or dragging.
// It is for what is slow and not the subject of the page, such as another area's verdict.
func (m *Memo[T]) Settled(w *Workspace, compute func() T) T {
	if m.known && w.Changing() {
		return m.value
	}
	return m.Get(w, compute)
}
