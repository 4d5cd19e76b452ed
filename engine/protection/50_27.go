package protection

import (
	"genprot/engine/curve"
	"genprot/engine/element"
	"genprot/engine/plot"
	"genprot/engine/quantity"
	"genprot/engine/result"
	"genprot/engine/study"
)

var _ = register(Function{ID: "50_27", Device: "50/27", Name: "Inadvertent energizing", Place: AtCT, design: func() design { return new(energizing) },
	About: "A machine at rest that is connected to the system starts as an induction motor, and its rotor is ruined within seconds.\n\n" +
		"An instantaneous overcurrent element is armed once the voltage has been low for a time. " +
		"It must see the current from the weakest system, and must never be armed by a disturbance while the unit is on line."})

const energizingSource = result.NERC + "function 50/27"

type energizing struct {
	stage
	pickup, voltage, arming, disarming setting
	current                            study.Number
}

func (d *energizing) read(f form) {
	d.stage = f.only()
	d.pickup = f.setting("pickup", "Pickup", &f.scales.Current, 0.001, 30, "The current that trips at once while the element is armed.")
	d.voltage = f.setting("voltage", "Arming voltage", &f.scales.Voltage, 0.01, 1.5, "The element arms while every voltage between phases is under this.")
	d.arming = f.time("arm_delay", "Arming delay", "How long the voltage must be low.")
	d.disarming = f.time("disarm_delay", "Disarming delay", "How long the element stays armed once the voltage is back.")
	d.outputs()
}

// The limits on the arming: in per unit, and in seconds.
const highestArming, shortestArming = 0.5, 2

// inrush is the current from the weakest system into the machine at rest, whose reactance is then X2.
func inrush(w *work) advice {
	x2, xt, weakest := w.X.X2, w.Xt, w.Weakest
	return advise(w.Nominal.Value/curve.Abs(weakest.Value+complex(0, x2.Value+xt.Value)), result.Working{Formula: "Vn / |jX2 + jXt + Zweakest|", Source: energizingSource,
		Numbers: result.Fill("# / |j# + j# + ", w.Nominal.Value, x2.Value, xt.Value) + quantity.Complex(weakest.Value) + "| pu"}, x2, xt, weakest)
}

func (d *energizing) set(w *work) {
	scale := d.pickup.scale
	d.current = w.limit("50_27.energizing_current", "Energizing current", "", scale, inrush(w)).Number
	w.settle(&d.pickup, least(scale, energizingSource,
		limit{"half the energizing current", study.Derive(d.current.Value/2, d.current)}, limit{"half of rated current, the least that a system gives", study.Derive(0.5)}))
	w.settle(&d.voltage, usual(highestArming, energizingSource))
	arming := usual(shortestArming, energizingSource)
	if clearing := w.BackupClearing().Value; clearing+outlastMargin > shortestArming {
		arming = advise(clearing+outlastMargin, result.Work(result.G1+"6", "Backup clearing time + 0.5 s, where that is over 2 s", "# s + 0.5 s", clearing))
	}
	w.settle(&d.arming, arming)
	w.settle(&d.disarming, usual(15/w.Frequency, result.G1+"6"))
	w.arm(&d.stage, &element.Energizing{Pickup: d.pickup.Value, Voltage: d.voltage.Value, Arm: d.arming.Value, Disarm: d.disarming.Value}, curve.After(0), deexcites, scale)
}

