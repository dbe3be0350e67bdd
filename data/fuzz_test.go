package data

import (
	"encoding/json"
	"io/fs"
	"testing"
	"testing/fstest"

	"github.com/outlast/outlast/engine/tax"
)

func addFiles(f *testing.F, files fs.FS) {
	f.Helper()
	names, _ := fs.Glob(files, "*/*.json")
	for _, name := range names {
		file, err := fs.ReadFile(files, name)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(file)
	}
}

// FuzzCalibration holds that a file of either format is refused, or can be saved and read again.
func FuzzCalibration(f *testing.F) {
	addFiles(f, calibrationFiles)
	f.Fuzz(func(t *testing.T, file []byte) {
		c, err := ParseCalibration(file)
		if err != nil {
			return
		}
		saved, _ := json.Marshal(c)
		if again, err := ParseCalibration(saved); err != nil || again.fingerprint() != c.fingerprint() {
			t.Errorf("%s was saved as %s: %v", file, saved, err)
		}
	})
}

// FuzzLaw holds that a law is refused, or taxes a pension by less than all of it.
func FuzzLaw(f *testing.F) {
	addFiles(f, lawFiles)
	f.Fuzz(func(t *testing.T, file []byte) {
		for _, name := range []string{"law/2026.json", "law/2027.json"} {
			law, err := loadLaw(fstest.MapFS{name: {Data: file}}, name)
			if err != nil {
				continue
			}
			const pension = 1e9
			schedule := law.Schedule(tax.Filer{})
			if owed := schedule.Return(&tax.Income{Ordinary: pension}, 1).Total; !(owed >= 0 && owed < pension) {
				t.Errorf("the tax is %v under %s", owed, file)
			}
		}
	})
}
