package dynamics

import (
	"math"
	"math/cmplx"
	"testing"
)

const step = 0.005

func roundRotor() Model {
	return Model{
		Frequency: 60,
		Machine: Machine{Xd: 1.8, Xq: 1.7, Xd1: 0.3, Xq1: 0.55, X2: 0.25, Xl: 0.2, XNegative: 0.25, XZero: 0.1,
			Td1: 8, Td2: 0.03, Tq1: 0.4, Tq2: 0.05, H: 4, S10: 0.1, S12: 0.4},
		Network: Network{Transformer: 0.1i, TransformerZero: 0.1i, Clock: 1, Source: 0.2i, SourceZero: 0.2i, Neutral: 400},
	}
}

func controlled() Model {
	m := roundRotor()
	m.Exciter = Exciter{Gain: 200, Sensing: 0.02, Lead: 1, Lag: 8, Floor: -4, Ceiling: 4.4, BusFed: true}
	m.Turbine = Turbine{Steam: &TGOV1{R: 0.05, T1: 0.2, VMax: 1, VMin: -0.02, T2: 0.3, T3: 0.9}, Motoring: 0.02, Shutting: 0.5}
	return m
}

func hydro() Model {
	m := controlled()
	m.Machine.Rotor, m.Machine.Xd, m.Machine.Xq = Salient, 1, 0.65
	m.Turbine.Steam = nil
	m.Turbine.Hydro = &HYGOV{R: 0.05, Rt: 0.4, Tr: 5, Tf: 0.05, Tg: 0.5, Velm: 0.15, GMax: 1, Tw: 1, At: 1.1, Dturb: 0.5, Qnl: 0.08}
	return m
}

var loaded = Point{Power: 0.8 + 0.2i, Voltage: 1}

func start(t testing.TB, m Model, at Point) *Unit {
	t.Helper()
	if at.Condition != OnLine {
		at.SourceVoltage = 1
	}
	u, err := Start(m, at)
	if err != nil {
		t.Fatal(err)
	}
	return u
}

func (u *Unit) runFor(seconds float64) {
	for range int(math.Round(seconds / step)) {
		u.Advance(step)
	}
}

func (u *Unit) power() complex128 { return u.Voltage.Positive * cmplx.Conj(u.Current.Positive) }

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %.6g, want %.6g ± %g", what, got, want, tolerance)
	}
}

func TestAnUndisturbedUnitStaysWhereItStarted(t *testing.T) {
	classical := roundRotor()
	classical.Machine.Rotor = Classical
	for name, m := range map[string]Model{"manual": roundRotor(), "steam": controlled(), "hydro": hydro(), "classical": classical} {
		m.Network.Load = 0.3 + 0.1i
		for _, at := range []Point{loaded, {Condition: Islanded, Voltage: 1.02}, {Condition: OffLine, Voltage: 0.8, Speed: 0.8}} {
			u := start(t, m, at)
			u.runFor(20)
			near(t, name+" voltage", abs(u.Voltage.Positive), at.Voltage, 1e-6)
			if at.Condition == OnLine {
				near(t, name+" power", abs(u.power()-at.Power), 0, 1e-6)
			}
			if at.Condition != OffLine {
				at.Speed = 1
			}
			near(t, name+" speed", u.Speed, at.Speed, 1e-6)
		}
	}
}

func TestSaturationPassesThroughItsTwoPoints(t *testing.T) {
	for _, s := range [][2]float64{{0.1, 0.4}, {0, 1}, {0, 0}, {0.1, 0.12}} {
		m := roundRotor().Machine
		m.S10, m.S12 = s[0], s[1]
		near(t, "field at 1.0 pu", m.FieldFor(0, 1), 1+s[0], 1e-9)
		near(t, "field at 1.2 pu", m.FieldFor(0, 1.2), 1.2*(1+s[1]), 1e-9)
	}
}

