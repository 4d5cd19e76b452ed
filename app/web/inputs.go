//go:build js

package web

import (
	"cmp"
	"strconv"
	"strings"
	"unicode/utf8"

	"genprot/app/internal/view"
	"genprot/app/web/internal/dom"
)

// labelled sets a control between its label and its hint and error, and ties them to it for screen readers.
type labelled struct {
	class, label, hint, error string
	hideLabel                 bool
}

func (r *renderer) newID() string {
	r.lastID++
	return "control-" + strconv.Itoa(r.lastID)
}

// around gives the whole widget, in which row holds the control and whatever stands beside it.
func (l labelled) around(id string, control, row *dom.Element, describedBy ...string) *dom.Element {
	label := dom.Text("label", "caption"+classIf(l.hideLabel, "unseen"), l.label)
	if control.Tag == "div" {
		label.Tag = "span"
		control.Set("role", "group").Set("aria-label", l.label)
	} else {
		label.Set("for", id)
		control.Flag("aria-invalid", l.error != "")
	}
	e := dom.New("div", l.class+classIf(l.error != "", "invalid"), label, row)
	if l.error != "" {
		e.Add(dom.New("div", "error", icon(view.IconFail), dom.Text("span", "", l.error)).Set("id", id+"-error"))
		describedBy = append(describedBy, id+"-error")
	}
	if l.hint != "" {
		e.Add(dom.Text("div", "hint", l.hint).Set("id", id+"-hint"))
		describedBy = append(describedBy, id+"-hint")
	}
	control.Set("id", id).Set("aria-describedby", strings.Join(describedBy, " "))
	return e
}

// holding writes a control's value only where it differs, which keeps the caret while typing is echoed.
func holding(value string) func(*dom.Node) {
	return func(n *dom.Node) {
		if n.Get("value").String() != value {
			n.Set("value", value)
		}
	}
}

func valueOf(e dom.Event) string { return e.Node.Get("value").String() }

func (r *renderer) field(w view.Field) *dom.Element {
	id, input := r.newID(), dom.New("input", "")
	if w.Lines > 1 {
		input = dom.New("textarea", "").Set("rows", strconv.Itoa(w.Lines))
	}
	// The numeric input modes are no use here: some keypads have no minus sign, and none can type a unit.
	if w.Numeric || w.Lines > 1 {
		input.Set("autocapitalize", "off").Set("autocorrect", "off")
	}
	// A spelling checker may send what is typed to a server.
	input.Set("spellcheck", "false").Set("autocomplete", "off").Set("placeholder", w.Placeholder).Flag("readonly", w.ReadOnly)
	r.named(w.Key, r.edited(input, w)).WhenShown(holding(strings.ReplaceAll(w.Value, "\r\n", "\n")))

	frame := dom.New("div", "frame"+classIf(w.ReadOnly, "read-only"), input)
	var describedBy []string
	if w.Unit != "" {
		input.Set("style", "--length:"+strconv.Itoa(utf8.RuneCountInString(cmp.Or(w.Value, w.Placeholder))))
		frame.Add(dom.Text("span", "unit", w.Unit).Set("id", id+"-unit").On("click", func(e dom.Event) {
			e.Node.Get("previousSibling").Call("focus")
		}))
		describedBy = []string{id + "-unit"}
	}
	row := dom.New("div", "entry", frame).Add(r.widgets(w.After)...)
	return labelled{"field", w.Label, w.Hint, w.Error, w.HideLabel}.around(id, input, row, describedBy...)
}

func (r *renderer) edited(input *dom.Element, w view.Field) *dom.Element {
	input.On("input", func(e dom.Event) { callWith(r, w.OnInput, valueOf(e)) })
	input.On("blur", func(dom.Event) {
		if !r.patching {
			r.call(w.OnCommit)
		}
	})
	if w.Lines <= 1 {
		input.On("keydown", func(e dom.Event) {
			if e.Get("key").String() == "Enter" && !e.Get("isComposing").Truthy() {
				e.Prevent() // or the key would go on to press whatever takes the focus next
				r.call(w.OnCommit)
				r.call(w.OnEnter)
			}
		})
	}
	if w.OnPaste != nil {
		input.On("paste", func(e dom.Event) {
			text := e.Get("clipboardData").Call("getData", "text/plain").String()
			if strings.Contains(text, "\t") || strings.ContainsAny(strings.TrimSpace(text), "\r\n") {
				e.Prevent()
				callWith(r, w.OnPaste, text)
			}
		})
	}
	return input
}

func (r *renderer) choice(w view.Select) *dom.Element {
	l := labelled{"field choice", w.Label, w.Hint, w.Error, w.HideLabel}
	if w.Segmented {
		l.class = "segmented"
		segments := r.named(w.Key, r.segments(w))
		return l.around(r.newID(), segments, segments)
	}
	menu := dom.New("select", "").On("change", func(e dom.Event) { callWith(r, w.OnChange, valueOf(e)) })
	// A menu cuts its text at one line, so it lies unseen over a copy that wraps.
	chosen := dom.New("span", "chosen").Flag("aria-hidden", true)
	for _, o := range w.Options {
		if o.Value == w.Value {
			chosen.Text = o.Label
		}
		option := dom.Text("option", "", o.Label).Set("value", o.Value)
		if o.Value == "" { // with no such attribute, an option's value would be its label
			option.WhenShown(func(n *dom.Node) { n.Set("value", "") })
		}
		menu.Add(option)
	}
	r.named(w.Key, menu).WhenShown(holding(w.Value))
	row := dom.New("div", "entry", dom.New("div", "frame", chosen, menu, icon(view.IconDown))).Add(r.widgets(w.After)...)
	return l.around(r.newID(), menu, row)
}

func (r *renderer) segments(w view.Select) *dom.Element {
	group := dom.New("div", "segments")
	for _, o := range w.Options {
		group.Add(dom.Text("button", "segment", o.Label).
			Set("aria-pressed", strconv.FormatBool(o.Value == w.Value)).
			On("click", func(dom.Event) {
				if o.Value != w.Value {
					callWith(r, w.OnChange, o.Value)
				}
			}))
	}
	return group
}

func (r *renderer) checkbox(w view.Checkbox) *dom.Element {
	input := dom.New("input", "").Set("type", "checkbox").
		On("change", func(e dom.Event) { callWith(r, w.OnChange, e.Node.Get("checked").Bool()) }).
		WhenShown(func(n *dom.Node) { n.Set("checked", w.Checked) })
	return dom.New("label", "checkbox", r.named(w.Key, input), dom.Text("span", "words"+classIf(w.HideLabel, "unseen"), w.Label))
}

func (r *renderer) slider(w view.Slider) *dom.Element {
	exact := func(x float64) string { return strconv.FormatFloat(x, 'g', -1, 64) }
	id, step := r.newID(), "any"
	if w.Step > 0 {
		step = exact(w.Step)
	}
	input := dom.New("input", "").Set("type", "range").Set("id", id).
		Set("min", exact(w.Min)).Set("max", exact(w.Max)).Set("step", step).Set("aria-valuetext", w.Text).
		On("input", func(e dom.Event) { callWith(r, w.OnChange, e.Node.Get("valueAsNumber").Float()) }).
		WhenShown(holding(exact(w.Value)))
	head := dom.New("div", "slider-head"+classIf(w.HideLabel, "unseen"), dom.Text("label", "caption", w.Label).Set("for", id), dom.Text("span", "reading", w.Text))
	return dom.New("div", "slider", head, r.named(w.Key, input))
}
