//! The graph as a linear spring network, reduced to how the measured chords yield to forces on them.

use crate::geometry::{Point, Vector};
use crate::layout::diagram::Diagram;
use crate::layout::numeric::cholesky::{Factor, Symmetric, dot};
use crate::layout::numeric::subspace::{Subspace, Terms};

/// Ties every node to its start, relative to the stiffest line, so that loose parts have a place.
const TETHER: f64 = 1e-7;

/// Two nodes, and the tension between them.
type Spring = ([usize; 2], f64);

/// Measure `m` has the force components and chord components `2m` and `2m + 1`.
pub(super) struct Network {
    space: Subspace,
    start: Vec<f64>,
    /// How the variables move under each unit force.
    responses: Vec<Vec<f64>>,
    /// How each chord component changes under each unit force.
    pub compliance: Vec<Vec<f64>>,
    /// The chords under no force.
    pub rest: Vec<Vector>,
}

impl Network {
    /// The lines are the springs. Negative tensions count as slack if they leave no minimum.
    pub fn of_lines(diagram: &Diagram, start: &[Point]) -> Option<Self> {
        [f64::MIN, 0.0].into_iter().find_map(|least| {
            let springs = diagram.edges.iter().map(|edge| ([edge.from, edge.to], edge.tension.max(least)));
            Self::new(diagram, start, &springs.collect::<Vec<_>>())
        })
    }

    /// The measured chords are the springs. They then yield almost independently, which makes it
    /// easiest to find out whether the measures can hold at all.
    pub fn of_measures(diagram: &Diagram, start: &[Point]) -> Option<Self> {
        let springs = diagram.measures.iter().map(|measure| ([measure.from, measure.to], 1.0));
        Self::new(diagram, start, &springs.collect::<Vec<_>>())
    }

    fn new(diagram: &Diagram, start: &[Point], springs: &[Spring]) -> Option<Self> {
        let size = 2 * start.len();
        let space = Subspace::of(diagram, size, 1.0);
        let mut start: Vec<f64> = start.iter().flat_map(|at| [at.x, at.y]).collect();
        space.project(&mut start);

        let factor = stiffness(size, &space, springs)?;
        let loads: Vec<Terms> = (diagram.measures.iter())
            .flat_map(|measure| [0, 1].map(|axis| chord(&space, measure.from, measure.to, axis)))
            .collect();
        let respond = |load: &Terms| {
            let mut forces = vec![0.0; size];
            load.iter().for_each(|&(variable, share)| forces[variable] = share);
            factor.solve(forces)
        };
        let responses: Vec<Vec<f64>> = loads.iter().map(respond).collect();
        let along = |load: &Terms, moved: &[f64]| load.iter().map(|&(at, share)| share * moved[at]).sum();
        let compliance =
            loads.iter().map(|load| responses.iter().map(|moved| along(load, moved)).collect()).collect();
        let at = |node: usize| Point::new(start[2 * node], start[2 * node + 1]);
        let rest = diagram.measures.iter().map(|measure| at(measure.from).to(at(measure.to))).collect();
        Some(Self { space, start, responses, compliance, rest })
    }

    /// How far the chord of one measure is from its rest.
    pub fn strain(&self, measure: usize, forces: &[f64]) -> Vector {
        let [x, y] = [0, 1].map(|axis| dot(&self.compliance[2 * measure + axis], forces));
        Vector::new(x, y)
    }

    /// The energy above that of the rest.
    pub fn energy(&self, forces: &[f64]) -> f64 {
        self.compliance.iter().zip(forces).map(|(row, force)| force * dot(row, forces)).sum()
    }

    pub fn positions(&self, forces: &[f64]) -> Vec<Point> {
        let mut values = self.start.clone();
        for (response, force) in self.responses.iter().zip(forces) {
            values.iter_mut().zip(response).for_each(|(value, rate)| *value += force * rate);
        }
        self.space.complete(&mut values);
        values.chunks(2).map(|pair| Point::new(pair[0], pair[1])).collect()
    }
}

fn stiffness(size: usize, space: &Subspace, springs: &[Spring]) -> Option<Factor> {
    let stiffest = springs.iter().fold(f64::MIN_POSITIVE, |most, spring| spring.1.abs().max(most));
    let mut matrix = Symmetric::zeros(size);
    matrix.add_diagonal(TETHER);
    for &([from, to], tension) in springs {
        for axis in 0..2 {
            matrix.add_square(&chord(space, from, to, axis), tension / stiffest);
        }
    }
    matrix.factor()
}

/// One component of a chord, in the free variables.
fn chord(space: &Subspace, from: usize, to: usize, axis: usize) -> Terms {
    let mut terms = space.terms(2 * to + axis).to_vec();
    for &(variable, share) in space.terms(2 * from + axis) {
        match terms.binary_search_by_key(&variable, |term| term.0) {
            Ok(found) => terms[found].1 -= share,
            Err(gap) => terms.insert(gap, (variable, -share)),
        }
    }
    terms
}
