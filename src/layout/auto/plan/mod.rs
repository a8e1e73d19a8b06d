//! Applies the conventions of textbooks to a sketch: what is level, what fans out, what is round.

mod bundles;
pub(crate) mod courses;
pub(crate) mod fans;
pub(crate) mod level;
mod loops;

use courses::Courses;
use fans::Fans;
use level::Levels;

use super::skeleton::Skeleton;
use super::skeleton::rows::Seating;
use super::skeleton::web::Dart;
use super::sketch::embedding::Sketch;

#[derive(Clone, PartialEq)]
pub(crate) struct Plan {
    pub seating: Seating,
    pub levels: Levels,
    pub fans: Fans,
    pub courses: Courses,
}

impl Plan {
    /// A plan that is not `formal` leaves the loops as they come, and only opens the bubbles.
    pub fn new(skeleton: &Skeleton, sketch: &Sketch, formal: bool) -> Self {
        let levels = Levels::new(skeleton, &sketch.seating);
        let fans = Fans::new(skeleton, &sketch.seating, &levels);
        let courses = loops::courses(skeleton, sketch, &levels, formal);
        Self { seating: sketch.seating.clone(), levels, fans, courses }
    }

    /// Whether a convention gives a line its direction.
    pub fn directs(&self, skeleton: &Skeleton, line: usize) -> bool {
        let ends = skeleton.lines[line].ends;
        self.levels.holds(line)
            || self.levels.trunk.iter().any(|pair| pair.iter().all(|end| ends.contains(end)))
            || (skeleton.natural && self.fans.heading(line).is_some())
    }

    /// The pairs of darts by which straight lines and rings go through a node.
    pub fn smooth_through<'a>(
        &'a self,
        skeleton: &'a Skeleton,
        node: usize,
    ) -> impl Iterator<Item = [Dart; 2]> + 'a {
        let joints = self.courses.rings.iter().flat_map(|ring| ring.joints.iter().copied());
        let here = joints.filter(move |joint| joint.iter().all(|&dart| skeleton.tail(dart) == node));
        here.chain(self.straight_through(skeleton, node))
    }

    /// The two darts by which a line goes straight through a node, if one does.
    pub fn straight_through(&self, skeleton: &Skeleton, node: usize) -> Option<[Dart; 2]> {
        let level = self
            .levels
            .lines
            .iter()
            .flat_map(|line| line.windows(2))
            .map(|pair| [pair[0].reversed(), pair[1]]);
        let mut all = self.fans.passages.iter().chain(&self.courses.run_joints).copied().chain(level);
        all.find(|joint| skeleton.tail(joint[0]) == node)
    }
}
