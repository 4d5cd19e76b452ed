package protection

import (
	"cmp"
	"math"
	"slices"

	"genprot/engine/curve"
	"genprot/engine/element"
	"genprot/engine/plot"
	"genprot/engine/quantity"
	"genprot/engine/result"
	"genprot/engine/study"
)

var _ = register(Function{ID: "27tn", Device: "27TN", Name: "Third-harmonic undervoltage", Place: AtNeutral, need: "a pickup well under every reading", design: func() design { return new(thirdHarmonic) },
	About: "A healthy machine makes some third-harmonic voltage at its neutral, and a ground fault near the neutral shorts it out. This function covers that end of the winding, which 59N cannot see.\n\n" +
		"The level differs from machine to machine and with load, so it must be surveyed. The pickup is half the least reading. Loads at which the level dips are blocked."})

const harmonicSource = result.G1 + "6"

// reading is one point of a survey, in per unit.
type reading struct{ p, q, level float64 }

// band is a span of real power.
type band struct{ from, to float64 }

type thirdHarmonic struct {
	definite
	scale   quantity.Scale
	voltage setting
	survey  study.Optional[[]reading]
	bands   study.Optional[[]band]
}

// SurveyColumns are those of a survey of third-harmonic voltage.
func SurveyColumns(s *study.Study) []study.Column {
	within := study.Between(-1.5, 1.5)
	return []study.Column{{Name: "P", Scale: s.Scales.MW, Within: within}, {Name: "Q", Scale: s.Scales.Mvar, Within: within},
		{Name: "Third harmonic", Scale: neutralScale(s), Within: study.Between(0, 1)}}
}

func (d *thirdHarmonic) read(f form) {
	d.scale = neutralScale(f.study)
	d.stage = f.only()
	d.pickup = f.setting("pickup", "Pickup", &d.scale, 1e-5, 0.5, "The stage times while the third harmonic is under this.")
	d.delay = f.delay("How long it must stay under.")
	d.voltage = f.setting("voltage_block", "Voltage block", &f.scales.Voltage, 0, 1, "Blocked under this terminal voltage, with which the harmonic falls too.")
	columns := SurveyColumns(f.study)
	rows := f.Curve("survey", "Survey", "MW, Mvar and the third-harmonic volts at the relay, from no load to full load.", 1, columns...)
	d.survey = study.Optional[[]reading]{Given: rows.Given, Key: rows.Key}
	for _, row := range rows.Value {
		d.survey.Value = append(d.survey.Value, reading{row[0], row[1], row[2]})
	}
	slices.SortStableFunc(d.survey.Value, func(a, b reading) int { return cmp.Compare(a.p, b.p) })
	from, to := columns[0], columns[0]
	from.Name, to.Name = "From", "To"
	rows = f.Curve("blocks", "Blocking bands", "Spans of MW in which the stage is blocked, in place of those that the survey suggests.", 1, from, to)
	d.bands = study.Optional[[]band]{Given: rows.Given, Key: rows.Key}
	for _, row := range rows.Value {
		d.bands.Value = append(d.bands.Value, band{min(row[0], row[1]), max(row[0], row[1])})
	}
	d.outputs()
}

// dips gives a band round each reading under a third of the median, out to halfway to the next sound one.
func dips(survey []reading) []band {
	levels := make([]float64, len(survey))
	for i, r := range survey {
		levels[i] = r.level
	}
	slices.Sort(levels)
	floor := levels[len(levels)/2] / 3
	var bands []band
	for _, r := range survey {
		if r.level >= floor {
			continue
		}
		b := band{-1.5, 1.5}
		for _, other := range survey {
			if middle := (other.p + r.p) / 2; other.p < r.p {
				b.from = max(b.from, middle)
			} else if other.p > r.p {
				b.to = min(b.to, middle)
			}
		}
		if last := len(bands) - 1; last >= 0 && b.from <= bands[last].to {
			bands[last].to = b.to
		} else {
			bands = append(bands, b)
		}
	}
	return bands
}

// unblocked gives the readings outside the bands.
func (d *thirdHarmonic) unblocked() []reading {
	return slices.DeleteFunc(slices.Clone(d.survey.Value), func(r reading) bool {
		return slices.ContainsFunc(d.bands.Value, func(b band) bool { return r.p > b.from && r.p < b.to })
	})
}

