//! Diagrams in a given size, and in sets.

use super::*;
use crate::layout::auto::solve_set;
use crate::layout::diagram::Fit;

fn boson_fusion(fit: Fit) -> Picture {
    let mut graph = Graph::natural("ij", "ohp", "fermion:iao fermion:jbp boson:avb higgs:vh");
    graph.diagram.fit = Some(fit);
    graph.draw()
}

#[test]
fn a_diagram_fills_its_size_and_keeps_its_conventions() {
    for (width, height) in [(150.0, 80.0), (70.0, 120.0)] {
        let picture = boson_fusion(Fit { width: Some(width), height: Some(height), ..Fit::default() });
        assert_eq!((picture.drawing.size, picture.drawing.least_size), ([width, height], None));
        assert!(
            picture.step("ih").x > width - 5.0
                && picture.step("ij").y > 0.9 * height
                && picture.is_level("vh")
        );
        assert!(
            picture
                .drawing
                .positions
                .iter()
                .all(|at| (0.0..width).contains(&at.x) && (0.0..height).contains(&at.y))
        );
    }
}

#[test]
fn a_size_that_only_shrinks_leaves_a_smaller_diagram_alone() {
    let at_most = |width: f64| {
        boson_fusion(Fit { width: Some(width), shrink_width: true, ..Fit::default() }).drawing.size[0]
    };
    assert_eq!([at_most(500.0), at_most(60.0)], [boson_fusion(Fit::default()).drawing.size[0], 60.0]);
}

#[test]
fn the_least_size_that_is_named_works() {
    let in_box = |[width, height]: [f64; 2]| {
        boson_fusion(Fit { width: Some(width), height: Some(height), ..Fit::default() }).drawing.least_size
    };
    let least = in_box([20.0, 20.0]).unwrap();
    assert!(least[1] < 100.0 && in_box(least).is_none(), "{least:?}");
}

#[test]
fn the_terms_of_a_set_share_rails_and_heights() {
    let terms = ["photon:ac", "photon:ac photon:bd", "photon:ad photon:bc"].map(|rungs| {
        let rails = if rungs.contains(' ') { "fermion:iabo fermion:jcdp" } else { "fermion:iao fermion:jcp" };
        Graph::natural("ij", "op", &format!("{rails} {rungs}"))
    });
    assert!(!terms[0].draw().is_level("iao"));
    let drawings = solve_set(&terms.clone().map(|graph| graph.diagram)).unwrap();
    let pictures: Vec<Picture> =
        terms.into_iter().zip(drawings).map(|(graph, drawing)| Picture { graph, drawing }).collect();
    for picture in &pictures {
        assert!(picture.is_level("iao") && picture.is_level("jcp"));
        assert!("ij".chars().all(|leg| (picture.at(leg).y - pictures[0].at(leg).y).abs() < 0.02));
        assert_eq!(picture.drawing.size[1], pictures[0].drawing.size[1]);
    }
}
