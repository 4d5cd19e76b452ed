package protection

import (
	"math"
	"slices"

	"genprot/engine/curve"
	"genprot/engine/gridcode"
	"genprot/engine/plot"
	"genprot/engine/quantity"
	"genprot/engine/study"
)

// TimeChart builds a plot of a level against logarithmic time.
type TimeChart struct {
	Plot plot.Plot
	// The levels are in the engine's unit, and the times in seconds.
	lo, hi, shortest, longest float64
	scale                     *quantity.Scale
	sideways                  bool
}

// NewTimeChart has the level, from lo to hi and shown in the scale, along X, and time up Y.
func NewTimeChart(title, label string, scale *quantity.Scale, lo, hi, shortest, longest float64) *TimeChart {
	return &TimeChart{lo: lo, hi: hi, shortest: shortest, longest: longest, scale: scale, Plot: plot.Plot{Title: title,
		X: plot.Axis{Label: label, Unit: scale.AxisUnit(), Min: lo * scale.Shown, Max: hi * scale.Shown},
		Y: plot.Axis{Label: "Time", Unit: "s", Min: shortest, Max: longest, Log: true}}}
}

// Sideways puts time along X, as ride-through curves are drawn. Call it before drawing.
func (c *TimeChart) Sideways() *TimeChart {
	c.sideways, c.Plot.X, c.Plot.Y = true, c.Plot.Y, c.Plot.X
	return c
}

// Point places a level and a time. No delay lies on the axis, and never beyond the plot.
func (c *TimeChart) Point(level, time float64) plot.Point {
	level, time = level*c.scale.Shown, min(max(time, c.shortest), 10*c.longest)
	if c.sideways {
		return plot.Point{X: time, Y: level}
	}
	return plot.Point{X: level, Y: time}
}

// Locates gives the level of an operating state, so that the probe's point can be shown.
func (c *TimeChart) Locates(level func(plot.State) float64) {
	c.Plot.Locate = func(s plot.State) (plot.Point, bool) {
		if s.Time == 0 {
			s.Time = c.longest
		}
		return c.Point(level(s), min(s.Time, c.longest)), level(s) > 0 || !c.Plot.X.Log
	}
}

func (c *TimeChart) add(label string, role plot.Role, points []plot.Point) {
	c.Plot.Series = append(c.Plot.Series, plot.Line(label, role, points...))
}

// Curve draws a time from one level to another, most finely near the first.
func (c *TimeChart) Curve(label string, role plot.Role, from, to float64, time func(level float64) float64) {
	c.add(label, role, c.sample(nil, from, to, time))
}

func (c *TimeChart) sample(points []plot.Point, from, to float64, time func(float64) float64) []plot.Point {
	const steps = 120
	for i := 0.0; i <= steps; i++ {
		share := i / steps
		level := from + (to-from)*share*share*share
		points = append(points, c.Point(level, time(level)))
	}
	return points
}

// Stage draws a level stage, with a handle on its pickup and, if it is definite, on its delay.
func (c *TimeChart) Stage(s *Stage) {
	l := s.Level()
	start, end := curve.JustBeyond(l.Pickup, l.Under), max(c.hi, 2*l.Pickup)
	if l.Under {
		end = min(c.lo, l.Pickup/2)
	}
	label := s.Label
	if !s.Actions.Trips() && s.ID != s.Function.ID+".alarm" {
		label += " (no trip)"
	}
	points := []plot.Point{c.Point(start, math.Inf(1))}
	if s.Timing.Shape == curve.Definite {
		points = append(points, c.Point(start, s.Timing.Dial), c.Point(end, s.Timing.Dial))
	} else {
		points = c.sample(points, start, end, s.Timing.Time)
	}
	c.add(label, plot.Relay, points)
	c.handles(s, l.Pickup, min(max(end, c.lo), c.hi))
}

