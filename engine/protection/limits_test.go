package protection_test

import (
	"slices"
	"strings"
	"testing"

	"genprot/engine/internal/enginetest"
	"genprot/engine/result"
)

// sides is one check, with a change that leaves it just inside its limit and one that takes it just outside.
type sides struct {
	id, inside, outside string
	verdict             result.Verdict
}

// eitherSide tries each on the example with the common changes, and takes the cure where one is offered.
// Several changes are parted by " | ".
func eitherSide(t *testing.T, example string, common []string, cases ...sides) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.id, func(t *testing.T) {
			with := func(change string) []string { return slices.Concat(common, strings.Split(change, " | ")) }
			enginetest.WantVerdict(t, enginetest.Assess(t, enginetest.Example(t, example, with(c.inside)...)).Checks(), c.id, result.Pass)
			a := enginetest.Assess(t, enginetest.Example(t, example, with(c.outside)...))
			found := enginetest.WantVerdict(t, a.Checks(), c.id, c.verdict)
			if found.Cure == nil {
				return
			}
			cured, err := a.With(found.Cure.Edits...)
			if err != nil {
				t.Fatal(err)
			}
			if after := cured.Checks().WithID(c.id); after.Worst().Severity() >= c.verdict.Severity() {
				t.Errorf("%q leaves: %s", found.Cure.Label, after.WorstFirst()[0].Message)
			}
		})
	}
}

const (
	fail     = result.Fail
	advisory = result.Advisory
)

// A stable swing that rests for 0.2 s at −j0.6 pu, and one that rests at 0.2 + j0.2 pu.
const (
	underexcitedSwing = "stability.swing[1].points = 0 s, 0 pu, -0.6 pu; 0.2 s, 0 pu, -0.6 pu"
	nearSwing         = "stability.swing[1].points = 0 s, 0.2 pu, 0.2 pu; 0.2 s, 0.2 pu, 0.2 pu"
)

// On the 492 MVA unit Xd = 1.18878, X′d/2 = 0.102885, Xt = 0.116075 and Xe = 0.182288.
func TestLossOfFieldLimits(t *testing.T) {
	flat := func(q string) string { return "excitation.uel = 0 pu, " + q + " pu; 0.8 pu, -0.1 pu" }
	eitherSide(t, "steam-492mva", nil,
		// With no scaling, zone 2 picks up at no load and 0.95 pu at −0.95²/1.29167 = −0.6987.
		sides{"40.uel", "excitation.uel_voltage_exponent = 0 | " + flat("-0.698"), "excitation.uel_voltage_exponent = 0 | " + flat("-0.7"), fail},
		sides{"40.uel_margin", flat("-0.45"), flat("-0.46"), advisory}, // the capability there is −0.5
		sides{"40.uel_margin", flat("-0.45"), flat("-0.51"), fail},
		// 0.95²/0.5 − 0.102885 = 1.7021
		sides{"40.capability", "-excitation | protection.40.zone2.diameter = 1.7 pu", "-excitation | protection.40.zone2.diameter = 1.705 pu", fail},
		sides{"40.reach", "protection.40.zone2.diameter = 1.086 pu", "protection.40.zone2.diameter = 1.085 pu", fail},
		// At rated MW the stability limit is 2.32231 − √(3.16351² − 0.77²) = −0.7461.
		sides{"40.stability", "excitation.uel = 0 pu, -0.74 pu; 0.8 pu, -0.74 pu", "excitation.uel = 0 pu, -0.75 pu; 0.8 pu, -0.75 pu", advisory},
		sides{"40.light_load", "stability.light_load = 0 pu, -0.698 pu;", "stability.light_load = 0 pu, -0.7 pu;", fail},
		sides{"40.swing", underexcitedSwing + " | protection.40.zone1.delay = 0.21 s", underexcitedSwing + " | protection.40.zone1.delay = 0.19 s", fail},
	)
}