// The textbook decrement: I = (1/X" − 1/X') e^(−t/T") + (1/X' − 1/Xd) e^(−t/T') + 1/Xd, with T' = T'do X'/Xd.
func TestShortCircuitFollowsTheDecrementCurve(t *testing.T) {
	m := roundRotor()
	m.Machine.S10, m.Machine.S12 = 0, 0
	u := start(t, m, Point{Condition: OffLine, Voltage: 1, Speed: 1})
	u.SetFault(Fault{Place: Terminals})
	near(t, "subtransient current", abs(u.Current.Positive), 1/0.25, 1e-6)
	u.runFor(1)
	want := (1/0.3-1/1.8)*math.Exp(-1/(8*0.3/1.8)) + 1/1.8
	near(t, "current after 1 s", abs(u.Current.Positive), want, 0.03*want)
	u.runFor(20)
	near(t, "steady current", abs(u.Current.Positive), 1/1.8, 1e-4)
}

func phases(s Sequence) [3]float64 {
	a := turn(2 * math.Pi / 3)
	return [3]float64{abs(s.Zero + s.Positive + s.Negative), abs(s.Zero + a*a*s.Positive + a*s.Negative), abs(s.Zero + a*s.Positive + a*a*s.Negative)}
}

func TestUnbalancedFaults(t *testing.T) {
	idle := Point{Voltage: 1}
	z := 0.35 * 0.2 / 0.55 // machine and transformer, in parallel with the source
	t.Run("phase to phase behind a delta winding divides 1:1:2", func(t *testing.T) {
		u := start(t, roundRotor(), idle)
		u.SetFault(Fault{Place: HighSide, Phases: PhaseToPhase})
		own := 1 / (2 * z) * 0.2 / 0.55
		for k, want := range []float64{own, own, 2 * own} {
			near(t, "phase current", phases(u.Current)[k], want, 1e-6)
		}
	})
	t.Run("a high-side ground fault reaches the transformer's neutral and not the machine's", func(t *testing.T) {
		u := start(t, roundRotor(), idle)
		u.SetFault(Fault{Place: HighSide, Phases: PhaseToGround})
		near(t, "transformer neutral", abs(u.HighGround), 3/(2*z+0.1*0.2/0.3)*0.2/0.3, 1e-6)
		near(t, "machine neutral", abs(u.Neutral), 0, 1e-9)
		near(t, "faulted phase", phases(u.HighVoltage)[0], 0, 1e-6)
	})
	t.Run("two phases to ground are both held at zero", func(t *testing.T) {
		u := start(t, roundRotor(), loaded)
		u.SetUnbalance(0.05)
		u.SetFault(Fault{Place: HighSide, Phases: TwoPhaseToGround})
		v := phases(u.HighVoltage)
		near(t, "phases B and C", v[1]+v[2], 0, 1e-6)
	})
	t.Run("the neutral rises by the faulted share of the winding", func(t *testing.T) {
		for _, position := range []float64{0, 0.03, 0.5, 1} {
			u := start(t, roundRotor(), loaded)
			u.SetFault(Fault{Place: Stator, Phases: PhaseToGround, Position: position})
			near(t, "neutral voltage", abs(u.Neutral), position, 1e-4)
			near(t, "neutral current", abs(u.NeutralCurrent), position/400, 1e-6)
			near(t, "phase A", phases(u.Voltage)[0], 1-position, 1e-3)
		}
	})
	t.Run("a stator fault is fed from both ends", func(t *testing.T) {
		u := start(t, roundRotor(), idle)
		u.SetFault(Fault{Place: Stator, Position: 1})
		near(t, "differential current", abs(u.Current.Positive-u.TerminalCurrent.Positive), 1/0.25+1/0.3, 1e-6)
	})
}

func TestGovernorsSettleOnTheirDroop(t *testing.T) {
	for name, c := range map[string]struct {
		model Model
		want  float64
	}{"steam": {controlled(), 0.05 * 0.8}, "hydro": {hydro(), 0.05 * 0.8 / 1.1}} {
		u := start(t, c.model, loaded)
		u.SetBreaker(false)
		u.runFor(200)
		near(t, name+" speed rise", u.Speed-1, c.want, 5e-4)
		near(t, name+" voltage", abs(u.Voltage.Positive), 1, 0.01)
	}
}

func TestAShutTurbineMotors(t *testing.T) {
	u := start(t, controlled(), loaded)
	u.ShutTurbine()
	u.runFor(30)
	near(t, "power", real(u.power()), -0.02, 1e-4)
}

