package sim

import (
	"context"
	"errors"
	"math"
	"math/cmplx"
	"slices"
	"strings"
	"testing"

	"genprot/engine/element"
	"genprot/engine/examples"
	"genprot/engine/internal/enginetest"
	"genprot/engine/result"
	"genprot/engine/study"
)

// with is an example and more of its file, which may end in a scenario.
func with(t testing.TB, example, more string) *study.Document {
	t.Helper()
	file, _ := examples.File(example)
	return enginetest.Parse(t, string(file)+"\n"+more)
}

func own(t testing.TB, example, scenario string) *Run {
	t.Helper()
	return run(t, simulator(t, with(t, example, "[[scenario]]\nname = 'own'\n"+scenario)), "own")
}

func timeOf(t *testing.T, r *Run, element, action string) float64 {
	t.Helper()
	i := slices.IndexFunc(r.Events, func(e Event) bool { return e.Element == element && e.Action == action })
	if i < 0 {
		t.Fatalf("there is no %s of %s among %v", action, element, r.Events)
	}
	return r.Events[i].Time
}

func TestATripOpensTheBreakerAndTheField(t *testing.T) {
	r := run(t, simulator(t, enginetest.Example(t, "g1-120mw")), "loss-of-field")
	trip := timeOf(t, r, "40.zone2", Trip)
	near(t, "the zone's delay", trip-timeOf(t, r, "40.zone2", "pickup"), 0.5, 0.006)
	near(t, "the breaker's 3 cycles", timeOf(t, r, "breaker", "open")-trip, 0.05, 1e-6)
	near(t, "the field breaker", timeOf(t, r, "exciter", "open")-trip, 0.05, 1e-6)
	near(t, "the current at the end", r.Traces.Current[len(r.Traces.Current)-1], 0, 1e-6)
}

func TestWatchingOpensNothing(t *testing.T) {
	r := own(t, "g1-120mw", "protection = 'watches'\nevent = [{ at = '1 s', kind = 'field', level = '0 %' }]")
	if timeOf(t, r, "40.zone2", Trip); slices.Contains(r.Traces.Tied, 0) || timeOf(t, r, "rotor", "slip") < 1 {
		t.Error("the unit does not stay on line and slip")
	}
}

// I2²t = 28 is reached in 28/I2² seconds, and a pause of 60 s forgets 60/240 of the full heat.
func TestThermalMemoryCarriesOverAPause(t *testing.T) {
	r := own(t, "g1-120mw", `duration = '500 s'
p = '50 %'
voltage = '0.97 pu'
after_trip = '0 s'
event = [{ at = '0 s', kind = 'source', unbalance = '15 %' }, { at = '150 s', kind = 'source', unbalance = '0 %' }, { at = '210 s', kind = 'source', unbalance = '15 %' }]`)
	i2 := r.Traces.I2[r.SampleAt(100)]
	// The source's V2 is 15 % of about 0.97 pu, behind X2 + Xt + Xs = 0.2165 + 0.1261 + 0.0185 + j0.105.
	near(t, "I2", i2, 0.15*0.97/math.Hypot(0.0185, 0.2165+0.1261+0.105), 0.003)
	full := 28 / (i2 * i2)
	near(t, "the trip", timeOf(t, r, "46.trip", Trip), 210+full*(1-150/full+60.0/240), 0.1)
}

func TestFuseLossBlocksAndAlarms(t *testing.T) {
	for _, fuses := range []string{"one", "all"} {
		r := own(t, "g1-120mw", "duration = '40 s'\nevent = [{ at = '1 s', kind = 'fuse-loss', fuses = '"+fuses+"' }]")
		near(t, "the block", timeOf(t, r, "27.stage2", "blocked"), 1, 0.006)
		near(t, "the alarm", timeOf(t, r, "60", Alarm), 31, 0.006)
		if r.Outcome.Element != "" {
			t.Errorf("with %s blown: %s", fuses, r.Outcome.Message)
		}
	}
}

func TestBreakerFailureClearsTheBus(t *testing.T) {
	r := run(t, simulator(t, enginetest.Example(t, "g1-120mw")), "breaker-failure")
	near(t, "12 cycles from the order", timeOf(t, r, "50bf", Trip)-timeOf(t, r, "breaker", "order"), 0.2, 0.006)
	if after := r.SampleAt(timeOf(t, r, "bus", "clear") + 0.01); r.Traces.Tied[after] != 0 || timeOf(t, r, "breaker", "fail") < 1 {
		t.Error("the source still feeds the fault")
	}
}

