// Package documents is the Report area: the exports and title block, the revisions, and the study as text.
package documents

import (
	"strings"

	"genprot/app/internal/job"
	"genprot/app/internal/screen/kit"
	"genprot/app/internal/view"
)

// The pages.
const (
	areaID        = "report"
	revisionsPage = areaID + "/revisions"
	// SourcePage edits the study as text, and so can mend whatever no form can.
	SourcePage = areaID + "/file"
)

type area struct {
	*kit.Workspace
	revisions revisions
	simulate  bool
}

// New gives the area for an open study.
func New(w *kit.Workspace, shelf Shelf) kit.Area {
	return &area{Workspace: w, revisions: revisions{Workspace: w, shelf: shelf}}
}

func (a *area) Entries() []kit.Entry {
	return []kit.Entry{
		{ID: areaID, Label: "Report", Keys: []string{"report"}},
		{ID: revisionsPage, Label: "Revisions"},
		{ID: SourcePage, Label: "Study file"},
	}
}

func (a *area) View(id string) []view.Node {
	switch id {
	case revisionsPage:
		return a.revisions.view()
	case SourcePage:
		return a.source()
	}
	exports := a.ExportButtons("export", "-report", []string{"pdf", "svg", "xlsx", "csv"}, func(name string, study []byte) {
		kit.Export(a.UI, "Writing the report", job.Report, job.ReportRequest{Name: name, Study: study, Simulate: a.simulate})
	})
	if pdf, ok := exports.Children[0].(view.Button); ok {
		pdf.Style = view.Primary
		exports.Children[0] = pdf
	}
	left := []view.Node{
		kit.Title("Report", ""),
		kit.Muted("The findings, the input data, every setting with its working, the checks, the figures and the evidence for each standard."),
		exports,
		view.Checkbox{Key: "report.simulate", Label: "With the table of every simulated scenario", Checked: a.simulate, OnChange: func(on bool) { a.simulate = on }},
		kit.Card("Title block", a.Form("report")),
	}
	if a.Analysis == nil {
		return left
	}
	return []view.Node{a.Beside(left, []view.Node{a.Figures("figures.report", a.Analysis.Figures(), kit.Figure{Explained: true})})}
}

func (a *area) source() []view.Node {
	const gesture = "source"
	editor := view.Field{Key: gesture, Label: "The study as text", HideLabel: true, Value: a.Text, Lines: max(12, min(int(a.Env.Height-300)/20, strings.Count(a.Text, "\n")+3)),
		OnInput: func(text string) { a.Rewrite(gesture, text) }, OnCommit: a.Finish}
	note := "This is the file that Save writes and the genprot command reads. A change here is a change to the study."
	if a.Unparsed {
		note = "The other pages return once this text can be read. Nothing is lost: it is kept as it stands, and Save writes it to a file."
	}
	verdict := a.MistakeList()
	if verdict == nil {
		verdict = kit.Muted("No mistakes.")
	}
	return []view.Node{kit.Title("Study file", ""), kit.Muted(note), editor, verdict}
}