func TestDistanceLimits(t *testing.T) {
	reach := func(r string) string { return "protection.21.zone2.reach = " + r }
	const simulated = "protection.21.loadability = method-2 | stability.full_load.q = 0.77 pu | stability.full_load.voltage = 0.9 pu | stability.low_load.q = 0.9 pu | stability.low_load.voltage = 0.9 pu | "
	eitherSide(t, "steam-492mva", []string{"system.breaker_failure_time = 0.2 s", "system.backup_clearing_time = 0.7 s"},
		sides{"21.loadability", reach("9.52 ohm"), reach("9.54 ohm"), fail}, // the reference case's limit is 9.528 Ω
		// Blinders at 0.85 × 0.632291 × sin(85° − 77.125°) = 0.0736 pu keep out both points, whatever the reach.
		sides{"21.loadability", reach("90 ohm") + " | protection.21.zone2.blinder = 0.073 pu", reach("90 ohm") + " | protection.21.zone2.blinder = 0.074 pu", fail},
		// 0.85 × 0.81 / |0.308 + j0.9| / cos(85° − 71.11°) = 0.7456
		sides{"21.loadability_simulated", simulated + reach("0.745 pu"), simulated + reach("0.747 pu"), fail},
		// A circle about the origin meets the curve first where it is widest, at 1 pu.
		sides{"21.capability", "protection.21.shape = circle | " + reach("0.995 pu"), "protection.21.shape = circle | " + reach("1.005 pu"), fail},
		sides{"21.delay", "protection.21.zone2.delay = 0.8 s", "protection.21.zone2.delay = 0.79 s", advisory},
		sides{"21.delay", "protection.21.zone2.delay = 0.8 s", "protection.21.zone2.delay = 0.7 s", fail},
		// 0.28284 / cos(85° − 45°) = 0.3692
		sides{"21.swing", nearSwing + " | " + reach("0.368 pu"), nearSwing + " | " + reach("0.37 pu"), advisory},
		// The line's end is at |j0.116075 + 8.969 × 0.46645∠81.9°| = 4.30 pu.
		sides{"21.coverage", reach("4.32 pu"), reach("4.28 pu"), advisory},
		sides{"backup.exclusive", "-protection.51v", "+protection.51v", fail},
	)
}

func TestOverexcitationLimits(t *testing.T) {
	stage := func(pickup, delay string) string {
		return "protection.24.stage1.pickup = " + pickup + " | protection.24.stage1.delay = " + delay
	}
	const excursion = "system.frequency_excursion = 0 s, 56 Hz; 10 s, 56 Hz | " // 107.1 %
	eitherSide(t, "steam-492mva", nil,
		sides{"24.withstand", stage("106 %", "12 s"), stage("106 %", "12.1 s"), fail}, // the generator's last point
		sides{"24.withstand", stage("106.3 %", "5 s"), stage("106.5 %", "5 s"), fail}, // the transformer's first
		// Between its points the transformer bears 42.4 s at 116.15 %, where the second stage takes over.
		sides{"24.withstand", stage("106 %", "42 s") + " | protection.24.stage2.pickup = 116.15 % | protection.24.stage2.delay = 2 s",
			stage("106 %", "43 s") + " | protection.24.stage2.pickup = 116.15 % | protection.24.stage2.delay = 2 s", fail},
		sides{"24.continuous", stage("105 %", "5 s"), stage("104.9 %", "5 s"), fail},
		sides{"24.limiter", "excitation.vhz_limiter = 105 %", "excitation.vhz_limiter = 105.5 %", advisory},
		sides{"24.limiter", "excitation.vhz_limiter = 105 %", "excitation.vhz_limiter = 106 %", fail},
		sides{"24.limiter", "excitation.vhz_limiter = 105 % | excitation.vhz_limiter_delay = 1.9 s", "excitation.vhz_limiter = 105 % | excitation.vhz_limiter_delay = 2.1 s", fail},
		sides{"24.shedding", excursion + stage("106 %", "10.1 s"), excursion + stage("106 %", "9.9 s"), fail},
	)
}

