// Package simulate is the Simulate area: the table of every scenario, each one's run with its traces
// and locus, and the stability study whose results go back into the study.
package simulate

import (
	"slices"
	"strconv"
	"strings"

	"genprot/app/internal/job"
	"genprot/app/internal/screen/kit"
	"genprot/app/internal/screen/records"
	"genprot/app/internal/view"
	"genprot/engine/result"
	"genprot/engine/sim"
	"genprot/engine/study"
)

const (
	areaID        = "simulate"
	stabilityPage = areaID + "/stability"
	// ownPages leads the page of a scenario that the study holds. It goes by its number, so that it can be renamed.
	ownPages    = areaID + "/own-"
	scenariosAt = "scenario"
)

type area struct {
	*kit.Workspace
	scenarios kit.Memo[[]sim.Scenario]
	verdict   kit.Memo[result.Verdict]
	outcomes  following[sim.Outcomes]
	stability following[*sim.Stability]
	clearing  following[*sim.Clearing]
	run       following[*sim.Run]
	record    *records.Page
	player    player
	// last is the page of the scenario that was last shown, which stays in the navigation.
	last string
}

// New gives the area for an open study.
func New(w *kit.Workspace) kit.Area {
	return &area{Workspace: w, record: records.New(w),
		outcomes:  following[sim.Outcomes]{kind: job.SimulateAll, label: "Running every scenario"},
		stability: following[*sim.Stability]{kind: job.Stability, label: "Running the stability study"},
		clearing:  following[*sim.Clearing]{kind: job.Clearing, label: "Finding the critical clearing time"},
		run:       following[*sim.Run]{kind: job.Simulate, label: "Simulating"},
	}
}

func (a *area) list() []sim.Scenario {
	return a.scenarios.Get(a.Workspace, func() []sim.Scenario {
		if a.Analysis == nil {
			return nil
		}
		return a.Analysis.Simulator().Scenarios()
	})
}

func pageOf(c sim.Scenario) string {
	if c.Key == "" {
		return areaID + "/" + c.Name
	}
	return ownPages + strings.Trim(strings.TrimPrefix(c.Key, scenariosAt), "[]")
}

func (a *area) Entries() []kit.Entry {
	entries := []kit.Entry{{ID: areaID, Label: "Simulate", Keys: []string{scenariosAt}}}
	if a.outcomes.current(a.Workspace, "") {
		entries[0].Verdict = a.verdict.Get(a.Workspace, func() result.Verdict { return a.outcomes.value.Checks().Worst() })
	}
	for _, c := range a.list() {
		if page := pageOf(c); c.Key != "" {
			entries = append(entries, kit.Entry{ID: page, Label: c.Title, Keys: []string{c.Key}})
		} else if page == a.last {
			entries = append(entries, kit.Entry{ID: page, Label: c.Title})
		}
	}
	return append(entries, kit.Entry{ID: stabilityPage, Label: "Stability study"}, a.record.Entry())
}

func (a *area) View(id string) []view.Node {
	switch id {
	case stabilityPage:
		return a.stabilityView()
	case records.ID:
		return a.record.View()
	}
	if i := slices.IndexFunc(a.list(), func(c sim.Scenario) bool { return pageOf(c) == id || c.BuiltIn && areaID+"/"+c.Name == id }); i >= 0 {
		a.last = id
		return a.scenarioView(a.list()[i])
	}
	return a.tableView()
}

