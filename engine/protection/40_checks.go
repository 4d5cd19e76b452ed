package protection

import (
	"math"
	"slices"

	"genprot/engine/curve"
	"genprot/engine/element"
	"genprot/engine/plant"
	"genprot/engine/quantity"
	"genprot/engine/result"
	"genprot/engine/study"
	"genprot/engine/text"
)

func (d *lossOfField) check(w *work) {
	d.figures(w)
	uel := recommendUEL(w)
	d.checkLimiter(w, uel)
	checkLimiterMargin(w, uel)
	d.checkCapability(w)
	d.checkReach(w)
	d.checkStability(w, uel)
	d.checkLightLoad(w)
	d.checkSwings(w)
}

// threshold is the Mvar at which the first tripping zone picks up, and that zone.
func threshold(w *work, p, v float64) (q float64, first *Stage) {
	q = math.Inf(-1)
	for _, s := range w.stages {
		if !s.Actions.Trips() || blockedAt(s, element.Voltage, v) {
			continue
		}
		if at := s.Zone().Threshold(p, v); at > q {
			q, first = at, s
		}
	}
	return q, first
}

func blockedAt(s *Stage, signal element.Signal, level float64) bool {
	for _, b := range s.Blocks {
		if b.Signal == signal && level > b.From && level < b.To {
			return true
		}
	}
	return false
}

// leastAlong is the least of room from no load to width, trying the line's own corners exactly.
func leastAlong(line curve.Polyline, width float64, room func(p float64) float64) (at, least float64) {
	at, least = curve.Least(room, 0, width, 12)
	for _, corner := range line {
		if r := room(real(corner)); real(corner) <= width && r < least {
			at, least = real(corner), r
		}
	}
	return at, least
}

func lowest(line curve.Polyline, p float64) float64 {
	q, _ := line.Span(p)
	return q
}

func (d *lossOfField) checkLimiter(w *work, cure *result.Cure) {
	c := result.Check{ID: "40.uel", Title: "The underexcitation limiter acts first", Key: w.Excitation.UEL.Key, Source: fieldSource, Cure: cure}
	if w.lacks(c, w.Excitation.UEL, w.unsettled()) {
		return
	}
	var p, voltage float64
	worst, best := math.Inf(1), math.Inf(-1) // over the exponents
	for _, n := range w.UELExponents() {
		room := math.Inf(1)
		for _, v := range []float64{0.95, 1, 1.05} {
			line := w.UEL(v, n)
			at, r := leastAlong(line, line.Width(), func(p float64) float64 {
				q, _ := threshold(w, p, v)
				return lowest(line, p) - q
			})
			if room = min(room, r); r < worst {
				worst, p, voltage = r, at, v
			}
		}
		best = max(best, room)
	}
	if worst <= 0 && best > 0 {
		w.out.Add(c.Lacking(w.Excitation.UELExponent.Key))
		return
	}
	_, first := threshold(w, p, voltage)
	if first == nil {
		w.out.Add(c.Judged(true, result.Fail, "No zone can trip at 0.95 pu or above, where the limiter acts."))
		return
	}
	where := w.Scales.MW.Show(quantity.Round(p, 3)) + result.Fill(" and # pu", voltage)
	c.Element, c.Margin = first.ID, result.Room(&w.Scales.Mvar, worst, where)
	message := "The limiter holds the machine clear of " + first.Label + " from 0.95 to 1.05 pu."
	if worst <= 0 {
		message = first.Label + " trips before the limiter acts, at " + where + "."
		c.Conflict = w.unlessEntered(first, "the UEL as it is set")
	}
	w.out.Add(c.Judged(worst > 0, result.Fail, message))
}

// underexcitedLimit is the lesser of the capability curve and the stability limit at p. It is −∞ without either.
func underexcitedLimit(w *work) func(p float64) float64 {
	stability := w.StabilityLimit(1)
	return func(p float64) float64 {
		q := math.Inf(-1)
		if stability.Given {
			q = plant.Floor(stability.Value, p)
		}
		if len(w.Capabilities) > 0 && w.Capabilities[0].Leading(p) > q {
			q = w.Capabilities[0].Leading(p)
		}
		return q
	}
}

// uelMargin is how far inside that limit the UEL belongs (J-5 IV).
const uelMargin = 0.1