func byLevel(a, b reading) int { return cmp.Compare(a.level, b.level) }

func (d *thirdHarmonic) set(w *work) {
	w.scheme.survey = d.survey.Value
	if !d.bands.Given && d.survey.Given {
		d.bands.Value = dips(d.survey.Value)
	}
	full := w.NeutralVolts()
	pickup := advise(0.01, result.Work(result.Garri+"3", "1 % of the full neutral voltage, until there is a survey", "0.01 × # V", full.Value), full).assuming(d.survey.Key)
	if readings := d.unblocked(); len(readings) > 0 && slices.MinFunc(readings, byLevel).level > 0 {
		least := slices.MinFunc(readings, byLevel).level
		pickup = advise(least/2, result.Work(harmonicSource, "The least reading outside the blocking bands / 2", "# V / 2", least*d.scale.Shown))
	}
	on := watch{signal: element.ThirdHarmonic, under: true, actions: locksOut}
	hasPickup := w.settle(&d.pickup, pickup)
	w.settle(&d.delay, usual(5, harmonicSource))
	w.settle(&d.voltage, usual(0.9, harmonicSource))
	on.blocks = []element.Block{element.Below("low voltage", element.Voltage, d.voltage.Value)}
	for i, b := range d.bands.Value {
		on.blocks = append(on.blocks, element.Block{Reason: "load band", Signal: element.Power, From: b.from, To: b.to})
		working := result.Working{Formula: "As entered, or halfway from a reading under a third of the median to the next", Source: result.Practice}
		id := study.Item("27tn.block", i)
		w.out.Derive(id+".from", "Blocked from", &w.Scales.MW, b.from, working)
		w.out.Derive(id+".to", "Blocked up to", &w.Scales.MW, b.to, working)
	}
	if hasPickup {
		w.armLevel(&d.stage, on, &d.pickup, curve.After(d.delay.Value))
	}
}

// ThirdHarmonic is a healthy machine's level at the neutral at 1 pu voltage, as a share of the full neutral
// voltage. It follows the survey; without one it is a typical 2 % at no load and 4 % at 1 pu of power.
func (s *Scheme) ThirdHarmonic(p float64) float64 {
	if len(s.survey) == 0 {
		return 0.02 + 0.02*min(math.Abs(p), 1)
	}
	nearest := s.survey[0]
	for _, r := range s.survey {
		if math.Abs(r.p-p) < math.Abs(nearest.p-p) {
			nearest = r
		}
	}
	return nearest.level
}

// NeutralShare is how much of the winding's third harmonic stands at a healthy neutral, as the capacitance
// divides it. With a ground fault the share is the fault's distance from the neutral.
const NeutralShare = 0.5

// harmonicCoverage is the share of the winding that the stage sees at the load with the most third harmonic.
func (s *Scheme) harmonicCoverage(stage *Stage) float64 {
	most := s.ThirdHarmonic(1)
	if len(s.survey) > 0 {
		most = slices.MaxFunc(s.survey, byLevel).level
	}
	return min(NeutralShare*stage.Level().Pickup/most, 1)
}

func (d *thirdHarmonic) check(w *work) {
	w.out.Figures = append(w.out.Figures, coverageFigure(w))
	if d.survey.Given {
		w.out.Figures = append(w.out.Figures, plot.Figure{ID: "27tn", Title: "Third-harmonic survey", Build: func(plot.Options) plot.Plot { return d.figure(w) }})
	}
	if d.off() {
		return
	}
	d.checkSurvey(w)
	c := result.Check{ID: "27tn.overlap", Title: "With 59N, the whole winding is covered", Element: "27tn", Key: d.pickup.key, Source: groundSource}
	others := w.scheme.Of("59n", "51n")
	partner := study.Number{Given: len(others) > 0, Key: "protection.59n"}
	if w.scheme.Applies("59n") && !w.NeutralVolts().Given {
		partner = w.NeutralVolts()
	}
	if w.lacks(c, d.survey, d.pickup, partner) {
		return
	}
	other := lowestPickup(others)
	covered, blind := w.scheme.harmonicCoverage(w.stages[0]), other.Level().Pickup
	c.Margin, c.Conflict = result.Room(&quantity.Fraction, covered-blind, ""), w.unlessEntered(w.stages[0], "the overlap that the highest reading needs")
	message := "27TN sees the first " + percent(covered) + " of the winding at the least, and " + other.Label + " all beyond " + percent(blind) + "."
	if len(d.bands.Value) > 0 {
		message += " Inside a blocking band the neutral end is not covered."
	}
	w.out.Add(c.Judged(atMost(blind, covered), result.Advisory, message))
}

