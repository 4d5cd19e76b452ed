// Package plantdata is the pages on which the plant's data is entered, and the one that shows it referred to one base.
package plantdata

import (
	"slices"

	"genprot/app/internal/screen/kit"
	"genprot/app/internal/view"
	"genprot/engine/plot"
	"genprot/engine/result"
	"genprot/engine/study"
)

const sectionID = "plant"

// table is a table of the study that has a page, with the IDs of the figures that show its data.
type table struct {
	key     string
	figures []string
}

var tables = []table{
	{"generator", []string{"capability", "decrement", "24", "46"}},
	{"instruments", nil},
	{"excitation", []string{"capability", "field"}},
	{"governor", nil},
	{"transformer", []string{"24", "51t", "power-angle"}},
	{"system", []string{"21", "78", "power-angle", "capability"}},
	{"grounding", []string{"stator-ground"}},
	{"breaker", []string{"50bf"}},
	{"auxiliaries", nil},
	{"stability", []string{"78", "40", "21"}},
}

// unitKeys stand at the top of the study, and are entered with the generator.
var unitKeys = []string{"name", "frequency"}

type area struct{ *kit.Workspace }

// New gives the area for an open study.
func New(w *kit.Workspace) kit.Area { return area{w} }

func (a area) Entries() []kit.Entry {
	entries := []kit.Entry{{ID: sectionID, Label: "Plant", Verdict: a.VerdictOf(func(s *result.Section) bool { return s.ID == sectionID })}}
	checks := a.LabelledChecks()
	for _, t := range tables {
		form := a.form(t.key)
		if form == nil {
			continue
		}
		entry := kit.Entry{ID: sectionID + "/" + t.key, Label: form.Label, Keys: []string{t.key}}
		if t.key == "generator" {
			entry.Keys = append(entry.Keys, unitKeys...)
		}
		entry.Verdict = about(checks, t.key).Worst()
		entries = append(entries, entry)
	}
	entries[0].Verdict = kit.Worst(entries)
	return entries
}

func (a area) form(key string) *study.Form {
	for _, form := range a.Schema().Forms {
		if form.Key == key {
			return form
		}
	}
	return nil
}

// about picks the checks that lead to a table, or wait on it.
func about(checks result.Checks, table string) result.Checks {
	under := func(key string) bool { return kit.Under(key, table) }
	var picked result.Checks
	for i := range checks {
		if c := &checks[i]; under(c.Key) || slices.ContainsFunc(c.Needs, under) {
			picked = append(picked, *c)
		}
	}
	return picked
}

func (a area) View(id string) []view.Node {
	for _, t := range tables {
		if form := a.form(t.key); form != nil && id == sectionID+"/"+t.key {
			return a.tablePage(t, form)
		}
	}
	entries := a.Entries()
	var tiles []view.Node
	for _, entry := range entries[1:] {
		tiles = append(tiles, a.Tile(entry, a.extent(entry.Keys[0])))
	}
	nodes := []view.Node{kit.Title("Plant", entries[0].Verdict), kit.Grid(220, tiles...)}
	if a.Analysis == nil {
		return nodes
	}
	return append(append(nodes, kit.Heading("On one base")), a.Section(a.Analysis.Section(sectionID))...)
}

// extent says how much of a table has been entered.
func (a area) extent(table string) string {
	count := 0
	for _, entry := range a.Document.Entries() {
		if entry.Text != "" && kit.Under(entry.Key, table) {
			count++
		}
	}
	if count == 0 {
		return "Nothing entered"
	}
	return kit.Count(count, "entry", "entries")
}

func (a area) tablePage(t table, form *study.Form) []view.Node {
	var unit, remove view.Node
	if t.key == "generator" {
		unit = a.Fields(slices.DeleteFunc(slices.Clone(a.Schema().Fields), func(f study.Field) bool { return !slices.Contains(unitKeys, f.Key) }))
	}
	if form.Present && t.key != "generator" && t.key != "instruments" {
		remove = a.RemoveButton(t.key, form.Label)
	}
	checks := about(a.LabelledChecks(), t.key)
	controls := []view.Node{kit.Title(form.Label, checks.Worst(), remove), kit.Muted(form.Help), unit, a.Form(t.key)}
	if a.Analysis == nil {
		return controls
	}
	var figures []plot.Figure
	for _, id := range t.figures {
		if f, found := a.Analysis.Figure(id); found {
			figures = append(figures, f)
		}
	}
	var findings view.Node
	if checks != nil {
		findings = kit.Card("Findings on this data", a.Findings(checks))
	}
	return []view.Node{a.Beside(controls, []view.Node{a.Figures("figures."+t.key, figures, kit.Figure{}), findings})}
}
