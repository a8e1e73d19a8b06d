//! Well-known diagrams look as they do in books.

use super::*;

#[test]
fn self_energies_are_circles_with_level_legs() {
    let bubble = ("ia aba bo", "aba");
    let sunrise = ("ia abab bo", "aba");
    let kite = ("ia acbda cd bo", "acbda");
    let three_loops = ("ia >acebfda cd ef bo", "acebfda");
    for (paths, ring) in [bubble, sunrise, kite, three_loops] {
        for picture in Graph::new("i", "o", paths).pictures() {
            assert!(picture.is_level("iabo"), "{paths}");
            assert!(picture.is_round(ring, [picture.at('a'), picture.at('b')]), "{paths}");
            assert!((picture.at('a').x + picture.at('b').x - WIDTH).abs() < 1e-6, "{paths}");
            assert!(picture.at('a').distance(picture.at('b')) > WIDTH / 4.0, "{paths}");
        }
    }
}

#[test]
fn the_middle_line_of_the_sunrise_is_straight() {
    assert!(Graph::new("i", "o", "ia abab bo").pictures().all(|picture| picture.is_straight("iabo")));
}

#[test]
fn the_box_and_double_box_are_rectangles() {
    for picture in Graph::new("ij", "op", "iabo jcdp ac bd").pictures() {
        assert!(picture.is_level("ab") && picture.is_level("cd") && picture.is_upright("ac"));
        assert!(picture.arcs().iter().all(|curve| curve.bend == 0.0));
    }
    for picture in Graph::new("ij", "op", "iaebo jcfdp ac bd ef").pictures() {
        assert!(picture.is_level("aeb") && picture.is_level("cfd"));
        assert!(["ac", "ef", "bd"].iter().all(|rung| picture.is_upright(rung) && picture.is_straight(rung)));
    }
}

#[test]
fn triangles_and_ladders_have_straight_rails() {
    for picture in Graph::new("i", "op", "iv oavbp ab").pictures() {
        assert!(picture.is_straight("vao") && picture.is_straight("vbp") && picture.is_upright("ab"));
    }
    for picture in Graph::new("i", "op", "iv oabcdvDCBAp aA bB cC dD").pictures() {
        assert!(picture.is_level("iv") && picture.is_straight("vdcbao") && picture.is_straight("vDCBAp"));
        assert!(["aA", "bB", "cC", "dD"].iter().all(|rung| picture.is_upright(rung)));
    }
}

#[test]
fn tree_level_channels_are_level_or_upright() {
    assert!(Graph::new("ij", "op", ">iaj ab >obp").pictures().all(|picture| picture.is_level("ab")));
    assert!(Graph::new("ij", "op", ">iao ab >jbp").pictures().all(|picture| picture.is_upright("ab")));
}

#[test]
fn the_mercedes_graph_is_a_star_in_a_circle() {
    for picture in Graph::new("", "", "abcda ac bd").pictures() {
        let (spokes, rim): (Vec<Curve>, Vec<Curve>) =
            picture.arcs().iter().partition(|curve| curve.bend == 0.0);
        assert_eq!((spokes.len(), rim.len()), (3, 3));
        let radius = spokes[0].chord_length;
        assert!(radius > 0.4 * HEIGHT);
        assert!(spokes.iter().all(|spoke| (spoke.chord_length / radius - 1.0).abs() < 0.02));
        assert!(rim.iter().all(|arc| (arc.curvature.abs() * radius - 1.0).abs() < 0.02));
    }
}

#[test]
fn a_fermion_line_runs_straight_under_its_photons() {
    for picture in Graph::new("i", "o", ">iabcdo ad bc").pictures() {
        assert!(picture.is_straight("iabcdo") && picture.is_level("io"));
        let is_above = |curve: &Curve| curve.at(0.5).y > picture.at('i').y + 5.0;
        assert_eq!(picture.arcs().into_iter().filter(is_above).count(), 2);
    }
}

#[test]
fn a_tadpole_sits_on_its_level_line() {
    let picture = Graph::new("i", "o", "iao aa").draw();
    assert!(picture.is_level("iao"));
    let Route::Loop(Circle { angle: Some(angle), diameter: Some(diameter) }) = picture.drawing.lines[2].route
    else {
        panic!("not a complete loop")
    };
    assert!((angle - PI / 2.0).abs() < 1e-6 && diameter > 20.0);
}

#[test]
fn legs_keep_their_order_unless_they_are_free() {
    let mut graph = Graph::new("ij", "op", "iap ab jbo");
    let ordered = graph.draw();
    assert!(ordered.at('i').y < ordered.at('j').y && ordered.at('o').y < ordered.at('p').y);
    assert_eq!(ordered.crossings(), 1);
    free_legs(&mut graph.diagram);
    assert_eq!(graph.draw().crossings(), 0);
}

#[test]
fn free_legs_stay_in_order_when_nothing_is_gained() {
    let mut graph = Graph::new("ij", "opq", "iaj ab bo bp bq");
    free_legs(&mut graph.diagram);
    for picture in graph.pictures() {
        assert!(["ij", "op", "pq"].iter().all(|pair| {
            let heights: Vec<f64> = pair.chars().map(|leg| picture.at(leg).y).collect();
            heights[0] < heights[1]
        }));
    }
}

#[test]
fn a_chain_of_bubbles_is_round_and_straight() {
    for (left, right, paths) in [("", "", "aa aba bcb cc"), ("i", "o", "iao aba bcb cc")] {
        for picture in Graph::new(left, right, paths).pictures() {
            let [a, b, c] = ['a', 'b', 'c'].map(|name| picture.at(name));
            assert!(picture.is_round("aba", [a, b]) && picture.is_round("bcb", [b, c]), "{paths}");
            assert!(a.distance(b) + b.distance(c) < a.distance(c) + 0.1, "{paths}");
        }
    }
}
