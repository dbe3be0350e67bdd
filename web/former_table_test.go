package web_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/outlast/outlast/data"
	"github.com/outlast/outlast/web"
	"github.com/outlast/outlast/web/internal/webtest"
)

func TestALinkToAMisreadLifeTableOpensWithANotice(t *testing.T) {
	file, dir := "age,qx,qy\n", t.TempDir()
	for age := 40.0; age <= 110; age++ {
		file += fmt.Sprintf("%g,%.5f,%.5f\n", age, 0.012*math.Exp(0.09*(age-65)), 0.008*math.Exp(0.09*(age-65)))
	}
	if err := os.WriteFile(filepath.Join(dir, "club.csv"), []byte(file), 0o600); err != nil {
		t.Fatal(err)
	}
	library, _ := data.NewLibrary()
	if _, problems, err := library.AddFolder(dir); err != nil || problems != nil {
		t.Fatal(problems, err)
	}
	site, tables := webtest.StartWith(t, web.Config{Library: library}), library.Tables()
	// The first release dropped the women's rates, and gave the file this id.
	const old, plan, notice = "club-672620", "sex=female&paths=50&table=", "took one sex's rates for both"
	for _, path := range []string{"/?", "/saving?"} {
		page := site.Page(path + plan + old)
		if got := page.Find(".warning").Text(); strings.Count(got, notice) != 1 {
			t.Errorf("%s warns %q", path, got)
		}
		if strings.Contains(site.Page(path+plan+tables[len(tables)-1].ID).Text(), "corrected") {
			t.Errorf("%s offers the old id, or gives its notice, to a new link", path)
		}
	}
	type outcome struct {
		Failure  float64
		Warnings []string
	}
	was, is := webtest.View[outcome](site, "outcome", plan+old), webtest.View[outcome](site, "outcome", plan+tables[len(tables)-1].ID)
	if was.Failure != is.Failure || !strings.Contains(strings.Join(was.Warnings, ""), notice) {
		t.Errorf("the old link gives %+v, and the new one %+v", was, is)
	}
}
