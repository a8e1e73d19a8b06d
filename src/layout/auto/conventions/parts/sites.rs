//! The places in a graph that conventions read.

use crate::layout::auto::plan::Plan;
use crate::layout::auto::skeleton::Skeleton;
use crate::layout::auto::skeleton::blocks::Block;
use crate::layout::auto::skeleton::bridges::Role;
use crate::layout::auto::skeleton::network::{Dart, Link};
use crate::layout::auto::skeleton::rows::place_in_row;
use crate::layout::auto::skeleton::through::Through;
use crate::layout::auto::sketch::embedding::Sketch;
use crate::layout::diagram::Side;
use crate::layout::numeric::order::Order;

#[derive(Clone, Copy)]
pub(crate) struct View<'a> {
    pub skeleton: &'a Skeleton,
    /// In the order of their incoming legs.
    pub through: &'a [Through],
    /// What has been granted so far.
    pub plan: &'a Plan,
}

impl View<'_> {
    /// The place in its row of the first leg that a bridge leads to.
    pub fn first_place(&self, dart: Dart) -> usize {
        let legs = self.skeleton.bridges.beyond(dart).iter();
        legs.map(|&leg| place_in_row(&self.plan.order, leg)).min().unwrap_or(0)
    }

    /// The neighbours in a row that lie under one brace.
    pub fn hadron_pairs(&self) -> Vec<[usize; 2]> {
        let (nodes, mut pairs) = (&self.skeleton.nodes, Vec::new());
        for legs in self.skeleton.hadrons.iter().filter(|legs| !legs.is_empty()) {
            let row = nodes[legs[0]].row.filter(|&row| legs.iter().all(|&leg| nodes[leg].row == Some(row)));
            let places = || legs.iter().map(|&leg| place_in_row(&self.plan.order, leg));
            if let (Some(row), Some(first), Some(last)) = (row, places().min(), places().max()) {
                pairs.extend(self.plan.order[row][first..=last].windows(2).map(|pair| [pair[0], pair[1]]));
            }
        }
        pairs
    }

    /// The exchanges that have no direction yet, each as the dart towards the later incoming legs.
    pub fn upward_exchanges(&self) -> Vec<Dart> {
        let (skeleton, bridges) = (self.skeleton, &self.skeleton.bridges);
        let height = |dart: Dart| {
            let incoming =
                bridges.beyond(dart).iter().filter(|&&leg| skeleton.nodes[leg].row == bridges.early);
            incoming.map(|&leg| place_in_row(&self.plan.order, leg)).min()
        };
        let is_open = |Dart { line, .. }: Dart| {
            !self.plan.is_level(line)
                && self.plan.heading(line).is_none()
                && !self.plan.is_upright(skeleton.lines[line].ends)
        };
        let exchanges = bridges.roles.iter().filter(|role| role.1 == Role::Exchange).map(|role| role.0);
        exchanges.filter(|&dart| height(dart) > height(dart.reversed()) && is_open(dart)).collect()
    }

    /// The through lines that need cross no other.
    pub fn uncrossed(&self) -> impl Iterator<Item = &Through> {
        self.through.iter().filter(|line| self.through.iter().all(|other| !line.crosses(other)))
    }
}

/// A block, as one sketch has it.
pub(crate) struct LoopSite<'a> {
    pub index: usize,
    pub block: &'a Block,
    pub sketch: &'a Sketch,
    /// The cycle round its outside, anticlockwise, unless that crosses itself.
    pub outline: Option<Vec<usize>>,
}

/// The lines between one pair of nodes.
pub(crate) struct BundleSite<'a> {
    pub link: &'a Link,
    pub sketch: &'a Sketch,
}

/// The bridges that leave one cluster for one row.
pub(crate) struct Branching {
    pub row: usize,
    /// In the order of their legs.
    pub darts: Vec<Dart>,
    /// The branch that leads here, with its turn from the row's outward direction.
    pub arrival: Option<(Dart, f64)>,
    /// Where nothing leads here: from -1 for the first of the row's branchings to 1 for the last.
    pub offside: f64,
}

fn branches(view: &View, node: usize, row: usize) -> Vec<Dart> {
    let mut darts: Vec<Dart> =
        view.skeleton.bridges.leaving(view.skeleton, node, Role::Branch(row)).collect();
    darts.order_by(|&dart| view.first_place(dart));
    darts
}

/// The branchings that no branch leads to.
pub(crate) fn roots(view: &View) -> Vec<Branching> {
    let (skeleton, bridges) = (view.skeleton, &view.skeleton.bridges);
    let mut sites = Vec::new();
    for row in (0..skeleton.rows.len()).filter(|&row| skeleton.rows[row].side != Side::Surround) {
        let all = || bridges.roles.iter().filter(|role| role.1 == Role::Branch(row)).map(|role| role.0);
        let cluster = |dart: Dart| bridges.clusters[skeleton.tail(dart)];
        let is_first = |dart: &Dart| {
            all().all(|other| cluster(other.reversed()) != cluster(*dart))
                && !bridges.early_radiation.contains(dart)
        };
        let mut firsts: Vec<Dart> = all().filter(is_first).collect();
        firsts.order_by(|&dart| view.first_place(dart));
        let mut clusters: Vec<usize> = Vec::new();
        for &dart in &firsts {
            if !clusters.contains(&cluster(dart)) {
                clusters.push(cluster(dart));
            }
        }
        firsts.retain(|&dart| bridges.beyond(dart).len() > 1);
        for (rank, &cluster) in clusters.iter().enumerate() {
            let (darts, last) = (branches(view, cluster, row), clusters.len() as f64 - 1.0);
            // The one particle that decays has no other to get away from.
            let offside = if darts == firsts { 0.0 } else { (2.0 * rank as f64 - last) / last.max(1.0) };
            sites.push(Branching { row, darts, arrival: None, offside });
        }
    }
    sites
}

/// The branchings that the branches of a site lead to.
pub(crate) fn onward(view: &View, site: &Branching) -> Vec<Branching> {
    let next = |&dart: &Dart| Branching {
        row: site.row,
        darts: branches(view, view.skeleton.head(dart), site.row),
        arrival: Some((dart, view.plan.heading(dart.line).map_or(0.0, |heading| heading.turn))),
        offside: 0.0,
    };
    site.darts.iter().map(next).filter(|next| !next.darts.is_empty()).collect()
}
