package protection

import (
	"genprot/engine/curve"
	"genprot/engine/element"
	"genprot/engine/gridcode"
	"genprot/engine/plant"
	"genprot/engine/plot"
	"genprot/engine/quantity"
	"genprot/engine/result"
	"genprot/engine/study"
)

var _ = register(Function{ID: "40", Device: "40", Name: "Loss of field", Place: AtCT, need: "the reach that sees a loss of field at light load", design: func() design { return new(lossOfField) },
	About: "A machine that loses its field runs on as an induction generator. It draws heavy Mvar from the system, and its rotor and end iron overheat. " +
		"The impedance at its terminals then falls into circles on the −X axis, between X′d/2 and Xd.\n\n" +
		"The circles must leave room for the underexcitation limiter and the capability curve, and their delays must outlast any stable swing. " +
		"The negative-offset scheme has two nested circles. The positive-offset scheme follows the stability limit, and needs a directional element."})

const (
	fieldSource    = result.J5 + "V"
	negativeOffset = "negative-offset"
	positiveOffset = "positive-offset"
)

type lossOfField struct {
	method                 option
	xdFactor, directional  setting
	supervision, overspeed setting
	zones                  [2]offsetCircle
	accelerated            stage
	fastVoltage, fastDelay setting
}

type offsetCircle struct {
	stage
	diameter, offset, delay setting
	armed                   *Stage
}

func (d *lossOfField) read(f form) {
	d.method = f.option("method", "Scheme", "Negative offset is J-5's scheme 1: two circles below the R axis. Positive offset is its scheme 2: zone 2 takes in the origin, and has a directional element.", negativeOffset, positiveOffset)
	d.xdFactor = f.setting("xd_factor", "Multiple of Xd", &quantity.Factor, 1, 2, "How far the positive-offset circles reach: 1.1, or 1.25 to protect the end iron sooner.")
	d.directional = f.setting("directional", "Directional angle", &quantity.Angle, 0, 45, "Below the R axis. It supervises a circle with a positive offset.")
	d.supervision = f.setting("undervoltage", "Undervoltage supervision", &f.scales.Voltage, 0.1, 1, "If entered, the zones operate only under this voltage. 80 to 90 % is usual.")
	d.overspeed = f.setting("overfrequency_block", "Overfrequency block", &quantity.Frequency, f.study.Frequency, 3*f.study.Frequency,
		"Blocks the zones while a hydro unit overspeeds on line charging.")
	for i := range d.zones {
		z := &d.zones[i]
		z.stage = f.stage([]string{"zone1", "zone2"}[i], []string{"Zone 1", "Zone 2"}[i], []string{"The small, fast circle.", "The large, slow circle."}[i])
		z.diameter = z.setting("diameter", "Diameter", &f.scales.Impedance, 0.01, 2000, "Of the circle, along the X axis.")
		z.offset = z.setting("offset", "Offset", &f.scales.Impedance, -1000, 1000, "The top of the circle: negative below the R axis.")
		z.delay = z.stage.delay("How long the impedance must stay inside.")
		z.outputs()
		if z.diameter.Given && z.offset.Value >= z.diameter.Value/2 {
			f.Refuse(z.offset.key, "this puts the circle's centre above the R axis: the offset is its top, and usually negative")
		}
	}
	d.accelerated = f.stage("accelerated", "Zone 2 at low voltage", "A shorter time for zone 2 while the voltage is low. The positive-offset scheme has it by default.")
	d.fastVoltage = d.accelerated.setting("voltage", "Voltage", &f.scales.Voltage, 0.1, 1, "The shorter time holds under this voltage.")
	d.fastDelay = d.accelerated.delay("The shorter time.")
	d.accelerated.outputs()
}

func (d *lossOfField) set(w *work) {
	xd, xp, zb := w.X.Xd, w.X.XdTransient, w.Scales.Impedance.Shown
	half := advise(-xp.Value/2, result.Work(fieldSource, "−X′d / 2 × Zbase", "−# / 2 × # Ω", xp.Value, zb), xp)
	unit := advise(1, result.Work(fieldSource, "1 pu × Zbase", "1 × # Ω", zb))
	diameters := [2]advice{unit, advise(xd.Value, result.Work(fieldSource, "Xd × Zbase", "# × # Ω", xd.Value, zb), xd)}
	offsets, delays := [2]advice{half, half}, [2]float64{0.1, 0.5}
	twoZones := true
	positive := w.choose(&d.method, negativeOffset, fieldSource) == positiveOffset
	if positive {
		w.settle(&d.xdFactor, usual(1.1, fieldSource))
		k, xe := d.xdFactor.Value, w.Xe()
		diameters[0] = advise(k*xd.Value-xp.Value/2, result.Work(fieldSource, "(k × Xd − X′d / 2) × Zbase", "(# × # − # / 2) × # Ω", k, xd.Value, xp.Value, zb), xd, xp)
		diameters[1] = advise(k*xd.Value+xe.Value, result.Work(fieldSource, "(k × Xd + Xt + Xweakest) × Zbase", "(# × # + #) × # Ω", k, xd.Value, xe.Value, zb), xd, xe)
		offsets[1] = advise(xe.Value, result.Work(fieldSource, "(Xt + Xweakest) × Zbase", "# × # Ω", xe.Value, zb), xe)
		delays = [2]float64{0.1, 10}
	} else if xd.Given && xd.Value <= 1 {
		twoZones, diameters[1] = false, unit
		diameters[1].Formula += ", since Xd ≤ 1 pu"
	}
	blocks := d.blocks(w)
	for i := range d.zones {
		if z := &d.zones[i]; w.wanted(&z.stage, twoZones || i == 1) {
			d.setZone(w, z, diameters[i], offsets[i], delays[i], blocks)
		}
	}
	if outer := d.zones[1].armed; outer != nil && w.wanted(&d.accelerated, positive) {
		w.settle(&d.fastVoltage, usual(0.8, fieldSource))
		w.settle(&d.fastDelay, swingProof(w, outer.Zone(), 0.25))
		low := append([]element.Block{element.Above("normal voltage", element.Voltage, d.fastVoltage.Value)}, blocks...)
		w.arm(&d.accelerated, outer.Characteristic, curve.After(d.fastDelay.Value), deexcites, &w.Scales.Impedance, low...)
	}
}

