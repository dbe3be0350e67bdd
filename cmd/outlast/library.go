package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/outlast/outlast/data"
)

// dataFlag is the flag of every command that offers calibrations and life tables.
type dataFlag struct {
	Data string `placeholder:"DIR" help:"A folder of your own calibrations and life tables, to add to the choices."`
}

// homeVariable moves the folder that an update writes to and every command reads.
const homeVariable = "OUTLAST_HOME"

func homeFolder() (string, error) {
	if dir := os.Getenv(homeVariable); dir != "" {
		return dir, nil
	}
	dir, err := os.UserConfigDir()
	return filepath.Join(dir, "outlast"), err
}

// library holds what is built in, what is in the home folder and what is in the
// flag's. It notes each file that it leaves out.
func (f dataFlag) library(to console) (*data.Library, error) {
	library, err := data.NewLibrary()
	if err != nil {
		return nil, err
	}
	var problems []error
	if home, err := homeFolder(); err == nil && filepath.Clean(home) != filepath.Clean(f.Data) {
		if _, problems, err = library.AddFolder(home); err != nil && !errors.Is(err, fs.ErrNotExist) {
			problems = append(problems, err)
		}
	}
	if f.Data != "" {
		added, more, err := library.AddFolder(f.Data)
		switch {
		case err != nil:
			return nil, fmt.Errorf("--data %w", err)
		case added == 0 && len(more) > 0:
			return nil, errors.Join(more...)
		case added == 0:
			return nil, fmt.Errorf("--data %s: it holds no calibration (.json) and no life table", f.Data)
		}
		problems = append(problems, more...)
	}
	for _, problem := range problems {
		to.note("outlast: left out " + problem.Error())
	}
	return library, nil
}
