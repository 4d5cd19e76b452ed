package tune

import (
	"cmp"
	"slices"
)

const (
	segmentStart  = "\x00\x41" // an active segment of memory 0, then i32.const
	expressionEnd = "\x0b"
	// widestGap is the longest run of zeros that is cheaper for a browser to copy than to skip.
	widestGap = 32
)

// segment is part of a program's initial memory. The rest is zeros.
type segment struct {
	address int64
	data    []byte
}

// joinSegments gives a data section with the same initial memory in fewer pieces.
// Go's linker cuts it into 100,000, each of which a browser must decode and copy at every start.
func joinSegments(section []byte) ([]byte, error) {
	segments, err := readSegments(section)
	if err != nil {
		return nil, err
	}
	slices.SortFunc(segments, func(a, b segment) int { return cmp.Compare(a.address, b.address) })
	var joined []segment
	var end int64
	for _, s := range segments {
		switch gap := s.address - end; {
		case gap < 0: // the order of writing would matter
			return nil, errLayout
		case gap <= widestGap && joined != nil:
			last := &joined[len(joined)-1]
			last.data = append(append(last.data, make([]byte, gap)...), s.data...)
		default:
			joined = append(joined, segment{s.address, slices.Clone(s.data)})
		}
		end = s.address + int64(len(s.data))
	}
	out := appendNumber(nil, len(joined))
	for _, s := range joined {
		out = appendSigned(append(out, segmentStart...), s.address)
		out = appendSized(append(out, expressionEnd...), s.data)
	}
	return out, nil
}

func readSegments(section []byte) (segments []segment, err error) {
	in := &cursor{rest: section}
	for left := in.number(); left > 0 && in.err == nil; left-- {
		in.expect(segmentStart)
		address := in.signed()
		in.expect(expressionEnd)
		segments = append(segments, segment{address, in.sized()})
	}
	return segments, in.err
}
