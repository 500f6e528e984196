package cg

// cache holds what a machine has worked out about the units that it has met. When it has
// grown past its budget, it is dropped whole, and the windows in hand keep what they use.
type cache struct {
	units        unitTable
	tagLists     map[string]*tagList
	matchLists   map[string]*matchList
	classesByKey map[classKey]*class
	classes      map[string]*class
	joined       map[joinKey]classID
	profiles     map[string]*profile
	// expanded has the tags that varstrings have spelt.
	expanded map[string]tagTest
	// spent estimates its bytes.
	spent int
}

// entryBytes is about what an entry of a map costs, with the small value that it points to.
const entryBytes = 96

// linesShare says that the table of masks has one part in so many of the budget, and the cache the rest.
const linesShare = 4

func newCache() cache {
	return cache{
		units: newUnitTable(), tagLists: map[string]*tagList{}, matchLists: map[string]*matchList{},
		classesByKey: map[classKey]*class{}, classes: map[string]*class{}, joined: map[joinKey]classID{},
		profiles: map[string]*profile{}, expanded: map[string]tagTest{},
	}
}

func (c *cache) spend(bytes int) { c.spent += bytes }

// trimCache drops the cache if it is over its budget.
func (m *Machine) trimCache() {
	if m.cache.spent > m.options.CacheBytes-m.options.CacheBytes/linesShare {
		m.cache = newCache()
	}
}
