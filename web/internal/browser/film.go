package browser

import (
	"bytes"
	"cmp"
	"image"
	"image/color"
	"image/draw"
	"image/gif"
	"image/png"
	"maps"
	"slices"
	"testing"
)

// Film collects screenshots of one size, for an animated GIF.
type Film struct {
	frames []*image.RGBA
	delays []int
}

// Add appends a PNG screenshot, to be shown for some hundredths of a second.
func (f *Film) Add(t testing.TB, screenshot []byte, hundredths int) {
	t.Helper()
	decoded, err := png.Decode(bytes.NewReader(screenshot))
	if err != nil {
		t.Fatal(err)
	}
	frame := image.NewRGBA(decoded.Bounds())
	draw.Draw(frame, frame.Rect, decoded, image.Point{}, draw.Src)
	f.frames, f.delays = append(f.frames, frame), append(f.delays, hundredths)
}

// Hold shows the last frame for longer.
func (f *Film) Hold(hundredths int) { f.delays[len(f.delays)-1] += hundredths }

// GIF encodes the film as a loop. To keep it small, a frame holds only the pixels that
// changed. The test fails if none did.
func (f *Film) GIF(t testing.TB) []byte {
	t.Helper()
	animation := gif.GIF{Delay: f.delays}
	before := image.NewRGBA(f.frames[0].Rect)
	for i, frame := range f.frames {
		if bytes.Equal(before.Pix, frame.Pix) {
			t.Errorf("nothing moved in frame %d", i)
		}
		animation.Image = append(animation.Image, changes(before, frame))
		before = frame
	}
	var encoded bytes.Buffer
	if err := gif.EncodeAll(&encoded, &animation); err != nil {
		t.Fatal(err)
	}
	return encoded.Bytes()
}

// changes is a frame in its commonest colours, transparent where it equals the one before.
func changes(before, frame *image.RGBA) *image.Paletted {
	changed := map[color.RGBA][]int{} // each colour's pixels
	width, height := frame.Rect.Dx(), frame.Rect.Dy()
	for y := range height {
		for x := range width {
			if colour := frame.RGBAAt(x, y); colour != before.RGBAAt(x, y) {
				changed[colour] = append(changed[colour], y*width+x)
			}
		}
	}
	colours := slices.SortedFunc(maps.Keys(changed), func(a, b color.RGBA) int {
		return cmp.Or(len(changed[b])-len(changed[a]), changed[a][0]-changed[b][0])
	})
	palette := color.Palette{color.Transparent}
	for _, colour := range colours[:min(len(colours), 255)] {
		palette = append(palette, colour)
	}
	paletted := image.NewPaletted(frame.Rect, palette)
	for colour, pixels := range changed {
		index := uint8(1 + palette[1:].Index(colour))
		for _, pixel := range pixels {
			paletted.Pix[pixel] = index
		}
	}
	return paletted
}
