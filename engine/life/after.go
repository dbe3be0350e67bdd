package life

// After is the rest of the life of someone who is still alive the given number of
// months from now. It is nil if nobody is.
func (s Survival) After(months int) Survival {
	if s.At(months) == 0 {
		return nil
	}
	rest := make(Survival, len(s)-months)
	for t := range rest {
		rest[t] = s[months+t] / s[months]
	}
	return rest
}
