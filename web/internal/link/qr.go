package link

import (
	"errors"
	"fmt"
	"strings"

	"github.com/skip2/go-qrcode"
)

// ErrTooLong means that an address does not fit in the largest QR code.
var ErrTooLong = errors.New("the link is too long for a QR code")

// QR draws an address as an SVG image, black on white in either theme.
func QR(address string) (string, error) {
	code, err := qrcode.New(address, qrcode.Low)
	if err != nil {
		return "", ErrTooLong
	}
	rows := code.Bitmap()
	var outline strings.Builder
	for y, row := range rows {
		for x, dark := range row {
			if dark {
				fmt.Fprintf(&outline, "M%d %dh1v1h-1z", x, y)
			}
		}
	}
	return fmt.Sprintf(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %[1]d %[1]d" shape-rendering="crispEdges">`+
		`<rect width="%[1]d" height="%[1]d" fill="#fff"/><path d="%s"/></svg>`, len(rows), &outline), nil
}