// recommendUEL records points for the limiter, and gives the cure that enters them.
func recommendUEL(w *work) *result.Cure {
	limit := underexcitedLimit(w)
	target := func(p float64) float64 {
		relay, _ := threshold(w, p, 0.95)
		q := max(limit(p), relay)
		return q + uelMargin*math.Abs(q)
	}
	line := make(curve.Polyline, 4)
	for i := range line {
		p := w.Pn * float64(i) / 3
		if line[i] = complex(p, target(p)); math.IsInf(limit(p), -1) {
			return nil
		}
	}
	var corners curve.Polyline
	if len(w.Capabilities) > 0 {
		corners = w.Capabilities[0].Line
	}
	// Straight lines can cut a corner of the limit, so lift them until they do not.
	_, room := leastAlong(corners, w.Pn, func(p float64) float64 { return lowest(line, p) - target(p) })
	if imag(line[0])-room >= 0 {
		return nil
	}
	mw, mvar := &w.Scales.MW, &w.Scales.Mvar
	rows := make([][]string, len(line))
	for i, point := range line {
		rows[i] = []string{mw.TextAbove(real(point)), mvar.TextAbove(imag(point) - min(room, 0) + 1e-4)}
	}
	w.out.Tables = append(w.out.Tables, func() result.Table {
		return result.Table{Title: "Recommended UEL points", Columns: []string{"P", "Q"}, Rows: rows,
			Note: "10 % inside the nearest of the capability curve, the stability limit, and the relay at 0.95 pu, of those for which there is data."}
	})
	return &result.Cure{Label: "Set the UEL to the recommended points", Edits: []study.Edit{{Key: w.Excitation.UEL.Key, Rows: rows}}}
}

// leadingCapability is the first capability curve, if it has an underexcited part from no load up.
func leadingCapability(w *work) study.Optional[*plant.Capability] {
	if len(w.Capabilities) == 0 || math.IsNaN(w.Capabilities[0].Leading(w.Pn/2)) {
		return study.Optional[*plant.Capability]{Key: plant.CapabilityKey}
	}
	return study.Derive(&w.Capabilities[0])
}

func checkLimiterMargin(w *work, cure *result.Cure) {
	c := result.Check{ID: "40.uel_margin", Title: "The limiter is 10 % inside the capability curve and the stability limit", Key: w.Excitation.UEL.Key, Source: result.J5 + "IV", Cure: cure}
	capability := leadingCapability(w)
	if w.lacks(c, w.Excitation.UEL, capability) {
		return
	}
	limit, line := underexcitedLimit(w), w.UEL(1, 0)
	width := min(line.Width(), w.Pn)
	p, share := leastAlong(append(line, capability.Value.Line...), width, func(p float64) float64 {
		if q := limit(p); !math.IsInf(q, -1) {
			return (lowest(line, p) - q) / max(math.Abs(q), 0.01)
		}
		return math.Inf(1)
	})
	where := w.Scales.MW.Show(quantity.Round(p, 3))
	c.Margin = result.Room(&quantity.Fraction, share, where)
	switch {
	case share < 0:
		w.out.Add(c.Judged(false, verdictOn(capability.Value), "At "+where+" the limiter lets the machine past its limit of "+w.Scales.Mvar.Show(limit(p))+".").Assuming(capability.Value.Assumed...))
	case width < 0.99*w.Pn:
		w.out.Add(c.Judged(false, result.Advisory, "The limiter's points end at "+w.Scales.MW.Show(width)+", short of rated MW."))
	case share >= 0.99*uelMargin && w.lacks(c, w.StabilityLimit(1)):
	default:
		w.out.Add(c.Judged(share >= 0.99*uelMargin, result.Advisory, "The limiter is "+percent(share)+" inside the nearer limit, at the least."+otherCoolings(w, line, width)).Assuming(capability.Value.Assumed...))
	}
}

// otherCoolings warns of each further capability curve that the limiter's one set of points does not keep the machine inside.
func otherCoolings(w *work, uel curve.Polyline, width float64) string {
	var crossed []string
	for _, other := range w.Capabilities[1:] {
		// Past that cooling's rated MW the stator's limit closes the curve, and that is not the limiter's to guard.
		rated := min(width, other.Line.Width()*w.Pn)
		_, room := leastAlong(slices.Concat(uel, other.Line), rated, func(p float64) float64 {
			if q := other.Leading(p); !math.IsNaN(q) {
				return lowest(uel, p) - q
			}
			return math.Inf(1)
		})
		if room < 0 {
			crossed = append(crossed, "“"+other.Name+"”")
		}
	}
	if crossed == nil {
		return ""
	}
	return " That is on the curve “" + w.Capabilities[0].Name + "”. It lies outside " + text.List(crossed, "and") + ": to run so, the limiter must follow the cooling, or be set again."
}

// verdictOn is how bad it is to cross a capability curve: an estimate can only advise.
func verdictOn(c *plant.Capability) result.Verdict {
	if c.Assumed != nil {
		return result.Advisory
	}
	return result.Fail
}

