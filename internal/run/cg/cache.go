package cg

// cache holds what a machine has worked out about the units that it has met. Whatever is
// dropped from it, the windows in hand keep what they use.
type cache struct {
	units        map[string]*unit
	tagLists     map[string]*tagList
	classesByKey map[string]*class
	classes      map[string]*class
	joined       map[joinKey]classID
	profiles     map[string]*profile
	// expanded has the tags that varstrings have spelt.
	expanded map[string]tagTest
	// unitBytes estimates the memory of the units, and spent that of all else.
	unitBytes, spent int
}

// CacheBytes returns the share of each of so many workers in the memory for caches.
func CacheBytes(workers int) int {
	const first, further = 26 << 20, 6 << 20
	return (first + (workers-1)*further) / workers
}

// entryBytes is about what an entry of a map costs, with the small value that it points to.
const entryBytes = 96

// linesShare says that the table of masks has one part in so many of the budget, and the cache the rest.
const linesShare = 4

func newCache() cache {
	return cache{
		units: map[string]*unit{}, tagLists: map[string]*tagList{},
		classesByKey: map[string]*class{}, classes: map[string]*class{}, joined: map[joinKey]classID{},
		profiles: map[string]*profile{}, expanded: map[string]tagTest{},
	}
}

func (c *cache) spend(bytes int) { c.spent += bytes }

// trimCache keeps the cache within its budget. The units go first, since they are the quickest to make again.
func (m *Machine) trimCache() {
	switch c, budget := &m.cache, m.options.CacheBytes-m.options.CacheBytes/linesShare; {
	case c.spent > budget-budget/8:
		*c = newCache()
	case c.spent+c.unitBytes > budget:
		c.units, c.unitBytes = map[string]*unit{}, 0
	}
}