func (c *TimeChart) handles(s *Stage, pickup, end float64) {
	read := func(to plot.Point) (level, time float64) {
		if c.sideways {
			return to.Y / c.scale.Shown, to.X
		}
		return to.X / c.scale.Shown, to.Y
	}
	c.Plot.Handles = append(c.Plot.Handles, plot.Handle{Label: s.Label + " pickup", Key: s.Key + ".pickup", At: c.Point(pickup, c.longest/2),
		Text: func(to plot.Point) string {
			level, _ := read(to)
			return quantity.Text(quantity.Round(level*s.Scale.Shown, 4), s.Scale.Unit)
		}})
	if s.Timing.Shape == curve.Definite {
		c.Plot.Handles = append(c.Plot.Handles, plot.Handle{Label: s.Label + " delay", Key: s.Key + ".delay", At: c.Point(end+(pickup-end)/10, s.Timing.Dial),
			Text: func(to plot.Point) string {
				_, time := read(to)
				return quantity.Text(quantity.Round(time, 2), quantity.Second)
			}})
	}
}

// Withstand draws a curve through its points.
func (c *TimeChart) Withstand(label string, role plot.Role, withstand curve.Withstand) {
	points := []plot.Point{c.Point(withstand.First(), math.Inf(1))}
	for _, point := range withstand {
		points = append(points, c.Point(point.Level, point.Time))
	}
	c.add(label, role, points)
}

// Level draws a level that holds at every time.
func (c *TimeChart) Level(label string, role plot.Role, level float64) {
	c.add(label, role, []plot.Point{c.Point(level, 0), c.Point(level, math.Inf(1))})
}

// stairs draws a time that steps at the edges, on one side of nominal, from a level outward.
func (c *TimeChart) stairs(from float64, edges []float64, under bool, time func(level float64) float64) []plot.Point {
	end := c.hi * 2
	if under {
		end = min(c.lo, 0)
	}
	var points []plot.Point
	for _, edge := range append(edges[:len(edges):len(edges)], end) {
		// A logarithmic slope between two edges is straight on this plot.
		for _, level := range []float64{curve.JustBeyond(from, under), curve.JustBeyond(edge, !under)} {
			points = append(points, c.Point(level, time(level)))
		}
		from = edge
	}
	return points
}

// NoTrip shades a ride-through zone, on both sides of nominal, as the relay sees it.
func (c *TimeChart) NoTrip(zone *gridcode.Envelope, nominal float64) {
	if !zone.Carry.Given {
		return
	}
	side := func(under bool) []plot.Point {
		return c.stairs(nominal*zone.Carry.Value, zone.Edges(under), under, func(level float64) float64 { return zone.Time(level, under) })
	}
	below := append(side(true), c.Point(min(c.lo, 0), 0))
	slices.Reverse(below)
	outline := slices.Concat(below, side(false), []plot.Point{c.Point(2*c.hi, 0)})
	c.Plot.Series = append(c.Plot.Series, plot.Series{Label: "No-trip zone of " + zone.Code, Role: plot.Standard, Lines: [][]plot.Point{outline}, Shade: true})
}

// reference draws a level, if there is data for it.
func (c *TimeChart) reference(label string, level study.Number) {
	if level.Given {
		c.Level(label, plot.Reference, level.Value)
	}
}

// levelFigure is a function's level stages against time, from lo to hi at the least, with whatever more adds.
func levelFigure(w *work, title, label string, scale *quantity.Scale, lo, hi float64, more func(*TimeChart)) plot.Figure {
	return plot.Figure{ID: w.ID, Title: title, Build: func(plot.Options) plot.Plot {
		lo, hi, shortest, longest := lo, hi, 0.1, 100.0
		for _, s := range w.stages {
			pad := (hi - lo) / 10
			lo, hi = min(lo, max(s.Level().Pickup-pad, 0)), max(hi, s.Level().Pickup+pad)
			if s.Timing.Dial < 0.2 {
				shortest = 0.01
			}
			if s.Timing.Dial > 30 {
				longest = max(longest, math.Pow10(int(math.Ceil(math.Log10(3*s.Timing.Dial)))))
			}
		}
		c := NewTimeChart(title, label, scale, lo, hi, shortest, longest).Sideways()
		for _, s := range w.stages {
			c.Stage(s)
		}
		more(c)
		return c.Plot
	}}
}
