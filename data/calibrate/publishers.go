package calibrate

import (
	"strconv"
	"strings"

	"github.com/outlast/outlast/data/internal/series"
)

// sites holds the start of each publisher's addresses.
type sites struct{ fred, treasury, french string }

func publishers() sites {
	return sites{"https://fred.stlouisfed.org", "https://home.treasury.gov", "https://mba.tuck.dartmouth.edu"}
}

// mirrored is one server that stands in for all the publishers, on their paths.
func mirrored(address string) sites {
	address = strings.TrimSuffix(address, "/")
	return sites{address, address, address}
}

const frenchFile = "F-F_Research_Data_Factors_CSV.zip"

// address is where the whole of a series is served.
func (s sites) address(k *series.Kind) string {
	switch k {
	case series.Stocks:
		return s.french + "/pages/faculty/ken.french/ftp/" + frenchFile
	case series.CAPE: // a page for people: the workbook's own address changes with each edition
		return "https://shillerdata.com"
	}
	return s.fred + "/graph/fredgraph.csv?id=" + k.ID
}

// curve is where a year of daily yield curves is served.
func (s sites) curve(year int) string {
	y := strconv.Itoa(year)
	return s.treasury + "/resource-center/data-chart-center/interest-rates/daily-treasury-rates.csv/" + y +
		"/all?type=daily_treasury_yield_curve&field_tdr_date_value=" + y + "&page&_format=csv"
}
