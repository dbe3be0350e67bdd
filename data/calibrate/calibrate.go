// Package calibrate makes a calibration from publishers' files: those in a
// folder, or those that it downloads.
package calibrate

import "fmt"

// Reporter receives progress, a line at a time. It may be nil.
type Reporter func(line string)

func (r Reporter) printf(format string, args ...any) {
	if r != nil {
		r(fmt.Sprintf(format, args...))
	}
}
