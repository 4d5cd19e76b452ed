// Package overview is a study's first page: its single-line diagram and its findings, worst first.
package overview

import (
	"cmp"
	"slices"
	"strconv"

	"genprot/app/internal/screen/kit"
	"genprot/app/internal/view"
	"genprot/engine/result"
)

type area struct {
	*kit.Workspace
	diagram kit.Memo[*diagram]
	relays  kit.Area
}

// New gives the area for an open study. Its verdict takes in those of the relays' area.
func New(w *kit.Workspace, relays kit.Area) kit.Area { return &area{Workspace: w, relays: relays} }

func (a *area) Entries() []kit.Entry {
	entry := kit.Entry{ID: "overview", Label: "Overview", Verdict: a.LabelledChecks().Worst()}
	entry.Verdict = kit.Worst(append(a.relays.Entries(), entry))
	return []kit.Entry{entry}
}

// fitted leads to each relay, whose findings are on its own pages.
func (a *area) fitted() view.Node {
	var tiles []view.Node
	for _, entry := range a.relays.Entries()[1:] {
		if !entry.Inner {
			tiles = append(tiles, view.Button{Key: "fitted." + entry.ID, Label: entry.Label, Icon: view.IconRight, Style: view.Item,
				Badge: cmp.Or(kit.Badge(entry.Verdict), view.Badge{Text: "Not yet judged"}), OnPress: func() { a.Go(entry.ID) }})
		}
	}
	if tiles == nil {
		return nil
	}
	return kit.Card("As set in the relays", view.Box{Tight: true, Children: tiles})
}

func (a *area) View(string) []view.Node {
	if a.Analysis == nil {
		return []view.Node{kit.Title(a.Name(), ""), a.MistakeList()}
	}
	checks := a.LabelledChecks()
	unit := []view.Node{kit.Card("", a.diagram.Get(a.Workspace, func() *diagram { return newDiagram(a.Workspace) }).widget(a.Go))}
	findings := []view.Node{kit.Card("Findings", kit.Muted(kit.Sentence(kit.Tally(checks))), a.Findings(checks)), a.fitted(), a.wanted(checks)}
	if len(a.Analysis.Scheme.Sections) == 0 {
		unit = append(unit, view.Button{Key: "choose", Label: "Choose the protection functions", Style: view.Primary, OnPress: func() { a.Go("protection") }})
	}
	return []view.Node{kit.Title(a.Name(), a.Entries()[0].Verdict), a.MistakeList(), a.Beside(unit, findings)}
}

// wanted lists the missing data on which the most checks wait.
func (a *area) wanted(checks result.Checks) view.Node {
	const listed = 6
	var keys []string
	waiting := map[string]int{}
	for _, c := range checks {
		for _, key := range c.Needs {
			if waiting[key]++; waiting[key] == 1 {
				keys = append(keys, key)
			}
		}
	}
	if keys == nil {
		return nil
	}
	slices.SortStableFunc(keys, func(x, y string) int { return waiting[y] - waiting[x] })
	list := view.Box{Tight: true}
	for _, key := range keys[:min(len(keys), listed)] {
		list.Children = append(list.Children, view.Button{Key: "need." + key, Label: a.LabelOf(key), Icon: view.IconRight, Style: view.Item,
			Badge: view.Badge{Text: kit.Count(waiting[key], "check", "checks")}, OnPress: func() { a.Reveal(key) }})
	}
	if len(keys) > listed {
		return kit.Card("Data to enter next", list, kit.Muted("The findings name "+strconv.Itoa(len(keys)-listed)+" more."))
	}
	return kit.Card("Data to enter next", list)
}
