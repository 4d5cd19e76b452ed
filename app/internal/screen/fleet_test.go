package screen_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"genprot/app/internal/fleet"
	"genprot/app/internal/screen/screentest"
	"genprot/app/internal/view"
	"genprot/app/internal/view/viewtest"
	"genprot/engine/examples"
)

func TestTheFleetTablePutsTheWorstFirst(t *testing.T) {
	u := screentest.Start(t, viewtest.NewDevice(), "")
	sound, _ := examples.File("steam-492mva")
	failing, _ := examples.File("g1-120mw")
	files := []view.File{{Name: "g1.toml", Data: failing}, {Name: "torn.toml", Data: []byte("format = [")}}
	for i := range 26 {
		files = append(files, view.File{Name: "unit.toml", Data: fmt.Appendf(sound[:len(sound):len(sound)], "# %d\n", i)})
	}
	u.Program.Opened(files)
	u.Press("fleet")
	u.Sees("1 to 25 of 28")
	table := viewtest.Find[view.Table](u, "fleet.table")
	if first, second := table.Rows[0][0].(view.Button), table.Rows[1][0].(view.Button); first.Label != "torn" || !strings.HasPrefix(second.Label, "G1,") {
		t.Errorf("first come %q and %q", first.Label, second.Label)
	}
	for i, header := range table.Headers {
		if header.Text == "prc024.frequency" && table.Rows[1][i].(view.Badge).Text == "Fail" {
			if u.Press("export.csv"); !strings.Contains(string(u.Saved[0].Data), "G1, 120 MW") {
				t.Error("the export lacks G1")
			}
			return
		}
	}
	t.Error("G1's breach of PRC-024 is not in the table")
}

func TestEveryCheckOfTheFleetCanBeReachedAtAnyWidth(t *testing.T) {
	file, _ := examples.File("g1-120mw")
	var want []string
	for _, check := range fleet.Check("g1.toml", file).Checks {
		want = append(want, check.ID)
	}
	slices.Sort(want)
	want = slices.Compact(want)

	u := screentest.Open(t, file, "home")
	u.Program.Navigated("fleet")
	viewtest.Find[view.Checkbox](u, "fleet.every").OnChange(true)
	u.Env.Width = 768
	var got []string
	for {
		for _, header := range viewtest.Find[view.Table](u, "fleet.table").Headers[2:] {
			got = append(got, header.Text)
		}
		if viewtest.Find[view.Button](u, "fleet.right").Disabled {
			break
		}
		u.Press("fleet.right")
	}
	if slices.Sort(got); !slices.Equal(got, want) {
		t.Errorf("the pages of columns hold\n%q, not\n%q", got, want)
	}

	u.Env.Width = 390
	u.Sees(want...)
}
