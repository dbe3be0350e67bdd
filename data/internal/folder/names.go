package folder

// What an update keeps in a data folder.
const (
	// Latest is a copy of the calibration that the last update made.
	Latest = "latest-update.json"
	// Downloads holds the files that it was fitted to.
	Downloads = "latest-downloads.zip"
	// Archive is the folder of every update's calibration, kept so that old links work.
	Archive = "updates"
)
