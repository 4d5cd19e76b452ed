package lesson

import "genprot/engine/study"

var lessons = []*Lesson{
	{
		Name: "per-unit", Title: "Per-unit bases", Summary: "A reactance means nothing without its base.", Page: "plant/generator",
		Task: "This machine was uprated to 133.333 MVA, but its data sheet gives Xd = 206.8 % and X′d = 27.2 % on the original 125 MVA. " +
			"They were typed in as they stand. Correct the study.",
		Hint: "The ohms have not changed, and the base impedance V²/S has. Either say which base the reactances are on, or multiply each by Snew/Sold.",
		Moral: "On the larger base both reactances are 6.7 % higher, and so are the 40 circles: the wrong base would have left a loss of field at light load unseen. " +
			"No check could have caught it, because both sets of numbers are plausible.",
		example: "g1-120mw", edits: []study.Edit{{Key: "generator.reactance_base", Remove: true}, apply("40")},
		Free: []string{"generator.reactance_base", "generator.xd", "generator.xd_transient"},
		// On the data sheet's base, 1 pu is (13.8 kV)² / 125 MVA × 1600 / 120 = 20.3136 Ω at the relay.
		goals: []goal{
			near("The diameter of 40's zone 2 is the machine's true Xd", "40.zone2.diameter", 2.068*20.3136, 0.005),
			near("Its offset is half the true X′d", "40.zone2.offset", -0.272/2*20.3136, 0.005),
		},
	},
	{
		Name: "pq-to-rx", Title: "From P-Q to R-X", Summary: "Turn the operator's Mvar into the relay's ohms.", Page: "protection/40",
		Task: "Zone 2 of the loss-of-field relay trips inside the capability curve. Set its diameter so that, at no load and rated voltage, " +
			"it picks up at 350 Mvar absorbed. The unit is 20 kV, with 18000:5 CTs and 20000:120 VTs. Switch the figure between R-X and P-Q as you go.",
		Hint: "Z = V²/S in primary ohms; multiply by CT ratio over VT ratio for the relay. That is the bottom of the circle, and its top is the offset.",
		Moral: "(20 kV)² / 350 Mvar × 3600 / 166.67 = 24.69 Ω, less the 1.81 Ω offset, is 22.88 Ω. The map is an inversion: " +
			"a larger circle in R-X comes closer to the origin in P-Q, and closer still, as V², when the voltage sags.",
		example: "steam-492mva", edits: []study.Edit{set("protection.40.zone2.diameter", "42 ohm")},
		Free: []string{"protection.40.zone2.diameter"},
		goals: []goal{
			passes("No trip inside the capability curve", "40.capability"),
			near("Zone 2 picks up at 350 Mvar, within 1 %", "40.zone2.diameter", 20.0*20/350*3600/(20000.0/120)-1.8068, 0.01),
		},
	},
	{
		Name: "uel", Title: "40 against the UEL", Summary: "The limiter must act before the relay does.", Page: "plant/excitation",
		Task: "The underexcitation limiter was left at its factory points. When the system voltage rises, the regulator can now take the machine " +
			"past its capability and into the loss-of-field zones. Move the limiter's points, but leave the operator at least 150 Mvar at no load.",
		Hint: "Open the table of UEL points and watch the figure. The limiter belongs 10 % inside the lesser of the capability curve and the stability limit, at 0.95 pu voltage too.",
		Moral: "Limiter, then capability, then relay: in that order a high system voltage costs some Mvar, and not the unit. " +
			"This is the coordination that PRC-019 asks the owner to show.",
		example: "steam-492mva",
		edits:   []study.Edit{apply("40"), {Key: "excitation.uel", Rows: [][]string{{"0 MW", "-400 Mvar"}, {"400 MW", "-300 Mvar"}, {"490 MW", "0 Mvar"}}}},
		Free:    []string{"excitation.uel"},
		goals: []goal{
			passes("The limiter acts before 40", "40.uel"),
			passes("It is 10 % inside the capability curve and the stability limit", "40.uel_margin"),
			{"At least 150 Mvar can be absorbed at no load", absorbs(150)},
		},
	},
	{
		Name: "loadability", Title: "21 and loadability", Summary: "A backup zone that trips when the grid most needs the unit.", Page: "protection/21",
		Task: "Zone 2 of the distance relay is clear of rated load, yet it would trip in a voltage collapse, while the field is forcing. " +
			"Make it secure, and keep a reach of at least 0.5 pu (6.7 Ω) so that it still backs up the lines.",
		Hint: "The two stressed points are on the R-X figure. Drag the zone's handle until both are 15 % clear, or keep the reach and add a blinder.",
		Moral: "Low voltage and high Mvar together bring the load's impedance far closer than the nameplate suggests, and at a steeper angle. " +
			"Units tripped in this way in the blackout of August 2003, which led to PRC-025.",
		example: "steam-904mva",
		edits:   []study.Edit{set("protection.21.angle", "85 deg"), set("protection.21.zone2.reach", "0.8347 pu"), set("protection.21.zone2.delay", "1.5 s")},
		Free:    []string{"protection.21.zone2"},
		goals: []goal{
			passes("Both stressed points are 15 % clear", "21.loadability"),
			{"Zone 2 still trips, and reaches 0.5 pu", reaches("21.zone2", 85, 0.5)},
		},
	},
	{
		Name: "volts-per-hertz", Title: "Volts per hertz", Summary: "Trip before the core is damaged, and no sooner than you must.", Page: "protection/24",
		Task: "These two definite-time stages came from another unit. Between their steps, this transformer overheats before the relay trips. " +
			"Set 24 so that it stays under both withstand curves, without tripping in the continuous band or a disturbance that it must ride through.",
		Hint: "The transformer's curve is the lower one, and starts at 106.4 %. Steps fit it badly: add the inverse element, which follows it, and bring stage 2 down to catch the top of the curve.",
		Moral: "A check of the whole curve finds what three sample points miss. The step-up transformer, wound for 19 kV on a 20 kV machine, " +
			"is the weaker of the two, and so decides the setting.",
		example: "steam-492mva",
		edits: []study.Edit{set("protection.24.stage1.pickup", "112 %"), set("protection.24.stage1.delay", "60 s"),
			set("protection.24.stage2.pickup", "125 %"), set("protection.24.stage2.delay", "6 s")},
		Free: []string{"protection.24"},
		goals: []goal{
			passes("A trip before the generator or the transformer is damaged", "24.withstand"),
			passes("No trip in the continuous band, or within PRC-024's voltage curve", "24.continuous", "prc024.voltage"),
		},
	},
	{
		Name: "ride-through", Title: "Frequency ride-through", Summary: "Stay on for the grid, and come off for the turbine.", Page: "protection/81",
		Task: "This unit is in the Western Interconnection. Its underfrequency stage trips while load shedding is still at work, and its overfrequency stage " +
			"is slower than the turbine allows. Set both to lie between the no-trip zone and the turbine's limit.",
		Hint: "A stage operates just beyond its pickup, so judge it there. PRC-024 asks for 180 s between 58.4 and 59.4 Hz, and between 60.6 and 61.6 Hz.",
		Moral: "Each unit that leaves early deepens the fall for the rest. The settings have a corridor, with the standard on one side and the blades' fatigue life " +
			"on the other; where the corridor closes, the equipment wins and the owner documents the limit.",
		example: "g1-120mw",
		edits: []study.Edit{{Key: "generator.frequency_withstand", Rows: [][]string{{"58.5 Hz", "300 s"}, {"61.5 Hz", "300 s"}}},
			set("protection.81.under1.pickup", "59 Hz"), set("protection.81.under1.delay", "20 s"),
			set("protection.81.over1.pickup", "61 Hz"), set("protection.81.over1.delay", "600 s")},
		Free: []string{"protection.81"},
		goals: []goal{
			passes("No trip inside PRC-024's no-trip zone", "prc024.frequency"),
			passes("A trip before the turbine's limit", "81.turbine"),
		},
	},
	{
		Name: "unbalance", Title: "Unbalanced current", Summary: "The rotor's heating goes as I₂²t.", Page: "protection/46",
		Task: "The negative-sequence relay was set for a salient-pole machine. This round rotor bears 10 % for ever, and I₂²t = 30 for a short time. " +
			"Set the trip stage to protect it, without tripping on the 5 % of unbalance that the system may have.",
		Hint:    "The pickup belongs just under the continuous rating, and the relay's K just under the machine's.",
		Moral:   "The relay's curve has the same form as the rotor's limit, so two numbers place it. A lower K is safe for the rotor, but leaves the line relays less time to clear a fault first.",
		example: "steam-492mva", edits: []study.Edit{set("protection.46.trip.pickup", "15 %"), set("protection.46.trip.k", "40")},
		Free: []string{"protection.46"},
		goals: []goal{
			passes("A trip before the rotor is damaged", "46.withstand"),
			{"No trip on 5 % of standing unbalance", bearsUnbalance(0.05)},
		},
	},
}
