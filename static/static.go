// Package static holds the stylesheet, scripts and fonts that the pages load.
package static

import "embed"

// Files is everything that is served under static/.
//
//go:embed outlast.css icon.svg js vendor
var Files embed.FS
