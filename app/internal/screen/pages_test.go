package screen_test

import (
	"slices"
	"strings"
	"testing"

	"genprot/app/internal/screen/screentest"
	"genprot/app/internal/view"
	"genprot/app/internal/view/viewtest"
	"genprot/engine"
	"genprot/engine/examples"
	"genprot/engine/study"
)

func example(t testing.TB, name, page string) *viewtest.User {
	return screentest.Start(t, viewtest.NewDevice(), "example/"+name+"/"+page)
}

func analysed(t *testing.T, u *viewtest.User) *engine.Analysis {
	t.Helper()
	a, err := engine.Open(screentest.Study(t, u))
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func has(u *viewtest.User, key string) bool {
	for _, n := range u.Widgets() {
		if view.KeyOf(n) == key {
			return true
		}
	}
	return false
}

// pagesOf lists every page in the navigation.
func pagesOf(u *viewtest.User) []string {
	var pages []string
	for i := -1; i < len(pages); i++ {
		if i >= 0 && !strings.Contains(pages[i], "/") {
			u.Press("nav." + pages[i])
		}
		for _, n := range u.Widgets() {
			if page, found := strings.CutPrefix(view.KeyOf(n), "nav."); found && !slices.Contains(pages, page) {
				pages = append(pages, page)
			}
		}
	}
	return pages
}

func TestEveryPageOfEveryExampleIsSound(t *testing.T) {
	for _, e := range examples.All() {
		u := example(t, e.Name, "")
		for _, page := range pagesOf(u) {
			u.Program.Navigated("example/" + e.Name + "/" + page)
			for _, u.Env.Width = range []float64{390, 1280} {
				inspect(t, u, e.Name+"/"+page)
			}
		}
	}
}

// inspect holds a page to what hosts and screen readers need of it.
func inspect(t *testing.T, u *viewtest.User, name string) {
	titles, keys := 0, map[string]bool{}
	for _, n := range u.Widgets() {
		label, control := "", true
		switch n := n.(type) {
		case view.Button:
			label = n.Label
		case view.Field:
			label = n.Label
		case view.Select:
			label = n.Label
		case view.Checkbox:
			label = n.Label
		case view.Slider:
			label = n.Label
		case view.Drawing:
			if label = n.Label; len(n.Scene(360, n.Height(360)).Items) == 0 {
				t.Errorf("%s: %s draws nothing", name, n.Key)
			}
		case view.Text:
			if control = false; n.Style == view.Title {
				titles++
			}
		default:
			control = false
		}
		if key := view.KeyOf(n); control && (label == "" || key == "" || keys[key]) {
			t.Errorf("%s: %T %q, labelled %q, needs a label and a key of its own", name, n, key, label)
		} else if control {
			keys[key] = true
		}
	}
	if text := u.Text(); titles != 1 || strings.Contains(text, "NaN") {
		t.Errorf("%s has %d titles, or a NaN:\n%s", name, titles, text)
	}
}

// A finding or a mistake may name any key, so each must have a control that it can lead to.
func TestEveryFieldOfThePlantAndProtectionHasAControl(t *testing.T) {
	file, _ := examples.File("complete")
	d, err := study.Parse(file)
	if err != nil {
		t.Fatal(err)
	}
	u := example(t, "complete", "")
	shown := map[string]bool{}
	for _, page := range pagesOf(u) {
		u.Program.Navigated("example/complete/" + page)
		for _, n := range u.Widgets() {
			if fold, ok := n.(view.Fold); ok && !fold.Open && strings.HasPrefix(fold.Key, "more.") {
				fold.OnToggle()
			}
		}
		for _, n := range u.Widgets() {
			shown[view.KeyOf(n)] = true
		}
	}
	for _, top := range engine.Describe(d).Forms {
		if top.Key == "relay" || top.Key == "scenario" || top.Key == "commissioning" {
			continue
		}
		top.Walk(func(form *study.Form) {
			for _, f := range form.Fields {
				if form.Present && !form.Repeats && !shown[f.Key] {
					t.Errorf("no page has %s", f.Key)
				}
			}
		})
	}
}

func TestAFindingLeadsToItsFieldAndAppliesItsCure(t *testing.T) {
	u := example(t, "g1-120mw", "compliance/prc024")
	const finding = "prc024.frequency.81.over2"
	u.Press("show." + finding)
	if !strings.HasSuffix(u.Fragment, "protection/81") || !strings.HasPrefix(u.Focused, "protection.81.over2") || !has(u, u.Focused) {
		t.Fatalf("led to %q, focusing %q", u.Fragment, u.Focused)
	}
	u.Press("nav.compliance")
	u.Press("nav.compliance/prc024")
	u.Press("cure." + finding)
	if delay, _ := analysed(t, u).Values().Find("81.over2.delay"); has(u, "cure."+finding) {
		t.Errorf("the cure is still offered, with a delay of %v", delay)
	}
	u.Press("undo")
	if !has(u, "cure."+finding) {
		t.Error("undo did not bring the finding back")
	}
}

func TestMissingDataLeadsToAControlThatIsOnThePage(t *testing.T) {
	for _, name := range []string{"garri-60mw", "steam-904mva"} {
		file, _ := examples.File(name)
		a, err := engine.Open(file)
		if err != nil {
			t.Fatal(err)
		}
		u := example(t, name, "")
		for _, key := range []string{"checks.not-evaluated", "check."} {
			for _, n := range u.Widgets() {
				if fold, ok := n.(view.Fold); ok && !fold.Open && strings.HasPrefix(fold.Key, key) {
					fold.OnToggle()
				}
			}
		}
		leads := 0
		for _, n := range u.Widgets() {
			if button, ok := n.(view.Button); ok && strings.HasPrefix(button.Key, "show.") {
				leads++
				button.OnPress()
				if u.Page(); !has(u, u.Focused) {
					t.Errorf("%s: %s leads to %q, which is not on %s", name, button.Key, u.Focused, u.Fragment)
				}
			}
		}
		if len(a.Checks()) == 0 || leads == 0 {
			t.Errorf("%s has no findings to follow", name)
		}
	}
}

func TestTheDiagramLeadsToEachFunction(t *testing.T) {
	u := example(t, "steam-492mva", "")
	diagram := viewtest.Find[view.Drawing](u, "diagram")
	reached := map[string]bool{}
	height := diagram.Height(360)
	for y := 0.0; y < height; y += 20 {
		for x := 0.0; x < 360; x += 20 {
			diagram.OnInput(view.Input{Kind: view.Release, X: x, Y: y})
			reached[strings.TrimPrefix(u.Fragment, "example/steam-492mva/")] = true
		}
	}
	for _, page := range []string{"protection/21", "protection/24", "protection/40", "protection/50bf", "protection/81", "plant/generator", "plant/transformer"} {
		if !reached[page] {
			t.Errorf("no tap reaches %s", page)
		}
	}
}

func TestTheTripMatrixEditsAStagesRow(t *testing.T) {
	u := example(t, "g1-120mw", "protection/trips")
	viewtest.Find[view.Checkbox](u, "protection.27.stage1.drives.alarm").OnChange(true)
	for _, n := range u.Widgets() {
		if box, ok := n.(view.Checkbox); ok && box.Checked && strings.HasPrefix(box.Key, "protection.27.stage1.") && !strings.HasSuffix(box.Key, "alarm") {
			viewtest.Find[view.Checkbox](u, box.Key).OnChange(false)
		}
	}
	if got := analysed(t, u).Scheme.Stage("27.stage1").Actions.Names(); len(got) != 1 || got[0] != "alarm" {
		t.Errorf("the stage drives %v", got)
	}
}

func TestOnAPhoneAStageUnfoldsIntoItsActions(t *testing.T) {
	u := example(t, "g1-120mw", "protection/trips")
	u.Env.Width = 390
	viewtest.Find[view.Fold](u, "matrix.protection.27.stage1").OnToggle()
	viewtest.Find[view.Checkbox](u, "Transfer").OnChange(true)
	u.Env.Width = 1280
	if got := analysed(t, u).Scheme.Stage("27.stage1").Actions.Names(); !slices.Contains(got, "transfer") {
		t.Errorf("the stage drives %v", got)
	}
}

func TestAFigureNamesTheUnitsThatItIsDrawnIn(t *testing.T) {
	u := example(t, "g1-120mw", "protection/40")
	for plane, want := range map[string]string{"r-x": "secondary", "p-q": "primary"} {
		u.Choose("Plane", plane)
		if got := viewtest.Find[view.Select](u, "Units").Value; got != want {
			t.Errorf("in %s the units are %q, not %q", plane, got, want)
		}
	}
}

func TestTheProbeSaysWhatOperates(t *testing.T) {
	u := example(t, "g1-120mw", "protection/probe")
	u.Sees("Nothing that is set operates")
	u.Enter("probe.frequency", "58")
	u.Sees("81 under 1 trips after\n30 s")
	u.Enter("probe.frequency", "58 V")
	u.Sees("does not fit here", "81 under 1 trips after")
	if len(u.Records) > 0 {
		t.Error("probing changed the study")
	}
}

func TestExports(t *testing.T) {
	for _, c := range []struct{ page, button, name, start string }{
		{"report", "export.pdf", "904-mva-steam-unit-report.pdf", "%PDF"},
		{"report", "export.xlsx", "904-mva-steam-unit-report.xlsx", "PK"},
		{"report", "figure.capability.export.png", "904-mva-steam-unit-capability.png", "\x89PNG"},
		{"compliance/exchange", "export.exchange.pdf", "904-mva-steam-unit-exchange.pdf", "%PDF"},
	} {
		u := example(t, "steam-904mva", c.page)
		u.Press(c.button)
		if len(u.Saved) != 1 || u.Saved[0].Name != c.name || !strings.HasPrefix(string(u.Saved[0].Data), c.start) {
			t.Errorf("%s did not save %s:\n%s", c.button, c.name, u.Text())
		}
	}
}

func TestNoReportIsMadeFromStaleValues(t *testing.T) {
	u := example(t, "steam-492mva", "plant/generator")
	u.Enter("generator.xd", "-1")
	u.Press("nav.report")
	u.Press("export.pdf")
	if u.Sees("Mend the study first", "generator.xd"); len(u.Saved) > 0 {
		t.Error("a report was saved")
	}
}

func TestALessonIsJudgedAsTheLearnerWorks(t *testing.T) {
	u := screentest.Start(t, viewtest.NewDevice(), "")
	u.Press("lesson.pq-to-rx")
	if u.Sees("Not yet"); strings.Contains(u.Text(), "Set zone 2") {
		t.Error("the lesson offers its own cure")
	}
	u.Enter("protection.40.zone2.diameter", "22.88")
	u.Sees("Solved", "The map is an inversion")

	again := screentest.Start(t, u.Device, "lesson/pq-to-rx")
	again.Sees("Solved")
	again.Press("lesson.restart")
	again.Sees("Not yet")
}

func BenchmarkKeystroke(b *testing.B) {
	u := example(b, "complete", "protection/40")
	for i := 0; b.Loop(); i++ {
		u.Type("protection.40.zone2.diameter", []string{"30", "31"}[i%2])
		drawing := viewtest.Find[view.Drawing](u, "figure.40")
		drawing.Scene(520, drawing.Height(520))
	}
}

func TestTheNavigationMarksTheEntryThatAPageStandsUnder(t *testing.T) {
	for page, want := range map[string]string{
		"relays":                            "nav.relays",
		"relays/sel-300g/contacts":          "nav.relays/sel-300g",
		"relays/sel-300g/logic":             "nav.relays/sel-300g",
		"commission/sel-300g/metering":      "nav.commission/sel-300g/metering",
		"commission/sel-300g/40.zone2.time": "nav.commission/sel-300g",
	} {
		var marked []string
		for _, n := range example(t, "complete", page).Widgets() {
			if b, ok := n.(view.Button); ok && b.Selected && strings.HasPrefix(b.Key, "nav.") {
				marked = append(marked, b.Key)
			}
		}
		if !slices.Equal(marked, []string{want}) {
			t.Errorf("%s marks %q, want %s", page, marked, want)
		}
	}
}
