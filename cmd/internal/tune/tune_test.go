package tune_test

import (
	"bytes"
	"encoding/binary"
	"encoding/hex"
	"strings"
	"testing"

	"genprot/cmd/internal/tune"
)

// The modules here are written out from the specification's encodings. Package browser's
// tests run the real engine tuned and untuned, and compare the results.

const header = "00 61 73 6d 01 00 00 00"

func fromHex(text string) []byte {
	data, err := hex.DecodeString(strings.Join(strings.Fields(text), ""))
	if err != nil {
		panic(err)
	}
	return data
}

func sized(content []byte) []byte {
	return append(binary.AppendUvarint(nil, uint64(len(content))), content...)
}

func withSection(id byte, content []byte) []byte {
	return append(append(fromHex(header), id), sized(content)...)
}

// withFunction has one local, and a dispatcher whose entries 0 and 1 lead to the first
// stretch of code, 2 to the second, and any other to the third.
func withFunction(first, second, third string) []byte {
	const start = "01 01 7f  02 40  03 40  02 40 02 40 02 40  20 00  0e 03 00 00 01 02  0b "
	return withSection(10, append([]byte{1}, sized(fromHex(start+first+" 0b "+second+" 0b "+third+" 0b 00 0b 41 01 0b"))...))
}

func wantTuned(t *testing.T, module, want []byte) {
	t.Helper()
	if got, err := tune.Module(module); err != nil || !bytes.Equal(got, want) {
		t.Errorf("got  % x, %v\nwant % x", got, err, want)
	}
}

func TestForwardJumpsGoStraight(t *testing.T) {
	// The loop is label 2 in the first stretch, 1 in the second and 0 in the third.
	for name, c := range map[string]struct{ code, want [3]string }{
		"to the next stretch": {[3]string{"41 02 21 00 0c 02"}, [3]string{"0c 00"}},
		"over a stretch":      {[3]string{"41 03 21 00 0c 02"}, [3]string{"0c 01"}},
		"from the second":     {[3]string{"", "41 03 21 00 0c 01"}, [3]string{"", "0c 00"}},
		"out of an if":        {[3]string{"20 01 04 40 41 03 21 00 0c 03 0b"}, [3]string{"20 01 04 40 0c 02 0b"}},
		"past an indirect call": {
			[3]string{"20 01 21 00 41 00 20 00 11 00 00 0d 03 41 03 21 00 0c 02"},
			[3]string{"20 01 21 00 41 00 20 00 11 00 00 0d 03 0c 01"}},
		"past operands that look like a jump": {
			[3]string{"44 41 02 21 00 0c 02 0b 0b 1a 42 8b 8b 0b 1a 41 02 21 00 0c 02"},
			[3]string{"44 41 02 21 00 0c 02 0b 0b 1a 42 8b 8b 0b 1a 0c 00"}},
		"but not back": {
			[3]string{"41 02 21 00 0c 02", "41 01 21 00 0c 01", "41 02 21 00 0c 00"},
			[3]string{"0c 00", "41 01 21 00 0c 01", "41 02 21 00 0c 00"}},
		"nor to its own stretch from within an if": {
			[3]string{"", "20 01 04 40 41 02 21 00 0c 02 0b"},
			[3]string{"", "20 01 04 40 41 02 21 00 0c 02 0b"}},
	} {
		t.Run(name, func(t *testing.T) {
			wantTuned(t, withFunction(c.code[0], c.code[1], c.code[2]), withFunction(c.want[0], c.want[1], c.want[2]))
		})
	}
}

func TestAFunctionInDoubtIsLeftAlone(t *testing.T) {
	for name, third := range map[string]string{
		"local 0 is read":                       "20 00 1a",
		"br reaches the loop without a set":     "0c 00",
		"br_if reaches the loop":                "20 01 0d 00",
		"br_table reaches the loop":             "20 01 0e 01 01 00",
		"a jump names an entry beyond the last": "41 09 21 00 0c 00",
		"a jump names a negative entry":         "41 7f 21 00 0c 00",
		"an instruction is unknown":             "fd 0c",
	} {
		t.Run(name, func(t *testing.T) {
			module := withFunction("41 02 21 00 0c 02", "", third)
			wantTuned(t, module, module)
		})
	}
}

func TestNearSegmentsAreJoined(t *testing.T) {
	// At 68 (c4 00), then 60 (3c) and 8,192 (80 c0 00): the linker does not write them in order.
	wantTuned(t,
		withSection(11, fromHex("03  00 41 c4 00 0b 01 cc  00 41 3c 0b 02 aa bb  00 41 80 c0 00 0b 01 dd")),
		withSection(11, fromHex("02  00 41 3c 0b 09 aa bb 00 00 00 00 00 00 cc  00 41 80 c0 00 0b 01 dd")))
}

func TestOtherSectionsAreKept(t *testing.T) {
	module := withSection(0, fromHex("01 78 41 02 21 00 0c 02"))
	wantTuned(t, module, module)
}

func TestAModuleThatIsNotUnderstoodIsRefused(t *testing.T) {
	whole := withFunction("41 02 21 00 0c 02", "", "")
	for name, module := range map[string][]byte{
		"not WebAssembly":      []byte("\x7fELF"),
		"cut short":            whole[:len(whole)-1],
		"overlapping segments": withSection(11, fromHex("02  00 41 3c 0b 02 aa bb  00 41 3d 0b 01 cc")),
		"a passive segment":    withSection(11, fromHex("01  01 01 aa")),
		"a count of segments":  withSection(12, fromHex("01")),
	} {
		if _, err := tune.Module(module); err == nil {
			t.Errorf("%s: no error", name)
		}
	}
}
