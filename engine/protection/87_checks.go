package protection

import (
	"genprot/engine/curve"
	"genprot/engine/element"
	"genprot/engine/plant"
	"genprot/engine/plot"
	"genprot/engine/quantity"
	"genprot/engine/result"
	"genprot/engine/study"
)

func (d *differential) finding(name, title string, s *setting) result.Check {
	return result.Check{ID: d.id + "." + name, Title: title, Element: d.id, Key: s.key, Source: differentialSource}
}

func (d *differential) check(w *work) {
	if d.off() {
		return
	}
	through := d.throughFault(w)
	w.out.Add(d.judgeSlope())
	d.checkThroughFault(w, through)
	d.checkSensitivity(w)
	if d.span == element.TransformerZone && w.Direct {
		c := result.Check{ID: "87t.application", Title: "87T suits the unit", Key: w.Key(), Source: result.NERC + "function 87T", Cure: w.removal()}
		w.out.Add(c.Judged(false, result.Advisory, "The unit has no step-up transformer."))
	} else if d.span != element.GeneratorZone {
		d.checkClock(w)
	}
	w.addFigure(w.Device+" characteristic", func() plot.Plot { return d.figure(w, through) })
}

// throughFault is the greatest current that passes the zone to a fault outside it.
func (d *differential) throughFault(w *work) study.Number {
	if d.span == element.TransformerZone && !w.Direct {
		return w.ThroughFault()
	}
	fault := w.Fault(plant.Fault{Terminals: d.span == element.GeneratorZone}, plant.Subtransient)
	return study.Derive(fault.Value.Current, fault)
}

// steepest is the slope that holds at fault current.
func (d *differential) steepest() *setting {
	if d.dual() {
		return &d.slope2
	}
	return &d.slope1
}

const slopeConflict = "the steepest slope that still sees a fault against the CTs' error and the mismatch"

func (d *differential) judgeSlope() result.Check {
	slope, spill := d.steepest(), d.spill(1)
	c := d.finding("slope", "The slope is over the CTs' error and the mismatch", slope)
	if c.Margin = result.Room(&quantity.Fraction, slope.Value-spill, ""); 1.1*spill < steepestSlope {
		c.Cure = cureAbove(slope, d.adviseSlope(0, 1, "").Value)
	} else {
		c.Conflict = slopeConflict
	}
	return c.Judged(slope.Value > spill, result.Fail, "The slope at fault current is "+percent(slope.Value)+". Two CTs that err by "+percent(d.ctError)+
		" in opposite ways, and a mismatch of "+percent(d.mismatch)+", give "+percent(spill)+".").Assuming(d.assumed...)
}

// falseDifference is what a through current leaves. The CTs' error grows evenly from full load to the greatest fault.
func (d *differential) falseDifference(current, greatest float64) float64 {
	share := loadErrorShare
	if current > fullLoad {
		share += (1 - loadErrorShare) * min((current-fullLoad)/(max(greatest, 2*fullLoad)-fullLoad), 1)
	}
	return d.spill(share) * current
}

func (d *differential) checkThroughFault(w *work, through study.Number) {
	c := d.finding("security", "No trip on load or for a through fault", d.steepest())
	if w.lacks(c, through) {
		return
	}
	at, worst := leastOver(func(current float64) float64 {
		return -d.falseDifference(current, through.Value) / d.law.Threshold(current)
	},
		0.1, max(through.Value, fullLoad), fullLoad, d.breakpoint.Value)
	scale := d.pickup.scale
	c.Margin = result.Room(&quantity.Fraction, 1+worst, roughly(scale, at))
	switch spill := d.falseDifference(through.Value, through.Value); {
	case d.unrestrained.entered && d.unrestrained.Value <= spill:
		c.Key, c.Cure = d.unrestrained.key, cureAbove(&d.unrestrained, 1.25*spill)
	case 1.1*d.spill(1) >= steepestSlope:
		c.Conflict = slopeConflict
	default:
		slope := d.adviseSlope(0, 1, "").Value
		c.Key, c.Cure = d.slope1.key, cureAbove(&d.slope1, max(slope, d.slope1.Value))
		if d.dual() && d.slope2.Value < slope {
			c.Cure.Label, c.Cure.Edits = c.Cure.Label+", and slope 2 to "+percent(slope), append(c.Cure.Edits, cureAbove(&d.slope2, slope).Edits...)
		}
	}
	w.out.Add(c.Judged(worst > -1, result.Fail, "Up to a through fault of "+roughly(scale, through.Value)+", the closest place is "+roughly(scale, at)+", where the false difference is "+
		roughly(scale, d.falseDifference(at, through.Value))+" and the threshold "+roughly(scale, d.law.Threshold(at))+".").Assuming(d.assumed...))
}

