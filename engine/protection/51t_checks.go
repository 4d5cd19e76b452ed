package protection

import (
	"genprot/engine/curve"
	"genprot/engine/element"
	"genprot/engine/plot"
	"genprot/engine/quantity"
	"genprot/engine/result"
	"genprot/engine/study"
)

func (d *transformerBackup) finding(name, title string, s *setting) result.Check {
	return result.Check{ID: d.id + "." + name, Title: title, Element: d.id, Key: s.key, Source: transformerSource}
}

func (d *transformerBackup) check(w *work) {
	if d.off() {
		return
	}
	c := result.Check{ID: d.id + ".application", Title: w.Device + " suits the unit", Key: w.Key(), Source: transformerSource, Cure: w.removal()}
	if !d.ground {
		w.out.Add(c.Judged(false, result.Advisory, "51T is advised against as a backup: a generator's fault current decays under its pickup before it times out. 21 or 51V does that job."))
	} else if !d.feeds(w) {
		w.out.Add(c.Judged(false, result.Advisory, "The unit has no step-up transformer whose grounded neutral feeds the system's faults, so 51TG is not in service."))
		return
	}
	if d.ground {
		d.checkUnbalance(w)
	} else {
		d.checkLoad(w)
	}
	d.checkSensitivity(w)
	d.checkGrading(w)
	d.checkWithstand(w)
	if len(w.stages) > 0 {
		w.addFigure(w.Device+" against the lines and the transformer", func() plot.Plot { return d.figure(w) })
	}
}

// removal is the cure that takes the function out of the study.
func (w *work) removal() *result.Cure {
	return &result.Cure{Label: "Remove " + w.Device, Edits: []study.Edit{{Key: w.Key(), Remove: true}}}
}

func (d *transformerBackup) checkLoad(w *work) {
	c := d.finding("load", "The generator can force its field", &d.pickup)
	if w.lacks(c, w.unsettled()) {
		return
	}
	c.Margin, c.Cure = result.Room(&d.scale, d.pickup.Value-leastLoadMultiple, ""), cureAbove(&d.pickup, leastLoadMultiple)
	w.out.Add(c.Judged(curve.AtLeast(d.pickup.Value, leastLoadMultiple), result.Fail, "The pickup is "+percent(d.pickup.Value)+" of rated current, where 200 % is the least allowed."))
}

func (d *transformerBackup) checkUnbalance(w *work) {
	c := d.finding("unbalance", "The pickup is over the standing unbalance", &d.pickup)
	if w.lacks(c, d.unbalance, w.unsettled()) {
		return
	}
	needed := seenMultiple * d.unbalance.Value
	if c.Margin = result.Room(&d.scale, d.pickup.Value-needed, ""); d.least.Given && needed > d.least.Value/2 {
		c.Conflict = "half the least ground fault against the standing unbalance"
	} else {
		c.Cure = cureAbove(&d.pickup, needed)
	}
	w.out.Add(c.Judged(curve.AtLeast(d.pickup.Value, needed), shortfall(d.pickup.Value <= d.unbalance.Value),
		"The pickup is "+roughly(&d.scale, d.pickup.Value)+" and the unbalance "+roughly(&d.scale, d.unbalance.Value)+". A margin of a quarter is advised."))
}

func (d *transformerBackup) checkSensitivity(w *work) {
	c := d.finding("sensitivity", "The relay sees a fault at every line's end", &d.pickup)
	if w.lacks(c, d.least, w.unsettled()) {
		return
	}
	needed, multiple := seenMultiple, d.least.Value/d.pickup.Value
	if d.ground {
		needed = 2
	}
	if c.Margin = result.Room(&quantity.Factor, multiple-needed, result.Fill("the multiple of # that is needed", needed)); !d.ground && d.least.Value/needed < leastLoadMultiple || !d.pickup.entered {
		c.Conflict = "the pickup that lets the generator force its field against the current for a fault at a line's end"
	} else {
		c.Cure = cureBelow(&d.pickup, d.least.Value/needed)
	}
	w.out.Add(c.Judged(curve.AtLeast(multiple, needed), result.Advisory, "The least fault gives "+roughly(&d.scale, d.least.Value)+
		result.Fill(", which is # times the pickup, where # is needed.", quantity.Round(multiple, 3), needed)))
}

func (d *transformerBackup) checkGrading(w *work) {
	c := d.finding("grading", "The lines' relays act first", &d.dial)
	if w.lacks(c, w.unsettled(), d.graded.Number) {
		return
	}
	worst, at, lead := &d.pairs[0], 0.0, element.Never
	for i := range d.pairs {
		if current, l := d.pairs[i].lead(&d.inverseTime); l <= lead {
			worst, at, lead = &d.pairs[i], current, l
		}
	}
	where := roughly(&d.scale, at)
	c.Margin = result.Room(&w.Scales.Time, lead-d.margin(w), where+", beyond a lead of "+seconds(d.margin(w)))
	switch {
	case d.graded.Value == element.Never:
		c.Conflict = "this relay's pickup against the higher one of " + worst.name
	case d.graded.Value > mostDial, d.ceiling.Value > 0 && d.graded.Value > d.ceiling.Value:
		c.Conflict = "the transformer's through-fault curve against the time of " + worst.name
	default:
		c.Cure = cureAbove(&d.dial, d.graded.Value)
	}
	w.out.Add(c.Judged(curve.AtLeast(lead, d.margin(w)), shortfall(lead <= d.relays.failure),
		worst.describe(&d.inverseTime, w.Device, where, at, lead)+" The margin needed, with breaker failure, is "+lasting(d.margin(w))+".").Assuming(d.dial.leaning(d.relays.assumed)...))
}

func (d *transformerBackup) checkWithstand(w *work) {
	c := d.finding("withstand", "A trip before the transformer is damaged", &d.dial)
	if w.lacks(c, w.unsettled(), d.ceiling.Number) {
		return
	}
	if d.ceiling.Value >= leastDial {
		c.Cure = cureBelow(&d.dial, d.ceiling.Value)
	} else {
		c.Key, c.Conflict = d.pickup.key, d.pickup.unless("the pickup that lets the generator force its field against the transformer's through-fault curve")
	}
	w.out.Add(d.limit.Value.judge(c, w.tripTime()).Assuming(d.dial.assumed...))
}

func (d *transformerBackup) figure(w *work) plot.Plot {
	hi := 2 * max(d.greatest.Value, 4*d.pickup.Value)
	chart := currentChart(&d.scale, d.pickup.Value/4, hi)
	chart.Plot.Caption = "In this relay's amperes. The lines' relays are drawn with the weakest system's infeed, where that is known. The relay must lie over them, and under the transformer's curve."
	if withstand := w.TransformerWithstand(element.Never); withstand.Given {
		limit := thermalLimit{Withstand: withstand.Value}
		limit.draw(chart, 0)
	}
	if d.limit.Given {
		chart.Plot.Marks = append(chart.Plot.Marks, plot.Mark{Label: "Mechanical limit", Role: plot.Damage, At: chart.Point(d.greatest.Value, d.limit.Value.Time(d.greatest.Value))})
	}
	chart.Stage(w.stages[0])
	for _, p := range d.pairs {
		chart.relay(p.name, p.time)
	}
	chart.decrement("Fault on the high side", w.Decrement(d.fault(nil), 1), d.seen)
	chart.reference("Least fault", d.least)
	chart.reference("Greatest fault", d.greatest)
	if !d.ground {
		chart.Locates(statorCurrent)
	}
	return chart.Plot
}
