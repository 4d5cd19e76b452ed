// Package walkdown is the Commission area: a relay's tests one at a time, for one hand on a
// tablet, and the checks that are made on the plant itself.
package walkdown

import (
	"slices"
	"strings"

	"genprot/app/internal/screen/kit"
	"genprot/app/internal/view"
	"genprot/engine"
	"genprot/engine/commission"
	"genprot/engine/result"
	"genprot/engine/study"
)

// The pages. A relay's is home with its ID, and that has the metering page and one for each test under it.
const (
	home      = "commission"
	nameplate = home + "/nameplate"
	limiters  = home + "/limiters"
	survey    = home + "/survey"
	metering  = "metering"
)

type area struct {
	*kit.Workspace
	entries kit.Memo[[]kit.Entry]
	// plans are kept for as long as the values that bear on them, and judged again for each analysis.
	plans   map[string]*commission.Plan
	bearing []study.Entry
	judged  *engine.Analysis
}

// New gives the area for an open study.
func New(w *kit.Workspace) kit.Area { return &area{Workspace: w} }

// plan gives a relay's plan, or nil if there is no such relay.
func (a *area) plan(relay string) *commission.Plan {
	if a.judged != a.Analysis {
		bearing := slices.DeleteFunc(a.Analysis.Document.Entries(), func(e study.Entry) bool { return !commission.Bears(e.Key) })
		if !slices.Equal(bearing, a.bearing) {
			a.plans, a.bearing = map[string]*commission.Plan{}, bearing
		}
		for _, p := range a.plans {
			a.Analysis.Walkdown.Judge(p)
		}
		a.judged = a.Analysis
	}
	if a.plans[relay] == nil {
		p, err := a.Analysis.TestPlan(relay)
		if err != nil || p.Relay != relay {
			return nil
		}
		a.plans[relay] = p
	}
	return a.plans[relay]
}

func pageOf(relay string, rest ...string) string {
	return strings.Join(append([]string{home, relay}, rest...), "/")
}

func (a *area) Entries() []kit.Entry {
	if a.Analysis == nil {
		return []kit.Entry{{ID: home, Label: "Commission"}}
	}
	if kit.Under(strings.ReplaceAll(a.Page, "/", "."), home) {
		return a.entries.Get(a.Workspace, a.list)
	}
	return a.entries.Settled(a.Workspace, a.list)
}

// list gives no verdict until the walkdown has begun, which also spares planning the tests.
func (a *area) list() []kit.Entry {
	w, assessed := a.Analysis.Walkdown, a.Analysis.Assessment
	entries := []kit.Entry{{ID: home, Label: "Commission", Keys: []string{commission.Key}}}
	var verdicts result.Checks
	add := func(id, label string, judge func() result.Checks, keys ...string) {
		entry := kit.Entry{ID: id, Label: label, Keys: keys}
		if w.Present {
			entry.Verdict = judge().Worst()
		}
		entries, verdicts = append(entries, entry), append(verdicts, result.Check{Verdict: entry.Verdict})
	}
	add(nameplate, "Nameplates", func() result.Checks { return w.Nameplates(assessed).Checks }, commission.NameplateKey)
	started := func(relay string, checks func(*commission.Plan) result.Checks) func() result.Checks {
		return func() result.Checks {
			if w.Started(relay) && a.plan(relay) != nil {
				return checks(a.plan(relay))
			}
			return result.Checks{{Verdict: result.NotEvaluated}}
		}
	}
	// Every relay is proved by injection before the unit is loaded for any one's metering.
	for _, relay := range a.Analysis.RelaysToTest() {
		add(pageOf(relay), commission.RelayName(relay)+": tests", started(relay, (*commission.Plan).Checks), commission.RelayKey(relay))
	}
	for _, relay := range a.Analysis.RelaysToTest() {
		metered := started(relay, func(p *commission.Plan) result.Checks { return w.Metering(p).Checks })
		add(pageOf(relay, metering), commission.RelayName(relay)+": metering", metered, commission.MeteringKey(relay))
	}
	add(limiters, "Limiter tests", func() result.Checks { return w.Limiters(assessed).Checks }, commission.LimiterKeys()...)
	add(survey, "Third-harmonic survey", func() result.Checks { return w.Survey(assessed).Checks }, commission.SurveyKey)
	entries[0].Verdict = verdicts.Worst()
	return entries
}

func (a *area) View(id string) []view.Node {
	switch id {
	case nameplate:
		return a.nameplates()
	case limiters:
		return a.limiters()
	case survey:
		return a.survey()
	}
	relay, rest, _ := strings.Cut(strings.TrimPrefix(id, home+"/"), "/")
	if id == home || a.plan(relay) == nil {
		return a.overview()
	}
	plan := a.plan(relay)
	if rest == metering {
		return a.metering(plan)
	}
	for _, e := range plan.Elements {
		if i := slices.IndexFunc(e.Tests, func(t *commission.Test) bool { return t.ID == rest }); i >= 0 {
			return a.test(plan, e, e.Tests[i])
		}
	}
	return a.relay(plan)
}

func (a *area) overview() []view.Node {
	entries := a.Entries()
	var tiles []view.Node
	tile := func(id, label, detail string, verdict result.Verdict) {
		tiles = append(tiles, view.Button{Key: "go." + id, Label: label, Detail: detail, Style: view.Tile, Badge: kit.Badge(verdict), OnPress: func() { a.Go(id) }})
	}
	for _, e := range entries[1:] {
		detail := map[string]string{nameplate: "CT and VT ratios as found", limiters: "Slow and fast, on the running machine", survey: "Sets 27TN"}[e.ID]
		if strings.HasSuffix(e.ID, "/"+metering) {
			detail = "Proves the wiring, on load"
		} else if detail == "" {
			detail = "Secondary injection"
		}
		tile(e.ID, e.Label, detail, e.Verdict)
	}
	if !slices.Contains(a.Analysis.RelaysToTest(), commission.AnyRelay) {
		tile(pageOf(commission.AnyRelay), "Any other relay", "Tests of the study's own settings", "")
	}
	return []view.Node{
		kit.Title("Commission", entries[0].Verdict),
		kit.Muted("Work through these in order. Whatever you enter is kept in the study, and prints in each relay's test record."),
		kit.Grid(260, tiles...),
		kit.Card("For the test record", a.fields(commission.Key, "tested_by", "witnessed_by", "date", "test_set", "notes")),
		a.folded(commission.Key+".tolerance", "Tolerances"),
	}
}

// fields shows some of a table's fields.
func (a *area) fields(table string, names ...string) view.Node {
	var fields []study.Field
	if form := a.Schema().Find(table); form != nil {
		fields = slices.DeleteFunc(slices.Clone(form.Fields), func(f study.Field) bool { return !slices.Contains(names, f.Name) })
	}
	return a.Fields(fields)
}

// folded shows a table that is seldom wanted, and opens it for a mistake.
func (a *area) folded(table, title string) view.Node {
	if slices.ContainsFunc(a.Problems, func(p study.Problem) bool { return kit.Under(p.Key, table) }) {
		a.SetOpen("fold."+table, true)
	}
	return a.Fold("fold."+table, false, []view.Node{kit.Strong(title)}, func() []view.Node { return []view.Node{a.Form(table)} })
}
