//! The course of each line, and the rings and straight runs that lines make together.

use crate::layout::auto::skeleton::Skeleton;
use crate::layout::auto::skeleton::web::Dart;
use crate::layout::auto::sketch::embedding::Sketch;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Course {
    /// Straight, or as the user gave it.
    Fixed,
    /// Part of a ring or an arch.
    Round,
    /// Beside a ring's line, on its inside. The angles at its ends decide its bend.
    Inner,
    /// Aims for this bend.
    Bowed(f64),
}

/// Lines that lie on one circle.
#[derive(Clone, PartialEq)]
pub(crate) struct Ring {
    /// The dart back along one line and the dart onward along the next. Where they leave different nodes, a
    /// bubble lies between them.
    pub joints: Vec<[Dart; 2]>,
    /// An arch is half a ring, which rises from a straight line along these darts.
    pub feet: Option<[Dart; 2]>,
    /// A small loop within a larger one.
    pub is_inner: bool,
}

impl Ring {
    pub fn darts(&self) -> impl Iterator<Item = Dart> + '_ {
        self.joints.iter().flatten().copied()
    }
}

#[derive(Clone, PartialEq)]
pub(crate) struct Courses {
    pub of: Vec<Course>,
    /// Roughly the bend that each line will take.
    pub openings: Vec<f64>,
    /// Pairs of lines between the same nodes that bend equally to either side.
    pub twins: Vec<[Dart; 2]>,
    pub rings: Vec<Ring>,
    /// Where a straight run passes through a node: the dart back along it, and the dart onward.
    pub run_joints: Vec<[Dart; 2]>,
    /// Lines inside an outline or across a run, whose lengths follow from it.
    pub enclosed: Vec<bool>,
    pub cost: f64,
}

impl Courses {
    pub(super) fn straight(count: usize) -> Self {
        Self {
            of: vec![Course::Fixed; count],
            openings: vec![0.0; count],
            twins: Vec::new(),
            rings: Vec::new(),
            run_joints: Vec::new(),
            enclosed: vec![false; count],
            cost: 0.0,
        }
    }

    pub(super) fn set(&mut self, dart: Dart, course: Course, bend_to_left: f64) {
        self.of[dart.line] = course;
        self.openings[dart.line] = dart.sign() * bend_to_left;
    }

    pub(super) fn bow(&mut self, dart: Dart, bend_to_left: f64) {
        if bend_to_left != 0.0 {
            self.set(dart, Course::Bowed(dart.sign() * bend_to_left), bend_to_left);
        }
    }

    /// Makes a path straight. Lines that skip part of it bow out on the side where the sketch has them.
    /// Returns the side of each such line: 1 for the left.
    pub(super) fn run(
        &mut self,
        skeleton: &Skeleton,
        sketch: &Sketch,
        path: &[usize],
        bend: f64,
    ) -> Vec<f64> {
        let mut sides = Vec::new();
        for nodes in path.windows(3) {
            let joint = [nodes[0], nodes[2]].map(|other| skeleton.darts_between(nodes[1], other)[0]);
            if !self.run_joints.iter().any(|known| known.iter().all(|dart| joint.contains(dart))) {
                self.run_joints.push(joint);
            }
        }
        for last in 2..path.len() {
            for first in 0..last - 1 {
                let area = sketch.area(&path[first..=last]);
                let darts = skeleton.darts_between(path[first], path[last]);
                let free = darts.into_iter().filter(|dart| skeleton.lines[dart.line].given_bend.is_none());
                for (depth, dart) in free.enumerate() {
                    if self.of[dart.line] == Course::Fixed {
                        self.bow(dart, bend.copysign(area) / (1 + depth) as f64);
                    }
                    self.enclosed[dart.line] |= skeleton.natural;
                    sides.push(area.signum());
                }
            }
        }
        sides
    }
}