func TestMissingDataIsAssumedAndCapsTheVerdict(t *testing.T) {
	r := run(t, simulator(t, enginetest.Example(t, "garri-60mw")), "motoring")
	for id, want := range map[string]float64{"generator.inertia": 4, "generator.xq": 0.95 * 1.66, "generator.xd_subtransient": 0.72 * 0.18, "system.strongest": 0.2} {
		if enginetest.WantValue(t, r.Values, id, want); !slices.Contains(r.Outcome.Assumed, id) {
			t.Errorf("%s is not marked as assumed", id)
		}
	}
	if xd, _ := r.Values.Find("generator.xd"); xd.Origin != result.Entered {
		t.Errorf("Xd is %s", xd.Origin)
	}
	if r.Outcome.Finding != AsExpected || r.Outcome.Check().Verdict != result.Advisory {
		t.Errorf("the outcome is %s, and its verdict %s", r.Outcome.Finding, r.Outcome.Check().Verdict)
	}
}

func TestTheStudysLimitersAct(t *testing.T) {
	s := simulator(t, with(t, "starter", `[excitation]
uel = [['0 MW', '-30 Mvar'], ['100 MW', '-10 Mvar']]
oel_pickup = '105 %'
oel = [['120 %', '5 s'], ['160 %', '2 s']]
[[scenario]]
name = 'under'
p = '50 MW'
duration = '60 s'
event = [{ at = '1 s', kind = 'reference', voltage = '0.85 pu' }]
[[scenario]]
name = 'over'
duration = '60 s'
event = [{ at = '1 s', kind = 'source', voltage = '0.8 pu' }]`))
	under, over := run(t, s, "under"), run(t, s, "over")
	near(t, "Q on the UEL", under.Traces.Q[under.SampleAt(60)], -0.2, 0.003)
	near(t, "the field on the OEL", over.Traces.FieldCurrent[over.SampleAt(60)], 1.05, 0.003)
	if timeOf(t, under, "uel", "limit") < 1 || timeOf(t, over, "oel", "limit") < 3 {
		t.Error("a limiter acts too soon")
	}
}

func TestMistakesNameTheirKey(t *testing.T) {
	const head = "[[scenario]]\nname = 'a'\n"
	for more, want := range map[string]string{
		"[[scenario]]":              "scenario[1].name: this is required",
		head + head:                 "scenario[2].name: another scenario",
		head + "duration = '2 h'":   "scenario[1].duration",
		head + "expect = ['41']":    `"41" is not a function`,
		head + "[[scenario.event]]": "scenario[1].event[1].at: this is required",
		head + "duration = '1 s'\nevent = [{ at = '2 s', kind = 'island' }]":      "after the scenario's end",
		head + "event = [{ at = '2 s', kind = 'island', level = '0 %' }]":         "level: an event of kind island does not take this",
		head + "event = [{ at = '2 s', kind = 'field' }]":                         "level: this is required",
		head + "event = [{ at = '2 s', kind = 'fault', position = '5 %' }]":       "only a fault in the winding",
		head + "event = [{ at = '2 s', kind = 'fault', cleared_afer = '0.1 s' }]": "did you mean cleared_after",
		"[governor]\nparameters = { r = 0.05 }":                                   "governor.model: parameters need their model",
		"[excitation]\nmodel = 'ST1'\nparameters = { te = 1 }":                    "te: the model ST1 does not take this",
		"[excitation]\nmodel = 'SEXS'\nparameters = { emin = 2, emax = 1 }":       "emin: this must be less than",
	} {
		if _, err := open(with(t, "starter", more)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %q", more, err, want)
		}
	}
}

func TestARunThatCannotStartSaysWhy(t *testing.T) {
	for scenario, want := range map[string]string{
		"frequency = '59 Hz'":                  "scenario[1].frequency: only a unit with start",
		"q = '150 Mvar'":                       "no starting point",
		"duration = '1000 s'\nstep = '0.1 ms'": "over the limit of 2000000 steps",
		"p = '0 MW'\nevent = [{ at = '1 s', kind = 'fault', of_critical = '90 %', impedance = 'j1 pu' }]": "stays in step",
		"event = [{ at = '1 s', kind = 'fault', of_critical = '90 %', source_after = 'j3 pu' }]":          "however soon",
	} {
		s := simulator(t, with(t, "starter", "[[scenario]]\nname = 'own'\n"+scenario))
		if _, err := s.Run(t.Context(), "own", Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %q", scenario, err, want)
		}
	}
	s := simulator(t, enginetest.Example(t, "starter"))
	if _, err := s.Run(t.Context(), "pole-slop", Options{}); err == nil || !strings.Contains(err.Error(), "did you mean pole-slip") {
		t.Errorf("the error is %v", err)
	}
	if _, err := s.CriticalClearing(t.Context(), "motoring", nil); err == nil || !strings.Contains(err.Error(), "no fault") {
		t.Errorf("the error is %v", err)
	}
}

