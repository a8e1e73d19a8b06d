//! The lines that belong to no loop, and the part that each plays in time.

use super::blocks::Block;
use super::network::{Dart, Network};
use super::rows::Row;
use super::tracks::Tracks;
use crate::layout::diagram::{Particle, Side};

/// Of a dart, by the legs that lie beyond it and behind it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Role {
    /// Everything that comes in is behind it, and everything that goes out is beyond: an s-channel.
    Trunk,
    /// It leads only to legs of this row, as in a decay.
    Branch(usize),
    /// Particles come and go on both sides of it: a t-channel.
    Exchange,
    /// It leads to no leg: a source or a tadpole.
    Stalk,
}

pub(crate) struct Bridges {
    /// The rows where time starts and ends: left and right, or else bottom and top.
    pub early: Option<usize>,
    pub late: Option<usize>,
    /// For each node, the first node that loops join it to.
    pub clusters: Vec<usize>,
    /// Each bridge that has a role, as the dart that it has it for. An exchange is here both ways.
    pub roles: Vec<(Dart, Role)>,
    /// The bosons that a particle sheds on its way in. The other lines have their roles as if without them.
    pub early_radiation: Vec<Dart>,
    beyond: Vec<[Vec<usize>; 2]>,
}

impl Bridges {
    pub fn new(network: &Network, blocks: &[Block], rows: &[Row], tracks: &Tracks) -> Self {
        let row = |side: Side| rows.iter().position(|row| row.side == side);
        let (early, late) = match (row(Side::Left), row(Side::Right)) {
            (None, None) => (row(Side::Bottom), row(Side::Top)),
            sideways => sideways,
        };
        let beyond = vec![Default::default(); network.lines.len()];
        let clusters = clusters(network, blocks);
        let mut bridges =
            Self { early, late, clusters, roles: Vec::new(), early_radiation: Vec::new(), beyond };
        bridges.find_early_radiation(network, rows, tracks);
        for link in &network.links {
            let dart = link.darts[0];
            if bridges.clusters[link.ends[0]] != bridges.clusters[link.ends[1]]
                && !network.lines[dart.line].is_loop
            {
                bridges.beyond[dart.line] =
                    [0, 1].map(|end| bridges.legs_beyond(network, Dart { line: dart.line, end }));
                for dart in [dart, dart.reversed()] {
                    let role = bridges.classify(network, dart);
                    bridges.roles.extend(role.map(|role| (dart, role)));
                }
            }
        }
        bridges
    }

    fn find_early_radiation(&mut self, network: &Network, rows: &[Row], tracks: &Tracks) {
        let (Some(early), Some(late)) = (self.early, self.late) else { return };
        let is_shed = |dart: &Dart| {
            network.ink(*dart).particle == Particle::Vector
                && network.ends_in_leg(*dart)
                && network.nodes[network.head(*dart)].row == Some(late)
        };
        let mut found: Vec<Dart> = Vec::new();
        for &leg in rows[early].legs.iter().filter(|&&leg| network.nodes[leg].darts.len() == 1) {
            let mut along = network.nodes[leg].darts[0];
            while let Some(on) = tracks.partner(along.reversed())
                && let darts @ [_, _, _] = &network.nodes[network.head(along)].darts[..]
                && let Some(&shed) = darts.iter().filter(|&&dart| dart != on).find(|dart| is_shed(dart))
                && network.ink(on).particle != Particle::Vector
                && self.clusters[network.tail(on)] != self.clusters[network.head(on)]
                && !found.contains(&shed)
            {
                found.push(shed);
                along = on;
            }
        }
        // What is left must still be a scattering.
        if rows[early].legs.len() > 1 && rows[late].legs.len() > found.len() + 1 {
            self.early_radiation = found;
        }
    }

    fn legs_beyond(&self, network: &Network, dart: Dart) -> Vec<usize> {
        let mut seen = vec![false; network.nodes.len()];
        self.early_radiation.iter().for_each(|&shed| seen[network.head(shed)] = true);
        (seen[network.tail(dart)], seen[network.head(dart)]) = (true, true);
        let (mut pending, mut legs) = (vec![network.head(dart)], Vec::new());
        while let Some(node) = pending.pop() {
            legs.extend(network.nodes[node].row.map(|_| node));
            let neighbours = network.nodes[node].neighbours.iter().map(|next| next.0);
            pending.extend(neighbours.filter(|&next| !std::mem::replace(&mut seen[next], true)));
        }
        legs
    }

    fn classify(&self, network: &Network, dart: Dart) -> Option<Role> {
        let has = |dart: Dart, row: Option<usize>| {
            self.beyond(dart).iter().any(|&leg| network.nodes[leg].row == row)
        };
        let times = |dart: Dart| [has(dart, self.early), has(dart, self.late)];
        match (times(dart.reversed()), times(dart)) {
            ([true, false], [false, true]) => Some(Role::Trunk),
            ([true, true], [true, true]) => Some(Role::Exchange),
            ([true, true], [false, true]) => self.late.map(Role::Branch),
            ([true, true], [true, false]) => self.early.map(Role::Branch),
            ([false, false], _) => None,
            (behind, beyond) if behind == beyond && network.ends_in_leg(dart) => {
                network.nodes[network.head(dart)].row.map(Role::Branch)
            }
            (_, [false, false]) => match self.beyond(dart) {
                [] => Some(Role::Stalk),
                [first, ..] => {
                    let row = network.nodes[*first].row;
                    row.filter(|_| self.beyond(dart).iter().all(|&leg| network.nodes[leg].row == row))
                        .map(Role::Branch)
                }
            },
            _ => None,
        }
    }

    /// The legs that a bridge leads to.
    pub fn beyond(&self, dart: Dart) -> &[usize] {
        &self.beyond[dart.line][dart.end]
    }

    pub fn role(&self, dart: Dart) -> Option<Role> {
        self.roles.iter().find(|role| role.0 == dart).map(|role| role.1)
    }

    /// The darts of a role that leave the cluster of a node.
    pub fn leaving<'a>(
        &'a self,
        network: &'a Network,
        node: usize,
        role: Role,
    ) -> impl Iterator<Item = Dart> + 'a {
        let fits = move |(dart, own): &&(Dart, Role)| {
            *own == role && self.clusters[network.tail(*dart)] == self.clusters[node]
        };
        self.roles.iter().filter(fits).map(|role| role.0)
    }

    /// Whether a dart leads only to a source, a tadpole, or legs that are beside the flow of time.
    pub fn is_insertion(&self, dart: Dart) -> bool {
        match self.role(dart) {
            Some(Role::Branch(row)) => Some(row) != self.early && Some(row) != self.late,
            role => role == Some(Role::Stalk),
        }
    }
}

fn clusters(network: &Network, blocks: &[Block]) -> Vec<usize> {
    let mut clusters: Vec<usize> = (0..network.nodes.len()).collect();
    for block in blocks {
        let joined: Vec<usize> = block.nodes.iter().map(|&node| clusters[node]).collect();
        let first = joined.iter().copied().min().unwrap_or(0);
        clusters.iter_mut().filter(|cluster| joined.contains(cluster)).for_each(|cluster| *cluster = first);
    }
    clusters
}