// surveyMargin is how many times the pickup the least reading should be, and
// lowestInService the terminal voltage down to which it must not trip.
const surveyMargin, lowestInService = 1.5, 0.9

func (d *thirdHarmonic) checkSurvey(w *work) {
	c := result.Check{ID: "27tn.survey", Title: "The pickup is well under every reading", Element: "27tn", Key: d.pickup.key, Source: harmonicSource}
	if w.lacks(c, d.survey, d.pickup) {
		return
	}
	readings := d.unblocked()
	if len(readings) == 0 {
		c.Key, c.Conflict = d.bands.Key, "too little third harmonic against any pickup: this machine needs an injection scheme"
		w.out.Add(c.Judged(false, result.Advisory, "Every reading lies in a blocking band, so the function protects nothing."))
		return
	}
	least, first, last := slices.MinFunc(readings, byLevel), d.survey.Value[0], d.survey.Value[len(d.survey.Value)-1]
	where := w.Scales.MW.Show(least.p) + ", " + w.Scales.Mvar.Show(least.q)
	message := "The least reading is " + d.scale.Show(least.level) + " at " + where + ", and the pickup is " + d.scale.Show(d.pickup.Value) + "."
	if c.Margin = result.Room(&d.scale, least.level-d.pickup.Value, where); least.level > 0 {
		c.Cure = cureBelow(&d.pickup, least.level/2)
	} else {
		c.Conflict = "no third harmonic at this load against any pickup"
	}
	switch {
	case atMost(least.level*lowestInService, d.pickup.Value):
		w.out.Add(c.Judged(false, result.Fail, message+" It trips a healthy machine."))
	case first.p > w.MinimumLoad+0.1*w.Pn || last.p < 0.85*w.Pn:
		c.Key, c.Cure = d.survey.Key, nil
		w.out.Add(c.Judged(false, result.Advisory, message+" The survey should run from minimum load to full load."))
	default:
		w.out.Add(c.Judged(atMost(surveyMargin*d.pickup.Value, least.level), result.Advisory, message))
	}
}

func (d *thirdHarmonic) figure(w *work) plot.Plot {
	mw, volts := w.Generator.Rating, d.scale.Shown
	top := 1.2 * max(slices.MaxFunc(d.survey.Value, byLevel).level, d.pickup.Value) * volts
	figure := plot.Plot{Title: "Third-harmonic survey", Caption: "Every reading outside a blocking band must lie well above the pickup.",
		X: plot.Axis{Label: "P", Unit: "MW", Min: min(d.survey.Value[0].p, 0) * mw, Max: mw}, Y: plot.Axis{Label: "Third harmonic", Unit: d.scale.AxisUnit(), Max: top}}
	var points []plot.Point
	for _, r := range d.survey.Value {
		points = append(points, plot.Point{X: r.p * mw, Y: r.level * volts})
		figure.Marks = append(figure.Marks, plot.Mark{Role: plot.Trace, At: points[len(points)-1]})
	}
	level := d.pickup.Value * volts
	blocked := plot.Series{Label: "Blocked", Role: plot.Reference, Shade: true}
	for _, b := range d.bands.Value {
		blocked.Lines = append(blocked.Lines, []plot.Point{{X: b.from * mw}, {X: b.from * mw, Y: top}, {X: b.to * mw, Y: top}, {X: b.to * mw}})
	}
	figure.Series = []plot.Series{plot.Line("Survey", plot.Trace, points...), plot.Line("27TN", plot.Relay, plot.Point{X: -mw, Y: level}, plot.Point{X: mw, Y: level})}
	if blocked.Lines != nil {
		figure.Series = append(figure.Series, blocked)
	}
	return figure
}
