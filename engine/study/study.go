package study

import (
	"math"
	"strconv"

	"genprot/engine/quantity"
)

// Study is the plant's data, each value on the base on which it is entered.
type Study struct {
	Name string
	// Frequency is in hertz.
	Frequency   float64
	Title       Title
	Generator   Generator
	Excitation  Excitation
	Transformer Transformer
	System      System
	Instruments Instruments
	Grounding   Grounding
	Breaker     Breaker
	Auxiliaries Auxiliaries
	Stability   Stability
	Scales      Scales
}

// Title is what stands in a document's title block.
type Title struct {
	Client, Project, Number, Revision, Date string
	PreparedBy, CheckedBy, Notes            string
	// Paper is "a4" or "letter".
	Paper string
}

// Scales convert typed quantities to the engine's: per unit of the generator's rating, and seconds.
type Scales struct {
	// Voltage, Current, Impedance, Power and Flux take a relay's secondary units, and show them.
	Voltage, Current, Impedance, Power, Flux quantity.Scale
	// MW and Mvar are primary.
	MW, Mvar quantity.Scale
	Time     quantity.Scale
}

const laterFormat = "this study is in format "

// Bind declares the plant's tables and reads them. The study is complete even
// where top.Err reports mistakes, so that the rest of a form can be described.
func Bind(top *Table) *Study {
	bindFormat(top)
	s := &Study{Name: top.Text("name", "Name", "What the unit is called on pages and documents.").Value}
	frequency := top.Number("frequency", "Frequency", quantity.Frequency, Between(10, 500), "The system's nominal frequency.")
	top.Require(frequency.Key, frequency.Given, `"60 Hz"`)
	s.Frequency = frequency.Or(60)
	s.Scales.Time = quantity.Time(s.Frequency)

	generator := top.Table("generator", "Generator", "The machine's nameplate, reactances and limits.")
	s.bindNameplate(generator)
	s.bindInstruments(top.Table("instruments", "Instrument transformers", "The CTs and VTs that feed the generator's relays."))
	top.provisional = len(top.problems) > 0
	s.setScales()

	s.bindMachine(generator)
	s.bindLimits(generator)
	s.bindExcitation(top.Table("excitation", "Excitation", "The excitation system's limiters and, for simulation, its model."))
	s.bindTransformer(top.Table("transformer", "Step-up transformer", "A unit with none is directly connected."))
	s.bindSystem(top.Table("system", "System", "The grid behind the high side, and its protection."))
	s.bindGrounding(top.Table("grounding", "Neutral grounding", "How the generator's neutral is grounded."))
	s.bindBreaker(top.Table("breaker", "Breaker", "The breaker that parts the unit from the system."))
	s.bindAuxiliaries(top.Table("auxiliaries", "Auxiliaries", "The plant's own supply."))
	s.bindStability(top.Table("stability", "Stability study", "Results of a planner's study, or of the simulator."))
	s.bindTitle(top.Table("report", "Title block", "What stands at the head of each document."))
	return s
}

func bindFormat(top *Table) {
	format := top.Whole("format", "Format", Between(1, 1e6), "The version of the file format.")
	top.Require(format.Key, format.Given, "format = 1, on the first line")
	if format.Value > Format {
		top.Refuse(format.Key, laterFormat+quantity.Exact(format.Value)+", and this version of genprot reads format "+
			strconv.Itoa(Format)+": update genprot to open it")
	}
}

func (s *Study) setScales() {
	g, ct, vt := &s.Generator, s.Instruments.CT.Turns(), s.Instruments.VT.Turns()
	va, ohms := g.Rating*1e6, g.BaseOhms()
	s.Scales.Voltage = quantity.RelayVoltage(g.Voltage, g.Voltage/vt)
	s.Scales.Current = quantity.RelayCurrent(g.Current(), g.Current()/ct)
	s.Scales.Impedance = quantity.RelayImpedance(ohms, ohms*ct/vt)
	s.Scales.Power = quantity.RelayPower(va, va/(ct*vt), g.PowerFactor)
	s.Scales.Flux = quantity.Flux(g.Voltage / vt / s.Frequency)
	s.Scales.MW = quantity.RealPower(g.Rating, g.PowerFactor)
	s.Scales.Mvar = quantity.ReactivePower(g.Rating)
}

// Amperes is the line current of three-phase MVA at a voltage in volts.
func Amperes(mva, volts float64) float64 { return mva * 1e6 / (math.Sqrt(3) * volts) }

func (s *Study) bindTitle(t *Table) {
	paper := "a4"
	if s.Frequency == 60 {
		paper = "letter"
	}
	s.Title = Title{
		Client:     t.Text("client", "Client", "For whom the study is made.").Value,
		Project:    t.Text("project", "Project", "The station or the job.").Value,
		Number:     t.Text("number", "Document number", "The study's number in your filing.").Value,
		Revision:   t.Text("revision", "Revision", "The revision's letter or number.").Value,
		Date:       t.Text("date", "Date", "The date of this revision.").Value,
		PreparedBy: t.Text("prepared_by", "Prepared by", "Who made the study.").Value,
		CheckedBy:  t.Text("checked_by", "Checked by", "Who checked it.").Value,
		Notes:      t.Text("notes", "Notes", "Anything that a reader of the report should know.").Value,
		Paper:      t.Choice("paper", "Paper", "The page size. The default is letter at 60 Hz, and otherwise A4.", "a4", "letter").Or(paper),
	}
}
