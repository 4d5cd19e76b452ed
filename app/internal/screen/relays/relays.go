// Package relays is the pages that fit relays to a unit, show their sheets, and audit what is in them.
package relays

import (
	"strings"

	"genprot/app/internal/job"
	"genprot/app/internal/screen/kit"
	"genprot/app/internal/view"
	"genprot/engine/relay"
	"genprot/engine/result"
	"genprot/engine/study"
)

const home = "relays"

// tab is one of a relay's pages. Its ID follows the relay's own.
type tab struct {
	id, label string
	view      func(*area, *relay.Sheet) []view.Node
}

const contactsTab, auditTab = "/contacts", "/audit"

var tabs = []tab{{"", "Settings", (*area).settings}, {"/checks", "Checks", (*area).checks}, {contactsTab, "Contacts", (*area).contacts},
	{"/logic", "Logic", (*area).logic}, {auditTab, "Audit", (*area).audit}}

type area struct {
	*kit.Workspace
	verdicts    verdicts
	comparisons kit.Memo[[]result.Section]
	filter      string
	audits      map[*relay.Model]*found
}

// New gives the area for an open study.
func New(w *kit.Workspace) kit.Area { return &area{Workspace: w, audits: map[*relay.Model]*found{}} }

func pageOf(m *relay.Model) string { return home + "/" + m.ID }

func (a *area) Entries() []kit.Entry {
	entries := []kit.Entry{{ID: home, Label: "Relays", Keys: []string{"relay"}}}
	for _, m := range relay.Models() {
		if a.Analysis == nil || !a.Document.Has(m.Key()) {
			continue
		}
		entry := kit.Entry{ID: pageOf(m), Label: m.Name, Keys: []string{m.Key() + ".settings"}, Verdict: a.verdicts.of(a.Workspace, m)}
		entries = append(entries, entry, kit.Entry{ID: pageOf(m) + contactsTab, Keys: []string{m.Key()}, Inner: true})
	}
	entries[0].Verdict = kit.Worst(entries)
	return entries
}

func (a *area) View(id string) []view.Node {
	for _, m := range relay.Models() {
		rest, isOwn := strings.CutPrefix(id, pageOf(m))
		if !isOwn || !a.Document.Has(m.Key()) {
			continue
		}
		sheet, err := a.Analysis.Sheet(m.ID)
		if err != nil {
			return []view.Node{kit.Title(m.Name, ""), kit.Mistake("The sheet cannot be made: " + kit.Sentence(err.Error()))}
		}
		shown, bar := tabs[0], view.Select{Key: "relay.tab", Label: "Page", HideLabel: true, Segmented: !a.Narrow(), OnChange: a.Go}
		for _, t := range tabs {
			if bar.Options = append(bar.Options, view.Option{Value: pageOf(m) + t.id, Label: t.label}); t.id == rest {
				shown = t
			}
		}
		bar.Value = pageOf(m) + shown.id
		return append([]view.Node{kit.Title(m.Name, sheet.Checks().Worst(), a.RemoveButton(m.Key(), m.Name)), bar}, shown.view(a, sheet)...)
	}
	return a.overview()
}

func (a *area) overview() []view.Node {
	var fitted, offered []view.Node
	entries := a.Entries()
	for _, m := range relay.Models() {
		if !a.Document.Has(m.Key()) {
			offered = append(offered, view.Button{Key: "fit." + m.ID, Label: m.Name, Detail: m.About, Icon: view.IconPlus, Style: view.Tile, OnPress: func() {
				a.Apply(study.Edit{Key: m.Key(), Table: true})
				a.Go(pageOf(m))
			}})
		}
		for _, entry := range entries {
			if entry.ID == pageOf(m) {
				fitted = append(fitted, a.Tile(entry, "Setting sheet, contacts, logic and audit"))
			}
		}
	}
	nodes := []view.Node{kit.Title("Relays", entries[0].Verdict),
		kit.Body("A relay has its own bases, steps and curves. Fit one to get its setting sheet, with every check run again on what it will really do.")}
	if fitted != nil {
		nodes = append(nodes, kit.Grid(260, fitted...))
	}
	if offered != nil {
		nodes = append(nodes, kit.Heading("Fit a relay"), kit.Grid(260, offered...))
	}
	for _, section := range a.comparisons.Get(a.Workspace, a.compare) {
		body := []view.Node{a.Findings(section.Checks), a.Figures("figures."+section.ID, section.Figures, kit.Figure{})}
		body = append(body, a.Fold("compare."+section.ID, false, []view.Node{kit.Grow(kit.Strong("Stage by stage"))}, func() []view.Node { return a.Tables(&section) }))
		card := kit.Card(section.Title, body...)
		card.Key = "comparison." + section.ID
		nodes = append(nodes, card)
	}
	return nodes
}

