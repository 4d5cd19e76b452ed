// Package dynamics moves one synchronous machine, its controls and its network through time, as phasors.
//
// Everything is per unit of the machine's rating, and the package knows nothing of studies or protection. The
// rotor's circuits advance by a second-order exponential predictor and corrector, and the controls by their exact
// responses, so no time constant is too short for the step. A step allocates nothing.
package dynamics

import "math"

// Model is everything that stays fixed during a run.
type Model struct {
	Frequency float64 // nominal, in hertz
	Machine   Machine
	Exciter   Exciter
	Turbine   Turbine
	Network   Network
}

// Reading is the unit at one instant. Its phasors are in the rotor's frame.
type Reading struct {
	Flows
	Angle     float64 // of the rotor's q axis against the source's first phasor, in radians
	Speed     float64
	Frequency float64 // of the terminal voltage
	// The field's voltage and current are on the base that gives 1 pu on the air-gap line.
	FieldVoltage, FieldCurrent float64
	ShaftPower                 float64
}

// state is what the integrator advances, or its rate of change.
type state struct {
	windings
	delta, w float64
}

// weights are the exponential integrator's for one circuit over one step.
type weights struct{ decay, predict, correct float64 }

// newWeights gives h·φ₁(−λh) and h·φ₂(−λh) of Cox and Matthews's ETD2RK, which is Heun's method when λ is zero.
func newWeights(decay, h float64) weights {
	z := decay * h
	if math.Abs(z) < 1e-5 {
		return weights{decay, h, h / 2}
	}
	phi := -math.Expm1(-z) / z
	return weights{decay, h * phi, h * (1 - phi) / z}
}

// mend is what the corrector adds to a prediction that was made with the rate before.
func (k *weights) mend(before, after float64) float64 {
	return k.correct * (after - before + k.decay*k.predict*before)
}

// Unit is a Model in motion.
type Unit struct {
	Reading

	omega     float64 // nominal, in radians a second
	rotor     rotor
	regulator regulator
	governor  governor
	circuit   circuit
	response  response

	sourceVoltage, sourceFrequency ramp
	sourceAngle                    float64
	drift                          float64 // how far the source has turned against the nominal frequency
	startingW                      float64

	x, rate        state
	at             feedback
	flux, source   complex128 // in the rotor's frame
	torque         float64
	step           float64 // what the weights and the controls are timed for
	eq, kd, ed, kq weights
	swingRate      float64 // the rotor's fastest natural swing, in radians a second
}

// Tied says whether the machine is joined to the source.
func (u *Unit) Tied() bool { return u.circuit.closed && u.circuit.fed }

// Closed says whether the unit's breaker is closed.
func (u *Unit) Closed() bool { return u.circuit.closed }

// Fault is the fault that is on, if any.
func (u *Unit) Fault() Fault { return u.circuit.fault }

// Limiting says which limiters are acting.
func (u *Unit) Limiting() Limiting {
	if u.regulator.mode != regulated {
		return Limiting{}
	}
	return u.regulator.limiters.Limiting
}

// LoadAngle is the rotor's angle against the source as it is now.
func (u *Unit) LoadAngle() float64 { return u.x.delta - u.sourceAngle }

// Source is the system's voltage in the frame of the Reading.
func (u *Unit) Source() complex128 { return scale(u.source, u.sourceFrequency.value) }

// ToNominal turns a phasor of the Reading into the frame that rotates at the nominal frequency.
func (u *Unit) ToNominal() complex128 { return turn(u.x.delta + u.drift - math.Pi/2) }

// greatestTurn is the most that the rotor may turn against the source in one stride, in radians.
const greatestTurn = 0.25

// Advance moves the unit on by h seconds. It divides the step when the rotor slips or swings too fast for it.
func (u *Unit) Advance(h float64) {
	strides := 1
	if u.Tied() {
		fastest := u.swingRate + u.omega*math.Abs(1+u.x.w-u.sourceFrequency.value)
		if turns := fastest * h / greatestTurn; turns > 1 {
			strides = int(clamp(turns+1, 1, 64))
			h /= float64(strides)
		}
	}
	if h != u.step {
		u.retime(h)
	}
	for range strides {
		u.stride(h)
	}
	u.read()
}

func (u *Unit) retime(h float64) {
	u.step = h
	decay := u.rotor.decay(-imag(u.response.selfAdmittance))
	u.eq, u.kd, u.ed, u.kq = newWeights(decay.eq, h), newWeights(decay.kd, h), newWeights(decay.ed, h), newWeights(decay.kq, h)
	u.regulator.retime(h)
	u.governor.retime(h)
}

