// Package compliance is the pages of evidence for each standard that binds the unit, and the data exchange sheet.
package compliance

import (
	"strings"

	"genprot/app/internal/screen/kit"
	"genprot/app/internal/view"
	"genprot/engine/protection"
	"genprot/engine/result"
)

const areaID = "compliance"

type area struct{ *kit.Workspace }

// New gives the area for an open study.
func New(w *kit.Workspace) kit.Area { return area{w} }

func isStandard(s *result.Section) bool {
	return s.ID != "plant" && s.ID != kit.TripsSection && protection.FunctionWithID(s.ID) == nil
}

func (a area) Entries() []kit.Entry {
	entries := []kit.Entry{{ID: areaID, Label: "Compliance", Verdict: a.VerdictOf(isStandard)}}
	for i := range a.Analysis.Sections {
		if s := &a.Analysis.Sections[i]; isStandard(s) {
			entries = append(entries, kit.Entry{ID: areaID + "/" + s.ID, Label: kit.ShortTitle(s), Verdict: s.Checks.Worst()})
		}
	}
	return entries
}

func (a area) sectionOf(page string) *result.Section {
	return a.Analysis.Section(strings.TrimPrefix(page, areaID+"/"))
}

func (a area) View(id string) []view.Node {
	if s := a.sectionOf(id); s != nil && isStandard(s) {
		return append([]view.Node{kit.Title(s.Title, s.Checks.Worst()), a.SectionExports(s)}, a.Section(s)...)
	}
	entries := a.Entries()
	var tiles []view.Node
	var checks result.Checks
	for _, entry := range entries[1:] {
		s := a.sectionOf(entry.ID)
		entry.Label = s.Title
		detail := "To hand on, with what is still to be asked for"
		if len(s.Checks) > 0 {
			detail = kit.Tally(s.Checks)
		}
		tiles = append(tiles, a.Tile(entry, detail))
		checks = append(checks, kit.Labelled(s)...)
	}
	var area, findings view.Node
	if f, found := a.Schema().Field("system.interconnection"); found {
		area = kit.Grid(260, a.Field(f))
	}
	if checks != nil {
		findings = kit.Card("Findings", a.Findings(checks))
	}
	return []view.Node{
		kit.Title("Compliance", entries[0].Verdict),
		kit.Muted("The NERC standards apply once an interconnection is chosen. Elsewhere, enter your own grid code's ride-through curves. " +
			"The rules were read from extracts of the standards: the responsible engineer confirms them against the current text."),
		area,
		view.Button{Key: "grid-code", Label: "Enter a grid code", Icon: view.IconRight, Style: view.Quiet, OnPress: func() { a.Reveal("system.grid_code") }},
		kit.Grid(260, tiles...),
		findings,
	}
}
