package web

import (
	"crypto/sha256"
	"encoding/hex"
	"io/fs"
	"net/http"
	"path"
	"sync"

	"github.com/klauspost/compress/gzip"
	"github.com/labstack/echo/v4"

	"github.com/outlast/outlast/static"
)

// assets serves the static files from one folder named for their hash, so that
// they can be cached for good and still refer to each other by name.
type assets struct {
	hash  string
	files map[string]asset
}

type asset struct {
	plain      []byte
	compressed func() []byte
}

// The system's own table of types is not to be trusted with scripts.
var contentTypes = map[string]string{
	".js": "text/javascript; charset=utf-8", ".css": "text/css; charset=utf-8",
	".svg": "image/svg+xml", ".woff2": "font/woff2",
}

var loadAssets = sync.OnceValues(func() (assets, error) {
	all := assets{files: map[string]asset{}}
	hash := sha256.New()
	err := fs.WalkDir(static.Files, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		plain, err := static.Files.ReadFile(name)
		hash.Write(plain)
		all.files[name] = asset{plain, sync.OnceValue(func() []byte { return compress(gzip.NewWriter(nil), plain) })}
		return err
	})
	all.hash = hex.EncodeToString(hash.Sum(nil)[:6])
	return all, err
})

func (a assets) folder() string { return "static/" + a.hash + "/" }

func (a assets) serve(c echo.Context) error {
	name := c.Param("*")
	file, ok := a.files[name]
	if !ok {
		return echo.ErrNotFound
	}
	// Another hash comes from another version, as during an upgrade.
	if c.Param("hash") == a.hash {
		c.Response().Header().Set("Cache-Control", "public, max-age=31536000, immutable")
	}
	contentType, known := contentTypes[path.Ext(name)]
	if !known {
		contentType = echo.MIMETextPlainCharsetUTF8
	}
	if path.Ext(name) != ".woff2" && takesGzip(c) {
		return body{file.compressed(), true}.send(c, http.StatusOK, contentType)
	}
	return body{bytes: file.plain}.send(c, http.StatusOK, contentType)
}
