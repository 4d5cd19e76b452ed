package figure

import (
	"slices"

	"genprot/app/internal/scene"
	"genprot/engine/plot"
)

func rowsOf(p plot.Plot) []string {
	var rows []string
	for _, bar := range p.Bars {
		if !slices.Contains(rows, bar.Row) {
			rows = append(rows, bar.Row)
		}
	}
	return rows
}

// middleOf is the y of a row's centre line.
func (f *Figure) middleOf(row string) float64 {
	return f.Area.Y + f.Area.Height*(float64(slices.Index(f.rows, row))+0.5)/float64(len(f.rows))
}

func (f *Figure) drawBars(labels *labeller) {
	em := f.font.Size
	for _, row := range f.rows {
		lines := f.font.Wrap(row, f.Area.X-0.6*em)
		for i, line := range lines {
			y := f.middleOf(row) + 1.2*em*(float64(i)-float64(len(lines)-1)/2)
			f.Scene.Add(scene.Text{At: scene.Point{X: f.Area.X - 0.5*em, Y: f.font.Centred(y)}, Text: line, Font: f.font, Colour: scene.Ink, Anchor: scene.End})
		}
	}
	for _, bar := range f.plot.Bars {
		left := max(f.x.place(min(bar.From, bar.To)), f.Area.X)
		right := min(f.x.place(max(bar.From, bar.To)), f.Area.Right())
		if inView := left <= right; !inView {
			continue
		}
		middle, colour := f.middleOf(bar.Row), colourOf(bar.Role)
		box := scene.Rect{X: left, Y: middle - 0.75*em, Width: right - left, Height: 1.5 * em}
		f.Scene.Add(
			scene.Box(box, scene.Stroke{}, scene.Fill{Colour: scene.Paper}),
			scene.Box(box, f.pen(colour, 1), scene.Fill{Colour: colour, Transparency: 0.82}))
		labels.add("", box)
		if f.font.Width(bar.Label)+0.4*em > box.Width {
			// From the bar's middle a label needs a leader, which tells the bar from its neighbours.
			labels.add(bar.Label, scene.Rect{X: (left + right) / 2, Y: middle}.Grown(0.5))
			continue
		}
		f.Scene.Add(scene.Text{At: scene.Point{X: (left + right) / 2, Y: f.font.Centred(middle)}, Text: bar.Label, Font: f.font, Colour: scene.Ink, Anchor: scene.Middle})
	}
}