func (d *lossOfField) checkCapability(w *work) {
	c := result.Check{ID: "40.capability", Title: "No trip inside the capability curve", Key: d.zones[1].diameter.key, Source: fieldSource}
	capability := leadingCapability(w)
	if w.lacks(c, capability, w.unsettled()) {
		return
	}
	line := capability.Value.Line
	p, room := leastAlong(line, line.Width(), func(p float64) float64 {
		if q, _ := threshold(w, p, 0.95); !math.IsNaN(capability.Value.Leading(p)) {
			return capability.Value.Leading(p) - q
		}
		return math.Inf(1)
	})
	where := w.Scales.MW.Show(quantity.Round(p, 3)) + " and 0.95 pu"
	c.Margin = result.Room(&w.Scales.Mvar, room, where)
	message, verdict := "The zones lie beyond the whole underexcited capability, down to 0.95 pu.", verdictOn(capability.Value)
	if _, first := threshold(w, p, 0.95); room < 0 {
		c.Element, message = first.ID, first.Label+" cuts into the capability curve at "+where+"."
		c.Conflict = w.unlessEntered(first, "the machine's full underexcited capability")
		if w.out.Checks.WithID("40.uel").Worst() == result.Pass {
			message, verdict = message+" The limiter keeps the machine away from there.", result.Advisory
		}
	}
	w.out.Add(c.Judged(room >= 0, verdict, message).Assuming(capability.Value.Assumed...))
}

func (d *lossOfField) checkReach(w *work) {
	outer := &d.zones[1]
	c := result.Check{ID: "40.reach", Title: "A loss of field at light load is seen", Key: outer.diameter.key, Source: fieldSource}
	if w.lacks(c, w.X.Xd, w.unsettled()) {
		return
	}
	var reach float64
	for _, s := range w.tripping() {
		reach = max(reach, s.Zone().Reach(-90))
	}
	xd, ohms := w.X.Xd.Value, &w.Scales.Impedance
	if c.Margin = result.Room(ohms, reach-xd, ""); outer.armed != nil && outer.armed.Actions.Trips() {
		c.Cure = cureAbove(&outer.diameter, xd+max(outer.offset.Value, 0))
	}
	w.out.Add(c.Judged(curve.AtLeast(reach, xd), result.Fail, "The tripping zones reach "+ohms.Show(reach)+" down the X axis. With no field and no load the machine settles at Xd, "+ohms.Show(xd)+"."))
}

func (d *lossOfField) checkStability(w *work, cure *result.Cure) {
	c := result.Check{ID: "40.stability", Title: "The limiter or the relay acts before the stability limit", Key: w.Excitation.UEL.Key, Source: fieldSource, Cure: cure}
	limit := w.StabilityLimit(1)
	if w.lacks(c, limit, w.unsettled()) {
		return
	}
	line := w.UEL(1, 0)
	p, room := leastAlong(line, w.Pn, func(p float64) float64 {
		q, _ := threshold(w, p, 1)
		_, limiter := line.Span(p)
		return max(q, limiter) - plant.Floor(limit.Value, p)
	})
	if room < 0 && w.lacks(c, w.Excitation.UEL) {
		return
	}
	where := w.Scales.MW.Show(quantity.Round(p, 3))
	c.Margin = result.Room(&w.Scales.Mvar, room, where)
	message := "From no load to rated MW, one of the two acts before the steady-state stability limit on the weakest system."
	if room < 0 {
		message = "At " + where + " the steady-state stability limit on the weakest system is reached before either acts."
	}
	w.out.Add(c.Judged(room >= 0, result.Advisory, message))
}

func (d *lossOfField) checkLightLoad(w *work) {
	c := result.Check{ID: "40.light_load", Title: "No trip at the planner's light-load points", Key: w.Stability.LightLoad.Key, Source: result.NERC + "function 40"}
	if w.lacks(c, w.Stability.LightLoad, w.unsettled()) {
		return
	}
	v, room, message := w.Stability.LightLoadVoltage.Or(0.95), math.Inf(1), "Every point lies outside the zones."
	for _, point := range w.Stability.LightLoad.Value {
		q, first := threshold(w, real(point), v)
		if r := imag(point) - q; r < room {
			where := w.Scales.MW.Show(real(point)) + ", " + w.Scales.Mvar.Show(imag(point))
			if room, c.Margin = r, result.Room(&w.Scales.Mvar, r, where); r <= 0 {
				c.Element, message = first.ID, first.Label+" trips at "+where+". The planner must find another way to absorb those Mvar."
				c.Conflict = w.unlessEntered(first, "the Mvar asked of the unit at light load")
			}
		}
	}
	w.out.Add(c.Judged(room > 0, result.Fail, message))
}

func (d *lossOfField) checkSwings(w *work) {
	c := result.Check{ID: "40.swing", Title: "No trip on a stable swing", Source: result.NERC + "function 40"}
	swings := w.swings(true)
	if w.lacks(c, swings, w.unsettled()) {
		return
	}
	for _, s := range w.tripping() {
		time, name := longestDwell(s.Zone(), swings.Value)
		c.Element, c.Key, c.Margin = s.ID, s.Key+".delay", result.Room(&w.Scales.Time, s.Timing.Dial-time, name)
		c.Cure = SetTo(c.Key, "the delay of "+s.Label, w.Scales.Time.TextAbove(swingMargin*time))
		message := "No stable swing enters " + s.Label + "."
		if time > 0 {
			message = name + " stays in " + s.Label + " for " + seconds(quantity.Round(time, 3)) + ", against a delay of " + seconds(s.Timing.Dial) + "."
		}
		w.out.Add(c.Judged(time == 0 || time < s.Timing.Dial, result.Fail, message))
	}
}
