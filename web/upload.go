package web

import (
	"cmp"
	"fmt"
	"net/http"
	"net/url"

	"github.com/labstack/echo/v4"

	"github.com/outlast/outlast/data/sheet"
)

// The limits on an uploaded table. A workbook's styles and theme take far more
// room than the cells that fit in a link.
const (
	mostUploadBytes   = 1 << 20
	mostUnpackedBytes = 4_000_000
)

// upload turns a CSV or xlsx file, the whole body of the request, into text for
// a form.Sheet's box. Nothing is kept: from then on the address holds the table.
func upload(c echo.Context) error {
	content, err := readBody(c, mostUploadBytes, "The file is over 1 MB. Keep only the rows and columns that are needed.")
	if err != nil {
		return err
	}
	name := fmt.Sprintf("%.80s", cmp.Or(c.QueryParam("name"), "The file"))
	table, err := sheet.ReadOne(name, content, mostUnpackedBytes)
	if err != nil {
		return echo.NewHTTPError(http.StatusUnprocessableEntity, err.Error()+".")
	}
	text := table.String()
	if len(url.QueryEscape(text)) > mostQueryBytes {
		return echo.NewHTTPError(http.StatusUnprocessableEntity,
			name+": it holds more than fits in a link. Keep only the rows and columns that are needed.")
	}
	return send(c, http.StatusOK, echo.MIMETextPlainCharsetUTF8, []byte(text))
}
