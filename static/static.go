// Package static holds the stylesheet, scripts and fonts that the pages load.
package static

import "embed"

// Files is everything that is served under static/. Other people's files are in
// third_party, as go install leaves out any folder called vendor.
//
//go:embed outlast.css icon.svg js third_party
var Files embed.FS
