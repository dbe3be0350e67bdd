// Package quantile finds percentiles: exactly for values held in a slice, and
// closely, in constant memory, for any number of values.
package quantile

// Of returns the p-quantile of values, for p from 0 to 1, interpolating between
// the two nearest ranks as R and NumPy do. It reorders values, in linear time.
// It returns 0 for no values.
func Of(values []float64, p float64) float64 {
	if len(values) == 0 {
		return 0
	}
	position := min(max(p, 0), 1) * float64(len(values)-1)
	rank := int(position)
	placeRank(values, rank)
	below, along := values[rank], position-float64(rank)
	if along == 0 {
		return below
	}
	rest := values[rank+1:]
	placeRank(rest, 0)
	if rest[0] == below { // which may be infinite
		return below
	}
	return below + along*(rest[0]-below)
}

// Each is Of for several probabilities.
func Each(values []float64, ps ...float64) []float64 {
	quantiles := make([]float64, len(ps))
	for i, p := range ps {
		quantiles[i] = Of(values, p)
	}
	return quantiles
}

// placeRank moves the value of the given rank to its sorted place, with nothing
// greater before it and nothing less after it (Hoare's selection).
func placeRank(v []float64, rank int) {
	for lo, hi := 0, len(v)-1; lo < hi; {
		a, b, c := v[lo], v[(lo+hi)/2], v[hi]
		pivot := max(min(a, b), min(max(a, b), c))
		i, j := lo, hi
		for i <= j {
			for v[i] < pivot {
				i++
			}
			for v[j] > pivot {
				j--
			}
			if i <= j {
				v[i], v[j] = v[j], v[i]
				i, j = i+1, j-1
			}
		}
		if j < rank {
			lo = i
		}
		if rank < i {
			hi = j
		}
	}
}
