package screen

import (
	"fmt"
	"strings"

	"genprot/app/internal/fleet"
	"genprot/app/internal/job"
	"genprot/app/internal/screen/kit"
	"genprot/app/internal/screen/library"
	"genprot/app/internal/view"
)

// How many studies are checked between two frames, and how many rows are on show at once.
const (
	fleetBatch = 10
	fleetRows  = 25
)

// fleetCheck is the table of the stored studies against their checks, as far as it has come.
type fleetCheck struct {
	studies []*library.Study
	table   fleet.Table
	// first is the first row on show, and firstCheck the first column.
	first, firstCheck int
	// every shows the checks that no unit has trouble with, too.
	every bool
}

func (p *program) startFleet() {
	p.fleet = &fleetCheck{studies: p.library.Studies()}
	p.checkBatch(p.fleet)
}

func (p *program) checkBatch(f *fleetCheck) {
	if p.fleet != f || p.outside != fleetPage {
		return
	}
	rest := f.studies[len(f.table.Rows):]
	for _, s := range rest[:min(len(rest), fleetBatch)] {
		unit := fleet.Check(p.When(s.Modified), []byte(s.Text))
		unit.Name = s.Name
		f.table.Add(unit)
	}
	if len(rest) > fleetBatch {
		p.Host.After(0, func() { p.checkBatch(f) })
	}
}

func (p *program) fleetView() []view.Node {
	f := p.fleet
	title := kit.Title("All studies, checked", f.table.Counts().Worst())
	switch done := len(f.table.Rows); {
	case len(f.studies) == 0:
		return []view.Node{title, kit.Body("No study is stored on this device yet."), view.Button{Key: "open", Label: "Open files", Icon: view.IconOpen, OnPress: p.pickFiles}}
	case done < len(f.studies):
		return []view.Node{title, view.Progress{Label: fmt.Sprintf("Checked %d of %d", done, len(f.studies)), Done: float64(done) / float64(len(f.studies))}}
	}
	tools := kit.Row()
	for _, format := range []string{"xlsx", "csv", "pdf"} {
		tools.Children = append(tools.Children, view.Button{Key: "export." + format, Label: strings.ToUpper(format), Icon: view.IconDownload, OnPress: func() {
			kit.Export(p.UI, "Writing the table", job.Fleet, job.FleetRequest{Name: "fleet." + format, Table: f.table})
		}})
	}
	tools.Children = append(tools.Children, view.Checkbox{Key: "fleet.every", Label: "Show every check, not only those with a fail or an advisory", Checked: f.every, OnChange: func(on bool) { f.every, f.firstCheck = on, 0 }})
	return []view.Node{title, kit.Body(f.table.Summary()), tools, p.fleetResults(f), f.pager()}
}
