package kit

import (
	"cmp"
	"errors"
	"time"

	"genprot/engine"
	"genprot/engine/result"
	"genprot/engine/study"
)

const (
	maxUndo = 200
	// settleTime is the pause after which a half-typed value counts as a mistake.
	settleTime = 700 * time.Millisecond
)

// State is a study at one moment.
type State struct {
	// Text is the study file, and Document the same parsed. While Unparsed, Document is the last that did parse.
	Text     string
	Document *study.Document
	Unparsed bool
	// Analysis is the last that succeeded: it is behind the document while there are Problems,
	// and nil if the study has had them since it was opened.
	Analysis *engine.Analysis
	Problems study.Problems
}

// Workspace is an open study.
type Workspace struct {
	*UI
	State
	// Page is the ID of the page on show.
	Page string
	// Lenient leaves a required field unmarked while it is empty, and NoCures leaves the fixing to the user.
	Lenient, NoCures bool

	owner      Owner
	undo, redo []string
	// gesture names the typing or dragging under way. Each of its steps starts again from base.
	gesture  string
	base     State
	changing bool
	timing   bool
	lastStep time.Time
	shown    study.Problems
	draft    draft
	// sought is the key to which a finding has just led, and touched the one last edited.
	sought, touched string
	prominent       map[string]bool
	schema          Memo[*study.Form]
	values          Memo[map[string]*result.Value]
	byFunction      Memo[map[string]result.Checks]
	labelled        Memo[result.Checks]
	figures         map[string]*liveFigure
}

// Owner is what holds a workspace.
type Owner interface {
	// Changed hears of each change to the study.
	Changed()
	// Go shows a page, and PageOf gives the one that edits a key.
	Go(page string)
	PageOf(key string) string
}

// NewWorkspace opens a study file, whatever is wrong with it.
func NewWorkspace(u *UI, owner Owner, text string) *Workspace {
	w := &Workspace{UI: u, owner: owner, State: State{Document: study.New()}, prominent: map[string]bool{}, figures: map[string]*liveFigure{}}
	clear(u.folds)
	w.read(text)
	return w
}

func (w *Workspace) read(text string) {
	d, err := study.Parse([]byte(text))
	if err != nil {
		w.Text, w.Unparsed, w.Problems = text, true, problemsOf(err)
		return
	}
	w.analyse(d, text)
}

func (w *Workspace) analyse(d *study.Document, text string) {
	a, err := engine.Analyse(d)
	w.State = State{Text: text, Document: d, Analysis: cmp.Or(a, w.Analysis), Problems: problemsOf(err)}
}

func problemsOf(err error) study.Problems {
	var problems study.Problems
	if err != nil && !errors.As(err, &problems) {
		return study.Problems{{Message: err.Error()}}
	}
	return problems
}

// Name is what the unit is called.
func (w *Workspace) Name() string { return cmp.Or(w.Document.Text("name"), "Unnamed unit") }

// File is the study for a job to read. While the study has mistakes it says so, and reports
// false, since a document made from the last good values would mislead.
func (w *Workspace) File() ([]byte, bool) {
	if len(w.Problems) > 0 {
		w.Fail("Mend the study first", w.Problems[0])
		return nil, false
	}
	return []byte(w.Text), true
}

// Schema describes every field that the study may have. Typing and dragging change no field, so it waits for their end.
func (w *Workspace) Schema() *study.Form {
	return w.schema.Settled(w, func() *study.Form { return engine.Describe(w.Document) })
}

// Apply makes the edits as one step that can be undone. They may leave the study with mistakes.
func (w *Workspace) Apply(edits ...study.Edit) {
	w.Finish()
	w.Continue("", edits...)
	w.Finish()
}

// Continue makes one step of a gesture, such as a drag, in place of its earlier steps.
// The whole gesture is undone at once.
func (w *Workspace) Continue(gesture string, edits ...study.Edit) {
	w.step(gesture, func() {
		if len(edits) == 0 || w.base.Unparsed {
			w.State = w.base
			return
		}
		w.touched = edits[len(edits)-1].Key
		if w.base.Analysis != nil {
			edits = w.base.Analysis.Scheme.Keeping(edits...)
		}
		d, err := w.base.Document.Apply(edits...)
		if err != nil {
			w.Fail("The change could not be made", err)
			return
		}
		w.analyse(d, string(d.Bytes()))
	})
}

