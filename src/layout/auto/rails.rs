//! The chains that the lines with the key `rail` or `boundary` make.

use crate::layout::diagram::Diagram;

pub(super) struct Chain {
    pub nodes: Vec<usize>,
    /// From each node to the next.
    pub edges: Vec<usize>,
}

impl Chain {
    pub fn ends(&self) -> [usize; 2] {
        [self.nodes[0], self.nodes[self.nodes.len() - 1]]
    }

    pub fn reverse(&mut self) {
        self.nodes.reverse();
        self.edges.reverse();
    }
}

/// Each chain runs the way that its first line was written. Also gives the rails that branch or close on themselves.
pub(super) fn chains(diagram: &Diagram) -> (Vec<Chain>, Vec<usize>) {
    let mut left: Vec<usize> =
        (0..diagram.edges.len()).filter(|&edge| diagram.edges[edge].is_rail()).collect();
    let (mut chains, mut broken) = (Vec::new(), Vec::new());
    while !left.is_empty() {
        let first = left.remove(0);
        let mut chain = Chain { nodes: diagram.edges[first].ends().to_vec(), edges: vec![first] };
        for _ in 0..2 {
            while let Some(at) =
                left.iter().position(|&edge| diagram.edges[edge].ends().contains(&chain.ends()[1]))
            {
                chain.nodes.push(diagram.edges[left[at]].other_end(chain.ends()[1]));
                chain.edges.push(left.remove(at));
            }
            chain.reverse();
        }
        let is_taken = |at: usize| {
            let node = &chain.nodes[at];
            chain.nodes[..at].contains(node) || chains.iter().any(|other: &Chain| other.nodes.contains(node))
        };
        if (0..chain.nodes.len()).any(is_taken) { broken.push(first) } else { chains.push(chain) }
    }
    (chains, broken)
}
