package web

import (
	"bytes"
	"context"
	"net/http"
	"strings"
	"sync"
	"time"

	"github.com/a-h/templ"
	"github.com/klauspost/compress/gzip"
	"github.com/labstack/echo/v4"
)

// isUpdate reports whether htmx sent the request, for a page already showing.
func isUpdate(c echo.Context) bool { return c.Request().Header.Get("HX-Request") == "true" }

// isBrowsing reports whether a browser is asking for a whole page.
func isBrowsing(c echo.Context) bool {
	return !isUpdate(c) && strings.Contains(c.Request().Header.Get("Accept"), "text/html")
}

// render sends a component once all of it has rendered, so that a failure is
// never half a page with status 200.
func render(c echo.Context, status int, component templ.Component) error {
	page := templ.GetBuffer()
	defer templ.ReleaseBuffer(page)
	if err := component.Render(context.WithoutCancel(c.Request().Context()), page); err != nil {
		return err
	}
	return send(c, status, echo.MIMETextHTMLCharsetUTF8, page.Bytes())
}

var compressors = sync.Pool{New: func() any {
	compressor, _ := gzip.NewWriterLevel(nil, gzip.BestSpeed)
	return compressor
}}

// send writes a whole response, compressed if that is worth it.
func send(c echo.Context, status int, contentType string, body []byte) error {
	if len(body) > 1024 && negotiateGzip(c) {
		compressor := compressors.Get().(*gzip.Writer)
		body = compress(compressor, body)
		compressors.Put(compressor) // before the write, which a slow client draws out
	}
	allowWrite(c)
	return c.Blob(status, contentType, body)
}

func compress(compressor *gzip.Writer, plain []byte) []byte {
	var small bytes.Buffer
	compressor.Reset(&small)
	_, _ = compressor.Write(plain) // a Buffer cannot fail
	_ = compressor.Close()
	return small.Bytes()
}

// negotiateGzip reports whether the client takes gzip, and if so promises it.
func negotiateGzip(c echo.Context) bool {
	c.Response().Header().Add("Vary", "Accept-Encoding")
	if !strings.Contains(c.Request().Header.Get("Accept-Encoding"), "gzip") {
		return false
	}
	c.Response().Header().Set("Content-Encoding", "gzip")
	return true
}

// allowWrite gives the client a while to take the next write.
func allowWrite(c echo.Context) {
	_ = http.NewResponseController(c.Response()).SetWriteDeadline(time.Now().Add(writeTimeout))
}
