//! Sorting for short lists. The library's sort is compiled anew for each closure, and made up a third of the
//! translated searches.

pub(crate) trait Order<T> {
    /// A stable insertion sort by increasing key.
    fn order_by<K: PartialOrd>(&mut self, key: impl Fn(&T) -> K);
}

impl<T> Order<T> for [T] {
    fn order_by<K: PartialOrd>(&mut self, key: impl Fn(&T) -> K) {
        for next in 1..self.len() {
            let own = key(&self[next]);
            let mut at = next;
            while at > 0 && key(&self[at - 1]) > own {
                self.swap(at - 1, at);
                at -= 1;
            }
        }
    }
}
