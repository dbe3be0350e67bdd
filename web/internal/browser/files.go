package browser

import (
	"os"
	"path/filepath"
	"time"

	cdpbrowser "github.com/chromedp/cdproto/browser"
	"github.com/chromedp/chromedp"
)

// Download clicks an element, and returns the path of the file that it saves.
func (tab *Tab) Download(selector string) string {
	tab.t.Helper()
	folder := tab.t.TempDir()
	Call(tab, cdpbrowser.SetDownloadBehavior, cdpbrowser.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: folder})
	tab.Click(selector)
	for start := time.Now(); time.Since(start) < patience; time.Sleep(25 * time.Millisecond) {
		if files, _ := os.ReadDir(folder); len(files) == 1 && filepath.Ext(files[0].Name()) != ".crdownload" && files[0].Name()[0] != '.' {
			return filepath.Join(folder, files[0].Name())
		}
	}
	tab.t.Fatalf("%s downloaded nothing", selector)
	return ""
}

// Upload gives a file to a file input.
func (tab *Tab) Upload(selector, path string) {
	tab.t.Helper()
	Run(tab, chromedp.SetUploadFiles(chromedp.CSS(selector), []string{path}))
}