func (a *area) tableView() []view.Node {
	outcomes, _ := a.outcomes.follow(a.Workspace, "")
	table := view.Table{Key: "scenarios", Label: "Every scenario", Headers: []view.Header{{Text: "Scenario"}, {Text: "Should operate"}, {Text: "Operated"}, {Text: "After", Numeric: true}, {Text: "Finding"}}}
	items := view.Box{Key: "scenarios", Tight: true}
	for _, c := range a.list() {
		open := view.Button{Key: "scenario." + c.Name, Label: c.Title, Style: view.Item, OnPress: func() { a.Go(pageOf(c)) }}
		row := []view.Node{open, nil, nil, nil, nil}
		if i := slices.IndexFunc(outcomes, func(o sim.Outcome) bool { return o.Scenario == c.Name }); i >= 0 {
			o := outcomes[i]
			what, when := o.Did()
			row = []view.Node{open, kit.Body(o.Should()), kit.Body(what), kit.Body(when), badge(o)}
			open.Detail, open.Badge = a.InWords(o.Message, o.Needs), badge(o)
		}
		table.Rows, items.Children = append(table.Rows, row), append(items.Children, open)
	}
	var listing view.Node = table
	if a.Narrow() {
		listing = items
	}
	var note string
	if outcomes != nil {
		var keys []string
		for _, o := range outcomes {
			keys = slices.Concat(keys, o.Assumed, o.Needs)
		}
		slices.Sort(keys)
		note = a.InWords(outcomes.Table().Note, slices.Compact(keys))
	}
	return []view.Node{
		kit.Title("Simulate", a.Entries()[0].Verdict, view.Button{Key: "simulate.all", Label: "Run all", Icon: view.IconPlay, Style: view.Primary, OnPress: a.outcomes.again}),
		kit.Muted("The machine is run through each scenario with every element in the loop. Open one for its traces, locus and events, or to change it."),
		a.outcomes.status(a.Workspace, ""), listing, kit.Muted(note),
		kit.Row(view.Button{Key: "add.scenario", Label: "Scenario", Icon: view.IconPlus, OnPress: a.add},
			view.Button{Key: "import.dyr", Label: "Import PSS/E dynamics", Icon: view.IconOpen, OnPress: a.pickDynamics},
			a.exports("", "-scenarios", "pdf", "xlsx", "csv")),
	}
}

// badge shows a finding. The note under the table says which typical values they all lean on.
func badge(o sim.Outcome) view.Badge {
	tone := view.Warning
	switch o.Finding {
	case sim.AsExpected:
		tone = view.Good
	case sim.Missed, sim.Unwanted:
		tone = view.Bad
	case sim.NoRun, sim.Unjudged:
		tone = view.Unknown
	case sim.ByAnother, sim.Uncovered:
	}
	return view.Badge{Text: kit.Capital(string(o.Finding)), Tone: tone}
}

// add starts a scenario of the user's own with a fault, which is what most are.
func (a *area) add() {
	count := a.Document.Count(scenariosAt)
	n := count + 1
	for slices.ContainsFunc(a.list(), func(c sim.Scenario) bool { return c.Name == "scenario-"+strconv.Itoa(n) }) {
		n++
	}
	key := study.Item(scenariosAt, count)
	event := study.Item(key+".event", 0)
	a.enter(key, study.Edit{Key: key + ".name", Text: "scenario-" + strconv.Itoa(n)},
		study.Edit{Key: event + ".at", Text: "1 s"}, study.Edit{Key: event + ".kind", Text: "fault"}, study.Edit{Key: event + ".cleared_after", Text: "5 cycles"})
}

// enter adds the scenario at key, and opens its form.
func (a *area) enter(key string, edits ...study.Edit) {
	if _, sound := a.File(); sound {
		a.Apply(edits...)
		a.SetOpen(editFold, true)
		a.Go(pageOf(sim.Scenario{Key: key}))
	}
}

// exports saves a run, or with no scenario the table of them all.
func (a *area) exports(scenario, ending string, formats ...string) view.Node {
	row := kit.Row()
	for _, format := range formats {
		label := strings.ToUpper(format)
		if format == "cfg" {
			label = "COMTRADE"
		}
		row.Children = append(row.Children, view.Button{Key: "export." + format, Label: label, Icon: view.IconDownload, OnPress: func() {
			if file, sound := a.File(); sound {
				request := job.SimulationRequest{Study: file, Scenario: scenario, Name: kit.FileName(a.Name()+ending, "."+format)}
				kit.Run(a.UI, "Writing the simulation", job.SimulationFiles, request, a.saveAll)
			}
		}})
	}
	return row
}

// saveAll saves one file after another, since a host may ask where each goes.
func (a *area) saveAll(files []job.File, err error) {
	if err != nil {
		a.Fail("The file could not be made", err)
	} else if len(files) > 0 {
		a.SaveFile(view.File{Name: files[0].Name, Data: files[0].Data}, func(string) { a.saveAll(files[1:], nil) })
	}
}