func (u *Unit) stride(h float64) {
	x, before := &u.x, u.rate
	x.eq += u.eq.predict * before.eq
	x.kd += u.kd.predict * before.kd
	x.ed += u.ed.predict * before.ed
	x.kq += u.kq.predict * before.kq
	x.delta += h * before.delta
	x.w += h * before.w

	u.sourceVoltage.step(h)
	was := u.sourceFrequency.value
	u.drift += h * u.omega * ((was+u.sourceFrequency.step(h))/2 - 1)
	if f := u.networkFrequency(); u.circuit.Load != 0 && math.Abs(f-u.response.frequency) > 1e-6 && u.circuit.closed {
		u.response = u.circuit.respond(&u.rotor, f)
	}
	u.aimSource()
	u.solve()
	u.control(h)
	u.drive()

	x.eq += u.eq.mend(before.eq, u.rate.eq)
	x.kd += u.kd.mend(before.kd, u.rate.kd)
	x.ed += u.ed.mend(before.ed, u.rate.ed)
	x.kq += u.kq.mend(before.kq, u.rate.kq)
	x.w += h / 2 * (u.rate.w - before.w)
	nudge := h / 2 * (u.rate.delta - before.delta)
	x.delta += nudge
	u.source *= complex(1-nudge*nudge/2, -nudge) // too small a turn to be worth another sine and cosine
	u.solve()
	u.drive()
}

// networkFrequency is the source's while the machine is tied to it, and else the rotor's.
func (u *Unit) networkFrequency() float64 {
	if u.Tied() {
		return u.sourceFrequency.value
	}
	return 1 + u.x.w
}

// aimSource brings the source's flux into the rotor's frame.
func (u *Unit) aimSource() {
	u.source = scale(turn(u.sourceAngle+math.Pi/2-u.x.delta), u.sourceVoltage.value/u.sourceFrequency.value)
}

// solve finds the stator's current for the present state, and the rates that follow without the controls.
func (u *Unit) solve() {
	u.flux = u.rotor.flux(&u.x.windings)
	i := u.response.selfAdmittance*u.flux + u.response.transferAdmittance*u.source
	u.rate.windings, u.FieldCurrent = u.rotor.rates(&u.x.windings, u.flux, i)
	u.torque = real(u.flux)*real(i) + imag(u.flux)*imag(i)
}

// measure is what the controls see of the state that was last solved.
func (u *Unit) measure() {
	f := u.networkFrequency()
	i := u.response.selfAdmittance*u.flux + u.response.transferAdmittance*u.source
	v := scale(u.flux-complex(0, u.rotor.x)*i, f)
	u.at = feedback{voltage: abs(v), p: u.torque * f, q: imag(v)*real(i) - real(v)*imag(i), field: u.FieldCurrent, frequency: f, onLine: u.circuit.closed}
}

func (u *Unit) control(h float64) {
	u.measure()
	change := u.x.w - u.startingW
	u.FieldVoltage = u.regulator.step(h, &u.at, change)
	u.ShaftPower = u.governor.step(h, 1+u.x.w, change)
}

// drive adds the field voltage and the shaft's power to the rates.
func (u *Unit) drive() {
	u.rate.eq += u.FieldVoltage * u.rotor.perSecond.eq
	slip := 1 + u.x.w - u.sourceFrequency.value
	u.rate.delta = u.omega * slip
	if !u.Tied() {
		slip = u.x.w - u.startingW
	}
	shaft := u.ShaftPower - u.rotor.D*slip
	if u.rotor.Rotor != Classical {
		shaft /= clamp(1+u.x.w, 0.5, math.MaxFloat64) // a turbine's torque does not grow without limit towards standstill
	}
	u.rate.w = (shaft - u.torque) / (2 * u.rotor.H)
}

func (u *Unit) read() {
	f := u.networkFrequency()
	u.response.flows(&u.Flows, u.flux, u.source, f)
	u.Angle, u.Speed, u.Frequency = u.x.delta, 1+u.x.w, f
	// The terminal voltage is the sum of a part that turns with the rotor and a part that turns with the source.
	v := u.Voltage.Positive
	if square := real(v)*real(v) + imag(v)*imag(v); square > 1e-4 {
		own := scale(u.response.toMachine.Voltage.Positive*u.flux, f)
		u.Frequency += (u.Speed - f) * (real(own)*real(v) + imag(own)*imag(v)) / square
	}
}

// switched takes in a sudden change: the fluxes and the speed stay, and all that hangs on them jumps.
func (u *Unit) switched() {
	u.response = u.circuit.respond(&u.rotor, u.networkFrequency())
	u.swingRate = math.Sqrt(u.omega * abs(u.response.transferAdmittance) / (2 * u.rotor.H))
	u.retime(0)
	u.aimSource()
	u.solve()
	u.control(0)
	u.drive()
	u.Flows = Flows{}
	u.read()
}
