//! Stand-ins for the standard sorts, maps and `array::map` in code that is compiled for many rings.
//! Those cost thousands of lines for each type, while these share one core.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::cmp::Ordering;

/// `[a, b].map(f)`.
#[inline]
pub(crate) fn both<T, U>([a, b]: [T; 2], mut f: impl FnMut(T) -> U) -> [U; 2] {
    [f(a), f(b)]
}

/// Stable sorts, for lists whose sorting is not the work itself.
pub(crate) trait Arrange<T> {
    fn arrange_by(&mut self, compare: impl FnMut(&T, &T) -> Ordering);

    /// Computes each key once.
    fn arrange_by_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K);

    fn arrange(&mut self)
    where
        T: Ord,
    {
        self.arrange_by(T::cmp);
    }
}

impl<T> Arrange<T> for [T] {
    fn arrange_by(&mut self, mut compare: impl FnMut(&T, &T) -> Ordering) {
        for (i, j) in sorting_swaps(self.len(), &mut |i, j| compare(&self[i], &self[j])) {
            self.swap(i, j);
        }
    }

    fn arrange_by_key<K: Ord>(&mut self, mut key: impl FnMut(&T) -> K) {
        let mut keys = Vec::with_capacity(self.len());
        for item in &*self {
            keys.push(key(item));
        }
        for (i, j) in sorting_swaps(self.len(), &mut |i, j| keys[i].cmp(&keys[j])) {
            self.swap(i, j);
        }
    }
}

/// The exchanges that sort a list, given the order of its places.
fn sorting_swaps(
    length: usize,
    compare: &mut dyn FnMut(usize, usize) -> Ordering,
) -> Vec<(usize, usize)> {
    if (1..length).all(|i| compare(i - 1, i).is_le()) {
        return Vec::new();
    }
    let (mut sources, mut swaps) = ((0..length).collect::<Vec<_>>(), Vec::new());
    sources.sort_by(|&i, &j| compare(i, j));
    for start in 0..length {
        let mut place = start;
        while sources[place] != start {
            let source = core::mem::replace(&mut sources[place], place);
            swaps.push((place, source));
            place = source;
        }
        sources[place] = place;
    }
    swaps
}

/// A map that only grows.
pub(crate) struct Keyed<K, V> {
    places: BTreeMap<K, usize>,
    values: Vec<V>,
}

impl<K: Ord, V> Keyed<K, V> {
    pub(crate) fn new() -> Self {
        Self { places: BTreeMap::new(), values: Vec::new() }
    }

    pub(crate) fn get<Q: Ord + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: core::borrow::Borrow<Q>,
    {
        self.places.get(key).map(|&place| &self.values[place])
    }

    /// The value under `key`, which `make` gives if there is none yet.
    pub(crate) fn get_or_insert(&mut self, key: K, make: impl FnOnce() -> V) -> &mut V {
        let place = *self.places.entry(key).or_insert(self.values.len());
        if place == self.values.len() {
            self.values.push(make());
        }
        &mut self.values[place]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::Rng;

    #[test]
    fn sorts_as_the_standard_library_does() {
        let mut rng = Rng::new(1);
        for length in 0..40 {
            let mut own: Vec<_> = (0..length).map(|place| (rng.below(7), place)).collect();
            let mut standard = own.clone();
            own.arrange_by_key(|pair| pair.0);
            standard.sort_by_key(|pair| pair.0);
            assert_eq!(own, standard);
        }
    }
}
