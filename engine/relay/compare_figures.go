package relay

import (
	"strings"

	"genprot/engine/curve"
	"genprot/engine/element"
	"genprot/engine/plant"
	"genprot/engine/plot"
	"genprot/engine/protection"
)

// differenceFigures draws two versions of a stage together and, for time curves, the difference between them.
func differenceFigures(prefix string, a, b version) []plot.Figure {
	id, title := prefix+"."+a.ID, a.Label+": "+b.name+" against "+strings.Replace(a.name, "As calculated", "the study", 1)
	switch c := a.Characteristic.(type) {
	case *element.Impedance:
		return []plot.Figure{zoneFigure(id, title, a, b, &c.Zone, b.Zone())}
	case *element.OutOfStep:
		return []plot.Figure{zoneFigure(id, title, a, b, &c.Inner, &b.Characteristic.(*element.OutOfStep).Inner)}
	case *element.Differential:
		return []plot.Figure{{ID: id, Title: title, Build: func(plot.Options) plot.Plot {
			unit := a.Scale.Unit.Symbol()
			p := plot.Plot{Title: title, Caption: "Each element operates above its line.", X: plot.Axis{Label: "Restraint", Unit: unit}, Y: plot.Axis{Label: "Difference", Unit: unit}}
			for i, v := range []version{a, b} {
				var points []plot.Point
				for _, restraint := range spread(0, 5, 200) {
					points = append(points, plot.Point{X: restraint * a.Scale.Shown, Y: v.Characteristic.(*element.Differential).Threshold(restraint) * a.Scale.Shown})
				}
				p.Series = append(p.Series, plot.Line(v.name, roles[i], points...))
			}
			return p
		}}}
	}
	if !inverse(a, b) || len(timedLevels(a, b)) < 2 {
		return nil
	}
	return []plot.Figure{
		{ID: id, Title: title, Build: func(plot.Options) plot.Plot { return timePlot(title, a, b) }},
		{ID: id + ".difference", Title: title + ", difference in time", Build: func(plot.Options) plot.Plot { return differencePlot(title+", difference in time", a, b) }}}
}

var roles = [2]plot.Role{plot.Reference, plot.Relay}

func zoneFigure(id, title string, a, b version, first, second *curve.Zone) plot.Figure {
	return a.in.Plant.Figure(id, title, plot.RX, func(c *plant.Chart) {
		c.Plot.Caption = "The checks are run on each relay's own shape."
		for i, zone := range []*curve.Zone{first, second} {
			c.Zone([]string{a.name, b.name}[i], zone)
			c.Show(plot.RX, zone.Circle.Centre+complex(0, zone.Circle.Radius), zone.Circle.Centre-complex(0, zone.Circle.Radius))
		}
	})
}

func timePlot(title string, a, b version) plot.Plot {
	levels := timedLevels(a, b)
	from, to := levels[0], levels[len(levels)-1]
	shortest, longest := min(a.Timing.Time(to), b.Timing.Time(to)), max(a.Timing.Time(from), b.Timing.Time(from))
	c := protection.NewTimeChart(title, "Level", a.Scale, min(pickupOf(a.Stage), from), to, max(shortest/3, 0.001), max(3*longest, 1))
	c.Plot.Caption = "Over the levels at which this stage is the first to act."
	for i, v := range []version{a, b} {
		c.Curve(v.name, roles[i], curve.JustBeyond(pickupOf(v.Stage), false), to, v.Timing.Time)
	}
	if a.Guards != nil {
		c.Curve("Withstand", plot.Damage, min(pickupOf(a.Stage), from), to, a.Guards.Time)
	}
	return c.Plot
}

func differencePlot(title string, a, b version) plot.Plot {
	var points []plot.Point
	for _, level := range timedLevels(a, b) {
		points = append(points, plot.Point{X: level * a.Scale.Shown, Y: 100 * (b.Timing.Time(level)/max(a.Timing.Time(level), timeFloor) - 1)})
	}
	return plot.Plot{Title: title, Caption: "Above zero the " + b.name + " is the slower.",
		X: plot.Axis{Label: "Level", Unit: a.Scale.AxisUnit()}, Y: plot.Axis{Label: "Difference in time", Unit: "%"},
		Series: []plot.Series{plot.Line(a.name, roles[0], plot.Point{X: points[0].X}, plot.Point{X: points[len(points)-1].X}), plot.Line(b.name, roles[1], points...)}}
}