func (d *lossOfField) blocks(w *work) []element.Block {
	var blocks []element.Block
	if w.optional(&d.supervision) {
		blocks = append(blocks, element.Above("normal voltage", element.Voltage, d.supervision.Value))
	}
	if d.overspeed.entered || w.Generator.PrimeMover.Value == study.Hydro {
		w.settle(&d.overspeed, advise(1.1*w.Frequency, result.Work(result.NERC+"function 40", "110 % of nominal", "1.1 × # Hz", w.Frequency)))
		blocks = append(blocks, element.Above("overspeed", element.Frequency, d.overspeed.Value))
	}
	return blocks[:len(blocks):len(blocks)]
}

func (d *lossOfField) setZone(w *work, z *offsetCircle, diameter, offset advice, delay float64, blocks []element.Block) {
	hasDiameter, hasOffset := w.settle(&z.diameter, diameter), w.settle(&z.offset, offset)
	if !hasDiameter || !hasOffset {
		w.settle(&z.delay, usual(delay, fieldSource))
		return
	}
	top := complex(0, z.offset.Value)
	c := &element.Impedance{Zone: curve.Zone{Circle: curve.Across(top, top-complex(0, z.diameter.Value))}}
	if z.offset.Value > 0 {
		if _, settled := w.out.Values.Find(d.directional.id); !settled {
			w.settle(&d.directional, usual(13, fieldSource))
		}
		c.Zone.Edges = []curve.Edge{{Normal: curve.Toward(90 - d.directional.Value)}}
	}
	w.settle(&z.delay, swingProof(w, &c.Zone, delay))
	z.armed = w.arm(&z.stage, c, curve.After(z.delay.Value), deexcites, &w.Scales.Impedance, blocks...)
}

// swingMargin is how much longer than a stable swing's dwell a recommended delay is.
const swingMargin = 1.25

// swingProof lengthens the usual delay where PRC-026 or a stable swing needs it.
func swingProof(w *work, zone *curve.Zone, delay float64) advice {
	a := usual(delay, fieldSource)
	if !gridcode.Exempt(w.Plant, delay) && w.breachesPRC026(zone) {
		a = advise(gridcode.SwingCycles/w.Frequency, result.Work(gridcode.PRC026, "15 cycles, since the circle is not wholly inside the unstable swing region", "15 / # Hz", w.Frequency))
	}
	if time, _ := longestDwell(zone, w.swings(true).Value); swingMargin*time > a.Value {
		a = advise(quantity.Up(swingMargin*time, 2), result.Work(result.NERC+"function 40", "1.25 × the longest stay of a stable swing", "1.25 × # s", time))
	}
	return a
}

func (d *lossOfField) figures(w *work) {
	draw := func(c *plant.Chart) {
		c.Plot.Caption = "As excitation falls, the limiter should be met first, then the capability curve, then the relay."
		c.Limits()
		for i := range w.Capabilities {
			c.Show(plot.PQ, complex(w.Pn, w.Capabilities[i].Leading(w.Pn)))
		}
		for i := range d.zones {
			z := &d.zones[i]
			if z.armed == nil {
				continue
			}
			c.Zone(z.armed.Label, z.armed.Zone())
			bottom := complex(0, z.offset.Value-z.diameter.Value)
			c.Show(plot.RX, bottom)
			c.Handle(z.diameter.label, z.diameter.key, bottom, func(to complex128) float64 { return max(z.offset.Value-imag(to), 0.05) })
		}
		c.Swings(false)
		for _, point := range w.Stability.LightLoad.Value {
			c.MarkLoad("Light load", plot.Reference, plant.Load{Power: point, Voltage: w.Stability.LightLoadVoltage.Or(0.95)})
		}
	}
	w.out.Figures = append(w.out.Figures, w.Figure("40", "Loss of field in R-X", plot.RX, draw), w.Figure("40.pq", "Loss of field against capability and limiters", plot.PQ, draw))
}
