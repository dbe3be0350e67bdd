package save

// NewPath lets the benchmark generate exactly what Run does.
var NewPath = Plan.newPath
