package simulate

import (
	"slices"
	"strconv"

	"genprot/app/internal/screen/kit"
	"genprot/app/internal/view"
	"genprot/engine/sim"
	"genprot/engine/study"
)

const editFold = "scenario.edit"

func (a *area) scenarioView(c sim.Scenario) []view.Node {
	nodes := []view.Node{kit.Title(c.Title, ""), kit.Muted(c.About), a.chooser(c), a.editor(c)}
	r, ok := a.run.follow(a.Workspace, c.Name)
	nodes = append(nodes, a.run.status(a.Workspace, c.Name))
	if !ok {
		return nodes
	}
	a.player.load(a.Workspace, r, a.run.version)
	locus, traces := []view.Node{a.player.transport(), a.player.locus()}, a.player.traces()
	stage := a.Beside(traces, locus)
	if a.Narrow() {
		stage = a.Beside(locus, traces)
	}
	return append(nodes, a.outcome(r), stage, a.player.events(), a.offers(c, r), a.model(r),
		a.exports(c.Name, " "+c.Name, "pdf", "csv", "xlsx", "cfg"))
}

func (a *area) outcome(r *sim.Run) view.Node {
	o, said := r.Outcome, []view.Node{kit.Strong(a.InWords(r.Outcome.Message, r.Outcome.Needs))}
	if len(o.Expected) > 0 {
		said = append(said, kit.Muted("Should operate: "+o.Should()+"."))
	}
	if n := len(o.Assumed); n > 0 {
		said = append(said, kit.Muted("It leans on "+kit.Count(n, "assumed value", "assumed values")+": see The model, below."))
	}
	box := kit.Callout(badge(o).Tone, kit.Line(kit.Grow(said...), badge(o)))
	box.Key = "outcome"
	return box
}

func (a *area) chooser(c sim.Scenario) view.Node {
	choice := view.Select{Key: "scenario", Label: "Scenario", HideLabel: true, Value: pageOf(c), OnChange: a.Go}
	for _, other := range a.list() {
		choice.Options = append(choice.Options, view.Option{Value: pageOf(other), Label: other.Title})
	}
	if c.Key != "" {
		label := "Remove"
		if c.BuiltIn {
			label = "Restore the built-in"
		}
		return kit.Row(choice, view.Button{Key: "scenario.remove", Label: label, Icon: view.IconDelete, OnPress: func() { a.remove(c) }})
	}
	return kit.Row(choice, view.Button{Key: "scenario.enter", Label: "Change it", OnPress: func() {
		if edits, err := a.Analysis.Simulator().Enter(c.Name); err != nil {
			a.Fail("The scenario could not be copied", err)
		} else {
			a.enter(study.Item(scenariosAt, a.Document.Count(scenariosAt)), edits...)
		}
	}})
}

func (a *area) remove(c sim.Scenario) {
	a.Apply(study.Edit{Key: c.Key, Remove: true})
	a.Tell("Removed what was entered for "+c.Title+".", a.UndoButton())
	if c.Key = ""; c.BuiltIn {
		a.Go(pageOf(c))
	} else {
		a.Go(areaID)
	}
}

func (a *area) editor(c sim.Scenario) view.Node {
	if c.Key == "" {
		return nil
	}
	if slices.ContainsFunc(a.Mistakes(), func(p study.Problem) bool { return kit.Under(p.Key, c.Key) }) {
		a.SetOpen(editFold, true)
	}
	return a.Fold(editFold, false, []view.Node{kit.Grow(kit.Strong("The start and the events"))}, func() []view.Node { return []view.Node{a.Form(c.Key)} })
}

// offers are what else can be had from this scenario.
func (a *area) offers(c sim.Scenario, r *sim.Run) view.Node {
	box := view.Box{Key: "offers"}
	if slices.ContainsFunc(r.Events, func(e sim.Event) bool { return e.Element == "fault" && e.Action == "clear" }) {
		box.Children = append(box.Children, a.Fold("scenario.cct", false, []view.Node{kit.Grow(kit.Strong("Critical clearing time of the first fault"))}, func() []view.Node {
			found, ok := a.clearing.follow(a.Workspace, c.Name)
			nodes := []view.Node{a.clearing.status(a.Workspace, c.Name)}
			if ok {
				nodes = append(nodes, a.Values(found.Values))
			}
			return nodes
		}))
	}
	if a.player.excursion != nil && a.run.current(a.Workspace, c.Name) {
		box.Children = append(box.Children, view.Button{Key: "scenario.excursion", Label: "Enter this frequency as the load-shedding excursion", OnPress: func() {
			a.Apply(a.player.excursion...)
			a.Tell("Entered the excursion, as "+strconv.Itoa(len(a.player.excursion[0].Rows))+" points. 24 and 81 are now checked against it.", a.UndoButton())
		}})
	}
	return box
}

func (a *area) model(r *sim.Run) view.Node {
	summary := []view.Node{kit.Grow(kit.Strong("The model"))}
	if n := len(r.Outcome.Assumed); n > 0 {
		summary = append(summary, view.Badge{Text: strconv.Itoa(n) + " assumed", Tone: view.Warning})
	}
	return a.Fold("scenario.model", false, summary, func() []view.Node {
		table := view.Table{Key: "model", Label: "The model", Headers: []view.Header{{Text: "Quantity"}, {Text: "Value", Numeric: true}, {Text: "Origin"}}}
		for _, v := range r.Values {
			origin := kit.Capital(string(v.Origin))
			if v.Formula != "" {
				origin += ": " + v.Formula
			}
			table.Rows = append(table.Rows, []view.Node{
				view.Button{Key: "model." + v.ID, Label: v.Label, Style: view.Item, OnPress: func() { a.Reveal(v.Key) }}, kit.Body(v.String()), kit.Muted(origin)})
		}
		return []view.Node{table}
	})
}
