package screen_test

import (
	"errors"
	"strings"
	"testing"

	"genprot/app/internal/screen/screentest"
	"genprot/app/internal/view"
	"genprot/app/internal/view/viewtest"
	"genprot/engine/examples"
)

// edited is the 492 MVA example with Xd changed to 1.4 pu, and so stored.
func edited(t *testing.T) *viewtest.User {
	u := example(t, "steam-492mva", "plant/generator")
	u.Enter("generator.xd", "1.4")
	return u
}

func idOf(u *viewtest.User) string { return strings.Split(u.Fragment, "/")[1] }

func TestAnExampleIsKeptOnlyOnceChanged(t *testing.T) {
	u := screentest.Start(t, viewtest.NewDevice(), "")
	if u.Press("example.steam-492mva"); len(u.Records) != 0 {
		t.Fatal("looking stored a study")
	}
	first := u.Fragment
	u.Program.Navigated("example/steam-492mva/plant/generator")
	u.Enter("generator.xd", "1.4")
	if reloaded := screentest.Start(t, u.Device, u.Fragment); field(reloaded, "generator.xd").Value != "1.4" {
		t.Error("a reload loses the edit")
	}
	u.Program.Navigated(first)
	if analysed(t, u).Document.Text("generator.xd") != "1.4 pu" {
		t.Error("going back loses the edit")
	}
}

func TestATabKilledMidEditLosesNothing(t *testing.T) {
	u := edited(t)
	u.Type("generator.xd", "1.47")
	next := screentest.Start(t, u.Device, u.Fragment)
	if next.Sees("ecovered"); field(next, "generator.xd").Value != "1.47" {
		t.Error("the last keystroke is lost")
	}
}

func TestTwoTabs(t *testing.T) {
	one := edited(t)
	two := screentest.Start(t, one.Device, one.Fragment)
	one.Enter("generator.xd", "1.5")
	if two.Pause(); field(two, "generator.xd").Value != "1.5" {
		t.Fatal("the idle tab does not follow")
	}
	one.Type("generator.xd", "1.6")
	two.Type("generator.xd", "1.7")
	one.Pause()
	two.Pause()
	one.Pause()
	for tab, want := range map[*viewtest.User]string{one: "1.6", two: "1.7"} {
		if got := field(screentest.Start(t, one.Device, tab.Fragment), "generator.xd").Value; got != want {
			t.Errorf("%s holds %s, not %s", tab.Fragment, got, want)
		}
	}
}

func TestAFailingStoreIsReportedAndRetried(t *testing.T) {
	u := edited(t)
	u.WriteError, u.JournalError = view.ErrFull, errors.New("refused")
	u.Enter("generator.xd", "1.5")
	u.Sees("storage is full", "only in this window", "Not stored")
	u.State.UpdateReady = true
	if u.Press("update"); u.Updated || !u.Program.Unsaved() {
		t.Error("the update would lose the edit")
	}
	if u.Press("store.save"); !strings.Contains(string(u.Saved[0].Data), "1.5 pu") {
		t.Error("the saved file lacks the edit")
	}
	u.WriteError = nil
	u.Press("store.retry")
	if u.Press("update"); has(u, "store.notice") || !u.Updated {
		t.Errorf("after the retry:\n%s", u.Text())
	}
}

func TestAStudyThatDoesNotOpenIsKeptAndCanBeMended(t *testing.T) {
	file, _ := examples.File("steam-492mva")
	broken := strings.Replace(string(file), "[generator]", "[generator", 1)
	u := screentest.Open(t, []byte(broken))
	if u.Sees("Line 6"); string(screentest.Study(t, u)) != broken {
		t.Fatal("the file is not saved as it came")
	}
	u.Enter("source", strings.Replace(string(file), "i2_k", "i2_kk", 1))
	u.Press("nav.overview")
	u.Sees("did you mean i2_k?")
	u.Press("mend.1")
	if analysed(t, u).Plant.Generator.Rating != 492 {
		t.Error("the study is not mended")
	}
}

