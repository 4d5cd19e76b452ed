// Package functions is the Protection area: the choice of functions, a page for each, the trip matrix and the probe.
package functions

import (
	"strings"

	"genprot/app/internal/screen/kit"
	"genprot/app/internal/view"
	"genprot/engine/protection"
	"genprot/engine/result"
	"genprot/engine/study"
)

const (
	areaID    = "protection"
	tripsPage = areaID + "/trips"
	probePage = areaID + "/probe"
)

type area struct {
	*kit.Workspace
	probe probe
}

// New gives the area for an open study.
func New(w *kit.Workspace) kit.Area { return &area{Workspace: w} }

func (a *area) Entries() []kit.Entry {
	entries := []kit.Entry{{ID: areaID, Label: "Protection"}}
	for _, f := range protection.Functions() {
		entries = append(entries, a.entry(f))
	}
	if a.Analysis != nil {
		entries = append(entries, kit.Entry{ID: tripsPage, Label: "Trip matrix", Verdict: a.tripsVerdict()}, kit.Entry{ID: probePage, Label: "Probe"})
	}
	entries[0].Verdict = kit.Worst(entries)
	return entries
}

func (a *area) tripsVerdict() result.Verdict {
	return a.VerdictOf(func(s *result.Section) bool { return s.ID == kit.TripsSection })
}

func (a *area) entry(f *protection.Function) kit.Entry {
	return kit.Entry{ID: areaID + "/" + f.ID, Label: f.Device, Detail: f.Name, Keys: []string{f.Key()}, Unlisted: !a.Document.Has(f.Key()),
		Verdict: a.ChecksOn(f.ID).Worst()}
}

func (a *area) View(id string) []view.Node {
	switch f := protection.FunctionWithID(strings.TrimPrefix(id, areaID+"/")); {
	case f != nil:
		return a.functionPage(f)
	case id == tripsPage && a.Analysis != nil:
		return a.tripMatrix()
	case id == probePage && a.Analysis != nil:
		return a.probe.view(a.Workspace)
	}
	return a.index()
}

func (a *area) section(f *protection.Function) *result.Section {
	if a.Analysis == nil {
		return nil
	}
	return a.Analysis.Section(f.ID)
}

func (a *area) index() []view.Node {
	var applied, others []view.Node
	for _, f := range protection.Functions() {
		if entry := a.entry(f); !entry.Unlisted {
			applied = append(applied, a.Tile(entry, origins(a.section(f))))
			continue
		}
		others = append(others, view.Button{Key: "add." + f.Key(), Label: f.Title(), Icon: view.IconPlus, Style: view.Item, OnPress: func() {
			a.apply(f)
			a.Tell("Applied "+f.Title()+".", view.Button{Key: "notice.show", Label: "Show", OnPress: func() { a.Reveal(f.Key()) }})
		}})
	}
	nodes := []view.Node{kit.Title("Protection", a.Entries()[0].Verdict),
		kit.Muted("A setting that you leave empty takes its recommendation, and follows the plant's data. One that you enter is kept, and checked.")}
	if applied != nil {
		nodes = append(nodes, kit.Grid(240, applied...), a.tools())
	}
	if others != nil {
		nodes = append(nodes, kit.Card("Apply a function", kit.Grid(280, others...)))
	}
	return nodes
}

func (a *area) tools() view.Node {
	if a.Analysis == nil {
		return nil
	}
	frozen := a.Analysis.Scheme.Frozen()
	return kit.Row(
		view.Button{Key: "trips", Label: "Trip matrix", Badge: kit.Badge(a.tripsVerdict()), OnPress: func() { a.Go(tripsPage) }},
		view.Button{Key: "probe", Label: "Probe an operating point", OnPress: func() { a.Go(probePage) }},
		view.Button{Key: "freeze", Label: "Enter every recommendation", Disabled: frozen == nil || len(a.Problems) > 0, OnPress: func() {
			a.Apply(frozen...)
			a.Tell("Entered "+kit.Count(len(frozen), "setting", "settings")+". They no longer follow the plant's data.", a.UndoButton())
		}})
}

// origins says how many of a function's settings the user has entered.
func origins(s *result.Section) string {
	if s == nil {
		return ""
	}
	entered := 0
	for _, v := range s.Values {
		if v.Setting && v.Origin == result.Entered {
			entered++
		}
	}
	if entered == 0 {
		return "As recommended"
	}
	return kit.Count(entered, "setting", "settings") + " entered"
}

func (a *area) apply(f *protection.Function) { a.Apply(study.Edit{Key: f.Key(), Table: true}) }

func (a *area) functionPage(f *protection.Function) []view.Node {
	if !a.Document.Has(f.Key()) {
		apply := view.Button{Key: "add." + f.Key(), Label: "Apply " + f.Device, Icon: view.IconPlus, Style: view.Primary, OnPress: func() { a.apply(f) }}
		return append(append([]view.Node{kit.Title(f.Title(), "")}, kit.Paragraphs(f.About)...), view.Box{Key: f.Key(), Children: []view.Node{apply}})
	}
	title := kit.Title(f.Title(), a.entry(f).Verdict, a.HelpButton("about."+f.ID, "About "+f.Device), a.RemoveButton(f.Key(), f.Title()))
	var about view.Node
	if a.IsOpen("about."+f.ID, false) {
		about = kit.Callout(view.Accent, kit.Paragraphs(f.About)...)
	}
	s := a.section(f)
	if s == nil {
		return []view.Node{title, about, a.Form(f.Key())}
	}
	figure := a.Figures("figures."+f.ID, s.Figures, kit.Figure{})
	var checks, working view.Node
	if found := a.ChecksOn(f.ID); len(found) > 0 {
		checks = view.Box{Key: "checks", Label: "Checks", Surface: view.Card, Children: []view.Node{a.Findings(found)}}
	}
	if len(s.Values) > 0 {
		working = view.Box{Key: "working", Surface: view.Card, Children: []view.Node{kit.Heading("Working"), a.Values(s.Values)}}
	}
	// On a phone the checks come after the fields, so that a change of verdict never moves the field being typed in.
	nodes := []view.Node{title, about, figure, a.Form(f.Key()), checks, working}
	if !a.Narrow() {
		nodes = []view.Node{a.Beside([]view.Node{title, about, a.Form(f.Key())}, []view.Node{figure, checks}), working}
	}
	return append(nodes, a.Tables(s)...)
}
