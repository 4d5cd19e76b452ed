// Package tune rewrites Go's WebAssembly so that a browser starts and runs it sooner.
// Neither rewrite changes what the program computes. The encodings are those of
// the WebAssembly core specification, "Binary format".
package tune

const (
	moduleHeader     = "\x00asm\x01\x00\x00\x00"
	codeSection      = 10
	dataSection      = 11
	dataCountSection = 12
)

// Module gives a module that behaves as the given one does.
func Module(module []byte) ([]byte, error) {
	in := &cursor{rest: module}
	in.expect(moduleHeader)
	out := []byte(moduleHeader)
	for len(in.rest) > 0 {
		id, content := in.byte(), in.sized()
		var err error
		switch id {
		case codeSection:
			content, err = shortenJumps(content)
		case dataSection:
			content, err = joinSegments(content)
		case dataCountSection: // the code would refer to segments by number
			err = errLayout
		}
		if err != nil {
			return nil, err
		}
		out = appendSized(append(out, id), content)
	}
	return out, in.err
}
