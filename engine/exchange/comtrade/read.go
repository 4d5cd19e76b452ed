package comtrade

import (
	"bytes"
	"errors"
	"path"
	"strings"

	"genprot/internal/lazy"
)

// Read reads one record from its files, in any order: a .cfg with its .dat, or
// a .cff alone. Header and information files among them are passed over.
func Read(files ...File) (*Record, error) {
	var configs, data []part
	for _, f := range files {
		p := part{File: f}
		if len(f.Data) > MaxBytes {
			return nil, p.errorf(0, "the file is over the limit of %d MB; export a shorter stretch of the record", MaxBytes>>20)
		}
		switch strings.ToLower(path.Ext(f.Name)) {
		case ".hdr", ".inf":
		case ".dat":
			data = append(data, p)
		case ".cfg":
			configs = append(configs, p)
		default:
			c, d, err := splitCombined(p)
			if err != nil {
				return nil, err
			}
			configs, data = append(configs, c), append(data, d)
		}
	}
	switch {
	case len(configs) > 1 || len(data) > 1:
		return nil, errors.New("these files hold more than one record; choose one .cfg with its .dat, or one .cff")
	case len(configs) == 0 && len(data) == 0:
		return nil, errors.New("a record is a .cfg file with its .dat, or one .cff file")
	case len(configs) == 0:
		return nil, data[0].errorf(0, "the .cfg file that describes these samples is missing; give both files")
	case len(data) == 0:
		return nil, configs[0].errorf(0, "the .dat file that holds the samples is missing; give both files")
	}
	c, err := readConfig(configs[0])
	if err != nil {
		return nil, err
	}
	if err := c.readSamples(data[0]); err != nil {
		return nil, err
	}
	return c.record, nil
}

// marker opens a section of a combined file. Some recorders omit its colon.
var marker = lazy.Regexp(`(?i)^\W*-+\s*file\s*type\s*:?\s*(cfg|inf|hdr|dat)\b`)

// splitCombined finds the configuration and the data in a .cff file. The data
// comes last and may be binary, so the file is scanned as bytes.
func splitCombined(file part) (config, data part, err error) {
	content := file.Data
	if isUTF16(content) {
		decoded, err := file.text()
		if err != nil {
			return config, data, err
		}
		content = []byte(decoded)
	}
	const longestMarker = 80
	offset, number, open := 0, 0, false
	for line := range bytes.Lines(content) {
		start := offset
		offset += len(line)
		number++
		head := line[:min(len(line), longestMarker)]
		if !bytes.Contains(head, []byte("--")) {
			continue
		}
		found := marker().FindSubmatch(head)
		if found == nil {
			continue
		}
		if open {
			config.Data, open = content[config.bytesBefore:start], false
		}
		section := part{File{file.Name, content[offset:]}, number, offset}
		switch strings.ToLower(string(found[1])) {
		case "cfg":
			config, open = section, true
		case "dat":
			if config.Data == nil {
				return config, data, file.errorf(number, "the data section has no CFG section before it")
			}
			return config, section, nil
		}
	}
	if config.Data == nil {
		return config, data, file.errorf(0, `this is not a COMTRADE record: give a .cfg with its .dat, or a .cff, which starts with "--- file type: CFG ---"`)
	}
	return config, data, file.errorf(number, `the file ends without a "--- file type: DAT ---" section`)
}

// isUTF16 tells text that an editor has saved again in two bytes a character.
func isUTF16(b []byte) bool {
	return len(b) >= 4 && (b[0] == 0xFF && b[1] == 0xFE || b[0] == 0xFE && b[1] == 0xFF ||
		b[0] == '-' && b[1] == 0 || b[0] == 0 && b[1] == '-')
}
