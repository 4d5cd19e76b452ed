package plant

import (
	"cmp"
	"math"

	"genprot/engine/curve"
	"genprot/engine/plot"
	"genprot/engine/quantity"
	"genprot/engine/result"
)

// Chart builds a plot in R-X or P-Q from curves of either plane, all in per unit.
type Chart struct {
	Plot plot.Plot
	// Voltage carries curves from one plane to the other.
	Voltage float64
	Plane   plot.Plane

	plant     *Plant
	scale     float64
	low, high complex128
	carried   bool // some curve comes from the other plane
}

// Figure is a figure that draw fills, first in its own plane and on request in the other.
func (p *Plant) Figure(id, title string, own plot.Plane, draw func(*Chart)) plot.Figure {
	planes := []plot.Plane{plot.RX, plot.PQ}
	if own == plot.PQ {
		planes = []plot.Plane{plot.PQ, plot.RX}
	}
	return plot.Figure{ID: id, Title: title, Planes: planes, Scalable: true, Build: func(o plot.Options) plot.Plot {
		c := p.chart(title, cmp.Or(o.Plane, own), o)
		draw(c)
		return c.finish()
	}}
}

func (p *Plant) chart(title string, plane plot.Plane, o plot.Options) *Chart {
	c := &Chart{Plot: plot.Plot{Title: title, EqualScale: true}, Voltage: cmp.Or(o.Voltage, 1), Plane: plane, plant: p, scale: 1}
	x, y := plot.Axis{Label: "R", Unit: "pu"}, plot.Axis{Label: "X", Unit: "pu"}
	if plane == plot.PQ {
		x.Label, y.Label = "P", "Q"
	}
	switch units := cmp.Or(o.Units, plane.Units()); {
	case units == plot.PerUnit:
	case plane == plot.PQ && units == plot.Secondary:
		c.scale, x.Unit, y.Unit = p.Scales.Power.Shown, "W secondary", "var secondary"
	case plane == plot.PQ:
		c.scale, x.Unit, y.Unit = p.Generator.Rating, "MW", "Mvar"
	case units == plot.Primary:
		c.scale, x.Unit, y.Unit = p.Generator.BaseOhms(), "Ω primary", "Ω primary"
	default:
		c.scale, x.Unit, y.Unit = p.Scales.Impedance.Shown, "Ω secondary", "Ω secondary"
	}
	c.Plot.X, c.Plot.Y = x, y
	return c
}

func (c *Chart) finish() plot.Plot {
	pad := 0.08 * max(real(c.high-c.low), imag(c.high-c.low), 0.1)
	c.Plot.X.Min, c.Plot.X.Max = (real(c.low)-pad)*c.scale, (real(c.high)+pad)*c.scale
	c.Plot.Y.Min, c.Plot.Y.Max = (imag(c.low)-pad)*c.scale, (imag(c.high)+pad)*c.scale
	if c.carried {
		other := map[plot.Plane]string{plot.RX: "P-Q", plot.PQ: "R-X"}[c.Plane]
		c.Plot.Caption += result.Fill(" Curves from "+other+" are carried over at # pu voltage.", c.Voltage)
	}
	c.Plot.Locate = func(s plot.State) (plot.Point, bool) {
		at := complex(s.P, s.Q)
		if c.Plane == plot.RX {
			at = curve.Invert(at, s.Voltage)
		}
		return c.point(at), drawable(at)
	}
	return c.Plot
}

// drawable is false near the image of the origin, which lies at infinity.
func drawable(z complex128) bool { return curve.Abs(z) < 1e4 }

func (c *Chart) carry(from plot.Plane, z complex128) complex128 {
	if from == c.Plane {
		return z
	}
	return curve.Invert(z, c.Voltage)
}

func (c *Chart) point(z complex128) plot.Point {
	return plot.Point{X: real(z) * c.scale, Y: imag(z) * c.scale}
}

// farthest is how far out, in per unit, a curve from the other plane is kept in view.
const farthest = 3.5

// Show keeps points of the given plane in view. The origin always is.
func (c *Chart) Show(from plot.Plane, points ...complex128) {
	for _, z := range points {
		if z = c.carry(from, z); from == c.Plane && drawable(z) || curve.Abs(z) < farthest {
			c.low = complex(min(real(c.low), real(z)), min(imag(c.low), imag(z)))
			c.high = complex(max(real(c.high), real(z)), max(imag(c.high), imag(z)))
		}
	}
}

