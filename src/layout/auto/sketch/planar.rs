//! Planar embedding by the method of Demoucron, Malgrange and Pertuiset: add one path at a time to
//! a face that can take it. Free choices are made at random, so each call may find another embedding.

use crate::layout::diagram::Side;
use crate::layout::numeric::random::Random;

/// A part of the graph that is not embedded yet: one edge, or a connected set of nodes.
struct Fragment {
    /// Its edges to what is embedded, with the embedded end first.
    anchors: Vec<[usize; 2]>,
    /// The faces that touch all its anchors.
    faces: Vec<usize>,
}

/// The faces of an embedding inside `rim`, each a simple cycle that runs the same way round as it.
/// A rim of two nodes is just an edge to start from. Edges are added where the graph is not
/// biconnected, and left out where it is not planar.
pub(crate) fn faces(
    size: usize,
    edges: &[[usize; 2]],
    rim: &[usize],
    random: &mut Random,
) -> Vec<Vec<usize>> {
    embed(size, edges, rim, random).faces
}

/// Whether a graph can be drawn with no crossing inside its rows of legs. Each row is a side, its legs, and whether they
/// may change places.
pub(crate) fn is_planar(count: usize, edges: &[[usize; 2]], rows: &[(Side, &[usize], bool)]) -> bool {
    let (mut size, mut rim, mut all) = (count, Vec::new(), Vec::new());
    for &[from, to] in edges {
        let edge = [from.min(to), from.max(to)];
        all.extend((from != to && !all.contains(&edge)).then_some(edge));
    }
    for side in [Side::Bottom, Side::Right, Side::Surround, Side::Top, Side::Left] {
        for &(_, legs, is_free) in rows.iter().filter(|row| row.0 == side) {
            // A node of the rim for each leg, or one for all the legs of a free row.
            for step in 0..legs.len() {
                if step == 0 || !is_free {
                    rim.push(size);
                    size += 1;
                }
                let backwards = matches!(side, Side::Top | Side::Left);
                all.push([legs[if backwards { legs.len() - 1 - step } else { step }], size - 1]);
            }
        }
    }
    while rim.len() < 3 {
        rim.push(size);
        size += 1;
    }
    embed(size, &all, &rim, &mut Random::new(1)).is_whole
}

fn embed(size: usize, edges: &[[usize; 2]], rim: &[usize], random: &mut Random) -> Embedder {
    let mut embedder = Embedder {
        pending: vec![Vec::new(); size],
        placed: vec![false; size],
        faces: vec![rim.to_vec()],
        is_whole: true,
    };
    edges.iter().for_each(|&edge| embedder.add(edge));
    embedder.pending.iter_mut().for_each(|neighbours| random.shuffle(neighbours));
    embedder.mark(&[rim, &rim[..1]].concat());
    loop {
        let mut fragments = embedder.fragments();
        random.shuffle(&mut fragments);
        // A fragment with only one possible face goes first. For the rest any face will do.
        if let Some(fragment) = fragments.into_iter().min_by_key(|fragment| fragment.faces.len().min(2)) {
            embedder.advance(&fragment, random);
        } else if let Some(stray) = embedder.placed.iter().position(|placed| !placed) {
            embedder.add([rim[random.below(rim.len())], stray]);
        } else {
            return embedder;
        }
    }
}

struct Embedder {
    /// Each node's neighbours along the edges that are not embedded yet.
    pending: Vec<Vec<usize>>,
    placed: Vec<bool>,
    faces: Vec<Vec<usize>>,
    /// No edge has been left out.
    is_whole: bool,
}

impl Embedder {
    fn add(&mut self, [from, to]: [usize; 2]) {
        self.pending[from].push(to);
        self.pending[to].push(from);
    }

    fn remove(&mut self, [from, to]: [usize; 2]) {
        self.pending[from].retain(|&next| next != to);
        self.pending[to].retain(|&next| next != from);
    }

    fn mark(&mut self, path: &[usize]) {
        path.iter().for_each(|&node| self.placed[node] = true);
        path.windows(2).for_each(|pair| self.remove([pair[0], pair[1]]));
    }

    fn fragments(&self) -> Vec<Fragment> {
        let mut seen = self.placed.clone();
        let mut all = Vec::new();
        for node in (0..seen.len()).filter(|&node| self.placed[node]) {
            for &next in &self.pending[node] {
                if self.placed[next] && node < next {
                    all.push(vec![[node, next], [next, node]]);
                } else if !seen[next] {
                    all.push(self.anchors(next, &mut seen));
                }
            }
        }
        let fragment = |anchors: Vec<[usize; 2]>| {
            let fits = |&face: &usize| anchors.iter().all(|anchor| self.faces[face].contains(&anchor[0]));
            Fragment { faces: (0..self.faces.len()).filter(fits).collect(), anchors }
        };
        all.into_iter().map(fragment).collect()
    }

    fn anchors(&self, start: usize, seen: &mut [bool]) -> Vec<[usize; 2]> {
        let (mut anchors, mut stack) = (Vec::new(), vec![start]);
        seen[start] = true;
        while let Some(node) = stack.pop() {
            for &next in &self.pending[node] {
                if self.placed[next] {
                    anchors.push([next, node]);
                } else if !std::mem::replace(&mut seen[next], true) {
                    stack.push(next);
                }
            }
        }
        anchors
    }

    fn advance(&mut self, fragment: &Fragment, random: &mut Random) {
        let anchor @ [start, first] = fragment.anchors[random.below(fragment.anchors.len())];
        if fragment.faces.is_empty() {
            self.is_whole = false;
            return self.remove(anchor);
        }
        let face = fragment.faces[random.below(fragment.faces.len())];
        let mut before = std::mem::take(&mut self.faces[face]);
        let position = |cycle: &[usize], node| cycle.iter().position(|&on| on == node).unwrap_or(0);
        let offset = position(&before, start);
        before.rotate_left(offset);
        // A fragment that hangs by one node is tied to that node's neighbour, which keeps it planar.
        let path = self.path(anchor).unwrap_or_else(|| vec![start, first, before[1]]);
        let end = position(&before, path[path.len() - 1]);
        let inner = &path[1..path.len() - 1];
        self.faces[face] = before[..=end].iter().chain(inner.iter().rev()).copied().collect();
        self.faces.push(before[end..].iter().chain([&start]).chain(inner).copied().collect());
        self.mark(&path);
    }

    /// A shortest path along an anchor and through its fragment to another embedded node.
    fn path(&self, [start, first]: [usize; 2]) -> Option<Vec<usize>> {
        let mut parents = vec![None; self.placed.len()];
        parents[first] = Some(start);
        let mut queue = std::collections::VecDeque::from([first]);
        while let Some(node) = queue.pop_front() {
            if self.placed[node] {
                let mut path: Vec<usize> = std::iter::successors(Some(node), |&on| parents[on]).collect();
                path.reverse();
                return Some(path);
            }
            for &next in &self.pending[node] {
                if next != start && parents[next].is_none() {
                    parents[next] = Some(node);
                    queue.push_back(next);
                }
            }
        }
        None
    }
}