// compare sets each pair of fitted relays side by side. A sheet that cannot be made says why on its own page.
func (a *area) compare() []result.Section {
	var sheets []*relay.Sheet
	var sections []result.Section
	for _, f := range a.Analysis.Relays {
		if sheet, err := a.Analysis.Sheet(f.Model.ID); err == nil {
			for _, earlier := range sheets {
				sections = append(sections, relay.Compare(earlier, sheet))
			}
			sheets = append(sheets, sheet)
		}
	}
	return sections
}

func (a *area) exports(m *relay.Model) view.Node {
	return a.ExportButtons("export.sheet", "-"+m.ID, []string{"pdf", "svg", "xlsx", "csv", "txt"}, func(name string, study []byte) {
		kit.Export(a.UI, "Writing the setting sheet", job.Sheet, job.SheetRequest{Name: name, Study: study, Relay: m.ID})
	})
}

func (a *area) checks(sheet *relay.Sheet) []view.Node { return a.judged(sheet, "as set", 0) }

// judged shows the findings on a relay, and the curves in which it departs from the study.
func (a *area) judged(sheet *relay.Sheet, state string, version int) []view.Node {
	lists := []view.Node{kit.Card("The relay", a.Findings(sheet.Findings)), kit.Card("The study's checks, "+state, a.Findings(labelled(sheet)))}
	if sheet.Figures == nil {
		return lists
	}
	return []view.Node{a.Beside(lists, []view.Node{a.Figures("figures."+sheet.Model.ID, sheet.Figures, kit.Figure{Explained: true, Version: version})})}
}

// labelled gives the checks as run again, each with its section's name before its title.
func labelled(sheet *relay.Sheet) result.Checks {
	var checks result.Checks
	for _, section := range sheet.AsSet.Sections {
		section.Checks = sheet.Rechecks[len(checks):][:len(section.Checks)]
		checks = append(checks, kit.Labelled(&section)...)
	}
	return checks
}

func (a *area) contacts(sheet *relay.Sheet) []view.Node {
	key := sheet.Model.Key()
	wiring, own := a.Schema().Find(key+".contacts"), a.Schema().Find(key)
	choices := make([]view.Node, len(wiring.Fields))
	for i, f := range wiring.Fields {
		choices[i] = a.Field(f)
	}
	return []view.Node{
		kit.Card("Contacts", kit.Muted("The trip matrix says what each stage drives, and these say which contact does it."), kit.Grid(230, choices...)),
		kit.Table("contacts", sheet.Contacts()),
		kit.Card("Duty", a.Fields(own.Fields)),
		kit.Card("Checks", a.Findings(wiringChecks(sheet)))}
}

func wiringChecks(sheet *relay.Sheet) (checks result.Checks) {
	for _, c := range sheet.Findings {
		if strings.HasPrefix(c.ID, "relay.logic.") || c.ID == "relay.outputs" || c.ID == "relay.blocking" || c.ID == "relay.failure" {
			checks = append(checks, c)
		}
	}
	return checks
}

func (a *area) logic(sheet *relay.Sheet) []view.Node {
	return append(tables("proof", sheet.Tables), kit.Card("Checks", a.Findings(wiringChecks(sheet))))
}

func tables(key string, all []result.Table) []view.Node {
	nodes := make([]view.Node, len(all))
	for i, table := range all {
		nodes[i] = kit.Table(key+"."+table.Title, table)
	}
	return nodes
}