func TestOutOfStepLimits(t *testing.T) {
	// The electrical centre is at 0.362203 / 2 − 0.20577 = −0.02467 pu. The unstable swing crosses 1 pu of R in 0.5 s.
	const crossing = "stability.swing[1].points = 0 s, 0.5 pu, 0 pu; 0.5 s, -0.5 pu, 0 pu | protection.78.blinder = 0.1 pu | "
	eitherSide(t, "steam-492mva", nil,
		sides{"78.centre", "protection.78.generator_reach = 0.025 pu", "protection.78.generator_reach = 0.024 pu", advisory},
		// The exit must be 0.1811 × tan 30° = 0.10456 from the axis: (reach − 0.02467) × (0.17411 + 0.02467) = 0.10456².
		sides{"78.opening", "protection.78.generator_reach = 0.08 pu", "protection.78.generator_reach = 0.079 pu", advisory},
		sides{"78.stable", crossing + "protection.78.delay = 0.12 s", crossing + "protection.78.delay = 0.08 s", fail},
		sides{"78.unstable", crossing + "stability.swing[1].stable = false | protection.78.delay = 0.08 s", crossing + "stability.swing[1].stable = false | protection.78.delay = 0.12 s", fail},
	)
}

func TestUndervoltageLimits(t *testing.T) {
	pickup, delay := "protection.27.stage1.pickup = ", "protection.27.stage1.delay = "
	eitherSide(t, "steam-492mva", []string{"protection.27.stage1.action = trip", "+protection.27aux", "+protection.27hv",
		"system.backup_clearing_time = 1 s", "system.reclose_time = 2 s", "system.uvls_voltage = 0.9 pu", "system.uvls_delay = 8 s"},
		sides{"27.trip", pickup + "90 %", pickup + "90.1 %", advisory},
		sides{"27.trip", delay + "10 s", delay + "9.9 s", advisory},
		sides{"27.stressed", pickup + "90.9 %", pickup + "91 %", fail}, // the reference case has 0.9096 pu
		sides{"27.clearing", delay + "3.01 s", delay + "3 s", fail},
		sides{"27.shedding", delay + "8.1 s", delay + "8 s", fail},
		sides{"27.shedding", pickup + "83.7 %", pickup + "83.9 %", fail}, // 0.9 × 0.9309
		sides{"27aux.stressed", "protection.27aux.trip.pickup = 85.9 %", "protection.27aux.trip.pickup = 86 %", fail},
		sides{"27aux.contactor", "auxiliaries.supply = system | auxiliaries.contactor_dropout = 80 %", "auxiliaries.supply = system | auxiliaries.contactor_dropout = 80.1 %", fail},
		sides{"27aux.clearing", "protection.27aux.trip.delay = 1.01 s", "protection.27aux.trip.delay = 1 s", fail},
		sides{"27hv.alarm_only", "protection.27hv.action = alarm", "protection.27hv.action = trip", advisory},
	)
}

func TestPowerVoltageAndFrequencyLimits(t *testing.T) {
	under := func(pickup, delay string) string {
		return "generator.frequency_withstand = 58 Hz, 100 s; | protection.81.under1.pickup = " + pickup + " | protection.81.under1.delay = " + delay
	}
	const dip = "system.frequency_excursion = 0 s, 60 Hz; 4 s, 58 Hz; 8 s, 60 Hz | " // 4 s under 59 Hz
	eitherSide(t, "complete", nil,
		sides{"32.pickup", "protection.32.pickup = 1.99 %", "protection.32.pickup = -2 %", fail},
		sides{"32.delay", "protection.32.delay = 3 s", "protection.32.delay = 2.9 s", advisory},
		sides{"32.delay", "protection.32.delay = 60 s", "protection.32.delay = 61 s", advisory},
		// 0.5268 × sin(error) = 0.0085 at 0.9245°.
		sides{"32.angle_error", "instruments.angle_error = 0.92 deg", "instruments.angle_error = 0.93 deg", advisory},
		sides{"59.continuous", "protection.59.stage1.pickup = 105 %", "protection.59.stage1.pickup = 104.9 %", fail},
		sides{"81.turbine", under("58 Hz", "100 s"), under("58 Hz", "101 s"), fail},
		sides{"81.turbine", under("58 Hz", "90 s"), under("57.99 Hz", "90 s"), fail},
		sides{"81.shedding", dip + under("59 Hz", "4.2 s"), dip + under("59 Hz", "3.8 s"), fail},
		sides{"60.blocks", "+protection.60", "protection.60.blocks = 21", fail},
	)
}