// Curve draws a line of the given plane. It does not widen the view.
func (c *Chart) Curve(from plot.Plane, label string, role plot.Role, line curve.Polyline) {
	if from != c.Plane {
		line, c.carried = line.Fine(0.01), true
	}
	series := plot.Series{Label: label, Role: role, Lines: [][]plot.Point{nil}}
	var before complex128
	for _, z := range line {
		z = c.carry(from, z)
		last := len(series.Lines) - 1
		if leaps := from != c.Plane && curve.Abs(z-before) > 10; (!drawable(z) || leaps) && len(series.Lines[last]) > 0 {
			series.Lines = append(series.Lines, nil)
			last++
		}
		if drawable(z) {
			series.Lines[last], before = append(series.Lines[last], c.point(z)), z
		}
	}
	c.Plot.Series = append(c.Plot.Series, series)
}

// Zone draws an element's region, and keeps it in view in R-X.
func (c *Chart) Zone(label string, zone *curve.Zone) {
	outline := zone.Outline()
	c.Curve(plot.RX, label, plot.Relay, outline)
	if c.Plane == plot.RX {
		c.Plot.Series[len(c.Plot.Series)-1].Shade = true
		c.Show(plot.RX, outline...)
	}
}

// Mark labels a point of the given plane, and keeps it in view.
func (c *Chart) Mark(from plot.Plane, label string, role plot.Role, z complex128) {
	if at := c.carry(from, z); drawable(at) {
		c.Plot.Marks = append(c.Plot.Marks, plot.Mark{Label: label, Role: role, At: c.point(at)})
		c.Show(from, z)
	}
}

// MarkLoad labels a load, at its own voltage.
func (c *Chart) MarkLoad(label string, role plot.Role, l Load) {
	if c.Plane == plot.PQ {
		c.Mark(plot.PQ, label, role, l.Power)
	} else {
		c.Mark(plot.RX, label, role, l.Impedance())
	}
}

// Handle lets the impedance setting at key be dragged from z; setting gives its new value for the place reached.
func (c *Chart) Handle(label, key string, z complex128, setting func(to complex128) float64) {
	at := c.carry(plot.RX, z)
	if !drawable(at) {
		return
	}
	c.Plot.Handles = append(c.Plot.Handles, plot.Handle{Label: label, Key: key, At: c.point(at), Text: func(to plot.Point) string {
		reached := c.carry(plot.RX, complex(to.X/c.scale, to.Y/c.scale)) // the inversion undoes itself
		if !drawable(reached) {
			reached = z
		}
		ohms := setting(reached) * c.plant.Scales.Impedance.Shown
		return quantity.Text(quantity.Round(ohms, 3), quantity.Ohm)
	}})
}

// Capability draws the capability curves, which are kept in view in P-Q.
func (c *Chart) Capability() {
	for _, capability := range c.plant.Capabilities {
		c.Curve(plot.PQ, capability.Name, plot.Damage, capability.Line)
		if c.Plane == plot.PQ {
			c.Show(plot.PQ, capability.Line...)
		}
	}
}

// Limits draws the capability curves, the limiters and the stability limit.
func (c *Chart) Limits() {
	p := c.plant
	c.Capability()
	if p.Excitation.UEL.Given {
		c.Curve(plot.PQ, "UEL", plot.Limiter, p.UEL(c.Voltage, p.Excitation.UELExponent.Or(0)))
	}
	if oel := p.Excitation.OELPickup; oel.Given && p.X.Xd.Given && c.Plane == plot.PQ {
		line := p.FieldLimit(oel.Value)
		c.Curve(plot.PQ, "OEL, without saturation", plot.Limiter, line)
		c.Show(plot.PQ, line...)
	}
	if limit := p.StabilityLimit(c.Voltage); limit.Given {
		arc := make(curve.Polyline, 181)
		for i := range arc {
			arc[i] = limit.Value.Centre + curve.Scale(curve.Toward(float64(i-90)), limit.Value.Radius)
		}
		c.Curve(plot.PQ, "Stability limit", plot.Stability, arc)
		c.Show(plot.PQ, complex(0, math.Max(Floor(limit.Value, 0), -2)))
	}
}

// Swings draws the study's stable swings, and its unstable ones too if asked.
func (c *Chart) Swings(unstable bool) {
	for _, swing := range c.plant.Stability.Swings {
		if len(swing.Locus) > 0 && (swing.Stable || unstable) && c.Plane == plot.RX {
			locus := make(curve.Polyline, len(swing.Locus))
			for i, sample := range swing.Locus {
				locus[i] = sample.Value
			}
			c.Curve(plot.RX, swing.Name, plot.Trace, locus)
		}
	}
}
