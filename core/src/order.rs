//! Stable sorting through one copy of the algorithm. The standard methods make a copy of several kilobytes for
//! each type and key, which a browser has to download.

use std::cmp::Ordering;

pub trait Order<T> {
    fn order_with(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    fn order_by<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        self.order_with(|a, b| key(a).cmp(&key(b)));
    }

    fn order(&mut self)
    where
        T: Ord,
    {
        self.order_with(T::cmp);
    }
}

impl<T> Order<T> for [T] {
    fn order_with(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        for (a, b) in sorting_swaps(self.len(), &|a, b| compare(&self[a], &self[b])) {
            self.swap(a, b);
        }
    }
}

#[allow(clippy::disallowed_methods, reason = "this is the one copy")]
fn sorting_swaps(length: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<(usize, usize)> {
    let mut swaps = Vec::new();
    if (1..length).all(|next| compare(next - 1, next).is_le()) {
        return swaps;
    }
    let mut sources = Vec::from_iter(0..length);
    sources.sort_by(|&a, &b| compare(a, b));
    // The item at the start of a cycle is carried along it, and each place on the way gets its own.
    for start in 0..length {
        let mut place = start;
        loop {
            let source = std::mem::replace(&mut sources[place], place);
            if source == start || source == place {
                break;
            }
            swaps.push((place, source));
            place = source;
        }
    }
    swaps
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_short_list_comes_out_in_stable_order() {
        for digits in 0..5usize.pow(5) {
            let mut pairs = Vec::from_iter((0..5).map(|place| (digits / 5usize.pow(place) % 5, place)));
            pairs.order_by(|pair| pair.0);
            assert!(pairs.is_sorted_by(|a, b| a < b), "{pairs:?}");
        }
    }
}