// Rewrite replaces the whole study file. Calls with one gesture that is not empty are undone at once.
func (w *Workspace) Rewrite(gesture, text string) { w.step(gesture, func() { w.read(text) }) }

func (w *Workspace) step(gesture string, change func()) {
	if gesture == "" || gesture != w.gesture {
		w.gesture, w.base, w.draft = gesture, w.State, draft{}
	}
	before := w.Text
	w.shown = w.Mistakes()
	change()
	w.lastStep = w.Host.Now()
	if w.changing = gesture != ""; w.changing && !w.timing {
		w.timing = true
		w.Host.After(settleTime, w.settle)
	}
	switch {
	case w.Text == before:
		return
	case before == w.base.Text:
		w.undo, w.redo = append(w.undo[max(0, len(w.undo)-maxUndo+1):], before), nil
	case w.Text == w.base.Text:
		w.undo = w.undo[:len(w.undo)-1]
	}
	w.owner.Changed()
}

// settle ends the changing once there has been a pause. One timer serves a run of keystrokes, since each that fires redraws the page.
func (w *Workspace) settle() {
	if left := settleTime - w.Host.Now().Sub(w.lastStep); w.changing && left > 0 && left <= settleTime {
		w.Host.After(left, w.settle)
		return
	}
	w.changing, w.timing = false, false
}

// Finish ends the gesture under way.
func (w *Workspace) Finish() { w.gesture, w.base, w.draft, w.changing = "", State{}, draft{}, false }

// Changing reports whether the user is in the midst of typing or dragging.
func (w *Workspace) Changing() bool { return w.changing }

// CanUndo reports whether there is a step to undo.
func (w *Workspace) CanUndo() bool { return len(w.undo) > 0 }

// CanRedo reports whether there is a step to redo.
func (w *Workspace) CanRedo() bool { return len(w.redo) > 0 }

// Undo takes back the last step.
func (w *Workspace) Undo() { w.travel(&w.undo, &w.redo) }

// Redo makes the last undone step again.
func (w *Workspace) Redo() { w.travel(&w.redo, &w.undo) }

func (w *Workspace) travel(from, to *[]string) {
	last := len(*from) - 1
	if last < 0 {
		return
	}
	w.Finish()
	*to = append(*to, w.Text)
	w.read((*from)[last])
	*from = (*from)[:last]
	w.owner.Changed()
}

// Adopt takes the study as another tab has left it. Undo brings this tab's back.
func (w *Workspace) Adopt(text string) {
	if text != w.Text {
		w.Finish()
		w.undo, w.redo = append(w.undo, w.Text), nil
		w.read(text)
	}
}

// Go shows a page.
func (w *Workspace) Go(page string) { w.owner.Go(page) }

// Arrive notes that another page is on show.
func (w *Workspace) Arrive(page string) {
	w.Finish()
	w.Page, w.sought = page, ""
	clear(w.prominent)
}

// Reveal shows the field or table with that key, on whichever page it stands.
func (w *Workspace) Reveal(key string) {
	w.Close()
	if page := w.owner.PageOf(key); page != w.Page {
		w.Go(page)
	}
	w.sought = key
	w.Focus(key)
}

// Drawn notes that a page has been described, and so has opened whatever hid the key that was sought.
func (w *Workspace) Drawn() { w.sought = "" }

// Mistakes lists the problems to show. Those of a value that is still being typed are held back.
func (w *Workspace) Mistakes() study.Problems {
	if w.changing && len(w.Problems) > 0 {
		return w.shown
	}
	return w.Problems
}

// ProblemAt gives the mistake at a key, or "".
func (w *Workspace) ProblemAt(key string) string {
	for _, p := range w.Mistakes() {
		if p.Key == key {
			return Capital(Sentence(p.Message))
		}
	}
	return ""
}

// valueAt gives the value that a key overrides, or nil.
func (w *Workspace) valueAt(key string) *result.Value {
	return w.values.Get(w, func() map[string]*result.Value {
		if w.Analysis == nil {
			return nil
		}
		byKey := map[string]*result.Value{}
		for _, section := range w.Analysis.Sections {
			for i := range section.Values {
				if v := &section.Values[i]; v.Key != "" && byKey[v.Key] == nil {
					byKey[v.Key] = v
				}
			}
		}
		return byKey
	})[key]
}
