//! The particles that come in and go out again.

use super::Skeleton;
use super::blocks::is_simple;
use super::network::Dart;
use super::rows::{LegOrder, place_in_row};
use crate::layout::numeric::order::Order;

pub(crate) struct Through {
    /// As time runs.
    pub darts: Vec<Dart>,
    pub legs: [usize; 2],
    /// Of its two legs in their rows.
    pub places: [usize; 2],
    pub row_sizes: [usize; 2],
}

impl Through {
    /// In the order of their incoming legs.
    pub fn all(skeleton: &Skeleton, order: &LegOrder) -> Vec<Self> {
        let (Some(early), Some(late)) = (skeleton.bridges.early, skeleton.bridges.late) else {
            return Vec::new();
        };
        let of = |track: &Vec<Dart>| {
            let mut darts = track.clone();
            if skeleton.nodes[skeleton.tail(darts[0])].row == Some(late) {
                darts = darts.iter().rev().map(|dart| dart.reversed()).collect();
            }
            let path = skeleton.path(&darts);
            let legs = [path[0], path[path.len() - 1]];
            (legs.map(|leg| skeleton.nodes[leg].row) == [Some(early), Some(late)] && is_simple(&path)).then(
                || Self {
                    darts,
                    legs,
                    places: legs.map(|leg| place_in_row(order, leg)),
                    row_sizes: [order[early].len(), order[late].len()],
                },
            )
        };
        let mut all: Vec<Self> = skeleton.tracks.open.iter().filter_map(of).collect();
        all.order_by(|line| line.places[0]);
        all
    }

    pub fn is_spectator(&self) -> bool {
        self.darts.len() == 1
    }

    pub fn is_next_to(&self, other: &Self, end: usize) -> bool {
        self.places[end].abs_diff(other.places[end]) == 1
    }

    /// Whether the order of the legs makes the two change places.
    pub fn crosses(&self, other: &Self) -> bool {
        (self.places[0] < other.places[0]) != (self.places[1] < other.places[1])
    }
}