// checkSensitivity takes the weakest phase fault in the zone: fed by the machine alone, once its current has decayed.
func (d *differential) checkSensitivity(w *work) {
	c := d.finding("sensitivity", "A fault in the zone is seen with the breaker open", &d.pickup)
	c.Source = result.Practice
	fault := w.Fault(plant.Fault{Terminals: d.span == element.GeneratorZone}, plant.Steady)
	if w.lacks(c, fault) {
		return
	}
	current, scale := fault.Value.Current, d.pickup.scale
	threshold := d.law.Threshold(current / 2)
	if c.Margin = result.Room(scale, current-threshold, ""); d.pickup.Value > current/4 {
		c.Cure = cureBelow(&d.pickup, current/4)
	}
	w.out.Add(c.Judged(current > threshold, result.Advisory, "The machine alone sustains "+roughly(scale, current)+" into a three-phase fault, at which the threshold is "+roughly(scale, threshold)+"."))
}

func (d *differential) checkClock(w *work) {
	c, group := d.finding("vector_group", "The relay undoes the transformer's phase shift", &d.clock), w.Transformer.VectorGroup
	if w.Direct || w.lacks(c, group) {
		return
	}
	clock := float64(group.Value.Clock)
	c.Source, c.Cure = result.NERC+"function 87T", cureAbove(&d.clock, clock)
	message := "The transformer is " + group.Value.String() + ", and the relay is set to clock number " + quantity.Number(d.clock.Value) + "."
	if d.clock.Value != clock {
		message += " Load then makes a false difference of " + percent(curve.Abs(curve.Toward(30*(d.clock.Value-clock))-1)) + " of itself."
	}
	w.out.Add(c.Judged(d.clock.Value == clock, result.Fail, message))
}

func (d *differential) figure(w *work, through study.Number) plot.Plot {
	k, greatest := d.pickup.scale.Shown, through.Or(5)
	widest := 1.1 * max(greatest, 1.5*d.breakpoint.Value, fullLoad)
	sampled := func(to float64, f func(float64) float64) []plot.Point {
		points := make([]plot.Point, 201)
		for i := range points {
			restraint := to * float64(i) / float64(len(points)-1)
			points[i] = plot.Point{X: restraint * k, Y: f(restraint) * k}
		}
		return points
	}
	spill := func(current float64) float64 { return d.falseDifference(current, greatest) }
	tallest := 1.3 * max(d.law.Threshold(min(widest, 2.5*d.breakpoint.Or(widest))), spill(greatest))
	figure := plot.Plot{X: plot.Axis{Label: "Restraint", Unit: d.pickup.scale.AxisUnit(), Max: widest * k}, Y: plot.Axis{Label: "Difference", Unit: d.pickup.scale.AxisUnit(), Max: tallest * k},
		Caption: "At the generator's CTs. The relay trips above its characteristic, which must pass between the false difference of a through fault and the line of a fault inside the zone.",
		Series: []plot.Series{
			plot.Line(w.Device, plot.Relay, sampled(widest, d.law.Threshold)...),
			plot.Line("CT error and mismatch", plot.Damage, sampled(greatest, spill)...),
			plot.Line("Fault in the zone, fed from one side", plot.Trace, plot.Point{}, plot.Point{X: widest * k, Y: 2 * widest * k})},
		Handles: []plot.Handle{{Label: w.Device + " pickup", Key: d.pickup.key, At: plot.Point{Y: d.pickup.Value * k},
			Text: func(to plot.Point) string {
				return quantity.Text(quantity.Round(max(to.Y, 0.01*k), 2), quantity.Ampere)
			}}},
		Locate: func(s plot.State) (plot.Point, bool) { return plot.Point{X: statorCurrent(s) * k}, true }}
	if through.Given {
		figure.Marks = []plot.Mark{{Label: "Greatest through fault", Role: plot.Damage, At: plot.Point{X: greatest * k, Y: spill(greatest) * k}}}
	} else {
		figure.Caption += " For want of data, the through fault is drawn to 5 pu."
	}
	return figure
}