func TestLimitersHoldTheirLimits(t *testing.T) {
	m := controlled()
	m.Exciter.Limiters = Limiters{
		LeastQ:     func(_, _ float64) float64 { return -0.2 },
		FieldLimit: 3, FieldTime: func(float64) float64 { return 5 },
		VoltsPerHz: 1.06,
	}
	u := start(t, m, loaded)
	u.MoveReference(0.8, 0)
	u.runFor(60)
	near(t, "reactive power", imag(u.power()), -0.2, 0.002)

	u = start(t, m, loaded)
	u.MoveSourceVoltage(0.7, 0)
	u.runFor(4.5)
	if u.FieldCurrent < 3.2 || u.Limiting().Overexcitation {
		t.Errorf("the field is not forced before the limiter's time: %.2f pu", u.FieldCurrent)
	}
	u.runFor(30)
	near(t, "field current", u.FieldCurrent, 3, 0.002)

	u = start(t, m, Point{Condition: OffLine, Voltage: 0.8, Speed: 0.8})
	u.MoveReference(1, 0)
	u.runFor(60)
	near(t, "V/Hz", abs(u.Voltage.Positive)/u.Frequency, 1.06, 0.002)
}

// The limiter has raised the reference by the time of the trip. Once off line the regulator holds its own.
func TestTheUnderexcitationLimiterLetsGoOffLine(t *testing.T) {
	m := controlled()
	m.Exciter.Limiters.LeastQ = func(_, _ float64) float64 { return -0.02 }
	u := start(t, m, loaded)
	u.MoveReference(0.8, 0)
	if u.runFor(60); !u.Limiting().Underexcitation {
		t.Fatal("the limiter never took hold")
	}
	u.SetBreaker(false)
	if u.runFor(0.1); u.Limiting().Underexcitation {
		t.Error("the limiter still acts with the breaker open")
	}
}

func TestTheStabiliserDampsASwing(t *testing.T) {
	left := func(s Stabiliser) (most float64) {
		m := controlled()
		m.Exciter.Lead, m.Exciter.Lag, m.Exciter.Stabiliser, m.Network.Source = 0, 0, s, 0.5i
		u := start(t, m, loaded)
		u.SetSourceAngle(0.05)
		u.runFor(4)
		for range 400 {
			u.Advance(step)
			most = max(most, math.Abs(u.Speed-1))
		}
		return most
	}
	if with, without := left(Stabiliser{Gain: 9.5, Tw: 1.4, T1: 0.154, T2: 0.033, Limit: 0.2}), left(Stabiliser{}); with > without/5 {
		t.Errorf("the swing left is %g with the stabiliser and %g without", with, without)
	}
}

func TestTinyTimeConstantsGiveWhatAFineStepGives(t *testing.T) {
	for _, m := range []Model{controlled(), hydro()} {
		m.Machine.Td2, m.Machine.Tq2, m.Exciter.Sensing, m.Exciter.Response = 0.001, 0.001, 1e-4, 1e-4
		var angle [2]float64
		for k, parts := range []int{1, 50} {
			u := start(t, m, loaded)
			u.SetFault(Fault{Place: HighSide})
			for n := range 200 * parts {
				if n == 16*parts {
					u.SetFault(Fault{})
				}
				u.Advance(step / float64(parts))
			}
			angle[k] = u.Angle * 180 / math.Pi
		}
		near(t, "angle", angle[0], angle[1], 1.5)
	}
}

func TestEnergisingAtStandstillDrawsLockedRotorCurrent(t *testing.T) {
	u := start(t, controlled(), Point{Condition: Standstill})
	u.SetBreaker(true)
	u.runFor(1)
	near(t, "current", abs(u.Current.Positive), 1/(0.25+0.3), 0.1)
	if u.Speed <= 0 {
		t.Errorf("the rotor does not start as an induction motor: speed %g", u.Speed)
	}
}

func TestAPointWithNoSteadyStateIsRefused(t *testing.T) {
	for _, power := range []complex128{1.2, 0.5 + 1.5i, 0.2 - 0.9i, 3i} {
		if _, err := Start(controlled(), Point{Power: power, Voltage: 1}); err == nil {
			t.Errorf("%v pu is accepted", power)
		}
	}
}

func BenchmarkMachineStep(b *testing.B) {
	u := start(b, controlled(), loaded)
	b.ReportAllocs()
	for b.Loop() {
		u.Advance(step)
	}
}
