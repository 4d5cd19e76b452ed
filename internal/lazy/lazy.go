// Package lazy puts off work that would otherwise be done at every start. In a browser, compiling
// the program's regular expressions sets off the optimiser, which slows the first screen.
package lazy

import (
	"regexp"
	"sync"
)

// Regexp is [regexp.MustCompile] on first use.
func Regexp(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}
