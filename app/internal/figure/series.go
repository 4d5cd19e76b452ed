package figure

import (
	"math"

	"genprot/app/internal/scene"
	"genprot/engine/plot"
)

// drawSeries paints the tints, then the lines over them, then their symbols.
func (f *Figure) drawSeries(looks []look) {
	em := f.font.Size
	window := f.Area.Grown(0.01) // a line along the frame is in view
	var lines, symbols []scene.Item
	for i, series := range f.plot.Series {
		var visible scene.Scene
		for _, line := range series.Lines {
			for _, run := range f.project(line) {
				if series.Shade {
					f.Scene.AddClipped(scene.Path{Points: run, Closed: true, Fill: looks[i].tint()}, window)
				}
				visible.AddClipped(scene.Path{Points: run, Stroke: looks[i].stroke(em)}, window)
			}
		}
		seen := curve{label: series.Label}
		for _, item := range visible.Items {
			if path, ok := item.(scene.Path); ok {
				seen.runs = append(seen.runs, path.Points)
			}
		}
		f.curves = append(f.curves, seen)
		lines = append(lines, visible.Items...)
		if looks[i].symbol > 0 {
			for _, run := range seen.runs {
				for _, at := range spaced(run, 11*em, i) {
					symbols = append(symbols, looks[i].symbolAt(at, em))
				}
			}
		}
	}
	f.Scene.Add(lines...)
	f.Scene.Add(symbols...)
}

// project carries a line into the scene. It breaks where a point is not a number.
func (f *Figure) project(line []plot.Point) [][]scene.Point {
	if len(f.rows) > 0 && len(line) > 0 {
		line = []plot.Point{{X: line[0].X, Y: f.y.Min}, {X: line[0].X, Y: f.y.Max}}
	}
	var runs [][]scene.Point
	run := make([]scene.Point, 0, len(line))
	for _, point := range line {
		at := f.Place(point)
		if !math.IsNaN(at.X + at.Y) {
			run = append(run, at)
		} else if len(run) > 0 {
			runs, run = append(runs, thinned(run)), run[len(run):]
		}
	}
	return append(runs, thinned(run))
}

// thinned drops, in place, what the eye cannot see: of the points that follow each other within one narrow
// column it keeps the first, highest, lowest and last. A long record so keeps every peak.
func thinned(points []scene.Point) []scene.Point {
	const column = 0.4
	kept := points[:0]
	for first := 0; first < len(points); {
		last, low, high := first, first, first
		for last+1 < len(points) && math.Abs(points[last+1].X-points[first].X) < column {
			last++
			if points[last].Y < points[low].Y {
				low = last
			} else if points[last].Y > points[high].Y {
				high = last
			}
		}
		previous := -1
		for _, i := range [...]int{first, min(low, high), max(low, high), last} {
			if i > previous {
				kept, previous = append(kept, points[i]), i
			}
		}
		first = last + 1
	}
	return kept
}

// spaced gives a few evenly spaced places along a run, shifted by turn so that coincident curves show both symbols.
func spaced(run []scene.Point, gap float64, turn int) []scene.Point {
	length := 0.0
	for i := 1; i < len(run); i++ {
		length += run[i].Distance(run[i-1])
	}
	if length < gap/8 {
		return nil
	}
	gap = length / min(math.Ceil(length/gap), 6)
	_, shift := math.Modf(float64(turn) * math.Phi)
	next := gap * (0.2 + 0.6*shift)
	var places []scene.Point
	for i := 1; i < len(run); i++ {
		step := run[i].Distance(run[i-1])
		for ; next < step; next += gap {
			places = append(places, run[i-1].Towards(run[i], next/step))
		}
		next -= step
	}
	return places
}

func (f *Figure) drawMarks(labels *labeller) {
	radius := 0.32 * f.font.Size
	for _, mark := range f.plot.Marks {
		if at := f.Place(mark.At); f.Area.Grown(0.01).Contains(at) {
			f.Scene.Add(scene.Circle(at, radius, f.pen(scene.Paper, 0.9), scene.Fill{Colour: colourOf(mark.Role)}))
			labels.add(mark.Label, scene.Rect{X: at.X, Y: at.Y}.Grown(radius))
		}
	}
}

func (f *Figure) drawHandles(labels *labeller) {
	radius := 0.55 * f.font.Size
	for _, handle := range f.plot.Handles {
		if at := f.Place(handle.At); f.Area.Contains(at) {
			f.Scene.Add(
				scene.Circle(at, radius, f.pen(scene.Accent, 1.6), scene.Fill{Colour: scene.Paper}),
				scene.Circle(at, 0.4*radius, scene.Stroke{}, scene.Fill{Colour: scene.Accent}))
			labels.cover(scene.Rect{X: at.X, Y: at.Y}.Grown(radius))
		}
	}
}
