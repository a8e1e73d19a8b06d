//! Follows each particle from vertex to vertex: by its arrows, or as the one line of its kind there.

use super::blocks::{Block, is_simple};
use super::network::{Dart, Network};
use crate::layout::diagram::{Arrow, Particle};

pub(crate) struct Tracks {
    /// For each end of each line, the dart by which its particle goes on from that vertex.
    partners: Vec<[Option<Dart>; 2]>,
    /// Each has two ends. A line without an arrow that joins no other is not among them.
    pub open: Vec<Vec<Dart>>,
    /// The loops of anything but gauge bosons.
    pub closed: Vec<Vec<Dart>>,
}

impl Tracks {
    pub fn new(network: &Network, seams: impl Iterator<Item = [Dart; 2]>) -> Self {
        let mut tracks =
            Self { partners: vec![[None; 2]; network.lines.len()], open: Vec::new(), closed: Vec::new() };
        seams.for_each(|seam| tracks.join(seam));
        (0..network.nodes.len()).for_each(|node| tracks.join_at(network, node));
        let mut followed: Vec<bool> =
            network.lines.iter().map(|line| line.is_loop || !line.ink.visible).collect();
        let darts = || (0..2).flat_map(|end| (0..network.lines.len()).map(move |line| Dart { line, end }));
        for closed in [false, true] {
            for start in darts() {
                if followed[start.line] || (!closed && tracks.partner(start).is_some()) {
                    continue;
                }
                let next = |dart: &Dart| tracks.partner(dart.reversed()).filter(|&next| next != start);
                let track: Vec<Dart> = std::iter::successors(Some(start), next).collect();
                track.iter().for_each(|dart| followed[dart.line] = true);
                let is_free = network.ends_in_leg(start) && network.ends_in_leg(start.reversed());
                match network.ink(start) {
                    ink if closed && ink.particle != Particle::Vector => tracks.closed.push(track),
                    ink if !closed && (ink.has_arrow() || is_free || track.len() > 1) => {
                        tracks.open.push(track)
                    }
                    _ => {}
                }
            }
        }
        tracks
    }

    fn join(&mut self, [first, second]: [Dart; 2]) {
        self.partners[first.line][first.end] = Some(second);
        self.partners[second.line][second.end] = Some(first);
    }

    fn join_at(&mut self, network: &Network, node: usize) {
        if network.nodes[node].darts.len() < 2 || network.nodes[node].has_ports {
            return;
        }
        for particle in Particle::ALL {
            let with_end = |end: usize| -> Vec<Dart> {
                let flows = |dart: &Dart| {
                    network.ink(*dart).arrow == Some(Arrow::Forward)
                        && network.ink(*dart).particle == particle
                };
                network
                    .departures(node)
                    .filter(|dart| dart.end == end && flows(dart) && self.partner(*dart).is_none())
                    .collect()
            };
            with_end(1).into_iter().zip(with_end(0)).for_each(|(back, on)| self.join([back, on]));
        }
        if network.departures(node).any(|dart| self.partner(dart).is_some()) {
            return;
        }
        let kind = |dart: Dart| (network.ink(dart).particle, network.ink(dart).patterned);
        let pairs = network.departures(node).filter_map(|dart| {
            let mut alike =
                network.departures(node).filter(|&other| other != dart && kind(other) == kind(dart));
            alike.next().filter(|_| alike.next().is_none()).map(|other| [dart, other])
        });
        if let Some(pair) = pairs.min_by_key(|pair| kind(pair[0]).0 as usize) {
            self.join(pair);
        }
    }

    /// The other dart at a dart's vertex that is the same particle.
    pub fn partner(&self, dart: Dart) -> Option<Dart> {
        self.partners[dart.line][dart.end]
    }

    pub fn is_closed(&self, line: usize) -> bool {
        self.closed.iter().flatten().any(|dart| dart.line == line)
    }

    /// The nodes of each closed track of a block that visits none twice.
    pub fn cycles<'a>(
        &'a self,
        network: &'a Network,
        block: &'a Block,
    ) -> impl Iterator<Item = Vec<usize>> + 'a {
        let cycles = self.closed.iter().map(|track| network.path(&track[1..]));
        cycles.filter(|cycle| is_simple(cycle) && cycle.iter().all(|node| block.nodes.contains(node)))
    }

    /// For each line, the round loop that it runs across, as that loop's first node.
    pub fn chords(&self, network: &Network, blocks: &[Block]) -> Vec<Option<usize>> {
        let mut chords = vec![None; network.lines.len()];
        for block in blocks {
            for cycle in self.cycles(network, block).filter(|cycle| block.corners_among(cycle) <= 2) {
                for (index, line) in network.lines.iter().enumerate() {
                    if line.ends.iter().all(|end| cycle.contains(end)) && !self.is_closed(index) {
                        chords[index] = Some(cycle[0]);
                    }
                }
            }
        }
        chords
    }

    /// The nodes of the one particle that passes through a self-energy. Books draw its line straight.
    pub fn spine(&self, network: &Network, block: &Block) -> Option<Vec<usize>> {
        let enters = |track: &&Vec<Dart>| network.path(track).iter().any(|node| !block.nodes.contains(node));
        let mut passages = self.open.iter().filter(enters).filter_map(|track| block.passage(network, track));
        let path = passages.next().filter(|_| passages.next().is_none() && block.corners.len() == 2)?;
        block.corners.iter().all(|corner| [path[0], path[path.len() - 1]].contains(corner)).then_some(path)
    }
}