func TestADamagedRecordCanBeDownloaded(t *testing.T) {
	u := edited(t)
	for key, record := range u.Records {
		record.Data = record.Data[:40]
		u.Records[key] = record
		next := screentest.Start(t, u.Device, "")
		if next.Press("download." + key); string(next.Saved[0].Data) != string(record.Data) {
			t.Error("the download differs from the record")
		}
	}
}

func TestRenameDuplicateDeleteAndMoveToAnotherDevice(t *testing.T) {
	u := edited(t)
	id := idOf(u)
	u.Press("home")
	u.Press("actions." + id)
	u.Enter("rename.name", "Unit <b>7")
	u.Press("rename")
	u.Press("actions." + id)
	u.Press("duplicate")
	u.Press("actions." + id)
	if u.Press("delete"); has(u, "study."+id) {
		t.Fatal("still listed")
	}
	u.Press("notice.undo")
	u.Press("export-all")

	other := screentest.Start(t, viewtest.NewDevice(), "")
	other.Picked = u.Saved
	other.Press("open")
	other.Sees("Imported 2 studies", "Unit <b>7 (copy)")
	if other.Press("Unit <b>7"); analysed(t, other).Plant.Name != "Unit <b>7" {
		t.Error("the new name is not in the study")
	}
}

func TestRevisions(t *testing.T) {
	u := edited(t)
	at := strings.TrimSuffix(u.Fragment, "plant/generator")
	u.Program.Navigated(at + "report/revisions")
	u.Enter("revision.author", "AB")
	u.Enter("revision.note", "For review")
	u.Press("revise")
	u.Sees("1. For review", "2 Mar 2026, 09:30 · AB", "No difference")
	u.Program.Navigated(at + "plant/generator")
	u.Enter("generator.xd", "1.5")
	u.Program.Navigated(at + "report/revisions")
	u.Sees("generator.xd", "1.4 pu", "1.5 pu", "40.zone2.diameter", "26.341")
	if u.Press("revision.restore.1"); analysed(t, u).Document.Text("generator.xd") != "1.4 pu" {
		t.Error("the revision is not restored")
	}
}

func TestASharedLinkNeverOverwrites(t *testing.T) {
	u := edited(t)
	own := u.Fragment
	u.Press("share")
	u.Press("share.copy")
	u.Enter("generator.xd", "1.9")
	_, fragment, _ := strings.Cut(u.Clipboard, "#")

	reader := screentest.Start(t, u.Device, fragment)
	if field(reader, "generator.xd").Value != "1.4" || len(u.Records) != 1 {
		t.Fatal("the link does not open its own study at its page")
	}
	reader.Enter("generator.xd", "1.3")
	if reader.Program.Navigated(own); field(reader, "generator.xd").Value != "1.9" || len(u.Records) != 2 {
		t.Error("the reader's own study has changed")
	}
	screentest.Start(t, u.Device, fragment[:len(fragment)-30]).Sees("cut short", "Examples")
}

func TestTheDesktopSavesInPlace(t *testing.T) {
	file, _ := examples.File("steam-492mva")
	u := screentest.Start(t, viewtest.NewDevice(), "")
	u.State.Desktop = true
	u.Program.Opened([]view.File{{Name: "a.toml", Path: "/plant/a.toml", Data: file}})
	u.Press("nav.plant")
	u.Press("nav.plant/generator")
	u.Enter("generator.xd", "1.4")
	u.Sees("not yet in /plant/a.toml")
	if u.Press("save"); u.Saved[0].Path != "/plant/a.toml" {
		t.Errorf("saved at %q", u.Saved[0].Path)
	}
	u.Sees("Saved in /plant/a.toml")
}

func TestFilesThatAreNoStudiesAreRefusedByName(t *testing.T) {
	u := screentest.Start(t, viewtest.NewDevice(), "")
	u.Program.Opened([]view.File{{Name: "photo.png", Data: []byte("\x89PNG\r\n\x1a\n\x00\x00\x01")}, {Name: "list.txt", Data: []byte("milk, eggs")}})
	if u.Sees("photo.png could not be opened", "list.txt could not be opened"); len(u.Records) > 0 {
		t.Error("one was stored")
	}
}
