//! The graph's loop clusters (biconnected components), and where the rest of it holds them.

use super::network::{Dart, Link, Network, Node};
use crate::layout::numeric::order::Order;

pub(crate) struct Block {
    pub nodes: Vec<usize>,
    pub links: Vec<usize>,
    /// The nodes through which external lines reach the block.
    pub corners: Vec<usize>,
}

impl Block {
    /// Self-energies, tadpoles and vacuum graphs are drawn round, and everything else as a polygon.
    pub fn is_round(&self) -> bool {
        self.corners.len() <= 2
    }

    pub fn corners_among(&self, nodes: &[usize]) -> usize {
        self.corners.iter().filter(|corner| nodes.contains(corner)).count()
    }

    /// The nodes by which a chain of darts goes through the block, if it does so in one simple path.
    pub fn passage(&self, network: &Network, darts: &[Dart]) -> Option<Vec<usize>> {
        let inside = |dart: &Dart| network.lines[dart.line].ends.iter().all(|end| self.nodes.contains(end));
        let (first, last) = (darts.iter().position(inside)?, darts.iter().rposition(inside)?);
        Some(network.path(&darts[first..=last]))
            .filter(|path| is_simple(path) && darts[first..=last].iter().all(inside))
    }
}

/// Whether a path visits no node twice.
pub(crate) fn is_simple(path: &[usize]) -> bool {
    (1..path.len()).all(|index| !path[..index].contains(&path[index]))
}

/// Every block that has a cycle, counting a bubble as one.
pub(crate) fn find(nodes: &[Node], links: &[Link]) -> Vec<Block> {
    let mut search = Search { nodes, depths: vec![None; nodes.len()], stack: Vec::new(), found: Vec::new() };
    for root in 0..nodes.len() {
        if search.depths[root].is_none() {
            search.visit(root, 0);
        }
    }
    let cyclic = search.found.into_iter().filter(|found| found.len() > 1 || links[found[0]].darts.len() > 1);
    cyclic.map(|members| block(nodes, links, members)).collect()
}

fn block(nodes: &[Node], links: &[Link], members: Vec<usize>) -> Block {
    let mut inside: Vec<usize> = members.iter().flat_map(|&link| links[link].ends).collect();
    inside.order_by(|&node| node);
    inside.dedup();
    let corners = inside.iter().copied().filter(|&node| leads_out(nodes, &inside, node)).collect();
    Block { nodes: inside, links: members, corners }
}

/// Whether an external end can be reached from `start` without passing through the block.
fn leads_out(nodes: &[Node], block: &[usize], start: usize) -> bool {
    let mut seen = vec![false; nodes.len()];
    block.iter().for_each(|&node| seen[node] = true);
    let mut pending = vec![start];
    while let Some(index) = pending.pop() {
        let node = &nodes[index];
        if node.row.is_some() || (node.darts.len() == 1 && node.centre_of.is_none()) {
            return true;
        }
        for &(next, _) in &node.neighbours {
            if !std::mem::replace(&mut seen[next], true) {
                pending.push(next);
            }
        }
    }
    false
}

/// Hopcroft and Tarjan's depth-first search.
struct Search<'a> {
    nodes: &'a [Node],
    depths: Vec<Option<usize>>,
    stack: Vec<usize>,
    found: Vec<Vec<usize>>,
}

impl Search<'_> {
    /// Returns the least depth that the subtree links back to.
    fn visit(&mut self, node: usize, depth: usize) -> usize {
        self.depths[node] = Some(depth);
        let mut lowest = depth;
        for &(next, link) in &self.nodes[node].neighbours {
            match self.depths[next] {
                None => {
                    let mark = self.stack.len();
                    self.stack.push(link);
                    let reached = self.visit(next, depth + 1);
                    if reached >= depth {
                        self.found.push(self.stack.split_off(mark));
                    }
                    lowest = lowest.min(reached);
                }
                Some(above) if above + 1 < depth => {
                    self.stack.push(link);
                    lowest = lowest.min(above);
                }
                Some(_) => {}
            }
        }
        lowest
    }
}
