package retire

import "sync"

// memos holds the parts of an Outcome that depend on just one half of a Choice. A
// slider moves one half and leaves the other, and many people's choices share a half.
type memos struct {
	safeRates memo[shareAtRisk, float64]
	// safeStarts is for flexible rules.
	safeStarts memo[shareAtRisk, safeStart]
	// gains says whether a share adds to safe spending beyond noise.
	gains memo[shareAtRisk, bool]
	// byShare is the chance of failure at each of the shares that a verdict tries, by rate.
	byShare  memo[float64, []float64]
	failures memo[Choice, float64]
	// bequestsWithout is the median bequest with no annuity.
	bequestsWithout memo[rateInMoney, float64]
	// endings is for the choices that a Suggestion has followed.
	endings memo[Question, ending]
}

type shareAtRisk struct{ share, risk float64 }

type rateInMoney struct {
	rate   float64
	future bool
}

const (
	// memoSize is well above the number of stops on a slider.
	memoSize = 256
	// memosBytes is about the most that the memos hold.
	memosBytes = 4 * memoSize * 128
)

// A memo remembers up to memoSize values, and starts afresh when it is full.
type memo[K comparable, V any] struct {
	lock   sync.Mutex
	values map[K]V
}

func (m *memo[K, V]) get(key K) (value V, known bool) {
	m.lock.Lock()
	defer m.lock.Unlock()
	value, known = m.values[key]
	return value, known
}

func (m *memo[K, V]) put(key K, value V) {
	m.lock.Lock()
	defer m.lock.Unlock()
	if m.values == nil || len(m.values) == memoSize {
		m.values = map[K]V{}
	}
	m.values[key] = value
}