func TestStatorGroundLimits(t *testing.T) {
	// A fault at the terminals gives 18000/√3/50 = 207.85 V. The survey runs from 2.6 to 5.8 V.
	eitherSide(t, "complete", []string{"system.backup_clearing_time = 1 s"},
		sides{"59n.coverage", "protection.59n.pickup = 20.7 V", "protection.59n.pickup = 20.9 V", advisory},
		sides{"51n.coverage", "protection.51n.coverage = 98 %", "protection.51n.coverage = 98.1 %", advisory},
		sides{"59n.delay", "protection.59n.delay = 1.01 s", "protection.59n.delay = 1 s", fail},
		sides{"51n.delay", "protection.51n.delay = 1.01 s", "protection.51n.delay = 1 s", fail},
		sides{"59n.fuse", "protection.59n.delay = 1.51 s", "protection.59n.delay = 1.5 s", fail},
		sides{"51n.fuse", "protection.51n.delay = 1.51 s", "protection.51n.delay = 1.5 s", fail},
		sides{"59n.current", "grounding.resistor = 1.38 ohm", "grounding.resistor = 1.39 ohm", advisory},   // 3 A
		sides{"51n.current", "grounding.resistor = 0.167 ohm", "grounding.resistor = 0.166 ohm", advisory}, // 25 A
		sides{"27tn.survey", "protection.27tn.pickup = 1.73 V", "protection.27tn.pickup = 1.74 V", advisory},
		sides{"27tn.survey", "protection.27tn.pickup = 1.73 V", "protection.27tn.pickup = 2.35 V", fail},
		sides{"27tn.overlap", "protection.27tn.pickup = 0.581 V", "protection.27tn.pickup = 0.579 V", advisory}, // 5 % of 2 × 5.8 V
	)
}

