package screen

import (
	"slices"
	"strings"

	"genprot/app/internal/screen/documents"
	"genprot/app/internal/screen/kit"
	"genprot/app/internal/view"
)

// menu is an area with its entries as they stand.
type menu struct {
	area
	entries []kit.Entry
	current bool
}

// entryOf gives the entry that stands for a page: its own, or else the nearest above it.
func (m menu) entryOf(page string) kit.Entry {
	nearest := m.entries[0]
	for _, entry := range m.entries {
		if strings.HasPrefix(page+"/", entry.ID+"/") && len(entry.ID) > len(nearest.ID) {
			nearest = entry
		}
	}
	return nearest
}

// menus gives the navigation. A page that no area has is shown as the first.
func (s *openStudy) menus() (all []menu, current menu, page string) {
	if s.Unparsed {
		s.Page = documents.SourcePage // and it stays on show as the text comes right
	}
	page = s.Page
	head, _, _ := strings.Cut(page, "/")
	for _, a := range s.usableAreas() {
		m := menu{area: a, entries: slices.DeleteFunc(slices.Clone(a.Entries()), func(e kit.Entry) bool { return e.Inner })}
		if m.current = m.entries[0].ID == head; m.current {
			current = m
		}
		all = append(all, m)
	}
	if !current.current {
		all[0].current = true
		current, page = all[0], firstPage
	}
	return all, current, page
}

func (s *openStudy) view() view.Page {
	menus, current, id := s.menus()
	page := view.Page{Key: id, Title: current.entryOf(id).Title() + " · " + s.Name() + " · genprot", Bar: s.bar()}
	page.Main = append([]view.Node{s.lessonPanel()}, current.View(id)...)
	switch {
	case s.HasSide():
		page.Side = []view.Node{s.navigation(menus, id), s.program.signs()}
	case id == firstPage:
		page.Main = slices.Insert(page.Main, 2, s.steps(menus[1:]))
	default:
		page.Main = append(page.Main, s.neighbours(menus, id))
	}
	page.Notices = []view.Node{s.mistakeNotice(id)}
	page.Shortcuts = []view.Shortcut{
		{Letter: "s", OnPress: s.save},
		{Letter: "s", Shift: true, OnPress: s.saveAs},
	}
	if !s.Asking() { // in a dialog's field, undo is the field's own
		page.Shortcuts = append(page.Shortcuts,
			view.Shortcut{Letter: "z", OnPress: s.Undo},
			view.Shortcut{Letter: "z", Shift: true, OnPress: s.Redo},
			view.Shortcut{Letter: "y", OnPress: s.Redo})
	}
	return page
}

// navigation lists each area, and the pages of the current one.
func (s *openStudy) navigation(menus []menu, page string) view.Node {
	list := view.Box{Key: "navigation", Label: "Pages", Tight: true}
	for _, m := range menus {
		shown := m.entryOf(page).ID
		for i, entry := range m.entries {
			if selected := m.current && entry.ID == shown; i == 0 || !entry.Unlisted && m.current || selected {
				list.Children = append(list.Children, view.Button{Key: "nav." + entry.ID, Label: entry.Label, Detail: entry.Detail, Style: view.Item, Indent: min(i, 1),
					Badge: kit.Badge(entry.Verdict), Selected: selected, OnPress: func() { s.Go(entry.ID) }})
			}
		}
	}
	return list
}

// steps stands under the first page's title in place of the navigation, so that every area's verdict is seen.
func (s *openStudy) steps(menus []menu) view.Node {
	row := kit.Row()
	for _, m := range menus {
		entry := m.entries[0]
		row.Children = append(row.Children, view.Button{Key: "step." + entry.ID, Label: entry.Label, Badge: kit.Badge(entry.Verdict), OnPress: func() { s.Go(entry.ID) }})
	}
	return row
}

// neighbours leads to the pages before and after this one, where the navigation is out of sight.
func (s *openStudy) neighbours(menus []menu, page string) view.Node {
	var listed []kit.Entry
	at := -1
	for _, m := range menus {
		for _, entry := range m.entries {
			if entry.ID == page {
				at = len(listed)
			} else if entry.Unlisted {
				continue
			}
			listed = append(listed, entry)
		}
	}
	if at < 0 { // a page with no entry has its own way on
		return nil
	}
	step := func(key string, icon view.Icon, to int) view.Node {
		if to < 0 || to >= len(listed) {
			return nil
		}
		return view.Button{Key: key, Label: listed[to].Title(), Icon: icon, Style: view.Quiet, OnPress: func() { s.Go(listed[to].ID) }}
	}
	back, on := step("previous", view.IconLeft, at-1), step("next", view.IconRight, at+1)
	row := kit.Line(back, kit.Grow(), on)
	if s.Narrow() {
		row = view.Box{Tight: true, Children: []view.Node{back, on}}
	}
	row.Key = "neighbours"
	return row
}

func (s *openStudy) mistakeNotice(page string) view.Node {
	problems := s.Mistakes()
	if len(problems) == 0 || page == documents.SourcePage || page == firstPage || s.Asking() {
		return nil
	}
	text := kit.Count(len(problems), "entry needs", "entries need") + " mending. "
	if s.Analysis != nil {
		text += "Results are for the last good values."
	}
	return kit.Notice("mistakes", view.Bad, text, view.Button{Key: "mistakes.show", Label: "Show", OnPress: func() { s.Mend(problems[0]) }})
}