func (d *energizing) check(w *work) {
	if d.off() {
		return
	}
	finding := func(id, title string, s *setting, room float64, cure *result.Cure) result.Check {
		return result.Check{ID: id, Title: title, Element: d.id, Key: s.key, Margin: result.Room(s.scale, room, ""), Cure: cure, Source: energizingSource}
	}
	c := finding("50_27.arming", "A disturbance is over before the element arms", &d.arming, d.arming.Value-shortestArming, cureAbove(&d.arming, shortestArming))
	w.out.Add(c.Judged(curve.AtLeast(d.arming.Value, shortestArming), result.Advisory, "It arms after "+seconds(d.arming.Value)+" of low voltage, where 2 s or more is advised."))

	clearing := w.BackupClearing()
	c = finding("50_27.clearing", "A system fault is cleared before the element arms", &d.arming, d.arming.Value-clearing.Value,
		cureAbove(&d.arming, max(clearing.Value+outlastMargin, shortestArming)))
	if c.Source = result.G1 + "6"; !w.lacks(c, clearing) {
		w.out.Add(c.Judged(d.arming.Value > clearing.Value, result.Fail, "It arms after "+seconds(d.arming.Value)+", and a fault can hold the voltage down for "+seconds(clearing.Value)+"."))
	}

	c = finding("50_27.supervision", "A depressed system does not arm the element", &d.voltage, highestArming-d.voltage.Value, cureBelow(&d.voltage, highestArming))
	w.out.Add(c.Judged(curve.AtLeast(highestArming, d.voltage.Value), result.Fail, "It arms under "+percent(d.voltage.Value)+" of rated voltage, where 50 % is the most allowed."))

	shortest := 3 / w.Frequency
	c = finding("50_27.disarming", "The element stays armed long enough to trip", &d.disarming, d.disarming.Value-shortest, cureAbove(&d.disarming, 15/w.Frequency))
	c.Source = result.Practice
	w.out.Add(c.Judged(curve.AtLeast(d.disarming.Value, shortest), result.Advisory,
		"Energizing can bring the voltage back with the current. The element then stays armed for "+lasting(d.disarming.Value)+", and needs 3 cycles."))

	half := d.current.Value / 2
	c = finding("50_27.sensitivity", "The element sees the machine energized at rest", &d.pickup, half-d.pickup.Value, cureBelow(&d.pickup, half))
	if c.Margin = result.Room(d.pickup.scale, half-d.pickup.Value, "half the energizing current"); !w.lacks(c, d.current) {
		w.out.Add(c.Judged(curve.AtLeast(half, d.pickup.Value), shortfall(d.pickup.Value >= d.current.Value), "The weakest system drives "+roughly(d.pickup.scale, d.current.Value)+
			", and the pickup is "+percent(d.pickup.Value/d.current.Value)+" of that, where half is the most advised."))
	}
	w.addFigure("Current and voltage when energized at rest", func() plot.Plot { return d.figure(w) })
}

func (d *energizing) figure(w *work) plot.Plot {
	point := func(current, voltage float64) plot.Point {
		return plot.Point{X: current * w.Scales.Current.Shown, Y: voltage * w.Scales.Voltage.Shown}
	}
	widest := 1.3 * max(d.current.Value, d.pickup.Value, 1.5)
	corner := point(widest, max(1.2, 1.1*d.voltage.Value))
	figure := plot.Plot{X: plot.Axis{Label: "Current", Unit: "A secondary", Max: corner.X}, Y: plot.Axis{Label: "Voltage", Unit: "V secondary", Max: corner.Y},
		Caption: "A machine at rest arms the element. Once armed, it trips for any current beyond the pickup. A unit on line must stay above the arming voltage.",
		Series: []plot.Series{
			{Label: "Arms under this voltage", Role: plot.Limiter, Shade: true, Lines: [][]plot.Point{{point(0, 0), point(0, d.voltage.Value), point(widest, d.voltage.Value), point(widest, 0)}}},
			plot.Line("50/27 pickup", plot.Relay, point(d.pickup.Value, 0), point(d.pickup.Value, 2))},
		Marks:  []plot.Mark{{Label: "Rated load", Role: plot.Reference, At: point(1, 1)}},
		Locate: func(s plot.State) (plot.Point, bool) { return point(statorCurrent(s), s.Voltage), true }}
	if d.current.Given {
		figure.Marks = append(figure.Marks, plot.Mark{Label: "Energized from the weakest system", Role: plot.Trace, At: point(d.current.Value, d.current.Value*w.X.X2.Value)})
	}
	return figure
}
