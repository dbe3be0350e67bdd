package household

import "github.com/outlast/outlast/components/form"

// Presets lists the example households. The case study gives every input that
// its results depend on, so that they outlive any change of defaults.
func Presets() []form.Preset {
	return []form.Preset{{
		Name: "paper", Label: "The research paper's case",
		Help: "A man of 60 with $1 million, all of it in stocks but for the annuity.",
		Inputs: "age=60&sex=male&savings=1000000&rate=4&annuity=0&medical=20&load=10&table=pri2012&pricing=paper" +
			"&economy=cascade&calibration=paper",
	}}
}
