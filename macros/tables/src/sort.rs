//! One sort for every type.
//!
//! The standard sorts are compiled again for each type and each key, which came to a tenth of the
//! time that users wait for this crate. Here they are compiled once, for indices.

use std::cmp::Ordering;

/// Sorting of slices.
pub trait Sort<T> {
    /// A stable sort, which takes each item's key once.
    fn order_by<K: Ord>(&mut self, key: impl FnMut(&T) -> K);
}

impl<T> Sort<T> for [T] {
    fn order_by<K: Ord>(&mut self, mut key: impl FnMut(&T) -> K) {
        let mut keys = Vec::with_capacity(self.len());
        for item in &*self {
            keys.push(key(item));
        }
        let keys = keys.as_slice();
        sort(keys.len(), &|a, b| keys[a].cmp(&keys[b]), &mut |a, b| self.swap(a, b));
    }
}

/// The values in order, each once.
pub fn ascending<T: Ord + Copy>(values: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut values: Vec<_> = values.into_iter().collect();
    values.order_by(|&it| it);
    values.dedup();
    values
}

fn sort(
    len: usize,
    compare: &dyn Fn(usize, usize) -> Ordering,
    swap: &mut dyn FnMut(usize, usize),
) {
    let mut sources: Box<[_]> = (0..len).collect();
    sources.sort_by(|&a, &b| compare(a, b));
    // Each cycle of the permutation is followed once; a place that is done names itself.
    for start in 0..len {
        let mut place = start;
        while sources[place] != start {
            let source = std::mem::replace(&mut sources[place], place);
            swap(place, source);
            place = source;
        }
        sources[place] = place;
    }
}

#[cfg(test)]
mod tests {
    use super::Sort;

    #[test]
    fn it_orders_as_the_standard_stable_sort_does() {
        for len in 0..40 {
            let mut ours: Vec<_> = (0..len).map(|place| (place * place * 7 % 11, place)).collect();
            let mut standard = ours.clone();
            ours.order_by(|item| item.0);
            standard.sort_by_key(|item| item.0);
            assert_eq!(ours, standard);
        }
    }
}
