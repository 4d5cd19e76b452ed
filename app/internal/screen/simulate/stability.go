package simulate

import (
	"slices"

	"genprot/app/internal/screen/kit"
	"genprot/app/internal/view"
	"genprot/engine/assessment"
	"genprot/engine/plot"
	"genprot/engine/result"
)

func (a *area) stabilityView() []view.Node {
	found, ok := a.stability.follow(a.Workspace, "")
	left := []view.Node{kit.Title("Stability study", ""),
		kit.Muted("What the checks of 21, 40, 50BF, 78 and PRC-025 ask of a stability study, from one machine against one source. " +
			"Nothing changes until the results are entered. A planner's swings can be pasted under Plant."),
		a.stability.status(a.Workspace, "")}
	if ok {
		enter := view.Button{Key: "stability.enter", Label: "Enter these in the study", Style: view.Primary, Disabled: !a.stability.current(a.Workspace, ""), OnPress: func() {
			if _, sound := a.File(); sound {
				a.Apply(found.Edits(a.Analysis.Plant.Stability.Swings)...)
				a.Tell("Entered the simulated results. The checks now use them.", a.UndoButton())
			}
		}}
		left = append(left, a.Values(found.Values), kit.Row(enter), kit.Muted(a.InWords(found.Remarks(), found.Assumed)))
		if len(found.Swings.Rows) > 0 {
			left = append(left, kit.Table("swings", found.Swings))
		}
	}
	var figures []plot.Figure
	for _, id := range []string{"78", "40", "21"} {
		if f, applied := a.Analysis.Figure(id); applied {
			figures = append(figures, f)
		}
	}
	checks := slices.DeleteFunc(slices.Clone(a.LabelledChecks()), func(c result.Check) bool { return !assessment.RestsOnStability(c) })
	if len(checks) > 0 {
		left = append(left, kit.Heading("The checks that use them"), a.Findings(checks))
	}
	return []view.Node{a.Beside(left, []view.Node{a.Figures("figures.stability", figures, kit.Figure{Key: "figure.stability"})})}
}
