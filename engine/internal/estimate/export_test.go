package estimate

// GARCH is TargetedGARCH with the long-run variance left free, as the authors fit it.
func GARCH(y []float64, regressors ...[]float64) (Result, error) {
	return fitGARCH(y, regressors, false)
}
