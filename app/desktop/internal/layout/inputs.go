package layout

import (
	"genprot/app/desktop/internal/editor"
	"genprot/app/internal/view"
)

const (
	narrowestInput = 96
	inputPadding   = 10
	// KnobSize is the width of a slider's knob, whose centre stays half of it from each end.
	KnobSize = 18
)

func (b *builder) inputLook(fault string) Look {
	look := Look{Fill: b.Paper, Border: b.Edge, Radius: controlRadius}
	if fault != "" {
		look.Border = b.tone(view.Bad)
	}
	return look
}

// labelled sets an input between its label and its notes. The notes wrap to the input's width.
func (b *builder) labelled(label string, hidden bool, input *Element, hint, fault string) *Element {
	if hidden {
		label = ""
	}
	parts := []*Element{words(label, small, b.Ink), input, nil, words(hint, small, b.Muted)}
	if fault != "" {
		parts[2] = nest(&Element{sizing: sizing{flow: line, gap: 4}}, icon(view.IconFail, 16, b.tone(view.Bad)), words(fault, small, b.tone(view.Bad)))
	}
	for _, note := range parts[2:] {
		if note != nil {
			note.natural = note.least
		}
	}
	return stack(4, parts...)
}

// Well gives the part of a Field that holds its text: its Frame is where the first row starts,
// and it has the Rows and the font.
func (e *Element) Well() *Element { return e.Children[0].Children[0] }

func (b *builder) field(id string, field view.Field) *Element {
	style := body
	if field.Lines > 1 {
		style = code
	}
	well := &Element{Words: &Words{Font: style.font, LineHeight: style.lineHeight}}
	well.heightFor = func(width float64) float64 {
		well.Rows = []editor.Span{{End: len(field.Value)}}
		if field.Lines > 1 {
			well.Rows = editor.Rows(field.Value, int(width/style.font.Width(" ")))
		}
		return float64(len(well.Rows)) * style.lineHeight
	}
	input := &Element{
		ID: id, Control: field, Look: b.inputLook(field.Error),
		sizing: sizing{flow: line, gap: 6, pad: padding(1, inputPadding), least: narrowestInput, natural: inputWidth, minHeight: target, alignY: 0.5, grow: 1},
	}
	if field.ReadOnly {
		input.Fill = b.Panel
	}
	holder := &Element{sizing: sizing{least: narrowestInput / 2}}
	if field.Lines > 1 {
		height := float64(field.Lines)*style.lineHeight + 2*inputPadding
		holder, input.pad = scroller(id+"/text", 0, inputPadding, height, height), padding(1, 1)
	}
	nest(input, growing(nest(holder, well)), clipped(field.Unit, small, b.Muted))
	return b.labelled(field.Label, field.HideLabel, b.followed(input, field.After), field.Hint, field.Error)
}

// followed sets an input on one line with the widgets that come after it.
func (b *builder) followed(input *Element, after []view.Node) *Element {
	beside := append([]*Element{input}, b.siblings(input.ID, after)...)
	return nest(&Element{sizing: sizing{flow: line, gap: 4}}, beside...)
}

func (b *builder) choice(id string, choice view.Select) *Element {
	if choice.Segmented {
		return b.labelled(choice.Label, choice.HideLabel, b.segments(id, choice), choice.Hint, choice.Error)
	}
	shown := ""
	for _, option := range choice.Options {
		if option.Value == choice.Value {
			shown = option.Label
		}
	}
	input := &Element{
		ID: id, Control: choice, Look: b.inputLook(choice.Error),
		sizing: sizing{flow: line, gap: 6, pad: padding(1, inputPadding), least: narrowestInput, natural: inputWidth, minHeight: target, alignY: 0.5},
	}
	input.Hover = mixed(b.Paper, b.Ink, 0.04)
	nest(input, growing(words(shown, body, b.Ink)), icon(view.IconDown, 16, b.Muted))
	return b.labelled(choice.Label, choice.HideLabel, b.followed(growing(input), choice.After), choice.Hint, choice.Error)
}

// gauge is a track that is filled up to a part of its length, with a knob there if one is given.
func (b *builder) gauge(e *Element, part float64, knob *Element) *Element {
	if !(part > 0) { // also NaN, from a range of no length
		part = 0
	}
	part = min(part, 1)
	e.flow, e.alignY, e.natural = line, 0.5, inputWidth
	return nest(e,
		&Element{Look: Look{Fill: b.Accent, Radius: 3}, sizing: sizing{grow: part, minHeight: 6}},
		knob,
		&Element{Look: Look{Fill: b.Rule, Radius: 3}, sizing: sizing{grow: 1 - part, minHeight: 6}})
}

func (b *builder) slider(id string, slider view.Slider) *Element {
	caption := nest(&Element{sizing: flows[view.Line]}, growing(words(slider.Label, small, b.Ink)), words(slider.Text, smallBold, b.Ink))
	if slider.HideLabel {
		caption = &Element{}
	}
	track := &Element{ID: id, Control: slider, Look: Look{Radius: controlRadius}, sizing: sizing{minHeight: shortItem}}
	knob := &Element{Look: Look{Fill: b.Accent, Radius: KnobSize / 2}, sizing: square(KnobSize)}
	return growing(stack(0, caption, b.gauge(track, (slider.Value-slider.Min)/(slider.Max-slider.Min), knob)))
}

func (b *builder) progress(progress view.Progress) *Element {
	bar := b.gauge(&Element{}, progress.Done, nil)
	if progress.Done < 0 {
		// Dashes say that the length is unknown, with no animation to keep the processor awake.
		dashes := make([]*Element, 16)
		for i := range dashes {
			dashes[i] = &Element{Look: Look{Fill: Faint(b.Accent, 0.6), Radius: 3}, sizing: sizing{grow: 1, minHeight: 6}}
		}
		bar = nest(&Element{sizing: sizing{flow: line, gap: 4, natural: inputWidth}}, dashes...)
	}
	return growing(stack(4, words(progress.Label, small, b.Ink), bar))
}