func TestADivergedRunKeepsWhatCameBefore(t *testing.T) {
	r := own(t, "starter", "duration = '600 s'\ngovernor = false\nprotection = 'off'\nevent = [{ at = '1 s', kind = 'breaker' }]")
	if !strings.Contains(r.Diverged, "the rotor ran away") || r.Outcome.Finding != NoRun {
		t.Fatalf("diverged %q, finding %s", r.Diverged, r.Outcome.Finding)
	}
	// With constant power, H (ω² − 1) = P t.
	near(t, "the time at three times speed", r.Traces.Time[len(r.Traces.Time)-1], 1+4*8/0.85, 0.05)
}

func TestALongRunKeepsWithinItsLimits(t *testing.T) {
	r := own(t, "g1-120mw", "duration = '300 s'\nprotection = 'watches'\nevent = [{ at = '1 s', kind = 'field', level = '60 %' }, { at = '1 s', kind = 'source', impedance = 'j0.6 pu' }]")
	if len(r.Events) > maxEvents+50 || r.Omitted == 0 {
		t.Errorf("%d events are listed and %d left out", len(r.Events), r.Omitted)
	}
	for _, c := range r.Traces.Columns() {
		if len(c.Values) != 3751 || math.IsNaN(slices.Max(c.Values)) {
			t.Fatalf("%s has %d samples, want one each 80 ms, and reaches %g", c.Name, len(c.Values), slices.Max(c.Values))
		}
	}
	near(t, "the last time", r.Traces.Time[3750], 300, 1e-9)
}

func TestCancelStopsARun(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	calls := 0
	_, err := simulator(t, enginetest.Example(t, "g1-120mw")).Run(ctx, "unbalance", Options{Progress: func(float64) { calls++; cancel() }})
	if !errors.Is(err, context.Canceled) || calls != 1 {
		t.Errorf("the error is %v after %d reports", err, calls)
	}
}

type voltages struct {
	times   []float64
	phasors []complex128
}

func (v *voltages) Add(t float64, m *element.Measurement) {
	v.times, v.phasors = append(v.times, t), append(v.phasors, m.Voltage.Positive)
}
func (*voltages) Note(float64, *element.Element, element.Change) {}

func TestARecorderSeesPhasorsTurnOffTheNominalFrequency(t *testing.T) {
	var v voltages
	if _, err := simulator(t, enginetest.Example(t, "starter")).Run(t.Context(), "overfluxing", Options{Recorder: &v}); err != nil {
		t.Fatal(err)
	}
	near(t, "the slip at 48 Hz", cmplx.Phase(v.phasors[1]/v.phasors[0])/(v.times[1]-v.times[0])/(2*math.Pi), -12, 1e-6)
}

func TestAStepAllocatesNothing(t *testing.T) {
	l, err := simulator(t, enginetest.Example(t, "complete")).begin(t.Context(), "unbalance")
	if err != nil {
		t.Fatal(err)
	}
	l.each = newSampler(l).sample
	l.apply(&l.events[0])
	if n := testing.AllocsPerRun(2000, func() { l.step(l.h, l.now+l.h) }); n != 0 {
		t.Errorf("a step allocates %g times", n)
	}
}

func TestAFunctionThatLacksASettingEarnsNoPass(t *testing.T) {
	file, _ := examples.File("complete")
	withoutK := simulator(t, enginetest.Parse(t, strings.Replace(string(file), "\ni2_k =", "\n# i2_k =", 1)))
	// 46 can then only alarm: its trip is neither seen to work nor seen to hold off.
	for _, name := range []string{"unbalance", "external-fault"} {
		o := run(t, withoutK, name).Outcome
		if c := o.Check(); o.Finding != Unjudged || c.Verdict != result.NotEvaluated || !slices.Equal(c.Needs, []string{"generator.i2_k"}) {
			t.Errorf("%s is %s: %s, needing %v", name, o.Finding, c.Verdict, c.Needs)
		}
		if note := (Outcomes{o}).Table().Note; !strings.Contains(note, "generator.i2_k") {
			t.Errorf("the table does not say what %s needs: %s", name, note)
		}
	}
	// The trip of 32 and the alarm of 27 owe nothing to 46.
	for _, name := range []string{"motoring", "undervoltage"} {
		if o := run(t, withoutK, name).Outcome; o.Finding != AsExpected {
			t.Errorf("%s is %s", name, o.Finding)
		}
	}
}
