package work

import "container/list"

// cache holds results, and forgets the least recently used first. Its limit
// moves as running jobs set memory aside, so the pool trims it.
type cache struct {
	bytes  int64
	recent list.List // of *item, the most recent first
	byKey  map[string]*list.Element
}

type item struct {
	key    string
	result Result
	bytes  int64
}

// overhead is about what an entry costs beside its key and result.
const overhead = 256

func (c *cache) get(key string) Result {
	element := c.byKey[key]
	if element == nil {
		return nil
	}
	c.recent.MoveToFront(element)
	return element.Value.(*item).result
}

func (c *cache) put(key string, result Result) {
	if c.byKey == nil {
		c.byKey = map[string]*list.Element{}
	}
	if old := c.byKey[key]; old != nil {
		c.remove(old)
	}
	added := &item{key, result, result.Bytes() + int64(len(key)) + overhead}
	c.byKey[key] = c.recent.PushFront(added)
	c.bytes += added.bytes
}

func (c *cache) trim(limit int64) {
	for c.bytes > limit && c.recent.Len() > 0 {
		c.remove(c.recent.Back())
	}
}

func (c *cache) remove(element *list.Element) {
	removed := c.recent.Remove(element).(*item)
	delete(c.byKey, removed.key)
	c.bytes -= removed.bytes
}
