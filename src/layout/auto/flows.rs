//! Follows fermion lines from head to tail.

use super::blocks::Block;
use super::model::{Dart, Model};

pub(super) struct Flows {
    /// Where one fermion line runs into the next: the dart back along the first, and the dart onward.
    pub joints: Vec<[Dart; 2]>,
    /// The lines of each fermion chain that has two ends, in order.
    open: Vec<Vec<usize>>,
}

impl Flows {
    pub fn new(model: &Model) -> Self {
        let flows = |line: usize| {
            let line = &model.lines[line];
            line.flows && line.visible && !line.is_loop
        };
        let mut joints = Vec::new();
        for node in &model.nodes {
            let with_end = |end| node.darts.iter().filter(move |dart| dart.end == end && flows(dart.line));
            joints.extend(with_end(1).zip(with_end(0)).map(|(&back, &on)| [back, on]));
        }
        let next =
            |line: &usize| joints.iter().find(|joint| joint[0].line == *line).map(|joint| joint[1].line);
        let open = (0..model.lines.len())
            .filter(|&line| flows(line) && joints.iter().all(|joint| joint[1].line != line))
            .map(|first| std::iter::successors(Some(first), next).collect())
            .collect();
        Self { joints, open }
    }

    pub fn is_open(&self, line: usize) -> bool {
        self.open.iter().any(|chain| chain.contains(&line))
    }

    /// The nodes of the one fermion line that passes through a self-energy. Books draw it straight.
    pub fn spine(&self, model: &Model, block: &Block) -> Option<Vec<usize>> {
        let mut passages = self.open.iter().filter_map(|chain| {
            let ends = chain.iter().map(|&line| model.lines[line].ends);
            let inside: Vec<_> =
                ends.filter(|ends| ends.iter().all(|end| block.nodes.contains(end))).collect();
            let start = inside.first()?[0];
            Some(std::iter::once(start).chain(inside.iter().map(|ends| ends[1])).collect::<Vec<_>>())
        });
        let path = passages.next().filter(|_| passages.next().is_none() && block.corners.len() == 2)?;
        let spans = block.corners.iter().all(|corner| [path[0], path[path.len() - 1]].contains(corner));
        let simple = (1..path.len()).all(|index| !path[..index].contains(&path[index]));
        let unbroken = path.windows(2).all(|pair| model.link_between(pair[0], pair[1]).is_some());
        (spans && simple && unbroken).then_some(path)
    }
}