func TestStandardsLimits(t *testing.T) {
	reach := "protection.21.zone2.reach = "
	eitherSide(t, "steam-492mva", nil,
		// The terminals are at 0.9309 pu for 1 pu on the high side.
		sides{"prc024.voltage", "protection.59.stage2.pickup = 111.8 %", "protection.59.stage2.pickup = 111.6 %", fail},
		sides{"prc024.voltage", "protection.59.stage1.pickup = 107.1 % | protection.59.stage1.delay = 0.5 s", "protection.59.stage1.pickup = 107.1 % | protection.59.stage1.delay = 0.49 s", fail},
		// Just short of 1.15 pu, M − 1 = 1.0705/1.05 − 1 = 0.01954, and of 1.2 pu 0.06388, where 0.2 s is asked.
		sides{"prc024.voltage", "-protection.59.stage1.delay | protection.59.stage1.pickup = 105 % | protection.59.stage1.time_dial = 0.022",
			"-protection.59.stage1.delay | protection.59.stage1.pickup = 105 % | protection.59.stage1.time_dial = 0.02", fail},
		sides{"prc024.frequency", "protection.81.under1.delay = 32.82 s", "protection.81.under1.delay = 32.8 s", fail},
		sides{"prc024.frequency", "protection.81.under2.pickup = 57.8 Hz", "protection.81.under2.pickup = 57.81 Hz", fail},
		sides{"prc024.frequency", "protection.81.over1.pickup = 60.5 Hz | protection.81.over1.delay = 601 s", "protection.81.over1.pickup = 60.49 Hz | protection.81.over1.delay = 601 s", fail},
		sides{"gridcode.frequency", "system.grid_code.frequency = 58.5 Hz, 60 s; 57.7 Hz, 0 s", "system.grid_code.frequency = 58.5 Hz, 61 s; 57.7 Hz, 0 s", fail},
		sides{"gridcode.voltage", "-protection.24 | system.grid_code.voltage = 1.24 pu, 10 s; 1.3 pu, 0 s", "-protection.24 | system.grid_code.voltage = 1.245 pu, 10 s; 1.3 pu, 0 s", fail},
		sides{"prc025.21", reach + "10.12 ohm", reach + "10.13 ohm", fail},
		sides{"prc025.51v", "protection.51v.kind = controlled | protection.51v.voltage = 81.3 V", "protection.51v.kind = controlled | protection.51v.voltage = 81.4 V", fail},
		sides{"prc025.51v", "protection.51v.kind = restrained | protection.51v.pickup = 7.02 A", "protection.51v.kind = restrained | protection.51v.pickup = 7.01 A", fail},
		// 1.15 × |378.84 + j454.61| MVA / (√3 × 0.85 × 138 kV) = 3349.6 A
		sides{"prc025.51t", "protection.51t.ct = 3000:5 | protection.51t.pickup = 3351 A pri", "protection.51t.ct = 3000:5 | protection.51t.pickup = 3348 A pri", fail},
		sides{"prc025.auxiliary", "auxiliaries.overcurrent_pickup = 150.1 %", "auxiliaries.overcurrent_pickup = 150 %", fail},
		// The lower circle ends at −0.20577 − 0.3622 × 0.7 / 0.3 = −1.051, so zone 1 does not fit.
		sides{"prc026.40", "protection.40.zone1.delay = 15 cycles", "protection.40.zone1.delay = 14.9 cycles", fail},
		sides{"prc026.40", "protection.40.zone1.delay = 0.1 s | protection.40.zone1.diameter = 0.945 pu", "protection.40.zone1.delay = 0.1 s | protection.40.zone1.diameter = 0.95 pu", fail},
		sides{"prc026.21", "protection.21.zone2.delay = 15 cycles", "protection.21.zone2.delay = 14 cycles", fail},
		// The waist is at 0.3622 × 0.7 × sin 120° / |0.7∠120° − 1|² = 0.1003 from the axis, which the system's resistance tilts by 0.002.
		sides{"prc026.78", "protection.78.blinder = 0.098 pu", "protection.78.blinder = 0.102 pu", fail},
		sides{"prc019.vhz", "excitation.vhz_limiter = 105 %", "excitation.vhz_limiter = 106 %", fail},
		sides{"prc019.underexcitation", "protection.40.zone2.diameter = 1.086 pu", "protection.40.zone2.diameter = 1.085 pu", fail},
	)
}

// At 120 MW the reduced-pressure curve allows 92 − 25 × 120/204 = 77.3 Mvar, and the limiter 86.
func TestTheLimitersFindingNamesACoolingThatItDoesNotCover(t *testing.T) {
	message := func(changes ...string) string {
		checks := enginetest.Assess(t, enginetest.Example(t, "complete", changes...)).Checks()
		return enginetest.WantVerdict(t, checks, "40.uel_margin", result.Pass).Message
	}
	if got := message(); !strings.Contains(got, "outside “Reduced pressure”") {
		t.Errorf("the finding is %q", got)
	}
	if got := message("excitation.uel = 0 MW, -85 Mvar; 240 MW, -55 Mvar"); strings.Contains(got, "outside") {
		t.Errorf("inside both curves, the finding is %q", got)
	}
}
